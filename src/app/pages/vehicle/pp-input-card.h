/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-subject-view.h"

/* The analog input in the property "group", raw and smoothed. */
#define PP_TYPE_INPUT_CARD (pp_input_card_get_type ())
G_DECLARE_FINAL_TYPE (PpInputCard, pp_input_card, PP, INPUT_CARD, PpSubjectView)
