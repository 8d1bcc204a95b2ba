/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>
#include <stdint.h>

#include "base/pp-limits.h"
#include "base/pp-text.h"
#include "base/pp-time-column.h"
#include "capture/pp-csv-clock.h"

static char *
describe_rows (const PpCsvAxis *axis, const char *name)
{
  if (axis->likely_name != NULL)
    return g_strdup_printf (
        _ ("No column was recognised as the time, so each row counts as one second. The column "
           "“%s” keeps rising, and may be the time."),
        name);
  return g_strdup (_ ("No column was recognised as the time, so each row counts as one second."));
}

static char *
describe_number (const PpCsvClock *self, const char *name)
{
  const PpCsvAxis *axis = &self->axis;
  const char *symbol = pp_time_unit_get_symbol (axis->unit);

  if (axis->counts_from_first && axis->unit != PP_SECONDS (86400))
    {
      g_autoptr (GDateTime) start = g_date_time_new_from_unix_utc (self->pass.origin / PP_SECONDS (1));
      g_autofree char *date = g_date_time_format (start, "%F %T UTC");

      /* Translators: a heading, a unit such as "ms", and a date with a time of day */
      return g_strdup_printf (_ ("The column “%s” was taken for Unix time in %s. The time counts from %s."),
                              name, symbol, date);
    }
  if (axis->likely_name != NULL)
    /* Translators: a heading, and a unit such as "ms" */
    return g_strdup_printf (
        _ ("The column “%s” states no unit, so seconds were assumed. Its whole numbers may "
           "well be in %s."),
        name, pp_time_unit_get_symbol (axis->likely_unit));
  if (axis->unit_is_assumed && !axis->is_own)
    return g_strdup_printf (
        _ ("The column “%s” was taken for the time. It states no unit, so seconds were assumed."), name);
  if (axis->has_rivals || axis->is_inferred || axis->counts_from_first)
    /* Translators: a heading, and a unit such as "ms" */
    return g_strdup_printf (_ ("The column “%s” was taken for the time, in %s."), name, symbol);
  return NULL;
}

static char *
describe_stamps (const PpCsvClock *self, const char *name)
{
  const PpCsvClockPass *pass = &self->pass;
  GString *text = g_string_new (NULL);

  /* Translators: a date or a time of day, and a heading */
  g_string_printf (text, _ ("The time counts from %s, in the column “%s”."), pass->first_text, name);
  if (pass->lacks_seconds && self->axis.unit != PP_SECONDS (1))
    g_string_append_printf (text, " %s", _ ("That was taken for hours and minutes."));
  if (pass->dates > 1 && !self->order_is_given)
    g_string_append_printf (text, " %s",
                            self->order == PP_DATE_ORDER_DMY   ? _ ("Its dates have the day first.")
                            : self->order == PP_DATE_ORDER_MDY ? _ ("Its dates have the month first.")
                                                               : _ ("Its dates have the year first."));
  if (pass->midnight_line != 0)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("A new day was assumed on line %ju."),
                            (uintmax_t) pass->midnight_line);
  return g_string_free (text, FALSE);
}

static void
take_notice (PpBoard *table, const char *id, gboolean is_warning, char *text)
{
  if (text != NULL)
    pp_board_set_notice (table, id, is_warning ? PP_NOTICE_WARNING : PP_NOTICE_INFO, "scope", text);
  g_free (text);
}

void
pp_csv_clock_set_notices (const PpCsvClock *self, PpBoard *table)
{
  const PpCsvAxis *axis = &self->axis;
  const PpCsvClockPass *pass = &self->pass;
  const char *heading = axis->name != NULL ? axis->name : axis->likely_name;
  g_autofree char *name = g_strndup (heading, PP_MAX_NAME_BYTES);
  char step[PP_NUMBER_SIZE];

  if (pass->rows == 0)
    return;
  if (axis->interval != 0)
    take_notice (table, PP_CSV_NOTICE_TIME, FALSE,
                 g_strdup_printf (_ ("The rows are %s s apart, as the head of the file says."),
                                  pp_number_format (step, axis->interval)));
  else if (axis->kind != PP_CSV_AXIS_ROWS || axis->unit_is_assumed)
    take_notice (table, PP_CSV_NOTICE_TIME, axis->likely_name != NULL,
                 axis->kind == PP_CSV_AXIS_ROWS     ? describe_rows (axis, name)
                 : axis->kind == PP_CSV_AXIS_NUMBER ? describe_number (self, name)
                                                    : describe_stamps (self, name));

  if (pass->restart_line != 0)
    take_notice (
        table, "csv-restart", TRUE,
        g_strdup_printf (_ ("The time starts again on line %ju, as after a reset. Wherever it does, the "
                            "rows were joined on to those before."),
                         (uintmax_t) pass->restart_line));
  if (pass->set_back_line != 0)
    take_notice (
        table, "csv-set-back", TRUE,
        g_strdup_printf (_ ("The clock goes back an hour on line %ju, which was taken for the end of "
                            "summer time."),
                         (uintmax_t) pass->set_back_line));
  if (pp_csv_clock_get_mean_step (self) < 1)
    take_notice (table, "csv-fine", TRUE,
                 g_strdup (_ ("The rows are less than 1 ns apart, so several share each nanosecond.")));
}
