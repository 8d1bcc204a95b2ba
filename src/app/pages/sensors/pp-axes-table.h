/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* The vectors behind the instrument whose channel is "channel": a column for each, and a row for each axis.
 */
#define PP_TYPE_AXES_TABLE (pp_axes_table_get_type ())
G_DECLARE_FINAL_TYPE (PpAxesTable, pp_axes_table, PP, AXES_TABLE, PpControl)
