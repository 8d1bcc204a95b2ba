/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* Lays its children out in equal columns that fill the width: as many as fit, evened out over the rows.
 * Properties: "column-width", below which a column goes only when it is the last one left; "column-spacing"
 * and "row-spacing". In a template, a <child type="wide"> gets a row of its own. */
#define PP_TYPE_CARD_GRID (pp_card_grid_get_type ())
G_DECLARE_FINAL_TYPE (PpCardGrid, pp_card_grid, PP, CARD_GRID, GtkWidget)

void pp_card_grid_append (PpCardGrid *self, GtkWidget *child);
