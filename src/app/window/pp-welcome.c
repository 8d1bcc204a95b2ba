/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/window/pp-welcome.h"

#include <glib/gi18n.h>

#include "app/controls/pp-card.h"
#include "app/kit/pp-card-grid.h"
#include "app/kit/pp-widgets.h"
#include "link/pp-ports.h"
#include "protocols/pp-registry.h"

struct _PpWelcome
{
  AdwBin parent_instance;
  GtkListBox *ports;
  GtkWidget *no_ports;
  GtkEditable *address;
  GtkDropDown *protocol;
  GtkDropDown *baud;
  GtkListBox *sims;

  PpPortMonitor *monitor;
};

static const guint usual_bauds[] = { 9600,   19200,  38400,  57600,  115200,
                                     230400, 250000, 460800, 921600, 1000000 };

static guint chosen_signal;

G_DEFINE_FINAL_TYPE (PpWelcome, pp_welcome, ADW_TYPE_BIN)

static void
choose (PpWelcome *self, const char *target)
{
  gboolean simulated = g_str_has_prefix (target, "sim:");
  guint protocol = simulated ? 0 : gtk_drop_down_get_selected (self->protocol);
  const char *baud = gtk_string_object_get_string (gtk_drop_down_get_selected_item (self->baud));

  g_signal_emit (self, chosen_signal, 0, target,
                 protocol > 0 ? pp_registry_get_protocols ()[protocol - 1]->name : NULL,
                 simulated ? 0 : (guint) g_ascii_strtoull (baud, NULL, 10));
}

static void
on_choose (GtkWidget *widget, const char *name, GVariant *target)
{
  choose (PP_WELCOME (widget), g_variant_get_string (target, NULL));
}

static void
on_connect (PpWelcome *self)
{
  g_autofree char *target = g_strstrip (g_strdup (gtk_editable_get_text (self->address)));

  if (*target != '\0')
    choose (self, target);
  else
    gtk_widget_grab_focus (GTK_WIDGET (self->address));
}

/* @menu_button may be NULL. */
static GtkWidget *
row_new (const char *icon, const char *title, const char *subtitle, const char *target,
         GtkWidget *menu_button)
{
  /* Translators: %s is a port or a simulated board, such as "/dev/ttyACM0". */
  g_autofree char *name = g_strdup_printf (_ ("Connect to %s"), target);
  GtkWidget *button = pp_icon_button_new ("go-next-symbolic", name);
  AdwActionRow *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);

  g_object_set (row, "title", title, "subtitle", subtitle, "activatable-widget", button, NULL);
  pp_set_accessible_label (button, "%s", name);
  gtk_widget_set_focusable (button, FALSE);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", target);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "welcome.choose");
  adw_action_row_add_prefix (row, gtk_image_new_from_icon_name (icon));
  if (menu_button != NULL)
    adw_action_row_add_suffix (row, menu_button);
  adw_action_row_add_suffix (row, button);
  return GTK_WIDGET (row);
}

static void
list_ports (PpWelcome *self)
{
  g_autoptr (GPtrArray) ports = pp_ports_list ();
  gboolean any_usb = FALSE;

  pp_remove_children (GTK_WIDGET (self->ports));
  for (guint i = 0; i < ports->len; i++)
    {
      const PpPortInfo *port = ports->pdata[i];
      g_autofree char *detail = g_strjoin (" · ", port->path, port->usb_id, NULL);

      any_usb = any_usb || port->usb_id != NULL;
      gtk_list_box_append (self->ports,
                           row_new ("pp-port-symbolic", port->description, detail, port->path, NULL));
    }
  gtk_widget_set_visible (GTK_WIDGET (self->ports), ports->len > 0);
  gtk_widget_set_visible (self->no_ports, !any_usb);
}

static GtkWidget *
variants_button_new (const PpProtocol *protocol)
{
  /* Translators: %s is a protocol, such as "ASIP". */
  g_autofree char *name = g_strdup_printf (_ ("More %s boards"), protocol->title);
  g_autoptr (GMenu) menu = g_menu_new ();
  GtkWidget *button;

  if (protocol->sims[1] == NULL)
    return NULL;
  for (guint i = 1; protocol->sims[i] != NULL; i++)
    {
      g_autofree char *action = g_strconcat ("welcome.choose::sim:", protocol->sims[i]->name, NULL);

      g_menu_append (menu, _ (protocol->sims[i]->title), action);
    }
  button = g_object_new (GTK_TYPE_MENU_BUTTON, "icon-name", "view-more-symbolic", "has-frame", FALSE,
                         "valign", GTK_ALIGN_CENTER, "menu-model", menu, "tooltip-text", name, NULL);
  pp_set_accessible_label (button, "%s", name);
  return button;
}

