/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* The period of a reading, and the button that reads it once. */
#define PP_TYPE_PERIOD_ROW (pp_period_row_get_type ())
G_DECLARE_FINAL_TYPE (PpPeriodRow, pp_period_row, PP, PERIOD_ROW, PpControl)
