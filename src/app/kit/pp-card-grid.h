/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* Lays its children out in equal columns that fill the width: as many as fit, evened out over the rows.
 * Properties: "column-width", below which a column goes only when it is the last one left; "column-spacing"
 * and "row-spacing". */
#define PP_TYPE_CARD_GRID (pp_card_grid_get_type ())
G_DECLARE_FINAL_TYPE (PpCardGrid, pp_card_grid, PP, CARD_GRID, GtkWidget)

GtkWidget *pp_card_grid_new (int column_width);
void pp_card_grid_append (PpCardGrid *self, GtkWidget *child);

/* Gives @child a row of its own; in a template, that is <child type="wide">. */
void pp_card_grid_append_wide (PpCardGrid *self, GtkWidget *child);
