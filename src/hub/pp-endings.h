/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-signals.h"
#include "hub/pp-hub.h"

/* Has the boards of @hub stopped however the program ends or pauses: by @quit, which must close them, on the
 * signals that ask for an end; by a Stop before Ctrl+Z takes effect; and by watchers after a death. A program
 * calls it once, and keeps @hub. */
void pp_endings_install (PpHub *hub, PpSignalFunc quit, gpointer data);
