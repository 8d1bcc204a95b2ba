/* SPDX-License-Identifier: MIT */

#pragma once

#include "support/pp-random-command.h"
#include "support/pp-rig.h"

/* Adds @func as a test of each simulated board in the registry, so a new one is checked without being listed.
 * It gets the board's name. With @driven, boards that only talk are left out. */
void pp_test_every_board (const char *path, gboolean driven, GTestDataFunc func);

/* The same for the boards that have a channel of @quantity. */
void pp_test_every_board_with (const char *path, PpQuantity quantity, GTestDataFunc func);

/* Makes all the main inputs report. */
void pp_rig_stream_main (PpRig *rig);

/* Queues @command, which may be NULL, as a control would. */
void pp_rig_offer (PpRig *rig, PpCommand *command);

/* With a device of each kind that its example arguments can attach, and with its thrusters unlocked. */
PpRig *pp_rig_connect_with_devices (const char *name);

/* Returns whether the board took it. */
gboolean pp_rig_set (PpRig *rig, PpChannel *channel, double value);

/* Gives @output limits in the profile; either may be PP_UNKNOWN. */
void pp_rig_limit (PpRig *rig, PpChannel *output, double min, double max);
