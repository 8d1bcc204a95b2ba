/* SPDX-License-Identifier: MIT */

#pragma once

#include "connection/pp-command.h"
#include "profile/pp-profile.h"

/* What must come back after a reset or a reconnection: settings, devices, streams, modes and periods. Never
 * motion. */
typedef struct _PpSetup PpSetup;

PpSetup *pp_setup_new (PpBoard *board);
void pp_setup_free (PpSetup *self);

/* It has an empty profile until then. Devices that come and go, and settings that are written, are noted in
 * it. */
void pp_setup_set_profile (PpSetup *self, PpProfile *profile);
PpProfile *pp_setup_get_profile (PpSetup *self);

/* Notes a command that the driver has taken. */
void pp_setup_note (PpSetup *self, const PpCommand *command);

/* Notes the present modes and periods, just before the board is lost. */
void pp_setup_capture (PpSetup *self);

/* Another board has taken this one's place: its modes and streams must not be forced on that. */
void pp_setup_forget (PpSetup *self);

/* Append to @commands those that bring back what the profile holds, or all of it. */
void pp_setup_restore_profile (PpSetup *self, GQueue *commands);
void pp_setup_restore (PpSetup *self, GQueue *commands);
