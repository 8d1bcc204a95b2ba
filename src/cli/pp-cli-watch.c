/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <errno.h>
#include <glib-unix.h>
#include <limits.h>
#include <poll.h>

#include "capture/pp-csv-writer.h"
#include "capture/pp-row-merger.h"
#include "cli/pp-cli.h"

#define ROWS_AT_ONCE 4096

/* History is the buffer: a slow reader holds up the rows, but never the board. */
typedef struct
{
  PpCli *cli;
  PpRowMerger *merger;
  PpCsvWriter *writer;
  GMemoryOutputStream *text;
  gsize printed;
  guint room_id;
  guint reader_id;
  PpTime end;
  gint64 rows_left;
  guint batch_left;
  gboolean done; /* the count is reached, or nothing more can be printed */
  GError *failure;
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

static gboolean
add_row (const PpRow *row, gpointer data)
{
  Watch *self = data;
  gboolean gap = TRUE;

  /* The mark that a loss leaves in each history is no report. */
  for (guint i = 0; i < row->count; i++)
    gap = gap && isnan (row->cells[i].raw);
  if (gap && pp_connection_get_state (self->cli->connection) != PP_CONNECTION_READY)
    return TRUE;

  pp_csv_writer_add (row, self->writer);
  self->done |= --self->rows_left == 0;
  return !self->done && --self->batch_left > 0;
}

/* Returns whether there is text to print. */
static gboolean
refill (Watch *self)
{
  if (self->printed < g_memory_output_stream_get_data_size (self->text))
    return TRUE;

  g_seekable_seek (G_SEEKABLE (self->text), 0, G_SEEK_SET, NULL, NULL);
  g_seekable_truncate (G_SEEKABLE (self->text), 0, NULL, NULL);
  self->printed = 0;
  self->batch_left = ROWS_AT_ONCE;
  if (!self->done)
    pp_row_merger_read (self->merger, self->end, add_row, self);
  pp_csv_writer_flush (self->writer, NULL);
  return g_memory_output_stream_get_data_size (self->text) > 0;
}

/* Returns whether text is left that the reader has no room for. A write of PIPE_BUF bytes does not block. */
static gboolean
print (Watch *self, int timeout_ms)
{
  while (self->reader_id != 0 && refill (self))
    {
      gsize left = g_memory_output_stream_get_data_size (self->text) - self->printed;
      gssize written;

      if (poll (&(struct pollfd){ STDOUT_FILENO, POLLOUT }, 1, timeout_ms) <= 0)
        return TRUE;
      written = write (STDOUT_FILENO, (char *) g_memory_output_stream_get_data (self->text) + self->printed,
                       MIN (left, PIPE_BUF));
      if (written >= 0)
        self->printed += (gsize) written;
      else if (errno != EINTR && errno != EAGAIN)
        {
          if (errno != EPIPE)
            pp_fail (&self->failure, PP_ERROR_FILE, _ ("Cannot write to standard output: %s"),
                     g_strerror (errno));
          self->cli->interrupted = TRUE;
          g_clear_handle_id (&self->reader_id, g_source_remove);
        }
    }
  return FALSE;
}

static gboolean
on_room (int fd, GIOCondition condition, gpointer data)
{
  Watch *self = data;

  if (print (self, 0))
    return G_SOURCE_CONTINUE;
  self->room_id = 0;
  return G_SOURCE_REMOVE;
}

static void
on_updated (Watch *self)
{
  if (self->room_id == 0 && print (self, 0))
    self->room_id = g_unix_fd_add (STDOUT_FILENO, G_IO_OUT, on_room, self);
}

static gboolean
on_reader_gone (int fd, GIOCondition condition, gpointer data)
{
  Watch *self = data;

  self->cli->interrupted = TRUE;
  self->reader_id = 0;
  return G_SOURCE_REMOVE;
}

static GPtrArray *
choose_channels (PpCli *cli, GError **error)
{
  PpBoard *board = pp_cli_get_board (cli);
  GPtrArray *notices = pp_board_get_notices (board);
  g_autoptr (GPtrArray) channels = cli->count == 1 ? pp_board_list_main_inputs (board) : g_ptr_array_new ();

  for (guint i = 1; i < cli->count; i++)
    {
      PpChannel *channel = pp_board_lookup (board, cli->arguments[i], error);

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
  g_autoptr (GOutputStream) text = g_memory_output_stream_new_resizable ();
  g_autoptr (PpCsvWriter) writer = pp_csv_writer_new (text, channels);
  g_autoptr (PpRowMerger) merger = pp_row_merger_new (origin);
  Watch self = { cli, merger, writer, G_MEMORY_OUTPUT_STREAM (text), .end = end, .rows_left = count };
  gboolean succeeded;

  for (guint i = 0; i < channels->len; i++)
    pp_row_merger_add (merger, channels->pdata[i]);
  self.reader_id = g_unix_fd_add (STDOUT_FILENO, G_IO_ERR | G_IO_HUP, on_reader_gone, &self);
  g_signal_connect_swapped (pp_cli_get_board (cli), "updated", G_CALLBACK (on_updated), &self);

  on_updated (&self);
  succeeded = pp_cli_wait_or_end (cli, end, &self.done, error);

  g_signal_handlers_disconnect_by_data (pp_cli_get_board (cli), &self);
  g_clear_handle_id (&self.room_id, g_source_remove);
  if (succeeded)
    pp_cli_close (cli);
  print (&self, cli->interrupted ? 0 : -1);
  g_clear_handle_id (&self.reader_id, g_source_remove);
  if (self.failure != NULL)
    {
      g_clear_error (error);
      g_propagate_error (error, self.failure);
    }
  return succeeded && self.failure == NULL;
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

  if (!pp_cli_connect (cli, error))
    return FALSE;
  channels = choose_channels (cli, error);
  if (channels == NULL || (period != PP_NEVER && !set_periods (cli, channels, period, error)))
    return FALSE;

  origin = pp_time_now ();
  for (guint i = 0; i < channels->len; i++)
    if (!pp_cli_execute (cli, pp_command_new_stream (channels->pdata[i]), NULL, error))
      return FALSE;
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
