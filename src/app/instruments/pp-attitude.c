/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/instruments/pp-attitude.h"

#include "app/instruments/pp-drawing.h"

#define DEGREES_TO_RIM 45.0

/* Sky and ground are the instrument's own colours, in any theme. */
static const GdkRGBA sky = { 0.21F, 0.52F, 0.89F, 1 };
static const GdkRGBA ground = { 0.53F, 0.37F, 0.24F, 1 };
static const GdkRGBA marks = { 1, 1, 1, 0.9F };
static const GdkRGBA wings = { 0.97F, 0.83F, 0.18F, 1 };

struct _PpAttitude
{
  GtkWidget parent_instance;
  double roll;
  double pitch;
};

G_DEFINE_FINAL_TYPE (PpAttitude, pp_attitude, GTK_TYPE_WIDGET)

static void
draw_world (PpAttitude *self, PpDrawing *drawing, double radius)
{
  static const int banks[] = { -60, -30, -20, -10, 0, 10, 20, 30, 60 };
  double per_degree = radius / DEGREES_TO_RIM;
  double horizon = CLAMP (self->pitch * per_degree, -0.9 * radius, 0.9 * radius);
  double dip = asin (horizon / radius);

  cairo_save (drawing->cr);
  cairo_rotate (drawing->cr, -PP_RADIANS (self->roll));
  cairo_arc (drawing->cr, 0, 0, radius, G_PI - dip, dip);
  pp_drawing_fill (drawing, &sky, 1);
  cairo_arc (drawing->cr, 0, 0, radius, dip, G_PI - dip);
  pp_drawing_fill (drawing, &ground, 1);
  cairo_move_to (drawing->cr, 1 - radius * cos (dip), horizon);
  cairo_line_to (drawing->cr, radius * cos (dip) - 1, horizon);
  for (int degrees = -90; degrees <= 90; degrees += 10)
    {
      double y = (self->pitch - degrees) * per_degree;
      double half = radius * (degrees % 20 == 0 ? 0.26 : 0.13);

      if (degrees == 0 || fabs (y) > radius * 0.62)
        continue;
      cairo_move_to (drawing->cr, -half, y);
      cairo_line_to (drawing->cr, half, y);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (banks); i++)
    pp_drawing_ray (drawing, PP_RADIANS (banks[i]), radius * (banks[i] % 30 == 0 ? 0.86 : 0.91),
                    radius * 0.97);
  pp_drawing_stroke (drawing, &marks, 1.5);
  cairo_restore (drawing->cr);
}

static void
draw_aircraft (PpDrawing *drawing, double radius)
{
  for (int side = -1; side <= 1; side += 2)
    {
      cairo_move_to (drawing->cr, side * radius * 0.6, 0);
      cairo_line_to (drawing->cr, side * radius * 0.2, 0);
      cairo_line_to (drawing->cr, side * radius * 0.2, radius * 0.1);
    }
  pp_drawing_stroke (drawing, &wings, 4);
  pp_drawing_circle (drawing, 0, 0, 3);
  cairo_move_to (drawing->cr, 0, -radius * 0.84);
  cairo_rel_line_to (drawing->cr, -radius * 0.07, radius * 0.13);
  cairo_rel_line_to (drawing->cr, radius * 0.14, 0);
  pp_drawing_fill (drawing, &wings, 1);
}

static void
pp_attitude_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PpAttitude *self = PP_ATTITUDE (widget);
  g_auto (PpDrawing) drawing = { 0 };
  double radius;

  pp_drawing_begin (&drawing, widget, snapshot);
  radius = MAX (MIN (drawing.width, drawing.height) / 2 - 2, 1);
  cairo_translate (drawing.cr, round (drawing.width / 2), round (drawing.height / 2));
  if (isnan (self->roll) || isnan (self->pitch))
    {
      pp_drawing_circle (&drawing, 0, 0, radius);
      pp_drawing_fill (&drawing, &drawing.palette.track, 0.45);
      pp_drawing_text (&drawing, 0, 0, "?", &drawing.palette.text);
      return;
    }
  draw_world (self, &drawing, radius);
  draw_aircraft (&drawing, radius);
}

static void
pp_attitude_class_init (PpAttitudeClass *klass)
{
  GTK_WIDGET_CLASS (klass)->snapshot = pp_attitude_snapshot;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "instrument");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void
pp_attitude_init (PpAttitude *self)
{
  self->roll = self->pitch = NAN;
  gtk_widget_add_css_class (GTK_WIDGET (self), "attitude");
}

/* Whole degrees, so that the noise of a sensor at rest costs no drawing. */
void
pp_attitude_set (PpAttitude *self, double roll, double pitch)
{
  pp_drawing_update (GTK_WIDGET (self), &self->roll, round (roll));
  pp_drawing_update (GTK_WIDGET (self), &self->pitch, round (pitch));
}
