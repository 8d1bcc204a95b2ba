/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-subject-view.h"

/* The readings of the property "group" that no instrument shows: a tile for one, and rows for several. */
#define PP_TYPE_READINGS_CARD (pp_readings_card_get_type ())
G_DECLARE_FINAL_TYPE (PpReadingsCard, pp_readings_card, PP, READINGS_CARD, PpSubjectView)
