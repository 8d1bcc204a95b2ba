/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-drag-handle.h"

#include "app/controls/pp-binding.h"
#include "app/kit/pp-drag.h"
#include "app/kit/pp-hold.h"
#include "app/kit/pp-widgets.h"

#define DRAG_THRESHOLD 3
#define DETENT_PIXELS 5
#define PAGE_STEP 10

/* A GtkRange, because no other widget has a value that AT-SPI can set. Its trough and gestures go unused. */
struct _PpDragHandle
{
  GtkRange parent_instance;
  GtkWidget *face;
  double pixels_per_count;
  double lower;
  double upper;
  double fallback;
  double detent;

  double drag_origin; /* of the pointer, along the parent */
  double drag_value;
  PpHold hold;
  gboolean dragged;
  gboolean showing; /* the move comes from the channel, not from the user */
};

G_DEFINE_FINAL_TYPE (PpDragHandle, pp_drag_handle, GTK_TYPE_RANGE)

static double
uncalibrate (PpChannel *channel, double value)
{
  const PpChannelCustom *custom = pp_channel_get_custom (channel);

  return (value - custom->offset) / custom->gain;
}

static void
show_value (GtkWidget *widget, PpChannel *channel, gpointer data)
{
  PpDragHandle *self = PP_DRAG_HANDLE (widget);
  const PpType *type = pp_channel_get_value_type (channel);
  double ends[] = { uncalibrate (channel, type->min), uncalibrate (channel, type->max) };
  double lower = fmax (ceil (MIN (ends[0], ends[1]) - 1e-6), self->lower);
  double upper = fmax (fmin (floor (MAX (ends[0], ends[1]) + 1e-6), self->upper), lower);
  double raw = isnan (pp_channel_get_raw (channel)) ? CLAMP (self->fallback, lower, upper)
                                                    : pp_channel_get_raw (channel);

  if (pp_hold_is_active (&self->hold))
    return;
  /* The board's value is shown even where the user could not have put it. */
  self->showing = TRUE;
  gtk_range_set_range (GTK_RANGE (self), fmin (lower, raw), fmax (upper, raw));
  gtk_range_set_value (GTK_RANGE (self), isnan (raw) ? lower : raw);
  self->showing = FALSE;
}

static void
send_value (GtkWidget *widget)
{
  pp_write_raw (pp_bound_connection (widget), pp_bound_channel (widget),
                pp_drag_handle_get_raw (PP_DRAG_HANDLE (widget)));
}

static void
pp_drag_handle_value_changed (GtkRange *range)
{
  PpDragHandle *self = PP_DRAG_HANDLE (range);
  GtkWidget *parent = gtk_widget_get_parent (GTK_WIDGET (self));

  if (parent != NULL)
    gtk_widget_queue_allocate (parent);
  if (!self->showing)
    pp_hold_move (&self->hold, pp_channel_has (pp_bound_channel (GTK_WIDGET (self)), PP_CHANNEL_FINAL));
}

/* The grip moves under the pointer, so only its parent's coordinates hold still. */
static double
locate_pointer (PpDragHandle *self, GtkGesture *gesture)
{
  GtkWidget *widget = GTK_WIDGET (self);
  double x = 0, y = 0;

  gtk_gesture_get_point (gesture, gtk_gesture_single_get_current_sequence (GTK_GESTURE_SINGLE (gesture)), &x,
                         &y);
  gtk_widget_translate_coordinates (widget, gtk_widget_get_parent (widget), x, y, &x, &y);
  return gtk_orientable_get_orientation (GTK_ORIENTABLE (self)) == GTK_ORIENTATION_HORIZONTAL ? x : -y;
}

static void
on_drag_begin (PpDragHandle *self, double x, double y, GtkGesture *gesture)
{
  pp_drag_claim (gesture);
  gtk_widget_grab_focus (GTK_WIDGET (self));
  pp_hold_press (&self->hold);
  self->dragged = FALSE;
  self->drag_origin = locate_pointer (self, gesture);
  self->drag_value = pp_drag_handle_get_raw (self);
}

static void
on_drag_update (PpDragHandle *self, double x, double y, GtkGesture *gesture)
{
  double distance = locate_pointer (self, gesture) - self->drag_origin;
  double raw = round (self->drag_value + distance / self->pixels_per_count);

  self->dragged |= fabs (distance) >= DRAG_THRESHOLD;
  if (self->hold.pressed && self->dragged)
    gtk_range_set_value (GTK_RANGE (self), fabs (raw - self->detent) * self->pixels_per_count <= DETENT_PIXELS
                                               ? self->detent
                                               : raw);
}

