/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-csv-number.h"

#include <math.h>

#include "base/pp-time-column.h"

#define DIGITS "0123456789"
#define SURELY_A_LIST 1e12 /* five groups of digits */
#define MAX_UNIT_BYTES 12
#define MAX_LABEL_BYTES 16

static gboolean
convert (const char *text, double *value)
{
  char *end;

  *value = g_ascii_strtod (text, &end);
  return end != text && *end == '\0' && isfinite (*value);
}

static gboolean
parse_plain (char *text, char mark, PpCsvNumber *number)
{
  char *digits = text + (text[0] == '-' || text[0] == '+');
  char *at = digits + strspn (digits, DIGITS);
  gboolean valid;

  if (*at != '.' && *at != ',')
    return convert (text, &number->value);
  number->mark = *at;
  number->is_unsure =
      at > digits && at - digits <= 3 && *digits != '0' && strspn (at + 1, DIGITS) == 3 && at[4] == '\0';
  if (mark != 0 && mark != *at && number->is_unsure)
    return FALSE;
  *at = '.';
  valid = convert (text, &number->value);
  *at = number->mark;
  return valid;
}

/* 1,234.5 or 1.234.567 or 1 234,5 or 1'234 */
static gboolean
parse_grouped (const char *text, PpCsvNumber *number)
{
  const char *digits = text + (text[0] == '-' || text[0] == '+');
  const char *at = digits + strspn (digits, DIGITS);
  gunichar separator = g_utf8_get_char (at);
  char plain[PP_CSV_MAX_NUMBER_BYTES];
  char *end = mempcpy (plain, text, (gsize) (at - text));

  if (at == digits || at - digits > 3 || *digits == '0' || separator == 0
      || g_utf8_strchr (",.'’ \u00a0\u2009\u202f", -1, separator) == NULL)
    return FALSE;
  while (g_utf8_get_char (at) == separator && strspn (g_utf8_next_char (at), DIGITS) == 3)
    {
      end = mempcpy (end, g_utf8_next_char (at), 3);
      at = g_utf8_next_char (at) + 3;
    }

  *number = (PpCsvNumber){ .mark = separator == ',' ? '.' : separator == '.' ? ',' : 0 };
  number->could_be_list = number->mark != 0 && *at == '\0';
  if ((*at == '.' || *at == ',') && (gunichar) *at != separator)
    {
      number->mark = *at++;
      *end++ = '.';
    }
  else if (*at != '\0')
    return FALSE;
  memcpy (end, at, strlen (at) + 1);
  return convert (plain, &number->value) && !(number->could_be_list && fabs (number->value) >= SURELY_A_LIST);
}

static gboolean
is_exponent (const char *at)
{
  return (*at == 'e' || *at == 'E') && at[1] != '\0' && strchr (DIGITS "+-", at[1]) != NULL;
}

/* Words such as those of "22% full" or "3 laps" serve as a unit too. */
static gboolean
is_label (const char *tail, gboolean is_apart)
{
  return (is_apart || *tail == '%') && *tail != '\0' && strlen (tail) < MAX_LABEL_BYTES
         && strpbrk (tail, DIGITS) == NULL;
}

/* Cuts a unit off @text, and returns the number of bytes that it had; 0 when there is none. */
static gsize
cut_unit (char *text)
{
  char *end = text;
  const char *unit;
  gsize length;

  while (*end != '\0' && (strchr (DIGITS "+-.,", *end) != NULL || is_exponent (end)))
    end++;
  unit = g_unichar_isspace (g_utf8_get_char (end)) ? g_utf8_next_char (end) : end;
  if (!pp_csv_is_unit (unit) && !is_label (unit, unit > end))
    return 0;
  length = strlen (unit);
  *end = '\0';
  return length;
}

gboolean
pp_csv_number_parse (const char *cell, char mark, PpCsvNumber *number)
{
  gboolean true_minus = *cell == *"−" && g_str_has_prefix (cell, "−");
  char text[PP_CSV_MAX_NUMBER_BYTES];
  gsize unit_length;

  *number = (PpCsvNumber){ 0 };
  if (g_strlcpy (text, cell + (true_minus ? strlen ("−") - 1 : 0), sizeof text) >= sizeof text)
    return FALSE;
  if (true_minus)
    text[0] = '-';
  if (parse_plain (text, mark, number) || parse_grouped (text, number))
    return TRUE;

  unit_length = cut_unit (text);
  if (unit_length == 0 || !(parse_plain (text, mark, number) || parse_grouped (text, number)))
    return FALSE;
  number->unit = cell + strlen (cell) - unit_length;
  return TRUE;
}

