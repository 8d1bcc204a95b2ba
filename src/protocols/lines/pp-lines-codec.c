/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-codec.h"

#include "base/pp-time-column.h"
#include "protocols/lines/pp-lines-number.h"
#include "protocols/lines/pp-lines-words.h"

#define ESCAPE '\x1b'

#define DATE "(?:\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?|\\d\\d?[-/.]\\d\\d?[-/.](?:\\d{4}|\\d\\d(?=[ ,]+\\d\\d?:)))"
#define FRACTION "(?:\\.\\d+)?(?:,\\d{3}(?=\\]| [^-\\d]))?"
#define ZONE "(?:Z|[-+]\\d\\d:?\\d\\d| ?[AP]M\\b)?"
#define CLOCK "(?<hour>\\d\\d?):(?<minute>[0-5]?\\d):(?<second>[0-5]?\\d" FRACTION ")" ZONE
/* "1:23" is a label and its value, unless it heads other values or is one itself. */
#define SHORT_CLOCK                                                                                          \
  "(?:^|(?<=[:=] )|(?<=\\d ))(?<hour>[0-2]?\\d):(?<minute>[0-5]\\d)(?=[,;\\t ]++(?!\\d+:)|(?<=[:=] .....)$)"
#define HEX_DUMP "(?=(?:\\d\\d?[ :])*(?:[A-F][\\dA-F]|\\d[A-F])\\b)(?:[\\dA-F]{1,2}[ :]){3,}[\\dA-F]{1,2}\\b"
#define DOTTED "\\d+(?:\\.\\d+){2,}" /* a version or a network address */

#define LEVEL "(?i:trace|verbose|debug|dbg|info?|warn(?:ing)?|wrn|err(?:or)?|[VDIWE])"
#define STAMP "(?<stamp>\\d+(?:\\.\\d+)?)"

typedef enum
{
  BOOT_LOG,
  LOG_PREFIX,
  NO_VALUE,
  ARROW,
  N_PATTERNS
} Pattern;

static const char *const patterns[N_PATTERNS] = {
  /* The ROMs of the ESP32 and the ESP8266, ESP-IDF, Zephyr and MicroPython. */
  [BOOT_LOG] =
      "^ ?(?:ets [A-Z][a-z]{2} |ESP-ROM:|Build:[A-Z][a-z]{2} |rst:0x|configsip:|SPIWP:0x|clk_drv:0x|"
      "mode:[DQ](?:IO|OUT)|(?:load|entry)[: ]0x[0-9a-f]{8}\\b(?:,\\s?len|$)|Saved PC:|ho \\d+ tail |"
      "tail \\d+ ?(?:room|$)|c(?:hk)?sum 0x|\\*\\*\\* Booting |MPY: soft reboot|[IW] \\(\\d+\\) (?:boot\\S*|"
      "esp_image|cpu_start|heap_init|spi_flash|app_(?:start|init)|main_task|efuse_init|sleep):)",

  [LOG_PREFIX] = "(?J)^(?:[VDIWE] \\(" STAMP "\\) (?:[\\w.-]+: )?"              /* ESP-IDF */
                 "|\\[ *" STAMP "\\]\\[[VDIWE]\\]\\[[^]]*\\] (?:\\S+\\(\\): )?" /* its Arduino core */
                 "|\\[(?! ?\\d\\d?\\]) *" STAMP " ?(?<unit>[mu]?s)? *\\]:?(?=[^\\d[]*\\d)" /* [1042 ms] */
                 "|(?=\\d+\\.\\d+ )" STAMP " (?=(?:TRACE|DEBUG|INFO|WARN|ERROR) )"         /* defmt */
                 "|[[\\s]+\\] <" LEVEL "> [\\w.]+: "                                       /* Zephyr */
                 ")",

  [NO_VALUE] = "(?J)(?<![\\w.:])(?:" DATE "(?:T(?=\\d))?(?:" CLOCK ")?|(?!^[\\d:]+$)" CLOCK "|" SHORT_CLOCK
               "|" DOTTED "|" HEX_DUMP ")(?![\\d:])|\\*[\\dA-F]{2}$",

  [ARROW] = "\\b(?<word>[A-Za-z]+) \\d\\d? ?\\K[-=]>(?= ?[-+]?\\d)",
};

static gboolean
match (Pattern pattern, const char *text, GMatchInfo **found)
{
  static GRegex *compiled[N_PATTERNS];

  if (compiled[pattern] == NULL)
    compiled[pattern] = g_regex_new (patterns[pattern], G_REGEX_RAW | G_REGEX_OPTIMIZE, 0, NULL);
  return g_regex_match (compiled[pattern], text, 0, found);
}

/* NaN when that part of the pattern did not match. */
static double
fetch_number (const GMatchInfo *found, const char *name)
{
  g_autofree char *text = g_match_info_fetch_named (found, name);

  return text != NULL && *text != '\0' ? g_ascii_strtod (g_strdelimit (text, ",", '.'), NULL) : NAN;
}

