/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-lamp.h"

#include "app/controls/pp-format.h"
#include "app/controls/pp-readout.h"
#include "app/kit/pp-widgets.h"

struct _PpLamp
{
  PpControl parent_instance;
  PpReadout *words;
};

G_DEFINE_FINAL_TYPE (PpLamp, pp_lamp, PP_TYPE_CONTROL)

static void
pp_lamp_describe (PpControl *control, PpChannel *channel)
{
  pp_set_accessible_label (GTK_WIDGET (PP_LAMP (control)->words), "%s", pp_channel_get_label (channel));
}

static void
pp_lamp_update (PpControl *control, PpChannel *channel)
{
  pp_set_css_class (GTK_WIDGET (control), "lit", pp_channel_get_value (channel) > 0);
  pp_readout_set_text (PP_LAMP (control)->words, pp_format_get_level (channel), NULL);
}

static void
pp_lamp_class_init (PpLampClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PP_CONTROL_CLASS (klass)->describe = pp_lamp_describe;
  PP_CONTROL_CLASS (klass)->update = pp_lamp_update;
  g_type_ensure (PP_TYPE_READOUT);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/controls/pp-lamp.ui");
  gtk_widget_class_bind_template_child (widget_class, PpLamp, words);
}

static void
pp_lamp_init (PpLamp *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
