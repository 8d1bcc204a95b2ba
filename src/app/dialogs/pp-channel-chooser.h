/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

#include "model/pp-board.h"

/* A searchable list of a board's channels, also those that no page has a button for. Choosing one closes it,
 * and activates "win.customize" on @parent. */
#define PP_TYPE_CHANNEL_CHOOSER (pp_channel_chooser_get_type ())
G_DECLARE_FINAL_TYPE (PpChannelChooser, pp_channel_chooser, PP, CHANNEL_CHOOSER, AdwWindow)

GtkWindow *pp_channel_chooser_new (GtkWindow *parent, PpBoard *board);
