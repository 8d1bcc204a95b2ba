/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-job.h"
#include "capture/pp-csv-import.h"
#include "model/pp-board.h"

/* Opens a recording or a CSV file; the format is recognized from the content. Errors are PP_ERROR_FILE, and
 * begin "PATH: ". What the user should know of a file that did open (cut short, damaged, larger than history)
 * is in the notices of the board that is returned, which the caller frees. These block, and are safe on the
 * thread of a @job, which may be NULL. So may the @import, which is for a CSV file and serves for one call.
 */

/* A board with the file's channels and their samples, in a pool of their own. A recording's times count from
 * 0. */
PpBoard *pp_capture_load (const char *path, PpCsvImport *import, PpJob *job, GError **error);
PpBoard *pp_capture_load_bytes (const guint8 *bytes, gsize length, PpCsvImport *import, GError **error);

/* Writes the whole file to @stream as CSV, in fixed memory, and nothing when it is refused. The board has no
 * samples. A failure of @stream keeps the stream's own error. */
PpBoard *pp_capture_export (const char *path, PpCsvImport *import, GOutputStream *stream, PpJob *job,
                            GError **error);
PpBoard *pp_capture_export_bytes (const guint8 *bytes, gsize length, PpCsvImport *import,
                                  GOutputStream *stream, GError **error);
