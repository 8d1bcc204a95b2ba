/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-csv-axis.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "capture/pp-csv-survey.h"

#define OWN_DECIMALS 6

/* Whether there are enough of them to make a time. */
static gboolean
find_parts (const PpCsvLayout *layout, const PpCsvSurvey *surveys, int parts[PP_CSV_TIME_PARTS])
{
  static const char *const names[PP_CSV_TIME_PARTS][6] = {
    { "year", "yr", "yy", "yyyy", "jahr" },
    { "month", "mo", "mon", "mm", "monat" },
    { "day", "dy", "dd", "tag" },
    { "hour", "hours", "hr", "hh", "stunde" },
    { "minute", "minutes", "min", "mn", "mm" },
    { "second", "seconds", "sec", "ss", "sekunde" },
  };

  for (guint part = 0; part < PP_CSV_TIME_PARTS; part++)
    parts[part] = -1;
  for (guint i = 0; i < layout->headings->len; i++)
    {
      const char *name = pp_csv_layout_get_heading (layout, i)->name;
      g_autofree char *lower = surveys[i].kind == PP_CSV_NUMBER ? g_ascii_strdown (name, -1) : NULL;

      for (guint part = 0; part < PP_CSV_TIME_PARTS && lower != NULL; part++)
        if (parts[part] < 0 && g_strv_contains (names[part], lower) && (part != 1 || parts[3] < 0))
          {
            parts[part] = (int) i;
            break;
          }
    }

  /* Each part counts only after the one before it; so "min" is a minute only beside an hour. */
  for (guint part = 1; part < PP_CSV_TIME_PARTS; part++)
    if (parts[part - 1] < 0 && (part != 3 || parts[0] >= 0))
      parts[part] = -1;
  return parts[1] >= 0 || parts[4] >= 0;
}

static gboolean
contains (const int columns[PP_CSV_TIME_PARTS], int column)
{
  for (guint i = 0; i < PP_CSV_TIME_PARTS; i++)
    if (columns[i] == column)
      return TRUE;
  return FALSE;
}

/* The best column, the first of equals, or -1. */
static int
choose_column (PpCsvAxis *self, const PpCsvHead *head, const PpCsvLayout *layout, const PpCsvSurvey *surveys,
               const int *parts)
{
  PpCsvRank best = layout->interval > 0 ? PP_CSV_RANK_DOUBTFUL : PP_CSV_RANK_NONE;
  guint claims = 0;
  int chosen = -1;

  for (guint i = 0; i < layout->headings->len; i++)
    {
      PpCsvRank rank;

      if (parts != NULL && contains (parts, (int) i))
        rank = (int) i == parts[parts[0] >= 0 ? 0 : 3] ? PP_CSV_RANK_COARSE : PP_CSV_RANK_NONE;
      else
        rank = surveys[i].rank;

      /* Every row needs a time. */
      if (surveys[i].count * 2 <= head->rows->len)
        rank = PP_CSV_RANK_NONE;
      claims += rank > PP_CSV_RANK_DATE;
      if (rank > best)
        {
          best = rank;
          chosen = (int) i;
        }
    }
  self->has_rivals = claims > 1;
  self->is_inferred = best == PP_CSV_RANK_INFERRED;
  return chosen;
}

static gboolean
look_up_column (const PpCsvLayout *layout, const char *name, int *column, GError **error)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  g_autofree char *clean = pp_text_clean (name, -1);
  const char *near;
  guint64 number;

  *column = pp_csv_layout_find (layout, (const char *[]){ name, NULL });
  for (guint i = 0; i < layout->headings->len && *column < 0; i++)
    {
      char *heading = pp_csv_layout_get_heading (layout, i)->name;
      const char *rest = heading != NULL && g_ascii_strncasecmp (heading, name, strlen (name)) == 0
                             ? heading + strlen (name)
                             : "";

      /* The unit of "Time (ms)" need not be typed. */
      rest += *rest == ' ';
      if (*rest == '(' || *rest == '[')
        *column = (int) i;
      if (heading != NULL)
        g_ptr_array_add (names, heading);
    }
  if (*column < 0
      && g_ascii_string_to_unsigned (name + (g_str_has_prefix (name, "column.") ? strlen ("column.") : 0), 10,
                                     1, layout->headings->len, &number, NULL)
      && pp_csv_layout_get_heading (layout, (guint) number - 1)->name != NULL)
    *column = (int) number - 1;
  if (*column >= 0 || g_ascii_strcasecmp (name, PP_CSV_ROW_NUMBER) == 0)
    return TRUE;

  near = names->len > 0 ? pp_text_suggest (name, (const char *const *) names->pdata) : NULL;
  if (near != NULL)
    return pp_fail (error, PP_ERROR_FILE, _ ("There is no column “%s”; did you mean “%s”?"), clean, near);
  return pp_fail (error, PP_ERROR_FILE, _ ("There is no column “%s”."), clean);
}

/* What a board's counter with such values probably counts. */
static PpTime
guess_counter_unit (const PpCsvSurvey *survey)
{
  if (survey->first >= 1e9 && survey->step >= 5e5)
    return 1;
  return survey->first >= 1e6 && survey->step >= 100 && (survey->first >= 1e7 || survey->step >= 2e4)
             ? PP_US (1)
             : PP_MS (1);
}

static gboolean
looks_like_counter (const PpCsvSurvey *survey)
{
  const char *point = strpbrk (survey->first_cell, ".,");

  return !survey->has_fractions && survey->rises > 0 && (survey->step > 1 || survey->first > 1)
         && (point == NULL || strlen (point + 1) < OWN_DECIMALS);
}

