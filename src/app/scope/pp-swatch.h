/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* The marker of a trace, in its colour. */
#define PP_TYPE_SWATCH (pp_swatch_get_type ())
G_DECLARE_FINAL_TYPE (PpSwatch, pp_swatch, PP, SWATCH, GtkDrawingArea)

void pp_swatch_set_style (PpSwatch *self, guint style);
