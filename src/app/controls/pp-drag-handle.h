/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "connection/pp-connection.h"

/* The part of a drawn control that is dragged, and that takes the keys and assistive technology. It writes an
 * integer channel, and its value is that channel's raw one. Its parent places it, and is laid out again
 * whenever it moves. A channel that wears the board is written only once the value is final.
 * Property: "face", the widget that it shows. Values grow to the right, or upwards. */
#define PP_TYPE_DRAG_HANDLE (pp_drag_handle_get_type ())
G_DECLARE_FINAL_TYPE (PpDragHandle, pp_drag_handle, PP, DRAG_HANDLE, GtkRange)

/* With no @channel it is hidden. A drag ends when the channel is replaced, and when the window loses the
 * focus. */
void pp_drag_handle_set_channel (PpDragHandle *self, PpConnection *connection, PpChannel *channel);

double pp_drag_handle_get_raw (PpDragHandle *self);

/* Moves it as the user would, and writes the value even if it is there already. */
void pp_drag_handle_move (PpDragHandle *self, double raw);

void pp_drag_handle_set_pixels_per_count (PpDragHandle *self, double pixels);

/* Each value may be PP_UNKNOWN. It moves between the bounds only, and rests at @fallback while its channel's
 * value is not known. A drag snaps to the detent, and Home goes there. */
void pp_drag_handle_set_bounds (PpDragHandle *self, double lower, double upper, double fallback);
void pp_drag_handle_set_detent (PpDragHandle *self, double raw);
