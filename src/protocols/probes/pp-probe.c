/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/probes/pp-probe.h"

#define BYTES(literal) literal, sizeof (literal) - 1

/* Noise can hold four such bytes, so they must come first, or twice. A Nano starts with zeros. */
#define VERSION_REPORT "(?:\\x03\\x05[\\x00-\\x1f].|\\x04\\x05[\\x00-\\x1f]..)"
#define VERSION_ANSWER "\\A\\x00*" VERSION_REPORT "|(" VERSION_REPORT ").*\\1"

#define NUMBER "[-+]?(?:(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|nan|inf|ovf)"
#define FIELD "(?:[^\\x00-\\x1f,:@~!{]{1,64}: *)?" NUMBER
#define ENOUGH_LINES 2
#define ENOUGH_LINES_AMID_NOISE 5

static const PpProbe probes[PP_N_PROBES] = {
  [PP_PROBE_VERSION] = { "telemetrix", BYTES ("\x01\x05"), PP_MS (250), VERSION_ANSWER },
  /* Sent slowly, each falling edge is a zero to a faster board; an even number leaves its parser in step. */
  [PP_PROBE_VERSION_TWICE] = { "telemetrix", BYTES ("\x01\x05\x01\x05"), 0, VERSION_ANSWER },
  /* To Telemetrix these two are loopbacks. YALS answers the line end, and ASIP skips control characters; at
   * half the rate it still gets enough bytes to complain of. */
  [PP_PROBE_WRAPPED_LINE_END] = { "yals", BYTES ("\x02\x00\n") },
  [PP_PROBE_WRAPPED_ASIP] = { "asip", BYTES ("\x05\x00#,?\n\x05\x00#,?\n") },
  /* Single zeros bring the Legacy sketch back in step, after the zeros that slower probes were to it. */
  [PP_PROBE_ZERO] = { "telemetrix", BYTES ("\x00"), PP_MS (170) },
  /* A bare line end would run a request that an earlier host left in a YALS board; ESC spoils it. */
  [PP_PROBE_ASIP] = { "asip", BYTES ("\x1b\n#,?\n"), PP_MS (250) },
  [PP_PROBE_YALS_CLEAR] = { "yals", BYTES ("\x1b\n") },
  [PP_PROBE_YALS] = { "yals", BYTES ("~7e\n"), PP_MS (250),
                      "(?:\\A|[\\r\\n])\\+[ -~]*[A-Za-z][ -~]*[\\r\\n]" },
  [PP_PROBE_SCINI_ENQUIRY] = { "scini", BYTES ("\x1b\x05"), PP_MS (250) },
  [PP_PROBE_SCINI] = { "scini", BYTES ("\x1bi\ng10\n"), PP_MS (250), "\\.[\\r\\n].*v10[0-9a-f]{4}[\\r\\n]" },
};

/* Patterns are literals, so each is compiled once and kept. */
static GRegex *
compile (const char *pattern)
{
  static GHashTable *compiled;
  GRegex *regex;

  if (compiled == NULL)
    compiled = g_hash_table_new (NULL, NULL);
  regex = g_hash_table_lookup (compiled, pattern);
  if (regex == NULL)
    {
      regex = g_regex_new (pattern, G_REGEX_RAW | G_REGEX_DOTALL, 0, NULL);
      g_hash_table_insert (compiled, (gpointer) pattern, regex);
    }
  return regex;
}

static gboolean
matches (const char *pattern, const guint8 *bytes, gsize length)
{
  return length > 0
         && g_regex_match_full (compile (pattern), (const char *) bytes, (gssize) length, 0, 0, NULL, NULL);
}

static gboolean
is_plotter_output (const guint8 *bytes, gsize length)
{
  guint lines = 0;
  guint numeric = 0;
  gsize start = 0;

  for (gsize i = 0; i < length && numeric < ENOUGH_LINES_AMID_NOISE; i++)
    {
      if (bytes[i] != '\n' && bytes[i] != '\r')
        continue;
      lines += i > start;
      numeric += matches ("\\A[ \\t]*+(?>" FIELD "(?:[, \\t]++|\\z))++\\z", bytes + start, i - start);
      start = i + 1;
    }
  return numeric >= ENOUGH_LINES_AMID_NOISE
         || (numeric >= ENOUGH_LINES && numeric * 2 >= lines && !pp_probe_is_noise (bytes, length));
}

const PpProbe *
pp_probe_get (PpProbeKind kind)
{
  return &probes[kind];
}

gboolean
pp_probe_is_answered (PpProbeKind kind, const guint8 *bytes, gsize length)
{
  return probes[kind].answer != NULL && matches (probes[kind].answer, bytes, length);
}

/* Each pattern covers all that was heard, since a Telemetrix report may hold any byte. */
PpProbeKind
pp_probe_follow_up (PpProbeKind kind, const guint8 *bytes, gsize length)
{
  if (probes[kind].protocol == NULL)
    return PP_PROBE_NONE;
  if (kind == PP_PROBE_ZERO)
    return matches ("\\A\\x02\\x00\\x00\\z", bytes, length) ? PP_PROBE_VERSION : PP_PROBE_NONE;
  if (kind != PP_PROBE_SCINI && matches ("\\A(?:\\x06[\\r\\n]*+)++\\z", bytes, length))
    return PP_PROBE_SCINI;
  if (kind != PP_PROBE_YALS && matches ("\\A(?:-[A-Za-z][ -~]*+[\\r\\n]++)++\\z", bytes, length))
    return PP_PROBE_YALS;
  return PP_PROBE_NONE;
}

const char *
pp_probe_recognize (const guint8 *bytes, gsize length)
{
  /* The line at boot, the answer to our question, an event, or an error. */
  if (matches ("![ -~]{1,64} running on [ -~]{1,64} with "
               "Services|@#,\\?,\\d+,\\d+,|@[A-Z],[a-zA-Z],\\d+,[{0-9A-Fa-f][ "
               "-~]*\\r?\\n|~.,.,\\d\\{[A-Z_]{8,}\\}",
               bytes, length))
    return "asip";
  return is_plotter_output (bytes, length) ? "lines" : NULL;
}

gboolean
pp_probe_is_noise (const guint8 *bytes, gsize length)
{
  gsize odd = 0;

  for (gsize i = 0; i < length; i++)
    {
      gunichar letter =
          bytes[i] < 0x80 ? 0 : g_utf8_get_char_validated ((const char *) bytes + i, (gssize) (length - i));

      if (letter > 0 && g_unichar_validate (letter))
        i += (gsize) g_utf8_skip[bytes[i]] - 1;
      else
        odd += !g_ascii_isprint (bytes[i]) && !g_ascii_isspace (bytes[i]);
    }
  return odd * 8 > length;
}
