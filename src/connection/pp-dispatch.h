/* SPDX-License-Identifier: MIT */

#pragma once

#include "connection/pp-command.h"

/* Plans @command, has the guard check it, and gives it to the owner of its channel or action, which queues
 * its frames. A refused command has changed nothing. */
gboolean pp_dispatch (PpCommand *command, PpDriver *driver, GError **error);

/* Whether all the writes in the plan of @command would be taken, one after another. It changes nothing. */
gboolean pp_dispatch_check_writes (const PpCommand *command, PpDriver *driver, GError **error);

/* Gives a stop value to the owner of @channel, past the guard. One that the board cannot take is left out. */
void pp_dispatch_stop (PpDriver *driver, PpChannel *channel, double raw, PpFrameFlags flags);
