/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/plot/pp-trigger.h"

#define SLOW_SWEEP PP_SECONDS (1) /* from this length on, a sweep is shown while it fills */
#define AUTO_PATIENCE PP_MS (1500)
#define LATEST_SAMPLE PP_MS (250) /* how long after its time a sample may still come in */
#define BATCH 512

static PpTime
find_next (PpTrigger *self, PpHistory *history, PpTime after)
{
  guint64 first = pp_history_get_first (history);
  guint64 end = pp_history_get_end (history);

  if (self->next == G_MAXUINT64)
    self->next = MAX (pp_history_find (history, self->armed_at), first + 1) - 1;
  self->next = MAX (self->next, first);
  while (self->next < end)
    {
      PpSample samples[BATCH];
      guint count = (guint) MIN (end - self->next, BATCH);

      pp_history_read (history, self->next, count, samples);
      for (guint i = 0; i < count; i++)
        {
          PpTime time = pp_edge_feed (&self->edge, samples[i]);

          self->next++;
          if (time != PP_NEVER && time > after)
            return time;
        }
    }
  return PP_NEVER;
}

void
pp_trigger_arm (PpTrigger *self, PpTime time)
{
  self->edge.armed = FALSE;
  self->armed_at = time;
  self->next = G_MAXUINT64;
  self->filling = self->shown = PP_NEVER;
}

void
pp_trigger_advance (PpTrigger *self, PpHistory *history, PpTime span, PpTime now)
{
  guint64 end = pp_history_get_end (history);
  PpTime received = now - LATEST_SAMPLE;

  if (end > pp_history_get_first (history))
    received = MAX (received, pp_history_get_time (history, end - 1));

  while (!pp_trigger_is_done (self))
    {
      if (self->filling == PP_NEVER)
        self->filling = find_next (self, history, self->armed_at);
      if (self->filling == PP_NEVER || self->filling + span / 2 > received)
        break;
      self->shown = self->filling;
      self->armed_at = self->filling + span / 2;
      self->filling = PP_NEVER;
    }

  if (self->filling != PP_NEVER && span >= SLOW_SWEEP)
    self->shown = self->filling;
  else if (self->mode == PP_TRIGGER_AUTO && self->filling == PP_NEVER
           && now - self->armed_at > MAX (span, AUTO_PATIENCE))
    self->shown = PP_NEVER;
}

gboolean
pp_trigger_is_done (const PpTrigger *self)
{
  return self->mode == PP_TRIGGER_SINGLE && self->shown != PP_NEVER && self->filling == PP_NEVER;
}

PpTime
pp_trigger_find (PpTrigger *self, PpHistory *history, PpTime time)
{
  pp_trigger_arm (self, time);
  return find_next (self, history, time);
}
