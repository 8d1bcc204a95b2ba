/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-switch.h"

#include "app/controls/pp-binding.h"
#include "app/controls/pp-format.h"
#include "app/kit/pp-widgets.h"

struct _PpSwitch
{
  PpControl parent_instance;
  GtkSwitch *toggle;
};

G_DEFINE_FINAL_TYPE (PpSwitch, pp_switch, PP_TYPE_CONTROL)

/* The switch never moves by itself: it shows what the board was told, so a refused write leaves it true. */
static gboolean
on_state_set (PpSwitch *self, gboolean on)
{
  PpChannel *channel = pp_control_get_channel (PP_CONTROL (self));

  if (channel == NULL || on == (pp_channel_get_value (channel) > 0))
    return FALSE;
  pp_control_write (GTK_WIDGET (self), on);
  pp_bind_refresh (GTK_WIDGET (self));
  return TRUE;
}

static void
pp_switch_describe (PpControl *control, PpChannel *channel)
{
  pp_set_accessible_label (GTK_WIDGET (PP_SWITCH (control)->toggle), "%s", pp_channel_get_label (channel));
}

static void
pp_switch_update (PpControl *control, PpChannel *channel)
{
  PpSwitch *self = PP_SWITCH (control);

  gtk_switch_set_active (self->toggle, pp_channel_get_value (channel) > 0);
  gtk_switch_set_state (self->toggle, pp_channel_get_value (channel) > 0);
  pp_set_description (GTK_WIDGET (self->toggle), pp_format_get_level (channel));
}

static void
pp_switch_class_init (PpSwitchClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PP_CONTROL_CLASS (klass)->flags = PP_BIND_WRITES;
  PP_CONTROL_CLASS (klass)->describe = pp_switch_describe;
  PP_CONTROL_CLASS (klass)->update = pp_switch_update;
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/controls/pp-switch.ui");
  gtk_widget_class_bind_template_child (widget_class, PpSwitch, toggle);
  gtk_widget_class_bind_template_callback (widget_class, on_state_set);
}

static void
pp_switch_init (PpSwitch *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
