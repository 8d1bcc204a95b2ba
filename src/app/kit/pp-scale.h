/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* A horizontal scale that leaves the wheel, and a finger that scrolls, to the page. One that follows a board
 * uses these signals in place of "value-changed":
 *   "moved"    the user chose a value: send it
 *   "settled"  the user has let go: call pp_scale_follow() again */
#define PP_TYPE_SCALE (pp_scale_get_type ())
G_DECLARE_FINAL_TYPE (PpScale, pp_scale, PP, SCALE, GtkScale)

/* Shows the board's @value, unless the user holds the knob. Returns whether it did. */
gboolean pp_scale_follow (PpScale *self, double min, double max, double value);

/* With @final_only, a drag or a run of keys emits "moved" once, at its end. */
void pp_scale_set_final_only (PpScale *self, gboolean final_only);

/* Ends the user's hold, and drops a value that has not been sent. */
void pp_scale_cancel (PpScale *self);
