/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* An aircraft's artificial horizon. */
#define PP_TYPE_ATTITUDE (pp_attitude_get_type ())
G_DECLARE_FINAL_TYPE (PpAttitude, pp_attitude, PP, ATTITUDE, GtkWidget)

/* In degrees, positive with the right side down and the nose up. Both may be unknown. */
void pp_attitude_set (PpAttitude *self, double roll, double pitch);
