/* SPDX-License-Identifier: MIT */

/* The life of a driver: discovery, restoring the set-up, and starting over after a reset or silence. */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "connection/pp-activity.h"
#include "connection/pp-command-queue-private.h"
#include "connection/pp-heartbeat.h"
#include "connection/pp-outputs.h"
#include "devices/pp-devices.h"

/* A board that is silent because it boots has no room for more than a Stop. */
#define REST_OF_BOOT PP_MS (1500)

void
pp_discovery_free_driver (PpCommandQueue *self)
{
  if (self->driver != NULL)
    pp_devices_clear (self->driver);
  g_clear_pointer (&self->driver, pp_driver_free);
}

void
pp_command_queue_start (PpCommandQueue *self, const PpProtocol *protocol, const PpDriverOptions *options,
                        PpTime now)
{
  g_return_if_fail (self->state == PP_QUEUE_IDLE);

  pp_discovery_free_driver (self);
  self->state = PP_QUEUE_DISCOVERING;
  self->refilling = self->awaits_profile = FALSE;
  self->driver = pp_driver_new (protocol, self->board, options, &self->health, self->traffic, now);
}

void
pp_command_queue_lose (PpCommandQueue *self, const GError *cause, PpTime now)
{
  if (self->state == PP_QUEUE_READY)
    {
      g_ptr_array_extend_and_steal (self->unstopped, pp_activity_list_unstopped (self->driver));
      pp_setup_capture (self->setup);
      pp_outputs_forget_unknown (self->board);
    }
  self->state = PP_QUEUE_IDLE;
  pp_board_lose (self->board, now);
  pp_command_queue_fail_commands (self, NULL, cause);
}

/* A board that has gone quiet may still receive, and its motors may still be turning. */
static void
stop_blindly (PpCommandQueue *self)
{
  pp_outputs_stop (self->driver, PP_STOP_ALL, TRUE);
  while (self->host->can_write (self->data))
    {
      g_autoptr (PpFrame) frame = pp_frame_queue_steal_stop (self->driver->frames);

      if (frame == NULL)
        break;
      pp_command_queue_write_frame (self, frame);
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
  if (options.booted)
    g_ptr_array_set_size (self->unstopped, 0);
  pp_command_queue_start (self, self->driver->protocol, &options, now);
  if (blind)
    pp_frame_queue_hold (self->driver->frames, now + REST_OF_BOOT);
  if (!expected)
    self->host->event (event, cause, self->data);
}

void
pp_command_queue_apply_profile (PpCommandQueue *self)
{
  if (self->state >= PP_QUEUE_RESTORING && self->driver->protocol->apply_profile != NULL)
    self->driver->protocol->apply_profile (self->driver, pp_setup_get_profile (self->setup));
}

static void
restore (PpCommandQueue *self)
{
  pp_command_queue_apply_profile (self);
  pp_setup_restore (self->setup, &self->waiting);
}

static void
begin_restoring (PpCommandQueue *self)
{
  self->state = PP_QUEUE_RESTORING;
  self->host->event (PP_QUEUE_EVENT_IDENTIFIED, NULL, self->data);
  if (self->state != PP_QUEUE_RESTORING)
    return;

  /* The motors of a board that kept its power are still running. */
  if (self->driven && self->driver->protocol->halt != NULL)
    self->driver->protocol->halt (self->driver, PP_STOP_ALL);
  if (!self->awaits_profile)
    restore (self);
}

void
pp_command_queue_forget_board (PpCommandQueue *self)
{
  pp_setup_forget (self->setup);
  pp_outputs_mark_stopped (self->board, PP_STOP_ALL);
  self->driven = FALSE;
}

void
pp_command_queue_await_profile (PpCommandQueue *self, gboolean waiting)
{
  if (self->awaits_profile && !waiting && self->state == PP_QUEUE_RESTORING)
    restore (self);
  self->awaits_profile = waiting;
}

static void
finish_restoring (PpCommandQueue *self)
{
  if (self->driven)
    {
      PpCommand *stop = pp_command_new (PP_COMMAND_STOP, NULL, NULL);

      stop->value.number = PP_STOP_ALL;
      pp_outputs_stop (self->driver, PP_STOP_ALL, TRUE);
      g_queue_push_tail (&self->current, stop);
      return;
    }

  if (!self->driver->session->restored)
    {
      self->driver->session->restored = TRUE;
      if (self->driver->protocol->restored != NULL)
        self->driver->protocol->restored (self->driver);
      return;
    }

  self->state = PP_QUEUE_READY;
  g_ptr_array_set_size (self->unstopped, 0);
  pp_board_remove_undeclared (self->board);
  pp_board_publish (self->board);
  self->host->event (PP_QUEUE_EVENT_READY, NULL, self->data);
}

gboolean
pp_discovery_step (PpCommandQueue *self)
{
  PpDriver *driver = self->driver;

  if (driver->session->failure != NULL)
    {
      g_autoptr (GError) cause = g_steal_pointer (&driver->session->failure);

      pp_command_queue_lose (self, cause, driver->now);
      self->host->event (PP_QUEUE_EVENT_FAILED, cause, self->data);
    }
  else if (driver->session->restarted)
    start_over (self, PP_QUEUE_EVENT_RESET, _ ("The board has restarted"));
  else if (driver->now >= pp_heartbeat_get_silence_time (driver))
    start_over (self, PP_QUEUE_EVENT_SILENT,
                _ ("The board has stopped answering; check its power and its cable"));
  else if (self->state == PP_QUEUE_DISCOVERING && driver->session->ready)
    begin_restoring (self);
  else if (self->state == PP_QUEUE_RESTORING && !self->awaits_profile && self->waiting.length == 0
           && self->current.length == 0
           && (driver->protocol->ping != NULL ? pp_frame_queue_is_settled
                                              : pp_frame_queue_is_empty) (driver->frames))
    finish_restoring (self);
  else
    return FALSE;
  return TRUE;
}
