/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/scini/pp-scini-private.h"

#define REPLY_TIMEOUT PP_MS (600)
#define WRITE_PAUSE PP_MS (1) /* the size of the board's buffer is not known */
#define OUTPUT_POLL_PERIOD PP_MS (200)
#define LONGEST_IDENTIFICATION 120
#define TIMEOUTS_AMID_TEXT 2
#define NOTICE "scini-interactive"

static void
ask (PpScini *self, PpSciniTag tag, PpFrameFlags flags, PpSciniKind kind, guint variable)
{
  pp_scini_send (self, tag, flags, (PpSciniPacket){ kind, variable, 0 });
}

/* A cut-off packet would be completed by whatever follows it, so ESC goes ahead of everything. */
static void
escape (PpScini *self)
{
  ask (self, PP_SCINI_TAG_PLAIN, PP_FRAME_PING | PP_FRAME_STOP | PP_FRAME_ROUTINE, PP_SCINI_ESCAPE, 0);
}

static void
discover (PpScini *self, PpSciniKind kind, guint variable)
{
  ask (self, PP_SCINI_TAG_DISCOVERY, 0, kind, variable);
}

/* Presence, then an input, prove the protocol; the identification and the outputs follow. */
static void
continue_discovery (PpScini *self, PpSciniPacket done, PpSciniPacket reply, PpTime time)
{
  if (done.kind == PP_SCINI_PRESENCE)
    discover (self, PP_SCINI_GET, PP_SCINI_FIRST_INPUT);
  else if (done.kind == PP_SCINI_IDENTIFY)
    discover (self, PP_SCINI_GET, 0);
  else if (done.variable == PP_SCINI_FIRST_INPUT)
    discover (self, PP_SCINI_IDENTIFY, 0);
  else
    {
      self->first_values[done.variable] = reply.value;
      if (done.variable + 1 < PP_SCINI_OUTPUTS)
        {
          discover (self, PP_SCINI_GET, done.variable + 1);
          return;
        }
      pp_scini_declare (self);
      for (guint i = 0; i < PP_SCINI_OUTPUTS; i++)
        pp_scini_take (self, (PpSciniPacket){ PP_SCINI_VALUE, i, self->first_values[i] }, FALSE, time);
      self->output_polled_at = self->driver.now;
      pp_driver_ready (&self->driver);
    }
}

static gboolean
answers (PpSciniPacket reply, PpSciniPacket request)
{
  if (request.kind == PP_SCINI_GET)
    return reply.kind == PP_SCINI_VALUE && reply.variable == request.variable;
  return (request.kind == PP_SCINI_PRESENCE && reply.kind == PP_SCINI_ALIVE)
         || (request.kind == PP_SCINI_ENQUIRY && reply.kind == PP_SCINI_ACKNOWLEDGE)
         || (request.kind == PP_SCINI_IDENTIFY && reply.kind == PP_SCINI_TEXT);
}

static void
take_reply (PpScini *self, PpSciniTag tag, PpSciniPacket reply, gboolean routine, PpTime time)
{
  if (tag == PP_SCINI_TAG_LEAVE)
    pp_scini_set_interactive (self, FALSE);
  if (tag == PP_SCINI_TAG_RESULT)
    pp_driver_set_result (&self->driver, pp_result_new_number (reply.value));
  if (reply.kind != PP_SCINI_VALUE || reply.variable >= PP_SCINI_DESCRIBED || self->overtaken)
    return;
  pp_scini_take (self, reply, routine, time);
  if (tag == PP_SCINI_TAG_STOP_READ)
    pp_scini_check_stop (self, reply);
}

