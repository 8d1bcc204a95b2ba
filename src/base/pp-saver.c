/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-saver.h"

#define REST_MS 200

struct _PpSaver
{
  PpSaverFunc func;
  gpointer data;
  PpJob *job;
  guint rest_id;
  gboolean changed;
};

static void start (PpSaver *self);

static void
on_rested (gpointer data)
{
  PpSaver *self = data;

  self->rest_id = 0;
  start (self);
}

static void
on_finished (PpSaver *self)
{
  g_clear_object (&self->job);
  self->rest_id = g_timeout_add_once (REST_MS, on_rested, self);
}

static void
start (PpSaver *self)
{
  if (!self->changed || self->job != NULL || self->rest_id != 0)
    return;
  self->changed = FALSE;
  self->job = self->func (self->data);
  if (self->job != NULL)
    g_signal_connect_swapped (self->job, "finished", G_CALLBACK (on_finished), self);
}

PpSaver *
pp_saver_new (PpSaverFunc func, gpointer data)
{
  PpSaver *self = g_new (PpSaver, 1);

  *self = (PpSaver){ func, data };
  return self;
}

void
pp_saver_free (PpSaver *self)
{
  if (self->job != NULL)
    g_signal_handlers_disconnect_by_data (self->job, self);
  g_clear_object (&self->job);
  g_clear_handle_id (&self->rest_id, g_source_remove);
  g_free (self);
}

void
pp_saver_note_change (PpSaver *self)
{
  self->changed = TRUE;
  start (self);
}

gboolean
pp_saver_is_busy (PpSaver *self, gboolean flush)
{
  if (flush)
    {
      g_clear_handle_id (&self->rest_id, g_source_remove);
      start (self);
    }
  return self->job != NULL;
}
