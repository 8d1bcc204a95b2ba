/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-meter.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/kit/pp-theme.h"
#include "app/kit/pp-widgets.h"

#define SPAN PP_SECONDS (5)
#define COLUMN_WIDTH 2
#define MAX_COLUMNS 256
#define BAR_HEIGHT 4
#define BAR_GAP 4
#define FILL_ALPHA 0.12
#define LEAST_SHARE_OF_RANGE 0.05 /* so that a count or two of noise does not fill the picture */

struct _PpMeter
{
  PpControl parent_instance;
};

G_DEFINE_FINAL_TYPE (PpMeter, pp_meter, PP_TYPE_CONTROL)

static void
add_box (GtkSnapshot *snapshot, GdkRGBA color, float alpha, double x, double y, double width, double height)
{
  color.alpha *= alpha;
  gtk_snapshot_append_color (snapshot, &color,
                             &GRAPHENE_RECT_INIT ((float) x, (float) y, (float) width, (float) height));
}

static void
draw_bar (GtkSnapshot *snapshot, const PpPalette *palette, PpChannel *channel, int width, int y)
{
  const PpType *type = pp_channel_get_value_type (channel);
  double value = pp_channel_get_value (channel);
  double origin = round (CLAMP (-type->min / (type->max - type->min), 0, 1) * width);
  double end = round (CLAMP ((value - type->min) / (type->max - type->min), 0, 1) * width);

  add_box (snapshot, palette->track, 1, 0, y, width, BAR_HEIGHT);
  if (!isnan (value))
    add_box (snapshot, palette->accent, 1, MIN (origin, end), y, fabs (end - origin), BAR_HEIGHT);
}

typedef struct
{
  double high;  /* the value at the top */
  double scale; /* pixels to a unit */
  double pitch; /* of the columns */
  double margin;
  int height;
  gboolean stepped;
} Frame;

/* Adds the columns from @first up to the next gap to the path, and returns the first that it left out. */
static guint
trace_run (cairo_t *cr, const Frame *frame, const PpSpan *spans, guint first, guint count)
{
  double y = NAN;
  guint i;

  for (i = first; i < count && !(spans[i].count > 0 && isnan (spans[i].last)); i++)
    {
      double x = i * frame->pitch;
      double top = frame->margin + (frame->high - spans[i].max) * frame->scale;
      double bottom = frame->margin + (frame->high - spans[i].min) * frame->scale;

      if (spans[i].count == 0)
        continue;
      if (frame->stepped && !isnan (y))
        cairo_line_to (cr, x, y);
      if (bottom - top > 2 * frame->pitch)
        cairo_line_to (cr, x - frame->pitch / 2,
                       spans[i].last < (spans[i].min + spans[i].max) / 2 ? top : bottom);
      y = bottom - top <= 2 * frame->pitch                    ? (top + bottom) / 2
          : spans[i].last < (spans[i].min + spans[i].max) / 2 ? bottom
                                                              : top;
      cairo_line_to (cr, x, y);
    }
  return i;
}

static void
draw_runs (cairo_t *cr, const Frame *frame, const GdkRGBA *color, const PpSpan *spans, guint count)
{
  for (guint first = 0; first < count; first++)
    {
      double left, right, y;

      if (spans[first].count == 0 || isnan (spans[first].last))
        continue;
      left = first * frame->pitch;
      first = trace_run (cr, frame, spans, first, count);
      cairo_get_current_point (cr, &right, &y);
      pp_cairo_set_color (cr, color, 1);
      cairo_stroke_preserve (cr);
      cairo_line_to (cr, right, frame->height);
      cairo_line_to (cr, left, frame->height);
      pp_cairo_set_color (cr, color, FILL_ALPHA);
      cairo_fill (cr);
    }
}

static void
draw_sparkline (GtkWidget *widget, GtkSnapshot *snapshot, const GdkRGBA *color, int width, int height)
{
  PpChannel *channel = pp_control_get_channel (PP_CONTROL (widget));
  const PpType *type = pp_channel_get_value_type (channel);
  PpHistory *history = pp_channel_get_history (channel);
  guint count = CLAMP (width / COLUMN_WIDTH, 2, MAX_COLUMNS);
  PpTime step = SPAN / count;
  /* Columns keep their samples as time passes, so the line slides without shimmering. */
  PpTime from = (pp_channel_get_time (channel) / step + 1 - count) * step;
  guint64 first = pp_history_find (history, from);
  double before = first > pp_history_get_first (history) ? pp_history_get_value (history, first - 1) : NAN;
  double low = INFINITY, high = -INFINITY, range, line_width = pp_is_presenting (widget) ? 3 : 1.5;
  PpSpan spans[MAX_COLUMNS];
  Frame frame;
  cairo_t *cr;

  pp_history_summarize (history, from, from + step * count, spans, count);
  if (spans[0].count == 0)
    spans[0] = (PpSpan){ before, before, before, 1 };
  for (guint i = 0; i < count; i++)
    if (spans[i].count > 0 && spans[i].min <= spans[i].max)
      {
        low = MIN (low, spans[i].min);
        high = MAX (high, spans[i].max);
      }
  if (!isfinite (high - low))
    return;
  range = MAX (MAX (high - low, (type->max - type->min) * LEAST_SHARE_OF_RANGE), 1e-9);
  high = (high + low + range) / 2;
  if (range <= type->max - type->min)
    high = CLAMP (high, type->min + range, type->max);
  frame = (Frame){ .high = high,
                   .scale = (height - 2 * line_width) / range,
                   .pitch = (double) width / (count - 1),
                   .margin = line_width,
                   .height = height,
                   .stepped = pp_channel_is_stepped (channel) };

  cr = gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, width, height));
  cairo_set_line_width (cr, line_width);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);
  draw_runs (cr, &frame, color, spans, count);
  cairo_destroy (cr);
}

static void
pp_meter_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PpChannel *channel = pp_control_get_channel (PP_CONTROL (widget));
  const PpType *type;
  int width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);
  PpPalette palette;

  if (channel == NULL)
    return;
  type = pp_channel_get_value_type (channel);
  pp_palette_get (widget, &palette);
  if (type->max > type->min)
    {
      draw_bar (snapshot, &palette, channel, width, height - BAR_HEIGHT);
      height -= BAR_HEIGHT + BAR_GAP;
    }
  if (height > 2 && width > 0 && pp_channel_get_report_count (channel) > 0)
    draw_sparkline (widget, snapshot, &palette.accent, width, height);
}

static void
pp_meter_describe (PpControl *control, PpChannel *channel)
{
  /* Translators: names a small graph; %s is a channel, such as "A0". */
  pp_set_accessible_label (GTK_WIDGET (control), _ ("Recent values of %s"), pp_channel_get_label (channel));
}

static void
pp_meter_update (PpControl *control, PpChannel *channel)
{
  gtk_widget_queue_draw (GTK_WIDGET (control));
}

static void
pp_meter_class_init (PpMeterClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->snapshot = pp_meter_snapshot;
  PP_CONTROL_CLASS (klass)->flags = PP_BIND_TEXT;
  PP_CONTROL_CLASS (klass)->describe = pp_meter_describe;
  PP_CONTROL_CLASS (klass)->update = pp_meter_update;
  gtk_widget_class_set_css_name (widget_class, "meter");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
pp_meter_init (PpMeter *self)
{
  gtk_widget_set_hexpand (GTK_WIDGET (self), TRUE);
}
