/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/telemetrix/pp-tmx-devices.h"

#define RESYNC_INTERVAL PP_MS (250)
#define REVIVE_INTERVAL PP_MS (200)
#define SHUTDOWN_TIME                                                                                        \
  PP_MS (300) /* a Pico switches its modules off before it reboots, and may answer till then */
#define SETUP_POLL PP_MS (5)
#define URGENT (PP_FRAME_PING | PP_FRAME_ROUTINE | PP_FRAME_KEEP)

typedef struct
{
  PpChannel *channel;
  guint64 reports;
  PpTime wait;
  PpTime due; /* PP_NEVER until the set-up has left */
  double fallback;
} Awaited;

PpFrame *
pp_tmx_send_loopback (PpTmx *self, PpFrameFlags flags)
{
  /* Zero is what a realignment echoes. */
  self->token = self->token % G_MAXUINT8 + 1;
  return PP_TMX_SEND (self, flags, PP_TMX_LOOPBACK, self->token);
}

/* A firmware that waits for ever may be in mid-frame. Zeros fill the frame up and then pair off as loopbacks,
 * so it ends in step, or one byte on. In step, each 5 is the length of one loopback. One byte on, it is the
 * id that asks for the version, and what follows the second makes two whole loopbacks. */
void
pp_tmx_send_realignment (PpTmx *self)
{
  static const guint8 bytes[] = { 5, 0, 0, 0, 0, 0, 5, 0, 0, 2, 0, 0 };

  pp_driver_send (&self->driver, URGENT, bytes, sizeof bytes);
}

static void
ask_for_echo (PpTmx *self)
{
  if (!pp_frame_queue_has_tag (self->driver.frames, PP_TMX_TAG_RESYNC))
    pp_tmx_send_loopback (self, URGENT)->tag = PP_TMX_TAG_RESYNC;
  self->resync_time = self->driver.now + RESYNC_INTERVAL;
  pp_driver_wake_at (&self->driver, self->resync_time);
}

static gboolean
is_loopback (const PpFrame *frame)
{
  return frame != NULL && frame->length == 3 && frame->bytes[1] == PP_TMX_LOOPBACK;
}

void
pp_tmx_link_lost (PpTmx *self)
{
  const PpFrame *request = pp_driver_get_request (&self->driver);

  /* The end of an I2C transfer must not be believed, as its data may be among what was dropped. */
  if (is_loopback (request) && request->tag != PP_TMX_TAG_I2C)
    pp_tmx_reader_expect (&self->reader, request->bytes[2]);
  self->i2c_reply[0] = 0;
  pp_tmx_mark_cancel (self);
  if (!self->rebooting)
    ask_for_echo (self);
}

void
pp_tmx_link_sent (PpTmx *self, const PpFrame *frame)
{
  if (frame->tag == PP_TMX_TAG_SETUP && frame->bytes[1] == PP_TMX_REBOOT && pp_tmx_has (self, PP_TMX_REBOOTS))
    {
      pp_driver_expect_drop (&self->driver, TRUE);
      pp_tmx_reader_seek (&self->reader, PP_TMX_SEEKING_ECHO);
    }
  else if (is_loopback (frame) && frame->tag != PP_TMX_TAG_I2C)
    pp_tmx_reader_expect (&self->reader, frame->bytes[2]);
  pp_tmx_mark_sent (self, frame);
}

static void
awaited_clear (gpointer data)
{
  g_object_unref (((Awaited *) data)->channel);
}

void
pp_tmx_await (PpTmx *self, PpChannel *channel, PpTime wait, double fallback)
{
  Awaited awaited = { g_object_ref (channel), pp_channel_get_report_count (channel), wait, PP_NEVER,
                      fallback };

  if (self->awaited == NULL)
    {
      self->awaited = g_array_new (FALSE, FALSE, sizeof (Awaited));
      g_array_set_clear_func (self->awaited, awaited_clear);
    }
  for (guint i = 0; i < self->awaited->len; i++)
    if (g_array_index (self->awaited, Awaited, i).channel == channel)
      g_array_remove_index_fast (self->awaited, i);
  g_array_append_val (self->awaited, awaited);
  pp_driver_wake_at (&self->driver, self->driver.now);
}

/* The board has answered what was sent at @asked, so it would have reported any change before that. */
static void
settle_awaited (PpTmx *self, PpTime asked)
{
  for (guint i = self->awaited != NULL ? self->awaited->len : 0; i-- > 0;)
    {
      const Awaited *awaited = &g_array_index (self->awaited, Awaited, i);
      PpChannel *channel = awaited->channel;
      const PpChannelSpec *spec = pp_channel_get_spec (channel);
      double value = isnan (pp_channel_get_raw (channel)) ? awaited->fallback : pp_channel_get_raw (channel);
      gboolean of_pin = spec->quantity == PP_QUANTITY_ANALOG || spec->quantity == PP_QUANTITY_PIN_LEVEL;
      gboolean silent =
          pp_channel_get_report_count (channel) == awaited->reports && pp_tmx_is_reporting (self);

      if (asked < awaited->due)
        continue;
      /* The pin may have another use by now. */
      if (of_pin)
        {
          PpPinMode mode = pp_pin_get_mode (&self->pins.pin[pp_group_get_number (spec->group)]);

          silent &=
              spec->quantity == PP_QUANTITY_ANALOG ? mode == PP_PIN_ANALOG : pp_pin_mode_is_input (mode);
        }

      if (silent && isnan (value) && of_pin)
        pp_channel_set_problem (channel,
                                _ ("This firmware reports only changes, and the input has not changed "
                                   "since an earlier program read it. Change it, or restart the board."));
      else if (silent)
        pp_channel_report (channel, self->driver.now, value);
      g_array_remove_index_fast (self->awaited, i);
    }
  if (self->awaited != NULL && self->awaited->len > 0)
    pp_driver_wake_at (&self->driver, self->driver.now);
}

