/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-csv-column.h"

#include "base/pp-limits.h"
#include "base/pp-text.h"
#include "capture/pp-csv-record.h"

#define QUOTED_BYTES 40
#define NUMBERS_FOR_EACH_MALFORMED 4
#define FAILURES_FOR_EACH_NUMBER 20

static const PpChannelSpec text_spec = { .type.kind = PP_KIND_TEXT,
                                         .flags = PP_CHANNEL_INPUT | PP_CHANNEL_ON_CHANGE };
static const PpChannelSpec logic_spec = { .type = { .kind = PP_KIND_BOOL, .max = 1 },
                                          .flags = PP_CHANNEL_INPUT | PP_CHANNEL_MAIN };

/* A CSV file says nothing of its channels but their names. */
static PpChannelSpec
guess_spec (const char *name)
{
  PpChannelSpec spec = { .type = { .kind = PP_KIND_NUMBER, .digits = 3 },
                         .flags = PP_CHANNEL_INPUT | PP_CHANNEL_MAIN };

  if (g_regex_match_simple ("^(pin|bump)\\.[0-9]+$", name, G_REGEX_CASELESS, 0))
    spec = logic_spec;
  else if (g_regex_match_simple ("^(pwm|servo|motor|thruster|led)\\.[0-9]+$|\\.(target|period)$", name,
                                 G_REGEX_CASELESS, 0))
    spec.flags |= PP_CHANNEL_ON_CHANGE;
  return spec;
}

/* Cuts the unit off a @heading such as "Battery [V]", and returns it; NULL when there is none. */
static const char *
split_unit (char *heading)
{
  char *bracket = g_strrstr (heading, " [");

  if (bracket == NULL || bracket == heading || !g_str_has_suffix (heading, "]"))
    return NULL;
  heading[strlen (heading) - 1] = '\0';
  *bracket = '\0';
  return bracket + 2;
}

static char *
dup_clean_unit (const char *unit)
{
  return unit != NULL ? pp_text_clean (unit, (gssize) strnlen (unit, PP_MAX_NAME_BYTES)) : NULL;
}

static void
show_unit (PpCsvColumn *self)
{
  PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;

  custom.unit = self->unit;
  pp_channel_set_custom (self->channel, &custom);
}

static gboolean
read_number (PpCsvColumn *self, const char *text, guint64 line, double *value)
{
  PpCsvNumber number;

  if (!pp_csv_marks_read (&self->marks, text, line, &number))
    return FALSE;
  if (number.unit != NULL && self->unit == NULL && self->numbers == 0 && !self->holds_text)
    {
      self->unit = dup_clean_unit (number.unit);
      self->unit_is_from_cell = TRUE;
      show_unit (self);
    }
  if (number.unit != NULL && g_strcmp0 (number.unit, self->unit) != 0)
    return FALSE;
  *value = number.value;
  self->numbers++;
  if ((*text == '0' || *text == '1') && text[1] == '\0')
    self->bits[*text - '0']++;
  return TRUE;
}

static void
note_text (PpCsvColumn *self, const char *text, guint64 line)
{
  if (!self->is_settled && self->numbers == 0 && !self->holds_text)
    {
      self->holds_text = TRUE;
      pp_board_declare_named (self->table, &text_spec, pp_channel_get_name (self->channel));
    }

  /* "-" and "-inf" are words too. */
  if (pp_csv_begins_as_number (text) && strpbrk (text, G_CSET_DIGITS) != NULL)
    pp_csv_tally_add (&self->malformed, line, text);
  else
    {
      pp_csv_tally_add (&self->words, line, text);
      self->words_differ |= !g_str_equal (text, self->words.text);
    }
}

void
pp_csv_tally_add (PpCsvTally *self, guint64 line, const char *text)
{
  if (self->count++ > 0)
    return;
  self->line = line;
  self->text = pp_text_clean (text, (gssize) strnlen (text, QUOTED_BYTES));
}

void
pp_csv_tally_clear (PpCsvTally *self)
{
  g_free (self->text);
  *self = (PpCsvTally){ 0 };
}

