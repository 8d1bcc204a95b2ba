/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-error.h"
#include "base/pp-job.h"
#include "support/pp-slot-test.h"

typedef struct
{
  GAsyncQueue *gate;
  GThread *worked_on;
  GThread *freed_on;
  guint finishes;
} Work;

static void
work_free (gpointer data)
{
  ((Work *) data)->freed_on = g_thread_self ();
}

static void
on_finished (Work *work)
{
  work->finishes++;
}

static PpJob *
start (PpJobFunc func, Work *work)
{
  PpJob *job = pp_job_start ("Working", func, work, work_free);

  g_signal_connect_swapped (job, "finished", G_CALLBACK (on_finished), work);
  return job;
}

static gboolean
fail (PpJob *job, gpointer data, GError **error)
{
  ((Work *) data)->worked_on = g_thread_self ();
  return pp_fail (error, PP_ERROR_FILE, "No such file");
}

static gboolean
spin (PpJob *job, gpointer data, GError **error)
{
  while (pp_job_advance (job, 1, 4, error))
    g_main_context_wakeup (NULL);
  return FALSE;
}

static gboolean
hang (PpJob *job, gpointer data, GError **error)
{
  return g_async_queue_pop (((Work *) data)->gate) != NULL;
}

static void
test_failure (void)
{
  Work work = { 0 };
  PpJob *job = start (fail, &work);

  PP_WAIT_UNTIL (work.finishes > 0);
  g_assert_error (pp_job_get_error (job), PP_ERROR, PP_ERROR_FILE);
  g_assert_cmpfloat (pp_job_get_progress (job), <, 0);
  g_object_unref (job);
  g_assert_true (work.worked_on != g_thread_self () && work.freed_on == g_thread_self ());
}

static void
test_cancel (void)
{
  Work work = { 0 };
  PpJob *job = start (spin, &work);

  PP_WAIT_UNTIL (pp_job_get_progress (job) == 0.25);
  pp_job_cancel (job);
  PP_WAIT_UNTIL (pp_job_is_finished (job));
  g_assert_error (pp_job_get_error (job), G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_object_unref (job);
  PP_WAIT_UNTIL (work.freed_on != NULL);
}

static void
test_stuck (void)
{
  g_autoptr (GAsyncQueue) gate = g_async_queue_new ();
  Work work = { gate };
  PpJob *job = start (hang, &work);

  pp_job_cancel (job);
  PP_WAIT_UNTIL (work.finishes > 0);
  g_assert_error (pp_job_get_error (job), G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_object_unref (job);
  g_assert_null (work.freed_on);

  g_async_queue_push (gate, &work);
  PP_WAIT_UNTIL (work.freed_on != NULL);
  g_assert_cmpuint (work.finishes, ==, 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/job/failure", test_failure);
  g_test_add_func ("/job/cancel", test_cancel);
  g_test_add_func ("/job/stuck", test_stuck);
  return g_test_run ();
}
