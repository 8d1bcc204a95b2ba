/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-limits.h"
#include "protocols/pp-driver.h"

/* Cuts a stream into lines, in fixed memory. A zeroed reader is ready for use. */
typedef struct
{
  gboolean cr_ends_line; /* otherwise only LF does, and a CR before it is dropped */
  gboolean skipping;
  gsize length;
  char pending[PP_MAX_LINE_BYTES];
} PpLineReader;

/* @line is not empty and has no line end. It is not NUL-terminated, but line[length] is readable, and is CR
 * or LF. */
typedef void (*PpLineFunc) (PpDriver *driver, const char *line, gsize length, PpTime time);

/* Calls @func for each line that @chunk completes. A line past the limit is counted as damaged, once, and
 * skipped. */
void pp_line_reader_feed (PpLineReader *self, PpDriver *driver, const PpChunk *chunk, PpLineFunc func);

/* Forgets the unfinished line. */
void pp_line_reader_reset (PpLineReader *self);
