/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/plot/pp-outline.h"

#define POINTS_PER_COLUMN 6

static void
begin (PpOutline *self, guint capacity)
{
  if (capacity > self->capacity)
    {
      self->points = g_renew (PpPoint, self->points, capacity);
      self->capacity = capacity;
    }
  self->count = 0;
  self->x = self->y = PP_RANGE_EMPTY;
}

static inline void
add (PpOutline *self, double x, double y)
{
  self->points[self->count++] = (PpPoint){ x, y };
}

static double
interpolate (PpPoint a, PpPoint b, double x)
{
  return a.y + (b.y - a.y) * ((x - a.x) / (b.x - a.x));
}

/* Cuts the line off at 0 and 1, so that nothing out of view stretches an automatic axis. */
static void
trim (PpOutline *self)
{
  PpPoint *points = self->points;
  guint first = 0;
  guint end = self->count;
  PpRange range = PP_RANGE_EMPTY;

  while (first < end && points[first].x < 0)
    first++;
  if (first > 0 && first < end)
    {
      first--;
      points[first] = (PpPoint){ 0, interpolate (points[first], points[first + 1], 0) };
    }
  while (end > first && points[end - 1].x > 1)
    end--;
  if (end > first && end < self->count)
    {
      points[end] = (PpPoint){ 1, interpolate (points[end - 1], points[end], 1) };
      end++;
    }
  self->count = end - first;
  memmove (points, points + first, self->count * sizeof (PpPoint));
  for (guint i = 0; i < self->count; i++)
    pp_range_include (&range, points[i].y);
  self->x = (PpRange){ 0, 1 };
  self->y = range;
}

static inline void
add_sample (PpOutline *self, gboolean stepped, double x, double y)
{
  if (stepped && self->count > 0)
    add (self, x, self->points[self->count - 1].y);
  add (self, x, y);
}

static inline void
add_span (PpOutline *self, gboolean stepped, double from, double to, const PpSpan *span)
{
  gboolean whole = !isnan (span->first) && !isnan (span->last);

  add_sample (self, stepped, from, span->first);
  if (span->count == 1)
    return;
  if (span->min <= span->max)
    {
      if (!whole || (span->min < span->first && span->min < span->last))
        add (self, (from + to) / 2, span->min);
      if (!whole || (span->max > span->first && span->max > span->last))
        add (self, (from + to) / 2, span->max);
    }
  add (self, to, span->last);
}

/* Between two known columns, the line has nowhere to go but to the next, and two points are enough. */
static inline gboolean
is_dense (const PpSpan *span)
{
  return span->count > 2 && span[-1].count > 0 && span[1].count > 0
         && !isnan (span[-1].last + span->first + span->last + span[1].first);
}

static inline void
add_extremes (PpOutline *self, double from, double to, const PpSpan *span)
{
  double extremes[] = { span->min, span->max };
  gboolean falls = span->last < span->first;

  add (self, from, extremes[falls]);
  add (self, to, extremes[!falls]);
}

static const PpSpan *
sum_up (PpColumns *self, PpHistory *history, PpTime from, PpTime length, guint count)
{
  guint64 first = pp_history_get_first (history);
  guint64 end = pp_history_get_end (history);
  PpTime newest = first < end ? pp_history_get_time (history, end - 1) : from;
  guint n_settled = (guint) CLAMP ((newest - from) / length, 0, count);
  PpTime settled = from + n_settled * length;
  PpSpan *spans = g_new (PpSpan, count);
  guint kept = 0;

  if (self->length == length && self->edition == pp_history_get_edition (history) && self->from <= from
      && from < self->settled && self->settled <= settled
      && (first == 0 || pp_history_get_time (history, first) < from))
    {
      kept = (guint) ((self->settled - from) / length);
      memcpy (spans, self->spans + (from - self->from) / length, kept * sizeof (PpSpan));
    }
  pp_history_summarize (history, from + kept * length, settled, spans + kept, n_settled - kept);
  pp_history_summarize (history, settled, from + count * length, spans + n_settled, count - n_settled);
  g_free (self->spans);
  *self = (PpColumns){ spans, from, length, settled, pp_history_get_edition (history) };
  return spans;
}

void
pp_outline_clear (PpOutline *self)
{
  g_free (self->points);
  g_free (self->columns.spans);
  *self = (PpOutline){ 0 };
}

