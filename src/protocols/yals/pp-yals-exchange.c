/* SPDX-License-Identifier: MIT */

/* Replies come in order, but do not name their request. So after anything unexpected, a fence goes first: a
 * query whose reply can be recognised. Whatever arrives before that reply is dropped. */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/yals/pp-yals-private.h"

#define REPLY_TIMEOUT PP_SECONDS (1)
#define QUERY_TIMEOUT PP_MS (500) /* of fences and discovery, which just ask again */
#define OVERDUE PP_MS (60)        /* a setting takes 21 ms, and a USB adapter up to 16 */

/* Stops waiting long for a reply that has probably been lost. The request also gets @flags. */
static void
hurry (PpYals *self, PpFrameFlags flags)
{
  pp_frame_queue_shorten_request (self->driver.frames,
                                  MAX (OVERDUE, 2 * pp_driver_get_round_trip (&self->driver)), flags);
}

/* A bare line end would run a request that an earlier host left in the board; ESC spoils it first. */
static void
clear (PpYals *self)
{
  self->dialect = &pp_yals_released;
  pp_yals_send_line (self, PP_YALS_TAG_CLEAR, 0, "\x1b\n")->timeout = OVERDUE;
}

static void
discover (PpYals *self, const PpYalsDialect *dialect, PpYalsVerb verb)
{
  self->dialect = dialect;
  pp_yals_send (self, PP_YALS_TAG_DISCOVERY, 0, verb, 0)->timeout = QUERY_TIMEOUT;
}

static void
discovery_failed (PpYals *self, PpYalsVerb verb)
{
  if (verb == PP_YALS_GET_POSITION && self->dialect == &pp_yals_released)
    discover (self, &pp_yals_note, verb);
  else
    clear (self);
}

static PpTrafficFlags
take_discovery (PpYals *self, PpYalsVerb verb, const char *line, gsize length, PpTime time)
{
  PpYalsReply reply = pp_yals_parse_reply (self->dialect, line, length);
  PpYalsReply greeting;

  /* Until the position has told the dialect, a line may or may not end in a checksum. */
  if (reply.kind == PP_YALS_DAMAGED && verb != PP_YALS_GET_SETTINGS)
    {
      reply = pp_yals_parse_reply (&pp_yals_note, line, length);
      if (reply.kind != PP_YALS_TEXT && reply.kind != PP_YALS_ERROR)
        return PP_TRAFFIC_DAMAGED;
    }
  if (reply.kind == PP_YALS_ERROR && verb != PP_YALS_IDENTIFY)
    {
      pp_driver_answered (&self->driver);
      discovery_failed (self, verb);
      return 0;
    }
  if (!pp_yals_answers (reply.kind, verb))
    return PP_TRAFFIC_TEXT;

  pp_driver_answered (&self->driver);
  if (verb == PP_YALS_IDENTIFY)
    {
      g_free (self->greeting);
      self->greeting = g_strndup (line, length);
      discover (self, &pp_yals_released, PP_YALS_GET_POSITION);
      return 0;
    }

  greeting = pp_yals_parse_reply (self->dialect, self->greeting, strlen (self->greeting));
  if (greeting.kind != PP_YALS_TEXT)
    clear (self);
  else if (verb == PP_YALS_GET_POSITION)
    discover (self, self->dialect, PP_YALS_GET_SETTINGS);
  else
    {
      g_autofree char *firmware = g_strndup (greeting.text, (gsize) greeting.text_length);

      pp_yals_declare (self, firmware);
      pp_yals_take (self, (PpYalsRequest){ verb, 0 }, &reply, FALSE, time);
      pp_driver_ready (&self->driver);
    }
  return 0;
}

/* It stays ahead of a Stop too, whose reading of the position must not be a late one. */
static void
send_fence (PpYals *self)
{
  self->fences_sent++;
  pp_yals_send (self, PP_YALS_TAG_FENCE, PP_FRAME_PING | PP_FRAME_STOP | PP_FRAME_ROUTINE, self->fence, 0)
      ->timeout = QUERY_TIMEOUT;
}

