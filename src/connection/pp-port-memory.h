/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-driver.h"

/* The protocol and the rate that each port had the last time. It is only a hint, so failures are silent. */

void pp_port_memory_lookup (const char *identity, const PpProtocol **protocol, guint *baud);
void pp_port_memory_store (const char *identity, const PpProtocol *protocol, guint baud);
