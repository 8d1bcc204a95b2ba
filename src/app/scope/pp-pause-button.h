/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* Pauses a live plot, and is hidden for a file. It needs the actions of pp_plot_add_actions().
 * Property: "plot", set once. */
#define PP_TYPE_PAUSE_BUTTON (pp_pause_button_get_type ())
G_DECLARE_FINAL_TYPE (PpPauseButton, pp_pause_button, PP, PAUSE_BUTTON, GtkToggleButton)
