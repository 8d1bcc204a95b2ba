/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "cli/pp-cli.h"

static gboolean
run (PpCli *cli, GError **error)
{
  if (!pp_cli_connect (cli, error))
    return FALSE;

  for (guint i = 1; i < cli->count; i++)
    if (pp_cli_await_channel (cli, cli->arguments[i], error) == NULL)
      return FALSE;

  for (guint i = 1; i < cli->count; i++)
    {
      PpChannel *channel = pp_board_lookup (pp_cli_get_board (cli), cli->arguments[i], error);
      g_autofree char *value = NULL;

      if (channel == NULL || !pp_cli_execute (cli, pp_command_new_read (channel), &value, error))
        return FALSE;
      g_print ("%s\n", value);
    }
  return TRUE;
}

const PpCliCommand pp_cli_get_command = {
  .name = "get",
  .arguments = N_ ("TARGET CHANNEL…"),
  .summary = N_ ("Print a fresh value of each channel"),
  .min_arguments = 2,
  .max_arguments = G_MAXUINT,
  .has_target = TRUE,
  .run = run,
};