static PpTrafficFlags
take_fence (PpYals *self, const PpYalsReply *reply, const char *line, gsize length)
{
  if (!pp_yals_answers (reply->kind, self->fence)
      || (self->fence == PP_YALS_IDENTIFY
          && (length != strlen (self->greeting) || memcmp (line, self->greeting, length) != 0)))
    {
      if (reply->kind == PP_YALS_ERROR)
        hurry (self, 0);
      return PP_TRAFFIC_TEXT;
    }
  if (self->fences_sent == 1)
    {
      pp_driver_answered (&self->driver);
      return PP_TRAFFIC_ROUTINE;
    }

  /* More such replies may be on their way, and could pass for a later fence's: close with the other kind. */
  pp_frame_queue_answer (self->driver.frames);
  self->fence = self->fence == PP_YALS_IDENTIFY ? PP_YALS_GET_SETTINGS : PP_YALS_IDENTIFY;
  self->fences_sent = 0;
  send_fence (self);
  return PP_TRAFFIC_TEXT;
}

/* Returns whether the user need not be told of the failure. A move or a setting is never repeated: it may
 * have been carried out, and a Stop may have come since. */
static gboolean
recover (PpYals *self, const PpFrame *frame)
{
  PpYalsVerb verb = pp_yals_get_request (self, frame).verb;
  gboolean quiet = (frame->flags & PP_FRAME_ROUTINE) != 0;

  if (frame->tag == PP_YALS_TAG_HOLD)
    quiet = pp_yals_hold_again (self);
  else if (!quiet && frame->tag == PP_YALS_TAG_REQUEST && verb > PP_YALS_MOVE && verb != PP_YALS_OTHER)
    {
      pp_yals_send (self, PP_YALS_TAG_RETRY, frame->flags & PP_FRAME_KEEP, verb, 0);
      quiet = TRUE;
    }

  self->fence = PP_YALS_IDENTIFY;
  self->fences_sent = verb == PP_YALS_IDENTIFY || verb == PP_YALS_OTHER;
  send_fence (self);
  return quiet;
}

static void
refuse (PpYals *self, const PpYalsReply *reply)
{
  g_autofree char *text = g_strndup (reply->text, (gsize) reply->text_length);

  if (g_str_has_suffix (text, "EEPROM failed"))
    /* Translators: the placeholder is the board's own error text */
    pp_driver_refuse (&self->driver, _ ("The board answered “%s”: the setting holds only until it restarts"),
                      text);
  else
    /* Translators: the placeholder is the board's own error text */
    pp_driver_refuse (&self->driver, _ ("The board answered “%s”"), text);
}

static PpTrafficFlags
take_reply (PpYals *self, const PpFrame *frame, const PpYalsReply *reply, PpTime time)
{
  PpYalsRequest request = pp_yals_get_request (self, frame);
  gboolean routine = (frame->flags & PP_FRAME_ROUTINE) != 0;

  if (reply->kind == PP_YALS_ERROR)
    {
      /* Noise can cut a request in two, which draws two errors. */
      if (!recover (self, frame))
        refuse (self, reply);
      pp_driver_answered (&self->driver);
      return PP_TRAFFIC_ERROR;
    }
  if (!pp_yals_answers (reply->kind, request.verb))
    {
      hurry (self, 0);
      return PP_TRAFFIC_DAMAGED;
    }

  if (frame->tag == PP_YALS_TAG_HOLD && request.verb == PP_YALS_GET_POSITION)
    pp_yals_hold_at (self, reply->values[0]);
  else if (request.verb <= PP_YALS_MOVE && request.verb != PP_YALS_SET_LED)
    pp_yals_motion_begin (self, request.verb == PP_YALS_MOVE && frame->tag != PP_YALS_TAG_HOLD);
  pp_driver_answered (&self->driver);
  pp_yals_take (self, request, reply, routine, time);
  return routine ? PP_TRAFFIC_ROUTINE : 0;
}

