/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* A colour picker that lives in the page: a square of shades, a hue bar, swatches and a hex field. Colours
 * are 0xrrggbb. Emits "picked" (guint color) at each change that the user makes, during a drag too. */
#define PP_TYPE_COLOR_PICKER (pp_color_picker_get_type ())
G_DECLARE_FINAL_TYPE (PpColorPicker, pp_color_picker, PP, COLOR_PICKER, GtkBox)

/* The accessible name of each part begins with @subject. */
void pp_color_picker_set_subject (PpColorPicker *self, const char *subject);
void pp_color_picker_set_color (PpColorPicker *self, guint color);
