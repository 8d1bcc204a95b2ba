/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/pp-plot.h"

/* Gives @owner and its children the actions that control @plot, with the prefix "plot":
 *   paused, locked, cursors, trigger   on or off
 *   view, lanes, mode, falling         a number: a PpView, PpLanes, PpTriggerMode, or 0 or 1
 *   span                               a number of milliseconds
 *   zoom-in, zoom-out, show-all, next-edge, centre-level */
void pp_plot_add_actions (PpPlot *plot, GtkWidget *owner);
