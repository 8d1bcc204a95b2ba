/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "model/pp-traffic.h"

struct _PpTraffic
{
  guint64 end;
  PpTrafficEntry entries[PP_TRAFFIC_ENTRIES];
};

PpTraffic *
pp_traffic_new (void)
{
  return g_new0 (PpTraffic, 1);
}

void
pp_traffic_free (PpTraffic *self)
{
  for (guint i = 0; i < PP_TRAFFIC_ENTRIES; i++)
    g_free (self->entries[i].bytes);
  g_free (self);
}

void
pp_traffic_add (PpTraffic *self, PpTime time, PpTrafficFlags flags, const void *bytes, gsize length)
{
  PpTrafficEntry *entry;

  if (length == 0)
    return;

  entry = &self->entries[self->end++ % PP_TRAFFIC_ENTRIES];
  entry->time = time;
  entry->flags = flags;
  entry->length = (guint) MIN (length, PP_TRAFFIC_ENTRY_BYTES);
  if (entry->length > entry->capacity)
    {
      entry->capacity = entry->length;
      entry->bytes = g_realloc (entry->bytes, entry->capacity);
    }
  memcpy (entry->bytes, bytes, entry->length);
}

guint64
pp_traffic_get_first (PpTraffic *self)
{
  return self->end - MIN (self->end, PP_TRAFFIC_ENTRIES);
}

guint64
pp_traffic_get_end (PpTraffic *self)
{
  return self->end;
}

const PpTrafficEntry *
pp_traffic_get (PpTraffic *self, guint64 index)
{
  g_return_val_if_fail (index >= pp_traffic_get_first (self) && index < self->end, NULL);

  return &self->entries[index % PP_TRAFFIC_ENTRIES];
}
