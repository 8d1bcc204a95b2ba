/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/yals/pp-yals-private.h"

static char *
describe_request (const char *line, gsize length)
{
  gsize body_length = length - MIN (length, strlen ("cc\n"));
  PpYalsRequest request = pp_yals_parse_request (&pp_yals_released, line, body_length);

  if (length > 0 && line[0] == '\x1b')
    return g_strdup (_ ("Discard any unfinished request"));
  if (request.verb == PP_YALS_OTHER)
    request = pp_yals_parse_request (&pp_yals_note, line, body_length);

  switch (request.verb)
    {
    case PP_YALS_SET_MIN:
      return g_strdup_printf (_ ("Store the lower limit %d"), request.value);
    case PP_YALS_SET_MAX:
      return g_strdup_printf (_ ("Store the upper limit %d"), request.value);
    case PP_YALS_SET_LED:
      return g_strdup_printf (_ ("Store the LED brightness %d"), request.value);
    case PP_YALS_MOVE:
      return g_strdup_printf (_ ("Move to %d"), request.value);
    case PP_YALS_IDENTIFY:
      return g_strdup (_ ("Ask the board to identify itself"));
    case PP_YALS_GET_POSITION:
      return g_strdup (_ ("Ask for the position"));
    case PP_YALS_GET_TELEMETRY:
      return g_strdup (_ ("Ask for the current and the voltage"));
    case PP_YALS_GET_SETTINGS:
      return g_strdup (_ ("Ask for the stored settings"));
    default:
      return NULL;
    }
}

static char *
describe_reply (const PpYalsDialect *dialect, const char *line, gsize length)
{
  PpYalsReply reply = pp_yals_parse_reply (dialect, line, length);
  g_autofree char *text = g_strndup (reply.text, (gsize) reply.text_length);

  switch (reply.kind)
    {
    case PP_YALS_ACCEPTED:
      return g_strdup (_ ("Accepted"));
    case PP_YALS_POSITION:
      return g_strdup_printf (_ ("The carriage is at %d"), reply.values[0]);
    case PP_YALS_TELEMETRY:
      return g_strdup_printf (_ ("The motor draws %d mA from a supply of %d mV"), reply.values[0],
                              reply.values[1]);
    case PP_YALS_SETTINGS:
      return g_strdup_printf (_ ("The limits are %d and %d, and the LED brightness is %d"), reply.values[0],
                              reply.values[1], reply.values[2]);
    case PP_YALS_TEXT:
    case PP_YALS_ERROR:
      /* Translators: the placeholder is the board's own text */
      return g_strdup_printf (_ ("The board answered “%s”"), text);
    case PP_YALS_WATCHDOG:
      return g_strdup (_ ("The board’s watchdog has restarted it"));
    default:
      return NULL;
    }
}

char *
pp_yals_describe (PpDriver *driver, gboolean sent, const guint8 *bytes, gsize length)
{
  return sent ? describe_request ((const char *) bytes, length)
              : describe_reply (((PpYals *) driver)->dialect, (const char *) bytes, length);
}
