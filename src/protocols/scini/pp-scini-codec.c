/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/scini/pp-scini-codec.h"

#include <string.h>

/* N is a decimal digit of the variable, and X a lower-case hex digit of the value. */
static const char *const patterns[PP_SCINI_TEXT] = {
  [PP_SCINI_PRESENCE] = "i",        [PP_SCINI_IDENTIFY] = "I",      [PP_SCINI_GET] = "gNN",
  [PP_SCINI_SET] = "sNNXX",         [PP_SCINI_INTERACTIVE] = "!!!", [PP_SCINI_ENQUIRY] = PP_SCINI_ENQ,
  [PP_SCINI_ESCAPE] = PP_SCINI_ESC, [PP_SCINI_ALIVE] = ".",         [PP_SCINI_ACKNOWLEDGE] = PP_SCINI_ACK,
  [PP_SCINI_VALUE] = "vNNXXXX",
};

static gboolean
fits (const char *text, gsize length, PpSciniPacket *packet)
{
  const char *pattern = patterns[packet->kind];

  if (strlen (pattern) != length)
    return FALSE;
  for (gsize i = 0; i < length; i++)
    {
      if (pattern[i] == 'N' && g_ascii_isdigit (text[i]))
        packet->variable = packet->variable * 10 + (guint) g_ascii_digit_value (text[i]);
      else if (pattern[i] == 'X' && g_ascii_isxdigit (text[i]) && !g_ascii_isupper (text[i]))
        packet->value = packet->value * 16 + (guint) g_ascii_xdigit_value (text[i]);
      else if (pattern[i] != text[i] || pattern[i] == 'N' || pattern[i] == 'X')
        return FALSE;
    }
  return TRUE;
}

static PpSciniPacket
parse (const char *text, gsize length, PpSciniKind first, PpSciniKind last)
{
  for (PpSciniKind kind = first; kind <= last; kind++)
    {
      PpSciniPacket packet = { kind, 0, 0 };

      if (fits (text, length, &packet))
        return packet;
    }
  return (PpSciniPacket){ PP_SCINI_UNKNOWN, 0, 0 };
}

char *
pp_scini_format (PpSciniPacket request)
{
  if (request.kind == PP_SCINI_GET)
    return g_strdup_printf ("g%02u\n", request.variable);
  if (request.kind == PP_SCINI_SET)
    return g_strdup_printf ("s%02u%02x\n", request.variable, request.value);
  return g_strconcat (patterns[request.kind], request.kind < PP_SCINI_ENQUIRY ? "\n" : "", NULL);
}

PpSciniPacket
pp_scini_parse_request (const char *text, gsize length)
{
  return parse (text, length - (length > 0 && text[length - 1] == '\n'), PP_SCINI_PRESENCE, PP_SCINI_ESCAPE);
}

PpSciniPacket
pp_scini_parse_reply (const char *text, gsize length)
{
  PpSciniPacket packet = parse (text, length, PP_SCINI_ALIVE, PP_SCINI_VALUE);
  gboolean broken_value =
      length > 2 && text[0] == 'v' && g_ascii_isdigit (text[1]) && g_ascii_isdigit (text[2]);

  if (packet.kind != PP_SCINI_UNKNOWN || broken_value)
    return packet;
  for (gsize i = 0; i < length; i++)
    if (!g_ascii_isprint (text[i]) && text[i] != '\t')
      return packet;
  return (PpSciniPacket){ PP_SCINI_TEXT, 0, 0 };
}
