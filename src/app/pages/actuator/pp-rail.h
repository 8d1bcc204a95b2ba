/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-subject-view.h"

/* The linear actuator in the property "group", drawn from the side: motor, lead screw and carriage between
 * two scales, with handles for the target and both limits. It needs only the target. */
#define PP_TYPE_RAIL (pp_rail_get_type ())
G_DECLARE_FINAL_TYPE (PpRail, pp_rail, PP, RAIL, PpSubjectView)