static void
take_packet (PpDriver *driver, const char *line, gsize length, PpTime time)
{
  PpScini *self = (PpScini *) driver;
  const PpFrame *frame = pp_driver_get_request (driver);
  PpSciniPacket reply = pp_scini_parse_reply (line, length);
  PpSciniPacket request = frame != NULL ? pp_scini_get_request (frame) : (PpSciniPacket){ PP_SCINI_UNKNOWN };
  gboolean echo = pp_scini_parse_request (line, length).kind != PP_SCINI_UNKNOWN;
  gboolean routine;
  PpSciniTag tag;

  if (frame == NULL || echo || !answers (reply, request))
    {
      self->text_lines += reply.kind == PP_SCINI_TEXT && !echo;
      pp_driver_log_message (
          driver, time, reply.kind == PP_SCINI_UNKNOWN ? PP_TRAFFIC_DAMAGED : PP_TRAFFIC_TEXT, line, length);
      return;
    }

  tag = (PpSciniTag) frame->tag;
  routine = (frame->flags & PP_FRAME_ROUTINE) != 0;
  self->text_lines = self->timeouts = 0;
  pp_driver_answered (driver);
  pp_driver_log_message (driver, time, routine ? PP_TRAFFIC_ROUTINE : 0, line, length);
  if (request.kind == PP_SCINI_IDENTIFY)
    {
      g_free (self->identification);
      self->identification = g_strndup (line, MIN (length, LONGEST_IDENTIFICATION));
    }
  if (tag == PP_SCINI_TAG_DISCOVERY)
    continue_discovery (self, request, reply, time);
  else
    take_reply (self, tag, reply, routine, time);
  if (pp_driver_is_ready (driver))
    pp_driver_wake_at (driver, driver->now);
}

/* A board that echoes, and acts before the line end, puts the request in front of its reply. */
static void
on_line (PpDriver *driver, const char *line, gsize length, PpTime time)
{
  PpScini *self = (PpScini *) driver;
  const PpFrame *frame = pp_driver_get_request (driver);
  gsize echo = frame != NULL ? frame->length - 1 : 0;

  self->echoes |= length == 2 && memcmp (line, "i.", 2) == 0;
  if (!self->echoes || echo == 0 || length <= echo || memcmp (line, frame->bytes, echo) != 0)
    echo = 0;
  take_packet (driver, line + echo, length - echo, time);
}

void
pp_scini_exchange_start (PpDriver *driver)
{
  PpScini *self = (PpScini *) driver;

  self->reader.cr_ends_line = TRUE;
  escape (self);
  discover (self, PP_SCINI_PRESENCE, 0);
}

/* ACK may come anywhere, even within a line, and with or without a line end. So may the echo of ENQ or ESC.
 */
void
pp_scini_exchange_receive (PpDriver *driver, const PpChunk *chunk)
{
  PpScini *self = (PpScini *) driver;
  gsize start = 0;

  for (gsize i = 0; i <= chunk->length && start < chunk->length; i++)
    {
      PpChunk part;

      if (i < chunk->length && strchr (PP_SCINI_ACK PP_SCINI_ENQ PP_SCINI_ESC, chunk->bytes[i]) == NULL)
        continue;
      part = (PpChunk){ chunk->bytes + start, i - start, pp_chunk_time (chunk, start),
                        pp_chunk_time (chunk, i) };
      if (part.length > 0)
        pp_line_reader_feed (&self->reader, driver, &part, on_line);
      if (i < chunk->length && chunk->bytes[i] == PP_SCINI_ACK[0])
        take_packet (driver, PP_SCINI_ACK, 1, pp_chunk_time (chunk, i + 1));
      start = i + 1;
    }
}

/* One poll at a time, so that a command never waits for more. Each reply wakes the driver again. The outputs
 * are polled too, slowly: with no checksum, a damaged write may have reached the wrong one. */
