/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "cli/pp-cli.h"

#include <sys/stat.h>
#include <unistd.h>

#include "base/pp-stdio.h"
#include "base/pp-text.h"

#define PROGRESS_INTERVAL_MS 500

typedef struct
{
  gboolean done;
  PpResult *result;
  GError *error;
} Answer;

typedef struct
{
  PpJob *job;
  int width; /* of the line on the terminal */
} Progress;

static void
on_answer (GObject *connection, GAsyncResult *result, gpointer data)
{
  Answer *answer = data;

  pp_connection_finish (PP_CONNECTION (connection), result, &answer->result, &answer->error);
  answer->done = TRUE;
}

static gboolean
take_answer (Answer *answer, char **result, GError **error)
{
  while (!answer->done)
    g_main_context_iteration (NULL, TRUE);

  if (result != NULL)
    *result = answer->result != NULL ? g_strdup (answer->result->text) : NULL;
  g_clear_pointer (&answer->result, pp_result_free);
  if (answer->error == NULL)
    return TRUE;
  g_propagate_error (error, answer->error);
  return FALSE;
}

gboolean
pp_cli_check_alive (PpCli *cli, GError **error)
{
  cli->interrupted |= cli->needs_reader && !pp_stdout_check (NULL);
  if (cli->interrupted)
    return pp_fail (error, PP_ERROR_STOPPED, _ ("Interrupted"));
  if (cli->fault != NULL)
    return pp_fail (error, PP_ERROR_REFUSED, "%s", cli->fault->message);
  if (cli->connection != NULL && pp_connection_is_stopped (cli->connection))
    return pp_fail (error, PP_ERROR_STOPPED, _ ("The outputs were stopped when the program was suspended"));
  if (cli->connection == NULL || pp_connection_get_state (cli->connection) != PP_CONNECTION_CLOSED)
    return TRUE;

  if (pp_connection_get_error (cli->connection) == NULL)
    return pp_fail (error, PP_ERROR_LOST, _ ("The connection was closed"));
  g_propagate_error (error, g_error_copy (pp_connection_get_error (cli->connection)));
  return FALSE;
}

static gboolean
show_progress (gpointer data)
{
  Progress *progress = data;
  double done = pp_job_get_progress (progress->job);
  g_autofree char *title = pp_text_clean (pp_job_get_title (progress->job), -1);
  g_autofree char *line =
      done < 0 ? g_strconcat (title, "…", NULL) : g_strdup_printf ("%s… %.0f %%", title, done * 100);

  /* Only for a terminal, and not from the background. */
  if (tcgetpgrp (STDERR_FILENO) == getpgrp ())
    {
      g_printerr ("\r%s", line);
      progress->width = MAX (progress->width, (int) g_utf8_strlen (line, -1));
    }
  return G_SOURCE_CONTINUE;
}

static void
on_message (PpSlot *slot, const char *text, gpointer data)
{
  pp_cli_say (text);
}

static gboolean
on_fault (PpBoard *board, const char *text, PpCli *cli)
{
  if (cli->fault != NULL || pp_slot_is_closing (cli->slot))
    return FALSE;
  pp_fail (&cli->fault, PP_ERROR_REFUSED, "%s", text);
  cli->stop_all = TRUE;
  return TRUE;
}

static void
on_closed (GObject *hub, GAsyncResult *result, gpointer data)
{
  Answer *answer = data;

  pp_hub_close_finish (PP_HUB (hub), result, &answer->error);
  answer->done = TRUE;
}

gboolean
pp_cli_connect (PpCli *cli, GError **error)
{
  /* Each may mean that a limit does not apply, or that a command does not arrive. */
  static const char *const told[] = { "profile-misfit", "profile-encoding", "guess", NULL };
  GPtrArray *notices;

  cli->slot = pp_hub_add (cli->hub, NULL);
  g_signal_connect (cli->slot, "message", G_CALLBACK (on_message), NULL);
  pp_slot_set_options (cli->slot, &cli->options);
  pp_slot_open (cli->slot, cli->arguments[0]);
  if (!g_set_object (&cli->connection, pp_slot_get_connection (cli->slot)))
    {
      g_propagate_error (error, g_error_copy (pp_slot_get_error (cli->slot)));
      return FALSE;
    }
  while (pp_connection_get_state (cli->connection) != PP_CONNECTION_READY)
    {
      if (!pp_cli_check_alive (cli, error))
        return FALSE;
      g_main_context_iteration (NULL, TRUE);
    }

  if (cli->fails_on_fault)
    g_signal_connect (pp_cli_get_board (cli), "fault", G_CALLBACK (on_fault), cli);

  notices = pp_board_get_notices (pp_cli_get_board (cli));
  for (guint i = 0; i < notices->len; i++)
    if (g_strv_contains (told, ((PpNotice *) notices->pdata[i])->id))
      pp_cli_say (((PpNotice *) notices->pdata[i])->text);
  if (pp_connection_get_lock (cli->connection) != NULL)
    pp_cli_say (_ (
        "“pinpanel-cli info” shows where this profile lies. To set it aside, name another with --profile"));
  return TRUE;
}

