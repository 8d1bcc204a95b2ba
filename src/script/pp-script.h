/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-time.h"
#include "script/pp-words.h"

/* A bench script, as docs/scripts.md describes it. Parsing needs no board; pp-script-check.h adds that. */

#define PP_SCRIPT_SUFFIX ".bench"
#define PP_SCRIPT_VERSION 1 /* of the language; a script that names none has 1 */
#define PP_MAX_SCRIPT_STEPS 10000
#define PP_MAX_REPEAT_DEPTH 8
#define PP_MAX_REPEAT_COUNT 1000000 /* and values in a sweep */
#define PP_MAX_MISTAKES 20          /* that are reported at once */

typedef enum
{
  PP_STEP_SET,
  PP_STEP_GET,
  PP_STEP_DO,
  PP_STEP_WAIT,
  PP_STEP_EXPECT,
  PP_STEP_SWEEP,
  PP_STEP_ASK,
  PP_STEP_REPEAT,
  PP_STEP_END,
} PpStepKind;

typedef struct
{
  PpStepKind kind;
  guint line;
  guint depth;
  char *text;   /* as written, without indentation or comment, and safe to show */
  char *name;   /* of the channel or the action */
  GStrv words;  /* set: the value; do: the arguments; expect: one or two operands; sweep: its two ends */
  char *note;   /* the quoted text of expect or get, or NULL; the question of ask */
  PpSign sign;  /* expect */
  PpTime time;  /* wait; expect: within, or 0; sweep: every */
  PpTime hold;  /* expect: for, or 0 */
  double count; /* repeat: the rounds; sweep: the size of a step */
  guint opener; /* end: the index of its repeat */
} PpStep;

typedef struct
{
  guint line; /* 0: the script as a whole */
  char *message;
} PpMistake;

typedef struct
{
  GPtrArray *steps;    /* PpStep; a line with a mistake gives none */
  GPtrArray *mistakes; /* PpMistake, by line; with any, the script cannot run */
  GArray *open;        /* the indices of the repeats that await their end */
  guint lines;
  gboolean continues; /* it is a later piece of a script that comes line by line */
  gboolean newer;     /* it names a version that we do not know, and is read no further */
} PpScript;

/* The word that begins each kind of step, in the order of PpStepKind. NULL-terminated. */
const char *const *pp_script_get_keywords (void);

/* An empty script whose first line will be number @lines_before + 1. It is reference-counted. */
PpScript *pp_script_new (guint lines_before);
PpScript *pp_script_ref (PpScript *self);
void pp_script_unref (PpScript *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpScript, pp_script_unref)

/* Line by line: @line is valid UTF-8 without its line end. */
void pp_script_add_line (PpScript *self, const char *line);
void pp_script_finish (PpScript *self);

/* All at once, from valid UTF-8 with "\n". Look at the mistakes. */
PpScript *pp_script_parse (const char *text);

/* One with the same steps, and mistakes of its own. Add no lines to either. */
PpScript *pp_script_copy (const PpScript *self);

void pp_script_add_mistake (PpScript *self, guint line, const char *message);

/* FALSE, with PP_ERROR_FILE and a line of message for each mistake, when there are any. */
gboolean pp_script_is_valid (const PpScript *self, GError **error);

/* "Line 3: ...", or only the message for line 0. The caller frees it. */
char *pp_script_locate (guint line, const char *message);
