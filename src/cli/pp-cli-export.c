/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-file.h"
#include "base/pp-stdio.h"
#include "capture/pp-capture-file.h"
#include "cli/pp-cli.h"
#include "cli/pp-stdout-stream.h"

typedef struct
{
  char *path;
  PpBoard *table;
} Export;

static void
export_free (gpointer data)
{
  Export *self = data;

  g_free (self->path);
  g_clear_object (&self->table);
  g_free (self);
}

static gboolean
print_table (PpJob *job, gpointer data, GError **error)
{
  Export *self = data;
  g_autoptr (GOutputStream) stream = pp_stdout_stream_new (job);
  g_autofree char *name = g_filename_display_name (self->path);

  if (g_file_test (self->path, G_FILE_TEST_IS_REGULAR) && pp_file_is_same (self->path, "/dev/stdout"))
    /* Translators: %s is the name of a file */
    return pp_fail (error, PP_ERROR_USAGE,
                    _ ("%s is both the input and the output; send the output to another file"), name);
  self->table = pp_capture_export (self->path, stream, job, error);
  return self->table != NULL;
}

static gboolean
run (PpCli *cli, GError **error)
{
  Export *self = g_new0 (Export, 1);
  g_autofree char *name = g_filename_display_basename (cli->arguments[0]);
  /* Translators: %s is the name of a file */
  g_autofree char *title = g_strdup_printf (_ ("Exporting “%s”"), name);
  g_autoptr (PpJob) job = NULL;
  GPtrArray *notices;

  self->path = g_strdup (g_str_equal (cli->arguments[0], "-") ? "/dev/stdin" : cli->arguments[0]);
  job = pp_job_start (title, print_table, self, export_free);
  if (!pp_cli_wait_for_job (cli, job, TRUE, error))
    {
      /* A failure of standard output is told as the program ends. */
      if ((*error)->domain == G_IO_ERROR && !pp_stdout_check (NULL))
        g_clear_error (error);
      return *error == NULL;
    }

  notices = pp_board_get_notices (self->table);
  for (guint i = 0; i < notices->len; i++)
    pp_cli_say (((PpNotice *) notices->pdata[i])->text);
  return TRUE;
}

const PpCliCommand pp_cli_export_command = {
  .name = "export",
  .arguments = N_ ("FILE"),
  .summary = N_ ("Print a recording as CSV"),
  .min_arguments = 1,
  .max_arguments = 1,
  .run = run,
};
