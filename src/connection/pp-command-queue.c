/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-command-queue.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "connection/pp-outputs.h"

#define HEARTBEAT PP_MS (800)
#define LONGEST_SILENCE PP_MS (2500)

/* A board that is silent because it boots has no room for more than a Stop. */
#define REST_OF_BOOT PP_MS (1500)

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
  GQueue in_hand;   /* given, and awaiting the board's confirmation */
  GQueue listening; /* reads that await a report */

  PpTime ping_time;
  gboolean latched;
  gboolean driven;
  gboolean refilling;
  gboolean running;
};

static void
finish (PpCommandQueue *self, PpCommand *command, const PpResult *result, const GError *error)
{
  if (command->func != NULL)
    command->func (result, error, command->data);
  else if (error != NULL && error->code != PP_ERROR_STOPPED && error->code != PP_ERROR_LOST
           && error->code != PP_ERROR_NO_CONNECTION)
    pp_board_emit_message (self->board, "%s", error->message);
  pp_command_free (command);
}

/* Moves out the commands for which @keep is not true, and only then fails them: their functions may queue
 * others. */
static void
fail_commands (PpCommandQueue *self, gboolean (*keep) (const PpCommand *command), const GError *error)
{
  GQueue *lists[] = { &self->in_hand, &self->listening, &self->waiting };
  GQueue failed = G_QUEUE_INIT;

  for (gsize i = 0; i < G_N_ELEMENTS (lists); i++)
    for (guint left = lists[i]->length; left > 0; left--)
      {
        PpCommand *command = g_queue_pop_head (lists[i]);

        g_queue_push_tail (keep != NULL && keep (command) ? lists[i] : &failed, command);
      }
  while (failed.length > 0)
    finish (self, g_queue_pop_head (&failed), NULL, error);
}

static gboolean
survives_stop (const PpCommand *command)
{
  return pp_command_restores (command) || command->kind == PP_COMMAND_STOP
         || command->kind == PP_COMMAND_STREAM || command->kind == PP_COMMAND_READ;
}

static void
write_frame (PpCommandQueue *self, const PpFrame *frame)
{
  self->host->write (frame->bytes, frame->length, self->data);
  self->health.bytes_out += frame->length;
  if (self->traffic != NULL)
    pp_traffic_add (self->traffic, self->driver->now,
                    PP_TRAFFIC_SENT | (frame->flags & PP_FRAME_ROUTINE ? PP_TRAFFIC_ROUTINE : 0),
                    frame->bytes, frame->length);
}

/* A board that has gone quiet may still hear, and its motors may still be turning. */
static void
stop_blindly (PpCommandQueue *self)
{
  pp_outputs_stop (self->driver, PP_STOP_ALL, TRUE);
  while (self->host->can_write (self->data))
    {
      g_autoptr (PpFrame) frame = pp_frame_queue_steal_stop (self->driver->outbox);

      if (frame == NULL)
        break;
      write_frame (self, frame);
    }
}

static void
start_over (PpCommandQueue *self, PpCommandQueueEvent event, const char *why)
{
  g_autoptr (GError) cause = g_error_new_literal (PP_ERROR, PP_ERROR_LOST, why);
  PpDriverOptions options = self->driver->options;
  gboolean expected = self->state == PP_QUEUE_DISCOVERING;
  gboolean blind = event == PP_QUEUE_EVENT_SILENT && self->driven;
  PpTime now = self->driver->now;

  if (blind)
    stop_blindly (self);

  options.booted = event == PP_QUEUE_EVENT_RESET;
  pp_command_queue_lose (self, cause, now);
  pp_command_queue_start (self, self->driver->protocol, &options, now);
  if (blind)
    pp_frame_queue_hold (self->driver->outbox, now + REST_OF_BOOT);
  if (!expected)
    self->host->event (event, cause, self->data);
}

static PpTime
silence_time (PpCommandQueue *self)
{
  PpDriver *driver = self->driver;

  return self->state >= PP_QUEUE_RESTORING && driver->protocol->ping != NULL && !driver->muted
             ? MAX (driver->heard_time + LONGEST_SILENCE, driver->drop_time)
             : PP_NEVER;
}

/* Each step below returns whether it did anything. */

