/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/common/pp-line-reader.h"

static const char *
find_end (const PpLineReader *self, const char *at, const char *end)
{
  if (!self->cr_ends_line)
    return memchr (at, '\n', (gsize) (end - at));
  for (; at < end; at++)
    if (*at == '\n' || *at == '\r')
      return at;
  return NULL;
}

static void
gather (PpLineReader *self, PpDriver *driver, const char *bytes, gsize length, PpTime time)
{
  gsize room = sizeof self->pending - 1 - self->length;

  if (self->skipping)
    return;
  memcpy (self->pending + self->length, bytes, MIN (length, room));
  self->length += MIN (length, room);
  if (length > room)
    {
      pp_driver_log_message (driver, time, PP_TRAFFIC_DAMAGED, self->pending, self->length);
      self->skipping = TRUE;
    }
}

void
pp_line_reader_feed (PpLineReader *self, PpDriver *driver, const PpChunk *chunk, PpLineFunc func)
{
  const char *start = (const char *) chunk->bytes;
  const char *end = start + chunk->length;

  for (const char *at = start; at < end;)
    {
      const char *stop = find_end (self, at, end);
      const char *line = at;
      gsize length;
      PpTime time;

      if (stop == NULL)
        {
          gather (self, driver, at, (gsize) (end - at), chunk->to);
          return;
        }

      length = (gsize) (stop - at);
      at = stop + 1;
      time = pp_chunk_time (chunk, (gsize) (at - start));
      if (self->length > 0 || length >= sizeof self->pending)
        {
          gather (self, driver, line, length, time);
          line = self->pending;
          length = self->skipping ? 0 : self->length;
          self->pending[length] = '\n';
          pp_line_reader_reset (self);
        }

      while (length > 0 && line[length - 1] == '\r')
        length--;
      if (length > 0)
        func (driver, line, length, time);
    }
}

void
pp_line_reader_reset (PpLineReader *self)
{
  self->length = 0;
  self->skipping = FALSE;
}
