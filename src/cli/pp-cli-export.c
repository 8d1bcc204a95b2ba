/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <gio/gunixoutputstream.h>
#include <signal.h>
#include <unistd.h>

#include "capture/pp-capture-file.h"
#include "cli/pp-cli.h"

static gboolean
run (PpCli *cli, GError **error)
{
  g_autoptr (GOutputStream) stream = g_unix_output_stream_new (STDOUT_FILENO, FALSE);
  const char *path = g_str_equal (cli->arguments[0], "-") ? "/dev/stdin" : cli->arguments[0];
  g_autoptr (GError) cause = NULL;
  g_autoptr (PpBoard) table = NULL;

  /* There is no board to stop, and no main loop that would notice a signal. */
  signal (SIGINT, SIG_DFL);
  signal (SIGTERM, SIG_DFL);
  signal (SIGHUP, SIG_DFL);
  table = pp_capture_export (path, stream, &cause);

  /* A reader such as `head` may leave whenever it likes. */
  if (g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_BROKEN_PIPE))
    return TRUE;
  if (table == NULL)
    return pp_fail (error, PP_ERROR_FILE, "%s", cause->message);
  for (guint i = 0; i < pp_board_get_notices (table)->len; i++)
    pp_cli_say (((PpNotice *) pp_board_get_notices (table)->pdata[i])->text);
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
