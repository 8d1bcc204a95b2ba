/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "link/pp-upload-watch.h"

#include <glib-unix.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "base/pp-time.h"

/* An uploader may open the port just to reset the board, and again to write to it. */
#define QUIET_TIME PP_SECONDS (2)

/* GFileMonitor does not report the opening of a file. */
struct _PpUploadWatch
{
  int fd;
  guint source;
  GSource *alarm;
  guint users;
  void (*func) (gpointer data);
  gpointer data;
};

/* A board with native USB leaves the bus for its upload. */
static void
take_event (PpUploadWatch *self, guint32 mask)
{
  gboolean was_used = self->users > 0;

  if (mask & IN_OPEN)
    self->users++;
  else if (mask & IN_CLOSE)
    self->users -= was_used;
  else
    self->users = 0;
  if (was_used || !(mask & IN_CLOSE))
    pp_alarm_set (self->alarm, self->users == 0 ? pp_time_now () + QUIET_TIME : PP_NEVER);
}

static gboolean
on_events (int fd, GIOCondition condition, gpointer data)
{
  struct inotify_event event;

  /* The events of a watched file carry no name. */
  while (read (fd, &event, sizeof event) == sizeof event)
    take_event (data, event.mask);
  return G_SOURCE_CONTINUE;
}

static gboolean
on_quiet (gpointer data)
{
  PpUploadWatch *self = data;

  self->func (self->data);
  return G_SOURCE_CONTINUE;
}

PpUploadWatch *
pp_upload_watch_new (const char *path, void (*func) (gpointer data), gpointer data)
{
  int fd = inotify_init1 (IN_NONBLOCK | IN_CLOEXEC);
  PpUploadWatch *self;

  if (fd < 0)
    return NULL;
  if (g_file_test (path, G_FILE_TEST_IS_DIR)
      || inotify_add_watch (fd, path, IN_OPEN | IN_CLOSE | IN_DELETE_SELF) < 0)
    {
      close (fd);
      return NULL;
    }
  self = g_new (PpUploadWatch, 1);
  *self = (PpUploadWatch){
    fd, g_unix_fd_add (fd, G_IO_IN, on_events, self), pp_alarm_new (on_quiet, self), 0, func, data
  };
  return self;
}

void
pp_upload_watch_free (PpUploadWatch *self)
{
  g_source_remove (self->source);
  pp_alarm_free (self->alarm);
  close (self->fd);
  g_free (self);
}
