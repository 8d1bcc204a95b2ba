/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* One of a sketch's controls, with the button that edits it. */
#define PP_TYPE_CONTROL_CARD (pp_control_card_get_type ())
G_DECLARE_FINAL_TYPE (PpControlCard, pp_control_card, PP, CONTROL_CARD, PpControl)
