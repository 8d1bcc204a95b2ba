/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-report-file.h"

#include <glib/gi18n.h>
#include <stdio.h>

#include "base/pp-error.h"
#include "base/pp-file.h"
#include "base/pp-limits.h"
#include "base/pp-text-file.h"
#include "capture/pp-recording-format.h"
#include "capture/pp-recording-reader.h"
#include "script/pp-junit.h"
#include "script/pp-report.h"
#include "script/pp-script.h"

typedef struct
{
  PpRunLog *log;
  PpReportFormat format;
  char *path;
} Saving;

static void
saving_free (gpointer data)
{
  Saving *self = data;

  pp_run_log_unref (self->log);
  g_free (self->path);
  g_free (self);
}

static gboolean
is_recording (const char *path)
{
  FILE *file = fopen (path, "rbe");
  guint8 magic[PP_RECORDING_MAGIC_BYTES];
  gboolean found;

  if (file == NULL)
    return FALSE;
  found = fread (magic, sizeof magic, 1, file) == 1 && pp_recording_sniff (magic, sizeof magic);
  fclose (file);
  return found;
}

/* One with a few mistakes in it is no less precious. */
static gboolean
is_script_or_profile (const char *path)
{
  g_autofree char *text = pp_text_file_read (path, PP_MAX_TEXT_FILE_BYTES, NULL, NULL);
  g_autoptr (PpScript) script = text != NULL ? pp_script_parse (text) : NULL;

  return script != NULL
         && (script->newer || script->steps->len >= MAX (script->mistakes->len, 1)
             || g_regex_match_simple ("^\\h*\\[\\h*profile\\h*]", text, G_REGEX_CASELESS | G_REGEX_MULTILINE,
                                      0));
}

static gboolean
save (PpJob *job, gpointer data, GError **error)
{
  const Saving *self = data;
  g_autoptr (GBytes) bytes = NULL;

  if (!pp_report_file_check (self->path, error))
    return FALSE;
  bytes =
      self->format == PP_REPORT_PDF ? pp_report_render (self->log, job, error) : pp_junit_render (self->log);
  return bytes != NULL && pp_file_write_bytes (job, self->path, bytes, error);
}

gboolean
pp_report_file_check (const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);

  if (!g_str_has_suffix (path, PP_SCRIPT_SUFFIX)
      && !(g_file_test (path, G_FILE_TEST_IS_REGULAR)
           && (is_recording (path) || is_script_or_profile (path))))
    return TRUE;
  return pp_fail (error, PP_ERROR_USAGE,
                  _ ("%s is a script, a profile or a recording; give the report a file of its own"), name);
}

PpJob *
pp_report_file_save (PpRunLog *log, PpReportFormat format, const char *path)
{
  g_autofree char *title = pp_file_describe_saving (path);
  Saving *self = g_new (Saving, 1);

  *self = (Saving){ pp_run_log_ref (log), format, g_strdup (path) };
  return pp_job_start (title, save, self, saving_free);
}
