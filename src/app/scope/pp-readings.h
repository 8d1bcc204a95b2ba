/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "app/scope/plot/pp-figure.h"

/* A table of the traces of a figure: their values at the cursors, and their statistics. */
#define PP_TYPE_READINGS (pp_readings_get_type ())
G_DECLARE_FINAL_TYPE (PpReadings, pp_readings, PP, READINGS, GtkGrid)

GtkWidget *pp_readings_new (void);
void pp_readings_show (PpReadings *self, const PpFigure *figure, gboolean cursors, gboolean statistics);
