/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "link/pp-port-lock.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/pp-limits.h"
#include "link/pp-ports.h"

#define DEFAULT_FOLDER "/var/lock"
#define DEVICES "/dev/"
#define FILE_MODE 0644

typedef struct
{
  char *path;
  gboolean unique; /* no other port has a lock file of this name */
  gboolean taken;
} LockFile;

struct _PpPortLock
{
  GArray *files;
};

/* Anybody may write to the folder, so the file could be a link, or a pipe that never ends. */
static GPid
read_holder (const char *path)
{
  int fd = open (path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
  guint8 bytes[PP_MAX_LOCK_FILE_BYTES];
  gssize length;

  if (fd < 0)
    return 0;
  length = read (fd, bytes, sizeof bytes);
  close (fd);
  return length > 0 ? pp_port_lock_parse (bytes, (gsize) length) : 0;
}

/* A process that has ended still takes signals until its parent has waited for it. */
static gboolean
is_zombie (GPid pid)
{
  g_autofree char *path = g_strdup_printf ("/proc/%d/status", pid);
  g_autofree char *status = NULL;

  return g_file_get_contents (path, &status, NULL, NULL) && strstr (status, "\nState:\tZ") != NULL;
}

static gboolean
is_other_process (GPid pid)
{
  return pid != 0 && pid != getpid () && (kill (pid, 0) == 0 || errno == EPERM) && !is_zombie (pid);
}

static gboolean
take_file (const char *path)
{
  GPid holder = read_holder (path);
  gboolean written;
  int fd;

  /* A file with no process id stays: its owner may be about to write one. */
  if (holder != 0 && !is_other_process (holder))
    unlink (path);

  fd = open (path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, FILE_MODE);
  if (fd < 0)
    return FALSE;
  written = fchmod (fd, FILE_MODE) == 0 && dprintf (fd, "%10d\n", getpid ()) > 0;
  close (fd);
  if (!written)
    unlink (path);
  return written;
}

static void
clear_file (gpointer data)
{
  LockFile *file = data;

  if (file->taken && read_holder (file->path) == getpid ())
    unlink (file->path);
  g_free (file->path);
}

PpPortLock *
pp_port_lock_new (const char *path)
{
  const char *folder = g_getenv ("PINPANEL_LOCK_DIR");
  g_auto (GStrv) names = pp_ports_list_names (path);
  PpPortLock *self = g_new (PpPortLock, 1);

  self->files = g_array_new (FALSE, FALSE, sizeof (LockFile));
  g_array_set_clear_func (self->files, clear_file);
  for (guint i = 0; names[i] != NULL; i++)
    {
      LockFile file = { .unique = g_str_has_prefix (names[i], DEVICES) };
      g_autofree char *name = file.unique ? g_strdelimit (g_strdup (names[i] + strlen (DEVICES)), "/", '_')
                                          : g_path_get_basename (names[i]);

      file.path =
          g_strconcat (folder != NULL && *folder != '\0' ? folder : DEFAULT_FOLDER, "/LCK..", name, NULL);
      g_array_append_val (self->files, file);
    }
  return self;
}

void
pp_port_lock_free (PpPortLock *self)
{
  g_array_unref (self->files);
  g_free (self);
}

GPid
pp_port_lock_find_holder (PpPortLock *self)
{
  for (guint i = 0; i < self->files->len; i++)
    {
      GPid holder = read_holder (g_array_index (self->files, LockFile, i).path);

      if (is_other_process (holder))
        return holder;
    }
  return 0;
}

void
pp_port_lock_take (PpPortLock *self)
{
  for (guint i = 0; i < self->files->len; i++)
    {
      LockFile *file = &g_array_index (self->files, LockFile, i);

      file->taken = file->unique && take_file (file->path);
    }
}

GPid
pp_port_lock_parse (const guint8 *bytes, gsize length)
{
  g_autofree char *text = g_strndup ((const char *) bytes, MIN (length, PP_MAX_LOCK_FILE_BYTES));
  gint32 binary;
  gint64 pid;

  if (length == sizeof binary && memchr (bytes, '\0', length) != NULL)
    {
      memcpy (&binary, bytes, sizeof binary);
      return MAX (binary, 0);
    }

  /* Some programs add their name and their user's. */
  pid = text != NULL ? g_ascii_strtoll (text, NULL, 10) : 0;
  return pid > 0 && pid <= G_MAXINT32 ? (GPid) pid : 0;
}
