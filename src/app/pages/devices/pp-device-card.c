/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/devices/pp-device-card.h"

#include <glib/gi18n.h>

#include "app/controls/pp-action-form.h"
#include "app/controls/pp-auto-control.h"
#include "app/controls/pp-binding.h"
#include "app/controls/pp-card.h"
#include "app/controls/pp-customize-button.h"
#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"

#define MAX_OPEN_ROWS 10 /* with more channels, all but the first few are folded away */
#define FEW_ROWS 3

/* Places in the list shift, so the device is looked for at the last moment. */
static void
detach (GtkWidget *button, gpointer data)
{
  PpConnection *connection = pp_bound_connection (button);
  GPtrArray *devices = pp_board_get_devices (pp_connection_get_board (connection));

  for (guint i = 0; i < devices->len; i++)
    if (devices->pdata[i] == g_object_get_data (G_OBJECT (button), "device"))
      {
        g_autofree char *place = g_strdup_printf ("%u", i);

        pp_connection_do (connection, "detach", place, NULL);
        return;
      }
}

static void
on_detach (GtkWidget *button, PpAction *action)
{
  const PpActionSpec *spec = pp_action_get_spec (action);

  if (spec->flags & PP_ACTION_CONFIRM)
    pp_confirm (button, gtk_widget_get_tooltip_text (button), spec->help, _ ("C_ontinue"), detach, NULL,
                NULL);
  else
    detach (button, NULL);
}

static GtkWidget *
detach_button_new (PpConnection *connection, PpAction *action, PpDevice *device)
{
  /* Translators: %s is a device, such as "Sonar". */
  g_autofree char *name = g_strdup_printf (_ ("Detach %s"), pp_device_get_label (device));
  GtkWidget *button = pp_icon_button_new ("user-trash-symbolic", name);

  g_object_set_data_full (G_OBJECT (button), "device", g_object_ref (device), g_object_unref);
  g_object_set_data_full (G_OBJECT (button), "action", g_object_ref (action), g_object_unref);
  g_signal_connect (button, "clicked", G_CALLBACK (on_detach), action);
  pp_bind (button, connection, NULL, PP_BIND_ONLINE | PP_BIND_TEXT, NULL, NULL);
  return button;
}

static void
on_fold (GtkExpander *expander, GParamSpec *pspec, GHashTable *unfolded)
{
  const char *key = g_object_get_data (G_OBJECT (expander), "key");

  if (gtk_expander_get_expanded (expander))
    g_hash_table_add (unfolded, g_strdup (key));
  else
    g_hash_table_remove (unfolded, key);
}

/* Returns the box that folds. */
static GtkWidget *
add_fold (GtkWidget *card, PpDevice *device, const char *title, GHashTable *unfolded)
{
  char *key = g_strconcat (pp_device_get_wiring (device), "\n", title, NULL);
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 8,
                                 "margin-top", 8, NULL);
  GtkWidget *expander = g_object_new (GTK_TYPE_EXPANDER, "label", title, "child", box, "expanded",
                                      g_hash_table_contains (unfolded, key), "vexpand", FALSE, NULL);

  pp_set_accessible_label (expander, _ ("%s: %s"), pp_device_get_label (device), title);
  g_object_set_data_full (G_OBJECT (expander), "key", key, g_free);
  g_signal_connect (expander, "notify::expanded", G_CALLBACK (on_fold), unfolded);
  gtk_box_append (GTK_BOX (card), expander);
  return box;
}

static GtkWidget *
channel_row_new (PpConnection *connection, PpChannel *channel)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *label = pp_label_new (pp_channel_get_label (channel), "row-label");
  GtkWidget *control = pp_auto_control_new (connection, channel);

  gtk_widget_set_tooltip_text (label, pp_channel_get_name (channel));
  gtk_widget_set_hexpand (label, !gtk_widget_compute_expand (control, GTK_ORIENTATION_HORIZONTAL));
  gtk_widget_set_valign (control, GTK_ALIGN_CENTER);
  gtk_box_append (GTK_BOX (row), label);
  gtk_box_append (GTK_BOX (row), control);
  gtk_box_append (GTK_BOX (row), pp_customize_button_new (channel));
  return row;
}

static void
add_channels (GtkWidget *card, PpPage *page, PpDevice *device, GHashTable *unfolded)
{
  g_autoptr (GPtrArray) channels = g_ptr_array_new ();
  g_autoptr (GPtrArray) all = pp_board_list_device_channels (pp_page_get_board (page), device);
  GtkWidget *box = card;

  for (guint i = 0; i < all->len; i++)
    {
      PpChannel *channel = all->pdata[i];

      if (channel != NULL && !pp_channel_has (channel, PP_CHANNEL_MINOR))
        g_ptr_array_add (channels, channel);
    }
  for (guint i = 0; i < channels->len; i++)
    {
      PpChannel *channel = channels->pdata[i];

      if (i == FEW_ROWS && channels->len > MAX_OPEN_ROWS)
        box = add_fold (card, device, _ ("More channels"), unfolded);
      gtk_box_append (GTK_BOX (box), channel_row_new (pp_page_get_connection (page), channel));
    }
}

static void
add_actions (GtkWidget *card, PpPage *page, PpDevice *device, GHashTable *unfolded)
{
  g_autoptr (GPtrArray) actions = pp_board_list_device_actions (pp_page_get_board (page), device);

  for (guint i = 0; i < actions->len; i++)
    {
      PpAction *action = actions->pdata[i];
      const PpActionSpec *spec = action != NULL ? pp_action_get_spec (action) : NULL;
      GtkWidget *box = card;
      GtkWidget *form;

      if (action == NULL)
        continue;
      if (pp_action_count_arguments (action) > 0)
        box = add_fold (card, device, spec->label, unfolded);
      if (box != card && spec->help != NULL)
        gtk_box_append (GTK_BOX (box), pp_label_new (spec->help, "help"));
      form = pp_action_form_new (pp_page_get_connection (page), action, NULL);
      gtk_widget_set_vexpand (form, FALSE);
      gtk_box_append (GTK_BOX (box), form);
    }
}

GtkWidget *
pp_device_card_new (PpPage *page, PpDevice *device, GHashTable *unfolded)
{
  PpAction *detaching = pp_board_find_action (pp_page_get_board (page), "detach");
  GtkWidget *card = pp_card_new (pp_device_get_label (device));

  if (detaching != NULL)
    pp_card_add_suffix (PP_CARD (card), detach_button_new (pp_page_get_connection (page), detaching, device));
  gtk_box_append (GTK_BOX (card), pp_label_new (pp_device_get_wiring (device), "help"));
  add_channels (card, page, device, unfolded);
  add_actions (card, page, device, unfolded);
  return card;
}
