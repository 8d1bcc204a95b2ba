/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/pp-plot.h"

/* Gives @owner and its children the actions that work @plot, with the prefix "plot":
 *   paused, locked, cursors, trigger   on or off
 *   view, lanes, mode, falling         a number: a PpView, PpLanes, PpTriggerMode, or 0 or 1
 *   span                               a number of milliseconds
 *   zoom-in, zoom-out, show-all, next-edge, centre-level */
void pp_plot_add_actions (PpPlot *plot, GtkWidget *owner);

/* A menu of spans, which shows the present one. It needs those actions. */
GtkWidget *pp_span_button_new (PpPlot *plot);

/* Likewise, the button that pauses. */
GtkWidget *pp_pause_button_new (PpPlot *plot);
