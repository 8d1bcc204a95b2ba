/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* A round patch of one colour, to put in a button. */
#define PP_TYPE_COLOR_PATCH (pp_color_patch_get_type ())
G_DECLARE_FINAL_TYPE (PpColorPatch, pp_color_patch, PP, COLOR_PATCH, GtkWidget)

/* @color is 0xrrggbb. */
void pp_color_patch_set_color (PpColorPatch *self, guint color);
