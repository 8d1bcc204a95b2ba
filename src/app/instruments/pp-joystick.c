/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/instruments/pp-joystick.h"

#include <adwaita.h>

#include "app/instruments/pp-drawing.h"
#include "app/kit/pp-drag.h"

#define KNOB_PART 0.3 /* of the pad's radius */
#define DEAD_ZONE 0.08
#define NUDGE_MS 400
#define SPRING_MS 140

enum
{
  FORWARD,
  RIGHT,
  BACK,
  LEFT,
  N_DIRECTIONS
};

static const struct
{
  const char *action;
  guint key;
  guint pad_key;
} directions[N_DIRECTIONS] = {
  [FORWARD] = { "stick.forward", GDK_KEY_Up, GDK_KEY_KP_Up },
  [RIGHT] = { "stick.right", GDK_KEY_Right, GDK_KEY_KP_Right },
  [BACK] = { "stick.back", GDK_KEY_Down, GDK_KEY_KP_Down },
  [LEFT] = { "stick.left", GDK_KEY_Left, GDK_KEY_KP_Left },
};

struct _PpJoystick
{
  GtkWidget parent_instance;
  GtkEventController *drag;
  AdwAnimation *spring; /* only the drawing takes time to return */
  double x;
  double y;
  double drawn_x;
  double drawn_y;
  double grip_x;
  double grip_y;
  guint key_codes[N_DIRECTIONS]; /* of the keys held: Num Lock or Shift may rename a key before its release */
  guint nudge_id;
};

static guint moved_signal;

G_DEFINE_FINAL_TYPE (PpJoystick, pp_joystick, GTK_TYPE_WIDGET)

static double
get_radius (GtkWidget *widget)
{
  return MAX (MIN (gtk_widget_get_width (widget), gtk_widget_get_height (widget)) / 2.0 - 4, 1);
}

static void
pp_joystick_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PpJoystick *self = PP_JOYSTICK (widget);
  g_auto (PpDrawing) drawing = { 0 };
  double radius = get_radius (widget);
  double travel = radius * (1 - KNOB_PART);
  double reach = self->x != 0 || self->y != 0 ? travel : travel * adw_animation_get_value (self->spring);

  pp_drawing_begin (&drawing, widget, snapshot);
  cairo_translate (drawing.cr, drawing.width / 2, drawing.height / 2);
  pp_drawing_circle (&drawing, 0, 0, radius);
  pp_drawing_fill (&drawing, &drawing.palette.track, 0.45);
  pp_drawing_circle (&drawing, 0, 0, radius);
  pp_drawing_circle (&drawing, 0, 0, radius * 0.6);
  pp_drawing_stroke (&drawing, &drawing.palette.track, 1);
  for (int i = 0; i < N_DIRECTIONS; i++)
    {
      cairo_move_to (drawing.cr, -radius * 0.08, -radius * 0.76);
      cairo_line_to (drawing.cr, 0, -radius * 0.84);
      cairo_line_to (drawing.cr, radius * 0.08, -radius * 0.76);
      cairo_rotate (drawing.cr, G_PI_2);
    }
  pp_drawing_stroke (&drawing, &drawing.palette.dim, 2);
  cairo_move_to (drawing.cr, 0, 0);
  cairo_line_to (drawing.cr, self->drawn_x * reach, -self->drawn_y * reach);
  pp_drawing_stroke (&drawing, &drawing.palette.track, radius * 0.2);
  pp_drawing_knob (&drawing, self->drawn_x * reach, -self->drawn_y * reach, radius * KNOB_PART,
                   &drawing.palette.accent);
}

static void
push (PpJoystick *self, double x, double y)
{
  double length = hypot (x, y);

  x = length < DEAD_ZONE ? 0 : x / MAX (length, 1);
  y = length < DEAD_ZONE ? 0 : y / MAX (length, 1);
  if (x == self->x && y == self->y)
    return;
  self->x = x;
  self->y = y;
  if (length < DEAD_ZONE)
    adw_animation_play (self->spring);
  else
    {
      self->drawn_x = x;
      self->drawn_y = y;
    }
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit (self, moved_signal, 0, x, y);
}

static void
follow_keys (PpJoystick *self)
{
  const guint *held = self->key_codes;

  push (self, (held[RIGHT] != 0) - (held[LEFT] != 0), (held[FORWARD] != 0) - (held[BACK] != 0));
}

static gboolean
on_key_pressed (PpJoystick *self, guint key, guint code, GdkModifierType modifiers)
{
  for (int i = 0; i < N_DIRECTIONS && !(modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)); i++)
    if (key == directions[i].key || key == directions[i].pad_key)
      {
        self->key_codes[i] = code;
        follow_keys (self);
        return TRUE;
      }
  return FALSE;
}