static gboolean
on_key (PpDragHandle *self, guint key, guint code, GdkModifierType modifiers)
{
  static const struct
  {
    guint key;
    guint keypad;
    int step;
  } steps[] = {
    { GDK_KEY_Right, GDK_KEY_KP_Right, 1 },
    { GDK_KEY_Up, GDK_KEY_KP_Up, 1 },
    { GDK_KEY_Left, GDK_KEY_KP_Left, -1 },
    { GDK_KEY_Down, GDK_KEY_KP_Down, -1 },
    { GDK_KEY_Page_Up, GDK_KEY_KP_Page_Up, PAGE_STEP },
    { GDK_KEY_Page_Down, GDK_KEY_KP_Page_Down, -PAGE_STEP },
  };

  if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return GDK_EVENT_PROPAGATE;
  if ((key == GDK_KEY_Home || key == GDK_KEY_KP_Home) && !isnan (self->detent))
    {
      pp_drag_handle_move (self, self->detent);
      return GDK_EVENT_STOP;
    }
  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    if (key == steps[i].key || key == steps[i].keypad)
      {
        gtk_range_set_value (GTK_RANGE (self),
                             pp_drag_handle_get_raw (self)
                                 + steps[i].step * (modifiers & GDK_SHIFT_MASK ? PAGE_STEP : 1));
        return GDK_EVENT_STOP;
      }
  return GDK_EVENT_PROPAGATE;
}

static void
pp_drag_handle_dispose (GObject *object)
{
  g_clear_pointer (&PP_DRAG_HANDLE (object)->face, gtk_widget_unparent);
  G_OBJECT_CLASS (pp_drag_handle_parent_class)->dispose (object);
}

static void
pp_drag_handle_class_init (PpDragHandleClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = pp_drag_handle_dispose;
  GTK_RANGE_CLASS (klass)->value_changed = pp_drag_handle_value_changed;
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_css_name (widget_class, "grip");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_SLIDER);
}

static void
pp_drag_handle_init (PpDragHandle *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  g_autoptr (GListModel) inherited = gtk_widget_observe_controllers (widget);
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();

  for (guint i = 0; i < g_list_model_get_n_items (inherited); i++)
    {
      g_autoptr (GObject) controller = g_list_model_get_item (inherited, i);

      gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (controller), GTK_PHASE_NONE);
    }
  gtk_widget_set_visible (gtk_widget_get_first_child (widget), FALSE);
  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_cursor_from_name (widget, "grab");
  pp_hold_init (&self->hold, widget, send_value, pp_bind_refresh);
  self->showing = TRUE; /* until it is bound */
  self->pixels_per_count = 1;
  self->lower = self->upper = self->fallback = self->detent = PP_UNKNOWN;

  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "cancel", G_CALLBACK (pp_hold_cancel), &self->hold);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (pp_hold_release), &self->hold);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (widget, keys);
}

PpDragHandle *
pp_drag_handle_new (PpConnection *connection, PpChannel *channel, GtkOrientation orientation, GtkWidget *face)
{
  PpDragHandle *self =
      g_object_new (PP_TYPE_DRAG_HANDLE, "adjustment", gtk_adjustment_new (0, 0, 1, 1, PAGE_STEP, 0),
                    "orientation", orientation, NULL);

  self->face = face;
  gtk_widget_set_parent (face, GTK_WIDGET (self));
  pp_set_accessible_label (GTK_WIDGET (self), "%s", pp_channel_get_label (channel));
  pp_bind (GTK_WIDGET (self), connection, channel, PP_BIND_WRITES, show_value, NULL);
  return self;
}

double
pp_drag_handle_get_raw (PpDragHandle *self)
{
  return round (gtk_range_get_value (GTK_RANGE (self)));
}

void
pp_drag_handle_move (PpDragHandle *self, double raw)
{
  self->showing = TRUE;
  gtk_range_set_value (GTK_RANGE (self), raw);
  self->showing = FALSE;
  pp_hold_move (&self->hold, FALSE);
}

void
pp_drag_handle_set_pixels_per_count (PpDragHandle *self, double pixels)
{
  self->pixels_per_count = MAX (pixels, 1e-3);
}

void
pp_drag_handle_set_bounds (PpDragHandle *self, double lower, double upper, double fallback)
{
  self->lower = lower;
  self->upper = upper;
  self->fallback = fallback;
  pp_bind_refresh (GTK_WIDGET (self));
}

void
pp_drag_handle_set_detent (PpDragHandle *self, double raw)
{
  self->detent = raw;
}

double
pp_calibrate (PpChannel *channel, double raw)
{
  const PpChannelCustom *custom = pp_channel_get_custom (channel);

  return raw * custom->gain + custom->offset;
}

void
pp_write_raw (PpConnection *connection, PpChannel *channel, double raw)
{
  if (pp_connection_can_write (connection, channel))
    pp_connection_set (connection, channel, pp_calibrate (channel, raw));
}
