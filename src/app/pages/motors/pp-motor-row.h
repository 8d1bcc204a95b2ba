/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-subject-view.h"

/* The label, the stop button and the slider of the motor in the property "group". */
#define PP_TYPE_MOTOR_ROW (pp_motor_row_get_type ())
G_DECLARE_FINAL_TYPE (PpMotorRow, pp_motor_row, PP, MOTOR_ROW, PpSubjectView)

/* For a size group that lines the sliders up. */
GtkWidget *pp_motor_row_get_field (PpMotorRow *self);
