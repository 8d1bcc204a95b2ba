/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <errno.h>
#include <glib/gstdio.h>

#include "base/pp-file.h"
#include "base/pp-stdio.h"
#include "cli/pp-cli.h"
#include "script/pp-checker.h"
#include "script/pp-line-pipe.h"
#include "script/pp-report-file.h"
#include "script/pp-runner.h"
#include "script/pp-script-file.h"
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

static const char *const report_options[] = { [PP_REPORT_PDF] = "--report", [PP_REPORT_JUNIT] = "--junit" };
static char *report_paths[PP_N_REPORT_FORMATS];
static char *serial;

static const GOptionEntry options[] = {
  { "junit", 0, 0, G_OPTION_ARG_FILENAME, &report_paths[PP_REPORT_JUNIT],
    N_ ("Write the results as JUnit XML"), N_ ("FILE") },
  { "report", 0, 0, G_OPTION_ARG_FILENAME, &report_paths[PP_REPORT_PDF], N_ ("Write a PDF report"),
    N_ ("FILE") },
  { "serial", 0, 0, G_OPTION_ARG_FILENAME, &serial, N_ ("The serial number to put in the reports"),
    N_ ("TEXT") },
  { NULL },
};

static void
print_and_free (char *text)
{
  g_print ("%s", text);
  g_free (text);
}

static void
prompt (Run *run)
{
  if (isatty (STDIN_FILENO))
    /* Translators: a question to the operator. The answers y and n are not translated. */
    g_printerr (_ ("%s [Y/n] "), run->question);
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
  print_and_free (pp_tap_format_result (result));

  /* On a terminal, standard error is about to say the same. */
  if (result->message != NULL && !isatty (STDOUT_FILENO))
    print_and_free (pp_tap_format_comment (result->message));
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

static gboolean
check_script (PpCli *cli, PpScript *script, GError **error)
{
  g_autoptr (PpChecker) checker =
      pp_checker_new (pp_outlook_new (script, 0, pp_cli_get_board (cli)), NULL, NULL);

  pp_checker_start (checker);
  while (!pp_checker_is_done (checker) && !cli->interrupted)
    g_main_context_iteration (NULL, TRUE);
  return !cli->interrupted || pp_fail (error, PP_ERROR_STOPPED, _ ("Interrupted"));
}

/* A repeat runs once its end has come. */
static void
take_step (Run *run, const char *line, GError **error)
{
  PpScript *piece = run->piece;

  if (line != NULL)
    pp_script_add_line (piece, line);
  else if (piece->steps->len > 0)
    pp_script_finish (piece);
  if (line != NULL && piece->mistakes->len == 0 && (piece->open->len > 0 || piece->steps->len == 0))
    return;

  if (!check_script (run->cli, piece, error))
    return;
  pp_runner_feed (run->runner, piece);
  if (line == NULL)
    pp_runner_end (run->runner);
  g_clear_pointer (&run->piece, pp_script_unref);
}

/* Returns whether there may be more to read at once. */
static gboolean
take_input (Run *run, GError **error)
{
  gboolean warned = pp_line_pipe_has_recoded (run->pipe);
  g_autofree char *line = pp_line_pipe_read (run->pipe, error);

  if (!warned && pp_line_pipe_has_recoded (run->pipe))
    pp_cli_say (_ ("Standard input is not UTF-8, so Windows-1252 was assumed"));
  if (*error != NULL || (line == NULL && !pp_line_pipe_has_ended (run->pipe)))
    return FALSE;
  run->lines++;
  if (run->question != NULL)
    take_answer (run, line);
  else
    take_step (run, line, error);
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
  g_print (PP_TAP_HEADER);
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
      else if (pp_stdout_check (&error) && (run->question != NULL || run->piece != NULL))
        more = take_input (run, &error);
      if (error != NULL)
        pp_runner_abort (runner, error);
      g_main_context_iteration (NULL, !more);
    }
  print_and_free (pp_tap_format_plan (log));
  g_clear_pointer (&run->piece, pp_script_unref);
  g_clear_pointer (&run->question, g_free);
}

