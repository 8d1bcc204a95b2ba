/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "hub/pp-slot.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "capture/pp-recording-file.h"

struct _PpSlot
{
  GObject parent_instance;

  char *name;
  char *target;
  char *protocol; /* the texts that the options point to */
  char *profile;
  char *time;
  PpConnectionOptions options;

  PpConnection *connection;
  GError *error;
  gboolean closing;
  GSList *close_tasks;

  PpRecorder *recorder;
  GHashTable *sweeps; /* by channel */
  GSList *attached;
};

enum
{
  CONNECTION_CHANGED,
  STATE_CHANGED,
  MESSAGE,
  STOP_UNCONFIRMED,
  RECORDING_STARTED,
  RECORDING_CLOSING,
  RECORDING_ENDED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (PpSlot, pp_slot, G_TYPE_OBJECT)

static void
emit_state_changed (PpSlot *self)
{
  g_signal_emit (self, signals[STATE_CHANGED], 0);
}

static void
on_board_message (PpSlot *self, const char *text)
{
  g_signal_emit (self, signals[MESSAGE], 0, text);
}

static void
on_recorder_ended (PpSlot *self)
{
  g_autoptr (PpRecorder) recorder = g_steal_pointer (&self->recorder);

  g_signal_emit (self, signals[RECORDING_CLOSING], 0, pp_recorder_get_job (recorder));
}

static void
on_recording_closed (PpSlot *self, const GError *error, PpJob *job)
{
  g_autoptr (GError) cut = NULL;

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    pp_fail (&cut, PP_ERROR_FILE, _ ("Saving was cancelled, so the end of the recording may be missing"));
  g_signal_emit (self, signals[RECORDING_ENDED], 0, pp_recording_file_get_path (job),
                 cut != NULL ? cut : error);
}

static void
release_sweep (gpointer sweep)
{
  pp_sweep_end (sweep);
  g_object_unref (sweep);
}

static gboolean
has_left_board (gpointer channel, gpointer sweep, gpointer data)
{
  return !pp_channel_is_on_board (channel);
}

static void
on_layout_changed (PpSlot *self)
{
  g_hash_table_foreach_remove (self->sweeps, has_left_board, NULL);
}

static void
drop_connection (PpSlot *self)
{
  pp_slot_end_recording (self);
  g_hash_table_remove_all (self->sweeps);
  g_clear_error (&self->error);
  if (self->connection == NULL)
    return;
  g_signal_handlers_disconnect_by_data (self->connection, self);
  g_signal_handlers_disconnect_by_data (pp_connection_get_board (self->connection), self);
  g_clear_object (&self->connection);
}

static void
replace_connection (PpSlot *self)
{
  drop_connection (self);
  if (self->target != NULL)
    self->connection = pp_connection_new (self->target, &self->options, &self->error);
  if (self->connection != NULL)
    {
      PpBoard *board = pp_connection_get_board (self->connection);

      g_signal_connect_swapped (self->connection, "state-changed", G_CALLBACK (emit_state_changed), self);
      g_signal_connect_swapped (board, "message", G_CALLBACK (on_board_message), self);
      g_signal_connect_swapped (board, "layout-changed", G_CALLBACK (on_layout_changed), self);
      pp_connection_open (self->connection);
    }
  g_signal_emit (self, signals[CONNECTION_CHANGED], 0);
}

static void
finish_closing (PpSlot *self, const GError *error)
{
  g_autoslist (GTask) tasks = g_steal_pointer (&self->close_tasks);

  self->closing = FALSE;
  replace_connection (self);
  for (GSList *at = tasks; at != NULL; at = at->next)
    if (error != NULL)
      g_task_return_error (at->data, g_error_copy (error));
    else
      g_task_return_boolean (at->data, TRUE);
}

static void
on_closed (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (PpSlot) self = data;
  g_autoptr (GError) error = NULL;

  if (!pp_connection_finish (PP_CONNECTION (source), result, NULL, &error))
    g_signal_emit (self, signals[STOP_UNCONFIRMED], 0, pp_connection_get_target (PP_CONNECTION (source)));
  finish_closing (self, error);
}

static void
switch_to (PpSlot *self, const char *target, PpStopScope scope)
{
  G_GNUC_UNUSED g_autofree char *before = self->target;

  self->target = g_strdup (target);
  if (self->connection == NULL)
    {
      finish_closing (self, NULL);
      return;
    }
  if (!self->closing)
    pp_connection_close_async (self->connection, scope, on_closed, g_object_ref (self));
  self->closing = TRUE;
  emit_state_changed (self);
}

static void
pp_slot_dispose (GObject *object)
{
  PpSlot *self = PP_SLOT (object);

  while (self->attached != NULL)
    {
      g_autoptr (GObject) attached = self->attached->data;

      self->attached = g_slist_delete_link (self->attached, self->attached);
      g_object_run_dispose (attached);
    }
  drop_connection (self);
  G_OBJECT_CLASS (pp_slot_parent_class)->dispose (object);
}

static void
pp_slot_finalize (GObject *object)
{
  PpSlot *self = PP_SLOT (object);

  g_hash_table_unref (self->sweeps);
  g_free (self->name);
  g_free (self->target);
  g_free (self->protocol);
  g_free (self->profile);
  g_free (self->time);
  G_OBJECT_CLASS (pp_slot_parent_class)->finalize (object);
}

static guint
add_signal (const char *name, guint n_parameters)
{
  return g_signal_new (name, PP_TYPE_SLOT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, n_parameters,
                       G_TYPE_STRING, G_TYPE_ERROR);
}

static void
pp_slot_class_init (PpSlotClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = pp_slot_dispose;
  G_OBJECT_CLASS (klass)->finalize = pp_slot_finalize;
  signals[CONNECTION_CHANGED] = add_signal ("connection-changed", 0);
  signals[STATE_CHANGED] = add_signal ("state-changed", 0);
  signals[MESSAGE] = add_signal ("message", 1);
  signals[STOP_UNCONFIRMED] = add_signal ("stop-unconfirmed", 1);
  signals[RECORDING_STARTED] = add_signal ("recording-started", 0);
  signals[RECORDING_CLOSING] = g_signal_new ("recording-closing", PP_TYPE_SLOT, G_SIGNAL_RUN_LAST, 0, NULL,
                                             NULL, NULL, G_TYPE_NONE, 1, PP_TYPE_JOB);
  signals[RECORDING_ENDED] = add_signal ("recording-ended", 2);
}

static void
pp_slot_init (PpSlot *self)
{
  self->sweeps = g_hash_table_new_full (NULL, NULL, NULL, release_sweep);
}

PpSlot *
pp_slot_new (const char *name)
{
  PpSlot *self = g_object_new (PP_TYPE_SLOT, NULL);

  self->name = g_strdup (name);
  return self;
}

const char *
pp_slot_get_name (PpSlot *self)
{
  return self->name;
}

void
pp_slot_set_options (PpSlot *self, const PpConnectionOptions *options)
{
  /* @options may point to these. */
  G_GNUC_UNUSED g_autofree char *protocol_before = self->protocol;
  G_GNUC_UNUSED g_autofree char *profile_before = self->profile;
  G_GNUC_UNUSED g_autofree char *time_before = self->time;

  self->protocol = g_strdup (options->protocol);
  self->profile = g_strdup (options->profile);
  self->time = g_strdup (options->time);
  self->options = *options;
  self->options.protocol = self->protocol;
  self->options.profile = self->profile;
  self->options.time = self->time;
}

const PpConnectionOptions *
pp_slot_get_options (PpSlot *self)
{
  return &self->options;
}

void
pp_slot_open (PpSlot *self, const char *target)
{
  g_return_if_fail (target != NULL);

  switch_to (self, target, PP_STOP_ALL);
}

void
pp_slot_close_async (PpSlot *self, PpStopScope scope, GAsyncReadyCallback callback, gpointer data)
{
  self->close_tasks = g_slist_append (self->close_tasks, g_task_new (self, NULL, callback, data));
  switch_to (self, NULL, scope);
}

gboolean
pp_slot_close_finish (PpSlot *self, GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error);
}

