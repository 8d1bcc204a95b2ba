/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-csv-clock.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdint.h>

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "base/pp-time-column.h"

#define HOUR PP_SECONDS (3600)
#define DAY (24 * HOUR)
#define MAX_DAYS (PP_CSV_MAX_SECONDS / 86400)
#define RISES_BEFORE_RESTART 2 /* with fewer, the rows are merely out of order */

static const char *
get_cell (GPtrArray *cells, int column, const char *otherwise)
{
  return column >= 0 && (guint) column < cells->len ? cells->pdata[column] : otherwise;
}

/* Appends a cell as a number of at least @width digits. */
static void
append_padded (GString *text, const char *mark, const char *cell, gsize width)
{
  g_string_append (text, mark);
  for (gsize length = strspn (cell, G_CSET_DIGITS); length < width; length++)
    g_string_append_c (text, '0');
  g_string_append (text, cell);
}

/* The time of a row as one text, however many columns it has. */
static const char *
join_cells (PpCsvClock *self, GPtrArray *cells)
{
  const int *columns = self->axis.columns;

  if (self->axis.kind != PP_CSV_AXIS_PARTS && columns[1] < 0)
    return get_cell (cells, columns[0], "");
  g_string_assign (self->text, get_cell (cells, columns[0], ""));
  if (self->axis.kind == PP_CSV_AXIS_NUMBER)
    append_padded (self->text, ".", get_cell (cells, columns[1], ""), 9);
  else if (self->axis.kind == PP_CSV_AXIS_STAMP)
    append_padded (self->text, " ", get_cell (cells, columns[1], ""), 0);
  else if (columns[0] >= 0)
    {
      append_padded (self->text, "-", get_cell (cells, columns[1], ""), 2);
      append_padded (self->text, "-", get_cell (cells, columns[2], "1"), 2);
    }
  if (columns[3] >= 0)
    {
      append_padded (self->text, columns[0] >= 0 ? " " : "", get_cell (cells, columns[3], ""), 2);
      append_padded (self->text, ":", get_cell (cells, columns[4], ""), 2);
      append_padded (self->text, ":", get_cell (cells, columns[5], ""), 2);
    }
  return self->text->str;
}

static const char *
describe_excess (void)
{
  return _ ("this time is too large; it may be in a smaller unit");
}

/* A double has too few digits for the nanoseconds of a Unix time. */
static PpTime
scale_exactly (const char *text, double value, PpTime unit)
{
  char *rest;
  gint64 whole = g_ascii_strtoll (text, &rest, 10);
  PpCsvNumber fraction = { 0 };

  if (whole > 0 && fabs (value - (double) whole) <= 1
      && (*rest == '\0' || (pp_csv_number_parse (rest, 0, &fraction) && fabs (fraction.value) < 1)))
    return whole * unit + llround (fraction.value * (double) unit);
  return llround (value * (double) unit);
}

static const char *
read_number (PpCsvClock *self, const char *text, guint64 line, PpTime *time)
{
  const PpCsvAxis *axis = &self->axis;
  PpCsvNumber number = { (double) self->pass.rows };
  PpTime unit;

  if (axis->kind == PP_CSV_AXIS_NUMBER
      && !(pp_csv_begins_as_number (text) && pp_csv_marks_read (&self->marks, text, line, &number)))
    return _ ("this row has no time; give it one, or remove the row");
  unit = number.unit != NULL ? pp_time_unit_parse (number.unit) : axis->unit;
  if (unit == 0)
    return _ ("this row has no time; give it one, or remove the row");
  if (axis->interval != 0)
    number.value = axis->start + number.value * axis->interval;
  if (!(fabs (number.value * pp_time_to_seconds (unit)) <= PP_CSV_MAX_SECONDS))
    return describe_excess ();

  *time = axis->counts_from_first ? scale_exactly (text, number.value, unit)
                                  : llround (number.value * (double) unit);
  if (self->pass.first_text == NULL && axis->counts_from_first)
    self->pass.origin = *time;
  *time -= self->pass.origin;
  return NULL;
}

