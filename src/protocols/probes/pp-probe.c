/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/probes/pp-probe.h"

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

gboolean
pp_probe_matches (const char *pattern, const guint8 *bytes, gsize length)
{
  return pattern != NULL && length > 0
         && g_regex_match_full (compile (pattern), (const char *) bytes, (gssize) length, 0, 0, NULL, NULL);
}

/* STX before text, ETX after it, and the start of a terminal's escape. */
static gboolean
marks_up_text (const guint8 *bytes, gsize length, gsize at)
{
  guint8 next = at + 1 < length ? bytes[at + 1] : 0;

  return (bytes[at] == 0x02 && g_ascii_isprint (next))
         || (bytes[at] == 0x03 && at > 0 && g_ascii_isprint (bytes[at - 1]))
         || (bytes[at] == 0x1b && next == '[');
}

gboolean
pp_probe_is_noise (const guint8 *bytes, gsize length)
{
  gsize unprintable = 0;

  for (gsize i = 0; i < length; i++)
    {
      gunichar letter =
          bytes[i] < 0x80 ? 0 : g_utf8_get_char_validated ((const char *) bytes + i, (gssize) (length - i));

      if (letter > 0 && g_unichar_validate (letter))
        i += (gsize) g_utf8_skip[bytes[i]] - 1;
      else
        unprintable +=
            !g_ascii_isprint (bytes[i]) && !g_ascii_isspace (bytes[i]) && !marks_up_text (bytes, length, i);
    }
  return unprintable * 8 > length;
}
