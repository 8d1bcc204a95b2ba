/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* The red button that activates "app.stop", in any window. The style class "idle" takes its colour away. */
#define PP_TYPE_STOP_BUTTON (pp_stop_button_get_type ())
G_DECLARE_FINAL_TYPE (PpStopButton, pp_stop_button, PP, STOP_BUTTON, GtkButton)

/* Whether a dialog of @window's may cover its Stop, with no room to be moved aside. */
gboolean pp_dialog_may_cover_stop (GtkWindow *window);

/* Gives @dialog a Stop of its own where it needs one, and keeps it no larger than its parent. Call it once
 * the dialog is realized, and before it is shown. */
void pp_dialog_add_stop (GtkWindow *dialog);
