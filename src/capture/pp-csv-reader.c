/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>
#include <stdint.h>

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "base/pp-text-file.h"
#include "base/pp-text.h"
#include "base/pp-time-column.h"
#include "capture/pp-csv-reader-private.h"

#define UTF8_MARK "\xef\xbb\xbf"
#define FINE_STEP PP_US (10) /* above it, our own form is written back in microseconds, as it always is */

static gboolean
decode_wide_text (PpCsvReader *self, GError **error)
{
  gsize length = PP_CSV_MAX_WIDE_BYTES;
  const guint8 *bytes;

  if (pp_input_get_length (self->original) > length)
    return pp_fail (error, PP_ERROR_FILE,
                    _ ("This is not a recording, and a table of over 256 MiB must be saved as UTF-8"));
  bytes = pp_input_read (self->original, 0, &length, error);
  self->decoded_text = bytes != NULL ? pp_text_file_decode (bytes, length, NULL, error) : NULL;
  if (self->decoded_text == NULL)
    return FALSE;
  self->decoded = pp_input_new ((const guint8 *) self->decoded_text, strlen (self->decoded_text));
  pp_input_stand_in (self->decoded, self->original);
  pp_csv_scanner_init (&self->scanner, self->decoded);
  return TRUE;
}

static gboolean
open_text (PpCsvReader *self, GError **error)
{
  gsize length = sizeof (gunichar);
  const guint8 *bytes = pp_input_read (self->original, 0, &length, error);

  if (bytes == NULL)
    return FALSE;
  if (length == 0)
    return pp_fail (error, PP_ERROR_FILE, _ ("The file is empty"));
  if (pp_text_file_is_wide (bytes, length))
    return decode_wide_text (self, error);

  /* The scanner trims a byte-order mark like any blank, but it would hide a quotation mark. */
  pp_csv_scanner_init (&self->scanner, self->original);
  if (length >= strlen (UTF8_MARK) && memcmp (bytes, UTF8_MARK, strlen (UTF8_MARK)) == 0)
    pp_csv_scanner_seek (&self->scanner, strlen (UTF8_MARK), 1);
  return TRUE;
}

static void
fill_preview (PpCsvReader *self, const PpCsvHead *head)
{
  guint count = self->layout->headings->len;

  self->import->names = g_new0 (char *, count + 1);
  for (guint i = 0; i < count; i++)
    {
      const char *name = pp_csv_layout_get_heading (self->layout, i)->name;

      self->import->names[i] = g_strdup (name != NULL ? name : "");
    }
  for (guint row = 0; row < MIN (head->rows->len, PP_CSV_PREVIEW_ROWS); row++)
    {
      GStrv cells = g_new0 (char *, count + 1);

      for (guint i = 0; i < count; i++)
        cells[i] = g_strdup (pp_csv_record_get_cell (head->rows->pdata[row], i));
      g_ptr_array_add (self->import->rows, cells);
    }
}

/* Our own rows are read from the header on, since the head may have passed over some of them. */
static void
note_titles (PpCsvReader *self, const PpCsvHead *head)
{
  const PpCsvRecord *start = head->is_own ? head->titles->pdata[0] : head->rows->pdata[0];

  for (guint i = 0; i < head->titles->len; i++)
    {
      const PpCsvRecord *title = head->titles->pdata[i];

      g_hash_table_add (self->titles, pp_csv_join_cells (title->cells, title->count));
    }
  self->rows_offset = start->offset;
  self->rows_line = start->line;
  self->key = head->key;
}

/* Home automation and time-series databases export a row for each sample, with the name of its channel. */
static void
look_for_named_rows (PpCsvReader *self, const PpCsvHead *head)
{
  static const char *const names[] = { "entity_id", "_field", "sensor",    "topic", "channel", "signal",
                                       "variable",  "metric", "parameter", "name",  "key",     NULL };
  static const char *const values[] = { "state", "value", "_value", NULL };
  int name = pp_csv_layout_find (self->layout, names);
  int value = pp_csv_layout_find (self->layout, values);

  if (head->is_own || name < 0 || value < 0 || pp_csv_axis_uses (&self->clock.axis, name)
      || pp_csv_axis_uses (&self->clock.axis, value)
      || pp_csv_record_get_kind (head->rows->pdata[0], name) != PP_CSV_TEXT)
    return;
  self->name_place = name;
  self->value_place = value;
}