gboolean
pp_slot_is_closing (PpSlot *self)
{
  return self->closing;
}

const char *
pp_slot_get_target (PpSlot *self)
{
  return self->target;
}

PpConnection *
pp_slot_get_connection (PpSlot *self)
{
  return self->connection;
}

const GError *
pp_slot_get_error (PpSlot *self)
{
  return self->error;
}

void
pp_slot_emit_message (PpSlot *self, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list args;

  va_start (args, format);
  text = g_strdup_vprintf (format, args);
  va_end (args);
  g_signal_emit (self, signals[MESSAGE], 0, text);
}

void
pp_slot_start_recording (PpSlot *self, const char *path, PpTime origin, gboolean replace)
{
  g_return_if_fail (self->connection != NULL);

  pp_slot_end_recording (self);
  self->recorder = pp_recorder_new (pp_connection_get_board (self->connection), path, origin, replace);
  g_signal_connect_swapped (self->recorder, "ended", G_CALLBACK (on_recorder_ended), self);
  g_signal_connect_object (pp_recorder_get_job (self->recorder), "finished", G_CALLBACK (on_recording_closed),
                           self, G_CONNECT_SWAPPED);
  g_signal_emit (self, signals[RECORDING_STARTED], 0);
}

void
pp_slot_end_recording (PpSlot *self)
{
  if (self->recorder != NULL)
    pp_recorder_end (self->recorder);
}

PpRecorder *
pp_slot_get_recorder (PpSlot *self)
{
  return self->recorder;
}

PpSweep *
pp_slot_get_sweep (PpSlot *self, PpChannel *channel)
{
  g_return_val_if_fail (self->connection != NULL, NULL);

  if (!g_hash_table_contains (self->sweeps, channel))
    g_hash_table_insert (self->sweeps, channel, pp_sweep_new (self->connection, channel));
  return g_hash_table_lookup (self->sweeps, channel);
}

void
pp_slot_attach (PpSlot *self, gpointer object)
{
  self->attached = g_slist_prepend (self->attached, object);
}

gpointer
pp_slot_find_attached (PpSlot *self, GType type)
{
  for (GSList *at = self->attached; at != NULL; at = at->next)
    if (G_OBJECT_TYPE (at->data) == type)
      return at->data;
  return NULL;
}
