/* SPDX-License-Identifier: MIT */

#pragma once

#include "script/pp-pdf-painter.h"
#include "script/pp-run-log.h"

/* Draws a strip for each of the log's traces over one time axis, and returns the height that they took. */
double pp_report_plot_draw (PpPdfPainter *paper, const PpRunLog *log, double x, double y, double width);
