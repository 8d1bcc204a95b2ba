/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/lines/pp-lines-rule.h"

/* Holds the lines that feed no channel yet. Nothing checks a printed line, so only repetition tells a signal
 * from a banner, a message or noise. */
typedef struct _PpLinesLearner PpLinesLearner;

PpLinesLearner *pp_lines_learner_new (void);
void pp_lines_learner_free (PpLinesLearner *self);

/* Takes @sighting. When that proves some lines to repeat, it returns them, in order, each with its source
 * set; the caller frees the array. Otherwise NULL. The first lines of all, which are @awaited, need less
 * proof. */
GPtrArray *pp_lines_learner_hold (PpLinesLearner *self, PpLinesSighting *sighting, gboolean awaited);

/* Nothing has come for a while: the same, for lines that ended the output. With @concluded, words followed.
 */
GPtrArray *pp_lines_learner_conclude (PpLinesLearner *self, gboolean concluded);

/* Sets the source of @sighting, and returns the rule, if its form is a proven one. If that is the form of its
 * loose reading, this becomes its row. */
const PpLinesRule *pp_lines_learner_recognize (PpLinesLearner *self, PpLinesSighting *sighting);

/* A line was damaged, so those around it are suspect; and the board has restarted, so none of them counts. */
void pp_lines_learner_note_damage (PpLinesLearner *self);
void pp_lines_learner_forget (PpLinesLearner *self);

/* The same for all lines that feed the same channels. The caller frees it. */
char *pp_lines_sighting_dup_identity (const PpLinesSighting *sighting);