gboolean
pp_csv_is_unit (const char *word)
{
  static const char *const prefixes[] = { "", "m", "k", "u", "µ", "μ", "n", "p", "c", "h", "M", "G" };
  static const char *const symbols[] = { "V",  "A",  "W",  "Hz", "m",   "g",   "N",   "Pa", "bar", "Ω",
                                         "Wh", "Ah", "VA", "T",  "Ohm", "ohm", "rad", "l",  "L",   NULL };
  static const char *const words[] = { "volt",  "volts", "amp", "amps",    "ampere", "watt",  "watts",
                                       "c",     "f",     "k",   "deg",     "degc",   "deg c", "degf",
                                       "deg f", "lx",    "lux", "degrees", "rpm",    "ppm",   "ppb",
                                       "db",    "dbm",   "dbv", "psi",     "mph",    "knots", "in",
                                       "ft",    "inhg",  "mb",  "℃",       "℉",      "‰",     NULL };
  char lower[MAX_UNIT_BYTES];

  if (g_strlcpy (lower, word, sizeof lower) >= sizeof lower || g_ascii_isdigit (*word))
    return FALSE;
  if (*word == '%' || g_str_has_prefix (word, "°") || pp_time_unit_parse (word) != 0)
    return *word != '%' || strlen (word) <= strlen ("%RH");

  /* Of a quotient such as "m/s²", the first part tells enough. */
  lower[strcspn (lower, "/")] = '\0';
  for (gsize i = 0; i < G_N_ELEMENTS (prefixes); i++)
    if (g_str_has_prefix (lower, prefixes[i]) && g_strv_contains (symbols, lower + strlen (prefixes[i])))
      return TRUE;
  for (char *at = lower; *at != '\0'; at++)
    *at = g_ascii_tolower (*at);
  return g_strv_contains (words, lower);
}

gboolean
pp_csv_marks_read (PpCsvMarks *self, const char *cell, guint64 line, PpCsvNumber *number)
{
  PpCsvMarkSet mark;

  if (!pp_csv_number_parse (cell, self->mark, number))
    return FALSE;
  mark = number->mark == '.' ? PP_CSV_POINT : PP_CSV_COMMA;
  if (number->mark == 0)
    self->largest_whole = MAX (self->largest_whole, fabs (number->value));
  else if (!number->is_unsure)
    self->sure |= mark;
  else
    {
      self->unsure |= mark;
      self->largest_unsure = MAX (self->largest_unsure, fabs (number->value));
    }
  if (self->line == 0 && (number->is_unsure || number->could_be_list))
    {
      self->line = line;
      g_strlcpy (self->example, cell, sizeof self->example);
    }
  return TRUE;
}

/* Beside 998, the comma of 1,002 looks like a thousands separator. Beside 1, or 1998, it does not. */
static gboolean
suggests_thousands (const PpCsvMarks *self)
{
  return self->largest_whole < 1000 && self->largest_whole > 10 * self->largest_unsure;
}

PpCsvMarksVerdict
pp_csv_marks_settle (PpCsvMarks *self, PpCsvMarkSet in_file, char delimiter)
{
  PpCsvMarkSet sure = self->sure != 0 ? self->sure : in_file;

  if (self->mark != 0 || self->line == 0 || (self->unsure == sure && sure != (PP_CSV_POINT | PP_CSV_COMMA)))
    return PP_CSV_MARKS_CLEAR;
  if (sure == PP_CSV_POINT || sure == PP_CSV_COMMA)
    {
      self->mark = sure == PP_CSV_POINT ? '.' : ',';
      return PP_CSV_MARKS_THOUSANDS;
    }
  if (sure == 0 && delimiter != ';' && self->unsure == PP_CSV_POINT)
    return PP_CSV_MARKS_CLEAR;
  if (sure == 0 && delimiter == ';' && self->unsure == PP_CSV_COMMA && !suggests_thousands (self))
    return PP_CSV_MARKS_ASSUMED;
  return PP_CSV_MARKS_AMBIGUOUS;
}
