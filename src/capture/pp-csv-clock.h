/* SPDX-License-Identifier: MIT */

#pragma once

#include "capture/pp-csv-axis.h"
#include "capture/pp-csv-number.h"
#include "model/pp-board.h"

/* Gives each row of a table its time, through midnight, the end of summer time and a counter's restarts. */

typedef struct
{
  guint64 rows;
  char *first_text; /* the first row's time, as written */
  PpTime origin;
  gint64 first_day;
  gint64 day;
  PpTime time_of_day;

  PpTime shift; /* what restarts and changes of the clock have added */
  PpTime first;
  PpTime last;
  PpTime step;
  guint64 rises; /* in a row */

  PpCsvStamp stamp; /* the last with a date */
  guint64 votes[PP_N_DATE_ORDERS];
  guint64 dates; /* how many of those that need an order there have been */
  char *example; /* the first whose day and month differ */
  guint64 example_line;
  gboolean lacks_seconds;
  guint64 midnight_line; /* these are the first of their kind; 0 for none */
  guint64 restart_line;
  guint64 set_back_line;
} PpCsvClockPass;

typedef struct
{
  PpCsvAxis axis;
  PpCsvMarks marks;
  PpDateOrder order; /* the one in use */
  gboolean order_is_given;
  GString *text;
  PpCsvClockPass pass;
} PpCsvClock;

/* The axis must have been found. */
void pp_csv_clock_init (PpCsvClock *self, const PpCsvOptions *options);
void pp_csv_clock_clear (PpCsvClock *self);

/* Before each pass over the rows. */
void pp_csv_clock_rewind (PpCsvClock *self);

/* Returns NULL, or a sentence on why these @cells give no time. */
const char *pp_csv_clock_read (PpCsvClock *self, GPtrArray *cells, guint64 line, PpTime *time);

/* For a @time that is before the last. If that has a known cause, it and all later ones are moved on. */
gboolean pp_csv_clock_carry_on (PpCsvClock *self, guint64 line, PpTime *time);

/* Takes @time as that of a row. */
void pp_csv_clock_advance (PpCsvClock *self, PpTime time);

/* After a pass. Fails when the dates could be in either order, and sets @changed if they were misread. */
gboolean pp_csv_clock_settle_order (PpCsvClock *self, gboolean *changed, GError **error);

/* In nanoseconds, over the last pass; infinite unless the time has moved on. */
double pp_csv_clock_get_mean_step (const PpCsvClock *self);

/* Tells what was assumed. */
void pp_csv_clock_set_notices (const PpCsvClock *self, PpBoard *table);
