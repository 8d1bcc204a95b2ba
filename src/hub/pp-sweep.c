/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "hub/pp-sweep.h"

#define STEP_MS 40
#define STEPS_PER_CYCLE 100

struct _PpSweep
{
  GObject parent_instance;
  PpConnection *connection;
  PpChannel *channel;
  double phase; /* counted in steps, not by the clock, so that a stalled window makes no jump */
  guint step_id;
};

static GParamSpec *running_property;

G_DEFINE_FINAL_TYPE (PpSweep, pp_sweep, G_TYPE_OBJECT)

static gboolean
on_step (gpointer data)
{
  PpSweep *self = data;
  const PpType *type = pp_channel_get_value_type (self->channel);
  double scale = pow (10, type->digits);
  double value = type->min + (type->max - type->min) * (1 - cos (self->phase)) / 2;
  PpCommand *command = NULL;

  self->phase += 2 * G_PI / STEPS_PER_CYCLE;
  value = round (value * scale) / scale;
  if (pp_connection_can_write (self->connection, self->channel))
    command = pp_command_new_set_number (self->channel, CLAMP (value, type->min, type->max), NULL);
  if (command != NULL)
    command->origin = PP_ORIGIN_SWEEP;
  if (command == NULL || !pp_connection_submit (self->connection, command))
    pp_sweep_end (self);
  return G_SOURCE_CONTINUE;
}

/* It starts from where the output is, or from the middle. */
static void
start (PpSweep *self)
{
  const PpType *type = pp_channel_get_value_type (self->channel);
  double part = (pp_channel_get_value (self->channel) - type->min) / (type->max - type->min);

  if (self->step_id != 0)
    return;
  self->phase = isfinite (part) ? acos (1 - 2 * CLAMP (part, 0, 1)) : G_PI_2;
  self->step_id = g_timeout_add (STEP_MS, on_step, self);
  g_object_notify_by_pspec (G_OBJECT (self), running_property);
}

static void
on_commanded (PpSweep *self, const PpCommand *command)
{
  if (command->origin != PP_ORIGIN_SWEEP && command->kind == PP_COMMAND_WRITE
      && command->channel == self->channel)
    pp_sweep_end (self);
}

static void
on_state_changed (PpSweep *self)
{
  if (!pp_connection_can_drive (self->connection))
    pp_sweep_end (self);
}

static void
pp_sweep_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_boolean (value, PP_SWEEP (object)->step_id != 0);
}

static void
pp_sweep_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  if (g_value_get_boolean (value))
    start (PP_SWEEP (object));
  else
    pp_sweep_end (PP_SWEEP (object));
}

static void
pp_sweep_finalize (GObject *object)
{
  PpSweep *self = PP_SWEEP (object);

  g_clear_handle_id (&self->step_id, g_source_remove);
  g_object_unref (self->channel);
  g_object_unref (self->connection);
  G_OBJECT_CLASS (pp_sweep_parent_class)->finalize (object);
}

static void
pp_sweep_class_init (PpSweepClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = pp_sweep_get_property;
  object_class->set_property = pp_sweep_set_property;
  object_class->finalize = pp_sweep_finalize;
  running_property = g_param_spec_boolean (
      "running", NULL, NULL, FALSE, G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property (object_class, 1, running_property);
}

static void
pp_sweep_init (PpSweep *self)
{
}

PpSweep *
pp_sweep_new (PpConnection *connection, PpChannel *channel)
{
  PpSweep *self = g_object_new (PP_TYPE_SWEEP, NULL);

  self->connection = g_object_ref (connection);
  self->channel = g_object_ref (channel);
  g_signal_connect_object (connection, "stopped", G_CALLBACK (pp_sweep_end), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (connection, "state-changed", G_CALLBACK (on_state_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (connection, "commanded", G_CALLBACK (on_commanded), self, G_CONNECT_SWAPPED);
  return self;
}

void
pp_sweep_end (PpSweep *self)
{
  if (self->step_id == 0)
    return;
  g_clear_handle_id (&self->step_id, g_source_remove);
  g_object_notify_by_pspec (G_OBJECT (self), running_property);
}
