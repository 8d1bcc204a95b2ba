/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-chunk.h"

/* The latest of what has arrived at one baud rate, with its timing, so that a driver can read it again. */
typedef struct _PpBacklog PpBacklog;

#define PP_BACKLOG_BYTES 12288 /* three of the longest lines */

PpBacklog *pp_backlog_new (PpTime now);
void pp_backlog_free (PpBacklog *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpBacklog, pp_backlog_free)

void pp_backlog_add (PpBacklog *self, const PpChunk *chunk);

/* Borrowed. */
const GByteArray *pp_backlog_get_bytes (const PpBacklog *self);

/* It holds all that has come since the first time, and the last came at the second. */
PpTime pp_backlog_get_start (const PpBacklog *self);
PpTime pp_backlog_get_end (const PpBacklog *self);

void pp_backlog_replay (const PpBacklog *self, void (*func) (const PpChunk *chunk, gpointer data),
                        gpointer data);
