/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/pp-registry.h"
#include "protocols/telemetrix/pp-tmx-devices.h"
#include "protocols/telemetrix/pp-tmx-probes.h"
#include "protocols/telemetrix/sim/pp-tmx-sims.h"

PpFrame *
pp_tmx_send (PpTmx *self, PpFrameFlags flags, const guint8 *command, gsize length)
{
  guint8 frame[PP_TMX_MAX_COMMAND + 1] = { (guint8) length };

  g_assert (length > 0 && length <= PP_TMX_MAX_COMMAND);
  memcpy (frame + 1, command, length);
  return pp_driver_send (&self->driver, flags, frame, length + 1);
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
  return !self->rebooting && !pp_frame_queue_has_tag (self->driver.frames, PP_TMX_TAG_SETUP);
}

static gboolean
accept_report (PpDriver *driver, const PpTmxReport *report)
{
  PpTmx *self = PP_TMX (driver);

  if (!self->identified || self->rebooting || report->kind < PP_TMX_KIND_DIGITAL)
    return TRUE;
  if (report->kind == PP_TMX_KIND_ANALOG)
    return self->analog_pins[report->source] != NULL || pp_tmx_is_mark (self, report->source);
  if (report->kind == PP_TMX_KIND_DIGITAL)
    return self->pins.pin[report->source].modes != 0;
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
  PpTmx *self = PP_TMX (driver);
  PpTmxKind kind = report->kind;
  gboolean routine = kind == PP_TMX_KIND_LOOPBACK || kind == PP_TMX_KIND_PONG || kind == PP_TMX_KIND_OTHER;

  pp_driver_log_message (driver, report->time,
                         kind >= PP_TMX_KIND_DIGITAL ? PP_TRAFFIC_REPORT
                         : routine                   ? PP_TRAFFIC_ROUTINE
                                                     : 0,
                         report->frame, report->frame[0] + 1U);
  if (G_UNLIKELY (!self->identified))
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
  if (PP_TMX (driver)->identified)
    pp_tmx_link_lost (PP_TMX (driver));
}

static void
on_booted (PpDriver *driver)
{
  if (PP_TMX (driver)->identified)
    pp_tmx_reader_end (&PP_TMX (driver)->reader);
}

static void
start (PpDriver *driver)
{
  static const PpTmxListener listener = { accept_report, take_report, on_lost, on_booted };
  PpTmx *self = PP_TMX (driver);

  self->reader.driver = driver;
  self->reader.listener = &listener;
  self->boot_id = -1;
  pp_tmx_notes_read (self, driver->options.notes);
  pp_pins_init (&self->pins, driver, &pp_tmx_pins_class);
  /* The driver before this one may have been cut off in mid-frame. */
  pp_tmx_identify_start (self, pp_board_get_channels (driver->board)->len > 0);
}

static void
finalize (PpDriver *driver)
{
  g_clear_pointer (&PP_TMX (driver)->awaited, g_array_unref);
}

static void
restored (PpDriver *driver)
{
  PpTmx *self = PP_TMX (driver);

  pp_tmx_devices_restored (self);
  pp_tmx_watchdog_update (self);
  if (driver->options.long_lived)
    pp_tmx_watchdog_preempt (self);
}

static void
receive (PpDriver *driver, const PpChunk *chunk)
{
  PpTmx *self = PP_TMX (driver);
  PpTime startup = PP_MS (self->dialect.startup_ms);

  /* Most of these firmwares start in silence, so a reset shows only as a gap in which a ping went unanswered.
   */
  if (self->unanswered && !self->rebooting && startup > 0 && chunk->to - self->last_byte >= startup)
    pp_tmx_reader_end (&PP_TMX (driver)->reader);
  self->unanswered = FALSE;
  self->last_byte = chunk->to;

  pp_tmx_reader_feed (&self->reader, chunk);
  if (self->reader.held.frame != NULL)
    pp_driver_wake_at (driver, self->last_byte + PP_TMX_QUIET);
}

