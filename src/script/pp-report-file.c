/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-report-file.h"

#include <gio/gio.h>

#include "script/pp-junit.h"
#include "script/pp-report.h"

gboolean
pp_report_file_write (const PpRunLog *log, PpReportFormat format, const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = format == PP_REPORT_PDF ? pp_report_render (log, error) : pp_junit_render (log);

  /* The default VFS would load every GIO module. */
  g_autoptr (GFile) file = g_vfs_get_file_for_path (g_vfs_get_local (), path);

  return bytes != NULL
         && g_file_replace_contents (file, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), NULL,
                                     FALSE, G_FILE_CREATE_NONE, NULL, NULL, error);
}
