/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/asip/pp-asip-probes.h"
#include "protocols/asip/pp-asip-sim.h"
#include "protocols/asip/pp-asip.h"
#include "protocols/pp-registry.h"

/* The board's buffer holds 63 bytes. The rest is for a ping, a Stop, and the line end that stays behind. */
#define WINDOW_BYTES 44
#define REPLY_TIMEOUT PP_MS (1200) /* a request that lacks a number stalls the board for a second */

static int
get_request_tag (PpAsip *self)
{
  const PpFrame *request = pp_driver_get_request (&self->driver);

  return request != NULL ? request->tag : PP_ASIP_TAG_NONE;
}

static void
end_request (PpAsip *self, int tag)
{
  pp_frame_queue_set_window (self->driver.outbox, WINDOW_BYTES);
  if (tag == PP_ASIP_TAG_ANALOG_START || tag == PP_ASIP_TAG_ANALOG_JUDGE)
    pp_asip_pins_continue_check (self, tag);
}

static gboolean
hear_pong (PpAsip *self, PpAsipText body, PpTrafficFlags *flags)
{
  int tag = get_request_tag (self);
  PpAsipVersion version;

  if (!pp_asip_parse_version (body, &version))
    return FALSE;
  if (tag >= PP_ASIP_TAG_PING && tag < PP_ASIP_TAG_MODES)
    {
      *flags = PP_TRAFFIC_ROUTINE;
      pp_driver_answered (&self->driver);
      end_request (self, tag);
    }
  return TRUE;
}

static gboolean
hear_modes (PpAsip *self, PpAsipText body)
{
  PpAsipList modes;

  if (!pp_asip_parse_list (body, 0, &modes) || modes.count != self->n_pins || modes.width != 1)
    return FALSE;
  pp_asip_pins_hear_modes (self, &modes);
  pp_driver_answered (&self->driver);
  end_request (self, PP_ASIP_TAG_MODES);
  return TRUE;
}

static PpTrafficFlags
hear_event (PpAsip *self, const PpAsipMessage *message, PpTime time)
{
  PpTrafficFlags flags = PP_TRAFFIC_REPORT;
  gboolean io = message->service == 'I';
  gboolean sound = TRUE;

  /* The published note has the tags "A" for analog events and "M" for a distance. */
  if (io && (message->tag == 'a' || message->tag == 'A'))
    sound = pp_asip_pins_hear_analog (self, message->body, time);
  else if (io && message->tag == 'd')
    sound = pp_asip_pins_hear_port (self, message->body, time);
  else if (!io && (message->tag == 'e' || message->tag == 'M'))
    sound = pp_asip_sensors_hear (self, message, time);
  else
    {
      int tag = get_request_tag (self);

      flags = tag == PP_ASIP_TAG_PIXELS ? PP_TRAFFIC_ROUTINE : 0;
      if (tag == PP_ASIP_TAG_DISCOVERY)
        sound = pp_asip_discovery_hear (self, message);
      else if (message->service == '#' && message->tag == '?')
        sound = hear_pong (self, message->body, &flags);
      else if (io && message->tag == 'p' && tag == PP_ASIP_TAG_MODES)
        sound = hear_modes (self, message->body);
    }
  return sound ? flags : PP_TRAFFIC_DAMAGED;
}

static PpTrafficFlags
hear_error (PpAsip *self, const PpAsipMessage *message)
{
  g_autofree char *text = NULL;

  /* The firmware never reads the brace that ends a bar graph, and then complains of it. */
  if (message->error == PP_ASIP_INVALID_SERVICE && message->service == '}')
    return PP_TRAFFIC_ROUTINE;

  if (!self->driver.ready)
    {
      pp_asip_discovery_hear_error (self, message);
      return PP_TRAFFIC_ROUTINE;
    }

  text = pp_asip_describe_error (message);
  pp_driver_refuse (&self->driver, "%s", text);
  if (message->service == 'I' && message->tag != 'p')
    pp_asip_pins_ask_modes (self);
  return PP_TRAFFIC_ERROR;
}

static void
on_line (PpDriver *driver, const char *line, gsize length, PpTime time)
{
  PpAsip *self = (PpAsip *) driver;
  PpTrafficFlags flags = PP_TRAFFIC_TEXT;
  PpAsipMessage message;

  switch (pp_asip_parse_message (line, length, &message))
    {
    case PP_ASIP_EVENT:
      flags = hear_event (self, &message, time);
      break;
    case PP_ASIP_ERROR:
      flags = hear_error (self, &message);
      break;
    case PP_ASIP_BANNER:
      if (self->step > 0)
        pp_driver_restarted (driver);
      break;
    case PP_ASIP_DAMAGED:
      flags = PP_TRAFFIC_DAMAGED;
      break;
    case PP_ASIP_TEXT:
      break;
    }
  pp_driver_heard (driver, time, flags, line, length);
}

static void
asip_start (PpDriver *driver)
{
  pp_frame_queue_set_window (driver->outbox, WINDOW_BYTES);
  pp_asip_discovery_start ((PpAsip *) driver);
}

static void
asip_finalize (PpDriver *driver)
{
  pp_asip_pixels_clear ((PpAsip *) driver);
}

static void
asip_receive (PpDriver *driver, const PpChunk *chunk)
{
  pp_line_reader_feed (&((PpAsip *) driver)->reader, driver, chunk, on_line);
}

