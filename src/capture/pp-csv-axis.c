/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-csv-axis.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "base/pp-time-column.h"
#include "capture/pp-csv-number.h"

#define FIRST_UNIX_SECONDS 9.4e8 /* late in 1999 */
#define LAST_UNIX_SECONDS 2.3e9  /* 2042 */
#define FIRST_SERIAL_DAY 36000   /* about the same years, as a spreadsheet counts days */
#define LAST_SERIAL_DAY 52000
#define DAY PP_SECONDS (86400)
#define FEW_ROWS 10
#define OWN_DECIMALS 6

/* How good a claim a column has to be the time. */
typedef enum
{
  RANK_NONE,
  RANK_DOUBTFUL, /* a time that stands still, or is in no order */
  RANK_INFERRED,
  RANK_DATE,
  RANK_NAMED,  /* with no unit */
  RANK_COARSE, /* a time of day that several rows share */
  RANK_SURE
} Rank;

/* What the head shows of one column. */
typedef struct
{
  PpCsvKind kind; /* of most cells */
  const char *first_cell;
  guint count;
  guint repeats;

  /* Of numbers. */
  double first;
  double step; /* the mean of those that rise */
  guint rises;
  guint falls;
  gboolean has_fractions;
  PpTime unit; /* where it is stated */
  gboolean is_named;
  gboolean is_mentioned;
} Survey;

static void
survey_numbers (Survey *self, const PpCsvHead *head, guint column)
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
look_for_dates (Survey *self, const char *heading)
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
      self->unit = DAY;
      self->is_named = TRUE;
    }
}

static Survey
survey (const PpCsvHead *head, const PpCsvLayout *layout, guint column)
{
  const PpCsvHeading *heading = pp_csv_layout_get_heading (layout, column);
  guint counts[PP_CSV_DATE_AND_CLOCK + 1] = { 0 };
  Survey self = { PP_CSV_EMPTY, "" };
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
    }
  return self;
}

static gboolean
is_unix_time (double number, PpTime unit)
{
  return number * pp_time_to_seconds (unit) > FIRST_UNIX_SECONDS
         && number * pp_time_to_seconds (unit) < LAST_UNIX_SECONDS;
}

/* The unit in which @number is a Unix time, or 0. */
static PpTime
find_unix_unit (double number)
{
  PpTime unit = PP_SECONDS (1);

  while (unit > 0 && !is_unix_time (number, unit))
    unit /= 1000;
  return unit;
}

/* A counter that restarts does so seldom. */
static gboolean
keeps_rising (const Survey *self)
{
  return self->rises > 0 && self->falls + self->repeats <= self->rises / 20;
}

static Rank
rank_number (const Survey *self, const char *name, gboolean is_first, gboolean has_header)
{
  gboolean is_unix = find_unix_unit (self->first) != 0;
  gboolean is_ordered = MIN (self->rises, self->falls) <= MAX (1, self->count / 5);

  /* "T" is as often a temperature, and "ms" a delay. */
  if (self->is_named && strlen (name) <= 2 && self->count > 1
      && !(is_first ? is_ordered : keeps_rising (self) && (*name != 'T' || is_unix)))
    return RANK_NONE;
  if (self->is_named && (!is_ordered || (self->count > 1 && self->rises + self->falls == 0)))
    return RANK_DOUBTFUL;
  if (self->is_named && self->unit == DAY && !self->has_fractions)
    return RANK_DATE;
  if (self->is_named)
    return self->unit != 0 || is_unix ? RANK_SURE : RANK_NAMED;
  if (self->rises == 0 || self->falls > self->rises / 20)
    return RANK_NONE;
  if (self->is_mentioned && (is_first || is_unix || ((self->count > 3 || self->unit != 0) && keeps_rising (self))))
    return RANK_INFERRED;
  if (is_unix && (is_first || self->count > 3))
    return RANK_INFERRED;
  return is_first && !has_header && self->has_fractions && self->rises >= MIN (self->count - 1, FEW_ROWS) ? RANK_INFERRED : RANK_NONE;
}

static Rank
rank_stamp (const Survey *self)
{
  if (self->count > 1 && self->repeats + 1 == self->count)
    return RANK_DOUBTFUL;
  if (self->kind == PP_CSV_DATE)
    return RANK_DATE;
  return self->repeats > 0 ? RANK_COARSE : RANK_SURE;
}

