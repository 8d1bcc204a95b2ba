/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-recording-file.h"
#include "cli/pp-cli.h"

typedef struct
{
  gboolean ended;
  GError *error;
} Outcome;

static char *duration_text;
static gboolean force;

static const GOptionEntry options[] = {
  { "duration", 0, 0, G_OPTION_ARG_STRING, &duration_text, N_ ("End after this long"), "TIME" },
  { "force", 0, 0, G_OPTION_ARG_NONE, &force, N_ ("Replace the file if it exists"), NULL },
  { NULL },
};

static void
on_ended (Outcome *outcome, const char *path, const GError *error)
{
  *outcome = (Outcome){ TRUE, error != NULL ? g_error_copy (error) : NULL };
}

/* The channels that the user names are recorded besides the main inputs. */
static gboolean
start_streams (PpCli *cli, GError **error)
{
  pp_connection_stream_main (cli->connection);
  for (guint i = 2; i < cli->count; i++)
    {
      PpChannel *channel = pp_board_lookup (pp_cli_get_board (cli), cli->arguments[i], error);

      if (channel == NULL || !pp_cli_execute (cli, pp_command_new_stream (channel), NULL, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
run (PpCli *cli, GError **error)
{
  const char *path = cli->arguments[1];
  PpTime duration = PP_NEVER;
  Outcome outcome = { FALSE, NULL };
  PpTime origin;
  gboolean waited;

  cli->options.reconnect = TRUE;
  if (!pp_cli_parse_time ("--duration", duration_text, &duration, error)
      || !pp_recording_file_check (path, force, error) || !pp_cli_connect (cli, error))
    return FALSE;
  origin = pp_time_now ();
  if (!start_streams (cli, error) || !pp_slot_start_recording (cli->slot, path, origin, force, error))
    return FALSE;

  g_signal_connect_swapped (cli->slot, "recording-ended", G_CALLBACK (on_ended), &outcome);
  waited =
      pp_cli_wait_or_end (cli, duration == PP_NEVER ? PP_NEVER : origin + duration, &outcome.ended, error);
  pp_slot_end_recording (cli->slot);
  g_signal_handlers_disconnect_by_data (cli->slot, &outcome);
  if (outcome.error != NULL)
    {
      g_propagate_error (waited ? error : NULL, outcome.error);
      return FALSE;
    }
  return waited
         && (pp_connection_get_state (cli->connection) == PP_CONNECTION_READY
             || pp_fail (error, PP_ERROR_LOST,
                         _ ("The board did not come back; the recording ends where it was lost")));
}

const PpCliCommand pp_cli_record_command = {
  .name = "record",
  .arguments = N_ ("TARGET FILE [CHANNEL…]"),
  .summary = N_ ("Write a recording"),
  .min_arguments = 2,
  .max_arguments = G_MAXUINT,
  .has_target = TRUE,
  .options = options,
  .run = run,
};
