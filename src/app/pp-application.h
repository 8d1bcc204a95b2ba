/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/window/pp-window.h"

/* The hub, and the actions and shortcuts that all windows share. Each start of the program is a process of
 * its own, so that a signal reaches the boards that it was meant for. */
#define PP_TYPE_APPLICATION (pp_application_get_type ())
G_DECLARE_FINAL_TYPE (PpApplication, pp_application, PP, APPLICATION, AdwApplication)

PpApplication *pp_application_new (void);

/* A window on a new slot of the hub, not yet shown. */
PpWindow *pp_application_new_window (PpApplication *self);
