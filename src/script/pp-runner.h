/* SPDX-License-Identifier: MIT */

#pragma once

#include "connection/pp-connection.h"
#include "script/pp-run-log.h"
#include "script/pp-script.h"

/* One run of a script on a connected board. The first step that does not pass ends it with a Stop, which does
 * not latch; so do a fault of the board, a lost link and the Stop button. A run passes only once the board
 * has ended its moves, and then stops the motors.
 *
 * Signals:
 *   "step-started" (const PpStep *step)
 *   "step-ended" (const PpStepResult *result)
 *   "ask" (const char *question)  the run waits for pp_runner_answer()
 *   "drained"                     all that was fed has passed: feed more, or end
 *   "finished"                    the outputs are stopped, and the log is complete */
#define PP_TYPE_RUNNER (pp_runner_get_type ())
G_DECLARE_FINAL_TYPE (PpRunner, pp_runner, PP, RUNNER, GObject)

PpRunner *pp_runner_new (PpConnection *connection, PpRunLog *log);

/* Runs @script, which may be one piece of a longer one. Check it first: a script with mistakes
 * ends the run. */
void pp_runner_feed (PpRunner *self, PpScript *script);

/* Nothing more will be fed. */
void pp_runner_end (PpRunner *self);

/* Feeds a whole script, and ends. */
void pp_runner_run (PpRunner *self, PpScript *script);

/* A no fails the step. An answer to no question is ignored. */
gboolean pp_runner_is_asking (PpRunner *self);
void pp_runner_answer (PpRunner *self, gboolean yes);

/* Ends the run for @cause, unless it has ended. */
void pp_runner_abort (PpRunner *self, const GError *cause);
