/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-file.h"
#include "base/pp-stdio.h"
#include "base/pp-time-column.h"
#include "capture/pp-capture-file.h"
#include "cli/pp-cli.h"
#include "cli/pp-stdout-stream.h"

typedef struct
{
  char *path;
  PpCsvImport *import;
  PpBoard *table;
  GError *question; /* a refusal that an option would get past */
} Export;

static char *time_column;
static char *date_order;
static char *decimal_mark;

static const GOptionEntry options[] = {
  { "time", 0, 0, G_OPTION_ARG_FILENAME, &time_column, N_ ("Take the time from this column of a table"),
    N_ ("COLUMN[:UNIT]") },
  { "date-order", 0, 0, G_OPTION_ARG_FILENAME, &date_order,
    N_ ("The order of day, month and year in a table"), "dmy|mdy|ymd" },
  { "decimal-mark", 0, 0, G_OPTION_ARG_FILENAME, &decimal_mark, N_ ("The decimal mark of a table’s numbers"),
    "point|comma" },
  { NULL },
};

static void
export_free (gpointer data)
{
  Export *self = data;

  g_free (self->path);
  pp_csv_import_unref (self->import);
  g_clear_object (&self->table);
  g_clear_error (&self->question);
  g_free (self);
}

static gboolean
print_table (PpJob *job, gpointer data, GError **error)
{
  Export *self = data;
  g_autoptr (GOutputStream) stream = pp_stdout_stream_new (job);
  g_autofree char *name = g_filename_display_name (self->path);

  if (g_file_test (self->path, G_FILE_TEST_IS_REGULAR) && pp_file_is_same (self->path, "/dev/stdout"))
    /* Translators: %s is the name of a file */
    return pp_fail (error, PP_ERROR_USAGE,
                    _ ("%s is both the input and the output; send the output to another file"), name);
  self->table = pp_capture_export (self->path, self->import, stream, job, error);

  /* The data of a job that has failed may not be read. */
  if (self->import->question != PP_CSV_ASK_NOTHING)
    self->question = g_steal_pointer (error);
  return self->table != NULL || self->question != NULL;
}

static PpCsvImport *
parse_options (GError **error)
{
  static const char *const orders[] = { [PP_DATE_ORDER_DMY] = "dmy", "mdy", "ymd" };
  g_autofree char *column = NULL;
  PpCsvOptions chosen = { 0 };

  if (time_column != NULL && (column = pp_time_column_parse (time_column, &chosen.time_unit, error)) == NULL)
    return NULL;
  chosen.time_column = column;
  for (PpDateOrder order = PP_DATE_ORDER_DMY; order < PP_N_DATE_ORDERS && date_order != NULL; order++)
    if (g_ascii_strcasecmp (date_order, orders[order]) == 0)
      chosen.date_order = order;
  if (g_strcmp0 (decimal_mark, "point") == 0 || g_strcmp0 (decimal_mark, ".") == 0)
    chosen.decimal_mark = '.';
  else if (g_strcmp0 (decimal_mark, "comma") == 0 || g_strcmp0 (decimal_mark, ",") == 0)
    chosen.decimal_mark = ',';

  if (date_order != NULL && chosen.date_order == PP_DATE_ORDER_UNKNOWN)
    pp_fail (error, PP_ERROR_USAGE, _ ("--date-order takes dmy, mdy or ymd"));
  else if (decimal_mark != NULL && chosen.decimal_mark == 0)
    pp_fail (error, PP_ERROR_USAGE, _ ("--decimal-mark takes point or comma"));
  else
    return pp_csv_import_new (&chosen);
  return NULL;
}

static char *
advise_on_time (const PpCsvImport *import)
{
  g_autofree char *quoted = NULL;

  if (import->suggestion == NULL)
    return g_strdup (_ ("--time COLUMN[:UNIT] names the time; “--time row” counts the rows."));
  quoted = g_regex_match_simple ("^[\\w.:]+$", import->suggestion, 0, 0) ? g_strdup (import->suggestion)
                                                                         : g_shell_quote (import->suggestion);
  /* Translators: %s is a column and a unit, such as time:ms */
  return g_strdup_printf (_ ("To read it so, give --time %s."), quoted);
}

/* @text, and how to answer the @question with an option. */
static char *
add_advice (const PpCsvImport *import, const char *text, PpCsvQuestion question)
{
  g_autofree char *on_time = advise_on_time (import);
  const char *advice[] = {
    [PP_CSV_ASK_TIME] = on_time,
    [PP_CSV_ASK_DATE_ORDER] =
        _ ("Give --date-order dmy or --date-order mdy, or take another column with --time."),
    [PP_CSV_ASK_DECIMAL_MARK] =
        _ ("--decimal-mark point or --decimal-mark comma says which is the decimal mark."),
  };
  gboolean is_sentence = g_str_has_suffix (text, ".") || g_str_has_suffix (text, "?");

  return g_strjoin (is_sentence ? " " : ". ", text, advice[question], NULL);
}

static void
print_notices (const Export *self)
{
  GPtrArray *notices = pp_board_get_notices (self->table);

  if (self->import->names == NULL && pp_csv_import_has_options (self->import))
    pp_cli_say (_ ("This is a recording, so the options for tables have no effect."));
  for (guint i = 0; i < notices->len; i++)
    {
      const PpNotice *notice = notices->pdata[i];
      gboolean is_guess = self->import->options.time_column == NULL
                          && (self->import->suggestion != NULL
                              || (self->import->time_column < 0 && self->import->time_unit != 0));
      g_autofree char *text =
          add_advice (self->import, notice->text,
                      g_str_equal (notice->id, PP_CSV_NOTICE_DECIMAL_MARK)       ? PP_CSV_ASK_DECIMAL_MARK
                      : g_str_equal (notice->id, PP_CSV_NOTICE_TIME) && is_guess ? PP_CSV_ASK_TIME
                                                                                 : PP_CSV_ASK_NOTHING);

      pp_cli_say (text);
    }
}

static gboolean
run (PpCli *cli, GError **error)
{
  PpCsvImport *import = parse_options (error);
  g_autofree char *name = g_filename_display_basename (cli->arguments[0]);
  /* Translators: %s is the name of a file */
  g_autofree char *title = g_strdup_printf (_ ("Exporting “%s”"), name);
  g_autoptr (PpJob) job = NULL;
  g_autofree char *refusal = NULL;
  Export *self;

  if (import == NULL)
    return FALSE;
  self = g_new (Export, 1);
  *self =
      (Export){ g_strdup (g_str_equal (cli->arguments[0], "-") ? "/dev/stdin" : cli->arguments[0]), import };
  job = pp_job_start (title, print_table, self, export_free);
  if (!pp_cli_wait_for_job (cli, job, TRUE, error))
    {
      /* A failure of standard output is told as the program ends. */
      if ((*error)->domain == G_IO_ERROR && !pp_stdout_check (NULL))
        g_clear_error (error);
      return *error == NULL;
    }

  if (self->question == NULL)
    {
      print_notices (self);
      return TRUE;
    }
  refusal = add_advice (import, self->question->message, import->question);
  return pp_fail (error, PP_ERROR_FILE, "%s", refusal);
}

const PpCliCommand pp_cli_export_command = {
  .name = "export",
  .arguments = N_ ("FILE"),
  .summary = N_ ("Print a recording or a table as CSV"),
  .min_arguments = 1,
  .max_arguments = 1,
  .options = options,
  .run = run,
};
