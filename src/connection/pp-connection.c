/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "base/pp-time-column.h"
#include "connection/pp-connection-private.h"
#include "protocols/pp-registry.h"

#define DISCOVERY_TIME PP_SECONDS (10)
#define PROGRESS_STEP 0.01
#define PROGRESS_INTERVAL PP_MS (150)
#define NOTES_PATIENCE PP_SECONDS (2)
#define NOTES_POLL PP_MS (1)

static guint state_changed_signal;

G_DEFINE_FINAL_TYPE (PpConnection, pp_connection, G_TYPE_OBJECT)

static void
set_state (PpConnection *self, PpConnectionState state, const GError *error)
{
  GError *copy = error != NULL ? g_error_copy (error) : NULL;

  g_clear_error (&self->error);
  self->error = copy;
  self->state_changed |= self->state != state;
  self->state = state;
}

static void
set_waiting (PpConnection *self, const GError *cause)
{
  set_state (self, self->was_ready ? PP_CONNECTION_WAITING : PP_CONNECTION_CONNECTING, cause);
}

static gboolean
waits_for_ever (PpConnection *self)
{
  return self->closers == NULL && (self->was_ready ? self->options.reconnect : self->options.wait_for_device);
}

static char *
dup_status (PpConnection *self)
{
  const char *detecting = pp_connector_get_status (self->connector);

  if (self->state == PP_CONNECTION_READY)
    return g_strdup (_ ("Connected"));
  if (self->state == PP_CONNECTION_CLOSED)
    return g_strdup (self->error != NULL ? self->error->message : _ ("Disconnected"));
  if (self->released)
    return g_strdup (self->upload_watch != NULL ? _ (
                         "The port is free for an upload. The board is taken up again when that is over.")
                                                : _ ("The port is free for another program."));
  if (detecting != NULL && !self->was_ready)
    return g_strdup (detecting);
  if (self->error != NULL)
    return g_strdup_printf ("%s%s %s", self->error->message,
                            g_str_has_suffix (self->error->message, ".") ? "" : ".",
                            _ ("Waiting for the board…"));
  return g_strdup_printf (_ ("Connecting to %s…"), pp_connection_get_target (self));
}

static void
lose_link (PpConnection *self, const GError *cause)
{
  if (pp_command_queue_expects_drop (self->queue, pp_time_now ()))
    pp_connector_reconnect (self->connector, TRUE);
  else if (!waits_for_ever (self))
    pp_connection_shut (self, cause);
  else
    {
      pp_connection_wait (self, cause);
      pp_connector_reconnect (self->connector, FALSE);
    }
}

static void
give_up (PpConnection *self)
{
  g_autoptr (GError) cause = NULL;

  /* Translators: a port, then a protocol. */
  pp_fail (
      &cause, PP_ERROR_NO_CONNECTION,
      _ ("Nothing on %s answered as %s. Check the firmware and the baud rate, or leave both to be detected."),
      pp_connection_get_target (self), pp_connection_get_protocol (self)->title);
  pp_connection_shut (self, self->error != NULL ? self->error : cause);
}

static void
on_received (const PpChunk *chunk, gpointer data)
{
  pp_command_queue_receive (((PpConnection *) data)->queue, chunk);
}

static void
start_driver (PpConnection *self, PpTime now)
{
  g_autofree char *notes = pp_connection_dup_notes (self);
  g_autoptr (PpBacklog) backlog = pp_connector_steal_backlog (self->connector);
  PpDriverOptions options = { .baud = pp_connector_get_baud (self->connector),
                              .long_lived = self->options.long_lived,
                              .notes = notes,
                              .time = self->options.time,
                              .exact_time = self->options.exact_time };

  self->give_up_time = waits_for_ever (self) ? PP_NEVER : now + DISCOVERY_TIME;
  pp_command_queue_start (self->queue, pp_connector_get_protocol (self->connector), &options,
                          backlog != NULL ? pp_backlog_get_start (backlog) : now);
  if (backlog != NULL)
    pp_backlog_replay (backlog, on_received, self);
}

static void
tell_of_guess (PpConnection *self)
{
  g_autofree char *text = NULL;

  if (self->guessed == pp_connector_has_guessed (self->connector)
      || pp_command_queue_get_state (self->queue) == PP_QUEUE_IDLE)
    return;
  self->guessed = !self->guessed;
  text = g_strdup_printf (_ ("Nothing readable has come from the board yet, so %u baud is a guess."),
                          pp_connection_get_baud (self));
  if (self->guessed)
    pp_board_set_notice (self->board, "guess", PP_NOTICE_WARNING, "console", text);
  else
    pp_board_clear_notice (self->board, "guess");
}

