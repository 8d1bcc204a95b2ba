/* SPDX-License-Identifier: MIT */

#pragma once

#include "connection/pp-command.h"

/* A write, action, read or stream that the model accepts, with extremes and awkward text favoured; or NULL.
 * Nothing that asks for confirmation is among them. */
PpCommand *pp_random_command (PpBoard *board, GRand *random);

/* The same for one output. */
PpCommand *pp_random_write (PpChannel *channel, GRand *random);
