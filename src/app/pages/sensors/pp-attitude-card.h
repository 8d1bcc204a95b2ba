/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* Roll and pitch from gravity, as an accelerometer at rest measures it: x forward, y to the left and z up.
 * "channel" is its X axis. */
#define PP_TYPE_ATTITUDE_CARD (pp_attitude_card_get_type ())
G_DECLARE_FINAL_TYPE (PpAttitudeCard, pp_attitude_card, PP, ATTITUDE_CARD, PpControl)
