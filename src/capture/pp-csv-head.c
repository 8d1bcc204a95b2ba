/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-csv-head.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"

#define OWN_TITLE_LINES 100
#define MAX_RECORD_LINES 8 /* more suggest a stray quotation mark in a title */
#define TAIL_RECORDS 8
#define SETTING_CELLS 3

static void
setting_free (gpointer data)
{
  PpCsvSetting *self = data;

  g_free (self->name);
  g_free (self->value);
  g_free (self);
}

/* What cannot be split is passed over here. If it lies among the rows, reading those reports it. */
static GPtrArray *
read_records (PpCsvScanner *scanner, guint64 start, guint64 line, char delimiter)
{
  GPtrArray *records = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_csv_record_free);

  scanner->delimiter = delimiter;
  pp_csv_scanner_seek (scanner, start, line);
  while (scanner->failure == NULL && pp_csv_scanner_has_more (scanner)
         && scanner->next_line - line < PP_CSV_HEAD_LINES
         && pp_csv_scanner_get_offset (scanner) - start < PP_CSV_HEAD_BYTES)
    {
      if (!pp_csv_scanner_next (scanner, NULL)
          || (scanner->next_line - scanner->line > MAX_RECORD_LINES && records->len > 0))
        {
          pp_csv_scanner_seek (scanner, scanner->offset, scanner->line);
          pp_csv_scanner_skip_line (scanner, NULL);
        }
      else if (scanner->cells->len > 0)
        g_ptr_array_add (records, pp_csv_record_new (scanner));
    }
  return records;
}

static int
find_own_time (char **cells, guint count)
{
  static const char *const names[] = { "time", "time (s)", "time [s]" };

  for (guint i = 0; i < count && count > 1; i++)
    for (gsize name = 0; name < G_N_ELEMENTS (names); name++)
      if (g_ascii_strcasecmp (cells[i], names[name]) == 0)
        return (int) i;
  return -1;
}

/* The column of the time, if the line at @start is our header. The scanner has then just read it. */
static int
try_own_header (PpCsvScanner *scanner, guint64 start, guint64 line)
{
  int column = -1;

  for (const char *delimiter = ",;\t|"; *delimiter != '\0' && column < 0; delimiter++)
    {
      pp_csv_scanner_seek (scanner, start, line);
      scanner->delimiter = *delimiter;
      if (pp_csv_scanner_next (scanner, NULL))
        column = find_own_time ((char **) scanner->cells->pdata, scanner->cells->len);
    }
  return column;
}

/* Our own rows may be nearly empty, or hold only text, so they are known by their header alone. */
static gboolean
read_own_form (PpCsvHead *self, PpCsvScanner *scanner, guint64 start)
{
  g_autoptr (GPtrArray) records = NULL;
  guint64 line = 1;
  int column;

  while ((column = try_own_header (scanner, start, line)) < 0)
    {
      pp_csv_scanner_seek (scanner, start, line);
      if (++line > OWN_TITLE_LINES || !pp_csv_scanner_skip_line (scanner, NULL)
          || !pp_csv_scanner_has_more (scanner))
        return FALSE;
      start = pp_csv_scanner_get_offset (scanner);
    }

  records = read_records (scanner, start, line, scanner->delimiter);
  for (guint i = 1; i < records->len; i++)
    {
      PpCsvRecord *record = records->pdata[i];

      if (pp_csv_record_get_kind (record, column) == PP_CSV_NUMBER)
        {
          g_ptr_array_add (self->rows, record);
          self->width = MAX (self->width, record->count);
        }
      else if (self->rows->len == 0
               && !g_strv_equal ((const char **) record->cells,
                                 (const char **) ((PpCsvRecord *) records->pdata[0])->cells))
        return FALSE;
    }
  if (records->len == 0)
    return FALSE;
  g_ptr_array_add (self->titles, records->pdata[0]);
  self->records = g_steal_pointer (&records);
  self->key = (guint) column;
  self->is_own = TRUE;
  return TRUE;
}

/* A row that is typical of the table, or NULL. Titles may outnumber the rows, so it is sought at the end;
 * a footer, or a row that was cut short, has fewer values. */
