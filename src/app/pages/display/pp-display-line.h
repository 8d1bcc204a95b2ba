/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "connection/pp-connection.h"

/* The field for one line of a display, which says what would not fit; or, for a line with a @bar, its slider.
 */
#define PP_TYPE_DISPLAY_LINE (pp_display_line_get_type ())
G_DECLARE_FINAL_TYPE (PpDisplayLine, pp_display_line, PP, DISPLAY_LINE, GtkBox)

/* @bar may be NULL. */
GtkWidget *pp_display_line_new (PpConnection *connection, PpChannel *line, PpChannel *bar);
