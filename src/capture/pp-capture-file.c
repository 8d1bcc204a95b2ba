/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-capture-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "capture/pp-csv-reader.h"
#include "capture/pp-csv-writer.h"
#include "capture/pp-recording-reader.h"

static GBytes *
read_pipe (int fd, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  guint8 block[65536];

  while (bytes->len <= PP_CAPTURE_MAX_PIPED_BYTES)
    {
      gssize count = read (fd, block, sizeof block);

      if (count == 0)
        return g_byte_array_free_to_bytes (g_steal_pointer (&bytes));
      if (count > 0)
        g_byte_array_append (bytes, block, (guint) count);
      else if (errno != EINTR)
        {
          pp_fail (error, PP_ERROR_FILE, "%s", g_strerror (errno));
          return NULL;
        }
    }
  pp_fail (error, PP_ERROR_FILE, _ ("More than 256 MiB cannot be read from a pipe; save it to a file first"));
  return NULL;
}

static GBytes *
map_file (int fd, GError **error)
{
  g_autoptr (GError) cause = NULL;
  g_autoptr (GMappedFile) map = g_mapped_file_new_from_fd (fd, FALSE, &cause);

  if (map != NULL)
    return g_mapped_file_get_bytes (map);
  pp_fail (error, PP_ERROR_FILE, "%s", cause->message);
  return NULL;
}

static GBytes *
read_file (const char *path, GError **error)
{
  struct stat status;
  GBytes *bytes;
  int fd = -1;

  /* Merely opening a serial port resets its board. */
  if (stat (path, &status) == 0)
    {
      if (!S_ISREG (status.st_mode) && !S_ISFIFO (status.st_mode))
        {
          pp_fail (error, PP_ERROR_FILE, _ ("This is a folder or a device, not a file"));
          return NULL;
        }
      fd = open (path, O_RDONLY | O_CLOEXEC);
    }
  if (fd < 0)
    {
      pp_fail (error, PP_ERROR_FILE, "%s", g_strerror (errno));
      return NULL;
    }
  bytes = S_ISREG (status.st_mode) ? map_file (fd, error) : read_pipe (fd, error);
  close (fd);
  return bytes;
}

static gboolean
read_table (const guint8 *bytes, gsize length, PpBoard *table, PpRowFunc func, gpointer data, GError **error)
{
  return (pp_recording_sniff (bytes, length) ? pp_recording_read : pp_csv_read) (bytes, length, table, func,
                                                                                 data, error);
}

static gboolean
keep_row (const PpRow *row, gpointer data)
{
  GPtrArray *channels = data;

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

PpBoard *
pp_capture_load_bytes (const guint8 *bytes, gsize length, GError **error)
{
  g_autoptr (PpBoard) table = pp_board_new ();

  if (!read_table (bytes, length, table, keep_row, pp_board_get_channels (table), error))
    return NULL;
  warn_of_overflow (table);
  pp_board_publish (table);
  return g_steal_pointer (&table);
}

PpBoard *
pp_capture_export_bytes (const guint8 *bytes, gsize length, GOutputStream *stream, GError **error)
{
  g_autoptr (PpBoard) table = pp_board_new ();
  g_autoptr (PpBoard) again = pp_board_new ();
  g_autoptr (PpCsvWriter) writer = NULL;

  /* The header needs every column, and the last may appear at the very end. */
  if (!read_table (bytes, length, table, NULL, NULL, error))
    return NULL;
  writer = pp_csv_writer_new (stream, pp_board_get_channels (table));
  return read_table (bytes, length, again, pp_csv_writer_add, writer, error)
                 && pp_csv_writer_flush (writer, error)
             ? g_steal_pointer (&table)
             : NULL;
}

static PpBoard *
open_file (const char *path, GOutputStream *stream, GError **error)
{
  g_autoptr (GBytes) file = read_file (path, error);
  g_autofree char *name = g_filename_display_name (path);
  PpBoard *table = NULL;

  if (file != NULL)
    {
      gsize length;
      const guint8 *bytes = g_bytes_get_data (file, &length);

      table = stream != NULL ? pp_capture_export_bytes (bytes, length, stream, error)
                             : pp_capture_load_bytes (bytes, length, error);
    }
  if (table == NULL && error != NULL && g_error_matches (*error, PP_ERROR, PP_ERROR_FILE))
    g_prefix_error (error, "%s: ", name);
  return table;
}

PpBoard *
pp_capture_load (const char *path, GError **error)
{
  return open_file (path, NULL, error);
}

PpBoard *
pp_capture_export (const char *path, GOutputStream *stream, GError **error)
{
  return open_file (path, stream, error);
}
