/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-job.h"

/* The file of a recording in progress: a job that makes it, writes it and closes it. Errors are PP_ERROR_FILE
 * and name the file. The job fails as soon as the disk does, or somebody deletes or truncates the file. */

/* Whether a recording may go to @path, as far as can be told without touching it. It blocks. */
gboolean pp_recording_file_check (const char *path, gboolean replace, GError **error);

/* A file that is not empty is refused, unless @replace. */
PpJob *pp_recording_file_start (const char *path, gboolean replace);

/* Takes @block. */
void pp_recording_file_append (PpJob *job, GBytes *block);

/* Whether the disk has fallen so far behind that blocks are being dropped. The job will then fail. */
gboolean pp_recording_file_has_overflowed (PpJob *job);

/* The job finishes when the rest is on the disk. */
void pp_recording_file_close (PpJob *job);

/* Where the file of a finished job is, for it may have been moved; NULL when there is none to open. */
const char *pp_recording_file_get_path (PpJob *job);
