/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/instruments/pp-distance-gauge.h"

#include "app/kit/pp-number.h"

#define HALF_BEAM PP_RADIANS (34)
#define MARGIN 8

struct _PpDistanceGauge
{
  PpDrawnRange parent_instance;
  double full_scale;
  double distance;
};

G_DEFINE_FINAL_TYPE (PpDistanceGauge, pp_distance_gauge, PP_TYPE_DRAWN_RANGE)

static void
fill_beam (PpDrawing *drawing, double radius, const GdkRGBA *color, double alpha)
{
  pp_drawing_arc (drawing, radius, -HALF_BEAM, HALF_BEAM);
  cairo_line_to (drawing->cr, 0, 0);
  pp_drawing_fill (drawing, color, alpha);
}

static void
pp_distance_gauge_draw (GtkWidget *widget, PpDrawing *drawing)
{
  static const double rings[] = { 1.0 / 10, 1.0 / 4, 1.0 / 2, 1 };
  PpDistanceGauge *self = PP_DISTANCE_GAUGE (widget);
  double caption = 10 + 8 * drawing->line;
  double radius =
      MAX (MIN (drawing->height - 2 * MARGIN, (drawing->width / 2 - 2 * caption) / sin (HALF_BEAM)), 1);

  cairo_translate (drawing->cr, round (drawing->width / 2), round ((drawing->height + radius) / 2));
  fill_beam (drawing, radius, &drawing->palette.track, 0.45);
  for (gsize i = 0; i < G_N_ELEMENTS (rings); i++)
    {
      double ring = radius * sqrt (rings[i]);
      g_autofree char *text = pp_format_number (self->full_scale * rings[i], self->full_scale < 50 ? 2 : 0);

      pp_drawing_arc (drawing, ring, -HALF_BEAM, HALF_BEAM);
      pp_drawing_stroke (drawing, &drawing->palette.track, 1);
      pp_drawing_text (drawing, ring * sin (HALF_BEAM) + caption, 6 - ring * cos (HALF_BEAM), text,
                       &drawing->palette.dim);
    }
  if (!isnan (self->distance))
    {
      double echo = radius * sqrt (CLAMP (self->distance / self->full_scale, 0, 1));

      fill_beam (drawing, echo, &drawing->palette.accent, 0.28);
      pp_drawing_arc (drawing, echo, -HALF_BEAM, HALF_BEAM);
      pp_drawing_stroke (drawing, &drawing->palette.accent, 4);
    }
  pp_drawing_circle (drawing, 0, 0, 5);
  pp_drawing_fill (drawing, &drawing->palette.text, 1);
}

static void
pp_distance_gauge_class_init (PpDistanceGaugeClass *klass)
{
  PP_DRAWN_RANGE_CLASS (klass)->draw = pp_distance_gauge_draw;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "instrument");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_METER);
}

static void
pp_distance_gauge_init (PpDistanceGauge *self)
{
  self->full_scale = 1;
  self->distance = NAN;
}

void
pp_distance_gauge_set_full_scale (PpDistanceGauge *self, double full_scale)
{
  g_return_if_fail (full_scale > 0);

  pp_drawing_update (GTK_WIDGET (self), &self->full_scale, full_scale);
  pp_drawn_range_set_range (PP_DRAWN_RANGE (self), 0, full_scale, 0);
  pp_drawn_range_announce (PP_DRAWN_RANGE (self), self->distance);
}

void
pp_distance_gauge_set_distance (PpDistanceGauge *self, double distance)
{
  if (pp_drawing_update (GTK_WIDGET (self), &self->distance, distance))
    pp_drawn_range_announce (PP_DRAWN_RANGE (self), distance);
}