static const PpCsvRecord *
find_model (GPtrArray *records)
{
  const PpCsvRecord *model = NULL;

  for (guint i = records->len, seen = 0; i > 0 && seen < TAIL_RECORDS; i--)
    {
      const PpCsvRecord *record = records->pdata[i - 1];

      if (pp_csv_record_count_values (record) == 0 || pp_csv_measure_comment_mark (record->cells[0]) > 0)
        continue;
      seen++;
      if (model == NULL || pp_csv_record_count_values (record) > pp_csv_record_count_values (model))
        model = record;
    }
  return model;
}

/* A wrong delimiter leaves numbers joined by the right one, or cuts them at their decimal commas. */
static int
rate_delimiter (GPtrArray *records, char delimiter)
{
  const PpCsvRecord *model = find_model (records);
  int rating;

  if (model == NULL || (delimiter == ' ' && pp_csv_record_count_values (model) * 2 < model->count))
    return G_MININT;
  rating = (int) pp_csv_record_count_values (model);
  for (guint i = 0; i < model->count; i++)
    if (model->kinds[i] < PP_CSV_NUMBER && strpbrk (model->cells[i], ";\t|") != NULL)
      rating -= 2;
    else if (g_str_has_suffix (model->cells[i], ","))
      rating--;

  /* With one column, only the titles have delimiters. */
  return model->fields > 1 ? rating : delimiter == ',' ? 0 : -1;
}

static void
choose_delimiter (PpCsvHead *self, PpCsvScanner *scanner, guint64 start)
{
  int best = G_MININT;
  char chosen = ',';

  /* Spaces occur within cells too often to compete with the others. */
  for (const char *delimiter = "\t;|, "; *delimiter != '\0' && (*delimiter != ' ' || best <= 0); delimiter++)
    {
      g_autoptr (GPtrArray) records = read_records (scanner, start, 1, *delimiter);
      int rating = rate_delimiter (records, *delimiter);

      if (self->records != NULL && rating <= best)
        continue;
      g_clear_pointer (&self->records, g_ptr_array_unref);
      self->records = g_steal_pointer (&records);
      best = rating;
      chosen = *delimiter;
    }
  scanner->delimiter = chosen;
  if (best == G_MININT)
    g_ptr_array_set_size (self->records, 0);
}

static void
erase_cells (PpCsvRecord *record, guint first, guint count)
{
  for (guint i = first; i < first + count && i < record->count; i++)
    {
      *record->cells[i] = '\0';
      record->kinds[i] = PP_CSV_EMPTY;
    }
}

static gboolean
begins_settings (const PpCsvRecord *record, guint column)
{
  return column + SETTING_CELLS + 2 <= record->count
         && record->kinds[column + SETTING_CELLS - 1] < PP_CSV_NUMBER
         && g_ascii_tolower (*record->cells[column]) == 'r'
         && g_regex_match_simple ("^record\\W*length$", record->cells[column], G_REGEX_CASELESS, 0);
}

/* They always begin with "Record Length". */
static void
take_settings (PpCsvHead *self)
{
  const PpCsvRecord *first;
  guint start = 0;

  while (start < self->records->len && !begins_settings (self->records->pdata[start], 0))
    start++;
  if (start + 1 >= self->records->len
      || pp_csv_record_get_kind (self->records->pdata[start + 1], SETTING_CELLS) == PP_CSV_EMPTY)
    return;
  first = self->records->pdata[start];
  self->settings = g_ptr_array_new_with_free_func (setting_free);
  for (guint column = 0; column < first->count; column++)
    {
      if (!begins_settings (first, column))
        continue;
      for (guint i = start; i < self->records->len; i++)
        {
          PpCsvRecord *record = self->records->pdata[i];
          PpCsvSetting setting = { column + SETTING_CELLS + 1 };

          if (*pp_csv_record_get_cell (record, column) != '\0')
            {
              setting.name = g_strdup (record->cells[column]);
              setting.value = g_strdup (pp_csv_record_get_cell (record, column + 1));
              g_ptr_array_add (self->settings, g_memdup2 (&setting, sizeof setting));
            }
          erase_cells (record, column, SETTING_CELLS + (column > 0));
        }
    }
}

static gboolean
has_text_for_value (const PpCsvRecord *record, const PpCsvRecord *model)
{
  for (guint i = 0; i < record->count; i++)
    if (record->kinds[i] == PP_CSV_TEXT && pp_csv_record_get_kind (model, i) >= PP_CSV_NUMBER)
      return TRUE;
  return FALSE;
}

