/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* Adds "app.stop", which stops every board of every Pinpanel in this desktop session, and keeps it within
 * reach: Escape works in any window, dialog or popover, and nothing may stand between the pointer and a
 * button of the style class "stop". Call it once, during start-up. */
void pp_stop_install (GtkApplication *application);
