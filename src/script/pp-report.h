/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-job.h"
#include "script/pp-run-log.h"

/* The run as an A4 PDF in the user's language: the verdict, the board, a plot, and a table of the steps. @job
 * may be NULL. */
GBytes *pp_report_render (const PpRunLog *log, PpJob *job, GError **error);

/* The translated word for how a step, or a whole run, ended. */
const char *pp_outcome_get_label (PpOutcome outcome);
