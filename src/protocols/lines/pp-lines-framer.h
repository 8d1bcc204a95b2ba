/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-chunk.h"
#include "base/pp-limits.h"

/* Cuts a sketch's output into lines, in fixed memory. CR, LF or both end a line. Where neither comes, it
 * finds what ends a frame instead: a closing sign, as in "<1,2>" and "$1 2;", or a pause. */

#define PP_LINES_FRAMER_BURSTS 16

typedef enum
{
  PP_PIECE_LINE,       /* it may be empty */
  PP_PIECE_UNFINISHED, /* text that has waited for its line end, such as a prompt */
  PP_PIECE_TOO_LONG,   /* the start of a line whose rest is skipped */
} PpLinesPiece;

/* text[length] is readable, and a line end. Of a line, the first @shown bytes have come as unfinished. */
typedef void (*PpLinesPieceFunc) (PpLinesPiece kind, const char *text, gsize length, gsize shown, PpTime time,
                                  gpointer data);

/* Set `func` and `data`, and zero the rest. */
typedef struct
{
  PpLinesPieceFunc func;
  gpointer data;

  char closer;        /* ends a frame; 0 for none */
  gboolean by_pauses; /* a pause does */
  gboolean after_cr;
  gboolean skipping;
  PpTime last_chunk;
  PpTime slow_line; /* when a line last ended that had been slow in coming */
  PpTime unframed_since;
  guint burst_count;
  struct
  {
    gsize end;
    PpTime time;
  } bursts[PP_LINES_FRAMER_BURSTS]; /* the pending bytes, as pauses part them */
  gsize shown;
  gsize length;
  char pending[PP_MAX_LINE_BYTES];
} PpLinesFramer;

void pp_lines_framer_feed (PpLinesFramer *self, const PpChunk *chunk);

/* Does what is due, and returns when it next has something to do. */
PpTime pp_lines_framer_run (PpLinesFramer *self, PpTime now);

/* Whether all lines of @chunk differ in more than their numbers, as those of one pass of a sketch's loop do.
 */
gboolean pp_lines_chunk_is_one_pass (const PpChunk *chunk);