static gboolean
step_state (PpCommandQueue *self)
{
  PpDriver *driver = self->driver;

  if (driver->muted)
    driver->heard_time = driver->now;

  if (driver->failure != NULL)
    {
      g_autoptr (GError) cause = g_steal_pointer (&driver->failure);

      pp_command_queue_lose (self, cause, driver->now);
      self->host->event (PP_QUEUE_EVENT_FAILED, cause, self->data);
    }
  else if (driver->restarted)
    start_over (self, PP_QUEUE_EVENT_RESET, _ ("The board has restarted"));
  else if (driver->now >= silence_time (self))
    start_over (self, PP_QUEUE_EVENT_SILENT,
                _ ("The board has stopped answering; check its power and its cable"));
  else if (self->state == PP_QUEUE_DISCOVERING && driver->ready)
    {
      self->state = PP_QUEUE_RESTORING;
      driver->heard_time = driver->now;
      self->host->event (PP_QUEUE_EVENT_IDENTIFIED, NULL, self->data);
      if (self->state == PP_QUEUE_RESTORING)
        {
          /* The motors of a board that kept its power are still running. */
          if (self->driven && driver->protocol->halt != NULL)
            {
              driver->frame_flags = PP_FRAME_STOP;
              driver->protocol->halt (driver, PP_STOP_ALL);
              driver->frame_flags = 0;
            }
          pp_setup_restore (self->setup, &self->waiting);
        }
    }
  else if (self->state == PP_QUEUE_RESTORING && self->waiting.length == 0 && self->in_hand.length == 0
           && pp_frame_queue_is_settled (driver->outbox))
    {
      if (self->driven)
        {
          PpCommand *stop = pp_command_new (PP_COMMAND_STOP, NULL, NULL);

          stop->value.number = PP_STOP_ALL;
          pp_outputs_stop (driver, PP_STOP_ALL, TRUE);
          g_queue_push_tail (&self->in_hand, stop);
          return TRUE;
        }
      if (driver->protocol->restored != NULL)
        driver->protocol->restored (driver);
      self->state = PP_QUEUE_READY;
      pp_board_remove_undeclared (self->board);
      pp_board_publish (self->board);
      self->host->event (PP_QUEUE_EVENT_READY, NULL, self->data);
    }
  else
    return FALSE;
  return TRUE;
}

static gboolean
step_timers (PpCommandQueue *self)
{
  PpDriver *driver = self->driver;
  g_autoptr (PpFrame) request = pp_frame_queue_expire (driver->outbox, driver->now);

  if (request != NULL)
    {
      self->health.timeouts += self->state == PP_QUEUE_READY;
      if (!(driver->protocol->unanswered != NULL && driver->protocol->unanswered (driver, request))
          && !(request->flags & PP_FRAME_ROUTINE))
        pp_driver_refuse (driver, _ ("The board did not answer in time"));
      return TRUE;
    }
  if (driver->now < driver->wake_time)
    return FALSE;
  driver->wake_time = PP_NEVER;
  driver->protocol->wake (driver);
  return TRUE;
}

static gboolean
step_confirm (PpCommandQueue *self)
{
  PpDriver *driver = self->driver;
  g_autoptr (GError) refusal = NULL;
  g_autoptr (PpResult) result = NULL;
  PpCommand *command;

  if (self->in_hand.length == 0)
    {
      refusal = g_steal_pointer (&driver->refusal);
      if (refusal != NULL && self->state != PP_QUEUE_DISCOVERING)
        pp_board_emit_message (self->board, "%s", refusal->message);
      return refusal != NULL;
    }
  if (self->refilling
      || !(driver->protocol->ping != NULL && !driver->muted ? pp_frame_queue_is_settled (driver->outbox)
                                                            : pp_frame_queue_is_empty (driver->outbox)))
    return FALSE;

  command = g_queue_pop_head (&self->in_hand);
  refusal = g_steal_pointer (&driver->refusal);
  result = g_steal_pointer (&driver->result);
  if (command->kind == PP_COMMAND_STOP)
    {
      PpStopScope scope = (PpStopScope) command->value.number;

      pp_outputs_mark_stopped (self->board, scope);
      self->driven &= scope != PP_STOP_ALL;
    }
  command->deadline = driver->now + command->patience;
  if (command->kind == PP_COMMAND_READ && refusal == NULL)
    g_queue_push_tail (&self->listening, command);
  else
    finish (self, command, result, refusal);
  return TRUE;
}

static gboolean
step_listen (PpCommandQueue *self)
{
  for (GList *link = self->listening.head; link != NULL; link = link->next)
    {
      PpCommand *command = link->data;
      PpChannel *channel = command->channel;
      g_autoptr (GError) error = NULL;
      g_autoptr (PpResult) result = NULL;

      if (command->read == PP_READ_HELD
          || (command->read == PP_READ_KNOWN ? !isnan (pp_channel_get_raw (channel))
                                             : pp_channel_get_report_count (channel) > command->reports))
        result = pp_result_new_reading (channel);
      else if (pp_channel_get_problem (channel) != NULL)
        pp_fail (&error, PP_ERROR_REFUSED, "%s: %s", command->name, pp_channel_get_problem (channel));
      else if (self->driver->now >= command->deadline)
        pp_fail (&error, PP_ERROR_REFUSED,
                 _ ("%s: the board sent no reading; check that the sensor is connected"), command->name);
      else
        continue;

      g_queue_delete_link (&self->listening, link);
      finish (self, command, result, error);
      return TRUE;
    }
  return FALSE;
}

