/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/instruments/pp-dial.h"

#include "app/kit/pp-drag.h"
#include "app/kit/pp-hold.h"
#include "app/kit/pp-number.h"

#define MARGIN 20
#define KNOB_RADIUS 12
#define FINGER_RADIUS 30
#define HUB_RADIUS 11
#define TICKS 12
#define CAPTION_DROP 22
#define CAPTION_ROOM 12 /* beyond the margin */

struct _PpDial
{
  PpDrawnRange parent_instance;
  double min;
  double max;
  double step;
  double shown;
  double commanded;
  double measured;
  PpHold hold;
};

typedef struct
{
  double x;
  double y;
  double radius;
  double span;
} Face;

static guint moved_signal;

G_DEFINE_FINAL_TYPE (PpDial, pp_dial, PP_TYPE_DRAWN_RANGE)

/* The scale spans the servo's own angle, where that makes a good dial. */
static Face
get_face (PpDial *self)
{
  double width = gtk_widget_get_width (GTK_WIDGET (self));
  double height = gtk_widget_get_height (GTK_WIDGET (self)) - CAPTION_ROOM;
  double span = PP_RADIANS (CLAMP (self->max - self->min, 180, 270));
  double depth = 1 - cos (span / 2);
  double radius = MAX (MIN (width / 2 - MARGIN, (height - 2 * MARGIN) / depth), 1);

  return (Face){ round (width / 2), round ((height - radius * depth) / 2 + radius), radius, span };
}

static double
angle_of (PpDial *self, const Face *face, double value)
{
  double part = self->max > self->min ? (value - self->min) / (self->max - self->min) : 0.5;

  return (CLAMP (part, 0, 1) - 0.5) * face->span;
}

static void
draw_scale (PpDial *self, PpDrawing *drawing, const Face *face)
{
  pp_drawing_arc (drawing, face->radius, -face->span / 2, face->span / 2);
  pp_drawing_stroke (drawing, &drawing->palette.track, 8);
  for (int i = 0; i <= TICKS; i++)
    {
      gboolean major = i % (TICKS / 2) == 0;

      pp_drawing_ray (drawing, ((double) i / TICKS - 0.5) * face->span, face->radius - (major ? 21 : 17),
                      face->radius - 11);
      pp_drawing_stroke (drawing, major ? &drawing->palette.dim : &drawing->palette.track, 1.5);
    }
  for (int side = -1; side <= 1; side += 2)
    {
      g_autofree char *text = pp_format_number (side < 0 ? self->min : self->max, self->step < 1 ? 2 : 0);

      pp_drawing_text (drawing, side * face->radius * sin (face->span / 2),
                       CAPTION_DROP - face->radius * cos (face->span / 2), text, &drawing->palette.dim);
    }
}

static void
draw_horn (PpDrawing *drawing, const Face *face, double angle)
{
  pp_drawing_arc (drawing, face->radius, -face->span / 2, angle);
  pp_drawing_stroke (drawing, &drawing->palette.accent, 8);

  cairo_save (drawing->cr);
  cairo_rotate (drawing->cr, angle);
  cairo_arc (drawing->cr, 0, 0, HUB_RADIUS, -0.1, G_PI + 0.1);
  cairo_arc (drawing->cr, 0, MIN (28 - face->radius, -HUB_RADIUS), 3, G_PI, 0);
  pp_drawing_fill (drawing, &drawing->palette.accent, 1);
  cairo_restore (drawing->cr);
  pp_drawing_circle (drawing, 0, 0, 4);
  pp_drawing_fill (drawing, &drawing->palette.surface, 1);
  pp_drawing_knob (drawing, face->radius * sin (angle), -face->radius * cos (angle), KNOB_RADIUS,
                   &drawing->palette.accent);
}

static void
pp_dial_draw (GtkWidget *widget, PpDrawing *drawing)
{
  PpDial *self = PP_DIAL (widget);
  Face face = get_face (self);

  cairo_translate (drawing->cr, face.x, face.y);
  draw_scale (self, drawing, &face);
  if (isnan (self->shown))
    {
      pp_drawing_circle (drawing, 0, 0, HUB_RADIUS + 2);
      pp_drawing_fill (drawing, &drawing->palette.track, 1);
      pp_drawing_text (drawing, 0, 0, "?", &drawing->palette.text);
    }
  else
    draw_horn (drawing, &face, angle_of (self, &face, self->shown));
  if (isnan (self->measured))
    return;
  cairo_rotate (drawing->cr, angle_of (self, &face, self->measured));
  cairo_move_to (drawing->cr, 0, -face.radius - 7);
  cairo_rel_line_to (drawing->cr, -6, -11);
  cairo_rel_line_to (drawing->cr, 12, 0);
  pp_drawing_fill (drawing, &drawing->palette.text, 1);
}

