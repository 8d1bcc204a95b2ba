/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <stdint.h>

#include "base/pp-stdio.h"
#include "capture/pp-csv-writer.h"
#include "capture/pp-row-merger.h"
#include "cli/pp-cli.h"
#include "cli/pp-stdout-stream.h"

/* A slow reader never holds up the board: rows wait for it, in as much memory as history has. */
typedef struct
{
  PpCli *cli;
  PpRowMerger *merger;
  PpCsvWriter *writer;
  guint columns;
  PpTime end;
  gint64 rows_left;
  gboolean done; /* the count is reached */
  gboolean dropping;
  guint64 dropped;
  GPtrArray *untroubled; /* the channels that have had no problem yet */
  GPtrArray *known;      /* the inputs that it prints, or has said that it leaves out */
} Watch;

static char *duration_text;
static char *period_text;
static gint64 count = G_MAXINT64;

static const GOptionEntry options[] = {
  { "duration", 0, 0, G_OPTION_ARG_FILENAME, &duration_text, N_ ("End after this long"), N_ ("TIME") },
  { "count", 0, 0, G_OPTION_ARG_INT64, &count, N_ ("End after this many rows"), "N" },
  { "period", 0, 0, G_OPTION_ARG_FILENAME, &period_text, N_ ("Ask the board for a report this often"),
    N_ ("TIME") },
  { NULL },
};

static void
add_gap (Watch *self, PpTime time)
{
  g_autofree PpCell *cells = g_new (PpCell, self->columns);

  for (guint i = 0; i < self->columns; i++)
    cells[i] = (PpCell){ i, PP_UNKNOWN, NULL };
  pp_csv_writer_add (&(PpRow){ time, cells, self->columns }, self->writer);
}

/* Once it drops rows, it goes on until half of the room is free, so that the gaps are few. */
static gboolean
drop_row (Watch *self, const PpRow *row)
{
  gboolean was_dropping = self->dropping;

  self->dropping = pp_stdout_get_backlog () > pp_history_get_budget () / (was_dropping ? 2 : 1);
  if (!self->dropping)
    return FALSE;
  if (!was_dropping)
    add_gap (self, row->time);
  if (self->dropped++ == 0)
    pp_cli_say (_ ("The reader of standard output is too slow, so rows are being lost"));
  return TRUE;
}

static gboolean
add_row (const PpRow *row, gpointer data)
{
  Watch *self = data;
  gboolean gap = TRUE;

  /* The mark that a loss leaves in each history is no report. */
  for (guint i = 0; i < row->count; i++)
    gap = gap && isnan (row->cells[i].raw);
  if ((gap && pp_connection_get_state (self->cli->connection) != PP_CONNECTION_READY) || drop_row (self, row))
    return TRUE;

  pp_csv_writer_add (row, self->writer);
  self->done = --self->rows_left == 0;
  return !self->done;
}

/* A column that stays empty gets its reason. */
static void
say_problems (Watch *self)
{
  for (guint i = 0; i < self->untroubled->len;)
    {
      PpChannel *channel = self->untroubled->pdata[i];
      const char *problem = pp_channel_get_problem (channel);
      g_autofree char *text =
          problem != NULL ? g_strdup_printf ("%s: %s", pp_channel_get_name (channel), problem) : NULL;

      if (text == NULL)
        {
          i++;
          continue;
        }
      pp_cli_say (text);
      g_ptr_array_remove_index (self->untroubled, i);
    }
}

/* The header is out, so there is no column for a channel that a sketch comes up with later. */
static void
on_layout_changed (Watch *self)
{
  g_autoptr (GPtrArray) inputs = pp_board_list_main_inputs (pp_cli_get_board (self->cli));

  for (guint i = 0; i < inputs->len; i++)
    if (!g_ptr_array_find (self->known, inputs->pdata[i], NULL))
      {
        g_autofree char *text = g_strdup_printf (
            _ ("“%s” appeared after the start, so it is left out; name the channels to wait for it"),
            pp_channel_get_name (inputs->pdata[i]));

        pp_cli_say (text);
        g_ptr_array_add (self->known, inputs->pdata[i]);
      }
}

static void
on_updated (Watch *self)
{
  say_problems (self);
  if (!self->done)
    pp_row_merger_read (self->merger, self->end, add_row, self);
  pp_csv_writer_flush (self->writer, NULL);
}

