/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-choice.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-format.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-widgets.h"

static const double usual_periods_ms[] = { 0, 5, 10, 20, 50, 100, 200, 500, 1000, 5000 };

struct _PpChoice
{
  PpControl parent_instance;
  GtkWidget *button;
  GtkLabel *label;
};

G_DEFINE_FINAL_TYPE (PpChoice, pp_choice, PP_TYPE_CONTROL)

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
on_pick (GSimpleAction *action, GVariant *value, gpointer self)
{
  pp_control_write (self, g_variant_get_double (value));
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
create_popup (GtkMenuButton *button, gpointer self)
{
  PpChannel *channel = pp_control_get_channel (self);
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
  g_signal_connect_object (pick, "activate", G_CALLBACK (on_pick), self, 0);
  g_action_map_add_action (G_ACTION_MAP (actions), G_ACTION (pick));
  gtk_widget_insert_action_group (GTK_WIDGET (button), "choice", G_ACTION_GROUP (actions));
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
pp_choice_describe (PpControl *control, PpChannel *channel)
{
  pp_set_accessible_label (PP_CHOICE (control)->button, "%s", pp_channel_get_label (channel));
}

static void
pp_choice_update (PpControl *control, PpChannel *channel)
{
  PpChoice *self = PP_CHOICE (control);
  g_autofree char *text = format_option (channel, pp_channel_get_value (channel));

  if (g_str_equal (text, gtk_label_get_text (self->label)))
    return;
  gtk_label_set_text (self->label, text);
  pp_set_description (self->button, text);
}

static void
pp_choice_class_init (PpChoiceClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PP_CONTROL_CLASS (klass)->flags = PP_BIND_WRITES | PP_BIND_TEXT;
  PP_CONTROL_CLASS (klass)->describe = pp_choice_describe;
  PP_CONTROL_CLASS (klass)->update = pp_choice_update;
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/controls/pp-choice.ui");
  gtk_widget_class_bind_template_child (widget_class, PpChoice, button);
  gtk_widget_class_bind_template_child (widget_class, PpChoice, label);
}

static void
pp_choice_init (PpChoice *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (self->button), create_popup, self, NULL);
}
