/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-csv-layout.h"

#include <math.h>

#include "base/pp-time-column.h"
#include "capture/pp-csv-number.h"

#define MAX_HEADER_ROWS 3 /* names, units, and one more such as "Avg" */

/* A setting, however it is set off from its value: "Sample Interval,1e-6", "# Samplerate: 1 MHz", "t0 = -5"
 */
#define SETTING(names)                                                                                       \
  "\\b(?:" names ")\\b[ \t:=]{1,20}([-+]?[0-9.,]{1,30}(?:e[-+]?[0-9]{1,3})?) ?(\\pL{0,12})"
#define INTERVAL SETTING ("sampl(?:e|ing)[ _]?(?:interval|period)|time interval|x?increment|[tx]inc")
#define RATE SETTING ("sampl(?:e|ing)[ _]?(?:rate|frequency)")
#define START SETTING ("t0|xorigin|xorg|xstart")

static void
heading_clear (gpointer data)
{
  g_free (((PpCsvHeading *) data)->name);
  g_free (((PpCsvHeading *) data)->unit);
}

static gboolean
is_bracketed (const char *cell)
{
  return (*cell == '(' && g_str_has_suffix (cell, ")")) || (*cell == '[' && g_str_has_suffix (cell, "]"));
}

/* What instruments write in a row of units where there is none. */
static gboolean
is_placeholder (const char *cell)
{
  static const char *const words[] = { "",   "-",  "Value", "Sequence", "logic", "TS",
                                       "RN", "yr", "mo",    "dy",       "mn",    NULL };

  return g_strv_contains (words, cell);
}

static char *
dup_unit (const char *cell)
{
  g_autofree char *unit = is_bracketed (cell) ? g_strndup (cell + 1, strlen (cell) - 2) : g_strdup (cell);

  if (g_ascii_strcasecmp (unit, "volt") == 0 || g_ascii_strcasecmp (unit, "volts") == 0)
    return g_strdup ("V");
  return is_placeholder (unit) ? NULL : g_steal_pointer (&unit);
}

static gboolean
names_time (const PpCsvRecord *record)
{
  PpTime unit;

  for (guint i = 0; i < record->count; i++)
    if (pp_time_column_recognize (record->cells[i], &unit) && !pp_csv_is_unit (record->cells[i]))
      return TRUE;
  return FALSE;
}

/* Alone in its cell, "#" is the name of a column. */
static gsize
measure_header_mark (const PpCsvHead *head, const PpCsvRecord *record)
{
  gsize mark = head->is_own ? 0 : pp_csv_measure_comment_mark (record->cells[0]);

  return record->cells[0][mark] != '\0' || head->delimiter == ' ' ? mark : 0;
}

/* Whole numbers may name channels. Any other value makes it a setting, such as "Probe,0.5". */
static gboolean
may_be_header (const PpCsvHead *head, const PpCsvRecord *record)
{
  gboolean is_comment = measure_header_mark (head, record) > 0;

  if (record->fields * 2 <= head->width || (record->count == 1 && head->width > 1 && !names_time (record))
      || (is_comment && (record->count < head->width || record->count > head->width + 1)))
    return FALSE;
  for (guint i = 0; i < record->count && (i < head->width || record->count == 2); i++)
    if (record->kinds[i] >= PP_CSV_NUMBER
        && (record->count < head->width || strpbrk (record->cells[i], ".,:/-") != NULL))
      return record->count >= head->width && record->kinds[i] == PP_CSV_NUMBER && names_time (record);
  for (guint i = 0; i < record->count; i++)
    if (record->cells[i][strspn (record->cells[i], "-=_*#: ")] != '\0')
      return TRUE;
  return FALSE; /* a rule under the header */
}

/* Whether @record says more about the columns that @above names. */
static gboolean
is_subheader (const PpCsvHead *head, const PpCsvRecord *record, const PpCsvRecord *above)
{
  guint units = 0;
  guint columns = 0;

  if (above->count < head->width)
    return FALSE;
  for (guint i = 0; i < head->width; i++)
    {
      const char *cell = pp_csv_record_get_cell (record, i);

      if (*cell == '\0' && *above->cells[i] == '\0')
        continue;
      columns++;
      units += is_placeholder (cell) || is_bracketed (cell) || pp_csv_is_unit (cell)
               || (i > 0 && g_str_equal (cell, pp_csv_record_get_cell (record, i - 1)));
    }
  return units * 2 > columns || (names_time (above) && !names_time (record) && above->count == head->width)
         || (units * 2 == columns && pp_time_unit_parse (pp_csv_record_get_cell (record, head->key)) != 0);
}