static void
asip_wake (PpDriver *driver)
{
  pp_asip_motion_wake ((PpAsip *) driver);
}

static void
asip_sent (PpDriver *driver, const PpFrame *frame)
{
  PpAsip *self = (PpAsip *) driver;

  if (frame->timeout > 0)
    pp_frame_queue_set_window (
        driver->outbox,
        frame->tag > PP_ASIP_TAG_PING && frame->tag != PP_ASIP_TAG_DISCOVERY ? 1 : WINDOW_BYTES);
  if (frame->tag == PP_ASIP_TAG_LOAD)
    pp_asip_sensors_weigh_load (self);
  if (frame->tag == PP_ASIP_TAG_PIXELS)
    pp_asip_pixels_summarize (self);
}

static gboolean
asip_unanswered (PpDriver *driver, const PpFrame *request)
{
  PpAsip *self = (PpAsip *) driver;

  if (request->tag == PP_ASIP_TAG_DISCOVERY)
    pp_asip_discovery_time_out (self);
  else
    end_request (self, request->tag);
  return request->tag != PP_ASIP_TAG_PIXELS;
}

static void
asip_ping (PpDriver *driver)
{
  pp_asip_ask ((PpAsip *) driver, PP_ASIP_TAG_PING, PP_ASIP_PING);
}

static gboolean
asip_refill (PpDriver *driver)
{
  return pp_asip_pixels_refill ((PpAsip *) driver);
}

static gboolean
asip_write (PpDriver *driver, PpChannel *channel, const PpValue *raw, GError **error)
{
  PpAsip *self = (PpAsip *) driver;
  const PpChannelSpec *spec = pp_channel_get_spec (channel);

  if (spec->role >= PP_ASIP_ROLE_LCD_TEXT)
    return pp_asip_lcd_write (self, channel, raw, error);

  if (spec->role < PP_ASIP_ROLE_SENSOR)
    pp_asip_pins_write (self, channel, raw->number);
  else if (spec->role == PP_ASIP_ROLE_PERIOD)
    pp_asip_sensors_set_period (self, &self->services[spec->tag], (guint) raw->number);
  else if (spec->role < PP_ASIP_ROLE_PIXEL)
    pp_asip_motion_write (self, channel, raw->number);
  else
    pp_asip_pixels_write (self, channel, raw->number);
  return TRUE;
}

static gboolean
asip_act (PpDriver *driver, PpAction *action, const PpArguments *arguments, GError **error)
{
  PpAsip *self = (PpAsip *) driver;
  int role = pp_action_get_spec (action)->role;

  if (role >= PP_ASIP_ROLE_LCD_TEXT)
    return pp_asip_lcd_act (self, role, arguments, error);
  if (role >= PP_ASIP_ROLE_PIXEL)
    return pp_asip_pixels_act (self, role, arguments, error);
  if (role >= PP_ASIP_ROLE_SERVO)
    return pp_asip_motion_act (self, role, arguments, error);
  pp_asip_sensors_reset_encoders (self);
  return TRUE;
}

static PpRead
asip_read (PpDriver *driver, PpChannel *channel, gboolean stream, GError **error)
{
  PpAsip *self = (PpAsip *) driver;
  const PpChannelSpec *spec = pp_channel_get_spec (channel);

  if (spec->role < PP_ASIP_ROLE_SENSOR)
    return pp_asip_pins_read (self, channel, stream);
  pp_asip_sensors_read (self, &self->services[spec->tag], stream);
  return PP_READ_NEXT;
}

static void
asip_halt (PpDriver *driver, PpStopScope scope)
{
  PpAsip *self = (PpAsip *) driver;

  if (!driver->ready)
    return;
  pp_asip_pixels_abandon (self);
  pp_asip_motion_stop_motors (self);

  /* While it redraws a strip, the board loses what its UART receives. The Stop above may thus be lost; what
   * follows this request waits until the board listens again. */
  if (get_request_tag (self) == PP_ASIP_TAG_PIXELS)
    {
      pp_asip_ask (self, PP_ASIP_TAG_PING, "\n" PP_ASIP_PING);
      pp_asip_motion_stop_motors (self);
    }
  if (scope == PP_STOP_ALL)
    pp_asip_motion_stop_tone (self);
}

PpFrame *
pp_asip_ask (PpAsip *self, int tag, const char *request)
{
  PpFrame *frame = pp_driver_send (&self->driver, request, strlen (request));

  frame->tag = tag;
  frame->timeout = REPLY_TIMEOUT;
  return frame;
}

const PpProtocol pp_asip_protocol = {
  .name = "asip",
  .title = "ASIP",
  .baud = 57600,
  .sims = pp_asip_sims,
  .probes = &pp_asip_probes,
  .driver_size = sizeof (PpAsip),
  .start = asip_start,
  .finalize = asip_finalize,
  .receive = asip_receive,
  .wake = asip_wake,
  .sent = asip_sent,
  .unanswered = asip_unanswered,
  .ping = asip_ping,
  .refill = asip_refill,
  .write = asip_write,
  .act = asip_act,
  .read = asip_read,
  .send_typed = pp_asip_send_typed,
  .halt = asip_halt,
  .describe = pp_asip_describe,
};
