/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/plot/pp-axis.h"

#define MARGIN 0.04
#define KEPT_SHARE 0.5 /* an axis shrinks once this much of it would do */
#define LARGEST 1e300
#define SMALLEST 1e-300
#define FINEST_SHARE 1e-12
#define MAX_PARTS 100
#define MAX_DECIMALS 9
#define LARGEST_PLAIN 1e10
#define SLACK 1e-9

static double
get_reach (PpRange range)
{
  return MAX (fabs (range.min), fabs (range.max));
}

/* The smallest of 1, 2 and 5 times a power of ten that is not below @least. */
static double
round_step (double least)
{
  double decade = pow (10, floor (log10 (least)));
  double lead = least / decade - SLACK;

  return decade * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
}

static PpTicks
place_ticks (PpRange range, double step)
{
  double first = ceil (range.min / step - SLACK);

  return (PpTicks){ first, step, (guint) (floor (range.max / step + SLACK) - first + 1) };
}

static char *
finish (char *number, const char *unit)
{
  GString *text = g_string_new (number);

  g_free (number);
  g_string_replace (text, "-", "−", 0);
  if (unit != NULL && *unit != '\0')
    g_string_append_printf (text, "%s%s", g_str_equal (unit, "°") ? "" : " ", unit);
  return g_string_free (text, FALSE);
}

static char *
format_figures (double value, const char *unit)
{
  if (!isfinite (value))
    return g_strdup ("—");
  return finish (g_strdup_printf ("%.4g", value == 0 ? 0 : value), unit);
}

gboolean
pp_range_is_usable (PpRange range)
{
  return get_reach (range) <= 4 * LARGEST
         && pp_range_get_size (range) >= MAX (get_reach (range) * FINEST_SHARE, SMALLEST);
}

PpRange
pp_range_move (PpRange range, double factor, double anchor, double shift)
{
  PpRange moved = { pp_range_at (range, anchor * (1 - factor) + shift),
                    pp_range_at (range, anchor + (1 - anchor) * factor + shift) };

  return pp_range_is_usable (moved) ? moved : range;
}

PpRange
pp_axis_fit (PpRange current, PpRange data)
{
  double margin;
  double step;
  PpRange fitted;

  if (data.min > data.max)
    return pp_range_is_usable (current) ? current : (PpRange){ 0, 1 };

  data = (PpRange){ CLAMP (data.min, -LARGEST, LARGEST), CLAMP (data.max, -LARGEST, LARGEST) };
  if (pp_range_is_usable (data))
    margin = pp_range_get_size (data) * MARGIN;
  else
    margin = get_reach (data) > SMALLEST / MARGIN ? get_reach (data) * MARGIN : 1;
  step = round_step ((pp_range_get_size (data) + 2 * margin) / 25);
  fitted = (PpRange){ floor ((data.min - margin) / step) * step, ceil ((data.max + margin) / step) * step };

  if (pp_range_is_usable (current) && data.min > current.min && data.max < current.max
      && pp_range_get_size (fitted) > pp_range_get_size (current) * KEPT_SHARE)
    return current;
  return fitted;
}

PpTicks
pp_axis_ticks (PpRange range, double parts)
{
  return place_ticks (range, round_step (pp_range_get_size (range) / CLAMP (parts, 1, MAX_PARTS)));
}

PpTicks
pp_axis_time_ticks (PpRange seconds, double parts)
{
  static const double steps[] = { 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600 };
  double least = pp_range_get_size (seconds) / CLAMP (parts, 1, MAX_PARTS);

  if (least <= 5)
    return place_ticks (seconds, round_step (least));
  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    if (steps[i] >= least)
      return place_ticks (seconds, steps[i]);
  return place_ticks (seconds, 3600 * round_step (least / 3600));
}

char *
pp_axis_format (double value, double step, const char *unit)
{
  int decimals = (int) MAX (0, ceil (-log10 (step) - SLACK));

  if (isnan (value))
    return g_strdup ("—");
  if (fabs (value) <= MIN (step, pow (10, -decimals)) / 2)
    value = 0;
  if (decimals > MAX_DECIMALS || fabs (value) >= LARGEST_PLAIN)
    return finish (g_strdup_printf ("%.*g", (int) CLAMP (log10 (fabs (value) / step) + 2, 1, 15), value),
                   unit);
  return finish (g_strdup_printf ("%.*f", decimals, value), unit);
}

char *
pp_axis_format_time (double seconds, double step, PpRange range)
{
  if (step >= 3600)
    return pp_axis_format (seconds / 3600, step / 3600, "h");
  if (step >= 60)
    return pp_axis_format (seconds / 60, step / 60, "min");
  if (get_reach (range) < 1e-3)
    return pp_axis_format (seconds * 1e6, step * 1e6, "µs");
  if (get_reach (range) < 1)
    return pp_axis_format (seconds * 1e3, step * 1e3, "ms");
  return pp_axis_format (seconds, step, "s");
}

char *
pp_axis_format_duration (double seconds)
{
  if (fabs (seconds) >= 3600)
    return format_figures (seconds / 3600, "h");
  if (fabs (seconds) >= 1000 || (seconds != 0 && fmod (seconds, 60) == 0))
    return format_figures (seconds / 60, "min");
  if (fabs (seconds) >= 1 || seconds == 0)
    return format_figures (seconds, "s");
  return format_figures (seconds * 1e3, "ms");
}

char *
pp_axis_format_frequency (double hertz)
{
  return fabs (hertz) >= 1000 ? format_figures (hertz / 1000, "kHz") : format_figures (hertz, "Hz");
}
