/* SPDX-License-Identifier: MIT */

#pragma once

#include "capture/pp-input.h"
#include "capture/pp-row.h"

#define PP_CSV_MAX_TITLE_LINES 100
#define PP_CSV_MAX_RECODED_BYTES ((gsize) 256 << 20) /* UTF-8 is read piece by piece, and has no limit */

/* Reads our CSV, also as a spreadsheet saves it. The columns become the channels of the empty @table, and
 * @func, which may be NULL, gets the rows. Errors are PP_ERROR_FILE, name the line, and may come after any
 * row. */
gboolean pp_csv_read (PpInput *input, PpBoard *table, PpRowFunc func, gpointer data, GError **error);
