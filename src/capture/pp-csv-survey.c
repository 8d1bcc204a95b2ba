/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-csv-survey.h"

#include <math.h>

#include "base/pp-time-column.h"
#include "capture/pp-csv-number.h"
#include "capture/pp-csv-stamp.h"

#define FIRST_UNIX_SECONDS 9.4e8 /* late in 1999 */
#define LAST_UNIX_SECONDS 2.3e9  /* 2042 */
#define FIRST_SERIAL_DAY 36000   /* about the same years, as a spreadsheet counts days */
#define LAST_SERIAL_DAY 52000
#define FEW_ROWS 10

static void
survey_numbers (PpCsvSurvey *self, const PpCsvHead *head, guint column)
{
  double last = NAN;
  PpCsvNumber number;

  for (guint i = 0; i < head->rows->len; i++)
    {
      if (!pp_csv_number_parse (pp_csv_record_get_cell (head->rows->pdata[i], column), 0, &number))
        continue;
      if (isnan (last))
        self->first = number.value;
      if (isnan (last) && number.unit != NULL)
        self->unit = pp_time_unit_parse (number.unit);
      if (number.value > last)
        self->step += (number.value - last - self->step) / ++self->rises;
      self->falls += number.value < last;
      self->has_fractions |= number.value != floor (number.value);
      last = number.value;
    }
}

/* 20240506070809 is a number as well as a date, and so is a spreadsheet's 45418.3. */
static void
look_for_dates (PpCsvSurvey *self, const char *heading)
{
  g_autofree char *lower = g_ascii_strdown (heading, -1);
  gboolean says_date = strstr (lower, "date") != NULL || strstr (lower, "datum") != NULL;
  PpCsvStamp stamp;

  if (self->unit != 0 || !(says_date || self->is_named))
    return;
  if (pp_csv_stamp_parse (self->first_cell, &stamp) && (says_date || strlen (self->first_cell) == 14))
    self->kind = stamp.has_clock ? PP_CSV_DATE_AND_CLOCK : PP_CSV_DATE;
  else if (says_date && self->first > FIRST_SERIAL_DAY && self->first < LAST_SERIAL_DAY)
    {
      self->unit = PP_SECONDS (86400);
      self->is_named = self->is_serial_date = TRUE;
    }
}

static PpTime
find_unix_unit (double number)
{
  for (PpTime unit = PP_SECONDS (1); unit > 0; unit /= 1000)
    if (number * pp_time_to_seconds (unit) > FIRST_UNIX_SECONDS
        && number * pp_time_to_seconds (unit) < LAST_UNIX_SECONDS)
      return unit;
  return 0;
}

static PpCsvRank
rank_number (const PpCsvSurvey *self, const char *name, gboolean is_first, gboolean has_header)
{
  gboolean is_unix = self->unix_unit != 0;
  gboolean is_ordered = MIN (self->rises, self->falls) <= MAX (1, self->count / 5);

  /* "T" is as often a temperature, and "ms" a delay. */
  if (self->is_named && strlen (name) <= 2 && self->count > 1
      && !(is_first ? is_ordered : pp_csv_survey_keeps_rising (self) && (*name != 'T' || is_unix)))
    return PP_CSV_RANK_NONE;
  if (self->is_named && (!is_ordered || (self->count > 1 && self->rises + self->falls == 0)))
    return PP_CSV_RANK_DOUBTFUL;
  if (self->is_serial_date && !self->has_fractions)
    return PP_CSV_RANK_DATE;
  if (self->is_named)
    return self->unit != 0 || is_unix ? PP_CSV_RANK_SURE : PP_CSV_RANK_NAMED;
  if (self->rises == 0 || self->falls > self->rises / 20)
    return PP_CSV_RANK_NONE;
  if (self->is_mentioned
      && (is_first || is_unix || ((self->count > 3 || self->unit != 0) && pp_csv_survey_keeps_rising (self))))
    return PP_CSV_RANK_INFERRED;
  if (is_unix && (is_first || self->count > 3))
    return PP_CSV_RANK_INFERRED;
  return is_first && !has_header && self->has_fractions && self->rises >= MIN (self->count - 1, FEW_ROWS)
             ? PP_CSV_RANK_INFERRED
             : PP_CSV_RANK_NONE;
}

static PpCsvRank
rank_stamp (const PpCsvSurvey *self)
{
  if (self->count > 1 && self->repeats + 1 == self->count)
    return PP_CSV_RANK_DOUBTFUL;
  if (self->kind == PP_CSV_DATE)
    return PP_CSV_RANK_DATE;
  return self->repeats > 0 ? PP_CSV_RANK_COARSE : PP_CSV_RANK_SURE;
}

PpCsvSurvey
pp_csv_survey_column (const PpCsvHead *head, const PpCsvLayout *layout, guint column)
{
  const PpCsvHeading *heading = pp_csv_layout_get_heading (layout, column);
  guint counts[PP_CSV_DATE_AND_CLOCK + 1] = { 0 };
  PpCsvSurvey self = { PP_CSV_EMPTY, "" };
  const char *last = "";
  PpTime unit;

  for (guint i = 0; i < head->rows->len && heading->name != NULL; i++)
    {
      PpCsvKind kind = pp_csv_record_get_kind (head->rows->pdata[i], column);
      const char *cell = pp_csv_record_get_cell (head->rows->pdata[i], column);

      if (kind == PP_CSV_EMPTY)
        continue;
      if (++counts[kind] > counts[self.kind])
        self.kind = kind;
      if (kind >= PP_CSV_NUMBER && *self.first_cell == '\0')
        self.first_cell = cell;
      self.count++;
      self.repeats += g_str_equal (cell, last);
      last = cell;
    }
  if (heading->name == NULL)
    return self;

  self.is_named = pp_time_column_recognize (heading->name, &self.unit);
  self.is_mentioned = pp_time_column_is_mentioned (heading->name, &unit);
  self.unit = self.is_mentioned ? unit : 0;
  if (heading->unit != NULL && pp_time_unit_parse (heading->unit) != 0)
    {
      self.unit = pp_time_unit_parse (heading->unit);
      self.is_named |= column == head->key;
      self.is_mentioned = TRUE;
    }
  if (self.kind == PP_CSV_NUMBER)
    {
      survey_numbers (&self, head, column);
      look_for_dates (&self, heading->name);
      self.unix_unit = find_unix_unit (self.first);
    }
  if (self.kind == PP_CSV_NUMBER)
    self.rank =
        rank_number (&self, heading->name, column == head->key && head->width > 1, layout->has_header);
  else if (self.kind > PP_CSV_NUMBER)
    self.rank = rank_stamp (&self);
  return self;
}

gboolean
pp_csv_survey_keeps_rising (const PpCsvSurvey *self)
{
  return self->rises > 0 && self->falls + self->repeats <= self->rises / 20;
}