static void
poll_awaited (PpTmx *self)
{
  PpDriver *driver = &self->driver;

  for (guint i = 0; self->awaited != NULL && i < self->awaited->len; i++)
    {
      Awaited *awaited = &g_array_index (self->awaited, Awaited, i);

      if (awaited->due == PP_NEVER && pp_tmx_is_set_up (self))
        awaited->due = driver->now + awaited->wait;
      if (awaited->due > driver->now)
        pp_driver_wake_at (driver, awaited->due == PP_NEVER ? driver->now + SETUP_POLL : awaited->due);
      else if (!pp_frame_queue_has_tag (driver->frames, PP_TMX_TAG_PING))
        pp_tmx_as_request (pp_tmx_send_loopback (self, PP_FRAME_ROUTINE | PP_FRAME_KEEP), PP_TMX_TAG_PING);
    }
}

void
pp_tmx_link_poll (PpTmx *self)
{
  if (self->resync_time != 0 && !self->rebooting)
    {
      if (self->driver.now >= self->resync_time)
        ask_for_echo (self);
      pp_driver_wake_at (&self->driver, self->resync_time);
    }
  poll_awaited (self);
}

void
pp_tmx_link_echoed (PpTmx *self, guint8 token)
{
  const PpFrame *request = pp_driver_get_request (&self->driver);
  gboolean was_lost = self->resync_time != 0 && !self->rebooting;

  self->resync_time = 0;
  if (is_loopback (request)
      && (request->bytes[2] == token || request->tag == PP_TMX_TAG_REVIVE
          || (was_lost && (request->tag == PP_TMX_TAG_PING || request->tag == PP_TMX_TAG_MARK))))
    {
      int tag = request->tag;
      PpTime asked = request->sent_at;

      pp_driver_answered (&self->driver);
      if (tag == PP_TMX_TAG_REVIVE)
        {
          self->rebooting = pp_frame_queue_has_tag (self->driver.frames, PP_TMX_TAG_REVIVE);
          pp_driver_expect_drop (&self->driver, FALSE);
          self->boot_id = -1;
        }
      else if (tag == PP_TMX_TAG_I2C)
        pp_tmx_i2c_finish (self);
      else if (tag == PP_TMX_TAG_MARK)
        pp_tmx_mark_echoed (self);
      if (!was_lost)
        settle_awaited (self, asked);
    }
  if (was_lost)
    {
      pp_tmx_pins_refresh (self);
      pp_tmx_devices_note_gap (self);
    }
}

static void
send_revive (PpTmx *self, PpFrameFlags flags)
{
  pp_tmx_as_request (pp_tmx_send_loopback (self, flags | PP_FRAME_MAY_TIME_OUT), PP_TMX_TAG_REVIVE)->timeout =
      REVIVE_INTERVAL;
}

void
pp_tmx_link_unanswered (PpTmx *self, const PpFrame *request)
{
  if (request->tag == PP_TMX_TAG_REVIVE)
    {
      send_revive (self, URGENT);
      return;
    }
  pp_tmx_mark_cancel (self);
  /* The reply may have gone into a frame that never ends. */
  if (self->reader.n_partial > 0)
    {
      pp_driver_log_message (&self->driver, self->driver.now, PP_TRAFFIC_DAMAGED, self->reader.partial,
                             self->reader.n_partial);
      pp_tmx_reader_seek (&self->reader, PP_TMX_SEEKING_ECHO);
      ask_for_echo (self);
    }
  /* Only once, to leave room in the buffer for the Stop that follows a long silence. */
  if (pp_tmx_has (self, PP_TMX_WAITS_FOR_EVER) && !self->unanswered)
    pp_tmx_send_realignment (self);
  self->unanswered = TRUE;
  pp_driver_wake_at (&self->driver, self->driver.now);
}

void
pp_tmx_reboot (PpTmx *self)
{
  if (pp_tmx_pins_have_outputs (self))
    pp_board_emit_message (self->driver.board, "%s",
                           _ ("The board restarts for this, which switches its outputs off"));
  PP_TMX_SET_UP (self, PP_TMX_REBOOT)->pause = SHUTDOWN_TIME;
  self->rebooting = TRUE;
  self->armed = FALSE;
  self->restart_time = 0;
  pp_tmx_inputs_init (&self->inputs, 0);

  /* Only one request is in flight at a time, so the second holds back all that follows until the first, which
   * is repeated, has its answer. */
  send_revive (self, PP_FRAME_KEEP);
  pp_tmx_as_request (pp_tmx_send_loopback (self, PP_FRAME_KEEP | PP_FRAME_ROUTINE), PP_TMX_TAG_PING);

  pp_tmx_mark_set (self);
  pp_tmx_settings_send (self);
  pp_tmx_pins_restore (self, TRUE);
  pp_tmx_watchdog_update (self);
  pp_tmx_devices_resend (self);
}
