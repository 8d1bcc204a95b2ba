/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "app/scope/plot/pp-figure.h"

/* A table of the traces of a figure: their values at the cursors, and their statistics. */
#define PP_TYPE_MEASUREMENT_TABLE (pp_measurement_table_get_type ())
G_DECLARE_FINAL_TYPE (PpMeasurementTable, pp_measurement_table, PP, MEASUREMENT_TABLE, GtkGrid)

GtkWidget *pp_measurement_table_new (void);
void pp_measurement_table_show (PpMeasurementTable *self, const PpFigure *figure, gboolean cursors,
                                gboolean statistics);
