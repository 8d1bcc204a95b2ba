/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/instruments/pp-compass.h"

#include <glib/gi18n.h>

#include "app/kit/pp-theme.h"

#define MARK_HEIGHT 9

static const char *const points[] = { NC_ ("compass", "N"), NC_ ("compass", "E"), NC_ ("compass", "S"),
                                      NC_ ("compass", "W") };

struct _PpCompass
{
  PpDrawnRange parent_instance;
  double heading;
};

G_DEFINE_FINAL_TYPE (PpCompass, pp_compass, PP_TYPE_DRAWN_RANGE)

/* Each point of the star has a light side and a dark one. */
static void
draw_point (PpDrawing *drawing, double angle, double length, const GdkRGBA *color)
{
  cairo_save (drawing->cr);
  cairo_rotate (drawing->cr, angle);
  for (int side = -1; side <= 1; side += 2)
    {
      cairo_move_to (drawing->cr, 0, 0);
      cairo_line_to (drawing->cr, side * length * 0.2, -length * 0.2);
      cairo_line_to (drawing->cr, 0, -length);
      pp_drawing_fill (drawing, color, side < 0 ? 1 : 0.6);
    }
  cairo_restore (drawing->cr);
}

static void
pp_compass_draw (GtkWidget *widget, PpDrawing *drawing)
{
  const PpPalette *palette = &drawing->palette;
  double heading = PP_COMPASS (widget)->heading;
  double north = isnan (heading) ? 0 : -PP_RADIANS (heading);
  double radius = MAX (MIN (drawing->width, drawing->height) / 2 - MARK_HEIGHT / 2.0 - 1, 1);

  cairo_translate (drawing->cr, round (drawing->width / 2), round ((drawing->height + MARK_HEIGHT) / 2));
  pp_drawing_circle (drawing, 0, 0, radius);
  pp_drawing_fill (drawing, &palette->track, 0.45);
  for (int degrees = 0; degrees < 360; degrees += 10)
    pp_drawing_ray (drawing, north + PP_RADIANS (degrees), radius * (degrees % 30 == 0 ? 0.87 : 0.92),
                    radius * 0.96);
  pp_drawing_stroke (drawing, &palette->dim, 1);
  cairo_move_to (drawing->cr, 0, 3 - radius);
  cairo_rel_line_to (drawing->cr, -7, -MARK_HEIGHT - 3);
  cairo_rel_line_to (drawing->cr, 14, 0);
  pp_drawing_fill (drawing, &palette->accent, 1);
  if (isnan (heading))
    {
      pp_drawing_text (drawing, 0, 0, "?", &palette->text);
      return;
    }
  for (int i = 0; i < 4; i++)
    draw_point (drawing, north + (i + 0.5) * G_PI_2, radius * 0.42, &palette->track);
  for (int i = 0; i < 4; i++)
    {
      double angle = north + i * G_PI_2;

      draw_point (drawing, angle, radius * 0.56, i == 0 ? &palette->error : &palette->dim);
      pp_drawing_text (drawing, radius * 0.72 * sin (angle), -radius * 0.72 * cos (angle),
                       g_dpgettext2 (NULL, "compass", points[i]), i == 0 ? &palette->error : &palette->text);
    }
}

static void
pp_compass_class_init (PpCompassClass *klass)
{
  PP_DRAWN_RANGE_CLASS (klass)->draw = pp_compass_draw;
  PP_DRAWN_RANGE_CLASS (klass)->max = 360;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "instrument");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_METER);
}

static void
pp_compass_init (PpCompass *self)
{
  self->heading = NAN;
  gtk_widget_add_css_class (GTK_WIDGET (self), "compass");
}

void
pp_compass_set_heading (PpCompass *self, double degrees)
{
  degrees = round (degrees);
  if (pp_drawing_update (GTK_WIDGET (self), &self->heading, degrees - 360 * floor (degrees / 360)))
    pp_drawn_range_announce (PP_DRAWN_RANGE (self), self->heading);
}
