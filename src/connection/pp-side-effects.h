/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-board.h"
#include "protocols/pp-plan.h"

/* What driving one channel does to the others of the same physical output, in their own units: a high pin is
 * a duty of 100 %, and a neutral is what its thruster will be sent. These rules follow from quantities and
 * groups, so they hold for every protocol. */

/* Appends to @found, which may point to NULL, the side effects of the effect at @place in @plan. */
void pp_side_effects_derive (const PpPlan *plan, guint place, PpBoard *board, GArray **found);
