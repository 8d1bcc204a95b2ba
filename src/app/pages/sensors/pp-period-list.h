/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* The foot of a sensor's card: a row for each period of its readings. "channel" is any one of them. */
#define PP_TYPE_PERIOD_LIST (pp_period_list_get_type ())
G_DECLARE_FINAL_TYPE (PpPeriodList, pp_period_list, PP, PERIOD_LIST, PpControl)
