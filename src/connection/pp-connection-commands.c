/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "connection/pp-activity.h"
#include "connection/pp-connection-private.h"
#include "connection/pp-dispatch.h"
#include "connection/pp-guard.h"
#include "protocols/pp-session-private.h"

#define SAVE_PATIENCE PP_MS (250)
#define SAVE_POLL_MS 2

/* The queue finishes commands in the middle of its work, where a caller must not close or free it. */
typedef struct
{
  GTask *task;
  PpResult *result;
  GError *error;
} Outcome;

/* A closed connection has nothing left to stop, so it can wait for its files as long as they take. A command
 * gives the profile a moment, so that on a working disk a setting is saved when it is reported done. */
static gboolean
waits_for_files (GTask *task)
{
  PpConnection *self = g_task_get_source_object (task);
  gboolean closing = g_task_get_source_tag (task) == pp_connection_close_async;
  const PpTime *deadline = g_task_get_task_data (task);

  if (!closing && (deadline == NULL || pp_time_now () >= *deadline))
    return FALSE;
  return pp_saver_is_busy (pp_profile_store_get_saver (self->store), closing)
         || (closing && pp_saver_is_busy (pp_port_memory_get_saver (self->memory), TRUE));
}

static gboolean
deliver (gpointer data)
{
  g_autofree Outcome *outcome = data;
  g_autoptr (GTask) task = NULL;

  if (waits_for_files (outcome->task))
    {
      g_timeout_add (SAVE_POLL_MS, deliver, g_steal_pointer (&outcome));
      return G_SOURCE_REMOVE;
    }

  task = outcome->task;
  if (outcome->error != NULL)
    g_task_return_error (task, outcome->error);
  else
    g_task_return_pointer (task, outcome->result, (GDestroyNotify) pp_result_free);
  return G_SOURCE_REMOVE;
}

/* Takes @task. */
static void
complete (const PpResult *result, const GError *error, gpointer task)
{
  Outcome *outcome = g_new (Outcome, 1);

  *outcome = error != NULL ? (Outcome){ task, NULL, g_error_copy (error) }
                           : (Outcome){ task, result != NULL ? pp_result_copy (result) : NULL };
  g_idle_add_full (G_PRIORITY_DEFAULT, deliver, outcome, NULL);
}

/* Takes @command. */
static gboolean
push (PpConnection *self, PpCommand *command, GError **error)
{
  if (self->closers != NULL)
    {
      pp_command_free (command);
      return pp_fail (error, PP_ERROR_LOST, _ ("The connection was closed"));
    }
  if (!pp_command_queue_push (self->queue, command, error))
    return FALSE;

  if (command->kind == PP_COMMAND_WRITE || command->kind == PP_COMMAND_ACT)
    g_signal_emit_by_name (self, "commanded", command);
  pp_connection_kick (self);
  return TRUE;
}

/* Takes @command, which is NULL when @error is set. Releasing a control after Stop or a disconnection sends
 * 0; that refusal is not reported to the user.
 */
static gboolean
push_or_report (PpConnection *self, PpCommand *command, GError **error)
{
  if (command != NULL && push (self, command, error))
    return TRUE;
  if ((*error)->code != PP_ERROR_LOST && (*error)->code != PP_ERROR_STOPPED)
    pp_board_emit_message (self->board, "%s", (*error)->message);
  return FALSE;
}

static void
finish_closing (PpConnection *self, const GError *error)
{
  g_autoptr (GSList) closers = g_steal_pointer (&self->closers);

  pp_connection_store_notes (self, TRUE);
  pp_connection_shut (self, NULL);
  for (GSList *item = closers; item != NULL; item = item->next)
    complete (NULL, error, item->data);
}

static void
on_last_halt (GObject *object, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;

  pp_connection_finish (PP_CONNECTION (object), result, NULL, &error);
  finish_closing (PP_CONNECTION (object), error);
}

