/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/asip/pp-asip-probes.h"
#include "protocols/asip/pp-asip-sim.h"
#include "protocols/asip/pp-asip.h"
#include "protocols/pp-registry.h"

/* The board's buffer holds 63 bytes. The rest is for a ping, a Stop, and the line end that stays behind. */
#define WINDOW_BYTES 44
#define REDRAW_TIME PP_MS (70)     /* of a pixel request, with the replies ahead of it */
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
  pp_frame_queue_set_window (self->driver.frames, WINDOW_BYTES);
  if (tag == PP_ASIP_TAG_ANALOG_START || tag == PP_ASIP_TAG_ANALOG_JUDGE)
    pp_asip_pins_continue_check (self, tag);
}

static gboolean
receive_pong (PpAsip *self, PpAsipText body, PpTrafficFlags *flags)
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
receive_modes (PpAsip *self, PpAsipText body)
{
  PpAsipList modes;

  if (!pp_asip_parse_list (body, 0, &modes) || modes.count != self->n_pins || modes.width != 1)
    return FALSE;
  pp_asip_pins_receive_modes (self, &modes);
  pp_driver_answered (&self->driver);
  end_request (self, PP_ASIP_TAG_MODES);
  return TRUE;
}

static PpTrafficFlags
receive_event (PpAsip *self, const PpAsipMessage *message, PpTime time)
{
  PpTrafficFlags flags = PP_TRAFFIC_REPORT;
  gboolean io = message->service == 'I';
  gboolean valid = TRUE;

  /* The published note has the tags "A" for analog events and "M" for a distance. */
  if (io && (message->tag == 'a' || message->tag == 'A'))
    valid = pp_asip_pins_receive_analog (self, message->body, time);
  else if (io && message->tag == 'd')
    valid = pp_asip_pins_receive_port (self, message->body, time);
  else if (!io && (message->tag == 'e' || message->tag == 'M'))
    valid = pp_asip_sensors_receive (self, message, time);
  else
    {
      int tag = get_request_tag (self);

      flags = tag == PP_ASIP_TAG_PIXELS ? PP_TRAFFIC_ROUTINE : 0;
      if (tag == PP_ASIP_TAG_DISCOVERY)
        valid = pp_asip_discovery_receive (self, message);
      else if (message->service == '#' && message->tag == '?')
        valid = receive_pong (self, message->body, &flags);
      else if (io && message->tag == 'p' && tag == PP_ASIP_TAG_MODES)
        valid = receive_modes (self, message->body);
    }
  return valid ? flags : PP_TRAFFIC_DAMAGED;
}

