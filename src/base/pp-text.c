/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-text.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/pp-error.h"
#include "base/pp-limits.h"

#define DIGITS "0123456789"

const char *
pp_number_format (char buffer[PP_NUMBER_SIZE], double number)
{
  /* Adding zero turns -0 into 0. */
  return g_ascii_formatd (buffer, PP_NUMBER_SIZE, "%.12g", number + 0.0);
}

gboolean
pp_number_parse (const char *text, double *number, GError **error)
{
  char *end = NULL;
  double parsed = g_ascii_strtod (text, &end);

  if (end != text && *end == '\0' && isfinite (parsed))
    {
      *number = parsed;
      return TRUE;
    }
  if (end != text && *end == ',' && g_ascii_isdigit (end[1]))
    return pp_fail (error, PP_ERROR_VALUE, _ ("“%s” has a decimal comma; write a decimal point"), text);
  return pp_fail (error, PP_ERROR_VALUE, _ ("“%s” is not a number"), text);
}

char *
pp_number_normalize (const char *typed, gboolean decimal_commas, GError **error)
{
  g_autoptr (GString) plain = g_string_new (typed);
  char *digits, *mark;

  g_string_replace (plain, "−", "-", 1);
  g_string_replace (plain, "–", "-", 1);
  digits = plain->str + strspn (plain->str, " +-");
  mark = digits + strspn (digits, DIGITS);
  if (*mark == ',')
    {
      gsize decimals = strspn (mark + 1, DIGITS);
      char next = mark[1 + decimals];
      gboolean like_thousands = decimals == 3 && mark > digits && mark - digits <= 3 && *digits != '0';

      if (next == ',' || next == '.' || (like_thousands && !decimal_commas))
        {
          pp_fail (error, PP_ERROR_VALUE,
                   _ ("“%s” could have a decimal comma or a thousands separator; write a decimal point, or "
                      "no mark"),
                   typed);
          return NULL;
        }
      if (decimals > 0 || decimal_commas)
        *mark = '.';
    }
  return g_string_free (g_steal_pointer (&plain), FALSE);
}

/* The two joiners are part of the spelling of some languages, and of emoji. */
gboolean
pp_text_is_invisible (gunichar c)
{
  return g_unichar_type (c) == G_UNICODE_FORMAT && c != 0x200c && c != 0x200d;
}

char *
pp_text_clean (const char *bytes, gssize length)
{
  g_autofree char *valid = g_utf8_make_valid (bytes, length);
  GString *clean = g_string_new (NULL);

  for (const char *at = valid; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);
      GUnicodeType type = g_unichar_type (c);
      gboolean hidden = type == G_UNICODE_CONTROL || pp_text_is_invisible (c)
                        || type == G_UNICODE_LINE_SEPARATOR || type == G_UNICODE_PARAGRAPH_SEPARATOR;

      g_string_append_unichar (clean, c == '\t' ? ' ' : hidden ? 0xfffd : c);
    }
  return g_string_free (clean, FALSE);
}

char *
pp_text_shorten (const char *text, glong characters)
{
  g_autofree char *start = NULL;

  if (g_utf8_strlen (text, -1) <= characters)
    return g_strdup (text);
  start = g_utf8_substring (text, 0, characters - 1);
  return g_strconcat (start, "…", NULL);
}

char *
pp_text_escape (const guint8 *bytes, gsize length)
{
  GString *text = g_string_sized_new (length + 8);

  for (gsize i = 0; i < length; i++)
    {
      if (bytes[i] == '\n')
        g_string_append (text, "\\n");
      else if (bytes[i] == '\r')
        g_string_append (text, "\\r");
      else if (bytes[i] == '\\')
        g_string_append (text, "\\\\");
      else if (g_ascii_isprint (bytes[i]))
        g_string_append_c (text, (char) bytes[i]);
      else
        g_string_append_printf (text, "\\x%02x", bytes[i]);
    }
  return g_string_free (text, FALSE);
}

char *
pp_text_hex (const guint8 *bytes, gsize length)
{
  GString *text = g_string_sized_new (length * 3);

  for (gsize i = 0; i < length; i++)
    g_string_append_printf (text, "%s%02x", i > 0 ? " " : "", bytes[i]);
  return g_string_free (text, FALSE);
}

static int
hex_pair (const char *at)
{
  if (!g_ascii_isxdigit (at[0]) || !g_ascii_isxdigit (at[1]))
    return -1;
  return g_ascii_xdigit_value (at[0]) * 16 + g_ascii_xdigit_value (at[1]);
}

GByteArray *
pp_text_unhex (const char *text, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  const char *at = text;

  while (*(at += strspn (at, " \t,")) != '\0')
    {
      guint8 byte;

      if (at[0] == '0' && g_ascii_tolower (at[1]) == 'x')
        at += 2;
      if (hex_pair (at) < 0)
        {
          pp_fail (error, PP_ERROR_VALUE, _ ("“%s” is not a row of hex bytes, such as 01 a5"), text);
          return NULL;
        }
      byte = (guint8) hex_pair (at);
      g_byte_array_append (bytes, &byte, 1);
      at += 2;
    }
  return g_steal_pointer (&bytes);
}

/* Edit distance in which a swap of neighbours counts once and letter case not at all. */
static guint
distance (const char *a, const char *b)
{
  guint8 cost[PP_MAX_NAME_BYTES + 1][PP_MAX_NAME_BYTES + 1];
  gsize rows = strlen (a);
  gsize columns = strlen (b);

  if (rows > PP_MAX_NAME_BYTES || columns > PP_MAX_NAME_BYTES)
    return G_MAXUINT;
  for (gsize i = 0; i <= rows; i++)
    for (gsize j = 0; j <= columns; j++)
      {
        guint best = (guint) (i + j);

        if (i > 0 && j > 0)
          {
            best = cost[i - 1][j - 1] + (g_ascii_tolower (a[i - 1]) != g_ascii_tolower (b[j - 1]));
            best = MIN (best, MIN (cost[i - 1][j], cost[i][j - 1]) + 1U);
          }
        if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
          best = MIN (best, cost[i - 2][j - 2] + 1U);
        cost[i][j] = (guint8) best;
      }
  return cost[rows][columns];
}

const char *
pp_text_suggest (const char *word, const char *const *candidates)
{
  guint least = strlen (word) <= 4 ? 2 : 3;
  const char *nearest = NULL;

  for (gsize i = 0; candidates[i] != NULL; i++)
    {
      guint edits = distance (word, candidates[i]);

      if (edits < least)
        {
          least = edits;
          nearest = candidates[i];
        }
    }
  return nearest;
}
