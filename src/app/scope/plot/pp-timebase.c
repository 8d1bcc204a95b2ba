/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/plot/pp-timebase.h"

/* Samples come in batches, so a view shorter than this would be empty most of the time if it ended at the
 * present. It ends at the newest sample instead, unless that is long past. */
#define SHORT_SPAN PP_SECONDS (1)
#define LONGEST_LAG PP_MS (250)

static PpTime
get_shortest_span (const PpTimebase *self)
{
  return self->recorded && self->now > self->oldest ? PP_TIMEBASE_MIN_FILE_SPAN : PP_TIMEBASE_MIN_SPAN;
}

static void
confine (PpTimebase *self)
{
  PpTime a = self->oldest + self->span;
  PpTime b = self->now;

  self->to = CLAMP (self->to, MIN (a, b), MAX (a, b));
}

static void
centre (PpTimebase *self, PpTime time)
{
  self->origin = time;
  self->to = time + self->span / 2;
}

void
pp_timebase_init (PpTimebase *self)
{
  *self = (PpTimebase){ .span = PP_TIMEBASE_USUAL_SPAN };
  pp_trigger_arm (&self->trigger, 0);
}

void
pp_timebase_open_recording (PpTimebase *self, PpTime oldest, PpTime newest)
{
  self->recorded = TRUE;
  self->origin = 0;
  self->oldest = oldest;
  self->now = newest;
  pp_timebase_show_all (self);
}

void
pp_timebase_advance (PpTimebase *self, PpTime oldest, PpTime newest, PpTime now, PpHistory *source)
{
  PpTrigger *trigger = &self->trigger;

  if (self->recorded)
    return;
  self->oldest = MIN (oldest, now);
  self->now = now;
  if (self->paused)
    return;

  if (trigger->mode != PP_TRIGGER_OFF && source != NULL)
    {
      pp_trigger_advance (trigger, source, self->span, now);
      if (trigger->shown != PP_NEVER)
        {
          centre (self, trigger->shown);
          self->paused = pp_trigger_is_done (trigger);
          return;
        }
    }
  self->to = self->origin = self->span < SHORT_SPAN ? CLAMP (newest, now - LONGEST_LAG, now) : now;
}

PpRange
pp_timebase_get_range (const PpTimebase *self)
{
  return (PpRange){ pp_time_to_seconds (self->to - self->span - self->origin),
                    pp_time_to_seconds (self->to - self->origin) };
}

void
pp_timebase_set_paused (PpTimebase *self, gboolean paused)
{
  if (self->recorded || self->paused == paused)
    return;
  self->paused = paused;
  if (paused)
    return;
  self->span = MIN (self->span, PP_TIMEBASE_MAX_SPAN);
  pp_trigger_arm (&self->trigger, self->now);
}

void
pp_timebase_set_span (PpTimebase *self, double span, double anchor)
{
  PpTime longest = MAX (PP_TIMEBASE_MAX_SPAN, self->paused ? self->now - self->oldest : 0);
  PpTime before = self->span;

  self->span = (PpTime) CLAMP (round (span), (double) get_shortest_span (self), (double) longest);
  if (!self->paused)
    return;
  self->to += (PpTime) ((double) (self->span - before) * (1 - anchor));
  confine (self);
}

void
pp_timebase_pan (PpTimebase *self, double fraction)
{
  double reach = (double) (self->now - self->oldest + self->span);

  self->paused = TRUE;
  self->to += (PpTime) CLAMP (fraction * (double) self->span, -reach, reach);
  confine (self);
}

void
pp_timebase_show_all (PpTimebase *self)
{
  self->paused = TRUE;
  self->span = MAX (self->now - self->oldest, get_shortest_span (self));
  self->to = self->now;
}

gboolean
pp_timebase_seek_edge (PpTimebase *self, PpHistory *source)
{
  PpTime edge = pp_trigger_find (&self->trigger, source, self->to - self->span / 2);

  self->paused = TRUE;
  if (edge != PP_NEVER)
    self->to = edge + self->span / 2;
  return edge != PP_NEVER;
}