/* The connector has heard noise at the rate that it guessed, and looks for another. */
static void
withdraw_guess (PpConnection *self)
{
  g_autoptr (GError) cause =
      g_error_new_literal (PP_ERROR, PP_ERROR_LOST, _ ("The board uses another baud rate"));

  self->guessed = FALSE;
  pp_connection_wait (self, cause);
}

static void
on_queue_event (PpCommandQueueEvent event, const GError *cause, gpointer data)
{
  PpConnection *self = data;

  /* A serial port stays open while the driver starts over. A silent socket may be dead without a word. */
  gboolean in_place =
      event == PP_QUEUE_EVENT_RESET
      || (event == PP_QUEUE_EVENT_SILENT && pp_connector_get_state (self->connector) == PP_CONNECTOR_CONNECTED
          && pp_connector_get_target (self->connector)->kind != PP_TARGET_TCP);

  if (event == PP_QUEUE_EVENT_IDENTIFIED)
    pp_connection_identify (self);
  else if (event == PP_QUEUE_EVENT_READY)
    {
      pp_connector_note_success (self->connector);
      self->ready_time = pp_time_now () + (pp_connection_store_notes (self, FALSE) ? NOTES_PATIENCE : 0);
    }
  else if (in_place && waits_for_ever (self))
    set_waiting (self, cause);
  else if (event == PP_QUEUE_EVENT_RESET && !self->was_ready)
    self->give_up_time = pp_time_now () + DISCOVERY_TIME;
  else if (self->queue_error == NULL)
    self->queue_error = g_error_copy (cause);
}

/* The last connection's notes stop being true once the board is used, so they are replaced first: if the
 * program were killed, the next connection would believe them. Returns when to try again. */
static PpTime
become_ready (PpConnection *self)
{
  PpTime now;

  if (self->state == PP_CONNECTION_READY || pp_command_queue_get_state (self->queue) != PP_QUEUE_READY)
    return PP_NEVER;
  now = pp_time_now ();
  if (now < self->ready_time && pp_saver_is_busy (pp_port_memory_get_saver (self->memory), TRUE))
    return now + NOTES_POLL;
  self->was_ready = TRUE;
  set_state (self, PP_CONNECTION_READY, NULL);
  return PP_NEVER;
}

/* Returns when it next has something to do, which may be at once. */
static PpTime
advance (PpConnection *self, PpTime now)
{
  PpTime due = pp_connector_run (self->connector, now);
  PpConnectorState dialing = pp_connector_get_state (self->connector);
  g_autoptr (GError) queue_error = NULL;
  PpTime queue_due;

  if (dialing == PP_CONNECTOR_CONNECTED && pp_command_queue_get_state (self->queue) == PP_QUEUE_IDLE
      && self->queue_error == NULL)
    start_driver (self, now);
  else if (pp_connector_get_status (self->connector) != NULL
           && pp_command_queue_get_state (self->queue) != PP_QUEUE_IDLE)
    withdraw_guess (self);
  tell_of_guess (self);
  queue_due = pp_command_queue_run (self->queue, now);
  due = MIN (due, queue_due);
  queue_due = become_ready (self);
  due = MIN (due, queue_due);
  if (pp_connector_get_status (self->connector) != NULL)
    due = MIN (due, now + PROGRESS_INTERVAL);

  queue_error = g_steal_pointer (&self->queue_error);
  if (queue_error != NULL || dialing == PP_CONNECTOR_FAILED)
    lose_link (self, queue_error != NULL ? queue_error : pp_connector_get_error (self->connector));
  else if (now >= self->give_up_time)
    give_up (self);
  else
    return MIN (due, self->give_up_time);
  return now;
}

static void
run (gpointer data)
{
  g_autoptr (PpConnection) self = g_object_ref (data);

  pp_alarm_set (self->alarm, self->state != PP_CONNECTION_CLOSED ? advance (self, pp_time_now ()) : PP_NEVER);
  pp_board_publish (self->board);
  self->state_changed |= self->was_locked != (pp_connection_get_lock (self) != NULL);
  self->was_locked = pp_connection_get_lock (self) != NULL;
  if (self->state_changed || self->state != PP_CONNECTION_READY)
    pp_connection_announce (self);
}

static gboolean
on_alarm (gpointer data)
{
  PpLink *link = pp_connector_get_link (PP_CONNECTION (data)->connector);

  if (link != NULL)
    pp_link_catch_up (link);
  run (data);
  return G_SOURCE_CONTINUE;
}

static gboolean
can_write (gpointer data)
{
  PpLink *link = pp_connector_get_link (((PpConnection *) data)->connector);

  return link != NULL && pp_link_can_write (link);
}

