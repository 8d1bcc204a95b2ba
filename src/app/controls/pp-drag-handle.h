/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "connection/pp-connection.h"

/* The part of a drawn control that is dragged, and that takes the keys and assistive technology. It writes an
 * integer channel, and its value is that channel's raw one. Its parent places it, and is laid out again
 * whenever it moves. A channel that wears the board is written only once the value is final. */
#define PP_TYPE_DRAG_HANDLE (pp_drag_handle_get_type ())
G_DECLARE_FINAL_TYPE (PpDragHandle, pp_drag_handle, PP, DRAG_HANDLE, GtkRange)

/* Values grow to the right, or upwards. @face is what it shows. */
PpDragHandle *pp_drag_handle_new (PpConnection *connection, PpChannel *channel, GtkOrientation orientation,
                                  GtkWidget *face);

double pp_drag_handle_get_raw (PpDragHandle *self);

/* Moves it as the user would, and writes the value even if it is there already. */
void pp_drag_handle_move (PpDragHandle *self, double raw);

void pp_drag_handle_set_pixels_per_count (PpDragHandle *self, double pixels);

/* Each value may be PP_UNKNOWN. It moves between the bounds only, and rests at @fallback while its channel's
 * value is not known. A drag snaps to the detent, and Home goes there. */
void pp_drag_handle_set_bounds (PpDragHandle *self, double lower, double upper, double fallback);
void pp_drag_handle_set_detent (PpDragHandle *self, double raw);

/* A raw value of @channel in the user's units, and the same written to the board. */
double pp_calibrate (PpChannel *channel, double raw);
void pp_write_raw (PpConnection *connection, PpChannel *channel, double raw);
