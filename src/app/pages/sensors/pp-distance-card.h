/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* A distance as a number and on a gauge, with its echo time. */
#define PP_TYPE_DISTANCE_CARD (pp_distance_card_get_type ())
G_DECLARE_FINAL_TYPE (PpDistanceCard, pp_distance_card, PP, DISTANCE_CARD, PpControl)
