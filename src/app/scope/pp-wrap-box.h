/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* Its children, which a template gives it, follow each other like words, on as many rows as they need. A
 * child that expands takes what is left of its row. */
#define PP_TYPE_WRAP_BOX (pp_wrap_box_get_type ())
G_DECLARE_FINAL_TYPE (PpWrapBox, pp_wrap_box, PP, WRAP_BOX, GtkWidget)
