/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "cli/pp-cli.h"

static char *hold;

static const GOptionEntry options[] = {
  { "hold", 0, 0, G_OPTION_ARG_FILENAME, &hold, N_ ("Stay this long before ending, which stops the motors"),
    N_ ("TIME") },
  { NULL },
};

static PpCommand *
parse_assignment (PpCli *cli, const char *assignment, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (assignment, "=", 2);
  PpChannel *channel = pp_board_lookup (pp_cli_get_board (cli), parts[0], error);

  return channel != NULL ? pp_command_new_set (channel, parts[1], error) : NULL;
}

/* Checks the assignments from @first on, up to a setting that may change what the rest can be, such as a
 * limit or the board's model. Returns where it got to, or 0. */
static guint
check_from (PpCli *cli, guint first, GError **error)
{
  for (guint i = first; i < cli->count; i++)
    {
      g_autoptr (PpCommand) command = parse_assignment (cli, cli->arguments[i], error);

      if (command == NULL)
        return 0;
      if (pp_channel_has (command->channel, PP_CHANNEL_SAVED | PP_CHANNEL_FINAL))
        return i + 1;
    }
  return cli->count;
}

static gboolean
run (PpCli *cli, GError **error)
{
  PpTime duration = 0;
  guint checked = 1;

  for (guint i = 1; i < cli->count; i++)
    if (strchr (cli->arguments[i], '=') == NULL)
      return pp_fail (error, PP_ERROR_USAGE, _ ("“%s” has no value; write CHANNEL=VALUE"), cli->arguments[i]);
  cli->fails_on_fault = TRUE;
  if (!pp_cli_parse_time ("--hold", hold, &duration, error) || !pp_cli_connect (cli, error))
    return FALSE;

  for (guint i = 1; i < cli->count; i++)
    {
      if (i == checked)
        checked = check_from (cli, i, error);
      if (checked == 0
          || !pp_cli_execute (cli, parse_assignment (cli, cli->arguments[i], error), NULL, error))
        return FALSE;
    }
  return pp_cli_hold (cli, duration, error);
}

const PpCliCommand pp_cli_set_command = {
  .name = "set",
  .arguments = N_ ("TARGET CHANNEL=VALUE…"),
  .summary = N_ ("Set channels; at the end motors stop and all else stays"),
  .min_arguments = 2,
  .max_arguments = G_MAXUINT,
  .has_target = TRUE,
  .options = options,
  .run = run,
};
