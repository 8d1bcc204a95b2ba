/* SPDX-License-Identifier: MIT */

#pragma once

#include "capture/pp-recorder.h"
#include "hub/pp-sweep.h"

/* A named place in the hub for one board at a time. It owns the connection and what runs on it: the recording
 * and the sweeps end with the connection.
 *
 * Signals:
 *   "connection-changed"  an open or a close has taken effect; the connection is another, or NULL
 *   "state-changed"       the connection's own signal, and also when closing begins
 *   "message" (const char *text)             a passing event that the user should see
 *   "stop-unconfirmed" (const char *target)  a board that was closed did not confirm its Stop
 *   "recording-started"
 *   "recording-closing" (PpJob *job)  it takes no more samples; @job writes the rest, or has failed
 *   "recording-ended" (const char *path, const GError *error)  that job has finished. @error is NULL when all
 *                                     was written, and @path when there is no file to open */
#define PP_TYPE_SLOT (pp_slot_get_type ())
G_DECLARE_FINAL_TYPE (PpSlot, pp_slot, PP, SLOT, GObject)

/* For the hub; others call pp_hub_add(). */
PpSlot *pp_slot_new (const char *name);
const char *pp_slot_get_name (PpSlot *self);

/* For the connections to come. The slot keeps a copy. */
void pp_slot_set_options (PpSlot *self, const PpConnectionOptions *options);
const PpConnectionOptions *pp_slot_get_options (PpSlot *self);

/* Connects to @target. An earlier connection is first stopped and closed; with none, the new one, or the
 * error, is there when this returns. While closing, the last open or close wins. */
void pp_slot_open (PpSlot *self, const char *target);

/* Stops the outputs as pp_connection_close_async() does, and empties the slot. The result is FALSE when the
 * board did not confirm. @callback may be NULL. */
void pp_slot_close_async (PpSlot *self, PpStopScope scope, GAsyncReadyCallback callback, gpointer data);
gboolean pp_slot_close_finish (PpSlot *self, GAsyncResult *result, GError **error);

/* Whether it is waiting for a board to confirm its last Stop. */
gboolean pp_slot_is_closing (PpSlot *self);

/* What was last asked for: NULL after a close. */
const char *pp_slot_get_target (PpSlot *self);

/* NULL when the slot is empty, or when the target or the options were refused; the error then says why. */
PpConnection *pp_slot_get_connection (PpSlot *self);
const GError *pp_slot_get_error (PpSlot *self);

void pp_slot_emit_message (PpSlot *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Records the connected board, as pp_recorder_new() does, in place of any earlier recording. */
void pp_slot_start_recording (PpSlot *self, const char *path, PpTime origin, gboolean replace);
void pp_slot_end_recording (PpSlot *self);
PpRecorder *pp_slot_get_recorder (PpSlot *self); /* NULL unless it is recording */

/* The one sweep of an output of the connected board. It is borrowed until the channel or the connection
 * goes. */
PpSweep *pp_slot_get_sweep (PpSlot *self, PpChannel *channel);

/* For what a higher layer keeps running from one board to the next, such as a bench. The slot takes @object,
 * and disposes of it, the latest first, when it leaves the hub. Finding gives NULL when there is none. */
void pp_slot_attach (PpSlot *self, gpointer object);
gpointer pp_slot_find_attached (PpSlot *self, GType type);
