/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <stdio.h>

#include "base/pp-limits.h"
#include "base/pp-text-file.h"
#include "cli/pp-cli.h"
#include "script/pp-line-pipe.h"
#include "script/pp-report-file.h"
#include "script/pp-runner.h"
#include "script/pp-script-check.h"
#include "script/pp-tap.h"

typedef struct
{
  PpCli *cli;
  PpLinePipe *pipe;
  PpRunner *runner;
  PpScript *piece; /* what standard input has given of the next step, while the runner waits for one */
  guint lines;     /* read from standard input */
  char *question;  /* while it waits for an answer */
  gboolean finished;
} Run;

static char *junit_path;
static char *report_path;
static char *serial;

static const GOptionEntry options[] = {
  { "junit", 0, 0, G_OPTION_ARG_FILENAME, &junit_path, N_ ("Write the results as JUnit XML"), N_ ("FILE") },
  { "report", 0, 0, G_OPTION_ARG_FILENAME, &report_path, N_ ("Write a PDF report"), N_ ("FILE") },
  { "serial", 0, 0, G_OPTION_ARG_FILENAME, &serial, N_ ("The serial number to put in the reports"),
    N_ ("TEXT") },
  { NULL },
};

static void
print_and_free (Run *run, char *text)
{
  pp_line_pipe_write (run->pipe, text);
  g_free (text);
}

static void
prompt (Run *run)
{
  if (isatty (STDIN_FILENO))
    /* Translators: a question to the operator. The answers y and n are not translated. */
    fprintf (stderr, _ ("%s [Y/n] "), run->question);
  else
    pp_cli_say (run->question);
}

static void
on_ask (Run *run, const char *question)
{
  run->question = g_strdup (question);
  prompt (run);
}

static void
on_step_ended (Run *run, const PpStepResult *result)
{
  print_and_free (run, pp_tap_format_result (result));

  /* On a terminal, standard error is about to say the same. */
  if (result->message != NULL && !isatty (STDOUT_FILENO))
    print_and_free (run, pp_tap_format_comment (result->message));
}

static void
on_drained (Run *run)
{
  run->piece = pp_script_new (run->lines);
}

static void
on_finished (Run *run)
{
  run->finished = TRUE;
}

/* Only a person's bare Enter is a yes: a blank line in a pipe confirms nothing. @line is NULL at the end. */
static void
take_answer (Run *run, const char *line)
{
  g_autofree char *word = g_strstrip (g_ascii_strdown (line != NULL ? line : "", -1));
  gboolean person = line != NULL && isatty (STDIN_FILENO);

  if (g_str_equal (word, "y") || g_str_equal (word, "yes") || (person && *word == '\0'))
    pp_runner_answer (run->runner, TRUE);
  else if (g_str_equal (word, "n") || g_str_equal (word, "no"))
    pp_runner_answer (run->runner, FALSE);
  else if (!person)
    {
      g_autoptr (GError) cause = g_error_new_literal (
          PP_ERROR, PP_ERROR_EXPECTATION,
          _ ("Nobody answered; run this in a terminal, or give y or n on standard input"));

      pp_runner_abort (run->runner, cause);
    }
  else
    {
      prompt (run);
      return;
    }
  g_clear_pointer (&run->question, g_free);
}

/* A repeat runs once its end has come. */
static void
take_step (Run *run, const char *line)
{
  PpScript *piece = run->piece;

  if (line != NULL)
    pp_script_add_line (piece, line);
  else if (piece->steps->len > 0)
    pp_script_finish (piece);
  if (line != NULL && piece->mistakes->len == 0 && (piece->open->len > 0 || piece->steps->len == 0))
    return;

  pp_script_check (piece, pp_cli_get_board (run->cli));
  pp_runner_feed (run->runner, piece);
  if (line == NULL)
    pp_runner_end (run->runner);
  g_clear_pointer (&run->piece, pp_script_unref);
}

/* Returns whether there may be more to read at once. */
static gboolean
take_input (Run *run, GError **error)
{
  g_autofree char *line = pp_line_pipe_read (run->pipe, error);

  if (*error != NULL || (line == NULL && !pp_line_pipe_has_ended (run->pipe)))
    return FALSE;
  run->lines++;
  if (run->question != NULL)
    take_answer (run, line);
  else
    take_step (run, line);
  return TRUE;
}

/* With no @script, the steps come from standard input. */
static void
run_script (Run *run, PpScript *script, PpRunLog *log)
{
  g_autoptr (PpRunner) runner = run->runner = pp_runner_new (run->cli->connection, log);

  g_signal_connect_swapped (runner, "step-ended", G_CALLBACK (on_step_ended), run);
  g_signal_connect_swapped (runner, "ask", G_CALLBACK (on_ask), run);
  g_signal_connect_swapped (runner, "drained", G_CALLBACK (on_drained), run);
  g_signal_connect_swapped (runner, "finished", G_CALLBACK (on_finished), run);
  pp_line_pipe_write (run->pipe, PP_TAP_HEADER);
  if (script == NULL)
    on_drained (run);
  else
    pp_runner_run (runner, script);

  while (!run->finished)
    {
      g_autoptr (GError) error = NULL;
      gboolean more = FALSE;

      if (run->cli->interrupted)
        pp_fail (&error, PP_ERROR_STOPPED, _ ("Interrupted"));
      else if (pp_line_pipe_check (run->pipe, &error) && (run->question != NULL || run->piece != NULL))
        more = take_input (run, &error);
      if (error != NULL)
        pp_runner_abort (runner, error);
      g_main_context_iteration (NULL, !more);
    }
  print_and_free (run, pp_tap_format_plan (log));
  g_clear_pointer (&run->piece, pp_script_unref);
  g_clear_pointer (&run->question, g_free);
}

