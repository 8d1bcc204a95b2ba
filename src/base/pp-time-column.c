/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-time-column.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"

#define WORD_BREAKS " _-.,:/()[]{}<>#%@\"'"

static const struct
{
  PpTime unit;
  const char *words[12]; /* the first is its symbol */
} units[] = {
  { PP_SECONDS (1), { "s", "sec", "secs", "second", "seconds", "sek", "sekunden", "segundos", "secondes" } },
  { PP_MS (1),
    { "ms", "msec", "msecs", "milli", "millis", "millisec", "millisecs", "millisecond", "milliseconds",
      "millisekunden" } },
  { PP_US (1), { "us", "µs", "μs", "usec", "usecs", "micros", "microsec", "microsecond", "microseconds" } },
  { 1, { "ns", "nsec", "nsecs", "nanos", "nanosec", "nanosecond", "nanoseconds" } },
  { PP_SECONDS (60), { "min", "mins", "minute", "minutes" } },
  { PP_SECONDS (3600), { "h", "hr", "hrs", "hour", "hours" } },
  { PP_SECONDS (86400), { "d", "days" } },
};

static const char *const time_words[] = { "time",        "timestamp", "datetime", "stamp",      "t",
                                          "ts",          "epoch",     "unixtime", "uptime",     "zeit",
                                          "tiempo",      "elapsed",   "temps",    "tempo",      "tijd",
                                          "zeitstempel", "laufzeit",  "runtime",  "timestamps", "times",
                                          "tid",         "czas",      "cas",      "aika",       "utc",
                                          "unix",        "время",     "时间",     "時間",       NULL };

/* Words that say what kind of time it is. With any other, as in "rise time", it is a measurement. */
static const char *const qualifiers[] = {
  "in",      "en",    "pc",       "host", "gps",   "device", "header", "field",   "from",     "posix", "esp",
  "arduino", "local", "since",    "boot", "start", "total",  "sample", "system",  "relative", "rel",   "of",
  "day",     "date",  "absolute", "abs",  "run",   "sensor", "log",    "current", NULL
};

/* In lower case, and split at punctuation and where "timeMs" changes case. */
static GStrv
split_words (const char *heading)
{
  g_autoptr (GString) apart = g_string_new (NULL);

  for (const char *at = heading; *at != '\0'; at++)
    {
      if (at > heading + 1 && g_ascii_isupper (*at) && g_ascii_islower (at[-1]) && g_ascii_isalpha (at[-2]))
        g_string_append_c (apart, ' ');
      g_string_append_c (apart, g_ascii_tolower (*at));
    }
  return g_strsplit_set (apart->str, WORD_BREAKS, -1);
}

char *
pp_time_column_parse (const char *text, PpTime *unit, GError **error)
{
  const char *colon = strrchr (text, ':');

  *unit = colon != NULL ? pp_time_unit_parse (colon + 1) : 0;

  /* A heading may have colons of its own, as "Time (hh:mm:ss)" does. */
  if (colon != NULL && *unit == 0 && (strchr (text, ':') != colon || strpbrk (colon, " )]") != NULL))
    colon = NULL;
  if (colon != NULL && *unit == 0)
    pp_fail (error, PP_ERROR_USAGE, _ ("“%s” is not a unit of time; write s, ms, us or ns"), colon + 1);
  else if (*text == '\0' || colon == text)
    pp_fail (error, PP_ERROR_USAGE, _ ("Name the value that is the time, as in “millis:ms”"));
  else
    return colon != NULL ? g_strndup (text, (gsize) (colon - text)) : g_strdup (text);
  return NULL;
}

gboolean
pp_time_column_check (const char *text, GError **error)
{
  PpTime unit;
  g_autofree char *column = text != NULL ? pp_time_column_parse (text, &unit, error) : NULL;

  return text == NULL || column != NULL;
}

char *
pp_time_column_format (const char *column, PpTime unit)
{
  return unit != 0 ? g_strconcat (column, ":", pp_time_unit_get_symbol (unit), NULL) : g_strdup (column);
}

/* Whether @heading has a word for the time. @others receives the number of words that have nothing to do with
 * it. */
static gboolean
read_heading (const char *heading, PpTime *unit, guint *others)
{
  g_auto (GStrv) words = split_words (heading);
  gboolean named = FALSE;

  *unit = 0;
  *others = 0;
  for (char **word = words; *word != NULL; word++)
    {
      PpTime stated = pp_time_unit_parse (*word);

      /* Alone, "s", "h" and "min" are more often something else. */
      named |= g_strv_contains (time_words, *word) || (stated != 0 && strlen (*word) > strlen ("min"))
               || (stated != 0 && stated <= PP_SECONDS (1) && strlen (*word) > 1)
               || (stated != 0 && word > words && g_str_equal (word[-1], "in"));
      if (stated != 0)
        *unit = stated;
      else if (**word != '\0' && !g_strv_contains (time_words, *word) && !g_strv_contains (qualifiers, *word))
        ++*others;
    }
  return named;
}

gboolean
pp_time_column_recognize (const char *heading, PpTime *unit)
{
  guint others;

  return read_heading (heading, unit, &others) && others == 0;
}

gboolean
pp_time_column_is_mentioned (const char *heading, PpTime *unit)
{
  guint others;

  return read_heading (heading, unit, &others) || g_str_has_suffix (heading, "(s)")
         || g_str_has_suffix (heading, "[s]");
}

PpTime
pp_time_unit_parse (const char *word)
{
  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    for (const char *const *known = units[i].words; *known != NULL; known++)
      if (g_ascii_strcasecmp (word, *known) == 0)
        return units[i].unit;
  return 0;
}

const char *
pp_time_unit_get_symbol (PpTime unit)
{
  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (units[i].unit == unit)
      return units[i].words[0];
  g_return_val_if_reached (NULL);
}
