/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/motors/pp-motor-row.h"

#include <glib/gi18n.h>

#include "app/controls/pp-action-button.h"
#include "app/controls/pp-slider.h"

struct _PpMotorRow
{
  PpSubjectView parent_instance;
  PpActionButton *stop;
  PpSlider *slider;
};

G_DEFINE_FINAL_TYPE (PpMotorRow, pp_motor_row, PP_TYPE_SUBJECT_VIEW)

static void
pp_motor_row_arrange (PpSubjectView *view, gpointer group, PpBoard *board)
{
  PpMotorRow *self = PP_MOTOR_ROW (view);
  PpChannel *motor = pp_group_find (group, PP_QUANTITY_MOTOR);

  pp_subject_view_set_subject (PP_SUBJECT_VIEW (self->slider), motor);
  pp_subject_view_set_subject (PP_SUBJECT_VIEW (self->stop), pp_board_find_action (board, "motor.stop"));
  if (motor == NULL)
    return;
  pp_action_button_set_number (self->stop, pp_channel_get_index (motor));
  /* Translators: %s is a motor, such as "Motor 0". */
  pp_action_button_set_name (self->stop, _ ("Stop %s"), pp_channel_get_label (motor));
}

static void
pp_motor_row_class_init (PpMotorRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  pp_subject_view_class_install_subject (PP_SUBJECT_VIEW_CLASS (klass), "group", PP_TYPE_GROUP);
  PP_SUBJECT_VIEW_CLASS (klass)->arrange = pp_motor_row_arrange;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/motors/pp-motor-row.ui");
  gtk_widget_class_bind_template_child (widget_class, PpMotorRow, stop);
  gtk_widget_class_bind_template_child (widget_class, PpMotorRow, slider);
}

static void
pp_motor_row_init (PpMotorRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pp_motor_row_get_field (PpMotorRow *self)
{
  return pp_slider_get_field (self->slider);
}
