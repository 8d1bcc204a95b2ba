/* SPDX-License-Identifier: MIT */

#pragma once

#include <math.h>

#include "model/pp-history.h"

/* Finds where samples cross a level. The signal must first have been beyond the hysteresis on the other side,
 * so noise on a slope makes one edge, and the two sides of a gap make none. */
typedef struct
{
  double level;
  double hysteresis;
  gboolean falling;
  gboolean stepped;

  gboolean armed;
  PpSample before;
} PpEdge;

/* The time of the edge that @sample completes, or PP_NEVER. */
static inline PpTime
pp_edge_feed (PpEdge *self, PpSample sample)
{
  double beyond = self->falling ? self->level - sample.value : sample.value - self->level;
  PpSample before = self->before;

  self->before = sample;
  if (!self->armed || !(beyond >= 0))
    {
      self->armed = beyond < -self->hysteresis || (self->armed && !isnan (beyond));
      return PP_NEVER;
    }
  self->armed = FALSE;
  if (self->stepped)
    return sample.time;
  /* fmin() ignores the NaN that values near the largest double give. */
  return sample.time
         - (PpTime) (fmin (beyond / fabs (sample.value - before.value), 1)
                     * (double) (sample.time - before.time));
}
