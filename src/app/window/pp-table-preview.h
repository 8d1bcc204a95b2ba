/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

/* The first rows and columns of a table, as text. */
#define PP_TYPE_TABLE_PREVIEW (pp_table_preview_get_type ())
G_DECLARE_FINAL_TYPE (PpTablePreview, pp_table_preview, PP, TABLE_PREVIEW, AdwBin)

/* Call it once. Each of the @rows is a GStrv as long as the @names; a column named "" is left out. */
void pp_table_preview_show (PpTablePreview *self, GStrv names, GPtrArray *rows);

/* Tints one column. -1 is that of the row numbers. */
void pp_table_preview_mark_column (PpTablePreview *self, int column);
