/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>
#include <math.h>

/* Ranges, their ticks, and numbers as an axis shows them. The caller frees every string. */

typedef struct
{
  double min; /* above max when it is empty */
  double max;
} PpRange;

#define PP_RANGE_EMPTY ((PpRange){ INFINITY, -INFINITY })

/* The multiples of step from first * step on. */
typedef struct
{
  double first;
  double step;
  guint count;
} PpTicks;

/* Ignores NaN. */
static inline void
pp_range_include (PpRange *range, double value)
{
  range->min = value < range->min ? value : range->min;
  range->max = value > range->max ? value : range->max;
}

static inline double
pp_range_get_size (PpRange range)
{
  return range.max - range.min;
}

/* 0 at its min and 1 at its max, and the reverse. */
static inline double
pp_range_locate (PpRange range, double value)
{
  return (value - range.min) / pp_range_get_size (range);
}

static inline double
pp_range_at (PpRange range, double fraction)
{
  return range.min + fraction * pp_range_get_size (range);
}

static inline double
pp_ticks_at (PpTicks ticks, guint index)
{
  return (ticks.first + index) * ticks.step;
}

/* Whether an axis can show @range: finite, in order, and wide enough for a double to divide. */
gboolean pp_range_is_usable (PpRange range);

/* Stretches @range by @factor about the fraction @anchor, and moves it by the fraction @shift. It stays as it
 * is when the result would not be usable. */
PpRange pp_range_move (PpRange range, double factor, double anchor, double shift);

/* A range with round ends that shows @data with a margin. It is @current for as long as that will do, so that
 * an automatic axis holds still. */
PpRange pp_axis_fit (PpRange current, PpRange data);

/* Round ticks that cut @range into at most @parts; those for seconds follow the clock. */
PpTicks pp_axis_ticks (PpRange range, double parts);
PpTicks pp_axis_time_ticks (PpRange seconds, double parts);

/* With the decimals that tell values @step apart. @unit may be NULL. */
char *pp_axis_format (double value, double step, const char *unit);

/* In the one unit that suits all of @range. */
char *pp_axis_format_time (double seconds, double step, PpRange range);

/* To four figures or so, in the unit that suits: "12.5 ms", "2 min", "1.25 kHz". NaN gives a dash. */
char *pp_axis_format_duration (double seconds);
char *pp_axis_format_frequency (double hertz);