PpBoard *
pp_cli_get_board (PpCli *cli)
{
  return pp_connection_get_board (cli->connection);
}

gboolean
pp_cli_execute (PpCli *cli, PpCommand *command, char **result, GError **error)
{
  g_autoptr (PpCommand) owned = command;
  Answer answer = { 0 };

  if (command == NULL || !pp_cli_check_alive (cli, error))
    return FALSE;

  pp_connection_run_async (cli->connection, g_steal_pointer (&owned), on_answer, &answer);

  /* A command that Stop has cut short does not know why. */
  if (pp_cli_wait (cli, PP_NEVER, &answer.done, error)
      && (!g_error_matches (answer.error, PP_ERROR, PP_ERROR_STOPPED) || pp_cli_check_alive (cli, error)))
    return take_answer (&answer, result, error);

  /* Closing ends the command, which must not outlive its answer. */
  pp_cli_close (cli);
  take_answer (&answer, NULL, NULL);
  return FALSE;
}

gboolean
pp_cli_wait (PpCli *cli, PpTime deadline, const gboolean *done, GError **error)
{
  GSource *alarm = pp_alarm_new (NULL, NULL);
  gboolean alive = TRUE;

  pp_alarm_set (alarm, deadline);
  while (!(done != NULL && *done) && pp_time_now () < deadline && (alive = pp_cli_check_alive (cli, error)))
    g_main_context_iteration (NULL, TRUE);
  pp_alarm_free (alarm);
  return alive;
}

gboolean
pp_cli_wait_or_end (PpCli *cli, PpTime deadline, const gboolean *done, GError **error)
{
  return pp_cli_wait (cli, deadline, done, NULL) || cli->interrupted || pp_cli_check_alive (cli, error);
}

gboolean
pp_cli_hold (PpCli *cli, PpTime duration, GError **error)
{
  if (!pp_cli_wait (cli, pp_time_now () + duration, NULL, error))
    return FALSE;
  while (pp_board_is_moving (pp_cli_get_board (cli)) && pp_cli_check_alive (cli, NULL))
    g_main_context_iteration (NULL, TRUE);
  return pp_cli_check_alive (cli, error);
}

gboolean
pp_cli_wait_for_job (PpCli *cli, PpJob *job, gboolean printing, GError **error)
{
  Progress progress = { job };
  struct stat output;
  guint timer = 0;

  if (!printing || (fstat (STDOUT_FILENO, &output) == 0 && S_ISREG (output.st_mode)))
    timer = g_timeout_add (PROGRESS_INTERVAL_MS, show_progress, &progress);
  cli->job = job;
  while (!pp_job_is_finished (job))
    g_main_context_iteration (NULL, TRUE);
  cli->job = NULL;
  g_clear_handle_id (&timer, g_source_remove);
  if (progress.width > 0)
    g_printerr ("\r%*s\r", progress.width, "");

  if (g_error_matches (pp_job_get_error (job), G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return pp_fail (error, PP_ERROR_STOPPED, _ ("Interrupted"));
  if (pp_job_get_error (job) != NULL)
    g_propagate_error (error, g_error_copy (pp_job_get_error (job)));
  return pp_job_get_error (job) == NULL;
}

void
pp_cli_close (PpCli *cli)
{
  Answer answer = { 0 };

  if (cli->connection == NULL || cli->unconfirmed != NULL)
    return;

  pp_hub_close_async (cli->hub, cli->interrupted || cli->stop_all ? PP_STOP_ALL : PP_STOP_MOTORS, on_closed,
                      &answer);
  if (!take_answer (&answer, NULL, &cli->unconfirmed))
    g_prefix_error (&cli->unconfirmed, "%s ",
                    _ ("The board did not confirm the stop, so its outputs may still be on."));
}

void
pp_cli_name_unstopped (PpCli *cli)
{
  GPtrArray *outputs = cli->connection != NULL ? pp_connection_get_unstopped (cli->connection) : NULL;
  g_autoptr (GString) names = g_string_new (NULL);
  g_autofree char *text = NULL;

  if (outputs == NULL || outputs->len == 0)
    return;
  for (guint i = 0; i < outputs->len; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", pp_channel_get_name (outputs->pdata[i]));
  /* Translators: a list of outputs. */
  text = g_strdup_printf (_ ("May still be running: %s"), names->str);
  pp_cli_say (text);
}

gboolean
pp_cli_parse_time (const char *option, const char *text, PpTime *duration, GError **error)
{
  if (text == NULL || pp_time_parse (text, duration, error))
    return TRUE;
  g_prefix_error (error, "%s: ", option);
  return FALSE;
}

void
pp_cli_say (const char *text)
{
  g_autofree char *clean = pp_text_clean (text, -1);

  g_printerr ("pinpanel-cli: %s\n", clean);
}