void
pp_scini_exchange_wake (PpDriver *driver)
{
  PpScini *self = (PpScini *) driver;
  PpTime round_due = self->streamed != 0 ? pp_poll_get_due_time (&self->rounds) : PP_NEVER;
  PpTime output_due = driver->options.long_lived ? self->output_polled_at + OUTPUT_POLL_PERIOD : PP_NEVER;
  guint variable;

  if (self->interactive || pp_frame_queue_has_tag (driver->frames, PP_SCINI_TAG_POLL))
    return;
  if (!pp_poll_is_on (&self->rounds))
    self->unpolled = 0;
  if (self->unpolled == 0 && driver->now >= round_due)
    {
      self->unpolled = self->streamed;
      pp_poll_note_asked (&self->rounds, round_due);
    }

  if (driver->now >= output_due)
    {
      variable = self->next_output;
      self->next_output = (variable + 1) % PP_SCINI_OUTPUTS;
      self->output_polled_at = driver->now;
    }
  else if (self->unpolled != 0)
    {
      variable = (guint) g_bit_nth_lsf (self->unpolled, -1);
      self->unpolled &= ~(1U << variable);
    }
  else
    {
      pp_driver_wake_at (driver, MIN (round_due, output_due));
      return;
    }
  ask (self, PP_SCINI_TAG_POLL, PP_FRAME_ROUTINE, PP_SCINI_GET, variable);
}

gboolean
pp_scini_exchange_unanswered (PpDriver *driver, const PpFrame *frame)
{
  PpScini *self = (PpScini *) driver;
  PpSciniPacket request = pp_scini_get_request (frame);

  if (frame->tag == PP_SCINI_TAG_DISCOVERY)
    {
      escape (self);
      discover (self, request.kind == PP_SCINI_IDENTIFY ? PP_SCINI_GET : PP_SCINI_PRESENCE, 0);
      return TRUE;
    }
  if (frame->tag == PP_SCINI_TAG_LEAVE)
    {
      pp_scini_set_interactive (self, TRUE);
      pp_driver_refuse (driver, "%s",
                        _ ("The board is still in interactive mode, and takes no commands. Reset it."));
    }
  else if (++self->timeouts >= TIMEOUTS_AMID_TEXT && self->text_lines > 0)
    pp_scini_set_interactive (self, TRUE);
  if (self->interactive)
    return FALSE;

  escape (self);
  pp_driver_wake_at (driver, driver->now);
  if (frame->tag == PP_SCINI_TAG_STOP_READ && !self->outputs[request.variable].resent)
    pp_scini_repeat_stop (self, request.variable);
  else if (frame->tag == PP_SCINI_TAG_PLAIN && request.kind == PP_SCINI_GET
           && request.variable < PP_SCINI_DESCRIBED)
    pp_scini_send (self, PP_SCINI_TAG_RETRY, frame->flags, request);
  else
    return FALSE;
  return TRUE;
}

PpFrame *
pp_scini_send (PpScini *self, PpSciniTag tag, PpFrameFlags flags, PpSciniPacket request)
{
  g_autofree char *text = pp_scini_format (request);
  PpFrame *frame = pp_driver_send (&self->driver, flags, text, strlen (text));

  frame->tag = (int) tag;
  if (request.kind == PP_SCINI_SET)
    frame->pause = WRITE_PAUSE;
  else if (request.kind != PP_SCINI_ESCAPE && request.kind != PP_SCINI_INTERACTIVE)
    frame->timeout = REPLY_TIMEOUT;
  return frame;
}

PpSciniPacket
pp_scini_get_request (const PpFrame *frame)
{
  return pp_scini_parse_request ((const char *) frame->bytes, frame->length);
}

void
pp_scini_set_interactive (PpScini *self, gboolean interactive)
{
  PpDriver *driver = &self->driver;

  self->interactive = interactive;
  pp_driver_pause_heartbeat (driver, interactive);
  self->text_lines = self->timeouts = 0;
  pp_scini_update_locks (self);
  if (interactive)
    pp_board_set_notice (
        driver->board, NOTICE, PP_NOTICE_WARNING, "vehicle",
        _ ("The board is in interactive mode, so polling is paused and Stop may not work. To leave "
           "it, type ESC in the Console, or reset the board first."));
  else
    pp_board_clear_notice (driver->board, NOTICE);
}

/* How the mode ends is not published, so only a proper reply shows that it has. */
void
pp_scini_try_leaving (PpScini *self)
{
  pp_driver_pause_heartbeat (&self->driver, FALSE);
  pp_line_reader_reset (&self->reader);
  ask (self, PP_SCINI_TAG_LEAVE, PP_FRAME_KEEP, PP_SCINI_PRESENCE, 0);
}
