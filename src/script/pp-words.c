/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-words.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"

#define COLOR_DIGITS 6
#define DOS_END_OF_FILE 0x1a

/* Where one begins another, the longer comes first. */
static const struct
{
  const char *text;
  PpSign sign;
} signs[] = {
  { "==", PP_SIGN_EQUAL },      { "=", PP_SIGN_EQUAL },     { "!=", PP_SIGN_UNEQUAL },
  { "<>", PP_SIGN_UNEQUAL },    { "≠", PP_SIGN_UNEQUAL },   { "<=", PP_SIGN_AT_MOST },
  { "≤", PP_SIGN_AT_MOST },     { "<", PP_SIGN_BELOW },     { ">=", PP_SIGN_AT_LEAST },
  { "≥", PP_SIGN_AT_LEAST },    { ">", PP_SIGN_ABOVE },     { "...", PP_SIGN_RANGE },
  { "..", PP_SIGN_RANGE },      { "…", PP_SIGN_RANGE },     { "+-", PP_SIGN_TOLERANCE },
  { "+/-", PP_SIGN_TOLERANCE }, { "±", PP_SIGN_TOLERANCE },
};

static const struct
{
  const char *open;
  const char *close;
} quotes[] = {
  { "\"", "\"" }, { "“", "”" }, { "„", "“" }, { "”", "”" }, { "«", "»" },
  { "»", "«" },   { "'", "'" }, { "‘", "’" }, { "‚", "‘" },
};

static gboolean
starts_with (const char *text, const char *prefix)
{
  return *text == *prefix && strncmp (text, prefix, strlen (prefix)) == 0;
}

static gboolean
is_blank (const char *at)
{
  gunichar c;

  if (g_ascii_isgraph (*at))
    return FALSE;
  c = g_utf8_get_char (at);
  return g_unichar_isspace (c) || c == DOS_END_OF_FILE || g_unichar_type (c) == G_UNICODE_FORMAT;
}

static gboolean
ends_word (const char *at)
{
  return *at == '\0' || is_blank (at);
}

static int
find_sign (const char *at)
{
  if (g_ascii_isalnum (*at))
    return -1;
  for (int i = 0; i < (int) G_N_ELEMENTS (signs); i++)
    if (starts_with (at, signs[i].text))
      return i;
  return -1;
}

static int
find_quote (const char *at)
{
  for (int i = 0; i < (int) G_N_ELEMENTS (quotes); i++)
    if (starts_with (at, quotes[i].open))
      return i;
  return -1;
}

static gboolean
is_escape (const char *at)
{
  return at[0] == '\\' && (at[1] == '\\' || at[1] == '"');
}

/* A closing quote ends a word, which tells it from an apostrophe. Text that was edited in two programs may
 * open with one kind and close with another, so any will do when the partner is missing. */
static const char *
find_closing_quote (const char *at, int quote)
{
  const char *other = NULL;
  guint depth = 0;

  for (; *at != '\0'; at = g_utf8_next_char (at))
    {
      const char *next = g_utf8_next_char (at);
      gboolean last;

      if (g_ascii_isalnum (*at) || *at == ' ')
        continue;
      last = ends_word (next) || *next == '#' || find_sign (next) >= 0;
      if (is_escape (at))
        at++;
      else if (starts_with (at, quotes[quote].close))
        {
          if (depth == 0 && last)
            return at;
          depth -= depth > 0;
        }
      else if (starts_with (at, quotes[quote].open))
        {
          depth += !last;
          other = last ? at : other;
        }
      else if (last && (find_quote (at) >= 0 || starts_with (at, "’")))
        other = at;
    }
  return other;
}

static char *
take_quoted (PpWords *self, GError **error)
{
  const char *start = g_utf8_next_char (self->at);
  const char *end = find_closing_quote (start, find_quote (self->at));
  GString *text;

  if (end == NULL)
    {
      pp_fail (error, PP_ERROR_FILE, _ ("A closing quotation mark is missing"));
      return NULL;
    }
  text = g_string_new (NULL);
  for (const char *at = start; at < end; at++)
    {
      at += is_escape (at);
      g_string_append_c (text, *at);
    }
  self->at = self->last_end = g_utf8_next_char (end);
  return g_string_free (text, FALSE);
}

static void
skip_word (PpWords *self, gboolean to_sign)
{
  while (!ends_word (self->at) && !(to_sign && find_sign (self->at) >= 0))
    self->at = self->last_end = g_utf8_next_char (self->at);
  self->wants_value = FALSE;
}

gboolean
pp_words_at_end (PpWords *self)
{
  gsize digits;

  while (*self->at != '\0' && is_blank (self->at))
    self->at = g_utf8_next_char (self->at);
  if (*self->at != '#')
    return *self->at == '\0';

  digits = strspn (self->at + 1, "0123456789abcdefABCDEF");
  if (self->wants_value)
    return digits == 0;
  return self->last_end == NULL || digits != COLOR_DIGITS || !ends_word (self->at + 1 + digits);
}

gboolean
pp_words_at_quote (PpWords *self)
{
  return !pp_words_at_end (self) && find_quote (self->at) >= 0;
}

PpSign
pp_words_take_sign (PpWords *self)
{
  int found = pp_words_at_end (self) ? -1 : find_sign (self->at);

  if (found < 0)
    return PP_SIGN_NONE;
  self->at = self->last_end = self->at + strlen (signs[found].text);
  return signs[found].sign;
}

char *
pp_words_take (PpWords *self, gboolean to_sign, GError **error)
{
  const char *start;

  if (pp_words_at_end (self))
    return g_strdup ("");
  if (pp_words_at_quote (self))
    {
      self->wants_value = FALSE;
      return take_quoted (self, error);
    }
  start = self->at;
  skip_word (self, to_sign);
  return g_strndup (start, (gsize) (self->at - start));
}

char *
pp_words_take_rest (PpWords *self, GError **error)
{
  const char *start;

  if (pp_words_at_end (self) || pp_words_at_quote (self))
    return pp_words_take (self, FALSE, error);
  start = self->at;
  while (!pp_words_at_end (self))
    skip_word (self, FALSE);
  return g_strndup (start, (gsize) (self->last_end - start));
}

gboolean
pp_words_parse_number (const char *word, double *number, GError **error)
{
  g_autofree char *plain = pp_number_normalize (word, FALSE, error);

  return plain != NULL && pp_number_parse (plain, number, error);
}

void
pp_words_append (GString *line, const char *word)
{
  PpWords words = { .at = word, .last_end = word };
  g_autofree char *again = pp_words_take (&words, TRUE, NULL);

  g_string_append_c (line, ' ');
  if (*word != '\0' && g_strcmp0 (again, word) == 0)
    {
      g_string_append (line, word);
      return;
    }
  g_string_append_c (line, '"');
  for (const char *at = word; *at != '\0'; at++)
    {
      if (*at == '"' || *at == '\\')
        g_string_append_c (line, '\\');
      g_string_append_c (line, *at);
    }
  g_string_append_c (line, '"');
}
