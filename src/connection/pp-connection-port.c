/* SPDX-License-Identifier: MIT */

/* What the user does to the port itself: resetting the board through it, and releasing it for an upload. */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "connection/pp-connection-private.h"

static void
lose_board (PpConnection *self, const char *why)
{
  g_autoptr (GError) cause = g_error_new_literal (PP_ERROR, PP_ERROR_LOST, why);

  pp_connection_store_notes (self, FALSE);
  pp_connection_wait (self, cause);
  self->state_changed = TRUE;
  pp_alarm_set (self->alarm, 0);
}

static void
reset (PpConnection *self)
{
  if (pp_connector_reset_board (self->connector))
    lose_board (self, _ ("The board is being reset"));
  else
    pp_board_emit_message (self->board,
                           _ ("This port has no modem lines, so press the board’s own reset button."));
}

static void
on_upload_over (gpointer self)
{
  pp_connection_take_up_port (self);
}

static void
release (PpConnection *self)
{
  lose_board (self, _ ("The port is released"));
  self->released = TRUE;
  pp_connector_disconnect (self->connector);
  if (pp_connector_get_path (self->connector) != NULL)
    self->upload_watch = pp_upload_watch_new (pp_connector_get_path (self->connector), on_upload_over, self);
}

static gboolean
is_in_use (PpConnection *self)
{
  return self->was_ready && self->state != PP_CONNECTION_CLOSED && self->closers == NULL && !self->released;
}

static void
on_halted (GObject *object, GAsyncResult *result, gpointer data)
{
  PpConnection *self = PP_CONNECTION (object);

  pp_connection_finish (self, result, NULL, NULL);
  if (is_in_use (self))
    (GPOINTER_TO_INT (data) ? release : reset) (self);
}

/* The board may not reset after all, and an upload may never come, so the outputs are stopped first. */
static void
halt_and (PpConnection *self, gboolean releasing)
{
  if (!is_in_use (self))
    return;
  pp_connection_halt_async (self, PP_STOP_ALL, on_halted, GINT_TO_POINTER (releasing));
  g_signal_emit_by_name (self, "stopped");
}

void
pp_connection_reset_board (PpConnection *self)
{
  halt_and (self, FALSE);
}

void
pp_connection_release_port (PpConnection *self)
{
  halt_and (self, TRUE);
}

void
pp_connection_end_release (PpConnection *self)
{
  self->released = FALSE;
  g_clear_pointer (&self->upload_watch, pp_upload_watch_free);
}

void
pp_connection_take_up_port (PpConnection *self)
{
  if (!self->released)
    return;
  pp_connection_end_release (self);
  pp_connector_reconnect (self->connector, FALSE);
  self->state_changed = TRUE;
  g_clear_error (&self->error);
  pp_alarm_set (self->alarm, 0);
}

gboolean
pp_connection_is_released (PpConnection *self)
{
  return self->released;
}
