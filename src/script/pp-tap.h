/* SPDX-License-Identifier: MIT */

#pragma once

#include "script/pp-run-log.h"

/* The Test Anything Protocol, line by line, with the plan at the end. The caller frees each line, which has
 * its line end. */

#define PP_TAP_HEADER "TAP version 13\n"

/* "ok 3 - get analog.0 = 511" */
char *pp_tap_format_result (const PpStepResult *result);
char *pp_tap_format_comment (const char *text);
char *pp_tap_format_plan (const PpRunLog *log);

/* For a run that could not begin. */
char *pp_tap_format_bail_out (const char *reason);
