/* SPDX-License-Identifier: MIT */

#pragma once

#include "capture/pp-csv-head.h"

/* What the titles of a CSV file say: the names and units of its columns, and the interval of its rows. */

typedef struct
{
  char *name;          /* "column.3" where the file gives none; NULL for a column that should be empty */
  char *unit;          /* from a row of units; else NULL */
  gboolean is_setting; /* it holds no samples, whatever is in it */
} PpCsvHeading;

typedef struct
{
  GArray *headings;
  gboolean has_header;
  double start;    /* the time of sample 0, in seconds */
  double interval; /* 0 when it is not given */
  int sequence;    /* the column that numbers the samples, or -1 */
} PpCsvLayout;

PpCsvLayout *pp_csv_layout_new (const PpCsvHead *head);
void pp_csv_layout_free (PpCsvLayout *self);

static inline PpCsvHeading *
pp_csv_layout_get_heading (const PpCsvLayout *self, guint column)
{
  return &g_array_index (self->headings, PpCsvHeading, column);
}

/* The first column with one of these @names, in any letter case, or -1. */
int pp_csv_layout_find (const PpCsvLayout *self, const char *const *names);