static void
make_columns (PpCsvReader *self)
{
  self->by_place = g_new0 (PpCsvColumn *, self->layout->headings->len);
  for (int i = 0; i < (int) self->layout->headings->len; i++)
    {
      const PpCsvHeading *heading = pp_csv_layout_get_heading (self->layout, i);

      if (heading->name == NULL || pp_csv_axis_uses (&self->clock.axis, i) || i == self->name_place
          || i == self->value_place)
        continue;
      self->by_place[i] =
          pp_csv_column_new (heading->name, heading->unit, self->import->options.decimal_mark);
      g_ptr_array_add (self->columns, self->by_place[i]);
    }
}

static gboolean
read_head (PpCsvReader *self, GError **error)
{
  g_autoptr (PpCsvHead) head = pp_csv_head_read (&self->scanner, error);
  PpCsvImport *import = self->import;
  PpCsvAxis *axis = &self->clock.axis;

  if (head == NULL)
    return FALSE;
  self->layout = pp_csv_layout_new (head);
  note_titles (self, head);
  if (self->layout->headings->len > PP_MAX_CHANNELS + 1)
    return pp_fail (error, PP_ERROR_FILE, _ ("Line %ju names more than the limit of %d channels"),
                    (uintmax_t) self->rows_line, PP_MAX_CHANNELS);
  fill_preview (self, head);
  if (!pp_csv_axis_find (axis, head, self->layout, &import->options, error))
    {
      import->question = PP_CSV_ASK_TIME;
      return FALSE;
    }
  import->time_column = axis->column;
  import->time_unit = axis->interval == 0 ? axis->unit : 0;
  if (axis->likely_name != NULL)
    import->suggestion = pp_time_column_format (axis->likely_name, axis->likely_unit);

  pp_csv_clock_init (&self->clock, &import->options);
  look_for_named_rows (self, head);
  make_columns (self);
  return TRUE;
}

char *
pp_csv_join_cells (char **cells, guint count)
{
  GString *line = g_string_new (NULL);

  for (guint i = 0; i < count; i++)
    g_string_append (i > 0 ? g_string_append (line, ", ") : line, cells[i]);
  return g_string_free (line, FALSE);
}

gboolean
pp_csv_reader_declare (PpCsvReader *self, PpCsvColumn *column, GError **error)
{
  return pp_csv_column_declare (column, self->table)
         || pp_fail (error, PP_ERROR_FILE, _ ("Line %ju names more than the limit of %d channels"),
                     (uintmax_t) MAX (self->scanner.line, self->rows_line), PP_MAX_CHANNELS);
}

PpCsvReader *
pp_csv_reader_new (PpInput *input, PpCsvImport *import, GError **error)
{
  g_autoptr (PpCsvReader) self = g_new (PpCsvReader, 1);

  *self = (PpCsvReader){ .import = import,
                         .original = input,
                         .titles = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                         .columns = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_csv_column_free),
                         .name_place = -1,
                         .value_place = -1,
                         .by_name = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                         .cells = g_array_new (FALSE, FALSE, sizeof (PpCell)) };
  return open_text (self, error) && read_head (self, error) ? g_steal_pointer (&self) : NULL;
}

void
pp_csv_reader_free (PpCsvReader *self)
{
  pp_csv_scanner_clear (&self->scanner);
  g_clear_pointer (&self->decoded, pp_input_free);
  g_free (self->decoded_text);
  g_clear_pointer (&self->layout, pp_csv_layout_free);
  g_hash_table_unref (self->titles);
  pp_csv_clock_clear (&self->clock);
  g_ptr_array_unref (self->columns);
  g_free (self->by_place);
  g_hash_table_unref (self->by_name);
  g_free (self->marks_notice);
  g_clear_pointer (&self->places, g_array_unref);
  g_array_unref (self->cells);
  pp_csv_flaws_clear (&self->flaws);
  g_free (self);
}

gboolean
pp_csv_reader_read (PpCsvReader *self, PpBoard *table, PpRowFunc func, gpointer data, GError **error)
{
  gboolean stopped = FALSE;

  if (self->decoded != NULL)
    pp_input_stand_in (self->decoded, self->original);
  self->table = table;
  self->needs_another_pass = FALSE;
  pp_csv_clock_rewind (&self->clock);
  for (guint i = 0; i < self->columns->len; i++)
    if (!pp_csv_reader_declare (self, self->columns->pdata[i], error))
      return FALSE;
  return pp_csv_reader_read_rows (self, func, data, &stopped, error)
         && (stopped || pp_csv_reader_review (self, error));
}

gboolean
pp_csv_reader_needs_another_pass (PpCsvReader *self)
{
  return self->needs_another_pass;
}

gboolean
pp_csv_reader_needs_nanoseconds (PpCsvReader *self)
{
  return !self->clock.axis.is_own || pp_csv_clock_get_mean_step (&self->clock) < FINE_STEP;
}
