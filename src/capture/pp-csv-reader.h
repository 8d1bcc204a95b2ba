/* SPDX-License-Identifier: MIT */

#pragma once

#include "capture/pp-csv-import.h"
#include "capture/pp-input.h"
#include "capture/pp-row.h"

#define PP_CSV_MAX_WIDE_BYTES ((gsize) 256 << 20)  /* of UTF-16 or UTF-32; other text has no limit */
#define PP_CSV_MAX_SORTED_BYTES ((gsize) 64 << 20) /* of a table whose rows are out of order */
#define PP_CSV_MAX_SORTED_ROWS 4000000

/* Reads a table of samples: our own CSV, and that of spreadsheets, loggers and instruments. docs/csv.md has
 * the rules. Errors are PP_ERROR_FILE, and name the line where there is one. */
typedef struct _PpCsvReader PpCsvReader;

/* Finds the layout. @input and @import must outlive the reader. */
PpCsvReader *pp_csv_reader_new (PpInput *input, PpCsvImport *import, GError **error);
void pp_csv_reader_free (PpCsvReader *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpCsvReader, pp_csv_reader_free)

/* One pass over the file. The columns become the channels of the empty @table, and @func, which may be NULL,
 * gets the rows. An error may come after any row. What was assumed or left out is in the table's notices. */
gboolean pp_csv_reader_read (PpCsvReader *self, PpBoard *table, PpRowFunc func, gpointer data,
                             GError **error);

/* Some things show only in a whole file, such as the order of its dates. TRUE when the last pass learnt that
 * it had them wrong: drop its table, and read again. A plain file needs one pass, and none more than six. */
gboolean pp_csv_reader_needs_another_pass (PpCsvReader *self);

/* After a pass, for pp_csv_writer_set_exact(). */
gboolean pp_csv_reader_needs_nanoseconds (PpCsvReader *self);
