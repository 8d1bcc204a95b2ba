/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-registry.h"

/* Gives @bytes to the target @name: a protocol, "detector", "recording", "csv", "profile" or "script".
 * Returns whether they were understood, at least in part. */
gboolean pp_fuzz (const char *name, const guint8 *bytes, gsize length);

/* The first byte picks a simulated board, and whether it answers or the input alone plays the board. The rest
 * is what arrives, except that 0xfe 0xfd and one more byte let time pass and give a command. */
gboolean pp_fuzz_decoder (const PpProtocol *protocol, const guint8 *bytes, gsize length);

/* libFuzzer's entry point; PINPANEL_FUZZ names the target. */
int LLVMFuzzerTestOneInput (const guint8 *bytes, gsize length);