static gboolean
is_row (const PpCsvHead *self, const PpCsvRecord *record, const PpCsvRecord *model)
{
  PpCsvKind kind = pp_csv_record_get_kind (record, self->key);

  if (record->fields * 2 <= model->count || pp_csv_measure_comment_mark (record->cells[0]) > 0)
    return FALSE;
  if (kind == PP_CSV_EMPTY)
    return pp_csv_record_count_values (record) > 0 && !has_text_for_value (record, model);
  return kind >= PP_CSV_NUMBER && (kind == PP_CSV_NUMBER) == (model->kinds[self->key] == PP_CSV_NUMBER);
}

/* A title may begin with a number too, so a first row that is unlike the model needs a second. */
static gboolean
begins_rows (const PpCsvHead *self, guint index, const PpCsvRecord *model)
{
  const PpCsvRecord *record = self->records->pdata[index];

  return (record->count >= model->count && !has_text_for_value (record, model))
         || (index + 1 < self->records->len && is_row (self, self->records->pdata[index + 1], model));
}

/* Whether the last title is rather a row whose first value is spoilt. It could also be a header of numbers,
 * but not under another header, nor with fractions. */
static gboolean
ends_in_spoilt_row (const PpCsvHead *self, const PpCsvRecord *model)
{
  guint count = self->titles->len;
  const PpCsvRecord *last = count > 0 ? self->titles->pdata[count - 1] : NULL;
  const PpCsvRecord *above = count > 1 ? self->titles->pdata[count - 2] : NULL;
  gboolean has_fractions = FALSE;

  if (last == NULL || last->count != model->count || pp_csv_record_count_values (last) == 0
      || pp_csv_record_count_values (last) + 1 != pp_csv_record_count_values (model)
      || last->kinds[self->key] >= PP_CSV_NUMBER || pp_csv_measure_comment_mark (last->cells[0]) > 0)
    return FALSE;
  for (guint i = 0; i < last->count; i++)
    has_fractions |= last->kinds[i] == PP_CSV_NUMBER && strpbrk (last->cells[i], ".,") != NULL;
  return self->settings != NULL
         || (above != NULL && above->count == model->count && pp_csv_record_count_values (above) == 0)
         || (above == NULL && has_fractions && pp_csv_record_count_values (last) > 1);
}

static gboolean
read_other_form (PpCsvHead *self, PpCsvScanner *scanner, guint64 start)
{
  const PpCsvRecord *model;

  choose_delimiter (self, scanner, start);
  take_settings (self);
  model = find_model (self->records);
  if (model == NULL)
    return FALSE;

  self->width = model->count;
  for (self->key = 0; model->kinds[self->key] < PP_CSV_NUMBER;)
    self->key++;
  for (guint i = 0; i < self->records->len; i++)
    {
      PpCsvRecord *record = self->records->pdata[i];

      if (is_row (self, record, model) && (self->rows->len > 0 || begins_rows (self, i, model)))
        g_ptr_array_add (self->rows, record);
      else if (self->rows->len == 0)
        g_ptr_array_add (self->titles, record);
    }
  if (ends_in_spoilt_row (self, model))
    g_ptr_array_insert (self->rows, 0, g_ptr_array_steal_index (self->titles, self->titles->len - 1));

  /* Prose has a line with a number here and there. */
  return self->rows->len > 0 && self->rows->len * 4 > self->records->len - self->titles->len;
}

PpCsvHead *
pp_csv_head_read (PpCsvScanner *scanner, GError **error)
{
  g_autoptr (PpCsvHead) self = g_new0 (PpCsvHead, 1);
  guint64 start = pp_csv_scanner_get_offset (scanner);
  gboolean found;

  self->titles = g_ptr_array_new ();
  self->rows = g_ptr_array_new ();
  found = read_own_form (self, scanner, start) || read_other_form (self, scanner, start);
  self->delimiter = scanner->delimiter;
  if (scanner->failure != NULL)
    g_propagate_error (error, g_error_copy (scanner->failure));
  else if (!found)
    pp_fail (error, PP_ERROR_FILE,
             _ ("This is neither a recording nor a table of samples. A table needs rows of numbers, with a "
                "column for each channel."));
  else
    return g_steal_pointer (&self);
  return NULL;
}

void
pp_csv_head_free (PpCsvHead *self)
{
  g_clear_pointer (&self->records, g_ptr_array_unref);
  g_clear_pointer (&self->settings, g_ptr_array_unref);
  g_ptr_array_unref (self->titles);
  g_ptr_array_unref (self->rows);
  g_free (self);
}
