/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

#include "hub/pp-slot.h"

/* The sidebar, the page that it has chosen, and under that the message strip and the live plot.
 * Properties: "folded" (read only), "live-plot" and "message-strip". */
#define PP_TYPE_BOARD_VIEW (pp_board_view_get_type ())
G_DECLARE_FINAL_TYPE (PpBoardView, pp_board_view, PP, BOARD_VIEW, AdwBin)

/* For the connection that @slot has now. @page, which may be NULL, is shown as soon as the board offers it.
 */
PpBoardView *pp_board_view_new (PpSlot *slot, const char *page);

const char *pp_board_view_get_page (PpBoardView *self);
void pp_board_view_show_nth_page (PpBoardView *self, int place);
void pp_board_view_step_page (PpBoardView *self, int step);

gboolean pp_board_view_is_folded (PpBoardView *self);
void pp_board_view_toggle_sidebar (PpBoardView *self);
void pp_board_view_focus_sidebar (PpBoardView *self);
