/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/window/pp-outputs-banner.h"

#include <glib/gi18n.h>

#include "app/kit/pp-widgets.h"
#include "app/window/pp-banner.h"
#include "connection/pp-activity.h"

#define UPDATE_MS 100
#define MOST_NAMES 12

struct _PpOutputsBanner
{
  AdwBin parent_instance;
  PpBanner *banner;
  GtkWidget *buttons;
  GtkMenuButton *one_button;

  PpSlot *slot;
  guint timer; /* while Stop is latched */
};

G_DEFINE_FINAL_TYPE (PpOutputsBanner, pp_outputs_banner, ADW_TYPE_BIN)

static char *
join_labels (GPtrArray *outputs)
{
  g_autoptr (GString) labels = g_string_new (NULL);
  guint more = outputs->len - MIN (outputs->len, MOST_NAMES);

  for (guint i = 0; i < outputs->len - more; i++)
    g_string_append_printf (labels, "%s%s", i > 0 ? ", " : "", pp_activity_get_label (outputs->pdata[i]));
  if (more == 0)
    return g_strdup (labels->str);
  /* Translators: a list of outputs, then the number of those left out. */
  return g_strdup_printf (ngettext ("%s and %u more", "%s and %u more", more), labels->str, more);
}

static gboolean
can_switch_off (PpChannel *output)
{
  g_autoptr (PpCommand) command = pp_activity_new_switch_off (output);

  return command != NULL;
}

/* NULL unless a board is connected and stopped. */
static PpConnection *
get_stopped_connection (PpOutputsBanner *self)
{
  PpConnection *connection = pp_slot_get_connection (self->slot);

  return connection != NULL && !pp_slot_is_closing (self->slot) && pp_connection_is_stopped (connection)
                 && pp_connection_get_state (connection) == PP_CONNECTION_READY
             ? connection
             : NULL;
}

static GPtrArray *
list_holding (PpOutputsBanner *self)
{
  PpConnection *connection = get_stopped_connection (self);

  return connection != NULL ? pp_activity_list (pp_connection_get_board (connection)) : g_ptr_array_new ();
}

static gboolean
update (gpointer data)
{
  PpOutputsBanner *self = data;
  PpConnection *connection = pp_slot_get_connection (self->slot);
  g_autoptr (GPtrArray) holding = list_holding (self);
  g_autofree char *labels = join_labels (holding);
  g_autofree char *text = NULL;
  gboolean switchable = FALSE;

  if (holding->len > 0)
    /* Translators: a list of outputs that Stop has left on. */
    text = g_strdup_printf (_ ("Still holding: %s"), labels);
  else if (connection != NULL)
    text = pp_describe_unstopped (connection);
  for (guint i = 0; i < holding->len && !switchable; i++)
    switchable = can_switch_off (holding->pdata[i]);

  if (!switchable)
    gtk_menu_button_popdown (self->one_button);
  gtk_widget_set_visible (self->buttons, switchable);
  pp_banner_show (self->banner, text);
  return G_SOURCE_CONTINUE;
}

static void
on_state_changed (PpOutputsBanner *self)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  if (get_stopped_connection (self) != NULL)
    self->timer = g_timeout_add (UPDATE_MS, update, self);
  update (self);
}

/* Without a name, all of them. */
static void
on_switch_off (GtkWidget *widget, const char *action, GVariant *name)
{
  PpOutputsBanner *self = PP_OUTPUTS_BANNER (widget);
  g_autoptr (GPtrArray) holding = list_holding (self);

  for (guint i = 0; i < holding->len; i++)
    if (name == NULL
        || g_str_equal (g_variant_get_string (name, NULL), pp_channel_get_name (holding->pdata[i])))
      pp_connection_switch_off (pp_slot_get_connection (self->slot), holding->pdata[i]);
}

static void
fill_menu (GtkMenuButton *button, gpointer self)
{
  g_autoptr (GPtrArray) holding = list_holding (self);
  g_autoptr (GMenu) menu = g_menu_new ();

  for (guint i = 0; i < holding->len; i++)
    if (can_switch_off (holding->pdata[i]))
      {
        g_autoptr (GString) label = g_string_new (pp_activity_get_label (holding->pdata[i]));
        g_autofree char *action =
            g_strconcat ("outputs.switch-off::", pp_channel_get_name (holding->pdata[i]), NULL);

        /* A single underscore would mark a mnemonic. */
        g_string_replace (label, "_", "__", 0);
        g_menu_append (menu, label->str, action);
      }
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
pp_outputs_banner_dispose (GObject *object)
{
  PpOutputsBanner *self = PP_OUTPUTS_BANNER (object);

  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_object (&self->slot);
  G_OBJECT_CLASS (pp_outputs_banner_parent_class)->dispose (object);
}

static void
pp_outputs_banner_class_init (PpOutputsBannerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = pp_outputs_banner_dispose;
  gtk_widget_class_install_action (widget_class, "outputs.switch-off-all", NULL, on_switch_off);
  gtk_widget_class_install_action (widget_class, "outputs.switch-off", "s", on_switch_off);

  g_type_ensure (PP_TYPE_BANNER);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/window/pp-outputs-banner.ui");
  gtk_widget_class_bind_template_child (widget_class, PpOutputsBanner, banner);
  gtk_widget_class_bind_template_child (widget_class, PpOutputsBanner, buttons);
  gtk_widget_class_bind_template_child (widget_class, PpOutputsBanner, one_button);
}

static void
pp_outputs_banner_init (PpOutputsBanner *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_menu_button_set_create_popup_func (self->one_button, fill_menu, self, NULL);
  pp_set_accessible_label (GTK_WIDGET (self->one_button), "%s",
                           gtk_widget_get_tooltip_text (GTK_WIDGET (self->one_button)));
}

void
pp_outputs_banner_set_slot (PpOutputsBanner *self, PpSlot *slot)
{
  self->slot = g_object_ref (slot);
  g_signal_connect_object (slot, "state-changed", G_CALLBACK (on_state_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (slot, "connection-changed", G_CALLBACK (on_state_changed), self,
                           G_CONNECT_SWAPPED);
}

char *
pp_describe_unstopped (PpConnection *connection)
{
  GPtrArray *outputs = pp_connection_get_unstopped (connection);
  g_autofree char *labels = join_labels (outputs);

  /* Translators: a list of outputs. */
  return outputs->len > 0 ? g_strdup_printf (_ ("May still be running: %s"), labels) : NULL;
}