static PpTrafficFlags
receive_error (PpAsip *self, const PpAsipMessage *message)
{
  g_autofree char *text = NULL;

  /* The firmware never reads the brace that ends a bar graph, and then complains of it. */
  if (message->error == PP_ASIP_INVALID_SERVICE && message->service == '}')
    return PP_TRAFFIC_ROUTINE;

  if (!pp_driver_is_ready (&self->driver))
    {
      pp_asip_discovery_receive_error (self, message);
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
      flags = receive_event (self, &message, time);
      break;
    case PP_ASIP_ERROR:
      flags = receive_error (self, &message);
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
  self->levels_suspect |=
      pp_driver_is_ready (driver) && (flags & (PP_TRAFFIC_DAMAGED | PP_TRAFFIC_TEXT)) != 0;
  pp_driver_log_message (driver, time, flags, line, length);
}

static void
asip_start (PpDriver *driver)
{
  pp_frame_queue_set_window (driver->frames, WINDOW_BYTES);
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
        driver->frames,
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

  /* A read that is under way must not take the old level. */
  if (pp_driver_is_ready (driver))
    {
      self->levels_suspect = TRUE;
      pp_asip_pins_ask_levels (self, PP_FRAME_KEEP);
    }
  return request->tag != PP_ASIP_TAG_PIXELS;
}

static void
asip_ping (PpDriver *driver, PpFrameFlags flags)
{
  pp_asip_ask ((PpAsip *) driver, flags, PP_ASIP_TAG_PING, PP_ASIP_PING);
}

static gboolean
asip_refill (PpDriver *driver)
{
  return pp_asip_pixels_refill ((PpAsip *) driver, 0);
}

static gboolean
asip_check_write (PpDriver *driver, const PpPlan *plan, guint place, GError **error)
{
  const PpEffect *effect = pp_effects_get (plan->effects, place);

  return pp_channel_get_quantity (effect->channel) != PP_QUANTITY_LCD_TEXT
         || pp_asip_lcd_check_text ((PpAsip *) driver, effect->channel, effect->raw.text, error);
}

static gboolean
asip_write (PpDriver *driver, PpChannel *channel, const PpValue *raw, PpFrameFlags flags, GError **error)
{
  PpAsip *self = (PpAsip *) driver;
  const PpChannelSpec *spec = pp_channel_get_spec (channel);
  PpGroupKind group = pp_group_get_kind (spec->group);

  if (group == PP_GROUP_PIN)
    return pp_pins_write (&self->pins, channel, raw->number, flags, error);
  if (group == PP_GROUP_DISPLAY)
    pp_asip_lcd_write (self, channel, raw, flags);
  else if (spec->quantity == PP_QUANTITY_PERIOD)
    pp_asip_sensors_set_period (self, &self->services[spec->tag], (guint) raw->number, flags);
  else if (group == PP_GROUP_STRIP)
    pp_asip_pixels_write (self, channel, raw->number, flags);
  else
    pp_asip_motion_write (self, channel, raw->number, flags);
  return TRUE;
}

static gboolean
asip_plan_action (PpDriver *driver, PpAction *action, const PpArguments *arguments, PpPlan *plan,
                  GError **error)
{
  PpAsip *self = (PpAsip *) driver;
  int tag = pp_action_get_spec (action)->tag;
  int strip;

  if (tag < PP_ASIP_ACTION_FIRST_PATTERN || tag >= PP_ASIP_ACTION_FIRST_DISPLAY)
    {
      pp_asip_motion_plan (self, tag, arguments, plan);
      return TRUE;
    }
  strip = pp_strip_choose (arguments, self->n_strips, error);
  if (strip >= 0)
    pp_strip_plan (self->strips[strip].channels, tag - PP_ASIP_ACTION_FIRST_PATTERN, plan);
  return strip >= 0;
}

static gboolean
asip_act (PpDriver *driver, PpAction *action, const PpArguments *arguments, PpFrameFlags flags,
          GError **error)
{
  PpAsip *self = (PpAsip *) driver;
  int tag = pp_action_get_spec (action)->tag;

  if (tag >= PP_ASIP_ACTION_FIRST_DISPLAY)
    return pp_asip_lcd_act (self, tag - PP_ASIP_ACTION_FIRST_DISPLAY, arguments, flags, error);
  if (tag >= PP_ASIP_ACTION_FIRST_PATTERN)
    return pp_asip_pixels_act (self, tag - PP_ASIP_ACTION_FIRST_PATTERN, arguments, flags, error);
  if (tag != PP_ASIP_ACTION_ENCODERS_RESET)
    return pp_asip_motion_act (self, tag, arguments, flags, error);
  pp_asip_sensors_reset_encoders (self, flags);
  return TRUE;
}

static PpRead
asip_read (PpDriver *driver, PpChannel *channel, gboolean stream, PpFrameFlags flags, GError **error)
{
  PpAsip *self = (PpAsip *) driver;

  if (pp_group_get_kind (pp_channel_get_group (channel)) == PP_GROUP_PIN)
    return pp_pins_read (&self->pins, channel, stream, flags, error);
  pp_asip_sensors_read (self, &self->services[pp_channel_get_spec (channel)->tag], stream, flags);
  return PP_READ_NEXT;
}

static void
asip_halt (PpDriver *driver, PpStopScope scope)
{
  PpAsip *self = (PpAsip *) driver;

  if (!pp_driver_is_ready (driver))
    return;
  pp_asip_pixels_abandon (self);
  pp_asip_motion_stop_motors (self, PP_FRAME_STOP);

  /* While it redraws a strip, the board loses what its UART receives. The Stop above may thus be lost; what
   * follows this request waits until the board listens again. */
  if (get_request_tag (self) == PP_ASIP_TAG_PIXELS)
    {
      pp_asip_ask (self, PP_FRAME_STOP, PP_ASIP_TAG_PING, "\n" PP_ASIP_PING);
      pp_asip_motion_stop_motors (self, PP_FRAME_STOP);
    }
  if (scope == PP_STOP_ALL)
    pp_asip_motion_stop_tone (self, PP_FRAME_STOP);
}

static void
asip_draft_halt (PpDriver *driver)
{
  PpAsip *self = (PpAsip *) driver;

  pp_asip_motion_stop_motors (self, PP_FRAME_DRAFT_STOP);
  if (get_request_tag (self) == PP_ASIP_TAG_PIXELS)
    {
      pp_driver_printf (driver, PP_FRAME_DRAFT_STOP, "\n")->pause = REDRAW_TIME;
      pp_driver_printf (driver, PP_FRAME_DRAFT_STOP, "\n");
      pp_asip_motion_stop_motors (self, PP_FRAME_DRAFT_STOP);
    }
  pp_asip_motion_stop_tone (self, PP_FRAME_DRAFT_STOP);
}

PpFrame *
pp_asip_ask (PpAsip *self, PpFrameFlags flags, int tag, const char *request)
{
  PpFrame *frame = pp_driver_send (&self->driver, flags, request, strlen (request));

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
  .plan_action = asip_plan_action,
  .plan_typed = pp_asip_plan_typed,
  .check_write = asip_check_write,
  .write = asip_write,
  .act = asip_act,
  .read = asip_read,
  .send_typed = pp_asip_send_typed,
  .halt = asip_halt,
  .draft_halt = asip_draft_halt,
  .describe = pp_asip_describe,
};
