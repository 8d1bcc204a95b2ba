/* SPDX-License-Identifier: MIT */

#pragma once

#include "connection/pp-command-queue.h"
#include "protocols/pp-session-private.h"

struct _PpCommandQueue
{
  PpBoard *board;
  PpTraffic *traffic;
  const PpCommandQueueHost *host;
  gpointer data;

  PpDriver *driver;
  PpSetup *setup;
  PpHealth health;
  PpCommandQueueState state;

  GQueue waiting;   /* not yet given to the driver */
  GQueue current;   /* given, and awaiting the board's confirmation */
  GQueue listening; /* reads that await a report */

  GPtrArray *unstopped;

  guint drafted; /* how many stop frames the host has */
  gboolean awaits_profile;
  gboolean latched;
  gboolean driven;
  gboolean refilling;
  gboolean running;
};

void pp_command_queue_write_frame (PpCommandQueue *self, const PpFrame *frame);

/* Fails the commands for which @keep, which may be NULL, is not true. */
void pp_command_queue_fail_commands (PpCommandQueue *self, gboolean (*keep) (const PpCommand *command),
                                     const GError *error);

/* pp-discovery.c. The step moves the state on if it can, and returns whether it did. */
gboolean pp_discovery_step (PpCommandQueue *self);
void pp_discovery_free_driver (PpCommandQueue *self);
