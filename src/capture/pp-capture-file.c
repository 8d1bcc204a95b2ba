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

typedef struct
{
  PpInput *input;
  PpCsvImport *own_import; /* when the caller gave none */
  PpCsvReader *csv;        /* NULL for a recording */
} Source;

static void
source_clear (Source *self)
{
  g_clear_pointer (&self->csv, pp_csv_reader_free);
  g_clear_pointer (&self->own_import, pp_csv_import_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Source, source_clear)

static gboolean
open_source (Source *self, PpCsvImport *import, GError **error)
{
  gsize length = PP_RECORDING_MAGIC_BYTES;
  const guint8 *bytes = pp_input_read (self->input, 0, &length, error);

  if (bytes == NULL || pp_recording_sniff (bytes, length))
    return bytes != NULL;
  if (import == NULL)
    import = self->own_import = pp_csv_import_new (NULL);
  self->csv = pp_csv_reader_new (self->input, import, error);
  return self->csv != NULL;
}

static gboolean
read_pass (Source *self, PpBoard *table, PpRowFunc func, gpointer data, GError **error)
{
  return self->csv != NULL ? pp_csv_reader_read (self->csv, table, func, data, error)
                           : pp_recording_read (self->input, table, func, data, error);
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

/* @func is keep_row() or NULL. */
static PpBoard *
read_table (Source *source, PpRowFunc func, GError **error)
{
  while (TRUE)
    {
      g_autoptr (PpBoard) table = pp_board_new ();
      g_autoptr (PpHistoryPool) pool = pp_history_pool_new ();

      if (!read_pass (source, table, func, &(Loading){ pp_board_get_channels (table), pool }, error))
        return NULL;
      if (source->csv == NULL || !pp_csv_reader_needs_another_pass (source->csv))
        return g_steal_pointer (&table);
    }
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
load (PpInput *input, PpCsvImport *import, GError **error)
{
  g_auto (Source) source = { input };
  PpBoard *table = open_source (&source, import, error) ? read_table (&source, keep_row, error) : NULL;

  if (table == NULL)
    return NULL;
  warn_of_overflow (table);
  summarize (table);
  pp_board_publish (table);
  return table;
}

static PpBoard *
write_csv (PpInput *input, PpCsvImport *import, GOutputStream *stream, GError **error)
{
  g_auto (Source) source = { input };
  g_autoptr (PpBoard) table = NULL;
  g_autoptr (PpBoard) again = pp_board_new ();
  g_autoptr (PpCsvWriter) writer = NULL;

  /* The header needs every column, and the last may appear at the very end. */
  pp_input_set_pass (input, 0, 2);
  if (!open_source (&source, import, error) || (table = read_table (&source, NULL, error)) == NULL)
    return NULL;
  pp_input_set_pass (input, 1, 2);
  writer = pp_csv_writer_new (stream, pp_board_get_channels (table));
  pp_csv_writer_set_exact (writer, source.csv != NULL && pp_csv_reader_needs_nanoseconds (source.csv));
  return read_pass (&source, again, pp_csv_writer_add, writer, error) && pp_csv_writer_flush (writer, error)
             ? g_steal_pointer (&table)
             : NULL;
}

static PpBoard *
open_file (const char *path, PpCsvImport *import, GOutputStream *stream, PpJob *job, GError **error)
{
  g_autoptr (PpInput) input = pp_input_open (path, job, error);
  g_autofree char *name = g_filename_display_name (path);
  PpBoard *table = NULL;

  if (input != NULL)
    table = stream != NULL ? write_csv (input, import, stream, error) : load (input, import, error);
  if (table == NULL && error != NULL && g_error_matches (*error, PP_ERROR, PP_ERROR_FILE))
    g_prefix_error (error, "%s: ", name);
  return table;
}

PpBoard *
pp_capture_load (const char *path, PpCsvImport *import, PpJob *job, GError **error)
{
  return open_file (path, import, NULL, job, error);
}

PpBoard *
pp_capture_load_bytes (const guint8 *bytes, gsize length, PpCsvImport *import, GError **error)
{
  g_autoptr (PpInput) input = pp_input_new (bytes, length);

  return load (input, import, error);
}

PpBoard *
pp_capture_export (const char *path, PpCsvImport *import, GOutputStream *stream, PpJob *job, GError **error)
{
  return open_file (path, import, stream, job, error);
}

PpBoard *
pp_capture_export_bytes (const guint8 *bytes, gsize length, PpCsvImport *import, GOutputStream *stream,
                         GError **error)
{
  g_autoptr (PpInput) input = pp_input_new (bytes, length);

  return write_csv (input, import, stream, error);
}