static GPtrArray *
choose_channels (PpCli *cli, GError **error)
{
  PpBoard *board = pp_cli_get_board (cli);
  GPtrArray *notices = pp_board_get_notices (board);
  g_autoptr (GPtrArray) channels = NULL;

  if (!pp_cli_await_clock (cli, error) || (cli->count == 1 && !pp_cli_await_inputs (cli, TRUE, error)))
    return NULL;
  channels = cli->count == 1 ? pp_board_list_main_inputs (board) : g_ptr_array_new ();
  for (guint i = 1; i < cli->count; i++)
    {
      PpChannel *channel = pp_cli_await_channel (cli, cli->arguments[i], error);

      if (channel == NULL)
        return NULL;
      g_ptr_array_add (channels, channel);
    }

  for (guint i = 0; cli->count == 1 && i < notices->len; i++)
    if (((PpNotice *) notices->pdata[i])->level == PP_NOTICE_WARNING)
      pp_cli_say (((PpNotice *) notices->pdata[i])->text);
  if (channels->len > 0)
    return g_steal_pointer (&channels);
  pp_fail (error, PP_ERROR_REFUSED, _ ("This board reports nothing unasked; name the channels to watch"));
  return NULL;
}

static gboolean
set_periods (PpCli *cli, GPtrArray *channels, PpTime period, GError **error)
{
  g_autoptr (GHashTable) done = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < channels->len; i++)
    {
      PpChannel *setting = pp_channel_get_period (channels->pdata[i]);

      if (setting != NULL && g_hash_table_add (done, setting)
          && !pp_cli_execute (cli, pp_command_new_set_number (setting, (double) period / PP_MS (1), error),
                              NULL, error))
        return FALSE;
    }
  if (g_hash_table_size (done) == 0)
    pp_cli_say (_ ("--period has no effect: the board reports these channels at its own pace"));
  return TRUE;
}

static gboolean
follow (PpCli *cli, GPtrArray *channels, PpTime origin, PpTime end, GError **error)
{
  g_autoptr (GOutputStream) stream = pp_stdout_stream_new (NULL);
  g_autoptr (PpCsvWriter) writer = pp_csv_writer_new (stream, channels);
  g_autoptr (PpRowMerger) merger = pp_row_merger_new (origin);
  g_autoptr (GPtrArray) untroubled = g_ptr_array_new ();
  g_autoptr (GPtrArray) known = g_ptr_array_copy (channels, NULL, NULL);
  Watch self = { cli, merger, writer, channels->len, end, count, .untroubled = untroubled, .known = known };
  gboolean succeeded;

  for (guint i = 0; i < channels->len; i++)
    pp_row_merger_add (merger, channels->pdata[i]);
  g_ptr_array_extend (untroubled, channels, NULL, NULL);
  g_signal_connect_swapped (pp_cli_get_board (cli), "updated", G_CALLBACK (on_updated), &self);
  if (cli->count == 1 && pp_board_get_inputs_state (pp_cli_get_board (cli)) != PP_INPUTS_COMPLETE)
    g_signal_connect_swapped (pp_cli_get_board (cli), "layout-changed", G_CALLBACK (on_layout_changed),
                              &self);

  on_updated (&self);
  cli->needs_reader = TRUE;
  succeeded = pp_cli_wait_or_end (cli, end, &self.done, error);

  g_signal_handlers_disconnect_by_data (pp_cli_get_board (cli), &self);
  if (succeeded)
    pp_cli_close (cli);
  on_updated (&self);
  if (self.dropped == 0)
    return succeeded;

  if (!succeeded)
    pp_cli_say ((*error)->message);
  g_clear_error (error);
  return pp_fail (error, PP_ERROR_FILE,
                  ngettext ("%ju row was lost, because the reader of standard output was too slow",
                            "%ju rows were lost, because the reader of standard output was too slow",
                            self.dropped),
                  (uintmax_t) self.dropped);
}

static gboolean
run (PpCli *cli, GError **error)
{
  g_autoptr (GPtrArray) channels = NULL;
  PpTime duration = PP_NEVER;
  PpTime period = PP_NEVER;
  PpTime origin;

  if (!pp_cli_parse_time ("--duration", duration_text, &duration, error)
      || !pp_cli_parse_time ("--period", period_text, &period, error))
    return FALSE;
  if (count <= 0 || period == 0)
    /* Translators: an option, such as --count. */
    return pp_fail (error, PP_ERROR_VALUE, _ ("%s must be above 0"), count <= 0 ? "--count" : "--period");

  cli->options.exact_time = TRUE;
  if (!pp_cli_connect (cli, error))
    return FALSE;
  channels = choose_channels (cli, error);
  if (channels == NULL || (period != PP_NEVER && !set_periods (cli, channels, period, error)))
    return FALSE;

  origin = pp_time_now ();
  for (guint i = 0; i < channels->len; i++)
    if (!pp_cli_execute (cli, pp_command_new_stream (channels->pdata[i]), NULL, error))
      return FALSE;
  origin = pp_connection_skip_reboot (cli->connection, origin);
  return follow (cli, channels, origin, duration == PP_NEVER ? PP_NEVER : origin + duration, error);
}

const PpCliCommand pp_cli_watch_command = {
  .name = "watch",
  .arguments = N_ ("TARGET [CHANNEL…]"),
  .summary = N_ ("Print each report as a row of CSV"),
  .min_arguments = 1,
  .max_arguments = G_MAXUINT,
  .has_target = TRUE,
  .options = options,
  .run = run,
};
