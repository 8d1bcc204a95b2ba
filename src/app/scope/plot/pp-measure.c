/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/plot/pp-measure.h"

#include "app/scope/plot/pp-edge.h"

#define MAX_SCANNED 32768
#define ENOUGH_PERIODS 8
#define HYSTERESIS 0.15 /* of the swing */
#define MAX_SPREAD 0.2  /* of the periods about their mean: more is noise */
#define BATCH 512

static void
add_weighted (PpMoments *moments, double value, double weight)
{
  moments->weight += weight;
  moments->sum += weight * value;
  moments->squares += weight * value * value;
}

static void
add_held (PpTotals *totals, double value, PpTime length)
{
  if (isnan (value) || length <= 0)
    return;
  totals->min = MIN (totals->min, value);
  totals->max = MAX (totals->max, value);
  add_weighted (&totals->by_time, value, (double) length);
}

/* The times between rising edges, among every @stride-th sample. */
static PpMoments
find_periods (const PpStretch *stretch, PpEdge edge, guint64 first, guint64 end, guint64 stride)
{
  PpMoments periods = { 0 };
  PpTime before = PP_NEVER;

  while (first < end)
    {
      PpSample samples[BATCH];
      guint count = stride > 1 ? 1 : (guint) MIN (end - first, BATCH);

      pp_history_read (stretch->history, first, count, samples);
      first += count * stride;
      for (guint i = 0; i < count; i++)
        {
          PpTime time = pp_edge_feed (&edge, samples[i]);

          if (time != PP_NEVER && before != PP_NEVER)
            add_weighted (&periods, pp_time_to_seconds (time - before), 1);
          if (time != PP_NEVER || isnan (samples[i].value))
            before = time;
        }
    }
  return periods;
}

static double
find_frequency (const PpStretch *stretch, const PpTotals *totals, guint64 first, guint64 end)
{
  PpEdge edge = { .level = (totals->min + totals->max) / 2,
                  .hysteresis = (totals->max - totals->min) * HYSTERESIS,
                  .stepped = stretch->stepped };
  PpMoments periods = find_periods (stretch, edge, end - MIN (end - first, MAX_SCANNED), end, 1);
  double mean;

  /* A signal that is slow even for so many samples loses nothing when some are skipped. */
  if (periods.weight < ENOUGH_PERIODS && end - first > MAX_SCANNED)
    periods = find_periods (stretch, edge, first, end, (end - first) / MAX_SCANNED + 1);
  if (periods.sum <= 0)
    return NAN;
  mean = periods.sum / periods.weight;
  return periods.squares / periods.weight <= mean * mean * (1 + MAX_SPREAD * MAX_SPREAD) ? 1 / mean : NAN;
}

PpStatistics
pp_measure_statistics (const PpStretch *stretch)
{
  PpHistory *history = stretch->history;
  guint64 first = pp_history_find (history, stretch->from);
  guint64 end = pp_history_find (history, stretch->to + 1);
  PpTime until = MIN (stretch->to, stretch->now);
  PpTotals totals = pp_history_total (history, first, end);
  const PpMoments *moments = &totals.by_count;

  if (stretch->stepped)
    {
      if (first < end)
        add_held (&totals, pp_history_get_value (history, end - 1),
                  until - pp_history_get_time (history, end - 1));
      if (first > pp_history_get_first (history))
        {
          add_held (&totals, pp_history_get_value (history, first - 1),
                    (first < end ? pp_history_get_time (history, first) : until) - stretch->from);
          first--;
        }
      if (totals.by_time.weight > 0)
        moments = &totals.by_time;
    }
  if (moments->weight <= 0)
    return (PpStatistics){ NAN, NAN, NAN, NAN, NAN };
  return (PpStatistics){ totals.min, totals.max, moments->sum / moments->weight,
                         sqrt (MAX (moments->squares, 0) / moments->weight),
                         find_frequency (stretch, &totals, first, end) };
}

double
pp_measure_value (const PpStretch *stretch, PpTime time)
{
  guint64 after = pp_history_find (stretch->history, time + 1);
  PpSample around[2];

  if (after == pp_history_get_first (stretch->history) || time > stretch->now)
    return NAN;
  pp_history_read (stretch->history, after - 1, 1, around);
  if (stretch->stepped || around[0].time == time)
    return around[0].value;
  if (after == pp_history_get_end (stretch->history))
    return NAN;
  pp_history_read (stretch->history, after, 1, around + 1);
  return around[0].value
         + (around[1].value - around[0].value) * (double) (time - around[0].time)
               / (double) (around[1].time - around[0].time);
}
