/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-recording-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "base/pp-error.h"
#include "base/pp-file.h"
#include "capture/pp-recording-format.h"

#define MAX_BACKLOG_BYTES (64 << 20)
#define CHECK_INTERVAL_US (200 * G_TIME_SPAN_MILLISECOND)
#define MEMORY_DEVICES 1 /* the major number of /dev/null */

typedef struct
{
  char *path;
  gboolean replace;
  GAsyncQueue *blocks; /* an empty one ends the file */

  /* The thread's own. */
  char *name;
  int fd;
  off_t length;

  /* Atomic. */
  int backlog;
  int last_backlog; /* as it was on closing */
  int overflowed;
  char *place; /* set as the thread ends */
} File;

static void
file_free (gpointer data)
{
  File *self = data;

  g_free (self->path);
  g_async_queue_unref (self->blocks);
  g_free (self->name);
  g_free (self->place);
  g_free (self);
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

static gboolean
check_status (const char *name, const struct stat *status, gboolean replace, GError **error)
{
  /* With the arguments swapped, a recording would be sent to a board. */
  if (!S_ISREG (status->st_mode) && !(S_ISCHR (status->st_mode) && major (status->st_rdev) == MEMORY_DEVICES))
    return pp_fail (error, PP_ERROR_FILE,
                    _ ("%s is a folder, a pipe or a device; give the name of a file to record to"), name);
  return replace || status->st_size == 0
         || pp_fail (error, PP_ERROR_FILE, _ ("%s exists already; choose another name, or remove it first"),
                     name);
}

static gboolean
write_all (File *self, const guint8 *bytes, gsize length, GError **error)
{
  for (gsize done = 0; done < length;)
    {
      gssize count = write (self->fd, bytes + done, length - done);

      if (count < 0 && errno != EINTR)
        return explain (self->name, errno, error);
      done += (gsize) MAX (count, 0);
      self->length += MAX (count, 0);
    }
  return TRUE;
}

static gboolean
create (File *self, GError **error)
{
  guint8 header[PP_RECORDING_HEADER_BYTES] = PP_RECORDING_MAGIC;
  struct stat status;

  if (!pp_recording_file_check (self->path, self->replace, error))
    return FALSE;
  self->fd = open (self->path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (self->fd < 0 || (flock (self->fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
      || (self->replace && ftruncate (self->fd, 0) != 0 && errno != EINVAL) || fstat (self->fd, &status) != 0)
    return explain (self->name, errno, error);
  header[PP_RECORDING_MAGIC_BYTES] = PP_RECORDING_VERSION;
  return check_status (self->name, &status, self->replace, error)
         && write_all (self, header, sizeof header, error);
}

/* A file manager deletes by moving to the wastebasket, and NFS and FUSE rename a file that is still open. */
static gboolean
is_discarded (const char *place)
{
  static const char *const marks[] = { "/Trash/files/", "/.Trash-", "/.Trash/", "/.nfs0", "/.fuse_hidden" };

  for (gsize i = 0; i < G_N_ELEMENTS (marks); i++)
    if (strstr (place, marks[i]) != NULL)
      return TRUE;
  return FALSE;
}

/* Where the file is now; NULL once it is lost. */
static char *
locate (File *self, GError **error)
{
  g_autofree char *link = g_strdup_printf ("/proc/self/fd/%d", self->fd);
  g_autofree char *place = NULL;
  struct stat status;

  if (fstat (self->fd, &status) != 0)
    {
      explain (self->name, errno, error);
      return NULL;
    }
  place = pp_file_is_same (link, self->path) ? NULL : g_file_read_link (link, NULL);
  if (status.st_nlink == 0 || (place != NULL && is_discarded (place)))
    pp_fail (error, PP_ERROR_FILE,
             _ ("%s was deleted or replaced while it was being recorded, so recording has ended"),
             self->name);
  else if (S_ISREG (status.st_mode) && status.st_size < self->length)
    pp_fail (error, PP_ERROR_FILE, _ ("%s was truncated while it was being recorded, so recording has ended"),
             self->name);
  else
    return place != NULL ? g_steal_pointer (&place) : g_strdup (self->path);
  return NULL;
}

/* It pays no heed to being cancelled: what can still be written should be. */
static gboolean
write_blocks (PpJob *job, File *self, GError **error)
{
  for (;;)
    {
      g_autoptr (GBytes) block = g_async_queue_timeout_pop (self->blocks, CHECK_INTERVAL_US);
      g_autofree char *place = locate (self, error);
      gsize length = 0;
      const guint8 *bytes = block != NULL ? g_bytes_get_data (block, &length) : NULL;
      int total = g_atomic_int_get (&self->last_backlog);

      if (place == NULL || !write_all (self, bytes, length, error))
        return FALSE;
      if (block != NULL && length == 0)
        break;
      pp_job_advance (job, total - g_atomic_int_add (&self->backlog, -(int) length), total, NULL);
    }

  /* Some file systems tell of a full disk only now. */
  if (fsync (self->fd) != 0 && errno != EINVAL)
    return explain (self->name, errno, error);
  return !g_atomic_int_get (&self->overflowed) || explain (self->name, ENOBUFS, error);
}

static gboolean
record (PpJob *job, gpointer data, GError **error)
{
  File *self = data;
  gboolean created = create (self, error);
  gboolean written = created && write_blocks (job, self, error);
  char *place = created ? locate (self, written ? error : NULL) : NULL;

  written = written && place != NULL;
  if (self->fd >= 0 && close (self->fd) != 0 && written)
    written = explain (self->name, errno, error);
  g_atomic_pointer_set (&self->place, place);
  return written;
}

gboolean
pp_recording_file_check (const char *path, gboolean replace, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *folder = g_path_get_dirname (path);
  struct stat status;

  if (stat (path, &status) != 0)
    return (errno == ENOENT && access (folder, W_OK) == 0) || explain (name, errno, error);
  return check_status (name, &status, replace, error);
}

PpJob *
pp_recording_file_start (const char *path, gboolean replace)
{
  g_autofree char *title = pp_file_describe_saving (path);
  File *self = g_new (File, 1);

  *self = (File){ g_strdup (path), replace, g_async_queue_new_full ((GDestroyNotify) g_bytes_unref),
                  g_filename_display_name (path), -1 };
  return pp_job_start (title, record, self, file_free);
}

void
pp_recording_file_append (PpJob *job, GBytes *block)
{
  File *self = pp_job_get_data (job);

  if (g_atomic_int_get (&self->backlog) > MAX_BACKLOG_BYTES)
    g_atomic_int_set (&self->overflowed, TRUE);
  if (pp_recording_file_has_overflowed (job))
    {
      g_bytes_unref (block);
      return;
    }
  g_atomic_int_add (&self->backlog, (int) g_bytes_get_size (block));
  g_async_queue_push (self->blocks, block);
}

gboolean
pp_recording_file_has_overflowed (PpJob *job)
{
  return g_atomic_int_get (&((File *) pp_job_get_data (job))->overflowed);
}

void
pp_recording_file_close (PpJob *job)
{
  File *self = pp_job_get_data (job);

  g_atomic_int_set (&self->last_backlog, g_atomic_int_get (&self->backlog));
  g_async_queue_push (self->blocks, g_bytes_new (NULL, 0));
}

const char *
pp_recording_file_get_path (PpJob *job)
{
  return g_atomic_pointer_get (&((File *) pp_job_get_data (job))->place);
}
