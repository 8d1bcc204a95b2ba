/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/pins/pp-pin-row.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-control.h"
#include "app/controls/pp-slider.h"
#include "app/kit/pp-widgets.h"

struct _PpPinRow
{
  PpSubjectView parent_instance;
  GtkLabel *name;
  PpSubjectView *mode;
  GtkWidget *body;
  GtkLabel *caption;
  GtkWidget *controls;
  PpSubjectView *meter;
  PpSubjectView *readout;
  PpSubjectView *toggle;
  PpSubjectView *lamp;
  PpControl *customize;

  PpSubjectView *slider; /* made on first use, since it is costly and most pins never need one */
  PpBinding *binding;
  double shown_mode;
};

G_DEFINE_FINAL_TYPE (PpPinRow, pp_pin_row, PP_TYPE_SUBJECT_VIEW)

static gboolean
has_mode (PpGroup *pin, const char *mode)
{
  PpChannel *channel = pp_group_find (pin, PP_QUANTITY_PIN_MODE);

  return channel != NULL && g_strcmp0 (pp_channel_get_text (channel), mode) == 0;
}

static void
show_caption (PpPinRow *self)
{
  PpGroup *pin = pp_subject_view_get_subject (PP_SUBJECT_VIEW (self));
  PpChannel *channel = pp_control_get_channel (self->customize);
  const char *holder = pin != NULL ? pp_group_get_holder (pin) : NULL;
  /* Translators: %s is what holds a pin, such as "Servo 0". */
  g_autofree char *held = holder != NULL ? g_strdup_printf (_ ("Used by %s"), holder) : NULL;

  if (channel != NULL)
    pp_show_text (self->caption, pp_channel_get_custom (channel)->label);
  else
    pp_show_text (self->caption, held != NULL ? held : _ ("Not in use"));
}

static void
show_slider (PpPinRow *self, PpChannel *channel)
{
  if (self->slider == NULL && channel != NULL)
    {
      self->slider = g_object_new (PP_TYPE_SLIDER, NULL);
      g_object_bind_property (self, "connection", self->slider, "connection", G_BINDING_SYNC_CREATE);
      gtk_box_prepend (GTK_BOX (self->controls), GTK_WIDGET (self->slider));
    }
  if (self->slider != NULL)
    pp_subject_view_set_subject (self->slider, channel);
}

static void
show_controls (PpPinRow *self)
{
  PpConnection *connection = pp_subject_view_get_connection (PP_SUBJECT_VIEW (self));
  PpGroup *pin = pp_subject_view_get_subject (PP_SUBJECT_VIEW (self));
  PpChannel *channel = pin != NULL ? pp_pin_get_active_channel (pin) : NULL;
  gboolean analog = has_mode (pin, "analog"), pwm = has_mode (pin, "pwm"), output = has_mode (pin, "output");

  show_slider (self, pwm ? channel : NULL);
  pp_subject_view_set_subject (self->meter, analog ? channel : NULL);
  pp_subject_view_set_subject (self->readout, analog ? channel : NULL);
  pp_subject_view_set_subject (self->toggle, output ? channel : NULL);
  pp_subject_view_set_subject (self->lamp, !analog && !pwm ? channel : NULL);
  pp_subject_view_set_subject (PP_SUBJECT_VIEW (self->customize), channel);
  show_caption (self);

  /* A pin that was already an input on connecting has not been asked for its level. */
  if (connection != NULL && channel != NULL && !pwm && !output && isnan (pp_channel_get_value (channel))
      && pp_channel_get_problem (channel) == NULL)
    pp_connection_stream (connection, channel);
}

static void
on_mode_updated (GtkWidget *widget, PpChannel *mode, gpointer data)
{
  PpPinRow *self = data;
  double value = isnan (pp_channel_get_value (mode)) ? -1 : pp_channel_get_value (mode);

  if (value == self->shown_mode)
    return;
  self->shown_mode = value;
  show_controls (self);
}

static void
pp_pin_row_changed (PpSubjectView *view)
{
  PpPinRow *self = PP_PIN_ROW (view);
  PpConnection *connection = pp_subject_view_get_connection (view);
  PpGroup *pin = pp_subject_view_get_subject (view);
  PpChannel *mode =
      pin != NULL && pp_group_get_holder (pin) == NULL ? pp_group_find (pin, PP_QUANTITY_PIN_MODE) : NULL;

  gtk_label_set_text (self->name, pin != NULL ? pp_group_get_label (pin) : NULL);
  pp_set_css_class (GTK_WIDGET (self), "owned", mode == NULL);
  pp_subject_view_set_subject (self->mode, mode);
  self->shown_mode = PP_UNKNOWN;
  pp_binding_set (self->binding, mode != NULL ? connection : NULL, mode);
  if (mode == NULL || connection == NULL)
    show_controls (self);
}

static void
pp_pin_row_class_init (PpPinRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  pp_subject_view_class_install_subject (PP_SUBJECT_VIEW_CLASS (klass), "group", PP_TYPE_GROUP);
  PP_SUBJECT_VIEW_CLASS (klass)->changed = pp_pin_row_changed;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/pins/pp-pin-row.ui");
  gtk_widget_class_bind_template_child (widget_class, PpPinRow, name);
  gtk_widget_class_bind_template_child (widget_class, PpPinRow, mode);
  gtk_widget_class_bind_template_child (widget_class, PpPinRow, body);
  gtk_widget_class_bind_template_child (widget_class, PpPinRow, caption);
  gtk_widget_class_bind_template_child (widget_class, PpPinRow, controls);
  gtk_widget_class_bind_template_child (widget_class, PpPinRow, meter);
  gtk_widget_class_bind_template_child (widget_class, PpPinRow, readout);
  gtk_widget_class_bind_template_child (widget_class, PpPinRow, toggle);
  gtk_widget_class_bind_template_child (widget_class, PpPinRow, lamp);
  gtk_widget_class_bind_template_child (widget_class, PpPinRow, customize);
  gtk_widget_class_bind_template_callback (widget_class, show_caption);
}

static void
pp_pin_row_init (PpPinRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->binding = pp_bind (self->body, NULL, NULL, 0, on_mode_updated, self);
}

PpChannel *
pp_pin_get_active_channel (PpGroup *pin)
{
  PpChannel *mode = pp_group_find (pin, PP_QUANTITY_PIN_MODE);

  if (mode == NULL || pp_channel_get_text (mode) == NULL || pp_group_get_holder (pin) != NULL)
    return NULL;
  if (has_mode (pin, "analog"))
    return pp_group_find (pin, PP_QUANTITY_ANALOG);
  return pp_group_find (pin, has_mode (pin, "pwm") ? PP_QUANTITY_PWM : PP_QUANTITY_PIN_LEVEL);
}