static void
on_line (PpDriver *driver, const char *line, gsize length, PpTime time)
{
  PpYals *self = (PpYals *) driver;
  const PpFrame *frame = pp_driver_has_restarted (driver) ? NULL : pp_driver_get_request (driver);
  PpYalsReply reply = pp_yals_parse_reply (self->dialect, line, length);
  PpTrafficFlags flags = PP_TRAFFIC_TEXT;

  if (reply.kind == PP_YALS_WATCHDOG)
    {
      flags = PP_TRAFFIC_ERROR;
      pp_board_emit_message (driver->board, "%s", _ ("The board’s watchdog has restarted it"));
      if (pp_driver_is_ready (driver))
        pp_driver_restarted (driver);
    }
  else if (frame != NULL && frame->tag == PP_YALS_TAG_DISCOVERY)
    flags = take_discovery (self, pp_yals_get_request (self, frame).verb, line, length, time);
  else if (reply.kind == PP_YALS_DAMAGED && pp_driver_is_ready (driver))
    {
      flags = PP_TRAFFIC_DAMAGED;
      hurry (self, 0);
    }
  else if (frame != NULL && frame->tag == PP_YALS_TAG_FENCE)
    flags = take_fence (self, &reply, line, length);
  else if (frame != NULL && pp_driver_is_ready (driver))
    flags = take_reply (self, frame, &reply, time);

  pp_driver_log_message (driver, time, flags, line, length);
  if (pp_driver_is_ready (driver))
    pp_driver_wake_at (driver, driver->now);
}

void
pp_yals_exchange_start (PpDriver *driver)
{
  ((PpYals *) driver)->reader.cr_ends_line = TRUE;
  clear ((PpYals *) driver);
}

void
pp_yals_exchange_receive (PpDriver *driver, const PpChunk *chunk)
{
  pp_line_reader_feed (&((PpYals *) driver)->reader, driver, chunk, on_line);
}

gboolean
pp_yals_exchange_unanswered (PpDriver *driver, const PpFrame *frame)
{
  PpYals *self = (PpYals *) driver;
  PpYalsVerb verb = pp_yals_get_request (self, frame).verb;

  if (frame->tag == PP_YALS_TAG_CLEAR)
    {
      pp_line_reader_reset (&self->reader);
      discover (self, &pp_yals_released, PP_YALS_IDENTIFY);
    }
  else if (frame->tag == PP_YALS_TAG_DISCOVERY)
    discovery_failed (self, verb);
  else if (frame->tag == PP_YALS_TAG_FENCE)
    send_fence (self);
  else
    {
      /* The board may well have taken it, so the carriage may be on its way. */
      if (verb == PP_YALS_MOVE)
        pp_channel_report (self->target, driver->now, PP_UNKNOWN);
      if (verb <= PP_YALS_MOVE)
        pp_yals_motion_begin (self, FALSE);
      return recover (self, frame);
    }
  return TRUE;
}

PpFrame *
pp_yals_send_line (PpYals *self, PpYalsTag tag, PpFrameFlags flags, const char *line)
{
  PpFrame *frame = pp_driver_send (&self->driver, flags, line, strlen (line));

  frame->tag = (int) tag;
  frame->timeout = REPLY_TIMEOUT;
  return frame;
}

PpFrame *
pp_yals_send (PpYals *self, PpYalsTag tag, PpFrameFlags flags, PpYalsVerb verb, int value)
{
  g_autofree char *line = pp_yals_format (self->dialect, (PpYalsRequest){ verb, value });

  return pp_yals_send_line (self, tag, flags, line);
}

PpYalsRequest
pp_yals_get_request (PpYals *self, const PpFrame *frame)
{
  gsize trailer = MIN (frame->length, strlen ("cc\n"));

  return pp_yals_parse_request (self->dialect, (const char *) frame->bytes, frame->length - trailer);
}

void
pp_yals_abandon (PpYals *self)
{
  const PpFrame *frame = pp_driver_get_request (&self->driver);

  if (frame != NULL && frame->tag != PP_YALS_TAG_HOLD)
    hurry (self, pp_yals_get_request (self, frame).verb <= PP_YALS_MOVE ? PP_FRAME_ROUTINE : 0);
}
