/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/instruments/pp-drawn-range.h"

/* A strip of LEDs, in as many rows as it needs, with a selection that is never empty. Its value is the pixel
 * under the cursor, and setting that selects it alone. Emits "selection-changed". */
#define PP_TYPE_LED_STRIP (pp_led_strip_get_type ())
G_DECLARE_FINAL_TYPE (PpLedStrip, pp_led_strip, PP, LED_STRIP, PpDrawnRange)

/* A new @count, which is at least 1, selects all pixels and makes their colours unknown. */
void pp_led_strip_set_count (PpLedStrip *self, guint count);

/* @color is 0xrrggbb, or unknown. */
void pp_led_strip_set_color (PpLedStrip *self, guint pixel, double color);

const GtkBitset *pp_led_strip_get_selection (PpLedStrip *self);
void pp_led_strip_select_all (PpLedStrip *self);
