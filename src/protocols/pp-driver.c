/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/pp-driver.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"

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
    .outbox = pp_frame_queue_new (options->baud),
    .options = *options,
    .now = now,
    .health = health,
    .judged = *health,
    .judged_time = now,
    .traffic = traffic,
    .wake_time = PP_NEVER,
    .heard_time = now,
    .answer_time = now,
  };
  pp_board_set_fact (board, PP_FACT_PROTOCOL, protocol->name);
  protocol->start (self);
  return self;
}

void
pp_driver_free (PpDriver *self)
{
  if (self->protocol->finalize != NULL)
    self->protocol->finalize (self);
  pp_frame_queue_free (self->outbox);
  g_clear_error (&self->failure);
  g_clear_error (&self->refusal);
  g_clear_pointer (&self->result, pp_result_free);
  g_free (self);
}

PpFrame *
pp_driver_send (PpDriver *self, const void *bytes, gsize length)
{
  return pp_frame_queue_add (self->outbox, bytes, length, self->frame_flags);
}

PpFrame *
pp_driver_printf (PpDriver *self, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list args;

  va_start (args, format);
  text = g_strdup_vprintf (format, args);
  va_end (args);
  return pp_driver_send (self, text, strlen (text));
}

static void
judge_damage (PpDriver *self)
{
  guint64 damaged = self->health->damaged - self->judged.damaged;
  guint64 all = damaged + self->health->messages - self->judged.messages;

  if (all < JUDGED_MESSAGES)
    return;
  if (damaged * 4 >= all)
    pp_board_set_notice (
        self->board, "damage", PP_NOTICE_WARNING, "scope",
        _ ("Many messages arrive damaged. The baud rate may be wrong: it must be the one that the "
           "firmware uses. If it is, check the cable, and keep it away from motors."));
  else if (self->now - self->judged_time < JUDGED_TIME)
    return;
  else
    pp_board_clear_notice (self->board, "damage");
  self->judged = *self->health;
  self->judged_time = self->now;
}

void
pp_driver_receive (PpDriver *self, const PpChunk *chunk)
{
  self->health->bytes_in += chunk->length;
  self->now = MAX (self->now, chunk->to);
  self->protocol->receive (self, chunk);
  judge_damage (self);
}

void
pp_driver_heard (PpDriver *self, PpTime time, PpTrafficFlags flags, const void *bytes, gsize length)
{
  if (flags & PP_TRAFFIC_DAMAGED)
    self->health->damaged++;
  else
    {
      self->health->messages++;
      self->health->board_errors += (flags & PP_TRAFFIC_ERROR) != 0;
      /* Free text proves nothing: noise looks the same. */
      if (!(flags & PP_TRAFFIC_TEXT))
        self->heard_time = self->now;
    }
  if (self->traffic != NULL)
    pp_traffic_add (self->traffic, time, flags, bytes, length);
}

const PpFrame *
pp_driver_get_request (PpDriver *self)
{
  return pp_frame_queue_get_request (self->outbox);
}

void
pp_driver_answered (PpDriver *self)
{
  const PpFrame *request = pp_frame_queue_get_request (self->outbox);

  g_return_if_fail (request != NULL);

  self->health->round_trip = MAX (1, self->now - request->sent_at);
  self->answer_time = self->heard_time = self->now;
  pp_frame_queue_answer (self->outbox);
}

void
pp_driver_wake_at (PpDriver *self, PpTime time)
{
  self->wake_time = MIN (self->wake_time, time);
}

void
pp_driver_ready (PpDriver *self)
{
  self->ready = TRUE;
}

void
pp_driver_restarted (PpDriver *self)
{
  self->restarted = TRUE;
}

void
pp_driver_expect_drop (PpDriver *self)
{
  self->drop_time = self->now + REBOOT_TIME;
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
  keep_first_error (&self->failure, PP_ERROR_NO_CONNECTION, format, args);
  va_end (args);
}

void
pp_driver_refuse (PpDriver *self, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  keep_first_error (&self->refusal, PP_ERROR_REFUSED, format, args);
  va_end (args);
}

void
pp_driver_set_result (PpDriver *self, PpResult *result)
{
  g_clear_pointer (&self->result, pp_result_free);
  self->result = result;
}
