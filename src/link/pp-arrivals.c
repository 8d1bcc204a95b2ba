/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "link/pp-arrivals.h"

#include <math.h>

#define LONGEST_BATCH PP_MS (25) /* USB adapters hold bytes back for 16 ms */
#define SMOOTHING 0.125
#define LONGEST_DELAY PP_MS (8)
#define SHORTEST_DELAY PP_MS (2)
#define BYTES_PER_DELAY 2048 /* half of a terminal's input buffer */
#define REPLY_TIME PP_MS (15)

PpTime
pp_arrivals_note (PpArrivals *self, gsize bytes, guint baud, PpTime now)
{
  PpTime gap = now - self->last_read;
  PpTime took = gap <= LONGEST_BATCH ? gap : pp_time_on_wire (bytes, baud);

  if (self->usual_bytes > 0)
    {
      /* A read that is several times the usual size, and as much overdue, holds several that were held up. */
      double reads =
          round (MIN ((double) bytes / self->usual_bytes, (double) gap / MAX (self->usual_gap, 1)));

      if (reads > 1)
        took = MAX (took, (PpTime) (reads * self->usual_gap));
      self->usual_bytes += ((double) bytes - self->usual_bytes) * SMOOTHING;
      self->usual_gap += ((double) gap - self->usual_gap) * SMOOTHING;
    }
  else
    {
      self->usual_bytes = (double) bytes;
      self->usual_gap = LONGEST_BATCH;
    }

  self->last_read = now;

  /* A reply must not be timed earlier than its request. */
  return MAX (now - MIN (took, gap), MIN (self->last_write, now));
}

PpTime
pp_arrivals_get_delay (const PpArrivals *self, PpTime now)
{
  PpTime delay;

  if (self->usual_bytes == 0 || self->usual_gap > 1.5 * LONGEST_DELAY || now - self->last_write < REPLY_TIME)
    return 0;

  delay = (PpTime) MIN (LONGEST_DELAY, self->usual_gap * BYTES_PER_DELAY / self->usual_bytes);
  return delay >= SHORTEST_DELAY ? delay : 0;
}
