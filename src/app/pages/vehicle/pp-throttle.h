/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* An upright lever that stays where it is put, with a notch at its channel's stop value. Only its handle
 * moves it, so that a stray tap cannot give full power. */
#define PP_TYPE_THROTTLE (pp_throttle_get_type ())
G_DECLARE_FINAL_TYPE (PpThrottle, pp_throttle, PP, THROTTLE, PpControl)

/* Sends it to the notch, if it has one. */
void pp_throttle_centre (PpThrottle *self);
