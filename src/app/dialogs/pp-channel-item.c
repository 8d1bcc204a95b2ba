/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/dialogs/pp-channel-item.h"

#include "app/kit/pp-widgets.h"

struct _PpChannelItem
{
  PpControl parent_instance;
  GtkLabel *name;
};

G_DEFINE_FINAL_TYPE (PpChannelItem, pp_channel_item, PP_TYPE_CONTROL)

static void
pp_channel_item_describe (PpControl *control, PpChannel *channel)
{
  GtkWidget *list_item = gtk_widget_get_parent (GTK_WIDGET (control));

  gtk_label_set_text (PP_CHANNEL_ITEM (control)->name, pp_channel_get_name (channel));
  /* GtkListItem has no accessible label of its own before GTK 4.12. */
  if (list_item != NULL)
    pp_set_accessible_label (list_item, "%s", pp_channel_get_label (channel));
}

static void
pp_channel_item_class_init (PpChannelItemClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PP_CONTROL_CLASS (klass)->describe = pp_channel_item_describe;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/dialogs/pp-channel-item.ui");
  gtk_widget_class_bind_template_child (widget_class, PpChannelItem, name);
}

static void
pp_channel_item_init (PpChannelItem *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
