/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-board.h"

/* What the board and its objects need of each other. */

/* Has @object emit "changed" at the next pp_board_publish(). @self may be NULL. */
void pp_board_note_changed (PpBoard *self, gpointer object);

/* These two return whether anything differs from the last declaration. */
gboolean pp_action_declare (PpAction *self, const PpActionSpec *spec);
gboolean pp_channel_declare (PpChannel *self, const PpChannelSpec *spec);

/* A channel is listed in its group while it is on a board. NULL takes it off. */
void pp_channel_set_board (PpChannel *self, PpBoard *board);

PpGroup *pp_group_new (PpBoard *board, PpGroupKind kind, guint number, PpDevice *device);
void pp_group_leave_board (PpGroup *self);
void pp_group_set_label (PpGroup *self, const char *label);

PpDevice *pp_device_new (PpAction *action, const PpArguments *arguments);
