/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* One step of a run, in a list view. Property: "mark", a PpStepMark or NULL. */
#define PP_TYPE_STEP_ROW (pp_step_row_get_type ())
G_DECLARE_FINAL_TYPE (PpStepRow, pp_step_row, PP, STEP_ROW, GtkBox)
