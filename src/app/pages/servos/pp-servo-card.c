/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/servos/pp-servo-card.h"

#include <glib/gi18n.h>

#include "app/controls/pp-action-form.h"
#include "app/controls/pp-binding.h"
#include "app/controls/pp-card.h"
#include "app/controls/pp-control.h"
#include "app/controls/pp-field.h"
#include "app/instruments/pp-dial.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/pp-robot-parts.h"

/* A round number that crosses the range in 100 to 1000 steps: one degree, unless the servo is calibrated. */
static double
get_step (const PpType *type)
{
  double step = pow (10, floor (log10 (MAX (type->max - type->min, 1e-6) / 100)));

  return g_strcmp0 (type->unit, "°") == 0 ? 1 : MAX (step, pow (10, -type->digits));
}

static void
show_told (GtkWidget *dial, PpChannel *channel, gpointer data)
{
  pp_dial_set_value (PP_DIAL (dial), pp_channel_get_value (channel));
}

/* The dial's scale is the servo's own, with its calibration. */
static void
show_measured (GtkWidget *dial, PpChannel *position, gpointer data)
{
  const PpChannelCustom *custom = pp_channel_get_custom (pp_bound_channel (dial));

  pp_dial_set_measured (PP_DIAL (dial), pp_channel_get_raw (position) * custom->gain + custom->offset);
}

static void
on_centre (GtkWidget *button)
{
  const PpType *type = pp_channel_get_value_type (pp_bound_channel (button));
  double middle = round ((type->min + type->max) / 2 / get_step (type)) * get_step (type);

  pp_control_write (button, CLAMP (middle, type->min, type->max));
}

static GtkWidget *
dial_new (PpConnection *connection, PpChannel *servo)
{
  const PpType *type = pp_channel_get_value_type (servo);
  PpChannel *position =
      pp_board_find (pp_connection_get_board (connection), "%s.position", pp_channel_get_name (servo));
  GtkWidget *dial = pp_dial_new (type->min, type->max, get_step (type));

  pp_set_accessible_label (dial, "%s", pp_channel_get_label (servo));
  pp_bind (dial, connection, servo, PP_BIND_WRITES, show_told, NULL);
  if (position != NULL)
    pp_bind (dial, connection, position, 0, show_measured, NULL);
  g_signal_connect (dial, "moved", G_CALLBACK (pp_control_write), NULL);
  return dial;
}

static GtkWidget *
buttons_new (PpConnection *connection, PpSweep *sweep)
{
  PpChannel *servo = pp_sweep_get_channel (sweep);
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "spacing", 8, "homogeneous", TRUE, NULL);
  /* Translators: a verb: move a servo to the middle of its range. */
  GtkWidget *centre = pp_subject_button_new (GTK_TYPE_BUTTON, pp_channel_get_label (servo), _ ("Centre"));
  /* Translators: a verb: swing a servo to and fro. */
  GtkWidget *toggle =
      pp_subject_button_new (GTK_TYPE_TOGGLE_BUTTON, pp_channel_get_label (servo), _ ("Sweep"));

  pp_bind (centre, connection, servo, PP_BIND_WRITES | PP_BIND_TEXT, NULL, NULL);
  pp_bind (toggle, connection, servo, PP_BIND_WRITES | PP_BIND_TEXT, NULL, NULL);
  g_signal_connect (centre, "clicked", G_CALLBACK (on_centre), NULL);
  g_object_bind_property (sweep, "running", toggle, "active",
                          G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
  gtk_widget_add_css_class (toggle, "sweep");
  gtk_box_append (GTK_BOX (row), centre);
  gtk_box_append (GTK_BOX (row), toggle);
  return row;
}

/* Readings and switches stay in view; the rest is folded away. */
static void
add_parts (GtkWidget *card, PpConnection *connection, PpChannel *servo)
{
  GPtrArray *channels = pp_board_get_channels (pp_connection_get_board (connection));
  GPtrArray *actions = pp_board_get_actions (pp_connection_get_board (connection));
  const char *label = pp_channel_get_label (servo);
  g_autoptr (GtkWidget) settings = g_object_ref_sink (pp_card_new (NULL));
  GtkWidget *untouched = gtk_widget_get_last_child (settings);
  GtkWidget *expander;

  for (guint i = 0; i < channels->len; i++)
    {
      PpChannel *part = channels->pdata[i];
      gboolean folded =
          pp_channel_has (part, PP_CHANNEL_OUTPUT) && pp_channel_get_value_type (part)->kind != PP_KIND_BOOL;

      if (pp_name_is_under (pp_channel_get_name (part), pp_channel_get_name (servo)))
        pp_card_add_channel (folded ? settings : card, connection, part, label);
    }
  for (guint i = 0; i < actions->len; i++)
    if (pp_name_is_under (pp_action_get_name (actions->pdata[i]), pp_channel_get_name (servo)))
      gtk_box_append (GTK_BOX (settings), pp_action_form_new (connection, actions->pdata[i], NULL));
  if (gtk_widget_get_last_child (settings) == untouched)
    return;

  gtk_widget_set_css_classes (settings, (const char *[]){ "servo-settings", NULL });
  expander =
      g_object_new (GTK_TYPE_EXPANDER, "label", _ ("Settings"), "child", settings, "vexpand", FALSE, NULL);
  pp_set_accessible_label (expander, _ ("%s: %s"), label, _ ("Settings"));
  gtk_box_append (GTK_BOX (card), expander);
}

GtkWidget *
pp_servo_card_new (PpConnection *connection, PpSweep *sweep)
{
  PpChannel *servo = pp_sweep_get_channel (sweep);
  GtkWidget *card = pp_card_new_for_channel (servo);
  GtkWidget *field = pp_field_new (connection, servo);

  gtk_widget_add_css_class (field, "angle");
  gtk_widget_set_halign (field, GTK_ALIGN_CENTER);
  g_object_set (field, "centered", TRUE, NULL);
  gtk_box_append (GTK_BOX (card), dial_new (connection, servo));
  gtk_box_append (GTK_BOX (card), field);
  gtk_box_append (GTK_BOX (card), buttons_new (connection, sweep));
  add_parts (card, connection, servo);
  return card;
}
