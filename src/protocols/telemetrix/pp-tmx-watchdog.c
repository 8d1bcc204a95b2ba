/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/telemetrix/pp-tmx-devices.h"

/* The first ping starts the firmware's watchdog, and only a reboot stops it. */

#define PING_INTERVAL PP_MS (400)
#define LONGEST_WATCHDOG PP_MS (5200)

static void
send_ping (PpTmx *self, PpFrameFlags flags)
{
  self->pings++;
  PP_TMX_SEND (self, flags | PP_FRAME_KEEP | PP_FRAME_ROUTINE, PP_TMX_PING, self->pings)->tag =
      PP_TMX_TAG_WATCHDOG;
  self->next_ping = PP_NEVER;
}

gboolean
pp_tmx_watchdog_needs_reports (PpTmx *self)
{
  static const PpTmxDeviceKind *const outlast_reboot[] = { &pp_tmx_pca9685_kind, &pp_tmx_hiwonder_kind,
                                                           &pp_tmx_pixels_kind, &pp_tmx_ssd1306_kind };

  for (gsize i = 0; self->armed && i < G_N_ELEMENTS (outlast_reboot); i++)
    if (pp_count_attachments (&self->driver, &outlast_reboot[i]->base) > 0)
      return TRUE;
  return FALSE;
}

PpTime
pp_tmx_watchdog_get_restart_time (PpTmx *self, gboolean closed)
{
  if (self->armed)
    return closed ? self->driver.now + LONGEST_WATCHDOG : PP_NEVER;
  return self->driver.now < self->restart_time ? self->restart_time : 0;
}

/* A time that is further off than any watchdog's is from before the computer restarted. */
void
pp_tmx_watchdog_inherit (PpTmx *self, PpTime restart_time)
{
  PpTime latest = self->driver.now + LONGEST_WATCHDOG;

  self->restart_time = restart_time == PP_NEVER ? latest : restart_time <= latest ? restart_time : 0;
}

void
pp_tmx_watchdog_preempt (PpTmx *self)
{
  if (self->driver.now < self->restart_time && pp_driver_is_restored (&self->driver)
      && pp_tmx_has (self, PP_TMX_REBOOTS))
    pp_tmx_reboot (self);
}

void
pp_tmx_watchdog_update (PpTmx *self)
{
  /* The profile may yet switch it off. */
  if (!self->armed && pp_driver_is_restored (&self->driver) && self->failsafe != NULL
      && pp_channel_get_raw (self->failsafe) == 1)
    {
      self->armed = TRUE;
      self->restart_time = 0;
      self->pongs = self->pings;
      send_ping (self, 0);
    }
  if (pp_tmx_watchdog_needs_reports (self) && !pp_tmx_is_reporting (self))
    {
      PP_TMX_SET_UP (self, self->dialect.resume);
      pp_channel_report (self->reports, self->driver.now, 1);
      pp_board_emit_message (
          self->driver.board, "%s",
          _ ("Reports are now on, because the fail-safe needs them to switch devices off"));
    }
  pp_board_set_fact (self->driver.board, PP_FACT_FAILSAFE,
                     self->armed
                         ? _ ("If the computer stops, the board restarts within 5 seconds, which switches "
                              "its outputs off.")
                         : _ ("None: if the computer stops, the outputs stay as they are."));
}

void
pp_tmx_watchdog_demand (PpTmx *self)
{
  if (pp_channel_get_raw (self->failsafe) != 1)
    {
      pp_channel_report (self->failsafe, self->driver.now, 1);
      pp_board_emit_message (self->driver.board, "%s",
                             _ ("The fail-safe is now on, because this device needs it"));
    }
  pp_tmx_watchdog_update (self);
}

gboolean
pp_tmx_watchdog_switch (PpTmx *self, gboolean on, GError **error)
{
  /* A one-shot command that pinged would have the board undo its work five seconds later. */
  if (!pp_driver_is_restored (&self->driver) && !self->driver.options.long_lived)
    return TRUE;
  if (!on && self->armed && pp_count_attachments (&self->driver, &pp_tmx_hiwonder_kind.base) > 0)
    return pp_fail (error, PP_ERROR_REFUSED, _ ("Bus servos work only while the fail-safe is on"));

  pp_channel_report (self->failsafe, self->driver.now, on);
  if (on || !self->armed)
    pp_tmx_watchdog_update (self);
  else if (pp_tmx_has (self, PP_TMX_REBOOTS))
    pp_tmx_reboot (self);
  else
    pp_board_emit_message (self->driver.board, "%s", _ ("The fail-safe stays on until the board is reset"));
  return TRUE;
}

void
pp_tmx_watchdog_sent (PpTmx *self)
{
  self->next_ping = self->driver.now + PING_INTERVAL;
  pp_driver_wake_at (&self->driver, self->next_ping);
}

void
pp_tmx_watchdog_poll (PpTmx *self)
{
  if (!self->armed || self->rebooting || pp_frame_queue_has_tag (self->driver.frames, PP_TMX_TAG_WATCHDOG))
    return;
  if (self->driver.now >= self->next_ping)
    send_ping (self, PP_FRAME_PING);
  else
    pp_driver_wake_at (&self->driver, self->next_ping);
}

void
pp_tmx_watchdog_take (PpTmx *self, const PpTmxReport *pong)
{
  guint8 missed = pong->frame[2] - self->pongs - 1;

  if (!self->armed || missed >= (guint8) (self->pings - self->pongs))
    return;
  if (self->boot_id >= 0 && pong->frame[3] != self->boot_id)
    {
      pp_tmx_reader_end (&self->reader);
      return;
    }
  self->boot_id = pong->frame[3];
  self->pongs = pong->frame[2];
  pp_driver_count_lost_replies (&self->driver, missed);
  if (missed > 0)
    pp_board_set_notice (self->driver.board, "telemetrix-pings", PP_NOTICE_WARNING, NULL,
                         _ ("Some messages to or from the board were lost; check the cable."));
}
