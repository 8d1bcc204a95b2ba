/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* A number that takes effect on Enter, or when the focus leaves. Either decimal mark will do.
 * Emits "committed" (double value); a handler returns FALSE, after showing why, to refuse it. */
#define PP_TYPE_PLOT_ENTRY (pp_plot_entry_get_type ())
G_DECLARE_FINAL_TYPE (PpPlotEntry, pp_plot_entry, PP, PLOT_ENTRY, GtkEntry)

/* The accessible label and the tooltip. */
void pp_plot_entry_set_label (PpPlotEntry *self, const char *label);

/* It leaves alone what the user is typing. */
void pp_plot_entry_set_value (PpPlotEntry *self, double value);
