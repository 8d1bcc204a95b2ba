/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-auto-control.h"

#include "app/controls/pp-choice.h"
#include "app/controls/pp-field.h"
#include "app/controls/pp-lamp.h"
#include "app/controls/pp-push-button.h"
#include "app/controls/pp-readout.h"
#include "app/controls/pp-slider.h"
#include "app/controls/pp-subject-view.h"
#include "app/controls/pp-switch.h"

#define MAX_SLIDER_STEPS 5000

struct _PpAutoControl
{
  PpControl parent_instance;
  GtkWidget *child;
};

G_DEFINE_FINAL_TYPE (PpAutoControl, pp_auto_control, PP_TYPE_CONTROL)

static GType
choose_type (PpChannel *channel)
{
  const PpType *type = pp_channel_get_value_type (channel);

  if (!pp_channel_has (channel, PP_CHANNEL_OUTPUT))
    return type->kind == PP_KIND_BOOL ? PP_TYPE_LAMP : PP_TYPE_READOUT;
  if (type->kind == PP_KIND_BOOL)
    return pp_channel_has (channel, PP_CHANNEL_MOMENTARY) ? PP_TYPE_PUSH_BUTTON : PP_TYPE_SWITCH;
  if (type->kind == PP_KIND_CHOICE || pp_channel_get_quantity (channel) == PP_QUANTITY_PERIOD)
    return PP_TYPE_CHOICE;
  if (pp_type_is_numeric (type) && !type->hex && type->max > type->min
      && (type->max - type->min <= MAX_SLIDER_STEPS
          || pp_group_get_kind (pp_channel_get_group (channel)) == PP_GROUP_CONTROL)
      && !pp_channel_has (channel, PP_CHANNEL_SETUP | PP_CHANNEL_SAVED))
    return PP_TYPE_SLIDER;
  return PP_TYPE_FIELD;
}

static void
pp_auto_control_describe (PpControl *control, PpChannel *channel)
{
  PpAutoControl *self = PP_AUTO_CONTROL (control);
  GType type = choose_type (channel);

  if (self->child == NULL || G_OBJECT_TYPE (self->child) != type)
    {
      g_clear_pointer (&self->child, gtk_widget_unparent);
      self->child = g_object_new (type, NULL);
      if (PP_IS_READOUT (self->child))
        pp_readout_set_xalign (PP_READOUT (self->child), 1);
      gtk_widget_set_parent (self->child, GTK_WIDGET (self));
    }
  g_object_set (self->child, "connection", pp_subject_view_get_connection (PP_SUBJECT_VIEW (self)), "channel",
                channel, NULL);
}

static void
pp_auto_control_class_init (PpAutoControlClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PP_CONTROL_CLASS (klass)->describe = pp_auto_control_describe;
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
}

static void
pp_auto_control_init (PpAutoControl *self)
{
}
