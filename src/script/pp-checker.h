/* SPDX-License-Identifier: MIT */

#pragma once

#include "script/pp-script-check.h"

/* Checks a script a few milliseconds at a time, so that a huge one never holds up Stop. It cannot be a job,
 * since the board belongs to the main loop. Freeing it cancels it. */
typedef struct _PpChecker PpChecker;

/* The script has its mistakes. It may free the checker. */
typedef void (*PpCheckedFunc) (gpointer data);

/* Takes @outlook. @func may be NULL. */
PpChecker *pp_checker_new (PpOutlook *outlook, PpCheckedFunc func, gpointer data);
void pp_checker_free (PpChecker *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpChecker, pp_checker_free)

/* A short script is done, and @func called, before this returns. */
void pp_checker_start (PpChecker *self);
gboolean pp_checker_is_done (PpChecker *self);
