/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* The field for one line of a display, which says what would not fit; or, if the line has a bar graph and the
 * user chooses it, its slider. */
#define PP_TYPE_DISPLAY_LINE (pp_display_line_get_type ())
G_DECLARE_FINAL_TYPE (PpDisplayLine, pp_display_line, PP, DISPLAY_LINE, PpControl)
