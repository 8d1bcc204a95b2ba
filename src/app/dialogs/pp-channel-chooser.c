/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/dialogs/pp-channel-chooser.h"

#include "app/dialogs/pp-channel-item.h"
#include "model/pp-live-list.h"

#define FULL_HEIGHT 520
#define PARENT_MARGIN 140 /* keeps the header bar, with its Stop, in view */
#define MIN_HEIGHT 240

struct _PpChannelChooser
{
  AdwWindow parent_instance;
  GListModel *shown;
  GtkEditable *search;
};

G_DEFINE_FINAL_TYPE (PpChannelChooser, pp_channel_chooser, ADW_TYPE_WINDOW)

static char *
dup_search_text (PpChannel *channel)
{
  return g_strconcat (pp_channel_get_label (channel), " ", pp_channel_get_name (channel), NULL);
}

static void
on_chosen (PpChannelChooser *self, guint position)
{
  g_autoptr (PpChannel) channel = g_list_model_get_item (self->shown, position);
  GtkWindow *parent = gtk_window_get_transient_for (GTK_WINDOW (self));

  if (channel == NULL)
    return;
  gtk_window_close (GTK_WINDOW (self));
  gtk_widget_activate_action (GTK_WIDGET (parent), "win.customize", "s", pp_channel_get_name (channel));
}

static void
on_entered (PpChannelChooser *self)
{
  on_chosen (self, 0);
}

static void
on_setup (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (PP_TYPE_CHANNEL_ITEM, NULL));
}

static void
on_bind (GtkListItemFactory *factory, GtkListItem *item)
{
  g_object_set (gtk_list_item_get_child (item), "channel", gtk_list_item_get_item (item), NULL);
}

static void
list_channels (PpBoard *board, GPtrArray *items, gpointer data)
{
  GPtrArray *channels = pp_board_get_channels (board);

  for (guint i = 0; i < channels->len; i++)
    if (!pp_channel_has (channels->pdata[i], PP_CHANNEL_SETUP | PP_CHANNEL_SAVED | PP_CHANNEL_MINOR))
      g_ptr_array_add (items, channels->pdata[i]);
}

static void
pp_channel_chooser_class_init (PpChannelChooserClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/dialogs/pp-channel-chooser.ui");
  gtk_widget_class_bind_template_child (widget_class, PpChannelChooser, shown);
  gtk_widget_class_bind_template_child (widget_class, PpChannelChooser, search);
  gtk_widget_class_bind_template_callback (widget_class, dup_search_text);
  gtk_widget_class_bind_template_callback (widget_class, on_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_entered);
  gtk_widget_class_bind_template_callback (widget_class, on_setup);
  gtk_widget_class_bind_template_callback (widget_class, on_bind);
}

static void
pp_channel_chooser_init (PpChannelChooser *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWindow *
pp_channel_chooser_new (GtkWindow *parent, PpBoard *board)
{
  g_autoptr (GListModel) channels = pp_live_list_new (board, list_channels, NULL);
  int height = CLAMP (gtk_widget_get_height (GTK_WIDGET (parent)) - PARENT_MARGIN, MIN_HEIGHT, FULL_HEIGHT);
  PpChannelChooser *self =
      g_object_new (PP_TYPE_CHANNEL_CHOOSER, "transient-for", parent, "default-height", height, NULL);

  gtk_filter_list_model_set_model (GTK_FILTER_LIST_MODEL (self->shown), channels);
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
  return GTK_WINDOW (self);
}
