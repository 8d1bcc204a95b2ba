/* SPDX-License-Identifier: MIT */

#pragma once

#include "capture/pp-csv-stamp.h"

/* What passes between the reader of a CSV file and whoever can ask the user about it. The reader's messages
 * give only causes, since the remedy is an option on the command line but a question in the window. */

#define PP_CSV_PREVIEW_ROWS 8
#define PP_CSV_ROW_NUMBER "row" /* in place of a column */

/* The notices of a table that tell of an assumption which an option can change. */
#define PP_CSV_NOTICE_TIME "csv-time"
#define PP_CSV_NOTICE_SORTED "csv-sorted"
#define PP_CSV_NOTICE_DECIMAL_MARK "csv-decimal-mark"

/* Whatever is zero is found from the file. */
typedef struct
{
  char *time_column; /* a heading, a number from 1, or PP_CSV_ROW_NUMBER */
  PpTime time_unit;
  PpDateOrder date_order;
  char decimal_mark;
} PpCsvOptions;

typedef enum
{
  PP_CSV_ASK_NOTHING,
  PP_CSV_ASK_TIME,
  PP_CSV_ASK_DATE_ORDER,
  PP_CSV_ASK_DECIMAL_MARK
} PpCsvQuestion;

typedef struct
{
  PpCsvOptions options;

  /* The reader fills in the rest, also when it then fails. */
  GStrv names;     /* of the columns, "" for one that is not used; NULL when the file is no table */
  GPtrArray *rows; /* the first few, each a GStrv as long as the names */
  int time_column; /* -1 for the row number */
  PpTime time_unit;
  PpDateOrder date_order; /* unknown unless the dates are of a kind that needs one */
  char decimal_mark;      /* 0 unless it was given, or some number could be read in two ways */
  PpCsvQuestion question; /* which option would get past the error */
  char *suggestion;       /* a likely COLUMN:UNIT, where the time is in doubt; else NULL */
} PpCsvImport;

/* Copies @options, which may be NULL. */
PpCsvImport *pp_csv_import_new (const PpCsvOptions *options);
PpCsvImport *pp_csv_import_ref (PpCsvImport *self);
void pp_csv_import_unref (PpCsvImport *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpCsvImport, pp_csv_import_unref)

/* Whether any option was given. */
gboolean pp_csv_import_has_options (const PpCsvImport *self);
