/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-time.h"

/* The most recent messages that crossed a link, in a ring of fixed size. */
typedef struct _PpTraffic PpTraffic;

#define PP_TRAFFIC_ENTRIES 4096
#define PP_TRAFFIC_ENTRY_BYTES 512 /* of a longer message, only the start is kept */

typedef enum
{
  PP_TRAFFIC_SENT = 1 << 0,    /* host to board */
  PP_TRAFFIC_DAMAGED = 1 << 1, /* counted and dropped */
  PP_TRAFFIC_ERROR = 1 << 2,   /* the board complained */
  PP_TRAFFIC_ROUTINE = 1 << 3, /* a poll, a liveness check or the reply to one */
  PP_TRAFFIC_REPORT = 1 << 4,  /* a reading that came unasked */
  PP_TRAFFIC_TEXT = 1 << 5,    /* an information line or a stray print */
} PpTrafficFlags;

typedef struct
{
  PpTime time;
  PpTrafficFlags flags;
  guint length;
  guint capacity;
  guint8 *bytes;
} PpTrafficEntry;

PpTraffic *pp_traffic_new (void);
void pp_traffic_free (PpTraffic *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpTraffic, pp_traffic_free)

void pp_traffic_add (PpTraffic *self, PpTime time, PpTrafficFlags flags, const void *bytes, gsize length);

/* The entries alive are first <= index < end. One is borrowed until the next is added. */
guint64 pp_traffic_get_first (PpTraffic *self);
guint64 pp_traffic_get_end (PpTraffic *self);
const PpTrafficEntry *pp_traffic_get (PpTraffic *self, guint64 index);
