/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-report-plot.h"

#include "script/pp-criterion.h"

#define SCALE_WIDTH 44
#define TITLE_HEIGHT 13
#define STRIP_GAP 7
#define AXIS_HEIGHT 12
#define INSET 4
#define MAX_DOTS 8
#define MIN_BAND 3

typedef struct
{
  double x;
  double y;
  double width;
  double height;
  double low;
  double high;
} Strip;

static const PpTextStyle title_pen = { "Sans 7.5", PP_INK, PANGO_ALIGN_LEFT };
static const PpTextStyle scale_pen = { "Sans 6.5", PP_INK_DIM, PANGO_ALIGN_RIGHT };
static const PpTextStyle axis_pen = { "Sans 6.5", PP_INK_DIM, PANGO_ALIGN_CENTER };

/* 1, 2 or 5 times a power of ten, cutting @span into at most @parts. */
static double
find_tick (double span, double parts)
{
  double power = pow (10, floor (log10 (span / parts)));
  double ratio = span / parts / power;

  return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

static gboolean
has_limits (const PpStepResult *result, const PpRunTrace *trace)
{
  return g_strcmp0 (result->channel, trace->name) == 0;
}

/* The range includes the limit that was missed, to show by how much. */
static void
find_scale (Strip *strip, const PpRunLog *log, const PpRunTrace *trace)
{
  double tick;

  strip->low = strip->high = trace->before;
  for (guint i = 0; i < PP_TRACE_COLUMNS; i++)
    if (trace->spans[i].min <= trace->spans[i].max)
      {
        strip->low = fmin (strip->low, trace->spans[i].min);
        strip->high = fmax (strip->high, trace->spans[i].max);
      }
  for (guint i = 0; i < log->results->len; i++)
    {
      const PpStepResult *result = log->results->pdata[i];

      if (result->outcome == PP_OUTCOME_FAILED && has_limits (result, trace))
        {
          double margin = fmin (result->high - result->low,
                                fmax (result->low - strip->high, strip->low - result->high) / 4);

          strip->low = fmin (strip->low, result->high - margin);
          strip->high = fmax (strip->high, result->low + margin);
        }
    }
  if (strip->low == strip->high)
    return;
  tick = find_tick (strip->high - strip->low, 10);
  strip->low = floor (strip->low / tick) * tick;
  strip->high = ceil (strip->high / tick) * tick;
}

static double
place (const Strip *strip, double value)
{
  double part = (value - strip->low) / (strip->high - strip->low);

  return strip->y + strip->height - INSET - (isfinite (part) ? part : 0.5) * (strip->height - 2 * INSET);
}

static void
draw_trace (PpPdfPainter *paper, const Strip *strip, const PpRunTrace *trace)
{
  cairo_t *cr = paper->cr;
  double last = trace->before;

  if (!isnan (last))
    cairo_move_to (cr, strip->x, place (strip, last));
  for (guint i = 0; i < PP_TRACE_COLUMNS; i++)
    {
      const PpSpan *span = &trace->spans[i];
      double x = strip->x + (i + 0.5) * strip->width / PP_TRACE_COLUMNS;
      gboolean falling = last > span->last;

      if (span->count == 0)
        continue;
      if (trace->stepped && !isnan (last))
        cairo_line_to (cr, x, place (strip, last));
      if (span->min <= span->max)
        {
          cairo_line_to (cr, x, place (strip, falling ? span->max : span->min));
          cairo_line_to (cr, x, place (strip, falling ? span->min : span->max));
        }
      last = span->last;
      if (isnan (last))
        cairo_new_sub_path (cr);
      else
        cairo_line_to (cr, x, place (strip, last));
    }
  if (trace->stepped && !isnan (last))
    cairo_line_to (cr, strip->x + strip->width, place (strip, last));
  pp_pdf_painter_set_color (paper, PP_INK_TRACE);
  cairo_set_line_width (cr, 1.1);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke (cr);
}

/* A few readings are drawn as dots, since a line would mislead. */
static void
draw_dots (PpPdfPainter *paper, const Strip *strip, const PpRunTrace *trace)
{
  guint count = 0;

  for (guint i = 0; i < PP_TRACE_COLUMNS; i++)
    count += trace->spans[i].count;
  for (guint i = 0; i < PP_TRACE_COLUMNS && count <= MAX_DOTS; i++)
    if (trace->spans[i].count > 0 && !isnan (trace->spans[i].last))
      {
        cairo_arc (paper->cr, strip->x + (i + 0.5) * strip->width / PP_TRACE_COLUMNS,
                   place (strip, trace->spans[i].last), 1.8, 0, 2 * G_PI);
        cairo_fill (paper->cr);
      }
}

/* A band for each step that had a range, for as long as it lasted. */
static void
draw_limits (PpPdfPainter *paper, const Strip *strip, const PpRunLog *log, const PpRunTrace *trace)
{
  double scale = strip->width / (double) MAX (log->duration, PP_US (1));

  for (guint i = 0; i < log->results->len; i++)
    {
      const PpStepResult *result = log->results->pdata[i];
      double width = CLAMP ((double) result->duration * scale, MIN_BAND, strip->width);
      double left = MIN ((double) result->start * scale, strip->width - width);
      double top = result->high > strip->high ? strip->y : place (strip, result->high);
      double bottom = result->low < strip->low ? strip->y + strip->height : place (strip, result->low);
      double height = MAX (bottom - top, MIN_BAND);

      if (has_limits (result, trace) && result->low <= strip->high && result->high >= strip->low)
        pp_pdf_painter_fill (paper, PP_WASH_LIMITS, strip->x + left, (top + bottom - height) / 2, width,
                             height);
    }
}

static void
draw_level (PpPdfPainter *paper, const Strip *strip, double value)
{
  const PpType plain = { .kind = PP_KIND_NUMBER };
  g_autofree char *text = pp_reading_describe (&plain, value, NULL);

  pp_pdf_painter_fill (paper, PP_INK_RULE, strip->x, place (strip, value) - 0.2, strip->width, 0.4);
  pp_pdf_painter_write (paper, &scale_pen, strip->x - SCALE_WIDTH - 20, place (strip, value) - 4,
                        SCALE_WIDTH + 16, text);
}

static void
draw_times (PpPdfPainter *paper, const Strip *strip, const PpRunLog *log, gboolean labelled)
{
  const PpType seconds = { .kind = PP_KIND_NUMBER, .unit = "s" };
  double length = pp_time_to_seconds (MAX (log->duration, PP_US (1)));
  double tick = find_tick (length, 8);

  for (guint i = 0; i < log->results->len; i++)
    {
      const PpStepResult *result = log->results->pdata[i];
      double from = MIN (strip->width * pp_time_to_seconds (result->start) / length, strip->width - 2);

      if (result->outcome == PP_OUTCOME_FAILED || result->outcome == PP_OUTCOME_ERROR)
        pp_pdf_painter_fill (paper, PP_WASH_FAIL, strip->x + from, strip->y, strip->width - from,
                             strip->height);
    }
  for (guint i = 0; i * tick <= length; i++)
    {
      double x = strip->x + strip->width * i * tick / length;
      g_autofree char *text = labelled ? pp_reading_describe (&seconds, i * tick, NULL) : NULL;

      pp_pdf_painter_fill (paper, PP_INK_RULE, x - 0.2, strip->y, 0.4, strip->height);
      pp_pdf_painter_write (paper, &axis_pen, x - 30, strip->y + strip->height + 3, 60, text);
    }
}

double
pp_report_plot_draw (PpPdfPainter *paper, const PpRunLog *log, double x, double y, double width)
{
  Strip strip = { x + SCALE_WIDTH, y, width - SCALE_WIDTH, log->traces->len > 3 ? 40 : 64 };

  for (guint i = 0; i < log->traces->len; i++)
    {
      const PpRunTrace *trace = log->traces->pdata[i];
      g_autofree char *title = g_strjoin (" · ", trace->label, trace->unit, NULL);

      strip.y += MAX (pp_pdf_painter_write (paper, &title_pen, strip.x, strip.y, strip.width, title) + 2,
                      TITLE_HEIGHT);
      find_scale (&strip, log, trace);
      pp_pdf_painter_fill (paper, PP_WASH, strip.x, strip.y, strip.width, strip.height);
      draw_times (paper, &strip, log, i + 1 == log->traces->len);
      draw_limits (paper, &strip, log, trace);
      draw_level (paper, &strip, strip.low);
      if (strip.high != strip.low)
        draw_level (paper, &strip, strip.high);
      if (!paper->dry)
        draw_trace (paper, &strip, trace);
      if (!paper->dry && !trace->stepped)
        draw_dots (paper, &strip, trace);
      strip.y += strip.height + STRIP_GAP;
    }
  return strip.y + AXIS_HEIGHT - y;
}
