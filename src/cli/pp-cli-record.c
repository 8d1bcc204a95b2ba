/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-file.h"
#include "capture/pp-recording-file.h"
#include "cli/pp-cli.h"

typedef struct
{
  gboolean closing;
  GError *error;
  char *path;
} Outcome;

static char *duration_text;
static gboolean force;

static const GOptionEntry options[] = {
  { "duration", 0, 0, G_OPTION_ARG_STRING, &duration_text, N_ ("End after this long"), "TIME" },
  { "force", 0, 0, G_OPTION_ARG_NONE, &force, N_ ("Replace the file if it exists"), NULL },
  { NULL },
};

static void
on_closing (Outcome *outcome)
{
  outcome->closing = TRUE;
}

static void
on_ended (Outcome *outcome, const char *path, const GError *error)
{
  outcome->error = error != NULL ? g_error_copy (error) : NULL;
  outcome->path = g_strdup (path);
}

static gboolean
spare_profile (PpCli *cli, const char *profile, GError **error)
{
  g_autoptr (PpJob) job = pp_file_check_unused (cli->arguments[1], (const char *[]){ profile, NULL });

  return pp_cli_wait_for_job (cli, job, FALSE, error);
}

/* The channels that the user names are recorded besides the main inputs. */
static gboolean
start_streams (PpCli *cli, GError **error)
{
  g_autoptr (GPtrArray) inputs = pp_board_list_main_inputs (pp_cli_get_board (cli));

  /* Commands keep their order, so waiting for one more waits for all. A main input may refuse. */
  pp_connection_stream_main (cli->connection);
  if (inputs->len > 0)
    pp_cli_execute (cli, pp_command_new_stream (inputs->pdata[0]), NULL, NULL);
  for (guint i = 2; i < cli->count; i++)
    {
      PpChannel *channel = pp_board_lookup (pp_cli_get_board (cli), cli->arguments[i], error);

      if (channel == NULL || !pp_cli_execute (cli, pp_command_new_stream (channel), NULL, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
record (PpCli *cli, PpTime origin, PpTime end, GError **error)
{
  Outcome outcome = { FALSE };
  g_autoptr (PpJob) job = NULL;
  gboolean waited;

  g_signal_connect_swapped (cli->slot, "recording-closing", G_CALLBACK (on_closing), &outcome);
  g_signal_connect_swapped (cli->slot, "recording-ended", G_CALLBACK (on_ended), &outcome);
  pp_slot_start_recording (cli->slot, cli->arguments[1], origin, force);
  job = g_object_ref (pp_recorder_get_job (pp_slot_get_recorder (cli->slot)));
  waited = pp_cli_wait_or_end (cli, end, &outcome.closing, error)
           && (pp_connection_get_state (cli->connection) == PP_CONNECTION_READY
               || pp_fail (error, PP_ERROR_LOST,
                           _ ("The board did not come back; the recording ends where it was lost")));

  /* The board comes first: the disk may be slow. */
  pp_slot_end_recording (cli->slot);
  pp_cli_close (cli);
  pp_cli_wait_for_job (cli, job, FALSE, NULL);
  g_signal_handlers_disconnect_by_data (cli->slot, &outcome);

  if (outcome.path != NULL && !g_str_equal (outcome.path, cli->arguments[1]))
    {
      g_autofree char *name = g_filename_display_name (outcome.path);
      /* Translators: %s is a file. */
      g_autofree char *text = g_strdup_printf (_ ("The recording has been moved to %s"), name);

      pp_cli_say (text);
    }
  g_free (outcome.path);
  if (outcome.error == NULL)
    return waited;
  if (!waited)
    pp_cli_say ((*error)->message);
  g_clear_error (error);
  g_propagate_error (error, outcome.error);
  return FALSE;
}

static gboolean
run (PpCli *cli, GError **error)
{
  PpTime duration = PP_NEVER;
  PpTime origin;

  cli->options.reconnect = cli->options.exact_time = TRUE;
  if (!pp_cli_parse_time ("--duration", duration_text, &duration, error)
      || !spare_profile (cli, cli->options.profile, error)
      || !pp_recording_file_check (cli->arguments[1], force, error) || !pp_cli_connect (cli, error)
      || !spare_profile (cli, pp_connection_get_profile_path (cli->connection), error)
      || !pp_cli_await_clock (cli, error))
    return FALSE;
  for (guint i = 2; i < cli->count; i++)
    if (pp_cli_await_channel (cli, cli->arguments[i], error) == NULL)
      return FALSE;
  if (cli->count == 2 && !pp_cli_await_inputs (cli, TRUE, error))
    return FALSE;
  origin = pp_time_now ();
  if (!start_streams (cli, error))
    return FALSE;
  origin = pp_connection_skip_reboot (cli->connection, origin);
  return record (cli, origin, duration == PP_NEVER ? PP_NEVER : origin + duration, error);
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
