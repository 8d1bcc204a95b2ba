/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-input.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/pp-error.h"

#define READ_AHEAD_BYTES ((gsize) 1 << 20)
#define PIPE_POLL_MS 100

struct _PpInput
{
  int fd; /* -1 when all of it is in memory */
  guint64 length;
  PpJob *job;
  guint pass;
  guint passes;

  GByteArray *buffer;
  const guint8 *bytes; /* those of start <= offset < end */
  guint64 start;
  guint64 end;
};

static gboolean
fail_with_errno (GError **error)
{
  return pp_fail (error, PP_ERROR_FILE, "%s", g_strerror (errno));
}

static gboolean
read_pipe (PpInput *self, GError **error)
{
  guint8 block[65536];
  gssize count = -1;

  while (count != 0)
    {
      if (g_cancellable_set_error_if_cancelled (pp_job_get_cancellable (self->job), error))
        return FALSE;
      if (g_poll (&(GPollFD){ self->fd, G_IO_IN }, 1, PIPE_POLL_MS) <= 0)
        continue;
      count = read (self->fd, block, sizeof block);
      if (count < 0 && errno != EINTR && errno != EAGAIN)
        return fail_with_errno (error);
      g_byte_array_append (self->buffer, block, (guint) MAX (count, 0));
      if (self->buffer->len > PP_INPUT_MAX_PIPED_BYTES)
        return pp_fail (error, PP_ERROR_FILE,
                        _ ("More than 256 MiB cannot be read from a pipe; save it to a file first"));
    }
  self->bytes = self->buffer->data;
  self->length = self->end = self->buffer->len;
  close (self->fd);
  self->fd = -1;
  return TRUE;
}

static gboolean
fill (PpInput *self, guint64 offset, gsize wanted, GError **error)
{
  gsize length = (gsize) MIN (wanted + READ_AHEAD_BYTES, self->length - offset);

  g_byte_array_set_size (self->buffer, (guint) length);
  self->bytes = self->buffer->data;
  self->start = self->end = offset;
  for (gsize done = 0; done < length;)
    {
      gssize count = pread (self->fd, self->buffer->data + done, length - done, (off_t) (offset + done));

      if (count == 0)
        return pp_fail (error, PP_ERROR_FILE, _ ("The file was truncated while it was being read"));
      if (count < 0 && errno != EINTR)
        return fail_with_errno (error);
      done += (gsize) MAX (count, 0);
    }
  self->end = offset + length;
  return TRUE;
}

static gboolean
open_file (PpInput *self, const char *path, GError **error)
{
  struct stat status;

  if (stat (path, &status) != 0)
    return fail_with_errno (error);
  /* Merely opening a serial port resets its board. */
  if (!S_ISREG (status.st_mode) && !S_ISFIFO (status.st_mode))
    return pp_fail (error, PP_ERROR_FILE, _ ("This is a folder or a device, not a file"));
  self->fd = open (path, O_RDONLY | O_CLOEXEC | (S_ISFIFO (status.st_mode) ? O_NONBLOCK : 0));
  if (self->fd < 0 || fstat (self->fd, &status) != 0)
    return fail_with_errno (error);
  self->length = (guint64) status.st_size;
  return S_ISREG (status.st_mode) || read_pipe (self, error);
}

PpInput *
pp_input_open (const char *path, PpJob *job, GError **error)
{
  g_autoptr (PpInput) self = pp_input_new (NULL, 0);

  self->job = job;
  return open_file (self, path, error) ? g_steal_pointer (&self) : NULL;
}

PpInput *
pp_input_new (const guint8 *bytes, gsize length)
{
  PpInput *self = g_new (PpInput, 1);

  *self = (PpInput){
    .fd = -1, .length = length, .passes = 1, .buffer = g_byte_array_new (), .bytes = bytes, .end = length
  };
  return self;
}

void
pp_input_free (PpInput *self)
{
  if (self->fd >= 0)
    close (self->fd);
  g_byte_array_unref (self->buffer);
  g_free (self);
}

guint64
pp_input_get_length (PpInput *self)
{
  return self->length;
}

void
pp_input_set_pass (PpInput *self, guint index, guint count)
{
  self->pass = index;
  self->passes = count;
}

void
pp_input_stand_in (PpInput *self, const PpInput *original)
{
  self->job = original->job;
  pp_input_set_pass (self, original->pass, original->passes);
}

const guint8 *
pp_input_read (PpInput *self, guint64 offset, gsize *length, GError **error)
{
  *length = offset < self->length ? (gsize) MIN (*length, self->length - offset) : 0;
  if (*length == 0)
    return (const guint8 *) "";
  if (!pp_job_advance (self->job, self->pass + (double) offset / (double) self->length, self->passes, error)
      || ((offset < self->start || offset + *length > self->end) && !fill (self, offset, *length, error)))
    return NULL;
  return self->bytes + (offset - self->start);
}