static void
wake (PpDriver *driver)
{
  PpTmx *self = PP_TMX (driver);

  if (driver->now >= self->last_byte + PP_TMX_QUIET)
    pp_tmx_reader_flush (&self->reader);
  else if (self->reader.held.frame != NULL)
    pp_driver_wake_at (driver, self->last_byte + PP_TMX_QUIET);
  if (!self->identified)
    return;
  pp_tmx_link_poll (self);
  pp_tmx_watchdog_poll (self);
  pp_tmx_mark_poll (self);
  pp_tmx_devices_seek (self);
  pp_tmx_devices_poll (self);
}

static void
sent (PpDriver *driver, const PpFrame *frame)
{
  if (frame->tag == PP_TMX_TAG_WATCHDOG)
    pp_tmx_watchdog_sent (PP_TMX (driver));
  else if (PP_TMX (driver)->identified)
    pp_tmx_link_sent (PP_TMX (driver), frame);
}

static gboolean
unanswered (PpDriver *driver, const PpFrame *request)
{
  PpTmx *self = PP_TMX (driver);

  if (request->tag == PP_TMX_TAG_IDENTIFY)
    {
      pp_tmx_identify_start (self, TRUE);
      return TRUE;
    }
  pp_tmx_link_unanswered (self, request);
  return request->tag == PP_TMX_TAG_REVIVE;
}

static void
ping (PpDriver *driver, PpFrameFlags flags)
{
  pp_tmx_as_request (pp_tmx_send_loopback (PP_TMX (driver), flags), PP_TMX_TAG_PING);
}

static gboolean
check_write (PpDriver *driver, const PpPlan *plan, guint place, GError **error)
{
  const PpEffect *effect = pp_effects_get (plan->effects, place);

  if (pp_group_get_kind (pp_channel_get_group (effect->channel)) == PP_GROUP_PIN)
    return pp_tmx_pin_check_write (PP_TMX (driver), plan, place, error);
  return pp_tmx_settings_check (PP_TMX (driver), effect->channel, effect->raw.number, error);
}

static gboolean
write_channel (PpDriver *driver, PpChannel *channel, const PpValue *raw, PpFrameFlags flags, GError **error)
{
  PpTmx *self = PP_TMX (driver);

  if (pp_group_get_kind (pp_channel_get_group (channel)) != PP_GROUP_PIN)
    return pp_tmx_settings_write (self, channel, raw, flags, error);
  if (pp_channel_has (channel, PP_CHANNEL_SAVED))
    {
      pp_tmx_pin_write_pulse (self, channel, raw->number);
      return TRUE;
    }
  if (!(flags & PP_FRAME_STOP))
    pp_tmx_watchdog_preempt (self);
  return pp_pins_write (&self->pins, channel, raw->number, flags, error);
}

static gboolean
act (PpDriver *driver, PpAction *action, const PpArguments *arguments, PpFrameFlags flags, GError **error)
{
  int tag = pp_action_get_spec (action)->tag;

  if (tag == PP_TMX_ACTION_ZERO_ENCODERS)
    pp_tmx_zero_encoders (PP_TMX (driver));
  else
    pp_tmx_settings_act (PP_TMX (driver), tag, arguments, flags);
  return TRUE;
}

static PpRead
read_channel (PpDriver *driver, PpChannel *channel, gboolean stream, PpFrameFlags flags, GError **error)
{
  if (!pp_pins_is_held (driver->pins, channel) && !pp_tmx_check_read (driver, stream, error))
    return PP_READ_FAILED;
  if (stream)
    pp_tmx_watchdog_preempt (PP_TMX (driver));
  return pp_pins_read (driver->pins, channel, stream, flags, error);
}

const PpProtocol pp_telemetrix_protocol = {
  .name = "telemetrix",
  .title = "Telemetrix",
  .baud = 115200,
  .binary = TRUE,
  .sims = pp_tmx_sims,
  .probes = &pp_tmx_probes,
  .driver_size = sizeof (PpTmx),
  .devices = &pp_tmx_device_host,
  .start = start,
  .finalize = finalize,
  .restored = restored,
  .leave = pp_tmx_leave,
  .dup_notes = pp_tmx_dup_notes,
  .receive = receive,
  .wake = wake,
  .sent = sent,
  .unanswered = unanswered,
  .ping = ping,
  .plan_typed = pp_tmx_plan_typed,
  .check_write = check_write,
  .write = write_channel,
  .act = act,
  .read = read_channel,
  .send_typed = pp_tmx_send_typed,
  .describe = pp_tmx_describe,
};
