/* SPDX-License-Identifier: MIT */

#pragma once

#include "capture/pp-csv-import.h"
#include "capture/pp-csv-layout.h"

/* Where the time of a table is, and in what form, as judged from its head. */

#define PP_CSV_MAX_SECONDS 4e9 /* the difference of two times must fit a PpTime */
#define PP_CSV_TIME_PARTS 6

typedef enum
{
  PP_CSV_AXIS_ROWS,
  PP_CSV_AXIS_NUMBER, /* in one column, or seconds and nanoseconds in two */
  PP_CSV_AXIS_STAMP,  /* in one column, or a date and a time of day in two */
  PP_CSV_AXIS_PARTS   /* a column each for year, month, day, hour, minute and second, or some of them */
} PpCsvAxisKind;

typedef struct
{
  PpCsvAxisKind kind;
  int columns[PP_CSV_TIME_PARTS]; /* -1 where there is none */
  int column;                     /* the one that stands for them all; -1 for rows */
  const char *name;               /* its name, borrowed from the layout */
  PpTime unit;                    /* of a number or a row; of the last part of a time such as 12:30 */
  double interval;                /* when not 0, numbers or rows count samples, this many seconds apart */
  double start;
  gboolean counts_from_first; /* dates and Unix times would make an unreadable axis */
  gboolean is_own;            /* seconds under our own header */

  gboolean unit_is_assumed;
  gboolean has_rivals;     /* other columns could be the time too */
  gboolean is_inferred;    /* from its values, with no name to show that it is a time */
  const char *likely_name; /* a choice that looks better, but is too unsure to make; NULL for none */
  PpTime likely_unit;
} PpCsvAxis;

/* Fails only when the @options name a column that is not there. */
gboolean pp_csv_axis_find (PpCsvAxis *self, const PpCsvHead *head, const PpCsvLayout *layout,
                           const PpCsvOptions *options, GError **error);

gboolean pp_csv_axis_uses (const PpCsvAxis *self, guint column);
