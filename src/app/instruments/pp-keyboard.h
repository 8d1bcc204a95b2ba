/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* One octave of piano keys, from C to C. Each key is a button. Emits "played" (double hertz). */
#define PP_TYPE_KEYBOARD (pp_keyboard_get_type ())
G_DECLARE_FINAL_TYPE (PpKeyboard, pp_keyboard, PP, KEYBOARD, GtkWidget)

/* Octave 4, where it starts, begins at middle C. */
void pp_keyboard_set_octave (PpKeyboard *self, int octave);

/* Lets two rows of letter keys play it while the focus is within @widget. */
void pp_keyboard_listen (PpKeyboard *self, GtkWidget *widget);

/* Lifts any key that is down, and ends a drag. It does so itself when it is hidden. */
void pp_keyboard_release (PpKeyboard *self);
