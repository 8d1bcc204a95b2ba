/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-clock.h"

#include <math.h>

#include "base/pp-time-column.h"

#define SAME_PASS PP_MS (20)
#define LONGEST_STEP_SECONDS 1e6
#define LATEST_TIME (G_MAXINT64 / 2)
#define SLACK PP_SECONDS (1)

/* A board's resonator is off by up to half a percent, which in an hour would move its samples out of a live
 * plot. Past the tolerance, the intervals are stretched by up to a percent. */
#define TOLERANCE PP_MS (100)
#define SLEW 100
#define FURTHEST_AHEAD PP_SECONDS (1)
#define FURTHEST_BEHIND PP_SECONDS (5)

#define JUDGED_TIME PP_SECONDS (2)
#define JUDGED_SAMPLES 16
#define PACE_TOLERANCE 0.1

/* The time between two readings. A counter that is near its top and then near 0 has wrapped; any other fall
 * is a reset, and only the host can tell how long that took. */
static PpTime
get_step (const PpLinesClock *self, double ticks, PpTime waited)
{
  const double ranges[] = { 0x1p16, 0x1p24, 0x1p30, 0x1p31, 0x1p32, 86400e9 / (double) self->unit };
  double step = (ticks - self->ticks) * (double) self->unit;

  /* Lines need not leave in the order in which they were stamped. */
  if ((step >= 0 && step < LONGEST_STEP_SECONDS * 1e9)
      || (step < 0 && -step < TOLERANCE && ticks > 10 * (self->ticks - ticks)))
    return llround (step);
  for (gsize i = 0; i < G_N_ELEMENTS (ranges) && step < 0; i++)
    {
      double wrapped = step + ranges[i] * (double) self->unit;

      if (wrapped >= 0 && wrapped <= 2 * (double) waited + SLACK && wrapped < -step / 8)
        return llround (wrapped);
    }
  return MAX (waited, 1);
}

/* @ticks is NaN for a line that has no reading of the clock. */
static PpTime
read_ticks (PpLinesClock *self, double ticks, PpTime arrival)
{
  PpTime waited = arrival - self->arrival;
  PpTime step;

  if (isnan (ticks))
    return !self->started ? arrival : self->time + (waited > SAME_PASS ? waited : 0);

  step = self->started ? get_step (self, ticks, waited) : 0;
  self->time = self->started ? MIN (self->time + step, LATEST_TIME) : arrival;
  if (!self->exact && ABS (arrival - self->time) > TOLERANCE)
    {
      self->time += (arrival > self->time ? 1 : -1) * ABS (step) / SLEW;
      self->time =
          arrival - self->time > FURTHEST_BEHIND ? arrival : MIN (self->time, arrival + FURTHEST_AHEAD);
    }
  self->started = TRUE;
  self->ticks = ticks;
  self->arrival = arrival;
  return self->time;
}

/* The unit of something that has risen by @ticks in @elapsed, or 0 if it is no clock. */
static PpTime
fit_unit (double ticks, PpTime elapsed)
{
  for (PpTime unit = 1; unit <= PP_SECONDS (1) && elapsed >= JUDGED_TIME; unit *= 1000)
    if (fabs (ticks * (double) unit / (double) elapsed - 1) < PACE_TOLERANCE)
      return unit;
  return 0;
}

static PpTime
guess_unit (PpChannel *channel)
{
  PpHistory *history = pp_channel_get_history (channel);
  guint64 end = pp_history_get_end (history);
  guint64 first = pp_history_find (history, pp_channel_get_time (channel) - JUDGED_TIME);
  guint64 stride;

  first = MAX (MIN (first, end - MIN (end, 2)), pp_history_get_first (history) + 1) - 1;
  if (first + 2 >= end)
    return 0;
  stride = (end - first) / JUDGED_SAMPLES + 1;
  for (guint64 i = first; i + stride < end; i += stride)
    if (!(pp_history_get_raw (history, i + stride) > pp_history_get_raw (history, i)))
      return 0;
  return fit_unit (pp_history_get_raw (history, end - 1) - pp_history_get_raw (history, first),
                   pp_history_get_time (history, end - 1) - pp_history_get_time (history, first));
}

static PpTime
guess_stamp_unit (const PpLinesClock *self)
{
  return self->stamp_unit != 0 ? self->stamp_unit
                               : fit_unit (self->last_stamp - self->first_stamp,
                                           self->last_stamp_time - self->first_stamp_time);
}

