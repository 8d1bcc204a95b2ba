/* SPDX-License-Identifier: MIT */

/* Waiting for a sketch to print what a command needs. */

#include "config.h"

#include "base/pp-time-column.h"
#include "cli/pp-cli.h"

#define PATIENCE PP_SECONDS (25) /* for two lines of a sketch that prints once in ten seconds */
#define NAMED_PATIENCE PP_SECONDS (130)
#define CHANNEL_PATIENCE PP_SECONDS (10)
#define CLOCK_PATIENCE PP_SECONDS (5)
#define TELL_AFTER PP_SECONDS (3)
#define POLL_INTERVAL PP_MS (10)

typedef gboolean (*Condition) (PpBoard *board, const char *name);

static gboolean
has_inputs (PpBoard *board, const char *name)
{
  return !pp_board_awaits_inputs (board);
}

static gboolean
awaits_none (PpBoard *board, const char *name)
{
  return pp_board_get_inputs_state (board) != PP_INPUTS_AWAITED;
}

static gboolean
has_channel (PpBoard *board, const char *name)
{
  return pp_board_lookup (board, name, NULL) != NULL;
}

static gboolean
has_clock (PpBoard *board, const char *name)
{
  return pp_board_get_fact (board, PP_FACT_CLOCK) != NULL;
}

/* It also returns TRUE when @patience has run out. */
static gboolean
wait_for (PpCli *cli, Condition condition, const char *name, PpTime patience, GError **error)
{
  PpBoard *board = pp_cli_get_board (cli);
  PpTime start = pp_time_now ();
  gboolean told = FALSE;

  while (pp_time_now () - start < patience
         && (pp_connection_get_state (cli->connection) != PP_CONNECTION_READY
             || (pp_board_get_inputs_state (board) != PP_INPUTS_COMPLETE && !condition (board, name))))
    {
      if (!told && pp_time_now () - start >= TELL_AFTER)
        {
          g_autofree char *text = name != NULL
                                      ? g_strdup_printf (_ ("Waiting for the sketch to print “%s”…"), name)
                                      : g_strdup (_ ("Waiting for the sketch to print numbers…"));

          pp_cli_say (text);
          told = TRUE;
        }
      if (!pp_cli_wait (cli, pp_time_now () + POLL_INTERVAL, NULL, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
has_controls (PpBoard *board)
{
  PpGroup *controls = pp_board_find_group (board, PP_GROUP_CONTROL, 0);

  return controls != NULL && pp_group_get_channels (controls)->len > 0;
}

gboolean
pp_cli_await_inputs (PpCli *cli, gboolean needed, GError **error)
{
  PpBoard *board = pp_cli_get_board (cli);
  gboolean named = cli->options.protocol != NULL;

  if (!needed && has_controls (board))
    return TRUE;
  if (!wait_for (cli, needed ? has_inputs : awaits_none, NULL, named ? NAMED_PATIENCE : PATIENCE, error))
    return FALSE;
  if (has_inputs (board, NULL))
    return TRUE;
  if (pp_connection_get_health (cli->connection)->bytes_in == 0)
    /* Translators: a port. */
    return pp_fail (error, PP_ERROR_NO_CONNECTION,
                    _ ("%s: the board has printed nothing. Check its power and its sketch."),
                    cli->arguments[0]);
  return (!needed && named)
         /* Translators: a port. */
         || pp_fail (error, PP_ERROR_NO_CONNECTION,
                     _ ("%s: the board prints text, but no numbers that repeat. The window shows it in the "
                        "Console, and "
                        "“pinpanel-cli do TARGET send TEXT” answers it."),
                     cli->arguments[0]);
}

PpChannel *
pp_cli_await_channel (PpCli *cli, const char *name, GError **error)
{
  PpBoard *board = pp_cli_get_board (cli);
  PpTime start = pp_time_now ();

  /* A sketch that was slow to give its first channel may be as slow with the others. */
  if (!has_channel (board, name)
      && !(pp_cli_await_inputs (cli, TRUE, error)
           && wait_for (cli, has_channel, name, CHANNEL_PATIENCE + 3 * (pp_time_now () - start), error)))
    return NULL;
  return pp_board_lookup (board, name, error);
}

gboolean
pp_cli_await_clock (PpCli *cli, GError **error)
{
  PpBoard *board = pp_cli_get_board (cli);
  PpTime unit;
  g_autofree char *name =
      cli->options.time != NULL ? pp_time_column_parse (cli->options.time, &unit, NULL) : NULL;
  PpTime start = pp_time_now ();

  if (name == NULL || pp_board_get_inputs_state (board) == PP_INPUTS_COMPLETE)
    return TRUE;
  if (!pp_cli_await_inputs (cli, TRUE, error)
      || !wait_for (cli, has_clock, name, CLOCK_PATIENCE + 3 * (pp_time_now () - start), error))
    return FALSE;
  if (has_clock (board, NULL))
    return TRUE;
  if (pp_board_lookup (board, name, error) != NULL)
    /* Translators: both are the name of a value that a sketch prints. */
    pp_fail (error, PP_ERROR_USAGE, _ ("“%s” keeps pace with no unit of time; give its unit, as in “%s:ms”"),
             name, name);
  g_prefix_error (error, "--time: ");
  return FALSE;
}
