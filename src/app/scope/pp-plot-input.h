/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/pp-plot.h"

/* Makes a plot respond to the mouse, to touch and to keys. Free it only as the plot is finalized. */
typedef struct _PpPlotInput PpPlotInput;

PpPlotInput *pp_plot_input_new (PpPlot *plot);
void pp_plot_input_free (PpPlotInput *self);
