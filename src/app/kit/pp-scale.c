/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/kit/pp-scale.h"

#include <math.h>

#include "app/kit/pp-drag.h"
#include "app/kit/pp-hold.h"
#include "app/kit/pp-widgets.h"

#define KNOB_PIXELS 18
#define NOTCH_PIXELS 6

struct _PpScale
{
  GtkScale parent_instance;
  PpHold hold;
  double finger_offset;
  gboolean final_only;
  gboolean following; /* the move comes from the board, not from the user */
};

static guint moved_signal;
static guint settled_signal;

G_DEFINE_FINAL_TYPE (PpScale, pp_scale, GTK_TYPE_SCALE)

static void
emit_moved (GtkWidget *widget)
{
  g_signal_emit (widget, moved_signal, 0);
}

static void
emit_settled (GtkWidget *widget)
{
  g_signal_emit (widget, settled_signal, 0);
}

static void
on_value_changed (PpScale *self)
{
  if (!self->following)
    pp_hold_move (&self->hold, self->final_only);
}

static PpDragHit
hit_scale (GtkWidget *scale, const PpDragPoint *point)
{
  return point->touch ? PP_HIT_SURFACE : PP_HIT_NOTHING;
}

/* A finger that lands on the knob carries it from there; elsewhere the knob comes to the finger. */
static void
move_scale (GtkWidget *scale, const PpDragPoint *point)
{
  PpScale *self = PP_SCALE (scale);
  GtkAdjustment *adjustment = gtk_range_get_adjustment (GTK_RANGE (scale));
  double lower = gtk_adjustment_get_lower (adjustment);
  double upper = gtk_adjustment_get_upper (adjustment);
  double per_pixel, part, value;
  GdkRectangle trough;
  gboolean handled;

  gtk_range_get_range_rect (GTK_RANGE (scale), &trough);
  per_pixel = (upper - lower) / MAX (trough.width, 1);
  part = (point->x - trough.x) / MAX (trough.width, 1);
  value = lower + (gtk_widget_get_direction (scale) == GTK_TEXT_DIR_RTL ? 1 - part : part) * (upper - lower);
  gtk_widget_add_css_class (scale, "dragging");
  pp_hold_press (&self->hold);
  if (point->first)
    {
      self->finger_offset = gtk_adjustment_get_value (adjustment) - value;
      if (fabs (self->finger_offset) <= KNOB_PIXELS * per_pixel)
        return;
      self->finger_offset = 0;
    }
  value += self->finger_offset;
  if (lower < 0 && fabs (value) <= NOTCH_PIXELS * per_pixel)
    value = 0;
  g_signal_emit_by_name (scale, "change-value", GTK_SCROLL_JUMP, CLAMP (value, lower, upper), &handled);
}

static void
end_scale (GtkWidget *scale)
{
  gtk_widget_remove_css_class (scale, "dragging");
  pp_hold_release (&PP_SCALE (scale)->hold);
}

/* GtkRange claims the pointer, so no gesture would see the release. It also jumps to a finger that only means
 * to scroll, so touches stop here. */
static gboolean
on_event (PpScale *self, GdkEvent *event)
{
  if (pp_event_is_touch (event))
    return GDK_EVENT_STOP;
  if (gdk_event_get_event_type (event) == GDK_BUTTON_PRESS)
    pp_hold_press (&self->hold);
  else if (gdk_event_get_event_type (event) == GDK_BUTTON_RELEASE)
    pp_hold_release (&self->hold);
  return GDK_EVENT_PROPAGATE;
}

static gboolean
on_early_event (PpScale *self, GdkEvent *event)
{
  if (gdk_event_get_event_type (event) == GDK_TOUCH_CANCEL)
    pp_scale_cancel (self);
  return GDK_EVENT_PROPAGATE;
}

static void
add_event_handler (PpScale *self, GCallback handler)
{
  GtkEventController *events = gtk_event_controller_legacy_new ();

  gtk_event_controller_set_propagation_phase (events, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (events, "event", handler, self);
  gtk_widget_add_controller (GTK_WIDGET (self), events);
}

static void
pp_scale_class_init (PpScaleClass *klass)
{
  moved_signal =
      g_signal_new ("moved", PP_TYPE_SCALE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  settled_signal =
      g_signal_new ("settled", PP_TYPE_SCALE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
pp_scale_init (PpScale *self)
{
  static const PpDragFuncs funcs = { hit_scale, move_scale, end_scale };
  GtkWidget *widget = GTK_WIDGET (self);

  pp_hold_init (&self->hold, widget, emit_moved, emit_settled);
  pp_ignore_scroll (widget);
  g_signal_connect (self, "value-changed", G_CALLBACK (on_value_changed), NULL);

  /* The controller added last runs first. */
  add_event_handler (self, G_CALLBACK (on_event));
  gtk_event_controller_set_propagation_phase (pp_drag_attach (widget, &funcs), GTK_PHASE_CAPTURE);
  add_event_handler (self, G_CALLBACK (on_early_event));
}

gboolean
pp_scale_follow (PpScale *self, double min, double max, double value)
{
  if (pp_hold_is_active (&self->hold))
    return FALSE;
  self->following = TRUE;
  if (min < max)
    gtk_range_set_range (GTK_RANGE (self), min, max);
  gtk_range_set_value (GTK_RANGE (self), isfinite (value) ? value : 0);
  self->following = FALSE;
  return TRUE;
}

void
pp_scale_set_final_only (PpScale *self, gboolean final_only)
{
  self->final_only = final_only;
}

void
pp_scale_cancel (PpScale *self)
{
  pp_hold_cancel (&self->hold);
}
