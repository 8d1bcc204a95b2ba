/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/overview/pp-setting-card.h"

#include "app/kit/pp-widgets.h"

struct _PpSettingCard
{
  PpControl parent_instance;
  GtkLabel *help;
};

G_DEFINE_FINAL_TYPE (PpSettingCard, pp_setting_card, PP_TYPE_CONTROL)

static void
pp_setting_card_describe (PpControl *control, PpChannel *channel)
{
  pp_show_text (PP_SETTING_CARD (control)->help, pp_channel_get_spec (channel)->help);
}

static void
pp_setting_card_class_init (PpSettingCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PP_CONTROL_CLASS (klass)->describe = pp_setting_card_describe;
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/overview/pp-setting-card.ui");
  gtk_widget_class_bind_template_child (widget_class, PpSettingCard, help);
}

static void
pp_setting_card_init (PpSettingCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