/* Work goes to the driver as late as it can, so that the newest value is the one that is sent. */
static PpTime
feed_time (PpCommandQueue *self)
{
  gboolean has_work = self->refilling || (self->waiting.length > 0 && self->in_hand.length == 0);

  return has_work && pp_frame_queue_is_empty (self->driver->outbox)
             ? pp_frame_queue_get_free_time (self->driver->outbox)
             : PP_NEVER;
}

static gboolean
step_feed (PpCommandQueue *self)
{
  PpDriver *driver = self->driver;
  g_autoptr (GError) error = NULL;
  PpCommand *command;
  gboolean taken;

  if (driver->now < feed_time (self))
    return FALSE;
  if (self->waiting.length == 0 || self->in_hand.length > 0)
    {
      self->refilling = driver->protocol->refill (driver);
      return TRUE;
    }

  command = g_queue_pop_head (&self->waiting);
  g_clear_pointer (&driver->result, pp_result_free);
  driver->frame_flags = pp_command_drives (command) ? 0 : PP_FRAME_KEEP;
  taken = pp_command_execute (command, driver, &error);
  driver->frame_flags = 0;

  if (taken)
    {
      self->driven |= pp_command_drives (command);
      self->refilling = driver->protocol->refill != NULL;
      pp_setup_note (self->setup, command);
    }

  if (taken && command->func != NULL)
    g_queue_push_tail (&self->in_hand, command);
  else
    finish (self, command, NULL, error);
  return TRUE;
}

static PpTime
next_ping_time (PpCommandQueue *self)
{
  PpDriver *driver = self->driver;
  gboolean hurry = (self->in_hand.length > 0 && !self->refilling)
                   || (self->state == PP_QUEUE_RESTORING && self->waiting.length == 0);
  PpTime time = pp_frame_queue_get_ping_time (driver->outbox, hurry);

  if (self->state < PP_QUEUE_RESTORING || driver->protocol->ping == NULL || driver->muted)
    return PP_NEVER;
  if (pp_frame_queue_is_empty (driver->outbox) && pp_driver_get_request (driver) == NULL)
    time = MIN (time, MAX (driver->answer_time, self->ping_time) + HEARTBEAT);
  return time;
}

static gboolean
step_ping (PpCommandQueue *self)
{
  PpDriver *driver = self->driver;

  if (driver->now < next_ping_time (self))
    return FALSE;
  self->ping_time = driver->now;
  driver->frame_flags = PP_FRAME_PING | PP_FRAME_ROUTINE;
  driver->protocol->ping (driver);
  driver->frame_flags = 0;
  g_return_val_if_fail (!pp_frame_queue_is_empty (driver->outbox), FALSE);
  return TRUE;
}

static gboolean
step_write (PpCommandQueue *self)
{
  PpDriver *driver = self->driver;
  const PpFrame *frame =
      self->host->can_write (self->data) ? pp_frame_queue_take (driver->outbox, driver->now) : NULL;

  if (frame == NULL)
    return FALSE;
  write_frame (self, frame);
  pp_frame_apply (frame);
  if (driver->protocol->sent != NULL)
    driver->protocol->sent (driver, frame);
  return TRUE;
}

static PpTime
next_time (PpCommandQueue *self)
{
  PpTime time = MIN (self->driver->wake_time, silence_time (self));

  /* A link that cannot take bytes runs the queue again when it can. */
  if (self->host->can_write (self->data))
    time = MIN (time, pp_frame_queue_get_deadline (self->driver->outbox));
  time = MIN (time, feed_time (self));
  time = MIN (time, next_ping_time (self));
  for (GList *link = self->listening.head; link != NULL; link = link->next)
    time = MIN (time, ((PpCommand *) link->data)->deadline);
  return time;
}

PpCommandQueue *
pp_command_queue_new (PpBoard *board, PpTraffic *traffic, const PpCommandQueueHost *host, gpointer data)
{
  PpCommandQueue *self = g_new (PpCommandQueue, 1);

  *self = (PpCommandQueue){
    .board = board, .traffic = traffic, .host = host, .data = data, .setup = pp_setup_new (board)
  };
  return self;
}

void
pp_command_queue_free (PpCommandQueue *self)
{
  g_autoptr (GError) cause = g_error_new_literal (PP_ERROR, PP_ERROR_LOST, _ ("The connection was closed"));

  self->state = PP_QUEUE_IDLE;
  fail_commands (self, NULL, cause);
  g_clear_pointer (&self->driver, pp_driver_free);
  pp_setup_free (self->setup);
  g_free (self);
}

