/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-time.h"

/* Bytes from the board. They arrived evenly between the two times. */
typedef struct
{
  const guint8 *bytes;
  gsize length;
  PpTime from;
  PpTime to;
} PpChunk;

/* When the first @count bytes of @chunk had arrived: the time of a message that ends there. */
static inline PpTime
pp_chunk_time (const PpChunk *chunk, gsize count)
{
  return chunk->to - (chunk->to - chunk->from) * (PpTime) (chunk->length - count) / (PpTime) chunk->length;
}
