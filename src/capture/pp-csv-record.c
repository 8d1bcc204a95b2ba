/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-csv-record.h"

#include "capture/pp-csv-number.h"
#include "capture/pp-csv-stamp.h"

PpCsvRecord *
pp_csv_record_new (const PpCsvScanner *scanner)
{
  PpCsvRecord *self = g_new (PpCsvRecord, 1);
  guint count = scanner->cells->len;

  *self = (PpCsvRecord){
    scanner->offset,         scanner->line, scanner->fields, count, g_new0 (char *, count + 1),
    g_new (PpCsvKind, count)
  };
  for (guint i = 0; i < count; i++)
    {
      self->cells[i] = g_strdup (scanner->cells->pdata[i]);
      self->kinds[i] = pp_csv_classify (self->cells[i]);
    }
  return self;
}

void
pp_csv_record_free (PpCsvRecord *self)
{
  g_strfreev (self->cells);
  g_free (self->kinds);
  g_free (self);
}

guint
pp_csv_record_count_values (const PpCsvRecord *self)
{
  guint count = 0;

  for (guint i = 0; i < self->count; i++)
    count += self->kinds[i] >= PP_CSV_NUMBER;
  return count;
}

const char *
pp_csv_record_get_cell (const PpCsvRecord *self, guint column)
{
  return column < self->count ? self->cells[column] : "";
}

PpCsvKind
pp_csv_record_get_kind (const PpCsvRecord *self, guint column)
{
  return column < self->count ? self->kinds[column] : PP_CSV_EMPTY;
}

PpCsvKind
pp_csv_classify (const char *cell)
{
  gboolean like_number = pp_csv_begins_as_number (cell);
  PpCsvNumber number;
  PpCsvStamp stamp;

  if (like_number && pp_csv_number_parse (cell, 0, &number))
    return PP_CSV_NUMBER;
  if (*cell == '\0' || pp_csv_means_unknown (cell))
    return PP_CSV_EMPTY;
  if (strpbrk (cell, G_CSET_DIGITS) == NULL)
    return PP_CSV_TEXT;
  if (pp_csv_stamp_parse (cell, &stamp))
    return !stamp.has_date ? PP_CSV_CLOCK : stamp.has_clock ? PP_CSV_DATE_AND_CLOCK : PP_CSV_DATE;
  return like_number ? PP_CSV_MALFORMED : PP_CSV_TEXT;
}

gsize
pp_csv_measure_comment_mark (const char *cell)
{
  /* A spreadsheet's errors, such as #N/A and #DIV/0!, are cells. */
  if (*cell == '#' && g_ascii_isupper (cell[1]) && strchr (cell, ' ') == NULL
      && (pp_csv_means_unknown (cell) || strpbrk (cell, "!?") != NULL))
    return 0;
  return g_str_has_prefix (cell, "//") ? strspn (cell, "/") : strspn (cell, "#%;");
}
