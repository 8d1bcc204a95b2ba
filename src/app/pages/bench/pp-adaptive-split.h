/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* Two children, the properties "first" and "second", side by side; or stacked when it is too narrow. The
 * second gets its natural width and the first the rest, unless the property "even" makes them two tall panes
 * of one size. */
#define PP_TYPE_ADAPTIVE_SPLIT (pp_adaptive_split_get_type ())
G_DECLARE_FINAL_TYPE (PpAdaptiveSplit, pp_adaptive_split, PP, ADAPTIVE_SPLIT, GtkWidget)
