/* SPDX-License-Identifier: MIT */

#pragma once

#include "capture/pp-csv-scanner.h"

/* The beginning of a CSV file, from which its layout is judged: the delimiter, and where the rows begin. */

#define PP_CSV_HEAD_LINES 1000
#define PP_CSV_HEAD_BYTES (1 << 20)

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

typedef struct
{
  GPtrArray *records;  /* all that are not empty */
  GPtrArray *titles;   /* those above the first row, the header among them */
  GPtrArray *rows;     /* those of the rest that are rows of values */
  guint width;         /* of a full row */
  guint key;           /* the first column of values */
  gboolean is_own;     /* our own form: the one title is a header with "time", above a number */
  GPtrArray *settings; /* NULL, or the file has an oscilloscope's settings beside its rows: see below */
} PpCsvHead;

/* Such an oscilloscope writes the name, value and unit of a setting, then the time and a sample, and perhaps
 * all that again for the next channel. Only the first time and the samples are left in the records. */
typedef struct
{
  guint column; /* of the samples */
  char *name;
  char *value;
} PpCsvSetting;

/* Reads from where the @scanner is, and sets its delimiter. Errors are PP_ERROR_FILE. */
PpCsvHead *pp_csv_head_read (PpCsvScanner *scanner, GError **error);
void pp_csv_head_free (PpCsvHead *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpCsvHead, pp_csv_head_free)

/* A record has empty cells past its end. */
const char *pp_csv_record_get_cell (const PpCsvRecord *self, guint column);
PpCsvKind pp_csv_record_get_kind (const PpCsvRecord *self, guint column);

PpCsvKind pp_csv_classify (const char *cell);

/* The index of the heading by which we know our own form, or -1. */
int pp_csv_find_own_time (char **cells, guint count);

/* The number of bytes with which @cell begins a comment; 0 if it does not. */
gsize pp_csv_measure_comment_mark (const char *cell);
