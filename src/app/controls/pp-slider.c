/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-slider.h"

#include "app/controls/pp-binding.h"
#include "app/controls/pp-field.h"
#include "app/kit/pp-scale.h"
#include "app/kit/pp-widgets.h"

struct _PpSlider
{
  PpControl parent_instance;
  PpScale *scale;
  GtkWidget *field;
};

G_DEFINE_FINAL_TYPE (PpSlider, pp_slider, PP_TYPE_CONTROL)

static void
on_moved (PpSlider *self)
{
  PpChannel *channel = pp_control_get_channel (PP_CONTROL (self));
  const PpType *type;
  double scale, value;

  if (channel == NULL)
    return;
  type = pp_channel_get_value_type (channel);
  scale = type->kind == PP_KIND_INTEGER ? 1 : pow (10, type->digits);
  value = round (gtk_range_get_value (GTK_RANGE (self->scale)) * scale) / scale;
  pp_control_write (GTK_WIDGET (self), CLAMP (value, type->min, type->max));
}

static void
on_channel_set (PpSlider *self)
{
  pp_scale_cancel (self->scale);
  pp_bind_refresh (GTK_WIDGET (self));
}

static void
pp_slider_describe (PpControl *control, PpChannel *channel)
{
  PpSlider *self = PP_SLIDER (control);
  const PpType *type = pp_channel_get_value_type (channel);
  double step = MAX (pow (10, floor (log10 (MAX (type->max - type->min, 1e-6) / 100))),
                     type->kind == PP_KIND_INTEGER ? 1 : pow (10, -type->digits));

  gtk_range_set_increments (GTK_RANGE (self->scale), step, step * 10);
  gtk_scale_set_has_origin (GTK_SCALE (self->scale), type->min >= 0);
  gtk_scale_clear_marks (GTK_SCALE (self->scale));
  if (type->min < 0 && type->max > 0)
    gtk_scale_add_mark (GTK_SCALE (self->scale), 0, GTK_POS_BOTTOM, NULL);
  pp_scale_set_final_only (self->scale, pp_channel_has (channel, PP_CHANNEL_FINAL | PP_CHANNEL_CONFIRM));
  pp_set_accessible_label (GTK_WIDGET (self->scale), "%s", pp_channel_get_label (channel));
}

static void
pp_slider_update (PpControl *control, PpChannel *channel)
{
  const PpType *type = pp_channel_get_value_type (channel);

  pp_scale_follow (PP_SLIDER (control)->scale, type->min, type->max, pp_channel_get_value (channel));
}

static void
pp_slider_class_init (PpSliderClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PP_CONTROL_CLASS (klass)->flags = PP_BIND_WRITES;
  PP_CONTROL_CLASS (klass)->describe = pp_slider_describe;
  PP_CONTROL_CLASS (klass)->update = pp_slider_update;
  g_type_ensure (PP_TYPE_FIELD);
  g_type_ensure (PP_TYPE_SCALE);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/controls/pp-slider.ui");
  gtk_widget_class_bind_template_child (widget_class, PpSlider, scale);
  gtk_widget_class_bind_template_child (widget_class, PpSlider, field);
  gtk_widget_class_bind_template_callback (widget_class, on_moved);
  gtk_widget_class_bind_template_callback (widget_class, on_channel_set);
  gtk_widget_class_bind_template_callback (widget_class, pp_bind_refresh);
}

static void
pp_slider_init (PpSlider *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pp_slider_get_field (PpSlider *self)
{
  return self->field;
}
