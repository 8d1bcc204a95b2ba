/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/pp-plot.h"

/* The ends and the lock of one axis of a plot, which it must not outlive. */
#define PP_TYPE_AXIS_ROW (pp_axis_row_get_type ())
G_DECLARE_FINAL_TYPE (PpAxisRow, pp_axis_row, PP, AXIS_ROW, GtkBox)

/* Scales come and go with the traces, so the row finds its own by @key. */
GtkWidget *pp_axis_row_new (PpPlot *plot, const char *key);
