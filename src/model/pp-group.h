/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-model-types.h"
#include "model/pp-quantity.h"

/* PpGroup: the channels of one part of a board. Channels that drive the same physical output share a group.
 * It keeps its identity through reconnections, and emits "changed" when its label, its holder or the set of
 * its channels has changed. */
typedef enum
{
  PP_GROUP_BOARD,    /* the board as a whole: its settings, and the periods that several groups share */
  PP_GROUP_PIN,      /* mode, level, PWM, analog reading and servo, as far as it has them; perhaps none */
  PP_GROUP_SERVO,    /* a servo that is on no pin of ours */
  PP_GROUP_MOTOR,    /* with its encoder */
  PP_GROUP_THRUSTER, /* with its neutral */
  PP_GROUP_OUTPUT,   /* a PWM output that is no pin, which may also drive a servo */
  PP_GROUP_INPUT,    /* an analog input that is no pin */
  PP_GROUP_STRIP,
  PP_GROUP_DISPLAY,
  PP_GROUP_ACTUATOR,
  PP_GROUP_SENSOR,
  PP_GROUP_CONTROL, /* the controls that the user has given a sketch */
  PP_GROUP_DEVICE,  /* the settings and actions of a device as a whole */
} PpGroupKind;

PpGroupKind pp_group_get_kind (PpGroup *self);
guint pp_group_get_number (PpGroup *self);

/* Translated: "D13", "Motor 0", "Air". NULL where its one reading's label says all. */
const char *pp_group_get_label (PpGroup *self);

/* The attached device that it is a part of, or NULL. */
PpDevice *pp_group_get_device (PpGroup *self);

/* What has taken a pin, such as "Sonar" or "Serial port", or NULL. */
const char *pp_group_get_holder (PpGroup *self);
void pp_group_set_holder (PpGroup *self, const char *holder);

/* Borrowed, in the order of declaration. */
GPtrArray *pp_group_get_channels (PpGroup *self);

/* Its first channel of @quantity; or the one with @index. NULL when there is none, or @self is NULL. */
PpChannel *pp_group_find (PpGroup *self, PpQuantity quantity);
PpChannel *pp_group_find_at (PpGroup *self, PpQuantity quantity, guint index);