static void
list_sims (PpWelcome *self)
{
  for (const PpProtocol *const *at = pp_registry_get_protocols (); *at != NULL; at++)
    {
      g_autofree char *target = g_strconcat ("sim:", (*at)->sims[0]->name, NULL);

      gtk_list_box_append (self->sims, row_new ("pp-board-symbolic", (*at)->title, _ ((*at)->sims[0]->title),
                                                target, variants_button_new (*at)));
    }
}

static void
add_choice (GtkDropDown *option, const char *text, gboolean chosen)
{
  GListModel *choices = gtk_drop_down_get_model (option);

  gtk_string_list_append (GTK_STRING_LIST (choices), text);
  if (chosen)
    gtk_drop_down_set_selected (option, g_list_model_get_n_items (choices) - 1);
}

static void
add_baud (PpWelcome *self, guint baud, gboolean chosen)
{
  g_autofree char *text = g_strdup_printf ("%u", baud);

  add_choice (self->baud, text, chosen);
}

static void
pp_welcome_map (GtkWidget *widget)
{
  PpWelcome *self = PP_WELCOME (widget);

  self->monitor = pp_port_monitor_new ();
  g_signal_connect_object (self->monitor, "changed", G_CALLBACK (list_ports), self, G_CONNECT_SWAPPED);
  list_ports (self);
  GTK_WIDGET_CLASS (pp_welcome_parent_class)->map (widget);
}

static void
pp_welcome_unmap (GtkWidget *widget)
{
  g_clear_object (&PP_WELCOME (widget)->monitor);
  GTK_WIDGET_CLASS (pp_welcome_parent_class)->unmap (widget);
}

static void
pp_welcome_class_init (PpWelcomeClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->map = pp_welcome_map;
  widget_class->unmap = pp_welcome_unmap;
  chosen_signal = g_signal_new ("chosen", PP_TYPE_WELCOME, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 3, G_TYPE_STRING, G_TYPE_STRING, G_TYPE_UINT);
  g_type_ensure (PP_TYPE_CARD);
  g_type_ensure (PP_TYPE_CARD_GRID);
  gtk_widget_class_install_action (widget_class, "welcome.choose", "s", on_choose);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/window/pp-welcome.ui");
  gtk_widget_class_bind_template_child (widget_class, PpWelcome, protocol);
  gtk_widget_class_bind_template_child (widget_class, PpWelcome, ports);
  gtk_widget_class_bind_template_child (widget_class, PpWelcome, no_ports);
  gtk_widget_class_bind_template_child (widget_class, PpWelcome, baud);
  gtk_widget_class_bind_template_child (widget_class, PpWelcome, address);
  gtk_widget_class_bind_template_child (widget_class, PpWelcome, sims);
  gtk_widget_class_bind_template_callback (widget_class, on_connect);
}

static void
pp_welcome_init (PpWelcome *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  pp_set_accessible_label (GTK_WIDGET (self->protocol), "%s", _ ("Protocol"));
  pp_set_accessible_label (GTK_WIDGET (self->baud), "%s", _ ("Baud rate"));
  list_sims (self);
}

GtkWidget *
pp_welcome_new (const char *address, const char *protocol, guint baud)
{
  PpWelcome *self = g_object_new (PP_TYPE_WELCOME, NULL);

  gtk_editable_set_text (self->address, address != NULL ? address : "");
  for (const PpProtocol *const *at = pp_registry_get_protocols (); *at != NULL; at++)
    add_choice (self->protocol, (*at)->title, g_strcmp0 ((*at)->name, protocol) == 0);
  for (gsize i = 0; i < G_N_ELEMENTS (usual_bauds); i++)
    add_baud (self, usual_bauds[i], usual_bauds[i] == baud);
  if (baud != 0 && gtk_drop_down_get_selected (self->baud) == 0)
    add_baud (self, baud, TRUE);
  return GTK_WIDGET (self);
}

const char *
pp_welcome_get_address (PpWelcome *self)
{
  return gtk_editable_get_text (self->address);
}
