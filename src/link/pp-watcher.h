/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

#include "base/pp-stop-plan.h"

/* A stop watcher: a process that shares one link, and sends the current plan if this program dies. */
typedef struct _PpWatcher PpWatcher;

/* Finds the watcher's program. Until a program has called this, its links have no watchers. */
void pp_watcher_enable (void);

/* No process runs until there is a plan with frames in it. */
PpWatcher *pp_watcher_new (int fd);

/* Ends the process, which then has sent nothing and holds the link no longer. */
void pp_watcher_free (PpWatcher *self);

/* Copies @plan. It fails once when the process cannot be started, and does not try again. */
gboolean pp_watcher_set_plan (PpWatcher *self, const PpStopPlan *plan, GError **error);
