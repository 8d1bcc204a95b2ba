/* SPDX-License-Identifier: MIT */

#pragma once

#include "connection/pp-connection.h"

/* Swings an output smoothly between its limits while its property "running" is set. It ends by itself on
 * Stop, when the board or the channel is lost, and when anything else writes the channel. */
#define PP_TYPE_SWEEP (pp_sweep_get_type ())
G_DECLARE_FINAL_TYPE (PpSweep, pp_sweep, PP, SWEEP, GObject)

PpSweep *pp_sweep_new (PpConnection *connection, PpChannel *channel);

void pp_sweep_end (PpSweep *self);
