/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "hub/pp-hub.h"

/* Adds "app.stop", which stops the boards of @hub and of every other Pinpanel in this desktop session, and
 * keeps it within reach: nothing may stand between the pointer and a PpStopButton, and a dialog that may
 * cover the window's gets its own. Escape is Stop anywhere, unless it closes a menu or a dialog while nothing
 * moves. Call it once, during start-up. */
void pp_stop_install (GtkApplication *application, PpHub *hub);
