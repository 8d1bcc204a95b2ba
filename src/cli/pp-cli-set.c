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

/* Whether writing it may change which channels there are, or what they take. */
static gboolean
reshapes (PpChannel *channel)
{
  PpQuantity quantity = pp_channel_get_quantity (channel);

  return pp_channel_has (channel, PP_CHANNEL_RESHAPES) || quantity == PP_QUANTITY_LCD_COLUMNS
         || quantity == PP_QUANTITY_LCD_LINES || quantity == PP_QUANTITY_SERVO_MIN
         || quantity == PP_QUANTITY_SERVO_MAX;
}

/* Checks the assignments from @first on as a whole, up to one that reshapes the rest. Returns where it got
 * to, or 0. */
static guint
check_from (PpCli *cli, guint first, GError **error)
{
  g_autoptr (GPtrArray) writes = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_command_free);
  PpCommand *command = NULL;

  while (first + writes->len < cli->count && (command == NULL || !reshapes (command->channel)))
    {
      command = parse_assignment (cli, cli->arguments[first + writes->len], error);
      if (command == NULL)
        return 0;
      g_ptr_array_add (writes, command);
    }
  return pp_connection_check_writes (cli->connection, writes, error) ? first + writes->len : 0;
}

/* Only the board itself, or what follows a reshaping, can still refuse. Going back to earlier values would be
 * a new motion, so it ends as a failed script does. */
static gboolean
abandon (PpCli *cli, guint done)
{
  g_autoptr (GString) list = g_string_new (NULL);
  g_autofree char *text = NULL;

  if (done == 0)
    return FALSE;
  for (guint i = 1; i <= done; i++)
    g_string_append_printf (list, "%s%s", i > 1 ? " " : "", cli->arguments[i]);
  /* Translators: the placeholder is a list such as "pin.13=1 pwm.9=50". */
  text = g_strdup_printf (_ ("The board had already taken %s, so it gets a Stop"), list->str);
  pp_cli_say (text);
  cli->stop_all = TRUE;
  return FALSE;
}

static gboolean
run (PpCli *cli, GError **error)
{
  PpTime duration = 0;
  guint checked = 1;

  for (guint i = 1; i < cli->count; i++)
    if (strchr (cli->arguments[i], '=') == NULL)
      return pp_fail (error, PP_ERROR_USAGE, _ ("“%s” has no value; write CHANNEL=VALUE"), cli->arguments[i]);
  cli->fails_on_fault = cli->options.may_guess = TRUE;
  if (!pp_cli_parse_time ("--hold", hold, &duration, error) || !pp_cli_connect (cli, error))
    return FALSE;

  for (guint i = 1; i < cli->count; i++)
    {
      if (i == checked)
        checked = check_from (cli, i, error);
      if (checked == 0
          || !pp_cli_execute (cli, parse_assignment (cli, cli->arguments[i], error), NULL, error))
        return abandon (cli, i - 1);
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
