/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-csv-range.h"

#include "base/pp-file.h"
#include "capture/pp-csv-writer.h"
#include "capture/pp-row-merger.h"

typedef struct
{
  PpBoard *table; /* copies of the channels, for the thread */
  PpTime from;
  PpTime to;
  PpJob *job;
  PpCsvWriter *writer;
} Range;

static void
range_free (gpointer data)
{
  g_object_unref (((Range *) data)->table);
  g_free (data);
}

static void
copy_channel (PpBoard *table, PpHistoryPool *pool, PpChannel *channel)
{
  const PpChannelSpec *spec = pp_channel_get_spec (channel);
  PpChannel *copy = pp_board_declare_named (
      table, &(PpChannelSpec){ .type = spec->type, .flags = spec->flags }, pp_channel_get_name (channel));

  pp_channel_set_custom (copy, pp_channel_get_custom (channel));
  pp_history_join_pool (pp_channel_get_history (copy), pool);
  if (pp_column_holds_text (channel))
    pp_channel_report_text (copy, pp_channel_get_time (channel), pp_channel_get_text (channel));
  pp_history_copy (pp_channel_get_history (copy), pp_channel_get_history (channel));
}

static gboolean
write_row (const PpRow *row, gpointer data)
{
  Range *self = data;

  return pp_csv_writer_add (row, self->writer)
         && pp_job_advance (self->job, (double) row->time, (double) (self->to - self->from), NULL);
}

static gboolean
write_range (PpJob *job, GOutputStream *stream, gpointer data, GError **error)
{
  Range *self = data;
  GPtrArray *channels = pp_board_get_channels (self->table);
  g_autoptr (PpCsvWriter) writer = self->writer = pp_csv_writer_new (stream, channels);
  g_autoptr (PpRowMerger) merger = pp_row_merger_new (self->from);

  self->job = job;
  for (guint i = 0; i < channels->len; i++)
    pp_row_merger_add (merger, channels->pdata[i]);
  pp_row_merger_read (merger, self->to, write_row, self);
  return pp_csv_writer_flush (writer, error);
}

PpJob *
pp_csv_save_range (const char *path, GPtrArray *channels, PpTime from, PpTime to)
{
  g_autoptr (PpHistoryPool) pool = pp_history_pool_new ();
  Range *self = g_new (Range, 1);

  *self = (Range){ pp_board_new (), from, to };
  for (guint i = 0; i < channels->len; i++)
    copy_channel (self->table, pool, channels->pdata[i]);
  return pp_file_save (path, write_range, self, range_free);
}
