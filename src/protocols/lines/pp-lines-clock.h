/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-board.h"
#include "protocols/lines/pp-lines-row.h"

/* A sketch's own clock, such as millis(), laid over the host's. */

/* What --time calls the stamp of a log prefix, a time of day or Teleplot, which is no channel. */
#define PP_LINES_STAMP "stamp"

/* Set `exact`, and zero the rest. */
typedef struct
{
  gboolean exact; /* keep the sketch's intervals, however far that leads from the host's time */

  char *name; /* NULL while lines are timed by their arrival */
  PpChannel *channel;
  PpTime unit; /* of a tick; 0 while it is not known */

  gboolean started;
  double ticks; /* of the last reading */
  PpTime arrival;
  PpTime time;

  /* The stamps since they last fell, whether in use or not. */
  gboolean has_stamps;
  PpTime stamp_unit;
  double first_stamp, last_stamp;
  PpTime first_stamp_time, last_stamp_time;
} PpLinesClock;

void pp_lines_clock_clear (PpLinesClock *self);

/* @choice is the COLUMN[:UNIT] of --time, or NULL. */
void pp_lines_clock_choose (PpLinesClock *self, const char *choice);

/* Looks on @board for the chosen value and its unit. With none chosen, it makes the one that looks like a
 * clock the board's PP_FACT_CLOCK. Returns whether the choice, if any, is in use. */
gboolean pp_lines_clock_review (PpLinesClock *self, PpBoard *board);

/* The time of a line that arrived at @arrival, whose @count @values feed @channels. @row may be NULL. */
PpTime pp_lines_clock_stamp (PpLinesClock *self, PpChannel *const *channels, const double *values,
                             guint count, const PpLinesRow *row, PpTime arrival);