static void
write_frame (const guint8 *bytes, gsize length, gpointer data)
{
  pp_link_write (pp_connector_get_link (((PpConnection *) data)->connector), bytes, length);
}

static void
leave_draft (const GQueue *frames, gpointer data)
{
  PpConnection *self = data;
  PpLink *link = pp_connector_get_link (self->connector);
  g_autoptr (GError) error = NULL;
  g_autofree char *warning = NULL;
  PpStopPlan plan;

  plan.count = 0;
  for (const GList *at = frames->head; at != NULL && link != NULL; at = at->next)
    {
      const PpFrame *frame = at->data;

      pp_link_plan_frame (link, &plan, frame->bytes, frame->length, frame->pause);
    }
  if (link == NULL || pp_link_set_stop_plan (link, &plan, &error))
    return;

  /* Translators: the placeholder names a program, and why it could not be started. */
  warning = g_strdup_printf (_ ("If Pinpanel crashes, nothing will stop the outputs: %s"), error->message);
  pp_board_set_notice (self->board, "watcher", PP_NOTICE_WARNING, NULL, warning);
  pp_board_emit_message (self->board, "%s", warning);
}

static gboolean
check_options (const PpTarget *target, const PpConnectionOptions *options, const PpProtocol **protocol,
               const char **sim_profile, GError **error)
{
  const PpProtocol *simulated = NULL;

  if (!pp_time_column_check (options->time, error))
    return FALSE;
  if (target->kind == PP_TARGET_TCP
      && (options->lines.dtr != PP_MODEM_DEFAULT || options->lines.rts != PP_MODEM_DEFAULT))
    return pp_fail (error, PP_ERROR_USAGE, _ ("%s has no modem lines; leave out --dtr and --rts"),
                    target->text);
  if (target->kind == PP_TARGET_SIM)
    {
      g_autoptr (PpSim) sim = pp_registry_new_sim (target->address, 0, &simulated, error);

      if (sim == NULL)
        return FALSE;
      *sim_profile = options->profile == NULL ? sim->model->profile : NULL;
    }

  *protocol = options->protocol != NULL ? pp_registry_find (options->protocol, error) : simulated;
  if (options->protocol != NULL && *protocol == NULL)
    return FALSE;

  if (simulated != NULL && *protocol != simulated)
    /* Translators: a simulated board, then a protocol. */
    return pp_fail (error, PP_ERROR_USAGE, _ ("%s speaks %s; leave out --protocol"), target->text,
                    simulated->title);

  return options->baud == 0 || (options->baud >= PP_MIN_BAUD && options->baud <= PP_MAX_BAUD)
         || pp_fail (error, PP_ERROR_USAGE, _ ("The baud rate must lie between %d and %d"), PP_MIN_BAUD,
                     PP_MAX_BAUD);
}

static void
pp_connection_finalize (GObject *object)
{
  PpConnection *self = PP_CONNECTION (object);

  pp_alarm_free (self->alarm);
  pp_connection_end_release (self);
  g_free ((char *) self->options.time);
  g_clear_pointer (&self->queue, pp_command_queue_free);
  g_clear_pointer (&self->connector, pp_connector_free);
  g_clear_pointer (&self->store, pp_profile_store_free);
  g_clear_pointer (&self->memory, pp_port_memory_free);
  g_clear_pointer (&self->traffic, pp_traffic_free);
  g_object_unref (self->board);
  g_clear_error (&self->error);
  g_clear_error (&self->queue_error);
  g_free (self->status);
  G_OBJECT_CLASS (pp_connection_parent_class)->finalize (object);
}

