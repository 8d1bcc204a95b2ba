/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-job.h"

/* Writes the content of a file, on the thread of @job. */
typedef gboolean (*PpWriteFunc) (PpJob *job, GOutputStream *stream, gpointer data, GError **error);

/* Starts a job that saves what @func writes. An old file is replaced, and a new one stays, only when all went
 * well. Errors are PP_ERROR_FILE and name the file. @data and @destroy are as for pp_job_start(). */
PpJob *pp_file_save (const char *path, PpWriteFunc func, gpointer data, GDestroyNotify destroy);
PpJob *pp_file_save_bytes (const char *path, GBytes *bytes);

/* The work of the last, for a job that has more to do. It blocks. */
gboolean pp_file_write_bytes (PpJob *job, const char *path, GBytes *bytes, GError **error);

/* Starts a job that fails with PP_ERROR_FILE if @path leads to one of the files that are @in_use. */
PpJob *pp_file_check_unused (const char *path, const char *const *in_use);

/* The titles of jobs. The caller frees them. */
char *pp_file_describe_opening (const char *path);
char *pp_file_describe_saving (const char *path);

/* Whether two paths lead to one file, or would once it is made. @b may be NULL. It blocks. */
gboolean pp_file_is_same (const char *a, const char *b);
