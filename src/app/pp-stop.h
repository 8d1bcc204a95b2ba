/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "hub/pp-hub.h"

/* Adds "app.stop", which stops the boards of @hub and of every other Pinpanel in this desktop session, and
 * keeps it within reach: Escape works in any window, dialog or popover, and nothing may stand between the
 * pointer and a button named "stop-button". Call it once, during start-up. */
void pp_stop_install (GtkApplication *application, PpHub *hub);
