/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/dialogs/pp-channel-chooser.h"

#include "app/kit/pp-widgets.h"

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
on_bind (GtkListItemFactory *factory, GtkListItem *item)
{
  PpChannel *channel = gtk_list_item_get_item (item);
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *name = gtk_label_new (pp_channel_get_name (channel));

  gtk_box_append (GTK_BOX (row),
                  g_object_new (GTK_TYPE_LABEL, "label", pp_channel_get_label (channel), "xalign", 0.0F,
                                "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
  gtk_label_set_ellipsize (GTK_LABEL (name), PANGO_ELLIPSIZE_MIDDLE);
  gtk_widget_add_css_class (name, "dim-label");
  gtk_box_append (GTK_BOX (row), name);
  gtk_list_item_set_child (item, row);
  pp_set_accessible_label (gtk_widget_get_parent (row), "%s", pp_channel_get_label (channel));
}

static void
pp_channel_chooser_class_init (PpChannelChooserClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/dialogs/pp-channel-chooser.ui");
  gtk_widget_class_bind_template_child (widget_class, PpChannelChooser, shown);
  gtk_widget_class_bind_template_child (widget_class, PpChannelChooser, search);
  gtk_widget_class_bind_template_callback (widget_class, dup_search_text);
  gtk_widget_class_bind_template_callback (widget_class, on_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_entered);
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
  GPtrArray *channels = pp_board_get_channels (board);
  g_autoptr (GListStore) store = g_list_store_new (PP_TYPE_CHANNEL);
  int height = CLAMP (gtk_widget_get_height (GTK_WIDGET (parent)) - PARENT_MARGIN, MIN_HEIGHT, FULL_HEIGHT);
  PpChannelChooser *self =
      g_object_new (PP_TYPE_CHANNEL_CHOOSER, "transient-for", parent, "default-height", height, NULL);

  for (guint i = 0; i < channels->len; i++)
    if (!pp_channel_has (channels->pdata[i], PP_CHANNEL_SETUP | PP_CHANNEL_SAVED | PP_CHANNEL_MINOR))
      g_list_store_append (store, channels->pdata[i]);
  gtk_filter_list_model_set_model (GTK_FILTER_LIST_MODEL (self->shown), G_LIST_MODEL (store));
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
  return GTK_WINDOW (self);
}
