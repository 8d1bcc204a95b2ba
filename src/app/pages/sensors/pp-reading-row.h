/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* A labelled reading: a number over its meter, a lamp, or the state of a bumper. */
#define PP_TYPE_READING_ROW (pp_reading_row_get_type ())
G_DECLARE_FINAL_TYPE (PpReadingRow, pp_reading_row, PP, READING_ROW, PpControl)
