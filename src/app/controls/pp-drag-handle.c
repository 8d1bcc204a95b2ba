/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-drag-handle.h"

#include "app/controls/pp-binding.h"
#include "app/controls/pp-format.h"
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
  PpBinding *binding;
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

enum
{
  PROP_FACE = 1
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
  PpChannel *channel = pp_bound_channel (widget);

  if (channel != NULL && pp_connection_can_write (pp_bound_connection (widget), channel))
    pp_connection_set (pp_bound_connection (widget), channel,
                       pp_calibrate (channel, pp_drag_handle_get_raw (PP_DRAG_HANDLE (widget))));
}

static void
pp_drag_handle_value_changed (GtkRange *range)
{
  PpDragHandle *self = PP_DRAG_HANDLE (range);
  GtkWidget *parent = gtk_widget_get_parent (GTK_WIDGET (self));

  if (parent != NULL)
    gtk_widget_queue_allocate (parent);
  if (!self->showing && pp_bound_channel (GTK_WIDGET (self)) != NULL)
    pp_hold_move (&self->hold, pp_channel_has (pp_bound_channel (GTK_WIDGET (self)), PP_CHANNEL_FINAL));
}

/* The handle moves under the pointer, so only its parent's coordinates hold still. */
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
on_active_changed (PpDragHandle *self, GParamSpec *pspec, GtkWindow *window)
{
  if (gtk_window_is_active (window) || !self->hold.pressed)
    return;
  pp_hold_cancel (&self->hold);
  pp_bind_refresh (GTK_WIDGET (self));
}

static void
pp_drag_handle_root (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (pp_drag_handle_parent_class)->root (widget);
  g_signal_connect_swapped (gtk_widget_get_root (widget), "notify::is-active", G_CALLBACK (on_active_changed),
                            widget);
}

static void
pp_drag_handle_unroot (GtkWidget *widget)
{
  g_signal_handlers_disconnect_by_func (gtk_widget_get_root (widget), on_active_changed, widget);
  GTK_WIDGET_CLASS (pp_drag_handle_parent_class)->unroot (widget);
}

static void
pp_drag_handle_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PpDragHandle *self = PP_DRAG_HANDLE (object);

  g_clear_pointer (&self->face, gtk_widget_unparent);
  self->face = g_value_get_object (value);
  gtk_widget_set_parent (self->face, GTK_WIDGET (self));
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
  G_OBJECT_CLASS (klass)->set_property = pp_drag_handle_set_property;
  widget_class->root = pp_drag_handle_root;
  widget_class->unroot = pp_drag_handle_unroot;
  GTK_RANGE_CLASS (klass)->value_changed = pp_drag_handle_value_changed;
  g_object_class_install_property (
      G_OBJECT_CLASS (klass), PROP_FACE,
      g_param_spec_object ("face", NULL, NULL, GTK_TYPE_WIDGET, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_css_name (widget_class, "grip");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_SLIDER);
}

static void
pp_drag_handle_init (PpDragHandle *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();

  pp_range_strip (GTK_RANGE (self));
  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_cursor_from_name (widget, "grab");
  pp_hold_init (&self->hold, widget, send_value, pp_bind_refresh);
  self->binding = pp_bind (widget, NULL, NULL, PP_BIND_WRITES, show_value, NULL);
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

void
pp_drag_handle_set_channel (PpDragHandle *self, PpConnection *connection, PpChannel *channel)
{
  GtkWidget *widget = GTK_WIDGET (self);

  if (channel != pp_bound_channel (widget))
    pp_hold_cancel (&self->hold);
  if (channel != NULL)
    pp_set_accessible_label (widget, "%s", pp_channel_get_label (channel));
  gtk_range_set_increments (GTK_RANGE (self), 1, PAGE_STEP);
  gtk_widget_set_visible (widget, channel != NULL);
  pp_binding_set_channel (self->binding, connection, channel);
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
