/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "capture/pp-csv-reader-private.h"

#define MAX_KEY_BYTES 1024 /* the rest of a row's name does not tell channels apart */

static char *
get_cell (const PpCsvReader *self, int place)
{
  return place >= 0 && (guint) place < self->scanner.cells->len ? self->scanner.cells->pdata[place]
                                                                : (char *) "";
}

static gboolean
has_value (GPtrArray *cells)
{
  for (guint i = 0; i < cells->len; i++)
    if (pp_csv_classify (cells->pdata[i]) >= PP_CSV_NUMBER)
      return TRUE;
  return FALSE;
}

static void
note_bad_row (PpCsvReader *self, const char *cell, const char *reason, gboolean lacks_time)
{
  PpCsvFlaws *flaws = &self->flaws;

  if (pp_csv_scanner_lacks_line_end (&self->scanner) && self->clock.pass.rows > 1)
    {
      flaws->cut_line = self->scanner.line;
      return;
    }
  if (flaws->bad_rows.count == 0)
    {
      flaws->reason = reason;
      flaws->lacks_time = lacks_time;
    }
  pp_csv_tally_add (&flaws->bad_rows, self->scanner.line, cell);
}

/* Whether the record is words rather than a row, going by the @cell that should be a value. A comment or a
 * repeated title is not worth a notice. */
static gboolean
skip_text_line (PpCsvReader *self, const char *cell)
{
  GPtrArray *cells = self->scanner.cells;
  g_autofree char *line = pp_csv_join_cells ((char **) cells->pdata, cells->len);

  if (pp_csv_measure_comment_mark (cells->pdata[0]) > 0 || g_hash_table_contains (self->titles, line))
    return TRUE;
  if (pp_csv_classify (cell) != PP_CSV_TEXT && (has_value (cells) || pp_csv_means_unknown (cell)))
    return FALSE;
  pp_csv_tally_add (&self->flaws.text_lines, self->scanner.line, line);
  return TRUE;
}

static const char *
find_unnamed_cell (const PpCsvReader *self)
{
  GPtrArray *cells = self->scanner.cells;

  for (guint i = 0; i < cells->len; i++)
    {
      const PpCsvHeading *heading =
          i < self->layout->headings->len ? pp_csv_layout_get_heading (self->layout, i) : NULL;

      if ((heading == NULL || (heading->name == NULL && !heading->is_setting))
          && *(char *) cells->pdata[i] != '\0')
        return cells->pdata[i];
    }
  return NULL;
}

/* FALSE when the record is no row, or one that must be left out. */
static gboolean
read_time (PpCsvReader *self, PpTime *time)
{
  const PpCsvAxis *axis = &self->clock.axis;
  const char *key = get_cell (self, (int) self->key);
  const char *reason;
  const char *unnamed;

  if (axis->kind == PP_CSV_AXIS_ROWS && !pp_csv_begins_as_number (key)
      && skip_text_line (self, has_value (self->scanner.cells) ? "" : key))
    return FALSE;
  reason = pp_csv_clock_read (&self->clock, self->scanner.cells, self->scanner.line, time);
  if (reason != NULL)
    {
      const char *cell = get_cell (self, axis->column);

      if (!skip_text_line (self, *cell != '\0' ? cell : get_cell (self, 0)))
        note_bad_row (self, cell, reason, TRUE);
      return FALSE;
    }
  unnamed = find_unnamed_cell (self);
  if (unnamed != NULL)
    note_bad_row (
        self, unnamed,
        _ ("the header has no name for this cell; name its column, or put quotes around numbers with "
           "a decimal comma"),
        FALSE);
  return unnamed == NULL;
}

/* Our own rows need only be in order within each column. */
static gboolean
goes_back (const PpCsvReader *self, PpTime time)
{
  if (self->clock.pass.rows == 0)
    return FALSE;
  if (!self->clock.axis.is_own)
    return time < self->clock.pass.last;
  for (guint i = 0; i < MIN (self->scanner.cells->len, self->layout->headings->len); i++)
    if (self->by_place[i] != NULL && time < self->by_place[i]->time && *get_cell (self, (int) i) != '\0')
      return TRUE;
  return FALSE;
}

/* A last line with no end and too few cells was cut short. What it has is kept, unless its time is cut too.
 */
static gboolean
is_cut_off (PpCsvReader *self, PpTime time)
{
  gboolean is_short = self->scanner.fields < self->fields;

  self->fields = self->scanner.fields;
  if (!is_short || !pp_csv_scanner_lacks_line_end (&self->scanner))
    return FALSE;
  self->flaws.cut_line = self->scanner.line;
  self->flaws.cut_line_is_kept = time >= self->clock.pass.last;
  return !self->flaws.cut_line_is_kept;
}

static PpCsvColumn *
ensure_named_column (PpCsvReader *self, GError **error)
{
  char *name = get_cell (self, self->name_place);
  PpCsvColumn *column;

  if (strlen (name) > MAX_KEY_BYTES)
    *g_utf8_find_prev_char (name, name + MAX_KEY_BYTES + 1) = '\0';
  column = g_hash_table_lookup (self->by_name, name);
  if (column != NULL)
    return column;
  column = pp_csv_column_new (
      *name != '\0' ? name : pp_csv_layout_get_heading (self->layout, self->value_place)->name, NULL,
      self->import->options.decimal_mark);
  g_ptr_array_add (self->columns, column);
  g_hash_table_insert (self->by_name, g_strdup (name), column);
  return pp_csv_reader_declare (self, column, error) ? column : NULL;
}