static void
show (PpDial *self, double value)
{
  pp_drawing_update (GTK_WIDGET (self), &self->shown, value);
  pp_drawn_range_announce (PP_DRAWN_RANGE (self), value);
}

static void
show_commanded (GtkWidget *widget)
{
  show (PP_DIAL (widget), PP_DIAL (widget)->commanded);
}

static void
emit_moved (GtkWidget *widget)
{
  g_signal_emit (widget, moved_signal, 0, PP_DIAL (widget)->shown);
}

static void
pp_dial_requested (GtkWidget *widget, double value)
{
  PpDial *self = PP_DIAL (widget);

  if (value > self->min && value < self->max)
    value = round (value / self->step) * self->step;
  value = CLAMP (value, self->min, self->max);
  if (value == self->shown || !gtk_widget_is_sensitive (widget))
    return;
  show (self, value);
  pp_hold_move (&self->hold, FALSE);
}

static gboolean
pp_dial_key (GtkWidget *widget, guint key, GdkModifierType modifiers)
{
  PpDial *self = PP_DIAL (widget);
  double known = isnan (self->shown) ? self->measured : self->shown;
  double from = isnan (known) ? (self->min + self->max) / 2 : known;

  if (modifiers & GDK_CONTROL_MASK)
    return FALSE;
  if (key == GDK_KEY_Right || key == GDK_KEY_Up)
    pp_dial_requested (widget, from + self->step);
  else if (key == GDK_KEY_Left || key == GDK_KEY_Down)
    pp_dial_requested (widget, from - self->step);
  else if (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down)
    pp_dial_requested (widget, from + self->step * (key == GDK_KEY_Page_Up ? 10 : -10));
  else if (key == GDK_KEY_Home || key == GDK_KEY_End)
    pp_dial_requested (widget, key == GDK_KEY_Home ? self->min : self->max);
  else
    return FALSE;
  return TRUE;
}

static PpDragHit
hit (GtkWidget *widget, const PpDragPoint *point)
{
  PpDial *self = PP_DIAL (widget);
  Face face = get_face (self);
  double angle = angle_of (self, &face, self->shown);
  double x = point->x - face.x;
  double y = face.y - point->y;

  if (!isnan (self->shown)
      && hypot (x - face.radius * sin (angle), y - face.radius * cos (angle)) < FINGER_RADIUS)
    return PP_HIT_HANDLE;
  if (hypot (x, y) < 2 * HUB_RADIUS || hypot (x, y) > face.radius + MARGIN
      || fabs (atan2 (x, y)) > face.span / 2 + 0.2)
    return PP_HIT_NOTHING;
  return PP_HIT_SURFACE;
}

static void
move (GtkWidget *widget, const PpDragPoint *point)
{
  PpDial *self = PP_DIAL (widget);
  Face face = get_face (self);
  double angle = atan2 (point->x - face.x, face.y - point->y);

  pp_hold_press (&self->hold);
  /* Passing under the hub, or through it, must not fling the servo from one end to the other. */
  if (!point->first && fabs (angle - angle_of (self, &face, self->shown)) > G_PI * 1.02)
    return;
  if (hypot (point->x - face.x, point->y - face.y) > HUB_RADIUS)
    pp_dial_requested (widget, self->min + (angle / face.span + 0.5) * (self->max - self->min));
}

static void
end (GtkWidget *widget)
{
  pp_hold_release (&PP_DIAL (widget)->hold);
}

static void
pp_dial_class_init (PpDialClass *klass)
{
  PpDrawnRangeClass *range_class = PP_DRAWN_RANGE_CLASS (klass);

  range_class->draw = pp_dial_draw;
  range_class->requested = pp_dial_requested;
  range_class->key = pp_dial_key;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "dial");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_SLIDER);
  moved_signal = g_signal_new ("moved", PP_TYPE_DIAL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                               G_TYPE_DOUBLE);
}

static void
pp_dial_init (PpDial *self)
{
  static const PpDragFuncs drag = { hit, move, end };

  self->step = 1;
  self->shown = self->commanded = self->measured = NAN;
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  pp_hold_init (&self->hold, GTK_WIDGET (self), emit_moved, show_commanded);
  pp_drag_attach (GTK_WIDGET (self), &drag);
}

void
pp_dial_set_range (PpDial *self, double min, double max, double step)
{
  self->min = min;
  self->max = max;
  self->step = step;
  pp_drawn_range_set_range (PP_DRAWN_RANGE (self), min, max, step);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
pp_dial_set_value (PpDial *self, double value)
{
  self->commanded = value;
  if (!self->hold.pressed && value == self->shown)
    pp_hold_cancel (&self->hold);
  if (!pp_hold_is_active (&self->hold))
    show (self, value);
}

void
pp_dial_set_measured (PpDial *self, double value)
{
  pp_drawing_update (GTK_WIDGET (self), &self->measured, value);
}
