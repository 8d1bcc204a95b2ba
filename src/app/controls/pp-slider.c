/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-binding.h"
#include "app/controls/pp-controls.h"
#include "app/kit/pp-widgets.h"

/* After the last move, how long the board has to catch up before the knob goes back to showing its value. It
 * is also the pause that makes a value from the keyboard final. */
#define SETTLE_MS 500

typedef struct
{
  GtkWidget *scale;
  guint settle_id;
  gboolean showing; /* the move comes from the channel, not from the user */
  gboolean held;
  gboolean touched; /* it stays set when the page takes the finger */
  gboolean unsent;
} Slider;

static void
slider_free (gpointer data)
{
  Slider *slider = data;

  g_clear_handle_id (&slider->settle_id, g_source_remove);
  g_free (slider);
}

static void
show_value (GtkWidget *scale, PpChannel *channel, gpointer data)
{
  const PpType *type = pp_channel_get_value_type (channel);
  double value = pp_channel_get_value (channel);
  Slider *slider = data;

  if (!gtk_widget_get_sensitive (scale))
    {
      g_clear_handle_id (&slider->settle_id, g_source_remove);
      slider->held = slider->unsent = FALSE;
    }
  if (slider->held || slider->settle_id != 0)
    return;
  slider->showing = TRUE;
  if (type->min < type->max)
    gtk_range_set_range (GTK_RANGE (scale), type->min, type->max);
  gtk_range_set_value (GTK_RANGE (scale), isnan (value) ? 0 : value);
  slider->showing = FALSE;
}

static void
send_value (Slider *slider)
{
  const PpType *type = pp_channel_get_value_type (pp_bound_channel (slider->scale));
  double scale = type->kind == PP_KIND_INTEGER ? 1 : pow (10, type->digits);
  double value = round (gtk_range_get_value (GTK_RANGE (slider->scale)) * scale) / scale;

  slider->unsent = FALSE;
  pp_control_write (slider->scale, CLAMP (value, type->min, type->max));
}

static gboolean
on_settled (gpointer data)
{
  Slider *slider = data;

  if (slider->unsent && !slider->held)
    {
      send_value (slider);
      return G_SOURCE_CONTINUE;
    }
  slider->settle_id = 0;
  pp_bind_refresh (slider->scale);
  return G_SOURCE_REMOVE;
}

static void
settle (Slider *slider)
{
  g_clear_handle_id (&slider->settle_id, g_source_remove);
  slider->settle_id = g_timeout_add (SETTLE_MS, on_settled, slider);
}

static void
on_value_changed (Slider *slider)
{
  if (slider->showing)
    return;
  settle (slider);
  slider->unsent = TRUE;
  slider->held |= slider->touched && gtk_widget_has_css_class (slider->scale, "dragging");
  if (!pp_channel_has (pp_bound_channel (slider->scale), PP_CHANNEL_FINAL | PP_CHANNEL_CONFIRM))
    send_value (slider);
}

/* GtkRange claims the pointer, so no gesture of ours would see the release. */
static gboolean
on_event (Slider *slider, GdkEvent *event)
{
  GdkEventType type = gdk_event_get_event_type (event);

  if (type == GDK_BUTTON_PRESS)
    slider->held = TRUE;
  else if (type == GDK_TOUCH_BEGIN)
    slider->touched = TRUE;
  else if (type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END || type == GDK_TOUCH_CANCEL)
    {
      slider->held = slider->touched = FALSE;
      slider->unsent = slider->unsent && type != GDK_TOUCH_CANCEL;
      if (slider->unsent)
        send_value (slider);
      settle (slider);
    }
  return GDK_EVENT_PROPAGATE;
}

/* A slider that is gone, or out of sight, hears of no Stop; so it must have nothing left to send. */
static void
on_unmap (Slider *slider)
{
  g_clear_handle_id (&slider->settle_id, g_source_remove);
  if (slider->unsent && !slider->held)
    send_value (slider);
  slider->held = slider->unsent = FALSE;
}

GtkWidget *
pp_slider_new (PpConnection *connection, PpChannel *channel)
{
  const PpType *type = pp_channel_get_value_type (channel);
  double range = type->max - type->min;
  double step = MAX (pow (10, floor (log10 (MAX (range, 1e-6) / 100))),
                     type->kind == PP_KIND_INTEGER ? 1 : pow (10, -type->digits));
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "spacing", 3, "hexpand", TRUE, NULL);
  GtkEventController *events = gtk_event_controller_legacy_new ();
  Slider *slider = g_new0 (Slider, 1);

  slider->scale = gtk_scale_new (GTK_ORIENTATION_HORIZONTAL,
                                 gtk_adjustment_new (type->min, type->min, type->max, step, step * 10, 0));
  g_object_set_data_full (G_OBJECT (slider->scale), "pp-slider", slider, slider_free);
  g_object_set (slider->scale, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, "has-origin", type->min >= 0,
                NULL);
  if (type->min < 0 && type->max > 0)
    gtk_scale_add_mark (GTK_SCALE (slider->scale), 0, GTK_POS_BOTTOM, NULL);
  pp_set_accessible_label (slider->scale, "%s", pp_channel_get_label (channel));
  pp_ignore_scroll (slider->scale);
  gtk_event_controller_set_propagation_phase (events, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (events, "event", G_CALLBACK (on_event), slider);
  gtk_widget_add_controller (slider->scale, events);
  pp_bind (slider->scale, connection, channel, PP_BIND_WRITES, show_value, slider);
  g_signal_connect_swapped (slider->scale, "value-changed", G_CALLBACK (on_value_changed), slider);
  g_signal_connect_swapped (slider->scale, "unmap", G_CALLBACK (on_unmap), slider);
  gtk_box_append (GTK_BOX (box), slider->scale);
  gtk_box_append (GTK_BOX (box), pp_field_new (connection, channel));
  return box;
}