/* A day past the 12th shows the order. So does a last number that counts up while the others stay. */
static void
note_order (PpCsvClockPass *pass, const PpCsvStamp *stamp, const char *text, guint64 line)
{
  const guint *date = stamp->date;
  const guint *before = pass->stamp.date;

  if (stamp->order != PP_DATE_ORDER_UNKNOWN
      || (pass->stamp.has_date && memcmp (date, before, sizeof stamp->date) == 0))
    return;
  pass->dates++;
  if (pass->example == NULL && date[0] != date[1])
    {
      pass->example_line = line;
      pass->example = pp_text_clean (text, -1);
    }
  if (pass->stamp.has_date && date[0] == before[0] && date[1] == before[1] && date[2] <= 31 && date[1] <= 12)
    pass->votes[PP_DATE_ORDER_YMD] += 2;
  else if (date[0] > 12 || date[1] > 12)
    pass->votes[date[0] > 31 ? PP_DATE_ORDER_YMD : date[0] > 12 ? PP_DATE_ORDER_DMY : PP_DATE_ORDER_MDY]++;
}

static const char *
read_stamp (PpCsvClock *self, const char *text, guint64 line, PpTime *time)
{
  PpCsvClockPass *pass = &self->pass;
  gint64 day = pass->day;
  PpCsvStamp stamp;

  if (!pp_csv_stamp_parse (text, &stamp))
    return _ ("this row has no time; give it one, or remove the row");
  if (stamp.has_date)
    {
      note_order (pass, &stamp, text, line);
      pass->stamp = stamp;
      day = pp_csv_stamp_get_day (&stamp, self->order);
      if (day == 0)
        return _ ("there is no such date");
    }
  else
    {
      pass->lacks_seconds |= !stamp.has_seconds;
      if (!stamp.has_seconds && self->axis.unit == PP_SECONDS (1))
        stamp.clock /= 60;

      /* Less than that is summer time's end, or a row out of order. */
      if (pass->first_text != NULL && stamp.clock < pass->time_of_day - 2 * HOUR)
        {
          day++;
          pass->midnight_line = pass->midnight_line != 0 ? pass->midnight_line : line;
        }
    }

  if (pass->first_text == NULL)
    {
      pass->first_day = day;
      pass->origin = stamp.clock;
    }
  if ((double) ABS (day - pass->first_day) > MAX_DAYS)
    return _ ("this date is more than 126 years from the first");
  pass->day = day;
  pass->time_of_day = stamp.clock;
  *time = (day - pass->first_day) * DAY + stamp.clock - pass->origin;
  return NULL;
}

/* At night, and by an hour less the usual step. */
static gboolean
is_summer_time_ending (const PpCsvClock *self, PpTime fall)
{
  const PpCsvClockPass *pass = &self->pass;

  return self->axis.kind > PP_CSV_AXIS_NUMBER && !pass->stamp.has_zone && pass->rises > 0
         && pass->time_of_day >= HOUR && pass->time_of_day < 4 * HOUR
         && ABS (HOUR - fall - pass->step) <= pass->step / 4 + PP_SECONDS (2);
}

/* To where it began, or less than half of where it had got to. */
static gboolean
is_restarting (const PpCsvClock *self, PpTime time, PpTime fall)
{
  const PpCsvClockPass *pass = &self->pass;
  gboolean is_counter =
      self->axis.kind > PP_CSV_AXIS_NUMBER ? !pass->stamp.has_date : !self->axis.counts_from_first;
  PpTime unshifted = time - pass->shift;

  if (!is_counter || pass->rises == 0 || fall <= 0)
    return FALSE;
  return (unshifted >= pass->first - pass->step / 4 && unshifted <= pass->first + pass->step / 4)
         || (pass->rises >= RISES_BEFORE_RESTART && fall > pass->step
             && (unshifted + pass->origin < fall || unshifted <= pass->first));
}