static void
pp_connection_class_init (PpConnectionClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_connection_finalize;

  state_changed_signal = g_signal_new ("state-changed", PP_TYPE_CONNECTION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                       NULL, G_TYPE_NONE, 0);
  g_signal_new ("stopped", PP_TYPE_CONNECTION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("commanded", PP_TYPE_CONNECTION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                G_TYPE_POINTER);
}

static void
pp_connection_init (PpConnection *self)
{
  self->board = pp_board_new ();
  self->alarm = pp_alarm_new (on_alarm, self);
  self->status = g_strdup (_ ("Disconnected"));
  self->progress = -1;
}

PpConnection *
pp_connection_new (const char *target, const PpConnectionOptions *options, GError **error)
{
  static const PpLinkHost link_host = { on_received, run };
  static const PpCommandQueueHost queue_host = { can_write, write_frame, on_queue_event, leave_draft };
  g_autoptr (PpTarget) parsed = pp_target_parse (target, error);
  g_autoptr (PpConnection) self = g_object_new (PP_TYPE_CONNECTION, NULL);
  const PpProtocol *protocol = NULL;

  if (parsed == NULL || !check_options (parsed, options, &protocol, &self->sim_profile, error))
    return NULL;

  self->store = pp_profile_store_new (self->board, options->profile, pp_connection_take_profile, self);
  self->memory = pp_port_memory_new (pp_connection_take_memory, self);
  self->options = *options;
  self->options.protocol = self->options.profile = NULL;
  self->options.time = g_strdup (options->time);
  self->traffic = options->log_traffic ? pp_traffic_new () : NULL;
  self->queue = pp_command_queue_new (self->board, self->traffic, &queue_host, self);
  self->connector =
      pp_connector_new (g_steal_pointer (&parsed),
                        &(PpDetectorOptions){ protocol, options->baud, .may_guess = options->may_guess },
                        options->lines, self->memory, &link_host, self);
  return g_steal_pointer (&self);
}

void
pp_connection_open (PpConnection *self)
{
  g_return_if_fail (self->state == PP_CONNECTION_CLOSED);

  self->was_ready = FALSE;
  self->give_up_time = PP_NEVER;
  set_state (self, PP_CONNECTION_CONNECTING, NULL);
  g_free (self->status);
  self->status = dup_status (self);
  pp_port_memory_load (self->memory);
  pp_profile_store_load (self->store);
}

void
pp_connection_kick (PpConnection *self)
{
  pp_command_queue_run (self->queue, pp_time_now ());
  pp_alarm_set (self->alarm, 0);
}

void
pp_connection_wait (PpConnection *self, const GError *cause)
{
  if (pp_command_queue_get_state (self->queue) != PP_QUEUE_IDLE)
    pp_command_queue_lose (self->queue, cause, pp_time_now ());
  self->give_up_time = PP_NEVER;
  set_waiting (self, cause);
}

void
pp_connection_shut (PpConnection *self, const GError *error)
{
  g_autoptr (GError) closed = g_error_new_literal (PP_ERROR, PP_ERROR_LOST, _ ("The connection was closed"));
  gboolean orderly = error == NULL && self->state == PP_CONNECTION_READY;

  set_state (self, PP_CONNECTION_CLOSED, error);
  if (pp_command_queue_get_state (self->queue) != PP_QUEUE_IDLE)
    pp_command_queue_lose (self->queue, self->error != NULL ? self->error : closed, pp_time_now ());
  if (orderly)
    g_ptr_array_set_size (pp_connection_get_unstopped (self), 0);
  pp_connector_disconnect (self->connector);
  pp_connection_end_release (self);
  g_clear_error (&self->queue_error);
  pp_alarm_set (self->alarm, 0);
}

void
pp_connection_announce (PpConnection *self)
{
  g_autofree char *status = dup_status (self);
  double progress = pp_connector_get_progress (self->connector);

  if (!self->state_changed && g_str_equal (status, self->status)
      && fabs (progress - self->progress) < PROGRESS_STEP)
    return;

  g_free (self->status);
  self->status = g_steal_pointer (&status);
  self->progress = progress;
  self->state_changed = FALSE;
  g_signal_emit (self, state_changed_signal, 0);
}

PpConnectionState
pp_connection_get_state (PpConnection *self)
{
  return self->state;
}

const char *
pp_connection_get_status (PpConnection *self)
{
  return self->status;
}

double
pp_connection_get_progress (PpConnection *self)
{
  return self->progress;
}

const GError *
pp_connection_get_error (PpConnection *self)
{
  return self->error;
}

const char *
pp_connection_get_target (PpConnection *self)
{
  return pp_connector_get_target (self->connector)->text;
}

PpBoard *
pp_connection_get_board (PpConnection *self)
{
  return self->board;
}

const PpProtocol *
pp_connection_get_protocol (PpConnection *self)
{
  return pp_connector_get_protocol (self->connector);
}

guint
pp_connection_get_baud (PpConnection *self)
{
  return pp_connector_get_baud (self->connector);
}

const PpHealth *
pp_connection_get_health (PpConnection *self)
{
  return pp_command_queue_get_health (self->queue);
}

PpTraffic *
pp_connection_get_traffic (PpConnection *self)
{
  return self->traffic;
}

char *
pp_connection_describe (PpConnection *self, const PpTrafficEntry *entry)
{
  PpDriver *driver = pp_command_queue_get_driver (self->queue);

  if (driver == NULL || driver->protocol->describe == NULL)
    return NULL;
  return driver->protocol->describe (driver, (entry->flags & PP_TRAFFIC_SENT) != 0, entry->bytes,
                                     entry->length);
}
