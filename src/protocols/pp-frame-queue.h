/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-plan.h"

/* Frames on their way to a board. They leave whole and in order, no faster than the baud rate, with one
 * request in flight, and with never more bytes unconfirmed than the board's buffer holds. Any reply confirms
 * all that was sent before its request. */
typedef struct _PpFrameQueue PpFrameQueue;

typedef enum
{
  PP_FRAME_ROUTINE = 1 << 0,      /* a poll or a keep-alive: no command waits for it */
  PP_FRAME_KEEP = 1 << 1,         /* set-up that Stop postpones but does not drop */
  PP_FRAME_STOP = 1 << 2,         /* part of a Stop: ahead of all else */
  PP_FRAME_PING = 1 << 3,         /* asks for confirmation: at the front, and let through a full buffer */
  PP_FRAME_MAY_TIME_OUT = 1 << 4, /* a request to a board that is known to be away: no fault of the link */
  PP_FRAME_DRAFT = 1 << 5,        /* set aside for the watcher, never sent by us: making it changes nothing */
} PpFrameFlags;

#define PP_FRAME_DRAFT_STOP (PP_FRAME_DRAFT | PP_FRAME_STOP)

typedef struct
{
  /* A driver may set these on a frame that it has just queued. */
  int tag;        /* its own, to know the frame again */
  PpTime timeout; /* above 0, this is a request, which awaits pp_driver_answered() that long */
  PpTime pause;   /* silence to keep after it */
  PpTime rest;    /* more of that, which a Stop does not wait for */

  PpFrameFlags flags;
  guint8 *bytes;
  gsize length;
  PpTime sent_at;
  GArray *effects;
} PpFrame;

/* Reports a value on @channel at the moment when @frame is written. An output thus shows what the board was
 * really told, and nothing of a frame that Stop dropped. */
void pp_frame_sets (PpFrame *frame, PpChannel *channel, double raw);
void pp_frame_sets_text (PpFrame *frame, PpChannel *channel, const char *text);
void pp_frame_apply (const PpFrame *frame);
void pp_frame_free (PpFrame *frame);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpFrame, pp_frame_free)

PpFrameQueue *pp_frame_queue_new (guint baud);
void pp_frame_queue_free (PpFrameQueue *self);

/* How many bytes may be unconfirmed; 0, the default, is no limit. Leave room for a ping and a first Stop
 * frame. */
void pp_frame_queue_set_window (PpFrameQueue *self, gsize bytes);

PpFrame *pp_frame_queue_add (PpFrameQueue *self, const void *bytes, gsize length, PpFrameFlags flags);

/* The frame that may be written at @now, or NULL. It is borrowed until the next call. */
const PpFrame *pp_frame_queue_take (PpFrameQueue *self, PpTime now);

/* When the line is free for another frame, and when the queue next needs attention. */
PpTime pp_frame_queue_get_free_time (PpFrameQueue *self);
PpTime pp_frame_queue_get_deadline (PpFrameQueue *self);

const PpFrame *pp_frame_queue_get_request (PpFrameQueue *self);
void pp_frame_queue_answer (PpFrameQueue *self);

/* Waits no longer than @timeout for the request in flight, if any, and adds @flags to it. */
void pp_frame_queue_shorten_request (PpFrameQueue *self, PpTime timeout, PpFrameFlags flags);

/* Gives up the request in flight if its time is over. The caller frees it. */
PpFrame *pp_frame_queue_expire (PpFrameQueue *self, PpTime now);

gboolean pp_frame_queue_is_empty (PpFrameQueue *self);
gboolean pp_frame_queue_has_tag (PpFrameQueue *self, int tag); /* queued or in flight */

/* Whether all frames but the routine ones have been sent and confirmed. */
gboolean pp_frame_queue_is_settled (PpFrameQueue *self);

/* From when on a ping would be of use: at once when @hurry, or the buffer is filling; else after a short
 * lull. */
PpTime pp_frame_queue_get_ping_time (PpFrameQueue *self, gboolean hurry);

/* Makes the queue unsettled until the board has answered something that is sent from now on. */
void pp_frame_queue_require_answer (PpFrameQueue *self);

/* Lets nothing but a Stop out before @until. */
void pp_frame_queue_hold (PpFrameQueue *self, PpTime until);

/* Drops what Stop drops, and lets the next Stop frame skip the pacing. */
void pp_frame_queue_begin_stop (PpFrameQueue *self);

/* The next Stop frame, whatever the pace, or NULL. Only those for motors may exceed the board's buffer. The
 * caller frees it. */
PpFrame *pp_frame_queue_steal_stop (PpFrameQueue *self);

/* Whether a queued Stop frame, or with PP_FRAME_DRAFT in @flags a draft, sets @channel to @raw. */
gboolean pp_frame_queue_stops (PpFrameQueue *self, PpChannel *channel, double raw, PpFrameFlags flags);

/* The drafts, in order. The caller removes and frees them. */
GQueue *pp_frame_queue_get_drafts (PpFrameQueue *self);
