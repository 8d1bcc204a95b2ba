/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/pp-registry.h"
#include "protocols/telemetrix/pp-tmx-devices.h"
#include "protocols/telemetrix/pp-tmx-i2c.h"
#include "protocols/telemetrix/pp-tmx-probes.h"
#include "protocols/telemetrix/sim/pp-tmx-sims.h"

PpFrame *
pp_tmx_send (PpTmx *self, const guint8 *command, gsize length)
{
  guint8 frame[PP_TMX_MAX_COMMAND + 1] = { (guint8) length };

  g_assert (length > 0 && length <= PP_TMX_MAX_COMMAND);
  memcpy (frame + 1, command, length);
  return pp_driver_send (&self->driver, frame, length + 1);
}

PpFrame *
pp_tmx_as_setup (PpFrame *frame)
{
  frame->flags |= PP_FRAME_KEEP;
  frame->tag = PP_TMX_TAG_SETUP;
  return frame;
}

PpFrame *
pp_tmx_as_request (PpFrame *frame, int tag)
{
  frame->tag = tag;
  frame->timeout = PP_TMX_REPLY_TIME;
  return frame;
}

int
pp_tmx_get_request_tag (PpTmx *self)
{
  const PpFrame *request = pp_driver_get_request (&self->driver);

  return request != NULL ? request->tag : PP_TMX_TAG_NONE;
}

gboolean
pp_tmx_is_set_up (PpTmx *self)
{
  return !self->rebooting && !pp_frame_queue_has_tag (self->driver.outbox, PP_TMX_TAG_SETUP);
}

static gboolean
accept_report (PpDriver *driver, const PpTmxReport *report)
{
  PpTmx *self = (PpTmx *) driver;

  if (!driver->ready || self->rebooting || report->kind < PP_TMX_KIND_DIGITAL)
    return TRUE;
  if (report->kind == PP_TMX_KIND_ANALOG)
    return self->analog_pins[report->source] != NULL;
  if (report->kind == PP_TMX_KIND_DIGITAL)
    return self->pins[report->source].modes != 0;
  return pp_tmx_devices_accept (self, report);
}

static void
take_reply (PpTmx *self, const PpTmxReport *report)
{
  switch (report->kind)
    {
    case PP_TMX_KIND_LOOPBACK:
      pp_tmx_link_echoed (self, report->frame[2]);
      break;
    case PP_TMX_KIND_PONG:
      pp_tmx_watchdog_take (self, report);
      break;
    case PP_TMX_KIND_I2C_READ:
    case PP_TMX_KIND_I2C_WRITTEN:
    case PP_TMX_KIND_I2C_FAILED:
      memcpy (self->i2c_reply, report->frame, report->frame[0] + 1U);
      break;
    default:
      pp_tmx_settings_take (self, report);
    }
}

static void
take_report (PpDriver *driver, const PpTmxReport *report)
{
  PpTmx *self = (PpTmx *) driver;
  PpTmxKind kind = report->kind;
  gboolean routine = kind == PP_TMX_KIND_LOOPBACK || kind == PP_TMX_KIND_PONG || kind == PP_TMX_KIND_OTHER;

  pp_driver_heard (driver, report->time,
                   kind >= PP_TMX_KIND_DIGITAL ? PP_TRAFFIC_REPORT
                   : routine                   ? PP_TRAFFIC_ROUTINE
                                               : 0,
                   report->frame, report->frame[0] + 1U);
  if (G_UNLIKELY (!driver->ready))
    pp_tmx_identify_take (self, report);
  else if (kind < PP_TMX_KIND_DIGITAL)
    take_reply (self, report);
  else if (G_UNLIKELY (self->rebooting))
    return;
  else if (kind == PP_TMX_KIND_ANALOG)
    pp_tmx_pin_take_analog (self, report);
  else if (kind == PP_TMX_KIND_DIGITAL)
    pp_tmx_pin_take_level (self, report);
  else
    pp_tmx_devices_take (self, report);
}

/* During identification the question in flight times out, and it all begins again. */
static void
on_lost (PpDriver *driver)
{
  if (driver->ready)
    pp_tmx_link_lost ((PpTmx *) driver);
}

static void
on_booted (PpDriver *driver)
{
  if (driver->ready)
    pp_driver_restarted (driver);
}

static void
start (PpDriver *driver)
{
  static const PpTmxListener listener = { accept_report, take_report, on_lost, on_booted };
  PpTmx *self = (PpTmx *) driver;

  self->reader.driver = driver;
  self->reader.listener = &listener;
  self->boot_id = -1;
  self->devices = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_tmx_device_free);
  /* The driver before this one may have been cut off in mid-frame. */
  pp_tmx_identify_start (self, pp_board_get_channels (driver->board)->len > 0);
}

static void
finalize (PpDriver *driver)
{
  PpTmx *self = (PpTmx *) driver;

  g_ptr_array_unref (self->devices);
  g_clear_pointer (&self->awaited, g_array_unref);
}

