/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "connection/pp-command-queue-private.h"
#include "connection/pp-dispatch.h"
#include "connection/pp-guard.h"
#include "connection/pp-heartbeat.h"
#include "connection/pp-outputs.h"
#include "devices/pp-devices.h"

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

/* They are moved out before they fail, since their functions may queue others. */
void
pp_command_queue_fail_commands (PpCommandQueue *self, gboolean (*keep) (const PpCommand *command),
                                const GError *error)
{
  GQueue *lists[] = { &self->current, &self->listening, &self->waiting };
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
  return command->origin == PP_ORIGIN_RESTORE || command->kind == PP_COMMAND_STOP
         || command->kind == PP_COMMAND_STREAM || command->kind == PP_COMMAND_READ;
}

void
pp_command_queue_write_frame (PpCommandQueue *self, const PpFrame *frame)
{
  self->host->write (frame->bytes, frame->length, self->data);
  self->health.bytes_out += frame->length;
  if (self->traffic != NULL)
    pp_traffic_add (self->traffic, self->driver->now,
                    PP_TRAFFIC_SENT | (frame->flags & PP_FRAME_ROUTINE ? PP_TRAFFIC_ROUTINE : 0),
                    frame->bytes, frame->length);
}

/* The host must be able to stop an output from before it starts until after it has stopped, so the draft
 * grows ahead of a frame and shrinks behind it. While the board is away, the last one stands. */
static void
update_draft (PpCommandQueue *self, gboolean may_shrink)
{
  GQueue none = G_QUEUE_INIT;
  GQueue *frames;

  if (self->host->draft == NULL || (self->driven ? self->state != PP_QUEUE_READY : self->drafted == 0))
    return;

  frames = self->driven ? pp_outputs_draft_stop (self->driver) : &none;
  if (may_shrink || frames->length >= self->drafted)
    {
      self->drafted = frames->length;
      self->host->draft (frames, self->data);
    }
  g_queue_clear_full (frames, (GDestroyNotify) pp_frame_free);
}

/* Each step below returns whether it did anything. */
static gboolean
step_timers (PpCommandQueue *self)
{
  PpDriver *driver = self->driver;
  g_autoptr (PpFrame) request = pp_frame_queue_expire (driver->frames, driver->now);

  if (request != NULL)
    {
      self->health.timeouts += self->state == PP_QUEUE_READY && !(request->flags & PP_FRAME_MAY_TIME_OUT);
      if (!(driver->protocol->unanswered != NULL && driver->protocol->unanswered (driver, request))
          && !(request->flags & PP_FRAME_ROUTINE))
        pp_driver_refuse (driver, _ ("The board did not answer in time"));
      return TRUE;
    }
  if (driver->now < driver->session->wake_time)
    return FALSE;
  driver->session->wake_time = PP_NEVER;
  driver->protocol->wake (driver);
  return TRUE;
}

/* A board that cannot be asked has a command once its bytes have had time to cross. Closing the port sooner
 * would discard them. */
static PpTime
crossed_time (PpCommandQueue *self)
{
  return self->driver->protocol->ping == NULL && self->current.length > 0
                 && pp_frame_queue_is_empty (self->driver->frames)
             ? pp_frame_queue_get_free_time (self->driver->frames)
             : PP_NEVER;
}

static gboolean
step_confirm (PpCommandQueue *self)
{
  PpDriver *driver = self->driver;
  g_autoptr (GError) refusal = NULL;
  g_autoptr (PpResult) result = NULL;
  PpCommand *command;

  if (self->current.length == 0)
    {
      refusal = g_steal_pointer (&driver->session->refusal);
      if (refusal != NULL && self->state != PP_QUEUE_DISCOVERING)
        pp_board_emit_fault (self->board, refusal->message);
      return refusal != NULL;
    }
  if (self->refilling || (driver->protocol->ping == NULL && driver->now < crossed_time (self))
      || !(pp_heartbeat_is_on (driver) ? pp_frame_queue_is_settled (driver->frames)
                                       : pp_frame_queue_is_empty (driver->frames)))
    return FALSE;

  command = g_queue_pop_head (&self->current);
  refusal = g_steal_pointer (&driver->session->refusal);
  result = g_steal_pointer (&driver->session->result);
  if (command->kind == PP_COMMAND_STOP)
    {
      PpStopScope scope = (PpStopScope) command->value.number;

      pp_outputs_mark_stopped (self->board, scope);
      self->driven &= scope != PP_STOP_ALL;
    }
  command->deadline = driver->now + command->timeout;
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
  gboolean has_work = self->refilling || (self->waiting.length > 0 && self->current.length == 0);

  return has_work && pp_frame_queue_is_empty (self->driver->frames)
             ? pp_frame_queue_get_free_time (self->driver->frames)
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
  if (self->waiting.length == 0 || self->current.length > 0)
    {
      self->refilling = driver->protocol->refill (driver);
      return TRUE;
    }

  command = g_queue_pop_head (&self->waiting);
  g_clear_pointer (&driver->session->result, pp_result_free);
  taken = pp_dispatch (command, driver, &error);

  if (taken)
    {
      self->driven |= pp_command_drives (command);
      self->refilling = driver->protocol->refill != NULL;
      pp_setup_note (self->setup, command);
    }

  if (taken && command->func != NULL)
    g_queue_push_tail (&self->current, command);
  else
    finish (self, command, NULL, error);
  return TRUE;
}

