/* SPDX-License-Identifier: MIT */

#pragma once

#include "connection/pp-setup.h"

/* The outgoing queue of one board. It runs the driver, feeds it one command at a time, confirms them, watches
 * for silence, and carries out Stop. Like a driver it does no I/O and reads no clock, so tests run it in
 * virtual time.
 *
 * After anything that changes it, call pp_command_queue_run(). */
typedef struct _PpCommandQueue PpCommandQueue;

typedef enum
{
  PP_QUEUE_IDLE, /* no driver runs */
  PP_QUEUE_DISCOVERING,
  PP_QUEUE_RESTORING,
  PP_QUEUE_READY,
} PpCommandQueueState;

typedef enum
{
  PP_QUEUE_EVENT_IDENTIFIED, /* the facts are known, and the set-up is about to be restored: now give the
                                profile */
  PP_QUEUE_EVENT_READY,
  PP_QUEUE_EVENT_RESET,  /* the board restarted; discovery has begun again */
  PP_QUEUE_EVENT_SILENT, /* it stopped answering; the same */
  PP_QUEUE_EVENT_FAILED, /* the driver gave up; the queue is idle */
} PpCommandQueueEvent;

typedef struct
{
  gboolean (*can_write) (gpointer data);
  void (*write) (const guint8 *bytes, gsize length, gpointer data);
  void (*event) (PpCommandQueueEvent event, const GError *cause, gpointer data);

  /* Optional: from now on these frames, which are borrowed, would stop the board. */
  void (*draft) (const GQueue *frames, gpointer data);
} PpCommandQueueHost;

/* @board, @traffic (which may be NULL) and @host must outlive the queue. */
PpCommandQueue *pp_command_queue_new (PpBoard *board, PpTraffic *traffic, const PpCommandQueueHost *host,
                                      gpointer data);
void pp_command_queue_free (PpCommandQueue *self);

/* A link has opened; and it has gone, which fails every command with @cause. */
void pp_command_queue_start (PpCommandQueue *self, const PpProtocol *protocol, const PpDriverOptions *options,
                             PpTime now);
void pp_command_queue_lose (PpCommandQueue *self, const GError *cause, PpTime now);

/* For PP_QUEUE_EVENT_IDENTIFIED. The first says that this is another board, which must get neither the set-up
 * nor the stop values of the last. The second holds the restoring back, until it is called with FALSE. */
void pp_command_queue_forget_board (PpCommandQueue *self);
void pp_command_queue_await_profile (PpCommandQueue *self, gboolean waiting);

/* The profile has been edited or replaced. */
void pp_command_queue_apply_profile (PpCommandQueue *self);

void pp_command_queue_receive (PpCommandQueue *self, const PpChunk *chunk);

/* Does all that is due, and returns when it next has something to do. */
PpTime pp_command_queue_run (PpCommandQueue *self, PpTime now);

/* Whether @command would be let into the queue at present. */
gboolean pp_command_queue_admit (PpCommandQueue *self, const PpCommand *command, GError **error);

/* Takes @command. On FALSE it is freed, and its function is not called. */
gboolean pp_command_queue_push (PpCommandQueue *self, PpCommand *command, GError **error);

/* Empties the queue and stops the outputs. @func, which may be NULL, is called when the board has confirmed
 * that. With the board away, it is told so at once, and the outputs are stopped when the board is back. */
void pp_command_queue_stop (PpCommandQueue *self, PpStopScope scope, PpTime now, PpCommandFunc func,
                            gpointer data);

/* While latched, whatever drives an output is refused, unless it switches one off. */
void pp_command_queue_set_latched (PpCommandQueue *self, gboolean latched);
gboolean pp_command_queue_is_latched (PpCommandQueue *self);

/* Whether anything has been driven since the last full Stop. */
gboolean pp_command_queue_has_driven (PpCommandQueue *self);

/* The outputs that may still be running, from a loss until the board is ready again. A reset leaves none. */
GPtrArray *pp_command_queue_get_unstopped (PpCommandQueue *self);

PpCommandQueueState pp_command_queue_get_state (PpCommandQueue *self);
PpSetup *pp_command_queue_get_setup (PpCommandQueue *self);
const PpHealth *pp_command_queue_get_health (PpCommandQueue *self);

/* Whether the driver has told the board to reboot, so that a lost link is no loss. */
gboolean pp_command_queue_expects_drop (PpCommandQueue *self, PpTime now);

/* The present driver, or the last one; NULL before the first. */
PpDriver *pp_command_queue_get_driver (PpCommandQueue *self);
