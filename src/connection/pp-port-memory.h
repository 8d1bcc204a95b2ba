/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-saver.h"
#include "protocols/pp-driver.h"

/* The protocol and the rate that each port had the last time, and its driver's notes. Both programs work
 * without them, so failures are silent. */
typedef struct _PpPortMemory PpPortMemory;

/* @loaded is called when pp_port_memory_load() has read the file. Until then it remembers nothing. */
PpPortMemory *pp_port_memory_new (void (*loaded) (gpointer data), gpointer data);
void pp_port_memory_free (PpPortMemory *self);

void pp_port_memory_load (PpPortMemory *self);
gboolean pp_port_memory_is_loading (PpPortMemory *self);
PpSaver *pp_port_memory_get_saver (PpPortMemory *self);

void pp_port_memory_lookup (PpPortMemory *self, const char *identity, const PpProtocol **protocol,
                            guint *baud);
void pp_port_memory_store (PpPortMemory *self, const char *identity, const PpProtocol *protocol, guint baud);

/* The notes are NULL when there are none. */
char *pp_port_memory_dup_notes (PpPortMemory *self, const char *identity);

/* Returns whether they differ from the last. */
gboolean pp_port_memory_store_notes (PpPortMemory *self, const char *identity, const char *notes);