static gboolean
awaits_confirmation (PpCommandQueue *self)
{
  return (self->current.length > 0 && !self->refilling)
         || (self->state == PP_QUEUE_RESTORING && self->waiting.length == 0);
}

static gboolean
step_write (PpCommandQueue *self)
{
  PpDriver *driver = self->driver;
  const PpFrame *frame =
      self->host->can_write (self->data) ? pp_frame_queue_take (driver->frames, driver->now) : NULL;

  if (frame == NULL)
    return FALSE;
  pp_frame_apply (frame);
  if (!(frame->flags & (PP_FRAME_ROUTINE | PP_FRAME_STOP)))
    update_draft (self, FALSE);
  pp_command_queue_write_frame (self, frame);
  if (driver->protocol->sent != NULL)
    driver->protocol->sent (driver, frame);
  return TRUE;
}

static PpTime
next_time (PpCommandQueue *self)
{
  PpTime time = MIN (self->driver->session->wake_time, pp_heartbeat_get_silence_time (self->driver));

  /* A link that cannot take bytes runs the queue again when it can. */
  if (self->host->can_write (self->data))
    time = MIN (time, pp_frame_queue_get_deadline (self->driver->frames));
  time = MIN (time, MIN (feed_time (self), crossed_time (self)));
  time = MIN (time, pp_heartbeat_get_ping_time (self->driver, awaits_confirmation (self)));
  time = MIN (time, pp_devices_get_deadline (self->driver));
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
  self->unstopped = g_ptr_array_new_with_free_func (g_object_unref);
  return self;
}

void
pp_command_queue_free (PpCommandQueue *self)
{
  g_autoptr (GError) cause = g_error_new_literal (PP_ERROR, PP_ERROR_LOST, _ ("The connection was closed"));

  self->state = PP_QUEUE_IDLE;
  pp_command_queue_fail_commands (self, NULL, cause);
  pp_discovery_free_driver (self);
  pp_setup_free (self->setup);
  g_ptr_array_unref (self->unstopped);
  g_free (self);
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
         && (pp_devices_step (self->driver) || pp_discovery_step (self) || step_write (self)
             || step_confirm (self) || step_listen (self) || step_feed (self) || step_timers (self)
             || pp_heartbeat_step (self->driver, awaits_confirmation (self))))
    continue;
  update_draft (self, TRUE);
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
pp_command_queue_admit (PpCommandQueue *self, const PpCommand *command, GError **error)
{
  if (self->state != PP_QUEUE_READY)
    return pp_fail (error, PP_ERROR_LOST, _ ("The board is not connected"));
  return pp_guard_admit (command, self->latched, pp_profile_get_fault (pp_setup_get_profile (self->setup)),
                         error);
}

gboolean
pp_command_queue_push (PpCommandQueue *self, PpCommand *command, GError **error)
{
  g_autoptr (PpCommand) owned = command;

  if (!pp_command_queue_admit (self, command, error))
    return FALSE;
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
  self->driver->latched = self->latched;
  g_clear_error (&self->driver->session->refusal);
  pp_outputs_stop (self->driver, scope, FALSE);
  g_queue_push_tail (&self->current, stop);
  pp_fail (&error, PP_ERROR_STOPPED, _ ("Stopped"));
  pp_command_queue_fail_commands (self, survives_stop, error);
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

GPtrArray *
pp_command_queue_get_unstopped (PpCommandQueue *self)
{
  return self->unstopped;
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

gboolean
pp_command_queue_expects_drop (PpCommandQueue *self, PpTime now)
{
  return self->state != PP_QUEUE_IDLE && now < self->driver->session->drop_time;
}
