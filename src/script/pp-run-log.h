/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-board.h"

/* All that the reports show of one run. It keeps nothing of the board or the script, so it outlives both. */

#define PP_MAX_LOGGED_STEPS 20000 /* later ones are only counted, unless they fail */
#define PP_MAX_TRACES 6
#define PP_TRACE_COLUMNS 600

typedef enum
{
  PP_OUTCOME_PASSED,
  PP_OUTCOME_FAILED, /* the board is at fault, or the operator said no */
  PP_OUTCOME_ERROR,  /* the test could not be carried out: a mistake, a lost link, an interruption */
  PP_OUTCOME_SKIPPED,
} PpOutcome;

/* One step as it was run. Every text but the first may be NULL. */
typedef struct
{
  char *text;
  guint64 number; /* from 1; 0 when skipped */
  guint line;     /* 0 for an error that belongs to no step */
  PpOutcome outcome;
  char *note;
  char *limits;
  char *reading; /* for people, with its unit */
  char *value;   /* for programs, bare */
  char *message; /* why it did not pass */
  PpTime start;  /* from the start of the run */
  PpTime duration;
  char *channel; /* the name of the channel that had to lie from @low to @high; either may be infinite */
  double low;
  double high;
} PpStepResult;

typedef struct
{
  char *name;
  char *label;
  char *unit;
  gboolean stepped;
  double before; /* the value when the run began */
  PpSpan spans[PP_TRACE_COLUMNS];
} PpRunTrace;

typedef struct
{
  char *script;
  char *target;
  char *serial;
  char *facts[PP_N_FACTS];
  GDateTime *date;
  PpTime duration;
  GPtrArray *results; /* PpStepResult */
  GPtrArray *traces;  /* PpRunTrace */
  guint64 count;      /* of the steps that were run */
  guint64 omitted;
  GError *error; /* NULL: it passed */
} PpRunLog;

void pp_step_result_free (PpStepResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpStepResult, pp_step_result_free)

/* @script and @target are names to show. The log is reference-counted. */
PpRunLog *pp_run_log_new (const char *script, const char *target);
PpRunLog *pp_run_log_ref (PpRunLog *self);
void pp_run_log_unref (PpRunLog *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpRunLog, pp_run_log_unref)

/* NULL or blank: there is none. */
void pp_run_log_set_serial (PpRunLog *self, const char *serial);
gboolean pp_run_log_has_serial (const PpRunLog *self, const char *serial);
void pp_run_log_identify (PpRunLog *self, PpBoard *board);

/* Numbers @result, and keeps a copy of it. */
void pp_run_log_add (PpRunLog *self, PpStepResult *result);

/* Marks @result as the step that ended the run, and adds it. With no text, it gets the message for one. */
void pp_run_log_fail (PpRunLog *self, PpStepResult *result, const GError *error);

/* Keeps what @channel did from @from on, for as long as the run lasted, if there is room and it did anything.
 */
void pp_run_log_trace (PpRunLog *self, PpChannel *channel, PpTime from);

/* A translated sentence: how many steps passed, or why the run ended. The caller frees it. */
char *pp_run_log_summarize (const PpRunLog *self);
