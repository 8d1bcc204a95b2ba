/* SPDX-License-Identifier: MIT */

#pragma once

#include "connection/pp-command-queue.h"
#include "connection/pp-connection.h"
#include "connection/pp-connector.h"
#include "link/pp-upload-watch.h"
#include "profile/pp-profile-store.h"

struct _PpConnection
{
  GObject parent_instance;

  PpConnectionOptions options; /* of its strings, only the time */
  PpBoard *board;
  PpTraffic *traffic;
  PpConnector *connector;
  PpCommandQueue *queue;
  PpProfileStore *store;
  PpPortMemory *memory;
  GSource *alarm;
  const char *sim_profile; /* what a simulated board starts with if it has none, or NULL */

  PpConnectionState state;
  GError *error;
  GError *queue_error; /* what the queue has met, to be acted on once it has returned */
  char *status;
  double progress;
  gboolean state_changed; /* "state-changed" is due */
  gboolean was_ready;
  gboolean was_locked;
  PpTime ready_time;   /* the latest, for a connection that is saving its notes */
  PpTime give_up_time; /* for a connection that does not wait for ever */

  gboolean guessed; /* the user has been told that the baud rate is */
  gboolean released;
  PpUploadWatch *upload_watch; /* may be NULL */

  GSList *closers; /* the tasks of pp_connection_close_async() */
};

/* Sends what can be sent now, and leaves the rest, and all signals, to the main loop. */
void pp_connection_kick (PpConnection *self);

/* Ends the driver, if one runs, and waits for the connector. */
void pp_connection_wait (PpConnection *self, const GError *cause);
void pp_connection_end_release (PpConnection *self);

/* Closes the port at once. @error, which may be NULL, is why. */
void pp_connection_shut (PpConnection *self, const GError *error);

/* Keeps the driver's notes for the next connection to this port. Returns whether they have changed. */
gboolean pp_connection_store_notes (PpConnection *self, gboolean closed);
char *pp_connection_dup_notes (PpConnection *self);

void pp_connection_announce (PpConnection *self);

/* pp-connection-files.c: what the store and the port memory call when they have read their files; and the
 * queue, when it has identified the board. */
void pp_connection_take_profile (const GError *error, gpointer connection);
void pp_connection_take_memory (gpointer connection);
void pp_connection_identify (PpConnection *self);
