/* SPDX-License-Identifier: MIT */

#pragma once

#include "capture/pp-csv-record.h"

/* The beginning of a CSV file, from which its layout is judged: the delimiter, and where the rows begin. */

#define PP_CSV_HEAD_LINES 1000
#define PP_CSV_HEAD_BYTES (1 << 20)

typedef struct
{
  char delimiter;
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
