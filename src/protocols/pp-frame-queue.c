/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/pp-frame-queue.h"

#define LULL PP_MS (20)

struct _PpFrameQueue
{
  GQueue frames;
  GQueue drafts;
  PpFrame *request;
  PpFrame *written; /* the last frame taken, unless it was a request */
  guint baud;
  gsize window;
  PpTime free_time;
  PpTime rested_time;
  gboolean urgent;

  /* Positions in the stream of bytes sent. */
  guint64 sent;
  guint64 request_end;
  guint64 work_end; /* of the last frame that was not routine */
  guint64 confirmed;
  guint64
      drained; /* as confirmed, but a time-out counts too: the board cannot still be holding those bytes */
};

void
pp_frame_sets (PpFrame *frame, PpChannel *channel, double raw)
{
  pp_effects_add (&frame->effects, channel, raw, NULL);
}

void
pp_frame_sets_text (PpFrame *frame, PpChannel *channel, const char *text)
{
  pp_effects_add (&frame->effects, channel, PP_UNKNOWN, text);
}

void
pp_frame_apply (const PpFrame *frame)
{
  for (guint i = 0; i < pp_effects_count (frame->effects); i++)
    {
      const PpEffect *effect = pp_effects_get (frame->effects, i);

      if (effect->raw.text != NULL)
        pp_channel_report_text (effect->channel, frame->sent_at, effect->raw.text);
      else if (!isnan (effect->raw.number) || !isnan (pp_channel_get_raw (effect->channel)))
        pp_channel_report (effect->channel, frame->sent_at, effect->raw.number);
    }
}

void
pp_frame_free (PpFrame *frame)
{
  g_clear_pointer (&frame->effects, g_array_unref);
  g_free (frame->bytes);
  g_free (frame);
}

static gboolean
overflows (PpFrameQueue *self, const PpFrame *frame)
{
  guint64 waiting = self->sent - self->drained;

  return self->window > 0 && waiting > 0 && waiting + frame->length > self->window
         && !(frame->flags & PP_FRAME_PING);
}

static PpTime
next_frame_time (PpFrameQueue *self)
{
  const PpFrame *frame = g_queue_peek_head (&self->frames);

  if (frame == NULL || (frame->timeout > 0 && self->request != NULL))
    return PP_NEVER;
  if (self->urgent && (frame->flags & PP_FRAME_STOP))
    return 0;
  if (overflows (self, frame))
    return PP_NEVER;
  return frame->flags & PP_FRAME_STOP ? self->free_time : pp_frame_queue_get_free_time (self);
}

static PpTime
expiry_time (PpFrameQueue *self)
{
  const PpFrame *request = self->request;

  return request != NULL ? request->sent_at + pp_time_on_wire (request->length, self->baud) + request->timeout
                         : PP_NEVER;
}

PpFrameQueue *
pp_frame_queue_new (guint baud)
{
  PpFrameQueue *self = g_new0 (PpFrameQueue, 1);

  self->baud = baud;
  return self;
}

void
pp_frame_queue_free (PpFrameQueue *self)
{
  g_queue_clear_full (&self->frames, (GDestroyNotify) pp_frame_free);
  g_clear_pointer (&self->request, pp_frame_free);
  g_clear_pointer (&self->written, pp_frame_free);
  g_free (self);
}

void
pp_frame_queue_set_window (PpFrameQueue *self, gsize bytes)
{
  self->window = bytes;
}

PpFrame *
pp_frame_queue_add (PpFrameQueue *self, const void *bytes, gsize length, PpFrameFlags flags)
{
  PpFrame *frame = g_new0 (PpFrame, 1);
  GList *next = flags & (PP_FRAME_STOP | PP_FRAME_PING) ? self->frames.head : NULL;

  *frame = (PpFrame){ .flags = flags, .bytes = g_memdup2 (bytes, length), .length = length };
  if (flags & PP_FRAME_DRAFT)
    {
      g_queue_push_tail (&self->drafts, frame);
      return frame;
    }

  while (next != NULL && !(flags & PP_FRAME_PING) && (((PpFrame *) next->data)->flags & PP_FRAME_STOP))
    next = next->next;
  g_queue_insert_before (&self->frames, next, frame);
  return frame;
}

const PpFrame *
pp_frame_queue_take (PpFrameQueue *self, PpTime now)
{
  PpFrame *frame;

  if (next_frame_time (self) > now)
    return NULL;

  frame = g_queue_pop_head (&self->frames);
  frame->sent_at = now;
  self->urgent = FALSE;
  self->free_time = MAX (self->free_time, now) + pp_time_on_wire (frame->length, self->baud) + frame->pause;
  self->rested_time = self->free_time + frame->rest;
  self->sent += frame->length;
  if (!(frame->flags & PP_FRAME_ROUTINE))
    self->work_end = self->sent;

  g_clear_pointer (&self->written, pp_frame_free);
  if (frame->timeout > 0)
    {
      self->request = frame;
      self->request_end = self->sent;
    }
  else
    self->written = frame;
  return frame;
}

