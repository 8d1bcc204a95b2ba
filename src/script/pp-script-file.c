/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-script-file.h"

#include "base/pp-file.h"
#include "base/pp-limits.h"
#include "base/pp-text-file.h"

typedef struct
{
  char *path;
  char *text;
  char *warning;
} Opening;

static void
opening_free (gpointer data)
{
  Opening *self = data;

  g_free (self->path);
  g_free (self->text);
  g_free (self->warning);
  g_free (self);
}

static gboolean
read_text (PpJob *job, gpointer data, GError **error)
{
  Opening *self = data;

  self->text = pp_text_file_read (self->path, PP_MAX_TEXT_FILE_BYTES, &self->warning, error);
  return self->text != NULL && pp_job_advance (job, 1, 1, error);
}

PpJob *
pp_script_file_open (const char *path)
{
  g_autofree char *title = pp_file_describe_opening (path);
  Opening *self = g_new0 (Opening, 1);

  self->path = g_strdup (path);
  return pp_job_start (title, read_text, self, opening_free);
}

const char *
pp_script_file_get_path (PpJob *job)
{
  return ((Opening *) pp_job_get_data (job))->path;
}

const char *
pp_script_file_get_text (PpJob *job)
{
  return ((Opening *) pp_job_get_data (job))->text;
}

const char *
pp_script_file_get_warning (PpJob *job)
{
  return ((Opening *) pp_job_get_data (job))->warning;
}
