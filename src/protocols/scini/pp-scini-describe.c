/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/scini/pp-scini-private.h"

static char *
name_variable (PpScini *self, guint variable)
{
  return variable < PP_SCINI_DESCRIBED && self->variables[variable] != NULL
             ? g_strdup (pp_channel_get_label (self->variables[variable]))
             : g_strdup_printf (_ ("Variable %u"), variable);
}

char *
pp_scini_describe (PpDriver *driver, gboolean sent, const guint8 *bytes, gsize length)
{
  PpSciniPacket packet =
      (sent ? pp_scini_parse_request : pp_scini_parse_reply) ((const char *) bytes, length);
  g_autofree char *name = name_variable ((PpScini *) driver, packet.variable);

  switch (packet.kind)
    {
    case PP_SCINI_PRESENCE:
    case PP_SCINI_ENQUIRY:
      return g_strdup (_ ("Ask whether the board is there"));
    case PP_SCINI_IDENTIFY:
      return g_strdup (_ ("Ask the board to identify itself"));
    case PP_SCINI_GET:
      /* Translators: the placeholder names a variable, such as "Thruster 0" */
      return g_strdup_printf (_ ("%s: ask for the value"), name);
    case PP_SCINI_SET:
      if (packet.variable >= PP_SCINI_FIRST_AVERAGE && packet.variable < PP_SCINI_DESCRIBED)
        /* Translators: the placeholder names a variable, such as "Input 0, smoothed" */
        return g_strdup_printf (_ ("%s: restart the average"), name);
      /* Translators: the first placeholder names a variable, such as "Thruster 0" */
      return g_strdup_printf (_ ("%s: set to %u of 255"), name, packet.value);
    case PP_SCINI_INTERACTIVE:
      return g_strdup (_ ("Enter interactive mode"));
    case PP_SCINI_ESCAPE:
      return g_strdup (_ ("Discard any unfinished request"));
    case PP_SCINI_ALIVE:
    case PP_SCINI_ACKNOWLEDGE:
      return g_strdup (_ ("The board is there"));
    case PP_SCINI_VALUE:
      /* Translators: the first placeholder names a variable, such as "Thruster 0" */
      return g_strdup_printf (_ ("%s: reads %u"), name, packet.value);
    case PP_SCINI_TEXT:
      return g_strdup (_ ("Text from the board"));
    default:
      return NULL;
    }
}
