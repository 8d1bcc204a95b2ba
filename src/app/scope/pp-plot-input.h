/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/pp-plot.h"

/* Makes @plot answer to the mouse, to touch and to keys. */
void pp_plot_input_attach (PpPlot *plot);