static void
note_stamp (PpLinesClock *self, const PpLinesRow *row, PpTime arrival)
{
  if (!self->has_stamps || row->stamp < self->last_stamp)
    {
      self->first_stamp = row->stamp;
      self->first_stamp_time = arrival;
    }
  self->has_stamps = TRUE;
  self->stamp_unit = row->stamp_unit;
  self->last_stamp = row->stamp;
  self->last_stamp_time = arrival;
}

/* A count of lines can keep pace with a unit by chance, so a value with a clock's name goes first. */
static char *
dup_candidate (const PpLinesClock *self, PpBoard *board)
{
  g_autoptr (GPtrArray) inputs = pp_board_list_main_inputs (board);
  char *candidate = self->has_stamps && guess_stamp_unit (self) != 0
                        ? pp_time_column_format (PP_LINES_STAMP, guess_stamp_unit (self))
                        : NULL;

  for (guint i = 0; i < inputs->len; i++)
    {
      const char *name = pp_channel_get_name (inputs->pdata[i]);
      PpTime unit = guess_unit (inputs->pdata[i]);
      PpTime stated;

      if (unit == 0 || (candidate != NULL && !pp_time_column_recognize (name, &stated)))
        continue;
      g_free (candidate);
      candidate = pp_time_column_format (name, unit);
    }
  return candidate;
}

static void
find_channel (PpLinesClock *self, PpBoard *board)
{
  PpChannel *channel = pp_board_lookup (board, self->name, NULL);
  const char *unit;

  if (channel == NULL || !pp_channel_has (channel, PP_CHANNEL_INPUT))
    return;
  g_set_object (&self->channel, channel);
  pp_channel_set_flag (channel, PP_CHANNEL_MAIN, FALSE);
  unit = pp_channel_get_spec (channel)->type.unit;
  if (self->unit == 0 && unit != NULL)
    self->unit = pp_time_unit_parse (unit);
  if (self->unit == 0
      && (!pp_time_column_recognize (pp_channel_get_name (channel), &self->unit) || self->unit == 0))
    self->unit = guess_unit (channel);
}

void
pp_lines_clock_clear (PpLinesClock *self)
{
  g_clear_object (&self->channel);
  g_clear_pointer (&self->name, g_free);
}

void
pp_lines_clock_choose (PpLinesClock *self, const char *choice)
{
  PpTime unit = 0;
  g_autofree char *name = choice != NULL ? pp_time_column_parse (choice, &unit, NULL) : NULL;

  if (g_strcmp0 (name, self->name) == 0 && (unit == 0 || unit == self->unit))
    return;
  if (self->channel != NULL)
    pp_channel_set_flag (self->channel, PP_CHANNEL_MAIN, TRUE);
  pp_lines_clock_clear (self);
  self->name = g_steal_pointer (&name);
  self->unit = unit;
  self->started = FALSE;
}

gboolean
pp_lines_clock_review (PpLinesClock *self, PpBoard *board)
{
  g_autofree char *choice = NULL;

  if (self->name == NULL)
    choice = dup_candidate (self, board);
  else
    {
      find_channel (self, board);
      if (self->channel == NULL
          && !(self->has_stamps && g_ascii_strcasecmp (self->name, PP_LINES_STAMP) == 0))
        return FALSE;
      if (self->channel == NULL && self->unit == 0)
        self->unit = guess_stamp_unit (self);
      if (self->unit == 0)
        return FALSE;
      choice = pp_time_column_format (self->name, self->unit);
    }
  if (choice != NULL)
    pp_board_set_fact (board, PP_FACT_CLOCK, choice);
  return TRUE;
}

PpTime
pp_lines_clock_stamp (PpLinesClock *self, PpChannel *const *channels, const double *values, guint count,
                      const PpLinesRow *row, PpTime arrival)
{
  double ticks = NAN;

  if (row != NULL && !isnan (row->stamp))
    note_stamp (self, row, arrival);
  if (self->name == NULL || self->unit == 0)
    return arrival;
  if (self->channel == NULL && row != NULL && g_ascii_strcasecmp (self->name, PP_LINES_STAMP) == 0)
    ticks = row->stamp;
  for (guint i = 0; i < count && self->channel != NULL; i++)
    if (channels[i] == self->channel)
      ticks = values[i];
  return read_ticks (self, ticks, arrival);
}