void
pp_command_queue_start (PpCommandQueue *self, const PpProtocol *protocol, const PpDriverOptions *options,
                        PpTime now)
{
  g_return_if_fail (self->state == PP_QUEUE_IDLE);

  g_clear_pointer (&self->driver, pp_driver_free);
  self->state = PP_QUEUE_DISCOVERING;
  self->refilling = FALSE;
  self->driver = pp_driver_new (protocol, self->board, options, &self->health, self->traffic, now);
}

void
pp_command_queue_lose (PpCommandQueue *self, const GError *cause, PpTime now)
{
  if (self->state == PP_QUEUE_READY)
    {
      pp_setup_capture (self->setup);
      pp_outputs_forget_unknown (self->board);
    }
  self->state = PP_QUEUE_IDLE;
  pp_board_lose (self->board, now);
  fail_commands (self, NULL, cause);
}

void
pp_command_queue_receive (PpCommandQueue *self, const PpChunk *chunk)
{
  if (self->state != PP_QUEUE_IDLE && chunk->length > 0)
    pp_driver_receive (self->driver, chunk);
}

PpTime
pp_command_queue_run (PpCommandQueue *self, PpTime now)
{
  /* A command's function may come back here; the run under way will see what it changed. */
  if (self->running)
    return now;

  self->running = TRUE;
  if (self->driver != NULL)
    self->driver->now = MAX (self->driver->now, now);
  while (self->state != PP_QUEUE_IDLE
         && (step_state (self) || step_write (self) || step_confirm (self) || step_listen (self)
             || step_feed (self) || step_timers (self) || step_ping (self)))
    continue;
  self->running = FALSE;
  return self->state == PP_QUEUE_IDLE ? PP_NEVER : next_time (self);
}

static void
drop_older_value (PpCommandQueue *self, const PpCommand *newer)
{
  for (GList *link = self->waiting.head; link != NULL; link = link->next)
    {
      PpCommand *older = link->data;

      if (older->kind == PP_COMMAND_WRITE && older->func == NULL && older->channel == newer->channel)
        {
          g_queue_delete_link (&self->waiting, link);
          pp_command_free (older);
          return;
        }
    }
}

gboolean
pp_command_queue_push (PpCommandQueue *self, PpCommand *command, GError **error)
{
  g_autoptr (PpCommand) owned = command;

  if (self->state != PP_QUEUE_READY)
    return pp_fail (error, PP_ERROR_LOST, _ ("The board is not connected"));
  if (self->latched && pp_command_drives (command))
    return pp_fail (error, PP_ERROR_STOPPED, _ ("Stop is on; press Resume first"));
  if (command->kind == PP_COMMAND_WRITE)
    drop_older_value (self, command);
  if (self->waiting.length >= PP_MAX_QUEUED_COMMANDS)
    return pp_fail (error, PP_ERROR_REFUSED, _ ("Too many commands are waiting for the board"));
  g_queue_push_tail (&self->waiting, g_steal_pointer (&owned));
  return TRUE;
}

void
pp_command_queue_stop (PpCommandQueue *self, PpStopScope scope, PpTime now, PpCommandFunc func, gpointer data)
{
  g_autoptr (GError) error = NULL;
  PpCommand *stop = pp_command_new (PP_COMMAND_STOP, NULL, NULL);

  stop->value.number = scope;
  stop->func = func;
  stop->data = data;
  if (self->state != PP_QUEUE_READY)
    {
      pp_fail (&error, PP_ERROR_LOST, _ ("The board is not connected"));
      finish (self, stop, NULL, error);
      return;
    }

  self->driver->now = MAX (self->driver->now, now);
  g_clear_error (&self->driver->refusal);
  pp_outputs_stop (self->driver, scope, FALSE);
  g_queue_push_tail (&self->in_hand, stop);
  pp_fail (&error, PP_ERROR_STOPPED, _ ("Stopped"));
  fail_commands (self, survives_stop, error);
}

void
pp_command_queue_set_latched (PpCommandQueue *self, gboolean latched)
{
  self->latched = latched;
}

gboolean
pp_command_queue_is_latched (PpCommandQueue *self)
{
  return self->latched;
}

gboolean
pp_command_queue_has_driven (PpCommandQueue *self)
{
  return self->driven;
}

PpCommandQueueState
pp_command_queue_get_state (PpCommandQueue *self)
{
  return self->state;
}

PpSetup *
pp_command_queue_get_setup (PpCommandQueue *self)
{
  return self->setup;
}

const PpHealth *
pp_command_queue_get_health (PpCommandQueue *self)
{
  return &self->health;
}

PpDriver *
pp_command_queue_get_driver (PpCommandQueue *self)
{
  return self->driver;
}
