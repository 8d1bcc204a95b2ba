/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-card.h"
#include "app/controls/pp-subject-view.h"
#include "app/kit/pp-list-binding.h"
#include "app/pages/devices/pp-device-card.h"
#include "app/pages/devices/pp-device-offer.h"
#include "app/pages/pp-page.h"
#include "model/pp-live-list.h"

G_DECLARE_FINAL_TYPE (PpDevicesPage, pp_devices_page, PP, DEVICES_PAGE, PpPage)

struct _PpDevicesPage
{
  PpPage parent_instance;
  GtkWidget *attached;
  GtkWidget *offers;
  PpCard *form_card;
  PpSubjectView *form;
};

G_DEFINE_FINAL_TYPE (PpDevicesPage, pp_devices_page, PP_TYPE_PAGE)

/* With no free pin of some kind, there is nothing to fill in. */
static gboolean
is_possible (PpAction *action)
{
  for (guint i = 0; i < pp_action_count_arguments (action); i++)
    {
      const PpType *type = &pp_action_get_spec (action)->arguments[i].type;

      if (type->kind == PP_KIND_CHOICE && (type->choices == NULL || type->choices[0] == NULL))
        return FALSE;
    }
  return TRUE;
}

static void
list_offers (PpBoard *board, GPtrArray *items, gpointer data)
{
  GPtrArray *actions = pp_board_get_actions (board);

  for (guint i = 0; i < actions->len; i++)
    if (pp_action_has (actions->pdata[i], PP_ACTION_ATTACH) && is_possible (actions->pdata[i]))
      g_ptr_array_add (items, actions->pdata[i]);
}

/* Shows the form for @action in place of the offers, or with NULL the offers again. */
static void
choose (PpDevicesPage *self, PpAction *action)
{
  gboolean had_focus =
      (gtk_widget_get_state_flags (GTK_WIDGET (self->form_card)) & GTK_STATE_FLAG_FOCUS_WITHIN) != 0;

  pp_subject_view_set_subject (self->form, action);
  if (action != NULL)
    {
      g_object_set (self->form_card, "title", pp_action_get_spec (action)->label, NULL);
      gtk_widget_child_focus (GTK_WIDGET (self->form_card), GTK_DIR_TAB_FORWARD);
    }
  else if (had_focus)
    gtk_widget_child_focus (self->offers, GTK_DIR_TAB_FORWARD);
}

static void
close_form (PpDevicesPage *self)
{
  choose (self, NULL);
}

/* A device appears before the board has confirmed it. */
static void
on_device_added (PpDevicesPage *self, PpDevice *device)
{
  PpAction *chosen = pp_subject_view_get_subject (self->form);

  if (chosen != NULL
      && g_str_equal (pp_action_get_name (chosen), pp_action_get_name (pp_device_get_action (device))))
    close_form (self);
}

static GtkWidget *
create_card (gpointer device, gpointer page)
{
  return g_object_new (PP_TYPE_DEVICE_CARD, "connection", pp_page_get_connection (page), "device", device,
                       NULL);
}

static GtkWidget *
create_offer (gpointer action, gpointer page)
{
  GtkWidget *offer = g_object_new (PP_TYPE_DEVICE_OFFER, "connection", pp_page_get_connection (page),
                                   "action", action, NULL);

  g_signal_connect_swapped (offer, "chosen", G_CALLBACK (choose), page);
  return offer;
}

/* The readings of all devices would be a tangle, so the plot has those of the newest that has any. */
static void
plot_newest (PpPage *page)
{
  GPtrArray *devices = pp_board_get_devices (pp_page_get_board (page));

  for (guint i = devices->len; i-- > 0 && pp_page_get_plotted (page)[0] == NULL;)
    {
      g_autoptr (GPtrArray) channels =
          pp_board_list_device_channels (pp_page_get_board (page), devices->pdata[i]);

      for (guint j = 0; j < channels->len; j++)
        if (pp_channel_has (channels->pdata[j], PP_CHANNEL_MAIN))
          pp_page_plot (page, channels->pdata[j]);
    }
}

static void
pp_devices_page_update (PpPage *page)
{
  PpDevicesPage *self = PP_DEVICES_PAGE (page);
  PpAction *chosen = pp_subject_view_get_subject (self->form);
  g_autoptr (GPtrArray) offers = g_ptr_array_new ();

  list_offers (pp_page_get_board (page), offers, NULL);
  if (chosen != NULL && !g_ptr_array_find (offers, chosen, NULL))
    close_form (self);
  plot_newest (page);
}

static gboolean
offered (PpBoard *board)
{
  GPtrArray *actions = pp_board_get_actions (board);

  for (guint i = 0; i < actions->len; i++)
    if (pp_action_has (actions->pdata[i], PP_ACTION_ATTACH))
      return TRUE;
  return pp_board_get_devices (board)->len > 0;
}

static void
pp_devices_page_constructed (GObject *object)
{
  PpDevicesPage *self = PP_DEVICES_PAGE (object);
  PpBoard *board = pp_page_get_board (PP_PAGE (self));

  G_OBJECT_CLASS (pp_devices_page_parent_class)->constructed (object);
  pp_bind_list (self->attached, pp_live_list_new_devices (board), create_card, self);
  pp_bind_list (self->offers, pp_live_list_new (board, list_offers, NULL), create_offer, self);
  g_signal_connect_object (board, "device-added", G_CALLBACK (on_device_added), self, G_CONNECT_SWAPPED);
}

static void
pp_devices_page_class_init (PpDevicesPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->constructed = pp_devices_page_constructed;
  PP_PAGE_CLASS (klass)->update = pp_devices_page_update;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/devices/pp-devices-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PpDevicesPage, attached);
  gtk_widget_class_bind_template_child (widget_class, PpDevicesPage, offers);
  gtk_widget_class_bind_template_child (widget_class, PpDevicesPage, form_card);
  gtk_widget_class_bind_template_child (widget_class, PpDevicesPage, form);
  gtk_widget_class_bind_template_callback (widget_class, close_form);
}

static void
pp_devices_page_init (PpDevicesPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

const PpPageInfo pp_devices_page_info = {
  .name = "devices",
  .title = N_ ("Devices"),
  .icon = "pp-devices-symbolic",
  .order = 90,
  .offered = offered,
  .get_type = pp_devices_page_get_type,
};
