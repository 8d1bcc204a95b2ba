/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "link/pp-modem-lines.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"

static gboolean
parse_level (const char *option, const char *text, PpModemLevel *level, GError **error)
{
  if (text == NULL)
    *level = PP_MODEM_DEFAULT;
  else if (g_ascii_strcasecmp (text, "on") == 0)
    *level = PP_MODEM_ON;
  else if (g_ascii_strcasecmp (text, "off") == 0)
    *level = PP_MODEM_OFF;
  else
    /* Translators: an option, then what was given for it. "on" and "off" stay in English. */
    return pp_fail (error, PP_ERROR_USAGE, _ ("%s takes on or off, not “%s”"), option, text);
  return TRUE;
}

gboolean
pp_modem_lines_parse (const char *dtr, const char *rts, PpModemLines *lines, GError **error)
{
  return parse_level ("--dtr", dtr, &lines->dtr, error) && parse_level ("--rts", rts, &lines->rts, error);
}
