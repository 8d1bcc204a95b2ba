/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-push-button.h"

#include "app/kit/pp-widgets.h"

struct _PpPushButton
{
  PpControl parent_instance;
  GtkWidget *button;
};

G_DEFINE_FINAL_TYPE (PpPushButton, pp_push_button, PP_TYPE_CONTROL)

static void
on_clicked (GtkWidget *self)
{
  pp_control_write (self, 1);
}

static void
pp_push_button_describe (PpControl *control, PpChannel *channel)
{
  pp_set_accessible_label (PP_PUSH_BUTTON (control)->button, "%s", pp_channel_get_label (channel));
}

static void
pp_push_button_class_init (PpPushButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PP_CONTROL_CLASS (klass)->flags = PP_BIND_WRITES;
  PP_CONTROL_CLASS (klass)->describe = pp_push_button_describe;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/controls/pp-push-button.ui");
  gtk_widget_class_bind_template_child (widget_class, PpPushButton, button);
  gtk_widget_class_bind_template_callback (widget_class, on_clicked);
}

static void
pp_push_button_init (PpPushButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
