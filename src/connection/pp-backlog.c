/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-backlog.h"

struct _PpBacklog
{
  GByteArray *bytes;
  GArray *chunks; /* of PpChunk, without their bytes */
  PpTime start;
};

static PpChunk *
chunk_at (const PpBacklog *self, guint index)
{
  return &g_array_index (self->chunks, PpChunk, index);
}

PpBacklog *
pp_backlog_new (PpTime now)
{
  PpBacklog *self = g_new (PpBacklog, 1);

  *self = (PpBacklog){ g_byte_array_new (), g_array_new (FALSE, FALSE, sizeof (PpChunk)), now };
  return self;
}

void
pp_backlog_free (PpBacklog *self)
{
  g_byte_array_unref (self->bytes);
  g_array_unref (self->chunks);
  g_free (self);
}

void
pp_backlog_add (PpBacklog *self, const PpChunk *chunk)
{
  gsize skipped = chunk->length - MIN (chunk->length, PP_BACKLOG_BYTES);
  PpChunk kept = { NULL, chunk->length - skipped, pp_chunk_time (chunk, skipped), chunk->to };
  gboolean cut = skipped > 0;
  gsize bytes = 0;
  guint count = 0;

  while (self->bytes->len - bytes + kept.length > PP_BACKLOG_BYTES)
    bytes += chunk_at (self, count++)->length;
  g_byte_array_remove_range (self->bytes, 0, (guint) bytes);
  g_array_remove_range (self->chunks, 0, count);
  g_byte_array_append (self->bytes, chunk->bytes + skipped, (guint) kept.length);
  g_array_append_val (self->chunks, kept);
  if (cut || count > 0)
    self->start = chunk_at (self, 0)->from;
}

const GByteArray *
pp_backlog_get_bytes (const PpBacklog *self)
{
  return self->bytes;
}

PpTime
pp_backlog_get_start (const PpBacklog *self)
{
  return self->start;
}

PpTime
pp_backlog_get_end (const PpBacklog *self)
{
  return self->chunks->len > 0 ? chunk_at (self, self->chunks->len - 1)->to : self->start;
}

void
pp_backlog_replay (const PpBacklog *self, void (*func) (const PpChunk *chunk, gpointer data), gpointer data)
{
  const guint8 *bytes = self->bytes->data;

  for (guint i = 0; i < self->chunks->len; bytes += chunk_at (self, i++)->length)
    func (&(PpChunk){ bytes, chunk_at (self, i)->length, chunk_at (self, i)->from, chunk_at (self, i)->to },
          data);
}
