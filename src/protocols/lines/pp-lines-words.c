/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-words.h"

static const struct
{
  PpLinesWordKind kind;
  const char *words;
} vocabulary[] = {
  { PP_WORD_INDEX,
    " adc axis ch chan channel encoder idx imu index input motor pin port probe sensor servo " },
  { PP_WORD_IDENTITY, " addr address dev device id node " },
  { PP_WORD_SOURCE, " name source topic type " },
  { PP_WORD_STATE, " closed error false high low no off ok on open pressed released true yes " },
  { PP_WORD_FILLER, " and are at is now of or the to was with " },
  { PP_WORD_BANNER,
    " arduino begin boot booted booting calibrated calibrating calibration complete connected "
    "connecting demo done example failed found hello init initialised initialising initialized "
    "initializing logger monitor ok ready running setup sketch start started starting station "
    "success test testing version waiting welcome " },
};

/* Other spellings, and the symbols that they stand for. */
static const char *const spellings[][2] = {
  { "*C", "°C" },      { "degC", "°C" },      { "ºC", "°C" },     { "Celsius", "°C" },
  { "*F", "°F" },      { "degF", "°F" },      { "ºF", "°F" },     { "Fahrenheit", "°F" },
  { "m/s^2", "m/s²" }, { "m/s2", "m/s²" },    { "percent", "%" }, { "degrees C", "°C" },
  { "deg C", "°C" },   { "degrees F", "°F" }, { "deg F", "°F" },
};

#define PREFIXED "(?:[pnuµμmcdhkMG]?(?:m|g|s|A|V|W|Wh|Ah|VA|Hz|Pa|bar|T|N|Nm|J|l|L|Ω|[Oo]hms?|B))"
#define UNPREFIXED                                                                                            \
  "(?:%(?:RH|rH)?|°[CFK]?|[CFK]|[pnuµμm]F|(?i:deg(?:rees)?|rad(?:ians)?|dps|rpm|bpm|fps|lux|lx|pp[mb]|db[" \
  "am]?|psi|"                                                                                                 \
  "atm|mmhg|inhg|gauss|ft|feet|in|inch(?:es)?|mph|kph|knots|lbs?|oz|volts?|amps?|watts?|grams?|"              \
  "(?:centi|milli)?met(?:er|re)s?|sec(?:onds)?|min(?:utes)?|hours|bytes|ticks|steps|counts)|h)"
#define ONE_UNIT "(?:" PREFIXED "|" UNPREFIXED ")(?:\\^?[23]|²|³)?"

gboolean
pp_lines_word_is (const char *word, PpLinesWordKind kinds)
{
  char spaced[16] = " ";
  gsize length = strlen (word);

  if (length == 0 || length + 3 > sizeof spaced || strchr (word, ' ') != NULL)
    return FALSE;
  for (gsize i = 0; i < length; i++)
    spaced[i + 1] = g_ascii_tolower (word[i]);
  spaced[length + 1] = ' ';
  for (gsize i = 0; i < G_N_ELEMENTS (vocabulary); i++)
    if ((vocabulary[i].kind & kinds) && strstr (vocabulary[i].words, spaced) != NULL)
      return TRUE;
  return FALSE;
}

gboolean
pp_lines_text_has (const char *text, PpLinesWordKind kinds)
{
  g_auto (GStrv) words = g_strsplit_set (text, " \t,.:;!", -1);

  for (char **word = words; *word != NULL; word++)
    if (pp_lines_word_is (*word, kinds))
      return TRUE;
  return FALSE;
}

gboolean
pp_lines_is_letter (const char *at)
{
  return (guint8) *at < 0x80 ? g_ascii_isalpha (*at) || *at == '_' : g_unichar_isalpha (g_utf8_get_char (at));
}

const char *
pp_lines_skip_unit (const char *at)
{
  const char *start = at;

  for (;; at = g_utf8_next_char (at))
    {
      gboolean inside = at > start;
      gboolean joins = (*at == '/' && (inside || g_ascii_isalpha (at[1])) && g_ascii_isalpha (at[1]))
                       || (*at == '*' && (at[1] == 'C' || at[1] == 'F'))
                       || (*at == '^' && inside && g_ascii_isdigit (at[1]));

      if (!joins && !g_ascii_isalpha (*at) && *at != '%' && (guint8) *at < 0x80
          && !(inside && (*at == '2' || *at == '3') && !g_ascii_isdigit (at[1]) && at[1] != '.'))
        return at;
    }
}

char *
pp_lines_dup_unit (const char *word)
{
  static GRegex *known;

  for (gsize i = 0; i < G_N_ELEMENTS (spellings); i++)
    if (g_str_equal (word, spellings[i][0]))
      return g_strdup (spellings[i][1]);
  if (known == NULL)
    known = g_regex_new ("^(?:" ONE_UNIT ")?(?:/" ONE_UNIT ")*$", G_REGEX_OPTIMIZE, 0, NULL);
  return *word != '\0' && g_regex_match (known, word, 0, NULL) ? g_strdup (word) : NULL;
}
