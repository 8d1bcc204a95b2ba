/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-subject-view.h"

/* The label, value and throttle of the thruster in the property "group", over the field in which its neutral
 * is offered and confirmed. */
#define PP_TYPE_THRUSTER (pp_thruster_get_type ())
G_DECLARE_FINAL_TYPE (PpThruster, pp_thruster, PP, THRUSTER, PpSubjectView)

/* Sends it to its neutral, unless it is locked. */
void pp_thruster_centre (PpThruster *self);
