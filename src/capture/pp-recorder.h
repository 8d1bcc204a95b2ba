/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-job.h"
#include "capture/pp-recording-format.h"

/* Records every channel of a board but the minor ones, from the main loop, until it is ended or freed. It
 * only reads the board, so nothing that goes wrong here touches the connection.
 *
 * Emits "ended" once, when it takes no more samples: on request, or because its file has failed. */
#define PP_TYPE_RECORDER (pp_recorder_get_type ())
G_DECLARE_FINAL_TYPE (PpRecorder, pp_recorder, PP, RECORDER, GObject)

/* Records from @origin on, which is usually pp_time_now(). A file that is not empty is refused unless
 * @replace, which is for when the user has agreed to that. */
PpRecorder *pp_recorder_new (PpBoard *board, const char *path, PpTime origin, gboolean replace);
void pp_recorder_end (PpRecorder *self);

/* The job of pp-recording-file.h, which outlasts the recorder. Its outcome is that of the recording. */
PpJob *pp_recorder_get_job (PpRecorder *self);

const char *pp_recorder_get_path (PpRecorder *self);
PpTime pp_recorder_get_origin (PpRecorder *self);
