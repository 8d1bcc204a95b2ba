/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-next-board.h"

#include "link/pp-ports.h"
#include "link/pp-target.h"

typedef enum
{
  PHASE_OFF,
  PHASE_WAITING,
  PHASE_LEAVING, /* the slot is closing the last board */
  PHASE_CONNECTING,
} Phase;

struct _PpNextBoard
{
  GObject parent_instance;
  PpSlot *slot;
  GSignalGroup *connection_signals;
  PpPortMonitor *monitor;
  GHashTable *old_ports;
  Phase phase;
  gboolean was_absent;
  PpProfile *profile; /* the last board's, while armed */
  const char *protocol;
};

static guint arrived_signal;
static guint disarmed_signal;

G_DEFINE_FINAL_TYPE (PpNextBoard, pp_next_board, G_TYPE_OBJECT)

/* A script relies on labels, calibrations and limits, which a new board does not have yet. */
static void
offer_profile (PpNextBoard *self)
{
  PpConnection *connection = pp_slot_get_connection (self->slot);

  if (connection != NULL)
    pp_connection_lend_profile (connection, self->profile, self->protocol);
}

static void
stop_waiting (PpNextBoard *self, guint signal)
{
  self->phase = PHASE_OFF;
  g_clear_object (&self->profile);
  offer_profile (self);
  g_signal_emit (self, signal, 0);
}

static void
disarm (PpNextBoard *self)
{
  if (self->phase != PHASE_OFF)
    stop_waiting (self, disarmed_signal);
}

static PpTargetKind
get_target_kind (PpNextBoard *self)
{
  g_autoptr (PpTarget) target =
      pp_target_parse (pp_connection_get_target (pp_slot_get_connection (self->slot)), NULL);

  return target->kind;
}

static void
open_target (PpNextBoard *self, const char *target)
{
  self->phase = PHASE_LEAVING;
  pp_slot_open (self->slot, target);
}

/* A port that went and came back is a new one. */
static void
scan_ports (PpNextBoard *self)
{
  g_autoptr (GPtrArray) ports = pp_ports_list ();
  g_autoptr (GHashTable) before = g_steal_pointer (&self->old_ports);
  const char *arrival = NULL;

  self->old_ports = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < ports->len; i++)
    {
      const PpPortInfo *port = ports->pdata[i];

      if (before == NULL || g_hash_table_contains (before, port->path))
        g_hash_table_add (self->old_ports, g_strdup (port->path));
      else if (arrival == NULL)
        arrival = port->path;
    }
  if (arrival != NULL && self->phase == PHASE_WAITING)
    open_target (self, arrival);
}

static void
on_state_changed (PpNextBoard *self)
{
  PpConnectionState state = pp_connection_get_state (pp_slot_get_connection (self->slot));

  if (self->phase == PHASE_OFF || self->phase == PHASE_LEAVING)
    return;
  if (state == PP_CONNECTION_CLOSED || pp_slot_is_closing (self->slot))
    disarm (self);
  else if (state != PP_CONNECTION_READY)
    self->was_absent = TRUE;
  else if (self->was_absent)
    stop_waiting (self, arrived_signal);
}

static void
on_connection_changed (PpNextBoard *self)
{
  PpConnection *connection = pp_slot_get_connection (self->slot);

  g_signal_group_set_target (self->connection_signals, connection);
  self->was_absent = TRUE;
  if (self->phase == PHASE_LEAVING && connection != NULL)
    self->phase = PHASE_CONNECTING;
  else
    disarm (self);
  offer_profile (self);
}

static void
pp_next_board_finalize (GObject *object)
{
  PpNextBoard *self = PP_NEXT_BOARD (object);

  g_object_unref (self->connection_signals);
  g_clear_object (&self->profile);
  g_clear_object (&self->monitor);
  g_clear_pointer (&self->old_ports, g_hash_table_unref);
  G_OBJECT_CLASS (pp_next_board_parent_class)->finalize (object);
}

static void
pp_next_board_class_init (PpNextBoardClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_next_board_finalize;
  arrived_signal =
      g_signal_new ("arrived", PP_TYPE_NEXT_BOARD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  disarmed_signal =
      g_signal_new ("disarmed", PP_TYPE_NEXT_BOARD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
pp_next_board_init (PpNextBoard *self)
{
  self->connection_signals = g_signal_group_new (PP_TYPE_CONNECTION);
  g_signal_group_connect_swapped (self->connection_signals, "stopped", G_CALLBACK (disarm), self);
}

PpNextBoard *
pp_next_board_new (PpSlot *slot)
{
  PpNextBoard *self = g_object_new (PP_TYPE_NEXT_BOARD, NULL);

  self->slot = slot;
  g_signal_connect_object (slot, "connection-changed", G_CALLBACK (on_connection_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (slot, "state-changed", G_CALLBACK (on_state_changed), self, G_CONNECT_SWAPPED);
  on_connection_changed (self);
  return self;
}

void
pp_next_board_note_ports (PpNextBoard *self)
{
  g_clear_pointer (&self->old_ports, g_hash_table_unref);
  g_clear_object (&self->monitor);
  if (get_target_kind (self) != PP_TARGET_DEVICE)
    return;
  self->monitor = pp_port_monitor_new ();
  g_signal_connect_object (self->monitor, "changed", G_CALLBACK (scan_ports), self, G_CONNECT_SWAPPED);
  scan_ports (self);
}

void
pp_next_board_set_armed (PpNextBoard *self, gboolean armed)
{
  PpConnection *connection = pp_slot_get_connection (self->slot);

  if (!armed || connection == NULL || pp_slot_is_closing (self->slot))
    {
      disarm (self);
      return;
    }
  if (self->monitor == NULL)
    pp_next_board_note_ports (self);
  self->phase = PHASE_WAITING;
  self->was_absent = pp_connection_get_state (connection) != PP_CONNECTION_READY;
  g_set_object (&self->profile, pp_connection_get_profile (connection));
  self->protocol =
      g_intern_string (pp_board_get_fact (pp_connection_get_board (connection), PP_FACT_PROTOCOL));
  offer_profile (self);

  /* Another simulated board is always available. */
  if (get_target_kind (self) == PP_TARGET_SIM)
    open_target (self, pp_connection_get_target (connection));
  else if (self->monitor != NULL)
    scan_ports (self);
}

gboolean
pp_next_board_is_armed (PpNextBoard *self)
{
  return self->phase != PHASE_OFF;
}
