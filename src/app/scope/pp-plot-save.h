/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/pp-plot.h"

/* Saves the view as a picture or as data, and shows a toast of how it went. The format is that of the suffix
 * of @path, or else @suffix: "png", "svg", "pdf" or "csv". */
void pp_plot_save (PpPlot *plot, const char *path, const char *suffix);

/* A name with the date and the time. */
char *pp_plot_suggest_file_name (const char *suffix);
