/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-driver.h"

/* A display of text lines: its channels, its actions, and writing within a line. */

enum
{
  PP_DISPLAY_WRITE,
  PP_DISPLAY_CLEAR,
};

PpChannel *pp_display_declare_line (PpDriver *driver, PpGroup *display, guint line, guint columns);

/* Declares lcd.write and lcd.clear, like @base, and with its tag plus one of the above. */
void pp_display_declare_actions (PpDriver *driver, guint lines, guint columns, PpActionSpec base);

/* The whole of @line, which has @columns, once @text is written over it from @column on; NULL, with @error
 * set, when it does not fit. The caller frees it. */
char *pp_display_overwrite (PpChannel *line, guint columns, guint column, const char *text, GError **error);
