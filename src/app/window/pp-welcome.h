/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

/* The ports as they come and go, a field for any other target, and the simulated boards.
 * Emits "chosen" (const char *target, const char *protocol, guint baud); NULL and 0 ask for detection. */
#define PP_TYPE_WELCOME (pp_welcome_get_type ())
G_DECLARE_FINAL_TYPE (PpWelcome, pp_welcome, PP, WELCOME, AdwBin)

/* It starts with @address typed, and @protocol and @baud chosen. */
GtkWidget *pp_welcome_new (const char *address, const char *protocol, guint baud);
const char *pp_welcome_get_address (PpWelcome *self);
