/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/yals/pp-yals-codec.h"

#include <string.h>

#define WATCHDOG_LINE "-ERR: WATCHDOG REBOOT!"
#define LONGEST_REPLY 128

const PpYalsDialect pp_yals_released = { { "<", ">", "*", "@", "~", "!", "#", "?" }, TRUE, 100, 899 };
const PpYalsDialect pp_yals_note = { { "<", ">", "*", "@", "~", "?@", "?t", "?c" }, FALSE, 0, 999 };

/* A run of lower-case n stands for a number of exactly that width. */
static const char *const arguments[PP_YALS_OTHER] = { "nnn", "nnn", "nn", "nnn", "", "", "", "" };

static const struct
{
  const char *pattern;
  PpYalsReplyKind kind;
} shapes[] = {
  { "+", PP_YALS_ACCEPTED },
  { "+nnn", PP_YALS_POSITION },
  { "+InnnnUnnnnn", PP_YALS_TELEMETRY },
  { "+<nnn>nnn*nn", PP_YALS_SETTINGS },
};

static int
checksum (const char *body, gsize length)
{
  int sum = 0;

  for (gsize i = 0; i < length; i++)
    sum ^= (guchar) body[i];
  return sum;
}

static gboolean
fits (const char *pattern, const char *text, gsize length, int *values)
{
  int number = 0;

  if (strlen (pattern) != length)
    return FALSE;
  for (gsize i = 0; i < length; i++)
    {
      if (pattern[i] == 'n' ? !g_ascii_isdigit (text[i]) : pattern[i] != text[i])
        return FALSE;
      number = pattern[i] == 'n' ? number * 10 + text[i] - '0' : 0;
      if (pattern[i] == 'n' && pattern[i + 1] != 'n')
        *values++ = number;
    }
  return TRUE;
}

static gboolean
is_printable (const char *text, gsize length)
{
  for (gsize i = 0; i < length; i++)
    if (!g_ascii_isprint (text[i]))
      return FALSE;
  return TRUE;
}

char *
pp_yals_frame (const char *body, gsize length)
{
  return g_strdup_printf ("%.*s%02x\n", (int) length, body, checksum (body, length));
}

char *
pp_yals_format (const PpYalsDialect *dialect, PpYalsRequest request)
{
  int width = (int) strlen (arguments[request.verb]);
  const char *start = dialect->bodies[request.verb];
  g_autofree char *body =
      width > 0 ? g_strdup_printf ("%s%0*d", start, width, request.value) : g_strdup (start);

  return pp_yals_frame (body, strlen (body));
}

gboolean
pp_yals_has_checksum (const char *line, gsize length)
{
  return length > 2 && g_ascii_isxdigit (line[length - 2]) && g_ascii_isxdigit (line[length - 1])
         && g_ascii_xdigit_value (line[length - 2]) * 16 + g_ascii_xdigit_value (line[length - 1])
                == checksum (line, length - 2);
}

PpYalsRequest
pp_yals_parse_request (const PpYalsDialect *dialect, const char *body, gsize length)
{
  for (PpYalsVerb verb = 0; verb < PP_YALS_OTHER; verb++)
    {
      gsize start = strlen (dialect->bodies[verb]);
      int value = 0;

      if (length >= start && memcmp (body, dialect->bodies[verb], start) == 0
          && fits (arguments[verb], body + start, length - start, &value))
        return (PpYalsRequest){ verb, value };
    }
  return (PpYalsRequest){ PP_YALS_OTHER, 0 };
}

PpYalsReply
pp_yals_parse_reply (const PpYalsDialect *dialect, const char *line, gsize length)
{
  PpYalsReply reply = { PP_YALS_DAMAGED };

  /* The reset may have cut another reply short, so this text need not be at the start of the line. */
  if (memmem (line, length, WATCHDOG_LINE, strlen (WATCHDOG_LINE)) != NULL)
    return (PpYalsReply){ PP_YALS_WATCHDOG };
  if (length == 0 || length > LONGEST_REPLY || (line[0] != '+' && line[0] != '-')
      || !is_printable (line, length) || (dialect->signs_replies && !pp_yals_has_checksum (line, length)))
    return reply;

  length -= dialect->signs_replies ? 2 : 0;
  reply.kind = line[0] == '+' ? PP_YALS_TEXT : PP_YALS_ERROR;
  reply.text = line + 1;
  reply.text_length = (int) length - 1;
  for (gsize i = 0; i < G_N_ELEMENTS (shapes) && reply.kind == PP_YALS_TEXT; i++)
    if (fits (shapes[i].pattern, line, length, reply.values))
      reply.kind = shapes[i].kind;
  if (reply.kind == PP_YALS_SETTINGS && reply.values[PP_YALS_SET_MIN] > reply.values[PP_YALS_SET_MAX])
    reply.kind = PP_YALS_DAMAGED;
  return reply;
}

gboolean
pp_yals_answers (PpYalsReplyKind kind, PpYalsVerb verb)
{
  switch (verb)
    {
    case PP_YALS_IDENTIFY:
      return kind == PP_YALS_TEXT;
    case PP_YALS_GET_POSITION:
      return kind == PP_YALS_POSITION;
    case PP_YALS_GET_TELEMETRY:
      return kind == PP_YALS_TELEMETRY;
    case PP_YALS_GET_SETTINGS:
      return kind == PP_YALS_SETTINGS;
    case PP_YALS_OTHER:
      return kind >= PP_YALS_ACCEPTED && kind <= PP_YALS_TEXT;
    default:
      return kind == PP_YALS_ACCEPTED;
    }
}
