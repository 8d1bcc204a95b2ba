/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-capture-file.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "capture/pp-csv-reader.h"
#include "capture/pp-csv-writer.h"
#include "capture/pp-recording-format.h"
#include "capture/pp-recording-reader.h"

typedef struct
{
  GPtrArray *channels;
  PpHistoryPool *pool;
  guint pooled; /* the number of channels that have joined it */
} Loading;

static gboolean
read_table (PpInput *input, PpBoard *table, PpRowFunc func, gpointer data, GError **error)
{
  gsize length = PP_RECORDING_MAGIC_BYTES;
  const guint8 *bytes = pp_input_read (input, 0, &length, error);

  return bytes != NULL
         && (pp_recording_sniff (bytes, length) ? pp_recording_read : pp_csv_read) (input, table, func, data,
                                                                                    error);
}

static gboolean
keep_row (const PpRow *row, gpointer data)
{
  Loading *loading = data;
  GPtrArray *channels = loading->channels;

  while (loading->pooled < channels->len)
    pp_history_join_pool (pp_channel_get_history (channels->pdata[loading->pooled++]), loading->pool);
  for (const PpCell *cell = row->cells; cell < row->cells + row->count; cell++)
    {
      g_autofree char *text = cell->text != NULL ? pp_text_clean (cell->text, -1) : NULL;

      if (text != NULL)
        pp_channel_report_text (channels->pdata[cell->column], row->time, text);
      else
        pp_channel_report (channels->pdata[cell->column], row->time, cell->raw);
    }
  return TRUE;
}

static void
warn_of_overflow (PpBoard *table)
{
  GPtrArray *channels = pp_board_get_channels (table);

  for (guint i = 0; i < channels->len; i++)
    if (pp_history_get_first (pp_channel_get_history (channels->pdata[i])) > 0)
      {
        g_autofree char *size = g_format_size_full (pp_history_get_budget (), G_FORMAT_SIZE_IEC_UNITS);
        /* Translators: %s is a size, such as "256.0 MiB" */
        g_autofree char *text =
            g_strdup_printf (_ ("The file holds more samples than the %s of history, so only its end is "
                                "shown. “pinpanel-cli export” gives all of it."),
                             size);

        pp_board_set_notice (table, "capture-large", PP_NOTICE_WARNING, "scope", text);
        return;
      }
}

/* A history sums itself up when it is first drawn, which for all of a long file would hold up the main loop.
 */
static void
summarize (PpBoard *table)
{
  GPtrArray *channels = pp_board_get_channels (table);

  for (guint i = 0; i < channels->len; i++)
    pp_history_prepare (pp_channel_get_history (channels->pdata[i]));
}

static PpBoard *
load (PpInput *input, GError **error)
{
  g_autoptr (PpBoard) table = pp_board_new ();
  g_autoptr (PpHistoryPool) pool = pp_history_pool_new ();

  if (!read_table (input, table, keep_row, &(Loading){ pp_board_get_channels (table), pool }, error))
    return NULL;
  warn_of_overflow (table);
  summarize (table);
  pp_board_publish (table);
  return g_steal_pointer (&table);
}

static PpBoard *
write_csv (PpInput *input, GOutputStream *stream, GError **error)
{
  g_autoptr (PpBoard) table = pp_board_new ();
  g_autoptr (PpBoard) again = pp_board_new ();
  g_autoptr (PpCsvWriter) writer = NULL;

  /* The header needs every column, and the last may appear at the very end. */
  pp_input_set_pass (input, 0, 2);
  if (!read_table (input, table, NULL, NULL, error))
    return NULL;
  pp_input_set_pass (input, 1, 2);
  writer = pp_csv_writer_new (stream, pp_board_get_channels (table));
  return read_table (input, again, pp_csv_writer_add, writer, error) && pp_csv_writer_flush (writer, error)
             ? g_steal_pointer (&table)
             : NULL;
}

static PpBoard *
open_file (const char *path, GOutputStream *stream, PpJob *job, GError **error)
{
  g_autoptr (PpInput) input = pp_input_open (path, job, error);
  g_autofree char *name = g_filename_display_name (path);
  PpBoard *table = NULL;

  if (input != NULL)
    table = stream != NULL ? write_csv (input, stream, error) : load (input, error);
  if (table == NULL && error != NULL && g_error_matches (*error, PP_ERROR, PP_ERROR_FILE))
    g_prefix_error (error, "%s: ", name);
  return table;
}

PpBoard *
pp_capture_load (const char *path, PpJob *job, GError **error)
{
  return open_file (path, NULL, job, error);
}

PpBoard *
pp_capture_load_bytes (const guint8 *bytes, gsize length, GError **error)
{
  g_autoptr (PpInput) input = pp_input_new (bytes, length);

  return load (input, error);
}

PpBoard *
pp_capture_export (const char *path, GOutputStream *stream, PpJob *job, GError **error)
{
  return open_file (path, stream, job, error);
}

PpBoard *
pp_capture_export_bytes (const guint8 *bytes, gsize length, GOutputStream *stream, GError **error)
{
  g_autoptr (PpInput) input = pp_input_new (bytes, length);

  return write_csv (input, stream, error);
}
