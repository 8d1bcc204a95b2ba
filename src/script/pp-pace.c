/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-pace.h"

#define SLACK PP_MS (250) /* for a busy machine, or a network */
#define FEWEST_WAITS 3

static int
compare_times (const void *a, const void *b)
{
  return (*(const PpTime *) a > *(const PpTime *) b) - (*(const PpTime *) a < *(const PpTime *) b);
}

static PpTime
get_median (const PpPace *self)
{
  gsize count = MIN (self->count, PP_PACE_WAITS);
  PpPace sorted = *self;

  qsort (sorted.waits, count, sizeof *sorted.waits, compare_times);
  return sorted.waits[(count - 1) / 2];
}

void
pp_pace_add (PpPace *self, PpTime wait)
{
  self->waits[self->count++ % PP_PACE_WAITS] = wait;
  self->longest = MAX (self->longest, wait);
}

PpPaceState
pp_pace_get_state (const PpPace *self)
{
  if (self->longest <= SLACK)
    return PP_PACE_STEADY;
  if (self->count < FEWEST_WAITS)
    return PP_PACE_UNSURE;
  return self->longest > SLACK + 2 * get_median (self) ? PP_PACE_PAUSED : PP_PACE_STEADY;
}
