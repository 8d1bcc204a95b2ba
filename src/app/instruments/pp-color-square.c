/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/instruments/pp-color-square.h"

#include "app/kit/pp-drag.h"

#define KNOB_RADIUS 11
#define INSET (KNOB_RADIUS + 4) /* the knob stays inside, and the pure colours are easy to hit */
#define FINGER_RADIUS 28
#define KEY_STEP 0.05

struct _PpColorSquare
{
  PpDrawnRange parent_instance;
  double hue;
  double saturation;
  double brightness;
};

static guint moved_signal;

G_DEFINE_FINAL_TYPE (PpColorSquare, pp_color_square, PP_TYPE_DRAWN_RANGE)

static double
get_knob_x (PpColorSquare *self)
{
  return INSET + self->saturation * (gtk_widget_get_width (GTK_WIDGET (self)) - 2 * INSET);
}

static double
get_knob_y (PpColorSquare *self)
{
  return INSET + (1 - self->brightness) * (gtk_widget_get_height (GTK_WIDGET (self)) - 2 * INSET);
}

static void
shade (PpDrawing *drawing, cairo_pattern_t *gradient, const GdkRGBA *from, const GdkRGBA *to)
{
  cairo_pattern_add_color_stop_rgba (gradient, 0, from->red, from->green, from->blue, from->alpha);
  cairo_pattern_add_color_stop_rgba (gradient, 1, to->red, to->green, to->blue, to->alpha);
  cairo_set_source (drawing->cr, gradient);
  cairo_fill_preserve (drawing->cr);
  cairo_pattern_destroy (gradient);
}

static void
pp_color_square_draw (GtkWidget *widget, PpDrawing *drawing)
{
  PpColorSquare *self = PP_COLOR_SQUARE (widget);
  GdkRGBA pure = pp_color_to_rgba (pp_color_from_hsv (self->hue, 1, 1));
  GdkRGBA picked = pp_color_to_rgba (pp_color_from_hsv (self->hue, self->saturation, self->brightness));

  pp_drawing_box (drawing, 0.5, 0.5, drawing->width - 1, drawing->height - 1, 8);
  shade (drawing, cairo_pattern_create_linear (INSET, 0, drawing->width - INSET, 0), &(GdkRGBA){ 1, 1, 1, 1 },
         &pure);
  shade (drawing, cairo_pattern_create_linear (0, INSET, 0, drawing->height - INSET),
         &(GdkRGBA){ 0, 0, 0, 0 }, &(GdkRGBA){ 0, 0, 0, 1 });
  pp_drawing_stroke (drawing, &drawing->palette.track, 1);
  pp_drawing_knob (drawing, get_knob_x (self), get_knob_y (self), KNOB_RADIUS, &picked);
}

static void
pick (GtkWidget *widget, double saturation, double brightness)
{
  if (gtk_widget_is_sensitive (widget))
    g_signal_emit (widget, moved_signal, 0, CLAMP (saturation, 0.0, 1.0), CLAMP (brightness, 0.0, 1.0));
}

static void
pp_color_square_requested (GtkWidget *widget, double value)
{
  pick (widget, PP_COLOR_SQUARE (widget)->saturation, value / 100);
}

static gboolean
pp_color_square_key (GtkWidget *widget, guint key, GdkModifierType modifiers)
{
  PpColorSquare *self = PP_COLOR_SQUARE (widget);
  int across = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  int up = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);

  if (across == 0 && up == 0)
    return FALSE;
  pick (widget, self->saturation + across * KEY_STEP, self->brightness + up * KEY_STEP);
  return TRUE;
}

static PpDragHit
hit (GtkWidget *widget, const PpDragPoint *point)
{
  PpColorSquare *self = PP_COLOR_SQUARE (widget);

  return hypot (point->x - get_knob_x (self), point->y - get_knob_y (self)) < FINGER_RADIUS ? PP_HIT_HANDLE
                                                                                            : PP_HIT_SURFACE;
}

static void
move (GtkWidget *widget, const PpDragPoint *point)
{
  pick (widget, (point->x - INSET) / MAX (gtk_widget_get_width (widget) - 2 * INSET, 1),
        1 - (point->y - INSET) / MAX (gtk_widget_get_height (widget) - 2 * INSET, 1));
}

static void
pp_color_square_class_init (PpColorSquareClass *klass)
{
  PpDrawnRangeClass *range_class = PP_DRAWN_RANGE_CLASS (klass);

  range_class->max = 100;
  range_class->step = 100 * KEY_STEP;
  range_class->draw = pp_color_square_draw;
  range_class->requested = pp_color_square_requested;
  range_class->key = pp_color_square_key;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "colorsquare");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_SLIDER);
  moved_signal = g_signal_new ("moved", PP_TYPE_COLOR_SQUARE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 2, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
}

static void
pp_color_square_init (PpColorSquare *self)
{
  static const PpDragFuncs drag = { hit, move, NULL };

  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  pp_drag_attach (GTK_WIDGET (self), &drag);
}

void
pp_color_square_set (PpColorSquare *self, double hue_degrees, double saturation, double brightness)
{
  pp_drawing_update (GTK_WIDGET (self), &self->hue, hue_degrees);
  pp_drawing_update (GTK_WIDGET (self), &self->saturation, saturation);
  pp_drawing_update (GTK_WIDGET (self), &self->brightness, brightness);
  pp_drawn_range_announce (PP_DRAWN_RANGE (self), brightness * 100);
}