static inline void
add_cell (PpCsvReader *self, PpRow *row, PpCsvColumn *column, char *text)
{
  column->time = row->time;
  g_array_index (self->cells, PpCell, row->count++) = pp_csv_column_read (column, text, self->scanner.line);
}

static gboolean
read_cells (PpCsvReader *self, PpRow *row, GError **error)
{
  GPtrArray *texts = self->scanner.cells;
  PpCsvColumn *named;

  g_array_set_size (self->cells, texts->len);
  row->cells = (const PpCell *) (gpointer) self->cells->data;
  for (guint i = 0; i < MIN (texts->len, self->layout->headings->len); i++)
    if (self->by_place[i] != NULL && *(char *) texts->pdata[i] != '\0')
      add_cell (self, row, self->by_place[i], texts->pdata[i]);

  if (*get_cell (self, self->value_place) == '\0')
    return TRUE;
  named = ensure_named_column (self, error);
  if (named != NULL)
    add_cell (self, row, named, get_cell (self, self->value_place));
  return named != NULL;
}

/* A quotation that the end of the file cuts short leaves no cells. */
static gboolean
read_record (PpCsvReader *self, GError **error)
{
  g_autoptr (GError) cause = NULL;

  if (pp_csv_scanner_next (&self->scanner, &cause))
    return TRUE;
  if (self->clock.pass.rows > 0 && pp_csv_scanner_lacks_line_end (&self->scanner))
    {
      self->flaws.cut_line = self->scanner.line;
      return TRUE;
    }
  g_propagate_error (error, g_steal_pointer (&cause));
  return FALSE;
}

static gboolean
read_in_file_order (PpCsvReader *self, PpRowFunc func, gpointer data, gboolean *stopped, GError **error)
{
  PpCsvScanner *scanner = &self->scanner;

  pp_csv_flaws_clear (&self->flaws);
  self->fields = 0;
  pp_csv_scanner_seek (scanner, self->rows_offset, self->rows_line);
  while (!*stopped && pp_csv_scanner_has_more (scanner))
    {
      PpRow row = { 0 };

      if (!read_record (self, error))
        return FALSE;
      if (scanner->cells->len == 0 || !read_time (self, &row.time) || is_cut_off (self, row.time))
        continue;
      if (self->places != NULL)
        {
          g_array_append_vals (
              self->places, &(PpCsvPlace){ row.time, (guint32) scanner->offset, (guint32) scanner->line }, 1);
          pp_csv_clock_advance (&self->clock, row.time);
          continue;
        }

      /* The samples of many named channels may well be grouped by name. */
      if (goes_back (self, row.time) && self->disorder_line == 0
          && (self->name_place >= 0 || !pp_csv_clock_carry_on (&self->clock, scanner->line, &row.time)))
        self->disorder_line = scanner->line;
      pp_csv_clock_advance (&self->clock, row.time);
      if (!read_cells (self, &row, error))
        return FALSE;
      *stopped = func != NULL && !func (&row, data);
    }
  return TRUE;
}

static gboolean
read_in_time_order (PpCsvReader *self, PpRowFunc func, gpointer data, gboolean *stopped, GError **error)
{
  const PpCsvPlace *places = (const PpCsvPlace *) (gpointer) self->places->data;
  gsize length = (gsize) self->scanner.length;

  /* This brings all of it into memory, where seeking costs nothing. */
  if (pp_input_read (self->scanner.input, 0, &length, error) == NULL)
    return FALSE;
  for (guint i = 0; i < self->places->len && !*stopped; i++)
    {
      PpRow row = { places[i].time - (self->clock.axis.counts_from_first ? places[0].time : 0) };
      PpTime first;

      pp_csv_scanner_seek (&self->scanner, places[i].offset, places[i].line);
      if (!pp_csv_scanner_next (&self->scanner, error))
        return FALSE;

      /* The clock's notice tells where the time counts from. */
      if (i == 0 && pp_csv_clock_read (&self->clock, self->scanner.cells, self->scanner.line, &first) != NULL)
        return pp_fail (error, PP_ERROR_FILE, _ ("The file was changed while it was being read"));
      pp_csv_clock_advance (&self->clock, row.time);
      if (!read_cells (self, &row, error))
        return FALSE;
      *stopped = func != NULL && !func (&row, data);
    }
  return TRUE;
}

void
pp_csv_flaws_clear (PpCsvFlaws *flaws)
{
  pp_csv_tally_clear (&flaws->text_lines);
  pp_csv_tally_clear (&flaws->bad_rows);
  *flaws = (PpCsvFlaws){ 0 };
}

gboolean
pp_csv_reader_read_rows (PpCsvReader *self, PpRowFunc func, gpointer data, gboolean *stopped, GError **error)
{
  return (self->is_sorted ? read_in_time_order : read_in_file_order) (self, func, data, stopped, error);
}
