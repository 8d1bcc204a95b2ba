/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-driver.h"

/* The protocol and the rate that each port had the last time, and its driver's notes. Both programs work
 * without them, so failures are silent. */

void pp_port_memory_lookup (const char *identity, const PpProtocol **protocol, guint *baud);
void pp_port_memory_store (const char *identity, const PpProtocol *protocol, guint baud);

/* The notes are NULL when there are none. */
char *pp_port_memory_dup_notes (const char *identity);
void pp_port_memory_store_notes (const char *identity, const char *notes);
