/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* The last seconds of a channel as a sparkline, over a bar that shows where the value lies in its range. */
#define PP_TYPE_METER (pp_meter_get_type ())
G_DECLARE_FINAL_TYPE (PpMeter, pp_meter, PP, METER, PpControl)
