/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* Turns a channel on and off. */
#define PP_TYPE_SWITCH (pp_switch_get_type ())
G_DECLARE_FINAL_TYPE (PpSwitch, pp_switch, PP, SWITCH, PpControl)