void
pp_csv_clock_init (PpCsvClock *self, const PpCsvOptions *options)
{
  self->marks.mark = options->decimal_mark;
  self->order = self->axis.kind == PP_CSV_AXIS_PARTS ? PP_DATE_ORDER_YMD : options->date_order;
  self->order_is_given = self->order != PP_DATE_ORDER_UNKNOWN;
  if (!self->order_is_given)
    self->order = PP_DATE_ORDER_DMY;
  self->text = g_string_new (NULL);
}

void
pp_csv_clock_clear (PpCsvClock *self)
{
  pp_csv_clock_rewind (self);
  if (self->text != NULL)
    g_string_free (g_steal_pointer (&self->text), TRUE);
}

void
pp_csv_clock_rewind (PpCsvClock *self)
{
  g_free (self->pass.first_text);
  g_free (self->pass.example);
  self->pass = (PpCsvClockPass){ 0 };
}

const char *
pp_csv_clock_read (PpCsvClock *self, GPtrArray *cells, guint64 line, PpTime *time)
{
  const char *text = join_cells (self, cells);
  const char *reason =
      (self->axis.kind <= PP_CSV_AXIS_NUMBER ? read_number : read_stamp) (self, text, line, time);

  if (reason != NULL)
    return reason;
  if (fabs (pp_time_to_seconds (*time) + pp_time_to_seconds (self->pass.shift)) > PP_CSV_MAX_SECONDS)
    return describe_excess ();
  *time += self->pass.shift;
  if (self->pass.first_text == NULL)
    self->pass.first_text = g_strdup (text);
  return NULL;
}

gboolean
pp_csv_clock_carry_on (PpCsvClock *self, guint64 line, PpTime *time)
{
  PpCsvClockPass *pass = &self->pass;
  PpTime fall = pass->last - *time;
  gboolean is_set_back = fall > 0 && fall <= HOUR && is_summer_time_ending (self, fall);
  guint64 *first_line = is_set_back ? &pass->set_back_line : &pass->restart_line;
  PpTime shift;

  if (!(is_set_back || is_restarting (self, *time, fall))
      || pp_time_to_seconds (pass->shift) + pp_time_to_seconds (fall) + fabs (pp_time_to_seconds (pass->last))
             > PP_CSV_MAX_SECONDS / 2)
    return FALSE;
  shift = is_set_back ? HOUR : fall + pass->step;
  pass->shift += shift;
  pass->rises = 0;
  *time += shift;
  if (*first_line == 0)
    *first_line = line;
  return TRUE;
}

void
pp_csv_clock_advance (PpCsvClock *self, PpTime time)
{
  PpCsvClockPass *pass = &self->pass;

  if (pass->rows++ == 0)
    pass->first = time;
  else if (time > pass->last)
    {
      pass->step = time - pass->last;
      pass->rises++;
    }
  else if (time < pass->last)
    pass->rises = 0;
  pass->last = time;
}

gboolean
pp_csv_clock_settle_order (PpCsvClock *self, gboolean *changed, GError **error)
{
  const PpCsvClockPass *pass = &self->pass;
  PpDateOrder best = PP_DATE_ORDER_UNKNOWN;

  if (self->order_is_given)
    return TRUE;
  for (PpDateOrder order = PP_DATE_ORDER_DMY; order < PP_N_DATE_ORDERS; order++)
    if (pass->votes[order] > pass->votes[best])
      best = order;
  if (best != PP_DATE_ORDER_UNKNOWN && best != self->order)
    {
      self->order = best;
      *changed = TRUE;
    }

  /* Within one day, the order makes no difference to the times. */
  if (best != PP_DATE_ORDER_UNKNOWN || pass->dates < 2 || pass->example == NULL || pass->stamp.has_points)
    return TRUE;
  return pp_fail (error, PP_ERROR_FILE, _ ("Line %ju, “%s”: the day or the month could come first."),
                  (uintmax_t) pass->example_line, pass->example);
}

double
pp_csv_clock_get_mean_step (const PpCsvClock *self)
{
  const PpCsvClockPass *pass = &self->pass;

  return pass->rows > 1 && pass->last > pass->first
             ? (double) (pass->last - pass->first) / (double) (pass->rows - 1)
             : INFINITY;
}
