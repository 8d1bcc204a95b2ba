/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "app/scope/pp-trace-selection.h"

/* One channel in the picker, checked while it is plotted. */
#define PP_TYPE_PICKER_ROW (pp_picker_row_get_type ())
G_DECLARE_FINAL_TYPE (PpPickerRow, pp_picker_row, PP, PICKER_ROW, GtkCheckButton)

GtkWidget *pp_picker_row_new (PpChannel *channel, PpTraceSelection *selection);

/* pp_trace_selection_pick(), with a refusal shown in the window of @widget. */
gboolean pp_pick_trace (GtkWidget *widget, PpTraceSelection *selection, PpChannel *channel, gboolean shown);
