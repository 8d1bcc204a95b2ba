/* SPDX-License-Identifier: MIT */

#pragma once

#include "hub/pp-slot.h"

/* Waits for another board, and opens it in the slot. That is one on a port that has appeared since the
 * last run, or one that answers again where the last fell silent, as in a test fixture. A board with no
 * profile of its own borrows that of the last.
 *
 * It waits once for each time that it is armed. Stop disarms it, and so does a connection that it did not
 * make. Emits "arrived" when the board is ready, and "disarmed" when it will not come. */
#define PP_TYPE_NEXT_BOARD (pp_next_board_get_type ())
G_DECLARE_FINAL_TYPE (PpNextBoard, pp_next_board, PP, NEXT_BOARD, GObject)

/* It must not outlive @slot. */
PpNextBoard *pp_next_board_new (PpSlot *slot);

/* What is plugged in now is not the next board. */
void pp_next_board_note_ports (PpNextBoard *self);

void pp_next_board_set_armed (PpNextBoard *self, gboolean armed);
gboolean pp_next_board_is_armed (PpNextBoard *self);