PpCsvColumn *
pp_csv_column_new (const char *heading, const char *unit, char decimal_mark)
{
  PpCsvColumn *self = g_new0 (PpCsvColumn, 1);

  self->name = g_strdup (heading);
  self->unit = dup_clean_unit (unit != NULL ? unit : split_unit (self->name));
  self->marks.mark = decimal_mark;

  /* A display's text may look like a number: "21 C". */
  self->holds_text = self->is_settled =
      g_regex_match_simple ("^lcd\\.[0-9]+$", self->name, G_REGEX_CASELESS, 0);
  return self;
}

void
pp_csv_column_free (PpCsvColumn *self)
{
  g_free (self->name);
  g_free (self->unit);
  pp_csv_tally_clear (&self->words);
  pp_csv_tally_clear (&self->malformed);
  g_free (self);
}

gboolean
pp_csv_column_declare (PpCsvColumn *self, PpBoard *table)
{
  PpChannelSpec spec;

  self->holds_text &= self->is_settled;
  spec = self->holds_text ? text_spec : guess_spec (self->name);
  self->table = table;
  self->index = pp_board_get_channels (table)->len;
  self->channel = pp_column_declare (table, &spec, self->name);
  self->time = G_MININT64;
  self->numbers = self->bits[0] = self->bits[1] = 0;
  self->words_differ = FALSE;
  pp_csv_tally_clear (&self->words);
  pp_csv_tally_clear (&self->malformed);
  if (self->channel != NULL)
    show_unit (self);
  return self->channel != NULL;
}

PpCell
pp_csv_column_read (PpCsvColumn *self, char *text, guint64 line)
{
  PpCell cell = { self->index, PP_UNKNOWN, NULL };

  if (!(pp_csv_begins_as_number (text) && read_number (self, text, line, &cell.raw)))
    {
      if (pp_csv_means_unknown (text))
        return cell;
      note_text (self, text, line);
    }
  return self->holds_text ? (PpCell){ self->index, 0, pp_csv_unguard (text) } : cell;
}

/* One word, such as "ERR", may stand for a failed reading far more often. */
gboolean
pp_csv_column_is_numeric (const PpCsvColumn *self)
{
  if (self->is_settled || self->numbers == 0)
    return !self->holds_text;
  return self->malformed.count * NUMBERS_FOR_EACH_MALFORMED <= self->numbers
         && self->words.count <= self->numbers * (self->words_differ ? 1 : FAILURES_FOR_EACH_NUMBER);
}

gboolean
pp_csv_column_settle (PpCsvColumn *self)
{
  gboolean held_text = self->holds_text;

  self->holds_text = !pp_csv_column_is_numeric (self);
  self->is_settled = TRUE;
  if (self->holds_text && self->unit_is_from_cell)
    g_clear_pointer (&self->unit, g_free);
  return self->holds_text != held_text;
}

const PpCsvTally *
pp_csv_column_get_odd_cells (const PpCsvColumn *self)
{
  if (g_ascii_strncasecmp (self->name, "lcd.", strlen ("lcd.")) == 0 && self->holds_text)
    return NULL;
  if (self->malformed.count > 0
      && (self->numbers > 0 || pp_csv_classify (self->malformed.text) <= PP_CSV_NUMBER))
    return &self->malformed;
  return self->words.count > 0 && self->numbers > 0 ? &self->words : NULL;
}

static gboolean
is_logic (const PpCsvColumn *self)
{
  return !self->holds_text && self->numbers > 0 && self->bits[0] + self->bits[1] == self->numbers
         && self->unit == NULL && !pp_channel_is_stepped (self->channel);
}

void
pp_csv_columns_find_logic (GPtrArray *columns)
{
  gboolean changes = FALSE;

  for (guint i = 0; i < columns->len; i++)
    {
      const PpCsvColumn *column = columns->pdata[i];

      changes |= is_logic (column) && column->bits[0] > 0 && column->bits[1] > 0;
    }
  for (guint i = 0; i < columns->len && changes; i++)
    {
      const PpCsvColumn *column = columns->pdata[i];

      if (is_logic (column))
        pp_board_declare_named (column->table, &logic_spec, pp_channel_get_name (column->channel));
    }
}
