/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/kit/pp-meter.h"

#include <glib/gi18n.h>

#include "app/kit/pp-binding.h"
#include "app/kit/pp-theme.h"
#include "app/kit/pp-widgets.h"

#define SPAN PP_SECONDS (8)
#define COLUMN_WIDTH 2
#define MAX_COLUMNS 256
#define BAR_HEIGHT 4
#define BAR_GAP 4
#define LEAST_SHARE_OF_RANGE 0.05 /* so that a count or two of noise does not fill the picture */

struct _PpMeter
{
  GtkWidget parent_instance;
};

G_DEFINE_FINAL_TYPE (PpMeter, pp_meter, GTK_TYPE_WIDGET)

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

/* Gives each column a level: what fell into it, or else what came before. */
static void
fill_gaps (PpSpan *spans, guint count, double held)
{
  for (guint i = 0; i < count; i++)
    {
      if (spans[i].count > 0)
        held = spans[i].last;
      else if (!isnan (held))
        spans[i].min = spans[i].max = held;
    }
}

static void
draw_sparkline (GtkSnapshot *snapshot, const PpPalette *palette, PpChannel *channel, int width, int height)
{
  const PpType *type = pp_channel_get_value_type (channel);
  PpHistory *history = pp_channel_get_history (channel);
  guint count = CLAMP (width / COLUMN_WIDTH, 1, MAX_COLUMNS);
  PpTime step = SPAN / count;
  /* Columns keep their samples as time passes, so the line slides without shimmering. */
  PpTime from = (pp_channel_get_time (channel) / step + 1 - count) * step;
  guint64 first = pp_history_find (history, from);
  double low = INFINITY, high = -INFINITY, range, previous = NAN;
  PpSpan spans[MAX_COLUMNS];
  cairo_t *cr;

  pp_history_summarize (history, from, from + step * count, spans, count);
  fill_gaps (spans, count,
             first > pp_history_get_first (history) ? pp_history_get_value (history, first - 1) : NAN);
  for (guint i = 0; i < count; i++)
    if (spans[i].min <= spans[i].max)
      {
        low = MIN (low, spans[i].min);
        high = MAX (high, spans[i].max);
      }
  if (!isfinite (high - low))
    return;
  range = MAX (MAX (high - low, (type->max - type->min) * LEAST_SHARE_OF_RANGE), 1e-9);
  high = (high + low + range) / 2;

  cr = gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, width, height));
  for (int pass = 0; pass < 2; pass++, previous = NAN)
    {
      for (guint i = 0; i < count; i++)
        {
          int x = (int) i * width / (int) count, next_x = (int) (i + 1) * width / (int) count;
          double top = round ((high - spans[i].max) / range * (height - 2)),
                 bottom = round ((high - spans[i].min) / range * (height - 2));

          if (spans[i].min > spans[i].max)
            {
              previous = NAN;
              continue;
            }
          if (pass == 0)
            cairo_rectangle (cr, x, top, next_x - x, height - top);
          else
            cairo_rectangle (cr, x, fmin (top, previous), next_x - x,
                             fmax (bottom, previous) - fmin (top, previous) + 2);
          previous = round ((top + bottom) / 2);
        }
      pp_cairo_set_color (cr, &palette->accent, pass == 0 ? 0.12 : 1);
      cairo_fill (cr);
    }
  cairo_destroy (cr);
}

static void
pp_meter_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PpChannel *channel = pp_bound_channel (widget);
  const PpType *type = pp_channel_get_value_type (channel);
  int width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);
  PpPalette palette;

  pp_palette_get (widget, &palette);
  if (type->max > type->min)
    {
      draw_bar (snapshot, &palette, channel, width, height - BAR_HEIGHT);
      height -= BAR_HEIGHT + BAR_GAP;
    }
  if (height > 2 && width > 0 && pp_channel_get_report_count (channel) > 0)
    draw_sparkline (snapshot, &palette, channel, width, height);
}

static void
pp_meter_class_init (PpMeterClass *klass)
{
  GTK_WIDGET_CLASS (klass)->snapshot = pp_meter_snapshot;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "meter");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void
pp_meter_init (PpMeter *self)
{
  gtk_widget_set_hexpand (GTK_WIDGET (self), TRUE);
}

static void
redraw (GtkWidget *widget, PpChannel *channel, gpointer data)
{
  gtk_widget_queue_draw (widget);
}

GtkWidget *
pp_meter_new (PpConnection *connection, PpChannel *channel)
{
  GtkWidget *widget = g_object_new (PP_TYPE_METER, NULL);

  /* Translators: names a small graph; %s is a channel, such as "A0". */
  pp_set_name (widget, _ ("Recent values of %s"), pp_channel_get_label (channel));
  pp_bind (widget, connection, channel, PP_BIND_TEXT, redraw, NULL);
  return widget;
}
