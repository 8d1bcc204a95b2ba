/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/pp-plot.h"

/* Pauses @plot, asks for a file, and saves the view in it. @suffix is "png", "svg", "pdf" or "csv"; one of
 * these at the end of the name that the user gives wins over it. */
void pp_plot_ask_to_save (PpPlot *plot, const char *suffix);
