/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-job.h"

#define CANCEL_TIMEOUT_MS 500
#define PROGRESS_STEPS 10000

struct _PpJob
{
  GObject parent_instance;

  char *title;
  PpJobFunc func;
  gpointer data;
  GDestroyNotify destroy;
  GCancellable *cancellable;
  int progress; /* atomic */

  guint cancel_id;
  gboolean finished;
  GError *error;
};

static guint finished_signal;

G_DEFINE_FINAL_TYPE (PpJob, pp_job, G_TYPE_OBJECT)

static void
finish (PpJob *self, const GError *error)
{
  if (self->finished)
    return;
  self->finished = TRUE;
  g_clear_handle_id (&self->cancel_id, g_source_remove);
  if (error == NULL || !g_cancellable_set_error_if_cancelled (self->cancellable, &self->error))
    self->error = error != NULL ? g_error_copy (error) : NULL;
  g_signal_emit (self, finished_signal, 0, self->error);
}

static gpointer
work (gpointer data)
{
  g_autoptr (GTask) task = data;
  PpJob *self = g_task_get_task_data (task);
  GError *error = NULL;

  if (self->func (self, self->data, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
  return NULL;
}

static void
on_returned (GObject *source, GAsyncResult *result, gpointer job)
{
  g_autoptr (PpJob) self = job;
  g_autoptr (GError) error = NULL;

  g_task_propagate_boolean (G_TASK (result), &error);
  finish (self, error);
}

static gboolean
on_cancel_timeout (gpointer job)
{
  PpJob *self = job;
  g_autoptr (GError) error = NULL;

  self->cancel_id = 0;
  g_cancellable_set_error_if_cancelled (self->cancellable, &error);
  finish (self, error);
  return G_SOURCE_REMOVE;
}

static void
pp_job_finalize (GObject *object)
{
  PpJob *self = PP_JOB (object);

  if (self->destroy != NULL)
    self->destroy (self->data);
  g_free (self->title);
  g_object_unref (self->cancellable);
  g_clear_error (&self->error);
  G_OBJECT_CLASS (pp_job_parent_class)->finalize (object);
}

static void
pp_job_class_init (PpJobClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_job_finalize;
  finished_signal = g_signal_new ("finished", PP_TYPE_JOB, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 1, G_TYPE_ERROR);
}

static void
pp_job_init (PpJob *self)
{
  self->cancellable = g_cancellable_new ();
  self->progress = -1;
}

PpJob *
pp_job_start (const char *title, PpJobFunc func, gpointer data, GDestroyNotify destroy)
{
  PpJob *self = g_object_new (PP_TYPE_JOB, NULL);

  /* A task may be freed on its thread, so it is the callback that holds the job. */
  GTask *task = g_task_new (NULL, NULL, on_returned, g_object_ref (self));

  self->title = g_strdup (title);
  self->func = func;
  self->data = data;
  self->destroy = destroy;
  g_task_set_task_data (task, self, NULL);

  /* Not in GIO's pool, where jobs that last for hours, or are stuck, would hold up the others. */
  g_thread_unref (g_thread_new ("job", work, task));
  return self;
}

void
pp_job_cancel (PpJob *self)
{
  if (self->finished || self->cancel_id != 0)
    return;
  self->cancel_id = g_timeout_add (CANCEL_TIMEOUT_MS, on_cancel_timeout, self);
  g_cancellable_cancel (self->cancellable);
}

const char *
pp_job_get_title (PpJob *self)
{
  return self->title;
}

gpointer
pp_job_get_data (PpJob *self)
{
  return self->data;
}

gboolean
pp_job_is_finished (PpJob *self)
{
  return self->finished;
}

const GError *
pp_job_get_error (PpJob *self)
{
  return self->error;
}

double
pp_job_get_progress (PpJob *self)
{
  return (double) g_atomic_int_get (&self->progress) / PROGRESS_STEPS;
}

gboolean
pp_job_advance (PpJob *self, double done, double total, GError **error)
{
  if (self != NULL && total > 0)
    g_atomic_int_set (&self->progress, (int) (CLAMP (done / total, 0, 1) * PROGRESS_STEPS));
  return !g_cancellable_set_error_if_cancelled (pp_job_get_cancellable (self), error);
}

GCancellable *
pp_job_get_cancellable (PpJob *self)
{
  return self != NULL ? self->cancellable : NULL;
}
