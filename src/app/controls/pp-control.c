/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-control.h"

#include <glib/gi18n.h>

#include "app/kit/pp-prompts.h"

typedef struct
{
  PpBinding *binding;
} PpControlPrivate;

typedef struct
{
  PpChannel *channel; /* only compared: the control may have another by the time the user agrees */
  double value;
} Write;

enum
{
  PROP_LABEL = PP_SUBJECT_VIEW_PROP_SUBJECT + 1
};

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (PpControl, pp_control, PP_TYPE_SUBJECT_VIEW)

static void
update (GtkWidget *widget, PpChannel *channel, gpointer data)
{
  if (PP_CONTROL_GET_CLASS (widget)->update != NULL)
    PP_CONTROL_GET_CLASS (widget)->update (PP_CONTROL (widget), channel);
}

static void
pp_control_changed (PpSubjectView *view)
{
  PpControl *self = PP_CONTROL (view);
  PpControlPrivate *priv = pp_control_get_instance_private (self);
  PpControlClass *klass = PP_CONTROL_GET_CLASS (self);
  PpChannel *channel = pp_control_get_channel (self);
  PpConnection *connection = channel != NULL ? pp_subject_view_get_connection (view) : NULL;

  if (channel != NULL && klass->describe != NULL)
    klass->describe (self, channel);
  if (priv->binding != NULL)
    pp_binding_set (priv->binding, connection, channel);
  else if (klass->update != NULL || klass->flags != 0)
    priv->binding = pp_bind (GTK_WIDGET (self), connection, channel, klass->flags, update, NULL);
  g_object_notify (G_OBJECT (self), "label");
}

static void
pp_control_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  PpChannel *channel = pp_control_get_channel (PP_CONTROL (object));

  if (id == PROP_LABEL)
    g_value_set_string (value, channel != NULL ? pp_channel_get_label (channel) : NULL);
  else
    g_value_set_object (value, channel);
}

static void
pp_control_class_init (PpControlClass *klass)
{
  PP_SUBJECT_VIEW_CLASS (klass)->changed = pp_control_changed;
  pp_subject_view_class_install_subject (PP_SUBJECT_VIEW_CLASS (klass), "channel", PP_TYPE_CHANNEL);
  G_OBJECT_CLASS (klass)->get_property = pp_control_get_property;
  g_object_class_install_property (
      G_OBJECT_CLASS (klass), PROP_LABEL,
      g_param_spec_string ("label", NULL, NULL, NULL, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
}

static void
pp_control_init (PpControl *self)
{
}

PpChannel *
pp_control_get_channel (PpControl *self)
{
  return pp_subject_view_get_subject (PP_SUBJECT_VIEW (self));
}

static void
write_confirmed (GtkWidget *widget, gpointer data)
{
  const Write *write = data;

  if (pp_bound_channel (widget) == write->channel)
    pp_connection_set (pp_bound_connection (widget), write->channel, write->value);
}

void
pp_control_write (GtkWidget *widget, double value)
{
  Write write = { pp_bound_channel (widget), value };

  if (pp_bound_connection (widget) == NULL
      || !pp_connection_can_write (pp_bound_connection (widget), write.channel))
    return;
  if (pp_channel_has (write.channel, PP_CHANNEL_CONFIRM))
    pp_confirm (widget, pp_channel_get_label (write.channel), pp_channel_get_spec (write.channel)->help,
                _ ("C_hange"), write_confirmed, g_memdup2 (&write, sizeof write), g_free);
  else
    write_confirmed (widget, &write);
}
