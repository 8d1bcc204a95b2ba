/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "support/pp-unescape.h"

GByteArray *
pp_unescape (const char *text)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();

  for (const char *at = text; *at != '\0'; at++)
    {
      guint8 byte = (guint8) *at;

      if (byte == '\\')
        {
          at++;
          if (*at == 'n')
            byte = '\n';
          else if (*at == 'r')
            byte = '\r';
          else if (*at == 't')
            byte = '\t';
          else if (*at == 'x' && g_ascii_isxdigit (at[1]) && g_ascii_isxdigit (at[2]))
            {
              byte = (guint8) (g_ascii_xdigit_value (at[1]) * 16 + g_ascii_xdigit_value (at[2]));
              at += 2;
            }
          else if (*at != '\\')
            return NULL;
        }
      g_byte_array_append (bytes, &byte, 1);
    }
  return g_steal_pointer (&bytes);
}
