/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-subject-view.h"

/* The strip of pixels in the property "group", with the means to paint it. */
#define PP_TYPE_STRIP_CARD (pp_strip_card_get_type ())
G_DECLARE_FINAL_TYPE (PpStripCard, pp_strip_card, PP, STRIP_CARD, PpSubjectView)
