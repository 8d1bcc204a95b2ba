/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "app/scope/pp-trace-selection.h"

/* A button that opens a searchable list of all the channels that can be plotted. */
GtkWidget *pp_channel_picker_new (PpTraceSelection *selection);

/* pp_trace_selection_pick(), with a refusal shown in the window of @widget. */
gboolean pp_channel_picker_pick (GtkWidget *widget, PpTraceSelection *selection, PpChannel *channel,
                                 gboolean shown);
