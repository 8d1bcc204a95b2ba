/* SPDX-License-Identifier: MIT */

#pragma once

#include "script/pp-run-log.h"
#include "script/pp-script.h"

/* How one line of the running script has fared, in its latest round. Emits "changed". */
#define PP_TYPE_STEP_MARK (pp_step_mark_get_type ())
G_DECLARE_FINAL_TYPE (PpStepMark, pp_step_mark, PP, STEP_MARK, GObject)

typedef enum
{
  PP_MARK_PENDING,
  PP_MARK_RUNNING,
  PP_MARK_PASSED,
  PP_MARK_FAILED,
} PpMarkState;

/* For reading only. */
struct _PpStepMark
{
  GObject parent_instance;
  guint line;
  guint rounds;
  PpMarkState state;
  char *title;
  char *subtitle; /* this and the reading may be NULL */
  char *reading;
};

PpStepMark *pp_step_mark_new (const PpStep *step);
void pp_step_mark_begin (PpStepMark *self);
void pp_step_mark_end (PpStepMark *self, const PpStepResult *result);