static void
use_rows (PpCsvAxis *self, const PpCsvHead *head, const PpCsvLayout *layout, const PpCsvSurvey *surveys)
{
  const PpCsvSurvey *first = &surveys[head->key];

  if (self->unit != 0)
    return;
  self->interval = layout->interval;
  self->start = layout->start;
  self->unit = PP_SECONDS (1);
  self->unit_is_assumed = layout->interval == 0;
  if (self->unit_is_assumed && head->width > 1 && first->kind == PP_CSV_NUMBER
      && pp_csv_survey_keeps_rising (first) && (first->has_fractions || first->step > 1))
    {
      self->likely_name = pp_csv_layout_get_heading (layout, head->key)->name;
      self->likely_unit = first->has_fractions ? PP_SECONDS (1) : guess_counter_unit (first);
    }
}

static void
use_number (PpCsvAxis *self, const PpCsvHead *head, const PpCsvLayout *layout, const PpCsvSurvey *survey)
{
  self->kind = PP_CSV_AXIS_NUMBER;
  if (self->unit == 0 && self->column == layout->sequence)
    {
      self->interval = layout->interval;
      self->start = layout->start;
    }
  if (self->unit == 0)
    self->unit = survey->unit;
  self->unit_is_assumed = self->unit == 0 && self->interval == 0;
  if (self->unit_is_assumed)
    self->unit = survey->unix_unit;
  if (self->unit == 0)
    {
      self->unit = PP_SECONDS (1);
      if (self->unit_is_assumed && (looks_like_counter (survey) || survey->first > PP_CSV_MAX_SECONDS))
        {
          self->likely_name = self->name;
          self->likely_unit = guess_counter_unit (survey);
        }
    }

  self->is_own = head->is_own && self->column == (int) head->key && self->unit == PP_SECONDS (1);
  self->counts_from_first =
      !self->is_own && self->interval == 0
      && (self->unit == survey->unix_unit || (survey->is_serial_date && self->unit == survey->unit));
}

/* ROS writes whole seconds, and their nanoseconds in the next column. */
static gboolean
has_nanoseconds_beside (const PpCsvLayout *layout, int column)
{
  const char *name, *next;

  if (column < 0 || column + 1 >= (int) layout->headings->len)
    return FALSE;
  name = pp_csv_layout_get_heading (layout, column)->name;
  next = pp_csv_layout_get_heading (layout, column + 1)->name;
  return name != NULL && next != NULL && g_regex_match_simple ("(^|[./_])secs?$", name, 0, 0)
         && g_regex_match_simple ("(^|[./_])n(ano)?secs?$", next, 0, 0);
}

/* A date and a time of day in columns of their own belong together. */
static void
use_stamp (PpCsvAxis *self, const PpCsvSurvey *surveys, guint count)
{
  PpCsvKind kind = surveys[self->column].kind;
  PpCsvKind missing = kind == PP_CSV_DATE ? PP_CSV_CLOCK : PP_CSV_DATE;
  int other = -1;

  self->kind = PP_CSV_AXIS_STAMP;
  self->counts_from_first = TRUE;
  for (int i = 0; i < (int) count && kind != PP_CSV_DATE_AND_CLOCK; i++)
    if (surveys[i].kind == missing && (other < 0 || ABS (i - self->column) < ABS (other - self->column)))
      other = i;
  if (other >= 0)
    {
      self->columns[0] = kind == PP_CSV_DATE ? self->column : other;
      self->columns[1] = kind == PP_CSV_DATE ? other : self->column;
    }
}

gboolean
pp_csv_axis_find (PpCsvAxis *self, const PpCsvHead *head, const PpCsvLayout *layout,
                  const PpCsvOptions *options, GError **error)
{
  guint count = layout->headings->len;
  g_autofree PpCsvSurvey *surveys = g_new (PpCsvSurvey, count);
  int parts[PP_CSV_TIME_PARTS];
  gboolean has_parts;

  *self = (PpCsvAxis){ .columns = { -1, -1, -1, -1, -1, -1 }, .column = -1, .unit = options->time_unit };
  for (guint i = 0; i < count; i++)
    surveys[i] = pp_csv_survey_column (head, layout, i);
  has_parts = find_parts (layout, surveys, parts);

  if (options->time_column != NULL)
    {
      if (!look_up_column (layout, options->time_column, &self->column, error))
        return FALSE;
    }
  else if (head->is_own)
    self->column = (int) head->key;
  else if (layout->sequence >= 0 && layout->interval > 0)
    self->column = layout->sequence;
  else
    {
      self->column = choose_column (self, head, layout, surveys, has_parts ? parts : NULL);
      if (has_nanoseconds_beside (layout, self->column - 1))
        self->column--;
    }

  if (self->column < 0)
    {
      use_rows (self, head, layout, surveys);
      return TRUE;
    }
  self->columns[0] = self->column;
  self->name = pp_csv_layout_get_heading (layout, self->column)->name;
  if (has_parts && self->column == parts[parts[0] >= 0 ? 0 : 3] && self->unit == 0)
    {
      self->kind = PP_CSV_AXIS_PARTS;
      self->counts_from_first = TRUE;
      memcpy (self->columns, parts, sizeof parts);
    }
  else if (surveys[self->column].kind > PP_CSV_NUMBER)
    use_stamp (self, surveys, count);
  else
    {
      use_number (self, head, layout, &surveys[self->column]);
      if (has_nanoseconds_beside (layout, self->column))
        self->columns[1] = self->column + 1;
    }
  return TRUE;
}

gboolean
pp_csv_axis_uses (const PpCsvAxis *self, guint column)
{
  return contains (self->columns, (int) column);
}
