/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-subject-view.h"

#include "hub/pp-slot.h"

/* The servos of a controller or a bus, under its label. Property: "device". */
#define PP_TYPE_SERVO_SECTION (pp_servo_section_get_type ())
G_DECLARE_FINAL_TYPE (PpServoSection, pp_servo_section, PP, SERVO_SECTION, PpSubjectView)

/* A PpCreateFunc. */
GtkWidget *pp_servo_section_create (gpointer device, gpointer slot);

/* Appends the groups of the servos that get a dial in the section of @device, or with NULL in no section. */
void pp_list_servos (PpBoard *board, GPtrArray *groups, PpDevice *device);
