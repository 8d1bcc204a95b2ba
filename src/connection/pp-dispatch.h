/* SPDX-License-Identifier: MIT */

#pragma once

#include "connection/pp-command.h"

/* Plans @command, has the guard check it, and gives it to the owner of its channel or action, which queues
 * its frames. A refused command has changed nothing. */
gboolean pp_dispatch (PpCommand *command, PpDriver *driver, GError **error);

/* Gives a value to the owner of @channel unchecked, as Stop does. */
gboolean pp_dispatch_write (PpDriver *driver, PpChannel *channel, const PpValue *raw, PpFrameFlags flags,
                            GError **error);
