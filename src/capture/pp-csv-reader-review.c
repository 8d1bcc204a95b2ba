/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>
#include <stdint.h>

#include "base/pp-error.h"
#include "base/pp-text-file.h"
#include "capture/pp-csv-reader-private.h"

#define ROWS_FOR_EACH_BAD 20 /* with more that are bad, the layout was probably misjudged */

static gboolean
settle_marks (PpCsvReader *self, PpCsvMarks *marks, PpCsvMarkSet in_file, GError **error)
{
  PpCsvMarksVerdict verdict = pp_csv_marks_settle (marks, in_file, self->scanner.delimiter);
  const char *mark = strpbrk (marks->example, ".,");

  if (verdict == PP_CSV_MARKS_CLEAR)
    return TRUE;
  self->import->decimal_mark = marks->mark != 0 ? marks->mark : *mark;
  self->needs_another_pass |= verdict == PP_CSV_MARKS_THOUSANDS;
  if (verdict == PP_CSV_MARKS_AMBIGUOUS)
    {
      self->import->question = PP_CSV_ASK_DECIMAL_MARK;
      /* Translators: a line number, a number such as 1,002, and its point or comma */
      return pp_fail (error, PP_ERROR_FILE,
                      _ ("Line %ju, “%s”: the “%c” could be either a decimal mark or a thousands separator."),
                      (uintmax_t) marks->line, marks->example, *mark);
    }
  if (self->marks_notice == NULL)
    self->marks_notice =
        g_strdup_printf (verdict == PP_CSV_MARKS_THOUSANDS
                             ? _ ("Line %ju, “%s”: the “%c” was taken for a thousands separator.")
                             : _ ("Line %ju, “%s”: the “%c” was taken for a decimal mark."),
                         (uintmax_t) marks->line, marks->example, *mark);
  return TRUE;
}

static gboolean
settle_order (PpCsvReader *self, GError **error)
{
  const PpCsvStamp *stamp = &self->clock.pass.stamp;
  gboolean has_order = pp_csv_clock_settle_order (&self->clock, &self->needs_another_pass, error);

  if (self->clock.axis.kind == PP_CSV_AXIS_STAMP && stamp->has_date && stamp->order == PP_DATE_ORDER_UNKNOWN)
    self->import->date_order = self->clock.order;
  if (!has_order)
    self->import->question = PP_CSV_ASK_DATE_ORDER;
  return has_order;
}

static gboolean
settle_all_marks (PpCsvReader *self, GError **error)
{
  g_autoptr (GPtrArray) marks = g_ptr_array_new ();
  PpCsvMarkSet in_file = 0;

  g_ptr_array_add (marks, &self->clock.marks);
  for (guint i = 0; i < self->columns->len; i++)
    if (pp_csv_column_is_numeric (self->columns->pdata[i]))
      g_ptr_array_add (marks, &((PpCsvColumn *) self->columns->pdata[i])->marks);
  for (guint i = 0; i < marks->len; i++)
    in_file |= ((PpCsvMarks *) marks->pdata[i])->sure;
  for (guint i = 0; i < marks->len; i++)
    if (!settle_marks (self, marks->pdata[i], in_file, error))
      return FALSE;
  return TRUE;
}

static gboolean
refuse_cell (const PpCsvTally *tally, const char *reason, GError **error)
{
  /* Translators: a line number, the text of a cell, and a sentence on what is wrong with it */
  return pp_fail (error, PP_ERROR_FILE, _ ("Line %ju, “%s”: %s"), (uintmax_t) tally->line, tally->text,
                  reason);
}

static gboolean
check_rows (PpCsvReader *self, GError **error)
{
  const PpCsvFlaws *flaws = &self->flaws;
  guint64 rows = self->clock.pass.rows;

  if (flaws->bad_rows.count * ROWS_FOR_EACH_BAD > rows)
    {
      if (flaws->lacks_time)
        self->import->question = PP_CSV_ASK_TIME;
      return refuse_cell (&flaws->bad_rows, flaws->reason, error);
    }
  if (rows > 0 || flaws->text_lines.count == 0)
    return TRUE;
  self->import->question = PP_CSV_ASK_TIME;
  return refuse_cell (&flaws->text_lines, _ ("this row has no time; give it one, or remove the row"), error);
}

/* A column that odd cells have turned into text is an error only when it leaves nothing to plot. */
static gboolean
settle_kinds (PpCsvReader *self, GError **error)
{
  const PpCsvTally *odd = NULL;
  gboolean has_numbers = FALSE;

  for (guint i = 0; i < self->columns->len; i++)
    {
      PpCsvColumn *column = self->columns->pdata[i];

      self->needs_another_pass |= pp_csv_column_settle (column);
      has_numbers |= !column->holds_text && column->numbers > 0;
      if (odd == NULL)
        odd = pp_csv_column_get_odd_cells (column);
    }
  return has_numbers || odd == NULL
         || refuse_cell (odd, _ ("this is not a plain number; correct the cell, or empty it"), error);
}

static int
compare_places (gconstpointer a, gconstpointer b)
{
  PpTime first = ((const PpCsvPlace *) a)->time;
  PpTime second = ((const PpCsvPlace *) b)->time;

  return (first > second) - (first < second);
}

