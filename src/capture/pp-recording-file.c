/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-recording-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "base/pp-error.h"
#include "capture/pp-recording-format.h"

#define MAX_BACKLOG_BYTES (64 << 20)
#define MEMORY_DEVICES 1 /* the major number of /dev/null */

struct _PpRecordingFile
{
  char *name;
  int fd;
  GThreadPool *thread;
  int backlog; /* these two are atomic */
  int cause;
};

/* Returns 0, or an errno. */
static int
write_all (int fd, const guint8 *bytes, gsize length)
{
  for (gsize done = 0; done < length;)
    {
      gssize count = write (fd, bytes + done, length - done);

      if (count < 0 && errno != EINTR)
        return errno;
      done += (gsize) MAX (count, 0);
    }
  return 0;
}

static void
write_block (gpointer data, gpointer user_data)
{
  PpRecordingFile *self = user_data;
  g_autoptr (GBytes) block = data;
  gsize length;
  const guint8 *bytes = g_bytes_get_data (block, &length);

  if (!pp_recording_file_has_failed (self))
    {
      int cause = write_all (self->fd, bytes, length);

      g_atomic_int_compare_and_exchange (&self->cause, 0, cause);
    }
  g_atomic_int_add (&self->backlog, -(int) length);
}

/* In all of these, %s is the name of a file. */
static gboolean
explain (const char *name, int cause, GError **error)
{
  if (cause == ENOSPC || cause == EDQUOT || cause == EFBIG)
    return pp_fail (error, PP_ERROR_FILE,
                    _ ("%s: the disk is full, or the file has reached its size limit, so recording has "
                       "ended. What was written can be opened. Free some space, or record elsewhere."),
                    name);
  if (cause == ENOBUFS)
    return pp_fail (error, PP_ERROR_FILE,
                    _ ("%s: the disk is too slow, so recording has ended. What was written can be opened. "
                       "Record to a faster disk."),
                    name);
  if (cause == EWOULDBLOCK)
    return pp_fail (error, PP_ERROR_FILE, _ ("%s is being recorded to already; choose another name"), name);
  /* Translators: the name of a file, and the system's reason */
  return pp_fail (error, PP_ERROR_FILE, _ ("Cannot record to %s: %s"), name, g_strerror (cause));
}

gboolean
pp_recording_file_check (const char *path, gboolean replace, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *folder = g_path_get_dirname (path);
  struct stat status;

  if (stat (path, &status) != 0)
    return (errno == ENOENT && access (folder, W_OK) == 0) || explain (name, errno, error);
  /* With the arguments swapped, a recording would be sent to a board. */
  if (!S_ISREG (status.st_mode) && !(S_ISCHR (status.st_mode) && major (status.st_rdev) == MEMORY_DEVICES))
    return pp_fail (error, PP_ERROR_FILE,
                    _ ("%s is a folder, a pipe or a device; give the name of a file to record to"), name);
  return replace || status.st_size == 0
         || pp_fail (error, PP_ERROR_FILE, _ ("%s exists already; choose another name, or remove it first"),
                     name);
}

PpRecordingFile *
pp_recording_file_new (const char *path, gboolean replace, GError **error)
{
  guint8 header[PP_RECORDING_HEADER_BYTES] = PP_RECORDING_MAGIC;
  PpRecordingFile *self;

  if (!pp_recording_file_check (path, replace, error))
    return NULL;
  /* Otherwise a limit on the size of files would kill the program, with its motors running. */
  signal (SIGXFSZ, SIG_IGN);

  self = g_new0 (PpRecordingFile, 1);
  self->name = g_filename_display_name (path);
  self->fd = open (path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  header[PP_RECORDING_MAGIC_BYTES] = PP_RECORDING_VERSION;
  if (self->fd < 0 || (flock (self->fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
      || (replace && ftruncate (self->fd, 0) != 0 && errno != EINVAL))
    self->cause = errno;
  else
    self->cause = write_all (self->fd, header, sizeof header);

  if (self->cause != 0)
    {
      pp_recording_file_close (self, error);
      return NULL;
    }
  self->thread = g_thread_pool_new (write_block, self, 1, TRUE, NULL);
  return self;
}

void
pp_recording_file_append (PpRecordingFile *self, GBytes *block)
{
  if (g_atomic_int_add (&self->backlog, (int) g_bytes_get_size (block)) > MAX_BACKLOG_BYTES)
    g_atomic_int_compare_and_exchange (&self->cause, 0, ENOBUFS);
  g_thread_pool_push (self->thread, block, NULL);
}

gboolean
pp_recording_file_has_failed (PpRecordingFile *self)
{
  return g_atomic_int_get (&self->cause) != 0;
}

gboolean
pp_recording_file_close (PpRecordingFile *self, GError **error)
{
  gboolean written;

  if (self->thread != NULL)
    g_thread_pool_free (self->thread, FALSE, TRUE);
  if (self->fd >= 0 && close (self->fd) != 0 && self->cause == 0)
    self->cause = errno;
  written = self->cause == 0 || explain (self->name, self->cause, error);
  g_free (self->name);
  g_free (self);
  return written;
}
