/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* The label of a channel beside whichever control suits it.
 *
 * Properties:
 *   "customizable"  the button that customises it follows
 *   "stacked"       a control that wants the whole width, as a slider does, goes under the label
 *   "caption"       shown in place of the driver's label, but not of the user's */
#define PP_TYPE_CHANNEL_ROW (pp_channel_row_get_type ())
G_DECLARE_FINAL_TYPE (PpChannelRow, pp_channel_row, PP, CHANNEL_ROW, PpControl)

/* A PpCreateFunc for stacked rows. @owner is as for pp_subject_view_new(). */
GtkWidget *pp_channel_row_create_stacked (gpointer channel, gpointer owner);
