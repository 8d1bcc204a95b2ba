/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "app/instruments/pp-drawn-range.h"

/* A compass rose that turns under a fixed mark, as on a ship. */
#define PP_TYPE_COMPASS (pp_compass_get_type ())
G_DECLARE_FINAL_TYPE (PpCompass, pp_compass, PP, COMPASS, PpDrawnRange)

/* Clockwise from north; it may be unknown. */
void pp_compass_set_heading (PpCompass *self, double degrees);
