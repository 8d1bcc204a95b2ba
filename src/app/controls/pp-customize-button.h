/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* Opens the label and the calibration of the channel. It shows only where the action "win.customize" is
 * enabled. */
#define PP_TYPE_CUSTOMIZE_BUTTON (pp_customize_button_get_type ())
G_DECLARE_FINAL_TYPE (PpCustomizeButton, pp_customize_button, PP, CUSTOMIZE_BUTTON, PpControl)
