/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-csv-reader.h"

#include <glib/gi18n.h>
#include <stdint.h>

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "base/pp-text-file.h"
#include "base/pp-text.h"
#include "capture/pp-csv-scanner.h"

#define UTF8_MARK "\xef\xbb\xbf"
#define DIGITS "0123456789"
#define MAX_SECONDS 4e9 /* the difference of two times must fit a PpTime */
#define MAX_NUMBER_BYTES 64
#define QUOTED_BYTES 40

typedef struct
{
  int index;           /* among the table's channels; -1 for the time, and for a column with no name */
  gboolean only_text;  /* a display's text may look like a number: "21 C" */
  guint64 number_line; /* the first line with a number, and the first with text; 0 for none */
  guint64 text_line;
  PpTime time;
} Column;

typedef struct
{
  PpCsvScanner scanner;
  PpBoard *table;
  GArray *columns;
  GArray *cells;
  GString *header;
  guint time_column;

  char mark; /* the decimal mark, once a number has had one */
  guint64 mark_line;
  gboolean mark_is_sure;
} Reader;

static const PpChannelSpec text_spec = { .type.kind = PP_KIND_TEXT,
                                         .flags = PP_CHANNEL_INPUT | PP_CHANNEL_ON_CHANGE };

static void
reader_clear (Reader *self)
{
  pp_csv_scanner_clear (&self->scanner);
  g_array_unref (self->columns);
  g_array_unref (self->cells);
  g_string_free (self->header, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Reader, reader_clear)

static gboolean
refuse_cell (Reader *self, const char *cell, const char *reason, GError **error)
{
  g_autofree char *start = pp_text_clean (cell, (gssize) MIN (strlen (cell), QUOTED_BYTES));

  /* Translators: a line number, the text of a cell, and a sentence on what is wrong with it */
  return pp_fail (error, PP_ERROR_FILE, _ ("Line %ju, “%s”: %s"), (uintmax_t) self->scanner.line, start,
                  reason);
}

static int
find_time (GPtrArray *cells)
{
  static const char *const names[] = { "time", "time (s)", "time [s]" };

  for (guint i = 0; i < cells->len && cells->len > 1; i++)
    for (gsize name = 0; name < G_N_ELEMENTS (names); name++)
      if (g_ascii_strcasecmp (cells->pdata[i], names[name]) == 0)
        return (int) i;
  return -1;
}

/* Whether the line at @start is a header; if so the scanner has just read it, with the right delimiter. */
static gboolean
try_header (PpCsvScanner *scanner, guint64 start, guint64 line)
{
  for (const char *delimiter = ",;\t|"; *delimiter != '\0'; delimiter++)
    {
      pp_csv_scanner_seek (scanner, start, line);
      scanner->delimiter = *delimiter;
      if (pp_csv_scanner_next (scanner, NULL) && find_time (scanner->cells) >= 0)
        return TRUE;
    }
  return FALSE;
}

static gboolean
find_header (PpCsvScanner *scanner, GError **error)
{
  for (guint64 line = 1; line <= PP_CSV_MAX_TITLE_LINES && pp_csv_scanner_has_more (scanner); line++)
    {
      guint64 start = pp_csv_scanner_get_offset (scanner);

      if (try_header (scanner, start, line))
        return TRUE;
      pp_csv_scanner_seek (scanner, start, line);
      if (!pp_csv_scanner_skip_line (scanner, error))
        return FALSE;
    }
  return pp_fail (error, PP_ERROR_FILE,
                  _ ("This is neither a recording nor a table of samples. A table needs a header with a "
                     "column “time”, in seconds, and a column for each channel."));
}

/* A CSV file says nothing of its channels but their names. */
static PpChannelSpec
guess_spec (const char *name)
{
  PpChannelSpec spec = { .type = { .kind = PP_KIND_NUMBER, .digits = 3 },
                         .flags = PP_CHANNEL_INPUT | PP_CHANNEL_MAIN };

  if (g_regex_match_simple ("^lcd\\.[0-9]+$", name, G_REGEX_CASELESS, 0))
    spec = text_spec;
  else if (g_regex_match_simple ("^(pin|bump)\\.[0-9]+$", name, G_REGEX_CASELESS, 0))
    spec.type = (PpType){ .kind = PP_KIND_BOOL, .max = 1 };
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

static PpChannel *
declare_column (PpBoard *table, char *heading)
{
  const char *unit = split_unit (heading);
  g_autofree char *clean_unit =
      unit != NULL ? pp_text_clean (unit, (gssize) strnlen (unit, PP_MAX_NAME_BYTES)) : NULL;
  PpChannelSpec spec = guess_spec (heading);
  PpChannel *channel = pp_column_declare (table, &spec, heading);
  PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;

  custom.unit = clean_unit;
  pp_channel_set_custom (channel, &custom);
  return channel;
}

static gboolean
take_header (Reader *self, GError **error)
{
  GPtrArray *cells = self->scanner.cells;

  if (cells->len > PP_MAX_CHANNELS + 1)
    return pp_fail (error, PP_ERROR_FILE, _ ("Line %ju names more than the limit of %d channels"),
                    (uintmax_t) self->scanner.line, PP_MAX_CHANNELS);
  g_string_append_len (self->header, self->scanner.store->str, (gssize) self->scanner.store->len);
  self->time_column = (guint) find_time (cells);
  for (guint i = 0; i < cells->len; i++)
    {
      char *name = pp_csv_unguard (cells->pdata[i]);
      Column column = { .index = -1, .time = G_MININT64 };

      if (i != self->time_column && *name != '\0')
        {
          column.index = (int) pp_board_get_channels (self->table)->len;
          column.only_text = pp_column_holds_text (declare_column (self->table, name));
        }
      g_array_append_val (self->columns, column);
    }
  return TRUE;
}

/* The comma in "1,234" could be a decimal mark or group digits. A file must keep to one mark, and some number
 * in it must settle which. */
static gboolean
note_mark (Reader *self, const char *cell, const char *digits, const char *mark, GError **error)
{
  if (self->mark != 0 && self->mark != *mark)
    return refuse_cell (self, cell,
                        _ ("this file has both points and commas in its numbers; save it with one decimal "
                           "mark and no thousands separators"),
                        error);
  if (self->mark == 0)
    self->mark_line = self->scanner.line;
  self->mark = *mark;
  self->mark_is_sure = self->mark_is_sure || *digits == '0' || mark == digits || mark - digits > 3
                       || strspn (mark + 1, DIGITS) != 3 || mark[4] != '\0';
  return TRUE;
}

static gboolean
read_number (Reader *self, const char *cell, double *number, GError **error)
{
  gboolean true_minus = g_str_has_prefix (cell, "−");
  char text[MAX_NUMBER_BYTES];
  gboolean whole = g_strlcpy (text, cell + (true_minus ? strlen ("−") - 1 : 0), sizeof text) < sizeof text;
  char *digits;
  char *mark;

  if (true_minus)
    text[0] = '-';
  digits = text + (text[0] == '-' || text[0] == '+');
  mark = digits + strspn (digits, DIGITS);
  if (*mark == '.' || *mark == ',')
    {
      char original = *mark;

      *mark = '.';
      whole = whole && pp_number_parse (text, number, NULL);
      *mark = original;
      if (whole)
        return note_mark (self, cell, digits, mark, error);
    }
  else if (whole && pp_number_parse (text, number, NULL))
    return TRUE;
  return refuse_cell (self, cell,
                      _ ("this is not a plain number; remove any unit, date or thousands separator"), error);
}

static gboolean
read_cell (Reader *self, char *text, Column *column, PpCell *cell, GError **error)
{
  PpChannel *channel = pp_board_get_channels (self->table)->pdata[column->index];

  *cell = (PpCell){ (guint) column->index, PP_UNKNOWN, NULL };
  if (pp_csv_begins_as_number (text) && !column->only_text)
    {
      if (!read_number (self, text, &cell->raw, error))
        return FALSE;
      if (column->number_line == 0)
        column->number_line = self->scanner.line;
    }
  else if (!pp_csv_means_unknown (text))
    {
      if (column->text_line == 0)
        {
          pp_board_declare_named (self->table, &text_spec, pp_channel_get_name (channel));
          column->text_line = self->scanner.line;
        }
      *cell = (PpCell){ cell->column, 0, pp_csv_unguard (text) };
    }
  if (column->number_line == 0 || column->text_line == 0)
    return TRUE;
  return pp_fail (
      error, PP_ERROR_FILE,
      _ ("The column “%s” has text on line %ju and a number on line %ju; correct the odd cell, or empty it"),
      pp_channel_get_name (channel), (uintmax_t) column->text_line, (uintmax_t) column->number_line);
}

static gboolean
read_row (Reader *self, PpRow *row, GError **error)
{
  GPtrArray *texts = self->scanner.cells;
  const char *time = self->time_column < texts->len ? texts->pdata[self->time_column] : "";
  double seconds = 0;

  if (*time == '\0')
    return pp_fail (error, PP_ERROR_FILE, _ ("Line %ju has no time; give it one, or remove the row"),
                    (uintmax_t) self->scanner.line);
  if (!pp_csv_begins_as_number (time))
    return refuse_cell (self, time, _ ("this row has no time in seconds; give it one, or remove the row"),
                        error);
  if (!read_number (self, time, &seconds, error))
    return FALSE;
  if (fabs (seconds) > MAX_SECONDS)
    return refuse_cell (self, time, _ ("this time is too large; times must be in seconds"), error);
  row->time = llround (seconds * 1e9);

  g_array_set_size (self->cells, texts->len);
  row->cells = (const PpCell *) (gpointer) self->cells->data;
  for (guint i = 0; i < texts->len; i++)
    {
      char *text = texts->pdata[i];
      Column *column = i < self->columns->len ? &g_array_index (self->columns, Column, i) : NULL;

      if (i == self->time_column || *text == '\0')
        continue;
      if (column == NULL || column->index < 0)
        return refuse_cell (self, text,
                            _ ("the header has no name for this cell; name its column, or put quotes around "
                               "numbers with a decimal comma"),
                            error);
      if (row->time < column->time)
        return refuse_cell (self, time, _ ("the time goes backwards; sort the rows by time"), error);
      column->time = row->time;
      if (!read_cell (self, text, column, &g_array_index (self->cells, PpCell, row->count++), error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
read_text (PpInput *input, guint64 start, PpBoard *table, PpRowFunc func, gpointer data, GError **error)
{
  g_auto (Reader) self = { .table = table,
                           .columns = g_array_new (FALSE, FALSE, sizeof (Column)),
                           .cells = g_array_new (FALSE, FALSE, sizeof (PpCell)),
                           .header = g_string_new (NULL) };
  PpCsvScanner *scanner = &self.scanner;

  pp_csv_scanner_init (scanner, input);
  pp_csv_scanner_seek (scanner, start, 1);
  if (!find_header (scanner, error) || !take_header (&self, error))
    return FALSE;
  while (pp_csv_scanner_has_more (scanner))
    {
      PpRow row = { 0 };

      if (!pp_csv_scanner_next (scanner, error))
        return FALSE;
      if (scanner->cells->len == 0 || g_string_equal (scanner->store, self.header))
        continue;
      if (!read_row (&self, &row, error))
        return FALSE;
      if (func != NULL && !func (&row, data))
        return TRUE;
    }

  if (self.mark != 0 && !self.mark_is_sure && self.mark != (scanner->delimiter == ';' ? ',' : '.'))
    /* Translators: %c is a point or a comma */
    return pp_fail (error, PP_ERROR_FILE,
                    _ ("Line %ju: the “%c” could be a decimal mark or a thousands separator; save the file "
                       "with commas between cells, decimal points and no thousands separators"),
                    (uintmax_t) self.mark_line, self.mark);
  return TRUE;
}

static gboolean
read_wide_text (PpInput *input, PpBoard *table, PpRowFunc func, gpointer data, GError **error)
{
  gsize length = PP_CSV_MAX_RECODED_BYTES;
  const guint8 *bytes;
  g_autofree char *text = NULL;
  g_autoptr (PpInput) decoded = NULL;

  if (pp_input_get_length (input) > length)
    return pp_fail (error, PP_ERROR_FILE,
                    _ ("This is not a recording, and a table of over 256 MiB must be saved as UTF-8"));
  bytes = pp_input_read (input, 0, &length, error);
  text = bytes != NULL ? pp_text_file_decode (bytes, length, error) : NULL;
  if (text == NULL)
    return FALSE;
  decoded = pp_input_new ((const guint8 *) text, strlen (text));
  pp_input_stand_in (decoded, input);
  return read_text (decoded, 0, table, func, data, error);
}

gboolean
pp_csv_read (PpInput *input, PpBoard *table, PpRowFunc func, gpointer data, GError **error)
{
  gsize length = sizeof (gunichar);
  const guint8 *bytes = pp_input_read (input, 0, &length, error);
  gsize mark = strlen (UTF8_MARK);

  if (bytes == NULL)
    return FALSE;
  if (length == 0)
    return pp_fail (error, PP_ERROR_FILE, _ ("The file is empty"));
  if (pp_text_file_is_wide (bytes, length))
    return read_wide_text (input, table, func, data, error);

  /* The scanner trims a byte-order mark like any blank, but it would hide a quotation mark. */
  return read_text (input, length >= mark && memcmp (bytes, UTF8_MARK, mark) == 0 ? mark : 0, table, func,
                    data, error);
}
