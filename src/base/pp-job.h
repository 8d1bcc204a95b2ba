/* SPDX-License-Identifier: MIT */

#pragma once

#include <gio/gio.h>

/* Work on a thread, such as anything that touches a file: a slow disk must never hold up Stop. A job keeps
 * itself alive until its thread returns.
 *
 * Emits "finished" (const GError *error) once, from the main loop, and never before pp_job_start() has
 * returned. @error is NULL on success, and G_IO_ERROR_CANCELLED after pp_job_cancel(), unless the work was
 * done in spite of it. */
#define PP_TYPE_JOB (pp_job_get_type ())
G_DECLARE_FINAL_TYPE (PpJob, pp_job, PP, JOB, GObject)

/* Runs on the thread. It may touch only @data, which must be a copy of whatever the main loop goes on using,
 * and leaves its result there. */
typedef gboolean (*PpJobFunc) (PpJob *job, gpointer data, GError **error);

/* @title is for the user, as in "Saving “plot.csv”". @destroy, which may be NULL, frees @data on the main
 * loop when the job is freed. The caller frees the result, and may do so at once. */
PpJob *pp_job_start (const char *title, PpJobFunc func, gpointer data, GDestroyNotify destroy);

/* A thread that is stuck in the kernel is left behind after a moment, and the job finishes without it. So
 * @data may be read only after a success. */
void pp_job_cancel (PpJob *self);

const char *pp_job_get_title (PpJob *self);
gpointer pp_job_get_data (PpJob *self);
gboolean pp_job_is_finished (PpJob *self);
const GError *pp_job_get_error (PpJob *self);

/* From 0 to 1; negative until the work has reported any. */
double pp_job_get_progress (PpJob *self);

/* For the work. Both take a NULL job, so that it can also be called without one. */

/* Reports that @done of @total is done. FALSE, with @error set, once the job has been cancelled. */
gboolean pp_job_advance (PpJob *self, double done, double total, GError **error);
GCancellable *pp_job_get_cancellable (PpJob *self);