/* Nothing was driven, so it is no failure if the board does not confirm. */
static void
on_left (GObject *object, GAsyncResult *result, gpointer data)
{
  finish_closing (PP_CONNECTION (object), NULL);
}

static gboolean
leave (PpConnection *self)
{
  PpDriver *driver = pp_command_queue_get_driver (self->queue);

  return self->state == PP_CONNECTION_READY && driver->protocol->leave != NULL
         && driver->protocol->leave (driver);
}

gboolean
pp_connection_submit (PpConnection *self, PpCommand *command)
{
  g_autoptr (GError) error = NULL;

  return push_or_report (self, command, &error);
}

gboolean
pp_connection_set (PpConnection *self, PpChannel *channel, double value)
{
  g_autoptr (GError) error = NULL;

  return push_or_report (self, pp_command_new_set_number (channel, value, &error), &error);
}

gboolean
pp_connection_set_text (PpConnection *self, PpChannel *channel, const char *text)
{
  g_autoptr (GError) error = NULL;

  return push_or_report (self, pp_command_new_set (channel, text, &error), &error);
}

gboolean
pp_connection_do (PpConnection *self, const char *action, ...)
{
  g_autoptr (GError) error = NULL;
  PpAction *found = pp_board_lookup_action (self->board, action, &error);
  const char *words[PP_MAX_ARGUMENTS + 1] = { NULL };
  va_list args;

  va_start (args, action);
  for (guint i = 0; i < PP_MAX_ARGUMENTS && (words[i] = va_arg (args, const char *)) != NULL; i++)
    continue;
  va_end (args);
  return push_or_report (self, found != NULL ? pp_command_new_do (found, words, &error) : NULL, &error);
}

void
pp_connection_stream (PpConnection *self, PpChannel *channel)
{
  g_autoptr (PpCommand) command = pp_command_new_stream (channel);

  /* It waits for the main loop, since callers may be walking the board. */
  if (pp_command_queue_get_state (self->queue) == PP_QUEUE_READY)
    pp_command_queue_push (self->queue, g_steal_pointer (&command), NULL);
  else
    pp_setup_note (pp_command_queue_get_setup (self->queue), command);
  pp_alarm_set (self->alarm, 0);
}

void
pp_connection_stream_main (PpConnection *self)
{
  g_autoptr (GPtrArray) inputs = pp_board_list_main_inputs (self->board);

  for (guint i = 0; i < inputs->len; i++)
    pp_connection_stream (self, inputs->pdata[i]);
}

gboolean
pp_connection_check_writes (PpConnection *self, GPtrArray *writes, GError **error)
{
  g_autoptr (PpCommand) all = pp_command_new (PP_COMMAND_WRITE, NULL, NULL);

  for (guint i = 0; i < writes->len; i++)
    {
      const PpCommand *write = writes->pdata[i];

      if (!pp_command_queue_admit (self->queue, write, error))
        return FALSE;
      pp_effects_add (&all->plan.effects, write->channel, write->value.number, write->value.text);
    }
  return writes->len == 0 || pp_dispatch_check_writes (all, pp_command_queue_get_driver (self->queue), error);
}

PpTime
pp_connection_skip_reboot (PpConnection *self, PpTime start)
{
  PpDriver *driver = pp_command_queue_get_driver (self->queue);

  return driver != NULL ? MAX (start, driver->session->return_time) : start;
}

void
pp_connection_run_async (PpConnection *self, PpCommand *command, GAsyncReadyCallback callback, gpointer data)
{
  GTask *task = g_task_new (self, NULL, callback, data);
  g_autoptr (GError) error = NULL;

  if (command->kind == PP_COMMAND_WRITE
          ? pp_channel_has (command->channel, PP_CHANNEL_SAVED)
          : command->action != NULL && pp_action_has (command->action, PP_ACTION_SETUP))
    g_task_set_task_data (task, g_memdup2 (&(PpTime){ pp_time_now () + SAVE_PATIENCE }, sizeof (PpTime)),
                          g_free);
  command->func = complete;
  command->data = task;
  if (!push (self, command, &error))
    complete (NULL, self->error != NULL ? self->error : error, task);
}

