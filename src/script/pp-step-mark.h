/* SPDX-License-Identifier: MIT */

#pragma once

#include "script/pp-run-log.h"
#include "script/pp-script.h"

/* The result of one line of the running script, in its latest round. Emits "changed". */
#define PP_TYPE_STEP_MARK (pp_step_mark_get_type ())
G_DECLARE_FINAL_TYPE (PpStepMark, pp_step_mark, PP, STEP_MARK, GObject)

typedef enum
{
  PP_MARK_PENDING,
  PP_MARK_RUNNING,
  PP_MARK_PASSED,
  PP_MARK_FAILED,
} PpMarkState;

PpStepMark *pp_step_mark_new (const PpStep *step);
void pp_step_mark_begin (PpStepMark *self);
void pp_step_mark_end (PpStepMark *self, const PpStepResult *result);

guint pp_step_mark_get_line (PpStepMark *self);
guint pp_step_mark_get_rounds (PpStepMark *self);
PpMarkState pp_step_mark_get_state (PpStepMark *self);
const char *pp_step_mark_get_title (PpStepMark *self);

/* These may be NULL. */
const char *pp_step_mark_get_subtitle (PpStepMark *self);
const char *pp_step_mark_get_reading (PpStepMark *self);
