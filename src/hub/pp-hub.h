/* SPDX-License-Identifier: MIT */

#pragma once

#include "hub/pp-slot.h"

/* The open boards of a process: a slot for each, by name. */
#define PP_TYPE_HUB (pp_hub_get_type ())
G_DECLARE_FINAL_TYPE (PpHub, pp_hub, PP, HUB, GObject)

PpHub *pp_hub_new (void);

/* Adds an empty slot, which is borrowed until it is removed. @name must be free; NULL takes the first free
 * one of "board1", "board2" and so on. */
PpSlot *pp_hub_add (PpHub *self, const char *name);

/* NULL when there is none. */
PpSlot *pp_hub_find (PpHub *self, const char *name);

/* Ends whatever is attached to @slot. Close the slot first, or its board gets no Stop. */
void pp_hub_remove (PpHub *self, PpSlot *slot);

/* The Stop button, for every board that is not closed. */
void pp_hub_stop (PpHub *self);

/* pp_connection_is_moving() of any board. */
gboolean pp_hub_is_moving (PpHub *self);

/* Whether any connected board has been driven since it last confirmed a Stop. */
gboolean pp_hub_has_driven (PpHub *self);

/* Closes all slots at once, and waits for the last. The error is that of the first board that did not confirm
 * its Stop. */
void pp_hub_close_async (PpHub *self, PpStopScope scope, GAsyncReadyCallback callback, gpointer data);
gboolean pp_hub_close_finish (PpHub *self, GAsyncResult *result, GError **error);