void
pp_connection_halt_async (PpConnection *self, PpStopScope scope, GAsyncReadyCallback callback, gpointer data)
{
  pp_command_queue_stop (self->queue, scope, pp_time_now (), complete,
                         g_task_new (self, NULL, callback, data));
  pp_connection_kick (self);
}

void
pp_connection_close_async (PpConnection *self, PpStopScope scope, GAsyncReadyCallback callback, gpointer data)
{
  GTask *task = g_task_new (self, NULL, callback, data);
  gboolean first = self->closers == NULL;
  gboolean leaving = first && leave (self);

  /* The wait needs no limit of its own: the queue gives up on a board that falls silent. */
  self->closers = g_slist_append (self->closers, task);
  g_task_set_source_tag (task, pp_connection_close_async);
  if (!first)
    return;

  if (pp_command_queue_has_driven (self->queue)
      || (scope == PP_STOP_ALL && self->state == PP_CONNECTION_READY))
    pp_connection_halt_async (self, scope, on_last_halt, NULL);
  else if (leaving)
    pp_connection_halt_async (self, scope, on_left, NULL);
  else
    finish_closing (self, NULL);
}

gboolean
pp_connection_finish (PpConnection *self, GAsyncResult *task, PpResult **result, GError **error)
{
  gboolean failed = g_task_had_error (G_TASK (task));
  g_autoptr (PpResult) found = g_task_propagate_pointer (G_TASK (task), error);

  if (result != NULL)
    *result = g_steal_pointer (&found);
  return !failed;
}

void
pp_connection_stop (PpConnection *self)
{
  /* The bytes leave before anybody is told. */
  pp_command_queue_set_latched (self->queue, TRUE);
  pp_command_queue_stop (self->queue, PP_STOP_ALL, pp_time_now (), NULL, NULL);
  pp_connection_kick (self);

  g_signal_emit_by_name (self, "stopped");
  self->state_changed = TRUE;
  pp_connection_announce (self);
}

void
pp_connection_resume (PpConnection *self)
{
  pp_command_queue_set_latched (self->queue, FALSE);
  self->state_changed = TRUE;
  pp_connection_announce (self);
}

gboolean
pp_connection_is_stopped (PpConnection *self)
{
  return pp_command_queue_is_latched (self->queue);
}

gboolean
pp_connection_switch_off (PpConnection *self, PpChannel *output)
{
  PpCommand *command = pp_activity_new_switch_off (output);

  return command != NULL && pp_connection_submit (self, command);
}

GPtrArray *
pp_connection_get_unstopped (PpConnection *self)
{
  return pp_command_queue_get_unstopped (self->queue);
}

gboolean
pp_connection_is_moving (PpConnection *self)
{
  GPtrArray *unstopped = pp_connection_get_unstopped (self);

  return (unstopped->len > 0 && pp_activity_can_move (unstopped->pdata[0]))
         || pp_activity_is_moving (self->board);
}

gboolean
pp_connection_has_driven (PpConnection *self)
{
  return self->state == PP_CONNECTION_READY && pp_command_queue_has_driven (self->queue);
}

gboolean
pp_connection_can_drive (PpConnection *self)
{
  return self->state == PP_CONNECTION_READY && !pp_connection_is_stopped (self)
         && pp_connection_get_lock (self) == NULL;
}

gboolean
pp_connection_can_write (PpConnection *self, PpChannel *channel)
{
  if (!pp_channel_is_on_board (channel) || !pp_channel_has (channel, PP_CHANNEL_OUTPUT)
      || pp_channel_get_problem (channel) != NULL
      || (pp_connection_get_lock (self) != NULL && pp_guard_locks (channel)))
    return FALSE;
  if (pp_channel_has (channel, PP_CHANNEL_SETUP | PP_CHANNEL_SAVED))
    return self->state == PP_CONNECTION_READY;
  return pp_connection_can_drive (self);
}
