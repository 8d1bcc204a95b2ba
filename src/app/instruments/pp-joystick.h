/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* A stick that springs back, worked by dragging or by the arrow keys. For assistive technology, which cannot
 * hold it, the actions "stick.forward", "stick.back", "stick.left" and "stick.right" each push it briefly.
 *
 * Emits "moved" (double right, double forward): a point in the unit circle, and 0, 0 when it is let go. */
#define PP_TYPE_JOYSTICK (pp_joystick_get_type ())
G_DECLARE_FINAL_TYPE (PpJoystick, pp_joystick, PP, JOYSTICK, GtkWidget)

/* Centres it, and ignores the pointer and the keys until they are pressed again. It does so itself when it
 * loses the focus, is hidden or becomes insensitive. */
void pp_joystick_release (PpJoystick *self);
