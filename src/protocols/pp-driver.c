/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "protocols/pp-session-private.h"

#define REBOOT_TIME PP_SECONDS (8)
#define JUDGED_MESSAGES 20
#define JUDGED_TIME PP_SECONDS (1)

PpDriver *
pp_driver_new (const PpProtocol *protocol, PpBoard *board, const PpDriverOptions *options, PpHealth *health,
               PpTraffic *traffic, PpTime now)
{
  PpDriver *self = g_malloc0 (protocol->driver_size);

  *self = (PpDriver){
    .protocol = protocol,
    .board = board,
    .frames = pp_frame_queue_new (options->baud),
    .options = *options,
    .now = now,
    .attachments = g_ptr_array_new (),
    .session = g_new (PpSession, 1),
  };
  *self->session = (PpSession){ .health = health,
                                .traffic = traffic,
                                .judged = *health,
                                .judged_time = now,
                                .wake_time = PP_NEVER,
                                .message_time = now,
                                .answer_time = now };
  pp_board_set_fact (board, PP_FACT_PROTOCOL, protocol->name);
  protocol->start (self);
  self->options.notes = NULL;
  return self;
}

void
pp_driver_free (PpDriver *self)
{
  if (self->protocol->finalize != NULL)
    self->protocol->finalize (self);
  pp_frame_queue_free (self->frames);
  g_clear_error (&self->session->failure);
  g_clear_error (&self->session->refusal);
  g_clear_pointer (&self->session->result, pp_result_free);
  g_ptr_array_unref (self->attachments);
  g_free (self->session);
  g_free (self);
}

PpFrame *
pp_driver_send (PpDriver *self, PpFrameFlags flags, const void *bytes, gsize length)
{
  return pp_frame_queue_add (self->frames, bytes, length, flags);
}

PpFrame *
pp_driver_printf (PpDriver *self, PpFrameFlags flags, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list args;

  va_start (args, format);
  text = g_strdup_vprintf (format, args);
  va_end (args);
  return pp_driver_send (self, flags, text, strlen (text));
}

static void
judge_damage (PpDriver *self)
{
  guint64 damaged = self->session->health->damaged - self->session->judged.damaged;
  guint64 all = damaged + self->session->health->messages - self->session->judged.messages;

  if (all < JUDGED_MESSAGES)
    return;
  if (damaged * 4 >= all)
    pp_board_set_notice (
        self->board, "damage", PP_NOTICE_WARNING, "scope",
        _ ("Many messages arrive damaged. The baud rate may be wrong: it must be the one that the "
           "firmware uses. If it is, check the cable, and keep it away from motors."));
  else if (self->now - self->session->judged_time < JUDGED_TIME)
    return;
  else
    pp_board_clear_notice (self->board, "damage");
  self->session->judged = *self->session->health;
  self->session->judged_time = self->now;
}

void
pp_driver_receive (PpDriver *self, const PpChunk *chunk)
{
  self->session->health->bytes_in += chunk->length;
  self->now = MAX (self->now, chunk->to);
  self->protocol->receive (self, chunk);
  judge_damage (self);
}

void
pp_driver_log_message (PpDriver *self, PpTime time, PpTrafficFlags flags, const void *bytes, gsize length)
{
  if (flags & PP_TRAFFIC_DAMAGED)
    self->session->health->damaged++;
  else
    {
      self->session->health->messages++;
      self->session->health->board_errors += (flags & PP_TRAFFIC_ERROR) != 0;
      /* Free text proves nothing: noise looks the same. */
      if (!(flags & PP_TRAFFIC_TEXT))
        self->session->message_time = self->now;
    }
  if (self->session->traffic != NULL)
    pp_traffic_add (self->session->traffic, time, flags, bytes, length);
}

const PpFrame *
pp_driver_get_request (PpDriver *self)
{
  return pp_frame_queue_get_request (self->frames);
}

void
pp_driver_answered (PpDriver *self)
{
  const PpFrame *request = pp_frame_queue_get_request (self->frames);

  g_return_if_fail (request != NULL);

  self->session->health->round_trip = MAX (1, self->now - request->sent_at);
  self->session->answer_time = self->session->message_time = self->now;
  pp_frame_queue_answer (self->frames);
}

void
pp_driver_wake_at (PpDriver *self, PpTime time)
{
  self->session->wake_time = MIN (self->session->wake_time, time);
}

void
pp_driver_ready (PpDriver *self)
{
  if (!self->session->ready)
    self->session->message_time = self->now;
  self->session->ready = TRUE;
}

void
pp_driver_restarted (PpDriver *self)
{
  self->session->restarted = TRUE;
}

gboolean
pp_driver_is_ready (PpDriver *self)
{
  return self->session->ready;
}

gboolean
pp_driver_is_restored (PpDriver *self)
{
  return self->session->restored;
}

gboolean
pp_driver_has_restarted (PpDriver *self)
{
  return self->session->restarted;
}

void
pp_driver_expect_drop (PpDriver *self, gboolean expected)
{
  self->session->drop_time = expected ? self->now + REBOOT_TIME : 0;
  if (!expected)
    self->session->return_time = self->now;
}

void
pp_driver_pause_heartbeat (PpDriver *self, gboolean paused)
{
  /* The silence of a pause does not count. */
  if (self->session->heartbeat_paused)
    self->session->message_time = self->now;
  self->session->heartbeat_paused = paused;
}

PpTime
pp_driver_get_answer_time (PpDriver *self)
{
  return self->session->answer_time;
}

PpTime
pp_driver_get_round_trip (PpDriver *self)
{
  return self->session->health->round_trip;
}

void
pp_driver_recount_as_valid (PpDriver *self)
{
  self->session->health->damaged--;
  self->session->health->messages++;
}

void
pp_driver_count_lost_replies (PpDriver *self, guint count)
{
  self->session->health->timeouts += count;
}

G_GNUC_PRINTF (3, 0)
static void
keep_first_error (GError **slot, PpError code, const char *format, va_list args)
{
  g_autofree char *text = g_strdup_vprintf (format, args);
  g_autofree char *clean = pp_text_clean (text, -1);

  if (*slot == NULL)
    pp_fail (slot, code, "%s", clean);
}

void
pp_driver_fail (PpDriver *self, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  keep_first_error (&self->session->failure, PP_ERROR_NO_CONNECTION, format, args);
  va_end (args);
}

void
pp_driver_refuse (PpDriver *self, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  keep_first_error (&self->session->refusal, PP_ERROR_REFUSED, format, args);
  va_end (args);
}

void
pp_driver_set_result (PpDriver *self, PpResult *result)
{
  g_clear_pointer (&self->session->result, pp_result_free);
  self->session->result = result;
}