/* A sketch's channels appear as it prints them. One that has printed none may be waiting for what the script
 * sends. A name that never comes is left for the check to explain. */
static gboolean
await_channels (PpCli *cli, const PpScript *script, GError **error)
{
  PpBoard *board = pp_cli_get_board (cli);

  for (guint i = 0; script != NULL && i < script->steps->len; i++)
    {
      const PpStep *step = script->steps->pdata[i];

      if ((step->kind == PP_STEP_DO || step->kind == PP_STEP_SET) && pp_board_awaits_inputs (board))
        break;
      if ((step->kind == PP_STEP_GET || step->kind == PP_STEP_EXPECT) && !pp_step_tests_result (step, board)
          && pp_cli_await_channel (cli, step->name, NULL) == NULL)
        break;
    }
  return pp_cli_check_alive (cli, error) && pp_cli_await_clock (cli, error);
}

/* Opening a port resets many boards, so what can be checked without one is checked first. */
static gboolean
get_ready (PpCli *cli, PpScript **script, GError **error)
{
  if (!g_str_equal (cli->arguments[1], "-"))
    {
      g_autoptr (PpJob) job = pp_script_file_open (cli->arguments[1]);

      if (!pp_cli_wait_for_job (cli, job, FALSE, error))
        return FALSE;
      if (pp_script_file_get_warning (job) != NULL)
        pp_cli_say (pp_script_file_get_warning (job));
      *script = pp_script_parse (pp_script_file_get_text (job));
      if (!pp_script_is_valid (*script, error))
        return FALSE;
    }
  cli->options.long_lived = TRUE;
  if (!pp_cli_connect (cli, error) || !await_channels (cli, *script, error))
    return FALSE;
  return *script == NULL || (check_script (cli, *script, error) && pp_script_is_valid (*script, error));
}

