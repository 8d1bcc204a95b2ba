/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-controls.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-card.h"
#include "app/controls/pp-meter.h"
#include "app/controls/pp-readout.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"

#define MAX_SLIDER_STEPS 5000

static void
write_confirmed (GtkWidget *widget, gpointer value)
{
  pp_connection_set (pp_bound_connection (widget), pp_bound_channel (widget), *(double *) value);
}

void
pp_control_write (GtkWidget *widget, double value)
{
  PpChannel *channel = pp_bound_channel (widget);

  if (!pp_connection_can_write (pp_bound_connection (widget), channel))
    return;
  if (pp_channel_has (channel, PP_CHANNEL_CONFIRM))
    pp_confirm (widget, pp_channel_get_label (channel), pp_channel_get_spec (channel)->help, _ ("C_hange"),
                write_confirmed, g_memdup2 (&value, sizeof value), g_free);
  else
    write_confirmed (widget, &value);
}

static const char *
describe_level (PpChannel *channel)
{
  double value = pp_channel_get_value (channel);

  if (isnan (value))
    return PP_UNKNOWN_TEXT;
  if (g_str_has_prefix (pp_channel_get_name (channel), "pin."))
    return value != 0 ? _ ("High") : _ ("Low");
  return value != 0 ? _ ("On") : _ ("Off");
}

/* The switch never moves by itself: it shows what the board was told, so a refused write leaves it true. */
static gboolean
on_switch_set (GtkSwitch *toggle, gboolean on)
{
  gboolean shown = pp_channel_get_value (pp_bound_channel (GTK_WIDGET (toggle))) > 0;

  if (on != shown)
    {
      pp_control_write (GTK_WIDGET (toggle), on);
      pp_bind_refresh (GTK_WIDGET (toggle));
    }
  return on != shown;
}

static void
show_switch (GtkWidget *toggle, PpChannel *channel, gpointer data)
{
  gtk_switch_set_active (GTK_SWITCH (toggle), pp_channel_get_value (channel) > 0);
  gtk_switch_set_state (GTK_SWITCH (toggle), pp_channel_get_value (channel) > 0);
  pp_set_description (toggle, describe_level (channel));
}

GtkWidget *
pp_switch_new (PpConnection *connection, PpChannel *channel)
{
  GtkWidget *toggle =
      g_object_new (GTK_TYPE_SWITCH, "valign", GTK_ALIGN_CENTER, "halign", GTK_ALIGN_START, NULL);

  pp_set_accessible_label (toggle, "%s", pp_channel_get_label (channel));
  pp_bind (toggle, connection, channel, PP_BIND_WRITES, show_switch, NULL);
  g_signal_connect (toggle, "state-set", G_CALLBACK (on_switch_set), NULL);
  return toggle;
}

static void
show_lamp (GtkWidget *lamp, PpChannel *channel, gpointer words)
{
  pp_set_css_class (lamp, "lit", pp_channel_get_value (channel) > 0);
  pp_readout_set_text (words, describe_level (channel), NULL);
}

GtkWidget *
pp_lamp_new (PpConnection *connection, PpChannel *channel)
{
  GtkWidget *lamp = g_object_new (GTK_TYPE_BOX, "spacing", 8, "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *words = pp_readout_new_plain (pp_channel_get_label (channel));

  gtk_widget_add_css_class (lamp, "lamp");
  gtk_box_append (GTK_BOX (lamp),
                  g_object_new (ADW_TYPE_BIN, "css-name", "bulb", "valign", GTK_ALIGN_CENTER, NULL));
  gtk_box_append (GTK_BOX (lamp), words);
  pp_bind (lamp, connection, channel, 0, show_lamp, words);
  return lamp;
}

GtkWidget *
pp_control_new (PpConnection *connection, PpChannel *channel)
{
  const PpType *type = pp_channel_get_value_type (channel);

  if (!pp_channel_has (channel, PP_CHANNEL_OUTPUT))
    return type->kind == PP_KIND_BOOL ? pp_lamp_new (connection, channel)
                                      : pp_readout_new (connection, channel);
  if (type->kind == PP_KIND_BOOL)
    return pp_switch_new (connection, channel);
  if (type->kind == PP_KIND_CHOICE)
    return pp_choice_new (connection, channel);
  if (g_str_has_suffix (pp_channel_get_name (channel), ".period"))
    return pp_period_new (connection, channel);
  if (pp_type_is_numeric (type) && !type->hex && type->max > type->min
      && type->max - type->min <= MAX_SLIDER_STEPS
      && !pp_channel_has (channel, PP_CHANNEL_SETUP | PP_CHANNEL_SAVED))
    return pp_slider_new (connection, channel);
  return pp_field_new (connection, channel);
}

GtkWidget *
pp_tile_new (PpConnection *connection, PpChannel *channel)
{
  const PpType *type = pp_channel_get_value_type (channel);
  gboolean output = pp_channel_has (channel, PP_CHANNEL_OUTPUT);
  GtkWidget *card = pp_card_new_for_channel (channel);
  GtkWidget *value =
      type->kind == PP_KIND_BOOL ? pp_lamp_new (connection, channel) : pp_readout_new (connection, channel);

  gtk_widget_add_css_class (card, "tile");
  gtk_widget_add_css_class (value, "hero");
  gtk_box_append (GTK_BOX (card), value);
  if (output || pp_type_is_numeric (type))
    {
      GtkWidget *below = output ? pp_control_new (connection, channel) : pp_meter_new (connection, channel);

      gtk_widget_set_vexpand (below, TRUE);
      gtk_box_append (GTK_BOX (card), below);
    }
  gtk_widget_set_vexpand (card, FALSE);
  return card;
}

GtkWidget *
pp_customize_button_new (PpChannel *channel)
{
  /* Translators: %s is a channel, such as "Servo 0". */
  g_autofree char *name = g_strdup_printf (_ ("Customise %s"), pp_channel_get_label (channel));
  GtkWidget *button = pp_icon_button_new ("pp-customize-symbolic", name);

  gtk_widget_add_css_class (button, "customize");
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", pp_channel_get_name (channel));
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "win.customize");
  g_object_bind_property (button, "sensitive", button, "visible", G_BINDING_SYNC_CREATE);
  return button;
}
