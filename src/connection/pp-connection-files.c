/* SPDX-License-Identifier: MIT */

/* A connection's two files: the board's profile, and what is remembered of its port. */

#include "config.h"

#include <glib/gi18n.h>

#include "connection/pp-connection-private.h"

/* A simulated board lasts no longer than its connection. */
static gboolean
keeps_notes (PpConnection *self)
{
  return pp_connector_get_protocol (self->connector)->dup_notes != NULL
         && pp_connector_get_target (self->connector)->kind != PP_TARGET_SIM;
}

gboolean
pp_connection_store_notes (PpConnection *self, gboolean closed)
{
  PpDriver *driver = pp_command_queue_get_driver (self->queue);
  g_autofree char *notes = NULL;

  if (pp_command_queue_get_state (self->queue) != PP_QUEUE_READY || !keeps_notes (self))
    return FALSE;
  notes = driver->protocol->dup_notes (driver, closed);
  return pp_port_memory_store_notes (self->memory, pp_connector_get_identity (self->connector), notes);
}

char *
pp_connection_dup_notes (PpConnection *self)
{
  return keeps_notes (self)
             ? pp_port_memory_dup_notes (self->memory, pp_connector_get_identity (self->connector))
             : NULL;
}

/* Opening the port may reset the board, so a named profile must be known to be valid first. */
static void
connect_when_read (PpConnection *self)
{
  if (self->state == PP_CONNECTION_CONNECTING && pp_connector_get_state (self->connector) == PP_CONNECTOR_IDLE
      && !pp_port_memory_is_loading (self->memory) && !pp_profile_store_is_loading (self->store))
    pp_connector_connect (self->connector);
  pp_alarm_set (self->alarm, 0);
}

void
pp_connection_take_memory (gpointer connection)
{
  connect_when_read (connection);
}

static void
on_profile_changed (PpConnection *self)
{
  pp_command_queue_apply_profile (self->queue);
  pp_alarm_set (self->alarm, 0);
}

static void
offer_sim_profile (PpConnection *self)
{
  PpProfile *own = pp_profile_store_get_profile (self->store);
  g_autoptr (PpProfile) profile = NULL;

  if (self->sim_profile == NULL || !pp_profile_is_empty (own)
      || pp_profile_store_get_path (self->store) == NULL)
    return;
  profile = pp_profile_parse (g_steal_pointer (&self->sim_profile), NULL);
  pp_profile_store_replace (self->store, profile);
}

static void
use_profile (PpConnection *self)
{
  PpSetup *setup = pp_command_queue_get_setup (self->queue);
  GQueue commands = G_QUEUE_INIT;

  offer_sim_profile (self);
  g_signal_handlers_disconnect_by_data (pp_setup_get_profile (setup), self);
  pp_setup_set_profile (setup, pp_profile_store_get_profile (self->store));
  g_signal_connect_object (pp_setup_get_profile (setup), "changed", G_CALLBACK (on_profile_changed), self,
                           G_CONNECT_SWAPPED);
  pp_command_queue_apply_profile (self->queue);
  if (pp_command_queue_get_state (self->queue) == PP_QUEUE_READY)
    pp_setup_restore_profile (setup, &commands);
  while (commands.length > 0)
    pp_command_queue_push (self->queue, g_queue_pop_head (&commands), NULL);
  pp_command_queue_await_profile (self->queue, FALSE);
  self->state_changed |= self->was_locked;
  pp_alarm_set (self->alarm, 0);
}

void
pp_connection_take_profile (const GError *error, gpointer connection)
{
  PpConnection *self = connection;

  if (pp_connector_get_state (self->connector) != PP_CONNECTOR_IDLE)
    use_profile (self);
  else if (error != NULL && self->state == PP_CONNECTION_CONNECTING)
    pp_connection_shut (self, error);
  else
    connect_when_read (self);
}

void
pp_connection_identify (PpConnection *self)
{
  self->give_up_time = PP_NEVER;
  if (self->options.time != NULL && !self->was_ready
      && pp_board_get_inputs_state (self->board) == PP_INPUTS_COMPLETE)
    pp_board_emit_message (self->board, _ ("--time has no effect: it is for the lines that a sketch prints"));
  if (pp_profile_store_identify (self->store, pp_connector_get_identity (self->connector)))
    {
      if (pp_command_queue_get_unstopped (self->queue)->len > 0)
        pp_board_emit_message (
            self->board, "%s",
            _ ("This is another board. The outputs of the one before it may still be on."));
      pp_command_queue_forget_board (self->queue);
    }

  if (pp_profile_store_is_loading (self->store))
    pp_command_queue_await_profile (self->queue, TRUE);
  else
    use_profile (self);
}

PpProfile *
pp_connection_get_profile (PpConnection *self)
{
  return pp_profile_store_get_profile (self->store);
}

const char *
pp_connection_get_profile_path (PpConnection *self)
{
  return pp_profile_store_get_path (self->store);
}

const char *
pp_connection_get_lock (PpConnection *self)
{
  return pp_profile_get_fault (pp_connection_get_profile (self));
}

void
pp_connection_reload_profile (PpConnection *self)
{
  pp_profile_store_load (self->store);
}

void
pp_connection_unlock (PpConnection *self)
{
  pp_profile_set_fault_aside (pp_connection_get_profile (self));
  pp_alarm_set (self->alarm, 0);
}

void
pp_connection_customize (PpConnection *self, PpChannel *channel, const PpChannelCustom *custom)
{
  pp_profile_set_custom (pp_connection_get_profile (self), pp_channel_get_name (channel), custom);
  pp_channel_set_custom (channel, custom);

  pp_alarm_set (self->alarm, 0);
}

void
pp_connection_lend_profile (PpConnection *self, PpProfile *profile, const char *protocol)
{
  pp_profile_store_lend (self->store, profile, protocol);
}

void
pp_connection_import_profile (PpConnection *self, PpProfile *profile)
{
  pp_profile_store_replace (self->store, profile);
  use_profile (self);
}