/* A test must not be run for a report that cannot be written, or that would replace an input. */
static gboolean
check_report (const char *path, const char *const *inputs, gsize n_inputs, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *folder = g_path_get_dirname (path);

  for (gsize i = 0; i < n_inputs; i++)
    if (pp_file_is_same (path, inputs[i]))
      return pp_fail (error, PP_ERROR_USAGE, _ ("%s is named twice; give the report a file of its own"),
                      name);
  if (g_file_test (path, G_FILE_TEST_IS_DIR))
    return pp_fail (error, PP_ERROR_FILE, "%s: %s", name, g_strerror (EISDIR));
  if (g_file_test (path, G_FILE_TEST_EXISTS) && !g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return pp_fail (error, PP_ERROR_FILE, "%s: %s", name, _ ("This is a folder or a device, not a file"));
  return pp_report_file_check (path, error)
         && (g_access (g_file_test (path, G_FILE_TEST_EXISTS) ? path : folder, W_OK) == 0
             || pp_fail (error, PP_ERROR_FILE, "%s: %s", name, g_strerror (errno)));
}

/* Drops the reports that must not be written, so that the other can tell of that. */
static gboolean
check_reports (PpCli *cli, GError **error)
{
  const char *inputs[] = { cli->arguments[0], cli->arguments[1], cli->options.profile, "/dev/stdin", NULL };

  for (PpReportFormat format = 0; format < PP_N_REPORT_FORMATS; format++)
    {
      char **path = &report_paths[format];

      if (*path != NULL
          && !check_report (*path, inputs, G_N_ELEMENTS (inputs), *error == NULL ? error : NULL))
        g_clear_pointer (path, g_free);
      inputs[G_N_ELEMENTS (inputs) - 1] = *path;
    }
  return *error == NULL;
}

static gboolean
write_report (PpCli *cli, PpRunLog *log, PpReportFormat format, const char *path, GError **error)
{
  g_autoptr (PpJob) job = pp_report_file_save (log, format, path);

  return pp_cli_wait_for_job (cli, job, FALSE, error);
}

static gboolean
write_reports (PpCli *cli, PpRunLog *log, GError **error)
{
  gboolean written = TRUE;

  for (PpReportFormat format = 0; format < PP_N_REPORT_FORMATS; format++)
    if (report_paths[format] != NULL
        && !write_report (cli, log, format, report_paths[format], written ? error : NULL))
      written = FALSE;
  return written;
}

static PpRunLog *
log_new (PpCli *cli)
{
  g_autofree char *name = g_filename_display_basename (cli->count >= 2 ? cli->arguments[1] : "-");
  PpRunLog *log = pp_run_log_new (name, cli->count >= 1 ? cli->arguments[0] : "");

  pp_run_log_set_serial (log, serial);
  return log;
}

static void
log_failure (PpRunLog *log, const GError *cause)
{
  g_autoptr (PpStepResult) result = g_new0 (PpStepResult, 1);

  pp_run_log_fail (log, result, cause);
}

/* An earlier PASS must not outlive this run, however that ends. The file is emptied first, which even a full
 * disk allows. */
static void
withdraw_report (PpCli *cli, PpReportFormat format, const char *path, const GError *cause)
{
  g_autoptr (PpRunLog) log = log_new (cli);

  log_failure (log, cause);
  if (path != NULL && truncate (path, 0) == 0)
    write_report (cli, log, format, path, NULL);
}

/* What @words[@index] gives to @option, or NULL. */
static const char *
get_value (char **words, guint index, const char *option)
{
  const char *word = words[index];

  if (g_str_has_prefix (word, option) && word[strlen (option)] == '=')
    return word + strlen (option) + 1;
  return index > 0 && g_str_equal (words[index - 1], option) ? word : NULL;
}

/* GLib gives no option of a line that it refuses. Any other word of that may have been meant as an input. */
static void
refuse_command (PpCli *cli, char **words, const GError *cause)
{
  for (guint i = 0; words[i] != NULL; i++)
    for (PpReportFormat format = 0; format < PP_N_REPORT_FORMATS; format++)
      {
        const char *path = get_value (words, i, report_options[format]);

        if (path != NULL && check_report (path, (const char *const *) words, i, NULL)
            && check_report (path, (const char *const *) words + i + 1, g_strv_length (words + i + 1), NULL))
          withdraw_report (cli, format, path, cause);
      }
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
  g_autoptr (PpRunLog) log = log_new (cli);
  g_autoptr (PpLinePipe) pipe = pp_line_pipe_new (STDIN_FILENO);
  g_autoptr (PpScript) script = NULL;
  g_autoptr (GError) unfinished =
      g_error_new_literal (PP_ERROR, PP_ERROR_STOPPED, _ ("The run did not finish"));
  g_autoptr (GError) cause = NULL;
  g_autoptr (GError) unwritten = NULL;
  Run run = { cli, pipe };
  gboolean in_script;

  check_reports (cli, &cause);
  for (PpReportFormat format = 0; format < PP_N_REPORT_FORMATS; format++)
    withdraw_report (cli, format, report_paths[format], unfinished);
  if (cause == NULL && get_ready (cli, &script, &cause))
    run_script (&run, script, log);
  else
    {
      log_failure (log, cause);
      print_and_free (pp_tap_format_bail_out (cause->message));
    }

  /* An empty input is no mistake, but it earns no report that says PASS. */
  if (log->count == 0 && (report_paths[PP_REPORT_PDF] != NULL || report_paths[PP_REPORT_JUNIT] != NULL))
    {
      pp_fail (&cause, PP_ERROR_FILE, _ ("There are no steps to run"));
      log_failure (log, cause);
    }

  cli->stop_all = run.finished && log->error != NULL;
  pp_cli_close (cli);
  if (!write_reports (cli, log, log->error != NULL ? &unwritten : error) && log->error == NULL)
    return FALSE;
  if (unwritten != NULL)
    pp_cli_say (unwritten->message);
  in_script = script != NULL && (run.finished || script->mistakes->len > 0);
  return log->error != NULL ? fail_by_lines (log->error, in_script ? log->script : NULL, error)
                            : pp_stdout_check (error);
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
  .refuse = refuse_command,
};
