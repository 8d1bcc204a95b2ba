/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/common/pp-period.h"

#define LONGEST_POLL_MS 60000

PpChannel *
pp_period_declare (PpDriver *driver, PpChannelSpec spec)
{
  spec.quantity = PP_QUANTITY_PERIOD;
  spec.flags = PP_CHANNEL_OUTPUT | PP_CHANNEL_SETUP;
  spec.type.kind = PP_KIND_INTEGER;
  spec.type.unit = "ms";
  return pp_board_declare (driver->board, &spec);
}

PpPoll
pp_poll_declare (PpDriver *driver, PpGroup *group, const char *key, const char *label, int default_ms)
{
  PpChannel *period = pp_period_declare (
      driver, (PpChannelSpec){ .type.max = LONGEST_POLL_MS, .label = label, .key = key, .group = group });

  pp_channel_report (period, driver->now, 0);
  return (PpPoll){ driver, period, default_ms, 0 };
}

void
pp_poll_write_period (PpDriver *driver, PpChannel *period, double ms)
{
  pp_channel_report (period, driver->now, ms);
  pp_driver_wake_at (driver, driver->now);
}

void
pp_poll_stream (PpPoll *self)
{
  if (!pp_poll_is_on (self))
    pp_channel_report (self->period, self->driver->now, self->default_ms);
  pp_driver_wake_at (self->driver, self->driver->now);
}

gboolean
pp_poll_is_on (const PpPoll *self)
{
  return pp_channel_get_raw (self->period) > 0;
}

PpTime
pp_poll_get_due_time (const PpPoll *self)
{
  return pp_poll_is_on (self) ? self->asked_at + PP_MS (pp_channel_get_raw (self->period)) : PP_NEVER;
}

/* A little lateness does not shift the beat. */
void
pp_poll_note_asked (PpPoll *self, PpTime due)
{
  PpTime now = self->driver->now;

  self->asked_at = now - due < (due - self->asked_at) / 2 ? due : now;
}
