/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/instruments/pp-drawing.h"

void
pp_drawing_begin (PpDrawing *drawing, GtkWidget *widget, GtkSnapshot *snapshot)
{
  drawing->widget = widget;
  drawing->width = gtk_widget_get_width (widget);
  drawing->height = gtk_widget_get_height (widget);
  drawing->line = pp_is_presenting (widget) ? 2 : 1;
  drawing->cr = gtk_snapshot_append_cairo (
      snapshot, &GRAPHENE_RECT_INIT (0, 0, (float) drawing->width, (float) drawing->height));
  pp_palette_get (widget, &drawing->palette);
  cairo_set_line_cap (drawing->cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (drawing->cr, CAIRO_LINE_JOIN_ROUND);
}

void
pp_drawing_end (PpDrawing *drawing)
{
  g_clear_pointer (&drawing->cr, cairo_destroy);
}

void
pp_drawing_circle (PpDrawing *drawing, double x, double y, double radius)
{
  cairo_new_sub_path (drawing->cr);
  cairo_arc (drawing->cr, x, y, radius, 0, 2 * G_PI);
}

void
pp_drawing_arc (PpDrawing *drawing, double radius, double from, double to)
{
  cairo_new_sub_path (drawing->cr);
  cairo_arc (drawing->cr, 0, 0, radius, MIN (from, to) - G_PI_2, MAX (from, to) - G_PI_2);
}

void
pp_drawing_ray (PpDrawing *drawing, double angle, double from_radius, double to_radius)
{
  cairo_move_to (drawing->cr, from_radius * sin (angle), -from_radius * cos (angle));
  cairo_line_to (drawing->cr, to_radius * sin (angle), -to_radius * cos (angle));
}

void
pp_drawing_box (PpDrawing *drawing, double x, double y, double width, double height, double radius)
{
  radius = MIN (radius, MIN (width, height) / 2);
  cairo_new_sub_path (drawing->cr);
  cairo_arc (drawing->cr, x + width - radius, y + radius, radius, -G_PI_2, 0);
  cairo_arc (drawing->cr, x + width - radius, y + height - radius, radius, 0, G_PI_2);
  cairo_arc (drawing->cr, x + radius, y + height - radius, radius, G_PI_2, G_PI);
  cairo_arc (drawing->cr, x + radius, y + radius, radius, G_PI, 3 * G_PI_2);
  cairo_close_path (drawing->cr);
}

void
pp_drawing_fill (PpDrawing *drawing, const GdkRGBA *color, double alpha)
{
  pp_cairo_set_color (drawing->cr, color, alpha);
  cairo_fill (drawing->cr);
}

void
pp_drawing_stroke (PpDrawing *drawing, const GdkRGBA *color, double lines)
{
  pp_cairo_set_color (drawing->cr, color, 1);
  /* A broad stroke is bold enough without being doubled. */
  cairo_set_line_width (drawing->cr, lines + (drawing->line - 1) * MIN (lines, 2));
  cairo_stroke (drawing->cr);
}

void
pp_drawing_text (PpDrawing *drawing, double x, double y, const char *text, const GdkRGBA *color)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (drawing->widget, text);
  int width, height;

  pango_layout_get_pixel_size (layout, &width, &height);
  pp_cairo_set_color (drawing->cr, color, 1);
  cairo_move_to (drawing->cr, round (x - width / 2.0), round (y - height / 2.0));
  pango_cairo_show_layout (drawing->cr, layout);
  cairo_new_path (drawing->cr);
}

void
pp_drawing_knob (PpDrawing *drawing, double x, double y, double radius, const GdkRGBA *color)
{
  static const GdkRGBA shadow = { 0, 0, 0, 0.12F };
  static const GdkRGBA rim = { 1, 1, 1, 1 };

  for (int spread = 2; spread > 0; spread--)
    {
      pp_drawing_circle (drawing, x, y + spread / 2.0, radius + spread);
      pp_drawing_fill (drawing, &shadow, 1);
    }
  pp_drawing_circle (drawing, x, y, radius);
  pp_drawing_fill (drawing, &rim, 1);
  pp_drawing_circle (drawing, x, y, radius - 3);
  pp_drawing_fill (drawing, color, 1);
}

gboolean
pp_drawing_update (GtkWidget *widget, double *shown, double value)
{
  if (*shown == value || (isnan (*shown) && isnan (value)))
    return FALSE;
  *shown = value;
  gtk_widget_queue_draw (widget);
  return TRUE;
}

GdkRGBA
pp_color_to_rgba (guint color)
{
  return (GdkRGBA){ (float) (color >> 16 & 0xff) / 255, (float) (color >> 8 & 0xff) / 255,
                    (float) (color & 0xff) / 255, 1 };
}

guint
pp_color_from_hsv (double hue_degrees, double saturation, double value)
{
  float red, green, blue;

  gtk_hsv_to_rgb ((float) (hue_degrees / 360), (float) saturation, (float) value, &red, &green, &blue);
  return (guint) (lroundf (red * 255) << 16 | lroundf (green * 255) << 8 | lroundf (blue * 255));
}
