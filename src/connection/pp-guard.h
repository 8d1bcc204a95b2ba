/* SPDX-License-Identifier: MIT */

#pragma once

#include "connection/pp-command.h"

/* The checks that a command passes before any driver sees it. Only Stop itself passes none. */

/* As it is queued. While Stop is @latched, whatever drives an output is refused, unless it switches one off.
 * With a @lock, which is the profile's fault, so is all else that a limit could have bound. */
gboolean pp_guard_admit (const PpCommand *command, gboolean latched, const char *lock, GError **error);

/* Whether a lock refuses writes to @output. Periods stay free. */
gboolean pp_guard_locks (PpChannel *output);

/* When its turn has come and its plan is made: each output must be usable, and stay within its own limits and
 * those of every other channel that stands for it. */
gboolean pp_guard_check (const PpCommand *command, PpBoard *board, GError **error);
