/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* A heading as a number and on a compass, with the magnetic field. */
#define PP_TYPE_COMPASS_CARD (pp_compass_card_get_type ())
G_DECLARE_FINAL_TYPE (PpCompassCard, pp_compass_card, PP, COMPASS_CARD, PpControl)