/* In a table of two columns, a list of settings such as "Mode,Detail" looks like so many headers. */
static gboolean
ends_settings (const PpCsvHead *head, guint index)
{
  const PpCsvRecord *record = head->titles->pdata[index];

  return record->count == 2 && index > 0 && ((PpCsvRecord *) head->titles->pdata[index - 1])->count == 2
         && index + 1 < head->titles->len && ((PpCsvRecord *) head->titles->pdata[index + 1])->count == 1
         && pp_csv_measure_comment_mark (record->cells[0]) == 0 && !names_time (record);
}

/* Goes up from the rows, past any other lines, to the names. Both results may be NULL. */
static const PpCsvRecord *
find_header (const PpCsvHead *head, const PpCsvRecord **units)
{
  const PpCsvRecord *names = NULL;

  *units = NULL;
  if (head->is_own)
    return head->titles->pdata[0];
  for (guint i = head->titles->len, found = 0; i > 0 && found < MAX_HEADER_ROWS; i--)
    {
      const PpCsvRecord *record = head->titles->pdata[i - 1];

      if (!may_be_header (head, record))
        {
          if (record->count == 1 || pp_csv_measure_comment_mark (record->cells[0]) > 0
              || (names == NULL && record->kinds[record->count - 1] == PP_CSV_TEXT))
            continue;
          break;
        }
      if (names != NULL ? !is_subheader (head, names, record) : ends_settings (head, i - 1))
        break;
      *units = names;
      names = record;
      found++;
    }
  return names;
}

/* The header may be a comment: "%time", "# t x y", or "; Channels (2/8): D0, D1". */
static void
take_names (PpCsvLayout *self, const PpCsvHead *head, const PpCsvRecord *names)
{
  const char *first = names->cells[0];
  gsize mark = measure_header_mark (head, names);
  guint skipped = mark > 0 && first[mark] == '\0' && names->count > head->width;

  if (mark > 0 && first[mark] != '\0')
    first = strstr (first, ": ") != NULL ? strstr (first, ": ") + 1 : first + mark;
  for (guint i = skipped; i < names->count; i++)
    {
      g_autofree char *name =
          pp_csv_unguard (g_strdup (i == 0 ? first + strspn (first, " ") : names->cells[i]));

      if (*name != '\0')
        pp_csv_layout_get_heading (self, i - skipped)->name = g_steal_pointer (&name);
    }
}

/* Rigol puts two settings beside the header: "Start,Increment" among the names, and their values below. */
static void
take_units (PpCsvLayout *self, const PpCsvRecord *units)
{
  for (guint i = 0; i < MIN (units->count, self->headings->len); i++)
    {
      PpCsvHeading *heading = pp_csv_layout_get_heading (self, i);
      gboolean is_start = g_strcmp0 (heading->name, "Start") == 0;
      PpCsvNumber number;

      if ((is_start || g_strcmp0 (heading->name, "Increment") == 0)
          && pp_csv_number_parse (units->cells[i], 0, &number))
        {
          *(is_start ? &self->start : &self->interval) = number.value;
          heading->is_setting = TRUE;
        }
      else
        heading->unit = dup_unit (units->cells[i]);
      if (g_str_equal (units->cells[i], "Sequence"))
        self->sequence = (int) i;
    }
}

static void
take_side_settings (PpCsvLayout *self, const PpCsvHead *head)
{
  for (guint i = 0; i < head->settings->len; i++)
    {
      const PpCsvSetting *setting = head->settings->pdata[i];
      PpCsvHeading *heading =
          setting->column < self->headings->len ? pp_csv_layout_get_heading (self, setting->column) : NULL;

      if (heading == NULL || *setting->value == '\0')
        continue;
      if (heading->name == NULL && g_str_equal (setting->name, "Source"))
        heading->name = g_strdup (setting->value);
      else if (heading->unit == NULL && !self->has_header && g_str_equal (setting->name, "Vertical Units"))
        heading->unit = dup_unit (setting->value);
    }
  if (pp_csv_layout_get_heading (self, head->key)->unit == NULL)
    pp_csv_layout_get_heading (self, head->key)->unit = g_strdup ("s");
}

static gboolean
has_cells (const PpCsvHead *head, guint column)
{
  for (guint i = 0; i < head->rows->len; i++)
    if (*pp_csv_record_get_cell (head->rows->pdata[i], column) != '\0')
      return TRUE;
  return FALSE;
}

