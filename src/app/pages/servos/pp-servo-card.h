/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-subject-view.h"

#include "hub/pp-slot.h"

/* The dial of the servo in the property "group", with its readings and settings. The property "slot" gives
 * its sweep, which ends when the card is hidden. */
#define PP_TYPE_SERVO_CARD (pp_servo_card_get_type ())
G_DECLARE_FINAL_TYPE (PpServoCard, pp_servo_card, PP, SERVO_CARD, PpSubjectView)

/* A PpCreateFunc. */
GtkWidget *pp_servo_card_create (gpointer group, gpointer slot);
