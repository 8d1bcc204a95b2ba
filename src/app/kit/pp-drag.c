/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/kit/pp-drag.h"

#include <math.h>

#define SLOP_PIXELS 6 /* less than a scrolled window waits before it takes the finger */

typedef enum
{
  IDLE,
  UNDECIDED,
  HELD,
} State;

typedef struct
{
  GtkWidget *widget;
  const PpDragFuncs *funcs;
  PpDragPoint start;
  State state;
} Drag;

gboolean
pp_event_is_touch (GdkEvent *event)
{
  GdkDevice *device = gdk_event_get_device (event);

  return gdk_event_get_event_sequence (event) != NULL
         || (device != NULL && gdk_device_get_source (device) == GDK_SOURCE_TOUCHSCREEN);
}

static void
take_hold (Drag *drag)
{
  drag->state = HELD;
  gtk_widget_grab_focus (drag->widget);
  drag->funcs->move (drag->widget, &drag->start);
}

static void
on_begin (GtkGesture *gesture, double x, double y, Drag *drag)
{
  GdkEvent *event = gtk_event_controller_get_current_event (GTK_EVENT_CONTROLLER (gesture));
  gboolean touch = pp_event_is_touch (event);
  PpDragHit hit;

  drag->start = (PpDragPoint){ x, y, TRUE, touch, gdk_event_get_modifier_state (event) };
  hit = drag->funcs->hit (drag->widget, &drag->start);
  if (hit == PP_HIT_NOTHING)
    gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_DENIED);
  else if (hit == PP_HIT_SURFACE && touch)
    drag->state = UNDECIDED;
  else
    {
      pp_drag_claim (gesture);
      take_hold (drag);
    }
}

static void
on_update (GtkGesture *gesture, double dx, double dy, Drag *drag)
{
  PpDragPoint point = { drag->start.x + dx, drag->start.y + dy, FALSE, drag->start.touch,
                        drag->start.modifiers };

  if (drag->state == UNDECIDED && hypot (dx, dy) > SLOP_PIXELS)
    {
      drag->state = IDLE;
      if (fabs (dx) > 2 * fabs (dy))
        {
          pp_drag_claim (gesture);
          take_hold (drag);
        }
      else
        gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_DENIED);
    }
  if (drag->state == HELD)
    drag->funcs->move (drag->widget, &point);
}

static void
on_cancel (Drag *drag)
{
  gboolean held = drag->state == HELD;

  drag->state = IDLE;
  if (held && drag->funcs->end != NULL)
    drag->funcs->end (drag->widget);
}

static void
on_end (GtkGesture *gesture, double dx, double dy, Drag *drag)
{
  GdkEvent *event = gtk_event_controller_get_current_event (GTK_EVENT_CONTROLLER (gesture));

  /* With no event, it was the page that ended the gesture, by taking the finger. */
  if (drag->state == UNDECIDED && event != NULL
      && (gdk_event_get_event_type (event) == GDK_TOUCH_END
          || gdk_event_get_event_type (event) == GDK_BUTTON_RELEASE))
    take_hold (drag);
  on_cancel (drag);
}

static void
free_drag (gpointer drag, GClosure *closure)
{
  g_free (drag);
}

GtkEventController *
pp_drag_attach (GtkWidget *widget, const PpDragFuncs *funcs)
{
  GtkGesture *gesture = gtk_gesture_drag_new ();
  Drag *drag = g_new0 (Drag, 1);

  drag->widget = widget;
  drag->funcs = funcs;
  g_signal_connect_data (gesture, "drag-begin", G_CALLBACK (on_begin), drag, free_drag, 0);
  g_signal_connect (gesture, "drag-update", G_CALLBACK (on_update), drag);
  g_signal_connect (gesture, "drag-end", G_CALLBACK (on_end), drag);
  g_signal_connect_swapped (gesture, "cancel", G_CALLBACK (on_cancel), drag);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (gesture));
  return GTK_EVENT_CONTROLLER (gesture);
}

void
pp_drag_claim (GtkGesture *gesture)
{
  GdkEventSequence *finger = gtk_gesture_single_get_current_sequence (GTK_GESTURE_SINGLE (gesture));
  GtkWidget *widget = gtk_event_controller_get_widget (GTK_EVENT_CONTROLLER (gesture));

  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  while (finger != NULL && (widget = gtk_widget_get_parent (widget)) != NULL)
    {
      g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (widget);

      for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
        {
          g_autoptr (GObject) rival = g_list_model_get_item (controllers, i);

          if (GTK_IS_GESTURE (rival))
            gtk_gesture_set_sequence_state (GTK_GESTURE (rival), finger, GTK_EVENT_SEQUENCE_DENIED);
        }
    }
}
