/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* A picture of a character display. Its accessible description is what it shows, line by line. */
#define PP_TYPE_LCD (pp_lcd_get_type ())
G_DECLARE_FINAL_TYPE (PpLcd, pp_lcd, PP, LCD, GtkWidget)

/* Both are at least 1. A new size makes every line unknown. */
void pp_lcd_set_size (PpLcd *self, guint columns, guint lines);

/* Shows a bar of @percent, or, when that is unknown, @text: ASCII, or NULL when that is unknown too. */
void pp_lcd_set_line (PpLcd *self, guint line, const char *text, double percent);