/* Opening a port resets many boards, so what can be checked without one is checked first. */
static gboolean
get_ready (PpCli *cli, PpScript **script, GError **error)
{
  if (!g_str_equal (cli->arguments[1], "-"))
    {
      g_autofree char *text = pp_text_file_read (cli->arguments[1], PP_MAX_TEXT_FILE_BYTES, error);

      if (text == NULL)
        return FALSE;
      *script = pp_script_parse (text);
      if (!pp_script_is_valid (*script, error))
        return FALSE;
    }
  cli->options.long_lived = TRUE;
  if (!pp_cli_connect (cli, error))
    return FALSE;
  if (*script != NULL)
    pp_script_check (*script, pp_cli_get_board (cli));
  return *script == NULL || pp_script_is_valid (*script, error);
}

static gboolean
is_same_file (const char *a, const char *b)
{
  g_autofree char *full_a = b != NULL ? g_canonicalize_filename (a, NULL) : NULL;
  g_autofree char *full_b = b != NULL ? g_canonicalize_filename (b, NULL) : NULL;
  GStatBuf x, y;

  return b != NULL
         && (g_str_equal (full_a, full_b)
             || (g_stat (a, &x) == 0 && g_stat (b, &y) == 0 && x.st_dev == y.st_dev && x.st_ino == y.st_ino));
}

/* A test must not be run for a report that cannot be written, or that would replace its own input. */
static gboolean
check_output (PpCli *cli, const char *path, const char *other, GError **error)
{
  g_autofree char *name = path != NULL ? g_filename_display_name (path) : NULL;
  g_autofree char *folder = path != NULL ? g_path_get_dirname (path) : NULL;

  if (path == NULL)
    return TRUE;
  if (is_same_file (path, other) || is_same_file (path, cli->arguments[0])
      || is_same_file (path, cli->arguments[1]) || is_same_file (path, cli->options.profile))
    return pp_fail (error, PP_ERROR_USAGE, _ ("%s is named twice; give the report a file of its own"), name);
  if (g_file_test (path, G_FILE_TEST_IS_DIR))
    return pp_fail (error, PP_ERROR_FILE, "%s: %s", name, g_strerror (EISDIR));
  return g_access (g_file_test (path, G_FILE_TEST_EXISTS) ? path : folder, W_OK) == 0
         || pp_fail (error, PP_ERROR_FILE, "%s: %s", name, g_strerror (errno));
}

/* They are written even when nothing ran, so that an earlier board's PASS is not left in their place. */
static gboolean
write_outputs (const PpRunLog *log, GError **error)
{
  gboolean written = report_path == NULL || pp_report_file_write (log, PP_REPORT_PDF, report_path, error);

  return (junit_path == NULL
          || pp_report_file_write (log, PP_REPORT_JUNIT, junit_path, written ? error : NULL))
         && written;
}

/* Prints all but the last line of @cause, which is left for the caller. */
static gboolean
fail_by_lines (const GError *cause, const char *script_name, GError **error)
{
  g_auto (GStrv) lines = g_strsplit (cause->message, "\n", -1);

  for (char **line = lines; *line != NULL; line++)
    {
      g_autofree char *text =
          script_name != NULL ? g_strconcat (script_name, ": ", *line, NULL) : g_strdup (*line);

      if (line[1] != NULL)
        pp_cli_say (text);
      else
        g_set_error_literal (error, cause->domain, cause->code, text);
    }
  return FALSE;
}

static gboolean
run_command (PpCli *cli, GError **error)
{
  g_autofree char *name = g_filename_display_basename (cli->arguments[1]);
  g_autoptr (PpRunLog) log = pp_run_log_new (name, cli->arguments[0]);
  g_autoptr (PpLinePipe) pipe = pp_line_pipe_new (STDIN_FILENO, STDOUT_FILENO);
  g_autoptr (PpScript) script = NULL;
  g_autoptr (GError) cause = NULL;
  g_autoptr (GError) unwritten = NULL;
  Run run = { cli, pipe };
  gboolean in_script;

  if (!check_output (cli, junit_path, report_path, error) || !check_output (cli, report_path, NULL, error))
    return FALSE;
  pp_run_log_set_serial (log, serial);
  if (get_ready (cli, &script, &cause))
    run_script (&run, script, log);
  else
    {
      g_autoptr (PpStepResult) result = g_new0 (PpStepResult, 1);

      pp_run_log_fail (log, result, cause);
      print_and_free (&run, pp_tap_format_bail_out (cause->message));
    }

  cli->stop_all = run.finished && log->error != NULL;
  if (!write_outputs (log, log->error != NULL ? &unwritten : error) && log->error == NULL)
    return FALSE;
  if (unwritten != NULL)
    pp_cli_say (unwritten->message);
  in_script = script != NULL && (run.finished || script->mistakes->len > 0);
  return log->error != NULL ? fail_by_lines (log->error, in_script ? name : NULL, error)
                            : pp_line_pipe_check (pipe, error);
}

const PpCliCommand pp_cli_run_command = {
  .name = "run",
  .arguments = N_ ("TARGET SCRIPT"),
  .summary = N_ ("Run a bench script and print TAP; - takes the steps from standard input"),
  .min_arguments = 2,
  .max_arguments = 2,
  .has_target = TRUE,
  .options = options,
  .run = run_command,
};
