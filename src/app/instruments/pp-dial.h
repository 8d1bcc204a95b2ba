/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "app/instruments/pp-drawn-range.h"

/* A servo's horn over its scale. Emits "moved" (double value) when the user turns it. */
#define PP_TYPE_DIAL (pp_dial_get_type ())
G_DECLARE_FINAL_TYPE (PpDial, pp_dial, PP, DIAL, PpDrawnRange)

/* It moves by whole multiples of @step. */
void pp_dial_set_range (PpDial *self, double min, double max, double step);

/* The commanded value, which shows once the user has let go; and where the horn really is. Either may be
 * unknown. */
void pp_dial_set_value (PpDial *self, double value);
void pp_dial_set_measured (PpDial *self, double value);
