/* SPDX-License-Identifier: MIT */

#pragma once

#include "connection/pp-command.h"

/* Turns commands into the lines of a script, with the waits between them. It reads no clock.
 *
 * A drag gives a flood of values. Those that come within a short span of each other give only their last. */
typedef struct _PpStepRecorder PpStepRecorder;

PpStepRecorder *pp_step_recorder_new (void);
void pp_step_recorder_free (PpStepRecorder *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpStepRecorder, pp_step_recorder_free)

/* Notes a write or an action; other commands are ignored. */
void pp_step_recorder_add (PpStepRecorder *self, const PpCommand *command, PpTime now);

/* When pp_step_recorder_take() next has something to give, or PP_NEVER. */
PpTime pp_step_recorder_get_deadline (const PpStepRecorder *self);

/* The lines that are settled by @now; PP_NEVER settles all. The caller frees them. */
char *pp_step_recorder_take (PpStepRecorder *self, PpTime now);
