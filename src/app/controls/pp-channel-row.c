/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-channel-row.h"

#include "app/controls/pp-auto-control.h"
#include "app/controls/pp-customize-button.h"
#include "app/controls/pp-subject-view.h"

enum
{
  PROP_CUSTOMIZABLE = 1
};

struct _PpChannelRow
{
  PpControl parent_instance;
  GtkWidget *label;
  GtkWidget *input;
  PpSubjectView *customize;
  gboolean customizable;
};

G_DEFINE_FINAL_TYPE (PpChannelRow, pp_channel_row, PP_TYPE_CONTROL)

static void
pp_channel_row_describe (PpControl *control, PpChannel *channel)
{
  PpChannelRow *self = PP_CHANNEL_ROW (control);

  pp_subject_view_set_subject (PP_SUBJECT_VIEW (self->input), channel);
  pp_subject_view_set_subject (self->customize, self->customizable ? channel : NULL);
  gtk_widget_set_tooltip_text (self->label, self->customizable ? pp_channel_get_name (channel) : NULL);
  gtk_widget_set_hexpand (self->label, !gtk_widget_compute_expand (self->input, GTK_ORIENTATION_HORIZONTAL));
}

static void
pp_channel_row_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PP_CHANNEL_ROW (object)->customizable = g_value_get_boolean (value);
  PP_SUBJECT_VIEW_GET_CLASS (object)->changed (PP_SUBJECT_VIEW (object));
}

static void
pp_channel_row_class_init (PpChannelRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->set_property = pp_channel_row_set_property;
  PP_CONTROL_CLASS (klass)->describe = pp_channel_row_describe;
  g_object_class_install_property (
      G_OBJECT_CLASS (klass), PROP_CUSTOMIZABLE,
      g_param_spec_boolean ("customizable", NULL, NULL, FALSE, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  g_type_ensure (PP_TYPE_AUTO_CONTROL);
  g_type_ensure (PP_TYPE_CUSTOMIZE_BUTTON);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/controls/pp-channel-row.ui");
  gtk_widget_class_bind_template_child (widget_class, PpChannelRow, label);
  gtk_widget_class_bind_template_child (widget_class, PpChannelRow, input);
  gtk_widget_class_bind_template_child (widget_class, PpChannelRow, customize);
}

static void
pp_channel_row_init (PpChannelRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pp_channel_row_new (PpConnection *connection, PpChannel *channel)
{
  return g_object_new (PP_TYPE_CHANNEL_ROW, "connection", connection, "channel", channel, NULL);
}