static void
restored (PpDriver *driver)
{
  PpTmx *self = (PpTmx *) driver;

  self->restored = TRUE;
  pp_tmx_devices_restored (self);
  pp_tmx_watchdog_update (self);
}

static void
receive (PpDriver *driver, const PpChunk *chunk)
{
  PpTmx *self = (PpTmx *) driver;
  PpTime startup = PP_MS (self->dialect.startup_ms);

  /* Most of these firmwares start in silence, so a reset shows only as a gap in which a ping went unanswered.
   */
  if (self->unanswered && !self->rebooting && startup > 0 && chunk->to - self->last_byte >= startup)
    pp_driver_restarted (driver);
  self->unanswered = FALSE;
  self->last_byte = chunk->to;

  pp_tmx_reader_feed (&self->reader, chunk);
  if (self->reader.held.frame != NULL)
    pp_driver_wake_at (driver, self->last_byte + PP_TMX_QUIET);
}

static void
wake (PpDriver *driver)
{
  PpTmx *self = (PpTmx *) driver;

  if (driver->now >= self->last_byte + PP_TMX_QUIET)
    pp_tmx_reader_flush (&self->reader);
  else if (self->reader.held.frame != NULL)
    pp_driver_wake_at (driver, self->last_byte + PP_TMX_QUIET);
  if (!driver->ready)
    return;
  pp_tmx_link_tend (self);
  pp_tmx_watchdog_tend (self);
  pp_tmx_devices_tend (self);
}

static void
sent (PpDriver *driver, const PpFrame *frame)
{
  if (frame->tag == PP_TMX_TAG_WATCHDOG)
    pp_tmx_watchdog_sent ((PpTmx *) driver);
  else if (driver->ready)
    pp_tmx_link_sent ((PpTmx *) driver, frame);
}

static gboolean
unanswered (PpDriver *driver, const PpFrame *request)
{
  PpTmx *self = (PpTmx *) driver;

  if (request->tag == PP_TMX_TAG_IDENTIFY)
    {
      pp_tmx_identify_start (self, TRUE);
      return TRUE;
    }
  pp_tmx_link_unanswered (self, request);
  return request->tag == PP_TMX_TAG_REVIVE;
}

static void
ping (PpDriver *driver)
{
  pp_tmx_as_request (pp_tmx_send_loopback ((PpTmx *) driver, driver->frame_flags), PP_TMX_TAG_PING);
}

static gboolean
write_channel (PpDriver *driver, PpChannel *channel, const PpValue *raw, GError **error)
{
  PpTmx *self = (PpTmx *) driver;
  int role = pp_channel_get_spec (channel)->role;

  if (role >= PP_TMX_ROLE_DEVICE)
    return pp_tmx_devices_write (self, channel, raw, error);
  if (role == PP_TMX_ROLE_SETTING)
    return pp_tmx_settings_write (self, channel, raw, error);
  return pp_tmx_pin_write (self, channel, raw, error);
}

static gboolean
act (PpDriver *driver, PpAction *action, const PpArguments *arguments, GError **error)
{
  PpTmx *self = (PpTmx *) driver;
  int role = pp_action_get_spec (action)->role;

  if (role == PP_TMX_ROLE_I2C)
    return pp_tmx_i2c_act (self, action, arguments, error);
  if (role != PP_TMX_ROLE_SETTING)
    return pp_tmx_devices_act (self, action, arguments, error);
  pp_tmx_settings_act (self, action, arguments);
  return TRUE;
}

static PpRead
read_channel (PpDriver *driver, PpChannel *channel, gboolean stream, GError **error)
{
  PpTmx *self = (PpTmx *) driver;
  PpRead read = pp_channel_get_spec (channel)->role >= PP_TMX_ROLE_DEVICE
                    ? pp_tmx_devices_read (self, channel, stream, error)
                    : pp_tmx_pin_read (self, channel, stream, error);

  if (read != PP_READ_NEXT || stream || pp_tmx_is_reporting (self))
    return read;
  pp_fail (error, PP_ERROR_REFUSED, _ ("Reports are off; set “reports” to 1"));
  return PP_READ_FAILED;
}

const PpProtocol pp_telemetrix_protocol = {
  .name = "telemetrix",
  .title = "Telemetrix",
  .baud = 115200,
  .binary = TRUE,
  .sims = pp_tmx_sims,
  .probes = &pp_tmx_probes,
  .driver_size = sizeof (PpTmx),
  .start = start,
  .finalize = finalize,
  .restored = restored,
  .receive = receive,
  .wake = wake,
  .sent = sent,
  .unanswered = unanswered,
  .ping = ping,
  .write = write_channel,
  .act = act,
  .read = read_channel,
  .send_typed = pp_tmx_send_typed,
  .describe = pp_tmx_describe,
};
