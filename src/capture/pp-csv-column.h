/* SPDX-License-Identifier: MIT */

#pragma once

#include "capture/pp-csv-number.h"
#include "capture/pp-row.h"

/* A column of samples in a CSV file. Its first cell decides whether it holds numbers or text, until all of it
 * has been seen. */

typedef struct
{
  guint64 count;
  guint64 line; /* of the first, */
  char *text;   /* and the start of its text */
} PpCsvTally;

typedef struct
{
  char *name;
  char *unit;
  gboolean unit_is_from_cell;
  PpCsvMarks marks;
  gboolean holds_text;
  gboolean is_settled; /* holds_text is final */

  /* Of the current pass. */
  PpBoard *table;
  PpChannel *channel;
  guint index; /* among the table's channels */
  PpTime time; /* of its last cell */
  guint64 numbers;
  guint64 bits[2];
  PpCsvTally words;
  gboolean words_differ;
  PpCsvTally malformed; /* cells that only begin like a number */
} PpCsvColumn;

void pp_csv_tally_add (PpCsvTally *self, guint64 line, const char *text);
void pp_csv_tally_clear (PpCsvTally *self);

/* Without a @unit, the @heading may end in one, as "Battery [V]" does. */
PpCsvColumn *pp_csv_column_new (const char *heading, const char *unit, char decimal_mark);
void pp_csv_column_free (PpCsvColumn *self);

/* Begins a pass, with a new channel in @table. FALSE past PP_MAX_CHANNELS. */
gboolean pp_csv_column_declare (PpCsvColumn *self, PpBoard *table);

/* @text is not empty. It may be changed, and the result may point into it. */
PpCell pp_csv_column_read (PpCsvColumn *self, char *text, guint64 line);

/* By all the cells of the pass. */
gboolean pp_csv_column_is_numeric (const PpCsvColumn *self);

/* Returns whether it was misjudged, and must be read again. */
gboolean pp_csv_column_settle (PpCsvColumn *self);

/* The cells that spoil a column which otherwise has numbers, or NULL. */
const PpCsvTally *pp_csv_column_get_odd_cells (const PpCsvColumn *self);

/* Makes logic levels of the @columns that hold only 0 and 1, if any of them changes. */
void pp_csv_columns_find_logic (GPtrArray *columns);
