/* SPDX-License-Identifier: MIT */

#pragma once

#include "script/pp-run-log.h"

typedef enum
{
  PP_REPORT_PDF,
  PP_REPORT_JUNIT,
} PpReportFormat;

/* Renders @log, and replaces the file at @path with it. */
gboolean pp_report_file_write (const PpRunLog *log, PpReportFormat format, const char *path, GError **error);
