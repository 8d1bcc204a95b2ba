/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* Numbers as spreadsheets and instruments write them, and what a column of them shows of its decimal mark. */

#define PP_CSV_MAX_NUMBER_BYTES 64

typedef struct
{
  double value;
  char mark;              /* the decimal mark that it has or implies; 0 for none */
  gboolean is_unsure;     /* like 1,002, whose mark could also separate thousands */
  gboolean could_be_list; /* like 101,102,103 */
  const char *unit;       /* within the cell, as in "21.5 °C"; NULL for none */
} PpCsvNumber;

/* @mark is the decimal mark, or 0 to take any single point or comma for it. */
gboolean pp_csv_number_parse (const char *cell, char mark, PpCsvNumber *number);

/* Whether @word is a common unit, such as "mV", "Volt" or "m/s". */
gboolean pp_csv_is_unit (const char *word);

typedef enum
{
  PP_CSV_POINT = 1 << 0,
  PP_CSV_COMMA = 1 << 1
} PpCsvMarkSet;

typedef struct
{
  char mark; /* once it has been chosen or settled */

  /* What the numbers have shown until then. */
  PpCsvMarkSet sure;
  PpCsvMarkSet unsure;
  guint64 line;                          /* of the first that was unsure or could be a list, */
  char example[PP_CSV_MAX_NUMBER_BYTES]; /* and its text */
  double largest_unsure;
  double largest_whole;
} PpCsvMarks;

typedef enum
{
  PP_CSV_MARKS_CLEAR,
  PP_CSV_MARKS_ASSUMED,   /* to be decimal marks, as is usual with this delimiter */
  PP_CSV_MARKS_THOUSANDS, /* `mark` has been set, and the column must be read again */
  PP_CSV_MARKS_AMBIGUOUS
} PpCsvMarksVerdict;

/* Parses a @cell of the column, and notes what it shows. */
gboolean pp_csv_marks_read (PpCsvMarks *self, const char *cell, guint64 line, PpCsvNumber *number);

/* Judges the unsure numbers of a whole column. @in_file is what is sure in all columns together. */
PpCsvMarksVerdict pp_csv_marks_settle (PpCsvMarks *self, PpCsvMarkSet in_file, char delimiter);