/* In seconds, or for a rate in hertz; NAN when @titles do not give it. */
static double
find_setting (const char *titles, const char *pattern, gboolean is_rate)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *digits = NULL;
  g_autofree char *unit = NULL;
  PpCsvNumber number;

  if (!g_regex_match (regex, titles, 0, &match))
    return NAN;
  digits = g_match_info_fetch (match, 1);
  unit = g_match_info_fetch (match, 2);
  if (!pp_csv_number_parse (digits, 0, &number))
    return NAN;
  if (is_rate)
    return number.value
           * (*unit == 'G'                     ? 1e9
              : *unit == 'M'                   ? 1e6
              : g_ascii_tolower (*unit) == 'k' ? 1e3
                                               : 1);
  if (*unit == '\0')
    return number.value;
  return pp_time_unit_parse (unit) != 0 ? number.value * pp_time_to_seconds (pp_time_unit_parse (unit)) : NAN;
}

static void
find_interval (PpCsvLayout *self, const PpCsvHead *head)
{
  g_autoptr (GString) titles = g_string_new (NULL);
  double start;

  for (guint i = 0; i < head->titles->len; i++)
    {
      g_autofree char *line = g_strjoinv ("\t", ((PpCsvRecord *) head->titles->pdata[i])->cells);

      g_string_append_c (g_string_append (titles, line), '\n');
    }
  self->interval = find_setting (titles->str, INTERVAL, FALSE);
  if (isnan (self->interval))
    self->interval = 1 / find_setting (titles->str, RATE, TRUE);
  start = find_setting (titles->str, START, FALSE);
  self->start = isnan (start) ? 0 : start;
}

/* Between commas, more cells than names may be numbers that their decimal commas have split. */
static gboolean
may_have_split_numbers (const PpCsvHead *head)
{
  for (guint i = 0; i < head->rows->len && head->delimiter == ','; i++)
    {
      const PpCsvRecord *row = head->rows->pdata[i];

      for (guint column = 0; column < row->count; column++)
        if (row->kinds[column] == PP_CSV_NUMBER && column != head->key
            && strchr (row->cells[column], '.') != NULL)
          return FALSE;
    }
  return head->delimiter == ',';
}

/* A stray cell in one row makes no column. */
static guint
count_columns (const PpCsvHead *head, const PpCsvRecord *names)
{
  guint full = 0;

  if (names == NULL)
    return head->width;
  for (guint i = 0; i < head->rows->len; i++)
    full += ((PpCsvRecord *) head->rows->pdata[i])->count > names->count;
  if (full * 2 <= head->rows->len || may_have_split_numbers (head))
    return MAX (names->count, MIN (names->fields, head->width));
  return MAX (names->count, head->width);
}

PpCsvLayout *
pp_csv_layout_new (const PpCsvHead *head)
{
  PpCsvLayout *self = g_new (PpCsvLayout, 1);
  const PpCsvRecord *units;
  const PpCsvRecord *names = find_header (head, &units);

  *self = (PpCsvLayout){ g_array_new (FALSE, TRUE, sizeof (PpCsvHeading)), names != NULL, .sequence = -1 };
  g_array_set_clear_func (self->headings, heading_clear);
  g_array_set_size (self->headings, MAX (count_columns (head, names), head->key + 1));
  if (names != NULL)
    take_names (self, head, names);
  if (units != NULL)
    take_units (self, units);
  if (head->settings != NULL)
    take_side_settings (self, head);
  if (self->interval == 0 && !head->is_own && head->titles->len > 0)
    find_interval (self, head);
  if (!(self->interval > 0 && isfinite (self->interval)))
    self->interval = self->start = 0;

  for (guint i = 0; i < self->headings->len; i++)
    {
      PpCsvHeading *heading = pp_csv_layout_get_heading (self, i);
      gboolean is_used = has_cells (head, i);

      heading->is_setting |=
          !is_used
          && (head->settings != NULL
              || (self->interval > 0 && heading->name != NULL && strchr (heading->name, '=') != NULL));
      if (heading->is_setting)
        g_clear_pointer (&heading->name, g_free);
      else if (heading->name == NULL && (is_used || names == NULL))
        heading->name = g_strdup_printf ("column.%u", i + 1);
    }
  return self;
}

void
pp_csv_layout_free (PpCsvLayout *self)
{
  g_array_unref (self->headings);
  g_free (self);
}

int
pp_csv_layout_find (const PpCsvLayout *self, const char *const *names)
{
  for (guint i = 0; i < self->headings->len; i++)
    {
      const char *heading = pp_csv_layout_get_heading (self, i)->name;

      for (const char *const *name = names; *name != NULL && heading != NULL; name++)
        if (g_ascii_strcasecmp (heading, *name) == 0)
          return (int) i;
    }
  return -1;
}
