/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/devices/pp-device-offer.h"

#include "app/controls/pp-binding.h"
#include "app/kit/pp-widgets.h"

struct _PpDeviceOffer
{
  PpSubjectView parent_instance;
  GtkWidget *button;
  GtkLabel *label;
  PpBinding *binding;
};

static guint chosen_signal;

G_DEFINE_FINAL_TYPE (PpDeviceOffer, pp_device_offer, PP_TYPE_SUBJECT_VIEW)

static void
on_clicked (PpSubjectView *view)
{
  g_signal_emit (view, chosen_signal, 0, pp_subject_view_get_subject (view));
}

static void
pp_device_offer_changed (PpSubjectView *view)
{
  PpDeviceOffer *self = PP_DEVICE_OFFER (view);
  PpAction *action = pp_subject_view_get_subject (view);

  pp_binding_set (self->binding, pp_subject_view_get_connection (view), NULL);
  if (action == NULL)
    return;
  gtk_label_set_text (self->label, pp_action_get_spec (action)->label);
  gtk_widget_set_tooltip_text (self->button, pp_action_get_spec (action)->help);
  pp_set_accessible_label (self->button, "%s", pp_action_get_spec (action)->label);
}

static void
pp_device_offer_class_init (PpDeviceOfferClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  pp_subject_view_class_install_subject (PP_SUBJECT_VIEW_CLASS (klass), "action", PP_TYPE_ACTION);
  PP_SUBJECT_VIEW_CLASS (klass)->changed = pp_device_offer_changed;
  chosen_signal = g_signal_new ("chosen", PP_TYPE_DEVICE_OFFER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, PP_TYPE_ACTION);
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/devices/pp-device-offer.ui");
  gtk_widget_class_bind_template_child (widget_class, PpDeviceOffer, button);
  gtk_widget_class_bind_template_child (widget_class, PpDeviceOffer, label);
  gtk_widget_class_bind_template_callback (widget_class, on_clicked);
}

static void
pp_device_offer_init (PpDeviceOffer *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->binding = pp_bind (self->button, NULL, NULL, PP_BIND_ONLINE | PP_BIND_TEXT, NULL, NULL);
}
