/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-driver.h"

/* The pings that confirm commands and show that a board is alive. It begins once discovery is over. */

/* Whether the protocol has pings, and the driver has not paused them. */
gboolean pp_heartbeat_is_on (PpDriver *driver);

/* When the next ping is due. With @hurry, a command is waiting for the board's confirmation. */
PpTime pp_heartbeat_get_ping_time (PpDriver *driver, gboolean hurry);

/* Queues a ping if one is due, and returns whether it did. */
gboolean pp_heartbeat_step (PpDriver *driver, gboolean hurry);

/* When the board will count as silent, if nothing valid comes from it before. */
PpTime pp_heartbeat_get_silence_time (PpDriver *driver);
