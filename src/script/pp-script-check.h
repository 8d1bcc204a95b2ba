/* SPDX-License-Identifier: MIT */

#pragma once

#include "connection/pp-command.h"
#include "script/pp-script.h"

/* A script's steps, read against one board. */

/* A check under way: it adds to the script's mistakes whatever the board would refuse. What depends on a step
 * that reshapes the board is let through, so check again once that step has run. */
typedef struct _PpOutlook PpOutlook;

/* With @first above 0 it is such a second check, from that index on. That one ends after a few more reshaping
 * steps, since each of those brings another. */
PpOutlook *pp_outlook_new (PpScript *script, guint first, PpBoard *board);
void pp_outlook_free (PpOutlook *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpOutlook, pp_outlook_free)

/* Checks one step. FALSE when none is left. */
gboolean pp_outlook_check_next (PpOutlook *self);

/* Whether @step may add, remove or change channels: it attaches a device, or writes a setting. */
gboolean pp_step_reshapes (const PpStep *step, PpBoard *board);

/* Whether @step attaches a device that is there already. The profile brings devices back, so that is what a
 * script finds from its second run on. */
gboolean pp_step_is_attached (const PpStep *step, PpBoard *board);

/* Whether @step tests what the last action gave, and no channel. */
gboolean pp_step_tests_result (const PpStep *step, PpBoard *board);

/* The command of a set or a do step. */
PpCommand *pp_step_new_command (const PpStep *step, PpBoard *board, GError **error);

/* Value number @index of a sweep. FALSE past the last, which is always the sweep's end. */
gboolean pp_step_get_sweep_value (const PpStep *step, guint index, double *value);
