/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "cli/pp-cli.h"

static char *hold;
static gboolean yes;

static const GOptionEntry options[] = {
  { "hold", 0, 0, G_OPTION_ARG_FILENAME, &hold, N_ ("Stay this long before ending, which stops the motors"),
    N_ ("TIME") },
  { "yes", 0, 0, G_OPTION_ARG_NONE, &yes, N_ ("Go ahead with an action that cannot be undone") },
  { NULL },
};

static gboolean
run (PpCli *cli, GError **error)
{
  g_autofree char *result = NULL;
  PpTime duration = 0;
  PpAction *action;

  cli->fails_on_fault = cli->options.may_guess = TRUE;
  if (!pp_cli_parse_time ("--hold", hold, &duration, error) || !pp_cli_connect (cli, error))
    return FALSE;

  action = pp_board_lookup_action (pp_cli_get_board (cli), cli->arguments[1], error);
  if (action == NULL)
    return FALSE;
  if ((pp_action_get_spec (action)->flags & PP_ACTION_CONFIRM) && !yes)
    return pp_fail (error, PP_ERROR_USAGE, _ ("“%s” cannot be undone; add --yes to go ahead"),
                    cli->arguments[1]);

  if (!pp_cli_execute (cli, pp_command_new_do (action, (const char *const *) cli->arguments + 2, error),
                       &result, error))
    return FALSE;
  if (result != NULL)
    g_print ("%s\n", result);
  return pp_cli_hold (cli, duration, error);
}

const PpCliCommand pp_cli_do_command = {
  .name = "do",
  .arguments = N_ ("TARGET ACTION [ARGUMENT…]"),
  .summary = N_ ("Run an action, and print its result"),
  .min_arguments = 2,
  .max_arguments = G_MAXUINT,
  .has_target = TRUE,
  .options = options,
  .run = run,
};
