/* SPDX-License-Identifier: MIT */

#pragma once

#include "capture/pp-csv-clock.h"
#include "capture/pp-csv-column.h"
#include "capture/pp-csv-reader.h"

/* What the files pp-csv-reader*.c share. */

typedef struct
{
  PpTime time;
  guint32 offset;
  guint32 line;
} PpCsvPlace;

/* What a pass has met that was not a plain row. */
typedef struct
{
  PpCsvTally text_lines; /* banners and footers */
  PpCsvTally bad_rows;
  const char *reason;  /* what is wrong with the first of those */
  gboolean lacks_time; /* and whether that is its time */
  guint64 cut_line;
  gboolean cut_line_is_kept;
} PpCsvFlaws;

struct _PpCsvReader
{
  PpCsvImport *import;
  PpInput *original;
  char *decoded_text; /* these two are for UTF-16 and UTF-32 */
  PpInput *decoded;
  PpCsvScanner scanner;

  PpCsvLayout *layout;
  GHashTable *titles; /* the lines above the rows, which may be repeated among them */
  guint64 rows_offset;
  guint64 rows_line;
  guint key;
  PpCsvClock clock;

  GPtrArray *columns;     /* in the order of the table's channels */
  PpCsvColumn **by_place; /* for each heading; NULL for the time, and for one that holds no samples */
  int name_place;         /* these three are for a table whose rows each name a channel and give its value */
  int value_place;
  GHashTable *by_name;

  /* What earlier passes have found. */
  guint steps_taken; /* of the review */
  char *marks_notice;
  guint64 disorder_line;
  GArray *places; /* of the rows, once they must be sorted */
  gboolean is_sorted;
  gboolean needs_another_pass;

  /* The current pass. */
  PpBoard *table;
  GArray *cells;
  guint fields; /* of the row before */
  PpCsvFlaws flaws;
};

/* pp-csv-reader-rows.c. @stopped is set when @func has ended the pass. */
gboolean pp_csv_reader_read_rows (PpCsvReader *self, PpRowFunc func, gpointer data, gboolean *stopped,
                                  GError **error);
void pp_csv_flaws_clear (PpCsvFlaws *flaws);

/* pp-csv-reader-review.c: what follows from a whole pass, be it another, an error, or notices. */
gboolean pp_csv_reader_review (PpCsvReader *self, GError **error);

/* pp-csv-reader.c */
gboolean pp_csv_reader_declare (PpCsvReader *self, PpCsvColumn *column, GError **error);
char *pp_csv_join_cells (char **cells, guint count);
