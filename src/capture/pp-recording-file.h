/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* The file of a recording in progress. A thread does the writing, since a slow disk must never hold up Stop.
 * Errors are PP_ERROR_FILE and name the file. */
typedef struct _PpRecordingFile PpRecordingFile;

/* Whether a recording may go to @path, as far as can be told without touching it. */
gboolean pp_recording_file_check (const char *path, gboolean replace, GError **error);

/* Creates the file with its header. One that is not empty is refused, unless @replace. */
PpRecordingFile *pp_recording_file_new (const char *path, gboolean replace, GError **error);

/* Takes @block. After a failure nothing more is written. */
void pp_recording_file_append (PpRecordingFile *self, GBytes *block);
gboolean pp_recording_file_has_failed (PpRecordingFile *self);

/* Waits for what is still to be written, and frees @self. */
gboolean pp_recording_file_close (PpRecordingFile *self, GError **error);