/* One pass collects the places of the rows, and the next reads them in order. */
static gboolean
sort_rows (PpCsvReader *self, GError **error)
{
  if (self->scanner.length > PP_CSV_MAX_SORTED_BYTES || self->clock.pass.rows > PP_CSV_MAX_SORTED_ROWS)
    return pp_fail (error, PP_ERROR_FILE,
                    _ ("The time goes backwards on line %ju, and a table of over 64 MiB or 4 million rows "
                       "must be sorted by time"),
                    (uintmax_t) self->disorder_line);
  self->needs_another_pass = TRUE;
  self->is_sorted = self->places != NULL;
  if (!self->is_sorted)
    {
      self->places = g_array_new (FALSE, FALSE, sizeof (PpCsvPlace));
      return TRUE;
    }
  g_array_sort (self->places, compare_places);
  return TRUE;
}

static void G_GNUC_PRINTF (3, 4) warn (PpCsvReader *self, const char *id, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  pp_board_set_notice (self->table, id, PP_NOTICE_WARNING, "scope", text);
}

static void
warn_of_lines (PpCsvReader *self)
{
  const PpCsvFlaws *flaws = &self->flaws;
  const PpCsvTally *text = &flaws->text_lines;
  const PpCsvTally *bad = &flaws->bad_rows;

  if (text->count > 0)
    warn (self, "csv-text-lines",
          ngettext ("%ju line of text was left out: line %ju, “%s”.",
                    "%ju lines of text were left out. The first is line %ju, “%s”.", text->count),
          (uintmax_t) text->count, (uintmax_t) text->line, text->text);
  if (bad->count > 0)
    /* Translators: a count, a line number, the text of a cell, and a sentence on what is wrong with it */
    warn (self, "csv-bad-rows",
          ngettext ("%ju row was left out. Line %ju, “%s”: %s.",
                    "%ju rows were left out. Line %ju, “%s”: %s.", bad->count),
          (uintmax_t) bad->count, (uintmax_t) bad->line, bad->text, flaws->reason);
  if (flaws->cut_line != 0)
    warn (self, "csv-cut",
          flaws->cut_line_is_kept
              ? _ ("The file ends in the middle of line %ju, whose last value may be incomplete.")
              : _ ("The file ends in the middle of line %ju, which was left out."),
          (uintmax_t) flaws->cut_line);
  if (self->is_sorted)
    warn (self, PP_CSV_NOTICE_SORTED,
          _ ("The time goes backwards on line %ju, so the rows were sorted by time."),
          (uintmax_t) self->disorder_line);
}

/* From the last column to the first, whose notice of each kind is the one that stays. */
static void
warn_of_cells (PpCsvReader *self)
{
  guint64 gaps = 0;

  for (guint i = self->columns->len; i > 0; i--)
    {
      const PpCsvColumn *column = self->columns->pdata[i - 1];
      const PpCsvTally *odd = pp_csv_column_get_odd_cells (column);
      const char *name = pp_channel_get_name (column->channel);

      if (odd == NULL)
        continue;
      if (column->holds_text)
        {
          warn (self, "csv-text-column",
                _ ("The column “%s” is kept as text, since line %ju has “%s” in it."), name,
                (uintmax_t) odd->line, odd->text);
          continue;
        }
      gaps += column->words.count + column->malformed.count;
      warn (self, "csv-gaps",
            ngettext (
                "%ju cell is not a number, and became a gap: “%s” on line %ju, in the column “%s”.",
                "%ju cells are not numbers, and became gaps, such as “%s” on line %ju, in the column “%s”.",
                gaps),
            (uintmax_t) gaps, odd->text, (uintmax_t) odd->line, name);
    }
}

static void
set_notices (PpCsvReader *self)
{
  pp_csv_clock_set_notices (&self->clock, self->table);
  if (self->marks_notice != NULL)
    warn (self, PP_CSV_NOTICE_DECIMAL_MARK, "%s", self->marks_notice);
  if (self->scanner.recoded_line != 0)
    {
      g_autofree char *text = pp_text_file_describe_recoding (self->scanner.recoded_line);

      warn (self, "csv-encoding", "%s", text);
    }
  warn_of_lines (self);
  warn_of_cells (self);
}

/* Each step rests on those before it: misread dates or numbers make bad rows, and rows out of order. So one
 * that finds a mistake leaves the rest to the next pass. */
gboolean
pp_csv_reader_review (PpCsvReader *self, GError **error)
{
  static gboolean (*const steps[]) (PpCsvReader * self, GError * *error) = { settle_order, settle_all_marks,
                                                                             check_rows, settle_kinds };

  while (self->steps_taken < G_N_ELEMENTS (steps))
    {
      if (!steps[self->steps_taken++](self, error))
        return FALSE;
      if (self->needs_another_pass)
        {
          self->disorder_line = 0;
          return TRUE;
        }
    }
  if (self->disorder_line != 0 && !self->is_sorted)
    return sort_rows (self, error);
  pp_csv_columns_find_logic (self->columns);
  set_notices (self);
  return TRUE;
}
