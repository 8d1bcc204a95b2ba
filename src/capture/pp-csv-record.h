/* SPDX-License-Identifier: MIT */

#pragma once

#include "capture/pp-csv-scanner.h"

/* A record of a CSV file that is kept, with the kind of each cell. */

typedef enum
{
  PP_CSV_EMPTY, /* or a word such as "nan" */
  PP_CSV_TEXT,
  PP_CSV_MALFORMED, /* it begins like a number */

  /* These are values. */
  PP_CSV_NUMBER,
  PP_CSV_DATE,
  PP_CSV_CLOCK,
  PP_CSV_DATE_AND_CLOCK
} PpCsvKind;

typedef struct
{
  guint64 offset;
  guint64 line;
  guint fields; /* the cells with the empty ones at the end */
  guint count;
  GStrv cells;
  PpCsvKind *kinds;
} PpCsvRecord;

/* A copy of the one that @scanner has just read. */
PpCsvRecord *pp_csv_record_new (const PpCsvScanner *scanner);
void pp_csv_record_free (PpCsvRecord *self);

guint pp_csv_record_count_values (const PpCsvRecord *self);

/* A record has empty cells past its end. */
const char *pp_csv_record_get_cell (const PpCsvRecord *self, guint column);
PpCsvKind pp_csv_record_get_kind (const PpCsvRecord *self, guint column);

PpCsvKind pp_csv_classify (const char *cell);

/* The number of bytes with which @cell begins a comment; 0 if it does not. */
gsize pp_csv_measure_comment_mark (const char *cell);
