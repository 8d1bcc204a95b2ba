/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-job.h"
#include "script/pp-run-log.h"

typedef enum
{
  PP_REPORT_JUNIT, /* first, as it is quick, and is what a machine waits for */
  PP_REPORT_PDF,
  PP_N_REPORT_FORMATS
} PpReportFormat;

/* FALSE when a report at @path would replace a script, a profile or a recording. It blocks. */
gboolean pp_report_file_check (const char *path, GError **error);

/* Starts a job that checks @path, renders @log, and replaces the file with it. @log must not change any more.
 * The caller frees the job. */
PpJob *pp_report_file_save (PpRunLog *log, PpReportFormat format, const char *path);
