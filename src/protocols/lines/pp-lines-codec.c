/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-codec.h"

#include <math.h>

#include "base/pp-limits.h"

#define EXACT_DIGITS 15 /* a double holds any such integer, so one division rounds correctly */
#define MAX_UNIT_BYTES 8
#define MAX_STEM_BYTES                                                                                       \
  (PP_MAX_NAME_BYTES - 8) /* leaves room for the number that distinguishes equal names                       \
                           */

static inline gboolean
is_digit (char c)
{
  return (guint8) (c - '0') < 10;
}
static inline gboolean
is_separator (char c)
{
  return c == ',' || c == ' ' || c == '\t';
}

static const char *
read_unknown (const char *at, double *value)
{
  *value = NAN;
  return g_ascii_strncasecmp (at, "nan", 3) == 0 || g_ascii_strncasecmp (at, "inf", 3) == 0
                 || g_ascii_strncasecmp (at, "ovf", 3) == 0
             ? at + 3
             : NULL;
}

/* Returns the end of the number at @start, or NULL. The line end stops every scan. */
static inline const char *
read_number (const char *start, double *value)
{
  static const double powers[EXACT_DIGITS + 1] = { 1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                   1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15 };
  const char *first = start + (*start == '-' || *start == '+');
  const char *at = first;
  guint64 mantissa = 0;
  gsize digits;
  gsize decimals = 0;
  char *end;

  for (; is_digit (*at); at++)
    mantissa = mantissa * 10 + (guint64) (*at - '0');
  digits = (gsize) (at - first);
  if (*at == '.')
    for (at++; is_digit (*at); at++, decimals++)
      mantissa = mantissa * 10 + (guint64) (*at - '0');
  digits += decimals;
  if (digits == 0)
    return read_unknown (first, value);

  if (G_LIKELY (digits <= EXACT_DIGITS && *at != 'e' && *at != 'E' && *at != 'x'))
    {
      *value = (double) (gint64) mantissa / powers[decimals];
      if (*start == '-')
        *value = -*value;
      return at;
    }
  *value = g_ascii_strtod (start, &end);
  if (!isfinite (*value))
    *value = NAN;
  return end;
}

static gboolean
is_readable (const char *text, gsize length)
{
  for (gsize i = 0; i < length; i++)
    if (g_ascii_iscntrl (text[i]) && text[i] != '\t')
      return FALSE;
  return g_utf8_validate_len (text, length, NULL);
}

/* A unit is the last word before a comma, a tab or the end of the line. */
static const char *
read_unit (const char *at, const char *end, PpLinesWord *unit)
{
  const char *first = at + (*at == ' ');
  const char *last = first;

  while (g_ascii_isalpha (*last) || *last == '%' || *last == '/' || (guint8) *last >= 0x80)
    last++;
  if (last == first || last - first > MAX_UNIT_BYTES || (last < end && *last != ',' && *last != '\t'))
    return at;
  *unit = (PpLinesWord){ first, (gsize) (last - first) };
  return last;
}

/* Returns where the value of "label: value" begins, or NULL. */
static const char *
read_label (const char *start, const char *end, PpLinesWord *label)
{
  const char *at = start;
  gboolean ascii = TRUE;

  for (; *at != ':' && *at != '='; at++)
    {
      if (at == end || *at == ',' || (guint8) *at < ' ')
        return NULL;
      ascii &= (guint8) *at < 0x7f;
    }
  *label = (PpLinesWord){ start, (gsize) (at - start) };
  while (label->length > 0 && start[label->length - 1] == ' ')
    label->length--;
  if (label->length == 0 || (!ascii && !is_readable (start, label->length)))
    return NULL;
  for (at++; *at == ' ' || *at == '\t'; at++)
    continue;
  return at;
}

PpLinesKind
pp_lines_parse (const char *line, gsize length, PpLinesRow *row)
{
  const char *end = line + length;
  const char *at = line;

  row->count = row->labelled = 0;
  for (;;)
    {
      PpLinesField field = { { "", 0 }, { "", 0 }, 0 };
      const char *next;

      while (is_separator (*at))
        at++;
      if (at == end)
        return row->count > 0 ? PP_LINES_VALUES : PP_LINES_TEXT;

      next = read_number (at, &field.value);
      if (next == NULL || (next != end && !is_separator (*next)))
        {
          const char *value = read_label (at, end, &field.label);

          next = value != NULL ? read_number (value, &field.value) : NULL;
          if (next == NULL)
            return row->count == 0 && !is_digit (*at) && is_readable (line, length) ? PP_LINES_TEXT
                                                                                    : PP_LINES_DAMAGED;
          next = read_unit (next, end, &field.unit);
          if (next != end && !is_separator (*next))
            return PP_LINES_DAMAGED;
          row->labelled++;
        }
      if (row->count == PP_LINES_MAX_VALUES)
        return PP_LINES_TOO_WIDE;
      row->fields[row->count++] = field;
      at = next;
    }
}

GStrv
pp_lines_parse_header (const char *line, gsize length)
{
  g_autofree char *text = g_strndup (line, length);
  g_auto (GStrv) words = g_strsplit_set (text, strpbrk (text, ",\t") != NULL ? ",\t" : " ", -1);
  g_autoptr (GStrvBuilder) labels = g_strv_builder_new ();

  for (char **word = words; *word != NULL; word++)
    {
      gsize size = strlen (g_strstrip (*word));

      if (size == 0)
        continue;
      /* "Starting..." and "Ready!" are messages, not headers. */
      if (!g_unichar_isalpha (g_utf8_get_char (*word)) || strchr (".!?", (*word)[size - 1]) != NULL)
        return NULL;
      if ((*word)[size - 1] == ':')
        (*word)[size - 1] = '\0';
      g_strv_builder_add (labels, *word);
    }
  return g_strv_builder_end (labels);
}

char *
pp_lines_make_name (const char *label)
{
  GString *name = g_string_new (NULL);
  gboolean apart = FALSE;

  for (const char *at = label; *at != '\0' && name->len < MAX_STEM_BYTES - 4; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);

      if (g_unichar_isalnum (c)
          || (name->len > 0 && !apart && (c == '.' || c == '-') && g_ascii_isalnum (at[1])))
        {
          if (apart)
            g_string_append_c (name, '_');
          g_string_append_unichar (name, c);
          apart = FALSE;
        }
      else
        apart = name->len > 0;
    }
  return g_string_free (name, name->len == 0);
}
