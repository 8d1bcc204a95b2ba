/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/common/pp-display.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"

PpChannel *
pp_display_declare_line (PpDriver *driver, PpGroup *display, guint line, guint columns)
{
  g_autofree char *label = g_strdup_printf (_ ("Display line %u"), line);

  return pp_board_declare (driver->board, &(PpChannelSpec){ { PP_KIND_TEXT, 0, columns },
                                                            PP_CHANNEL_OUTPUT,
                                                            label,
                                                            .quantity = PP_QUANTITY_LCD_TEXT,
                                                            .index = line,
                                                            .group = display });
}

void
pp_display_declare_actions (PpDriver *driver, guint lines, guint columns, PpActionSpec base)
{
  PpActionSpec write = base;

  write.label = _ ("Write Text");
  write.tag += PP_DISPLAY_WRITE;
  write.arguments[0] = (PpArgument){ "line", _ ("Line"), { PP_KIND_INTEGER, 0, lines - 1 }, .example = "0" };
  write.arguments[1] =
      (PpArgument){ "column", _ ("Column"), { PP_KIND_INTEGER, 0, columns - 1 }, .example = "0" };
  write.arguments[2] = (PpArgument){ "text", _ ("Text"), { PP_KIND_TEXT, 0, columns } };
  pp_board_declare_action (driver->board, "lcd.write", &write);

  base.label = _ ("Clear");
  base.tag += PP_DISPLAY_CLEAR;
  pp_board_declare_action (driver->board, "lcd.clear", &base);
}

char *
pp_display_overwrite (PpChannel *line, guint columns, guint column, const char *text, GError **error)
{
  GString *whole;

  if (column + strlen (text) > columns)
    {
      pp_fail (error, PP_ERROR_VALUE, _ ("“%s” does not fit: there is room for %u characters"),
               text + columns - column, columns - column);
      return NULL;
    }

  whole = g_string_truncate (g_string_new (pp_channel_get_text (line)), columns);
  while (whole->len < column)
    g_string_append_c (whole, ' ');
  return g_string_free (g_string_overwrite (whole, column, text), FALSE);
}
