/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* A row of the channel chooser: the label of a channel, and its name. */
#define PP_TYPE_CHANNEL_ITEM (pp_channel_item_get_type ())
G_DECLARE_FINAL_TYPE (PpChannelItem, pp_channel_item, PP, CHANNEL_ITEM, PpControl)
