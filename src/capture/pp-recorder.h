/* SPDX-License-Identifier: MIT */

#pragma once

#include "capture/pp-recording-format.h"

/* Records every channel of a board but the minor ones, from the main loop, until it is finished or freed. It
 * only reads the board, so nothing that goes wrong here touches the connection.
 *
 * Emits "failed" (const GError *error) at most once, when the disk is full or fails. Recording has then
 * ended, and what was written can be opened. */
#define PP_TYPE_RECORDER (pp_recorder_get_type ())
G_DECLARE_FINAL_TYPE (PpRecorder, pp_recorder, PP, RECORDER, GObject)

/* Records from @origin on, which is usually pp_time_now(). A file that is not empty is refused unless
 * @replace, which is for when the user has agreed to that. Errors are PP_ERROR_FILE. */
PpRecorder *pp_recorder_new (PpBoard *board, const char *path, PpTime origin, gboolean replace,
                             GError **error);

/* Writes the rest and closes the file. A failure that "failed" has reported is not reported again. */
gboolean pp_recorder_finish (PpRecorder *self, GError **error);

const char *pp_recorder_get_path (PpRecorder *self);
PpTime pp_recorder_get_origin (PpRecorder *self);
