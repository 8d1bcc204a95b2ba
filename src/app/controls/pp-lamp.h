/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* A light, with its state in words. */
#define PP_TYPE_LAMP (pp_lamp_get_type ())
G_DECLARE_FINAL_TYPE (PpLamp, pp_lamp, PP, LAMP, PpControl)
