/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "app/scope/pp-trace-selection.h"

/* A searchable list of all the channels that can be plotted. */
#define PP_TYPE_CHANNEL_PICKER (pp_channel_picker_get_type ())
G_DECLARE_FINAL_TYPE (PpChannelPicker, pp_channel_picker, PP, CHANNEL_PICKER, GtkPopover)

GtkWidget *pp_channel_picker_new (PpTraceSelection *selection);
