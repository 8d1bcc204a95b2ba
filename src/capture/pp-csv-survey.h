/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-time.h"
#include "capture/pp-csv-layout.h"

/* What the head of a table shows of one column, as a candidate for the time. */

/* How good a claim a column has to be the time. */
typedef enum
{
  PP_CSV_RANK_NONE,
  PP_CSV_RANK_DOUBTFUL, /* a time that stands still, or is in no order */
  PP_CSV_RANK_INFERRED,
  PP_CSV_RANK_DATE,
  PP_CSV_RANK_NAMED,  /* with no unit */
  PP_CSV_RANK_COARSE, /* a time of day that several rows share */
  PP_CSV_RANK_SURE
} PpCsvRank;

typedef struct
{
  PpCsvKind kind; /* of most cells */
  const char *first_cell;
  guint count;
  guint repeats;
  PpCsvRank rank;

  /* Of numbers. */
  double first;
  double step; /* the mean of those that rise */
  guint rises;
  guint falls;
  gboolean has_fractions;
  PpTime unit;             /* where it is stated */
  PpTime unix_unit;        /* in which they would be Unix times; 0 for none */
  gboolean is_serial_date; /* a spreadsheet's count of days */
  gboolean is_named;       /* the heading is a usual one for the time, */
  gboolean is_mentioned;   /* or at least has a word for it */
} PpCsvSurvey;

PpCsvSurvey pp_csv_survey_column (const PpCsvHead *head, const PpCsvLayout *layout, guint column);

/* Its numbers rise from row to row, but for the few restarts that a counter may have. */
gboolean pp_csv_survey_keeps_rising (const PpCsvSurvey *self);
