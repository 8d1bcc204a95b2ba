/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "cli/pp-stdout-stream.h"

#include "base/pp-stdio.h"

#define LEAD_BYTES ((gsize) 256 << 10)
#define WAIT_MS 50

struct _PpStdoutStream
{
  GOutputStream parent_instance;
  PpJob *job;
};

G_DEFINE_FINAL_TYPE (PpStdoutStream, pp_stdout_stream, G_TYPE_OUTPUT_STREAM)

static gssize
pp_stdout_stream_write (GOutputStream *stream, const void *bytes, gsize length, GCancellable *cancellable,
                        GError **error)
{
  PpJob *job = PP_STDOUT_STREAM (stream)->job;
  g_autoptr (GError) cause = NULL;

  while (job != NULL && !pp_stdout_wait (LEAD_BYTES, WAIT_MS))
    if (g_cancellable_set_error_if_cancelled (pp_job_get_cancellable (job), error))
      return -1;
  if (!pp_stdout_check (&cause))
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_FAILED, cause->message);
      return -1;
    }
  pp_stdout_write (bytes, length);
  return (gssize) length;
}

static void
pp_stdout_stream_class_init (PpStdoutStreamClass *klass)
{
  G_OUTPUT_STREAM_CLASS (klass)->write_fn = pp_stdout_stream_write;
}

static void
pp_stdout_stream_init (PpStdoutStream *self)
{
}

GOutputStream *
pp_stdout_stream_new (PpJob *job)
{
  PpStdoutStream *self = g_object_new (PP_TYPE_STDOUT_STREAM, NULL);

  self->job = job;
  return G_OUTPUT_STREAM (self);
}