static void
on_key_released (PpJoystick *self, guint key, guint code)
{
  for (int i = 0; i < N_DIRECTIONS; i++)
    if (code == self->key_codes[i])
      {
        self->key_codes[i] = 0;
        follow_keys (self);
      }
}

static void
on_nudged (gpointer data)
{
  PP_JOYSTICK (data)->nudge_id = 0;
  follow_keys (data);
}

static void
nudge (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PpJoystick *self = PP_JOYSTICK (widget);
  int way = 0;

  if (!gtk_widget_is_sensitive (widget) || !gtk_widget_get_mapped (widget))
    return;
  while (way < N_DIRECTIONS - 1 && !g_str_equal (action, directions[way].action))
    way++;
  g_clear_handle_id (&self->nudge_id, g_source_remove);
  self->nudge_id = g_timeout_add_once (NUDGE_MS, on_nudged, self);
  push (self, (way == RIGHT) - (way == LEFT), (way == FORWARD) - (way == BACK));
}

static PpDragHit
hit (GtkWidget *widget, const PpDragPoint *point)
{
  double distance =
      hypot (point->x - gtk_widget_get_width (widget) / 2.0, point->y - gtk_widget_get_height (widget) / 2.0);

  if (distance <= get_radius (widget) * KNOB_PART * 1.2)
    return PP_HIT_HANDLE;
  return distance <= get_radius (widget) && !point->touch ? PP_HIT_SURFACE : PP_HIT_NOTHING;
}

/* Taking hold of the knob, even by its edge, moves nothing. */
static void
move (GtkWidget *widget, const PpDragPoint *point)
{
  PpJoystick *self = PP_JOYSTICK (widget);
  double travel = get_radius (widget) * (1 - KNOB_PART);

  if (point->first)
    {
      gboolean on_knob = hit (widget, point) == PP_HIT_HANDLE;

      self->grip_x = on_knob ? point->x : gtk_widget_get_width (widget) / 2.0;
      self->grip_y = on_knob ? point->y : gtk_widget_get_height (widget) / 2.0;
    }
  push (self, (point->x - self->grip_x) / travel, (self->grip_y - point->y) / travel);
}

static void
end (GtkWidget *widget)
{
  follow_keys (PP_JOYSTICK (widget));
}

static void
on_spring (double value, gpointer widget)
{
  gtk_widget_queue_draw (widget);
}

static void
pp_joystick_state_flags_changed (GtkWidget *widget, GtkStateFlags before)
{
  GTK_WIDGET_CLASS (pp_joystick_parent_class)->state_flags_changed (widget, before);
  if (!gtk_widget_is_sensitive (widget))
    pp_joystick_release (PP_JOYSTICK (widget));
}

static void
pp_joystick_finalize (GObject *object)
{
  g_clear_handle_id (&PP_JOYSTICK (object)->nudge_id, g_source_remove);
  g_object_unref (PP_JOYSTICK (object)->spring);
  G_OBJECT_CLASS (pp_joystick_parent_class)->finalize (object);
}

static void
pp_joystick_class_init (PpJoystickClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = pp_joystick_finalize;
  widget_class->snapshot = pp_joystick_snapshot;
  widget_class->state_flags_changed = pp_joystick_state_flags_changed;
  gtk_widget_class_set_css_name (widget_class, "joystick");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  for (int i = 0; i < N_DIRECTIONS; i++)
    gtk_widget_class_install_action (widget_class, directions[i].action, NULL, nudge);
  moved_signal = g_signal_new ("moved", PP_TYPE_JOYSTICK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                               2, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
}

static void
pp_joystick_init (PpJoystick *self)
{
  static const PpDragFuncs drag = { hit, move, end };
  GtkWidget *widget = GTK_WIDGET (self);
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();

  self->drag = pp_drag_attach (widget, &drag);
  self->spring = adw_timed_animation_new (widget, 1, 0, SPRING_MS,
                                          adw_callback_animation_target_new (on_spring, self, NULL));
  gtk_widget_set_focusable (widget, TRUE);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  g_signal_connect_swapped (keys, "key-released", G_CALLBACK (on_key_released), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (pp_joystick_release), self);
  g_signal_connect (self, "unmap", G_CALLBACK (pp_joystick_release), NULL);
  gtk_widget_add_controller (widget, keys);
  gtk_widget_add_controller (widget, focus);
}

void
pp_joystick_release (PpJoystick *self)
{
  memset (self->key_codes, 0, sizeof self->key_codes);
  g_clear_handle_id (&self->nudge_id, g_source_remove);
  gtk_event_controller_reset (self->drag);
  push (self, 0, 0);
}
