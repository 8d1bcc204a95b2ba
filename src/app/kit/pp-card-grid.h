/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* Lays its children out in equal columns that fill the width: as many as fit, evened out over the rows.
 * Property: "column-width", below which a column goes only when it is the last one left. */
#define PP_TYPE_CARD_GRID (pp_card_grid_get_type ())
G_DECLARE_FINAL_TYPE (PpCardGrid, pp_card_grid, PP, CARD_GRID, GtkWidget)

GtkWidget *pp_card_grid_new (int column_width);
void pp_card_grid_append (PpCardGrid *self, GtkWidget *child);

/* Gives @child a row of its own; the style class "wide" does the same in a template. */
void pp_card_grid_append_wide (PpCardGrid *self, GtkWidget *child);
void pp_card_grid_set_spacing (PpCardGrid *self, int between_columns, int between_rows);
