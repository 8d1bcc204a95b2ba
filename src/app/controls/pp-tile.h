/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* A card for any channel: a large read-out over a meter, or over a control. The property "footer" is a
 * widget to put under them. */
#define PP_TYPE_TILE (pp_tile_get_type ())
G_DECLARE_FINAL_TYPE (PpTile, pp_tile, PP, TILE, PpControl)

GtkWidget *pp_tile_new (PpConnection *connection, PpChannel *channel);
