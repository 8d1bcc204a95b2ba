/* SPDX-License-Identifier: MIT */

#pragma once

#include "connection/pp-command.h"

/* The checks that a command passes before any driver sees it. Only Stop itself passes none. */

/* As it is queued: while Stop is @latched, whatever drives an output is refused, unless it switches one off.
 */
gboolean pp_guard_admit (const PpCommand *command, gboolean latched, GError **error);

/* When its turn has come and its plan is made: each output must be usable, and stay within its own limits and
 * those of every other channel that stands for it. */
gboolean pp_guard_check (const PpCommand *command, PpBoard *board, GError **error);