/* Tabs part what stood on either side, and keep every offset. */
static void
blank_out (char *text, const GMatchInfo *found)
{
  int start = 0;
  int end = 0;

  g_match_info_fetch_pos (found, 0, &start, &end);
  memset (text + start, '\t', (gsize) (end - start));
}

static const char *
skip_colour (const char *at, const char *end)
{
  for (at += 2; at < end && (g_ascii_isdigit (*at) || *at == ';' || *at == '?'); at++)
    continue;
  return at < end && g_ascii_isalpha (*at) ? at + 1 : NULL;
}

/* Sketches print these few signs as single bytes, from Latin-1 or from an LCD's character set. */
static const char *
find_sign (guint8 byte)
{
  if (byte == 0xb0 || byte == 0xba || byte == 0xdf || byte == 0xf8)
    return "°";
  return byte == 0xb5 ? "µ" : byte == 0xb2 ? "²" : byte == 0xb3 ? "³" : NULL;
}

/* The line as UTF-8 without a terminal's escapes, or NULL when it is not text. */
static char *
dup_readable (const char *line, gsize length)
{
  g_autoptr (GString) text = g_string_sized_new (length);
  const char *end = line + length;

  for (const char *at = line; at < end;)
    {
      gunichar c = g_utf8_get_char_validated (at, end - at);

      if (*at == ESCAPE && at + 1 < end && at[1] == '[')
        at = skip_colour (at, end);
      else if ((at == line || at + 1 == end) && strchr ("\x02\x03\a\f", *at) != NULL)
        at++;
      else if (g_unichar_validate (c) && (!g_unichar_iscntrl (c) || c == '\t'))
        {
          g_string_append_unichar (text, c);
          at = g_utf8_next_char (at);
        }
      else if (find_sign ((guint8) *at) != NULL)
        g_string_append (text, find_sign ((guint8) *at++));
      else
        return NULL;
      if (at == NULL)
        return NULL;
    }
  return g_string_free (g_steal_pointer (&text), FALSE);
}

static void
remove_non_values (PpLinesRow *row, char *body)
{
  g_autoptr (GMatchInfo) found = NULL;

  for (match (NO_VALUE, row->text, &found); g_match_info_matches (found); g_match_info_next (found, NULL))
    {
      double minutes = fetch_number (found, "hour") * 60 + fetch_number (found, "minute");

      if (isnan (row->stamp) && !isnan (minutes))
        {
          row->stamp = minutes * 60 + fmax (fetch_number (found, "second"), 0);
          row->stamp_unit = PP_SECONDS (1);
        }
      blank_out (body, found);
    }
}

/* The arrow of "Sensor 1 -> 20" stands for a colon. That of "raw 12 -> 0.3" parts two values. */
static void
replace_arrows (PpLinesRow *row, char *body)
{
  g_autoptr (GMatchInfo) found = NULL;

  for (match (ARROW, row->text, &found); g_match_info_matches (found); g_match_info_next (found, NULL))
    {
      g_autofree char *word = g_match_info_fetch_named (found, "word");
      int start;

      if (pp_lines_word_is (word, PP_WORD_INDEX | PP_WORD_IDENTITY)
          && g_match_info_fetch_pos (found, 0, &start, NULL))
        {
          body[start] = ':';
          body[start + 1] = ' ';
        }
    }
}

static void
remove_log_prefix (PpLinesRow *row, char *body)
{
  g_autoptr (GMatchInfo) found = NULL;
  g_autofree char *unit = NULL;
  g_autofree char *prefix = NULL;
  const char *tag;

  if (!match (LOG_PREFIX, body, &found))
    return;
  if (!isnan (fetch_number (found, "stamp")))
    {
      unit = g_match_info_fetch_named (found, "unit");
      row->stamp = fetch_number (found, "stamp");
      row->stamp_unit =
          *body == '[' || g_ascii_isdigit (*body) ? pp_time_unit_parse (unit != NULL ? unit : "") : PP_MS (1);
    }

  /* A tag tells apart two parts of a program that print the same label, so it stays, as a group. */
  prefix = g_match_info_fetch (found, 0);
  blank_out (body, found);
  tag = g_str_has_suffix (prefix, ": ") ? g_strrstr_len (prefix, (gssize) strlen (prefix) - 1, " ") : NULL;
  if (tag != NULL)
    memcpy (body + (tag - prefix), tag, strlen (tag));
}

PpLinesRow *
pp_lines_parse (const char *line, gsize length, PpLinesReading reading)
{
  char *text = dup_readable (line, length);
  PpLinesRow *row = pp_lines_row_new (text != NULL ? text : g_strdup (""));
  g_autofree char *body = g_strdup (row->text);

  if (text == NULL)
    row->kind = PP_LINES_DAMAGED;
  else if (match (BOOT_LOG, text, NULL))
    row->kind = PP_LINES_BOOT;
  else if (!pp_lines_parse_teleplot (row, body) && !pp_lines_parse_json (row, body))
    {
      if (reading == PP_LINES_LOOSE)
        g_string_append_c (row->signature, '~');
      replace_arrows (row, body);
      remove_non_values (row, body);
      remove_log_prefix (row, body);
      pp_lines_parse_fields (row, body, reading);
    }
  return row;
}
