/* SPDX-License-Identifier: MIT */

#pragma once

#include "connection/pp-command.h"

/* Which outputs are active: running, lit, showing something, or holding a position. One that stands at its
 * stop value is not, so a relay whose profile says stop=1 is active while its pin is low. A strip stands for
 * its pixels. All lists have what moves first, and own a reference to each channel. */

GPtrArray *pp_activity_list (PpBoard *board);

/* For the moment at which @driver's board is lost: what may go on running. That includes an output whose last
 * value the board had yet to confirm, and leaves out displays. */
GPtrArray *pp_activity_list_unstopped (PpDriver *driver);

/* Whether a motor turns, a thruster is away from its neutral, or a linear servo is under way or pushing. */
gboolean pp_activity_is_moving (PpBoard *board);

/* Whether @output is one of those three. */
gboolean pp_activity_can_move (PpChannel *output);

/* The write that switches @output off, which for a servo ends its pulses or its torque. NULL when @output is
 * not active, when the board has no way to, or when the profile's limits forbid it. */
PpCommand *pp_activity_new_switch_off (PpChannel *output);

/* Whether @command is such a write, at the user's own request. */
gboolean pp_activity_switches_off (const PpCommand *command);

/* What to call @output among others of any kind. */
const char *pp_activity_get_label (PpChannel *output);
