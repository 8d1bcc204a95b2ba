/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "app/scope/plot/pp-figure.h"
#include "app/scope/pp-trace-selection.h"

/* Shows a figure of the selected channels, and lets the user pan, zoom and move its cursors. It draws only
 * while it can be seen and the picture changes.
 *
 * Signals:
 *   "changed"  a setting of the figure, or its traces, changed
 *   "drawn"    it has made a new picture; a handler must not change any widget at once */
#define PP_TYPE_PLOT (pp_plot_get_type ())
G_DECLARE_FINAL_TYPE (PpPlot, pp_plot, PP, PLOT, GtkWidget)

/* Call it once, before the plot is shown. */
void pp_plot_set_selection (PpPlot *self, PpTraceSelection *selection);

PpFigure *pp_plot_get_figure (PpPlot *self);

/* Put changes to the figure between these two. */
PpFigure *pp_plot_begin_change (PpPlot *self);
void pp_plot_end_change (PpPlot *self);
