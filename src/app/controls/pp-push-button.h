/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* The button of a momentary output. */
#define PP_TYPE_PUSH_BUTTON (pp_push_button_get_type ())
G_DECLARE_FINAL_TYPE (PpPushButton, pp_push_button, PP, PUSH_BUTTON, PpControl)
