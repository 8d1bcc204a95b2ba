/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-time.h"

/* Estimates arrival times and the data rate from the timing of reads. A zeroed one is ready for use. */
typedef struct
{
  PpTime last_read;
  PpTime last_write;
  double usual_bytes; /* the average size of a read */
  double usual_gap;   /* the average time between reads */
} PpArrivals;

/* Notes a read that ended at @now, and returns when its bytes began to arrive. Adapters and busy hosts hand
 * bytes over in batches, and samples must not bunch up with them. */
PpTime pp_arrivals_note (PpArrivals *self, gsize bytes, guint baud, PpTime now);

/* How long to let bytes gather before the next read, since waking for each line of a fast stream would cost
 * more than decoding it. 0 when a reply may be due, or the kernel's buffer would fill. */
PpTime pp_arrivals_get_delay (const PpArrivals *self, PpTime now);
