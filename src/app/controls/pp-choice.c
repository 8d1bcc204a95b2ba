/* SPDX-License-Identifier: MIT */

#include "config.h"

/* Menus of values. Unlike GtkDropDown they can show that nothing is known, and their pop-up is made only when
 * it is opened, which matters on a board with 70 pins. */

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-controls.h"
#include "app/controls/pp-format.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-widgets.h"

static const double usual_periods_ms[] = { 0, 5, 10, 20, 50, 100, 200, 500, 1000, 5000 };

static char *
format_option (PpChannel *channel, double value)
{
  const PpType *type = pp_channel_get_value_type (channel);
  g_autofree char *text = pp_format_value (type, value, NULL);

  if (type->kind == PP_KIND_CHOICE || isnan (value))
    return g_steal_pointer (&text);
  return value == 0 ? g_strdup (_ ("Off")) : pp_format_with_unit (text, type->unit);
}

static void
on_pick (GSimpleAction *action, GVariant *value, gpointer button)
{
  pp_control_write (button, g_variant_get_double (value));
}

static void
add_option (GMenu *menu, PpChannel *channel, double value)
{
  g_autofree char *text = format_option (channel, value);
  g_autoptr (GString) label = g_string_new (text);
  g_autoptr (GMenuItem) item = NULL;

  g_string_replace (label, "_", "__", 0);
  item = g_menu_item_new (label->str, NULL);
  g_menu_item_set_action_and_target (item, "choice.pick", "d", value);
  g_menu_append_item (menu, item);
}

static void
create_popup (GtkMenuButton *button, gpointer data)
{
  PpChannel *channel = pp_bound_channel (GTK_WIDGET (button));
  const PpType *type = pp_channel_get_value_type (channel);
  g_autoptr (GMenu) menu = g_menu_new ();
  g_autoptr (GSimpleActionGroup) actions = g_simple_action_group_new ();
  g_autoptr (GSimpleAction) pick = g_simple_action_new_stateful (
      "pick", G_VARIANT_TYPE_DOUBLE, g_variant_new_double (pp_channel_get_value (channel)));

  if (type->kind == PP_KIND_CHOICE)
    for (guint i = 0; type->choices != NULL && type->choices[i] != NULL; i++)
      add_option (menu, channel, i);
  else
    for (gsize i = 0; i < G_N_ELEMENTS (usual_periods_ms); i++)
      {
        g_auto (PpValue) raw = { 0 };

        if (pp_channel_accept (channel, usual_periods_ms[i], &raw, NULL))
          add_option (menu, channel, usual_periods_ms[i]);
      }
  g_signal_connect_object (pick, "activate", G_CALLBACK (on_pick), button, 0);
  g_action_map_add_action (G_ACTION_MAP (actions), G_ACTION (pick));
  gtk_widget_insert_action_group (GTK_WIDGET (button), "choice", G_ACTION_GROUP (actions));
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
show_value (GtkWidget *button, PpChannel *channel, gpointer label)
{
  g_autofree char *text = format_option (channel, pp_channel_get_value (channel));

  if (g_str_equal (text, gtk_label_get_text (label)))
    return;
  gtk_label_set_text (label, text);
  pp_set_description (button, text);
}

GtkWidget *
pp_choice_new (PpConnection *connection, PpChannel *channel)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0F, "hexpand", TRUE, "ellipsize",
                                   PANGO_ELLIPSIZE_END, "width-chars", 6, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_MENU_BUTTON, "child", label, "always-show-arrow", TRUE,
                                    "hexpand", FALSE, "valign", GTK_ALIGN_CENTER, NULL);

  gtk_widget_add_css_class (button, "choice");
  pp_set_accessible_label (button, "%s", pp_channel_get_label (channel));
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (button), create_popup, NULL, NULL);
  pp_bind (button, connection, channel, PP_BIND_WRITES | PP_BIND_TEXT, show_value, label);
  return button;
}

GtkWidget *
pp_period_new (PpConnection *connection, PpChannel *channel)
{
  GtkWidget *button = pp_choice_new (connection, channel);

  gtk_widget_add_css_class (button, "period");
  return button;
}