void
pp_frame_queue_hold (PpFrameQueue *self, PpTime until)
{
  self->free_time = MAX (self->free_time, until);
}

PpTime
pp_frame_queue_get_free_time (PpFrameQueue *self)
{
  return MAX (self->free_time, self->rested_time);
}

PpTime
pp_frame_queue_get_deadline (PpFrameQueue *self)
{
  return MIN (next_frame_time (self), expiry_time (self));
}

const PpFrame *
pp_frame_queue_get_request (PpFrameQueue *self)
{
  return self->request;
}

void
pp_frame_queue_answer (PpFrameQueue *self)
{
  g_return_if_fail (self->request != NULL);

  self->confirmed = self->drained = self->request_end;
  g_clear_pointer (&self->request, pp_frame_free);
}

PpFrame *
pp_frame_queue_expire (PpFrameQueue *self, PpTime now)
{
  if (expiry_time (self) > now)
    return NULL;
  self->drained = self->request_end;
  return g_steal_pointer (&self->request);
}

gboolean
pp_frame_queue_is_empty (PpFrameQueue *self)
{
  return self->frames.length == 0;
}

gboolean
pp_frame_queue_has_tag (PpFrameQueue *self, int tag)
{
  for (GList *link = self->frames.head; link != NULL; link = link->next)
    if (((PpFrame *) link->data)->tag == tag)
      return TRUE;
  return self->request != NULL && self->request->tag == tag;
}

gboolean
pp_frame_queue_is_settled (PpFrameQueue *self)
{
  for (GList *link = self->frames.head; link != NULL; link = link->next)
    if (!(((PpFrame *) link->data)->flags & PP_FRAME_ROUTINE))
      return FALSE;
  return self->confirmed >= self->work_end;
}

PpTime
pp_frame_queue_get_ping_time (PpFrameQueue *self, gboolean hurry)
{
  const PpFrame *next = g_queue_peek_head (&self->frames);
  guint64 waiting = self->sent - self->drained;

  if (self->request != NULL)
    return PP_NEVER;
  if (next != NULL)
    return overflows (self, next) && next_frame_time (self) == PP_NEVER ? 0 : PP_NEVER;
  if (hurry && self->confirmed < self->work_end)
    return 0;
  if (self->window == 0 || waiting == 0)
    return PP_NEVER;
  return waiting * 2 >= self->window ? 0 : self->free_time + LULL;
}

void
pp_frame_queue_require_answer (PpFrameQueue *self)
{
  self->work_end = self->sent + 1;
}

void
pp_frame_queue_begin_stop (PpFrameQueue *self)
{
  GList *next;

  for (GList *link = self->frames.head; link != NULL; link = next)
    {
      PpFrame *frame = link->data;

      next = link->next;
      if (frame->flags & (PP_FRAME_KEEP | PP_FRAME_STOP))
        continue;
      pp_frame_free (frame);
      g_queue_delete_link (&self->frames, link);
    }
  self->urgent = TRUE;
}

void
pp_frame_queue_shorten_request (PpFrameQueue *self, PpTime timeout, PpFrameFlags flags)
{
  if (self->request == NULL)
    return;
  self->request->timeout = MIN (self->request->timeout, timeout);
  self->request->flags |= flags;
}

static gboolean
may_stop_motor (const PpFrame *frame)
{
  for (guint i = 0; i < pp_effects_count (frame->effects); i++)
    if (pp_channel_has (pp_effects_get (frame->effects, i)->channel, PP_CHANNEL_MOTOR))
      return TRUE;
  return frame->effects == NULL;
}

PpFrame *
pp_frame_queue_steal_stop (PpFrameQueue *self)
{
  for (GList *link = self->frames.head; link != NULL; link = link->next)
    {
      PpFrame *frame = link->data;

      /* A silent board may be busy, and still hold all that it has not confirmed. */
      gboolean fits = self->window == 0 || self->sent - self->confirmed + frame->length <= self->window;

      if ((frame->flags & PP_FRAME_STOP) && (fits || may_stop_motor (frame)))
        {
          self->sent += frame->length;
          g_queue_delete_link (&self->frames, link);
          return frame;
        }
    }
  return NULL;
}

gboolean
pp_frame_queue_stops (PpFrameQueue *self, PpChannel *channel, double raw, PpFrameFlags flags)
{
  for (GList *link = flags & PP_FRAME_DRAFT ? self->drafts.head : self->frames.head; link != NULL;
       link = link->next)
    {
      const PpFrame *frame = link->data;

      for (guint i = 0; (frame->flags & PP_FRAME_STOP) && i < pp_effects_count (frame->effects); i++)
        if (pp_effects_get (frame->effects, i)->channel == channel
            && pp_effects_get (frame->effects, i)->raw.number == raw)
          return TRUE;
    }
  return FALSE;
}

GQueue *
pp_frame_queue_get_drafts (PpFrameQueue *self)
{
  return &self->drafts;
}