void
pp_outline_over_time (PpOutline *self, const PpStretch *stretch, guint columns)
{
  PpHistory *history = stretch->history;
  double per_time = 1 / (double) (stretch->to - stretch->from);
  /* Columns keep their place in time while the view slides over them, or dense traces would shimmer. */
  PpTime column = (stretch->to - stretch->from) / MAX (columns, 1) + 1;
  PpTime from = stretch->from - ((stretch->from % column) + column) % column;
  guint n_spans = (guint) ((stretch->to - from) / column + 1);
  PpTime to = from + n_spans * column;
  guint64 before = pp_history_find (history, from);
  guint64 after = pp_history_find (history, to);
  const PpSpan *spans = sum_up (&self->columns, history, from, column, n_spans);

  begin (self, (n_spans + 1) * POINTS_PER_COLUMN);
  if (before > pp_history_get_first (history))
    add (self, (double) (pp_history_get_time (history, before - 1) - stretch->from) * per_time,
         pp_history_get_value (history, before - 1));
  for (guint i = 0; i < n_spans; i++)
    {
      double left = (double) (spans[i].from - stretch->from) * per_time;
      double right = (double) (spans[i].to - stretch->from) * per_time;

      if (!stretch->stepped && i > 0 && i + 1 < n_spans && is_dense (&spans[i]))
        add_extremes (self, left, right, &spans[i]);
      else if (spans[i].count > 0)
        add_span (self, stretch->stepped, left, right, &spans[i]);
    }
  if (after < pp_history_get_end (history))
    add_sample (self, stretch->stepped,
                (double) (pp_history_get_time (history, after) - stretch->from) * per_time,
                pp_history_get_value (history, after));
  else if (stretch->stepped && self->count > 0)
    add (self, MAX ((double) (stretch->now - stretch->from) * per_time, self->points[self->count - 1].x),
         self->points[self->count - 1].y);
  trim (self);
}

void
pp_outline_of_values (PpOutline *self, const float *values, guint count, double spacing, PpRange band,
                      guint columns)
{
  guint first = (guint) CLAMP (floor (band.min / spacing), 0, count);
  guint end = (guint) CLAMP (ceil (band.max / spacing) + 1, first, count);
  guint run = (end - first) / MAX (columns, 1) + 1;

  begin (self, 2 * (columns + 2));
  for (guint i = first; i < end; i += run)
    {
      guint low = i;
      guint high = i;

      for (guint k = i + 1; k < MIN (i + run, end); k++)
        {
          low = values[k] < values[low] ? k : low;
          high = values[k] > values[high] ? k : high;
        }
      add (self, pp_range_locate (band, MIN (low, high) * spacing), values[MIN (low, high)]);
      if (low != high)
        add (self, pp_range_locate (band, MAX (low, high) * spacing), values[MAX (low, high)]);
    }
  trim (self);
}

/* The sample before @index; one that is unknown and older than all, when there is none. */
static PpSample
get_before (const PpStretch *stretch, guint64 index)
{
  PpSample sample = { G_MININT64, NAN };

  if (index > pp_history_get_first (stretch->history))
    pp_history_read (stretch->history, index - 1, 1, &sample);
  return sample;
}

void
pp_outline_of_pairs (PpOutline *self, const PpStretch *x, const PpStretch *y)
{
  guint64 x_end = pp_history_find (x->history, x->to + 1);
  guint64 y_end = pp_history_find (y->history, y->to + 1);
  PpSample across = get_before (x, x_end);
  PpSample up = get_before (y, y_end);

  begin (self, PP_OUTLINE_MAX_PAIRS);
  while (self->count < PP_OUTLINE_MAX_PAIRS && MAX (across.time, up.time) >= x->from)
    {
      PpTime time = MAX (across.time, up.time);

      if (isnan (across.value) || isnan (up.value))
        add (self, 0, NAN);
      else
        {
          add (self, across.value, up.value);
          pp_range_include (&self->x, across.value);
          pp_range_include (&self->y, up.value);
        }
      if (across.time == time)
        across = get_before (x, --x_end);
      if (up.time == time)
        up = get_before (y, --y_end);
    }
}

void
pp_outline_place (PpOutline *self, PpRange x, PpRange y)
{
  double per_x = 1 / pp_range_get_size (x);
  double per_y = 1 / pp_range_get_size (y);

  for (PpPoint *point = self->points; point < self->points + self->count; point++)
    *point = (PpPoint){ (point->x - x.min) * per_x, (point->y - y.min) * per_y };
}

double
pp_outline_get_y (const PpOutline *self, double x)
{
  guint low = 0;
  guint high = self->count;

  while (low < high)
    {
      guint middle = (low + high) / 2;

      if (self->points[middle].x <= x)
        low = middle + 1;
      else
        high = middle;
    }
  return low > 0 && low < self->count ? interpolate (self->points[low - 1], self->points[low], x) : NAN;
}
