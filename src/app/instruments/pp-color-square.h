/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "app/instruments/pp-drawn-range.h"

/* The shades of one hue: saturation across, and brightness upwards, each from 0 to 1. Its value is the
 * brightness in percent. Emits "moved" (double saturation, double brightness) when the user picks one. */
#define PP_TYPE_COLOR_SQUARE (pp_color_square_get_type ())
G_DECLARE_FINAL_TYPE (PpColorSquare, pp_color_square, PP, COLOR_SQUARE, PpDrawnRange)

void pp_color_square_set (PpColorSquare *self, double hue_degrees, double saturation, double brightness);