/* Whether there are enough of them to make a time. */
static gboolean
find_parts (const PpCsvLayout *layout, const Survey *surveys, int parts[PP_CSV_TIME_PARTS])
{
  static const char *const names[PP_CSV_TIME_PARTS][6] = {
    { "year", "yr", "yy", "yyyy", "jahr" },     { "month", "mo", "mon", "mm", "monat" },
    { "day", "dy", "dd", "tag" },               { "hour", "hours", "hr", "hh", "stunde" },
    { "minute", "minutes", "min", "mn", "mm" }, { "second", "seconds", "sec", "ss", "sekunde" },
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
choose_column (PpCsvAxis *self, const PpCsvHead *head, const PpCsvLayout *layout, const Survey *surveys,
               const int *parts)
{
  Rank best = layout->interval > 0 ? RANK_DOUBTFUL : RANK_NONE;
  guint claims = 0;
  int chosen = -1;

  for (guint i = 0; i < layout->headings->len; i++)
    {
      Rank rank = RANK_NONE;

      if (parts != NULL && contains (parts, (int) i))
        rank = (int) i == parts[parts[0] >= 0 ? 0 : 3] ? RANK_COARSE : RANK_NONE;
      else if (surveys[i].kind > PP_CSV_NUMBER)
        rank = rank_stamp (&surveys[i]);
      else if (surveys[i].kind == PP_CSV_NUMBER)
        rank = rank_number (&surveys[i], pp_csv_layout_get_heading (layout, i)->name, i == head->key,
                            layout->has_header);

      /* Every row needs a time. */
      if (surveys[i].count * 2 <= head->rows->len)
        rank = RANK_NONE;
      claims += rank > RANK_DATE;
      if (rank > best)
        {
          best = rank;
          chosen = (int) i;
        }
    }
  self->has_rivals = claims > 1;
  self->is_inferred = best == RANK_INFERRED;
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
      && g_ascii_string_to_unsigned (name + (g_str_has_prefix (name, "column.") ? strlen ("column.") : 0), 10, 1,
                                     layout->headings->len, &number, NULL)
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
guess_counter_unit (const Survey *survey)
{
  if (survey->first >= 1e9 && survey->step >= 5e5)
    return 1;
  return survey->first >= 1e6 && survey->step >= 100 && (survey->first >= 1e7 || survey->step >= 2e4) ? PP_US (1)
                                                                                                       : PP_MS (1);
}

static gboolean
looks_like_counter (const Survey *survey)
{
  const char *point = strpbrk (survey->first_cell, ".,");

  return !survey->has_fractions && survey->rises > 0 && (survey->step > 1 || survey->first > 1)
         && (point == NULL || strlen (point + 1) < OWN_DECIMALS);
}

static void
use_rows (PpCsvAxis *self, const PpCsvHead *head, const PpCsvLayout *layout, const Survey *surveys)
{
  const Survey *first = &surveys[head->key];

  if (self->unit != 0)
    return;
  self->interval = layout->interval;
  self->start = layout->start;
  self->unit = PP_SECONDS (1);
  self->unit_is_assumed = layout->interval == 0;
  if (self->unit_is_assumed && first->kind == PP_CSV_NUMBER && keeps_rising (first)
      && (first->has_fractions || first->step > 1))
    {
      self->likely_name = pp_csv_layout_get_heading (layout, head->key)->name;
      self->likely_unit = first->has_fractions ? PP_SECONDS (1) : guess_counter_unit (first);
    }
}

static void
use_number (PpCsvAxis *self, const PpCsvHead *head, const PpCsvLayout *layout, const Survey *survey)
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
    self->unit = find_unix_unit (survey->first);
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
  self->counts_from_first = !self->is_own && self->interval == 0
                            && (is_unix_time (survey->first, self->unit)
                                || (self->unit == DAY && survey->first > FIRST_SERIAL_DAY));
}

/* A date and a time of day in columns of their own belong together. */
static void
use_stamp (PpCsvAxis *self, const Survey *surveys, guint count)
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
  g_autofree Survey *surveys = g_new (Survey, count);
  int parts[PP_CSV_TIME_PARTS];
  gboolean has_parts;

  *self = (PpCsvAxis){ .columns = { -1, -1, -1, -1, -1, -1 }, .column = -1, .unit = options->time_unit };
  for (guint i = 0; i < count; i++)
    surveys[i] = survey (head, layout, i);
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
    self->column = choose_column (self, head, layout, surveys, has_parts ? parts : NULL);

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
    use_number (self, head, layout, &surveys[self->column]);
  return TRUE;
}

gboolean
pp_csv_axis_uses (const PpCsvAxis *self, guint column)
{
  return contains (self->columns, (int) column);
}
