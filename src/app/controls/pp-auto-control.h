/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* Whichever control or read-out suits the channel. */
#define PP_TYPE_AUTO_CONTROL (pp_auto_control_get_type ())
G_DECLARE_FINAL_TYPE (PpAutoControl, pp_auto_control, PP, AUTO_CONTROL, PpControl)
