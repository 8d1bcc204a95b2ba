/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* The label of a channel beside whichever control suits it. With the property "customizable", the button that
 * customises it follows. */
#define PP_TYPE_CHANNEL_ROW (pp_channel_row_get_type ())
G_DECLARE_FINAL_TYPE (PpChannelRow, pp_channel_row, PP, CHANNEL_ROW, PpControl)

GtkWidget *pp_channel_row_new (PpConnection *connection, PpChannel *channel);
