/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <errno.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/pp-error.h"
#include "link/pp-link-class.h"

#define READ_BYTES 65536
#define SMALL_READ 1024        /* a read this small has emptied the buffer */
#define LONGEST_TURN PP_MS (8) /* of reading, before returning to the main loop */
#define SHARE 0.97             /* of the time may go to reading a flood */
#define MAX_UNSENT_BYTES 65536

static void
report_loss (PpFdLink *self)
{
  pp_link_fail (&self->link, g_error_new_literal (PP_ERROR, PP_ERROR_LOST, self->lost_message));
}

static void
update_polling (PpFdLink *self, PpTime delay)
{
  if (!self->link.open)
    return;

  self->link.congested = self->unsent->len > 0;
  g_source_modify_unix_fd (&self->link.source, self->tag,
                           (delay > 0 ? 0 : G_IO_IN) | (self->link.congested ? G_IO_OUT : 0));
  if (delay > 0)
    pp_alarm_set (&self->link.source, pp_time_now () + delay);
}

static void
flush (PpFdLink *self)
{
  gssize count;

  if (self->unsent->len == 0)
    return;

  count = self->is_socket ? send (self->fd, self->unsent->data, self->unsent->len, MSG_NOSIGNAL)
                          : write (self->fd, self->unsent->data, self->unsent->len);
  if (count > 0)
    g_byte_array_remove_range (self->unsent, 0, (guint) count);
  else if (count < 0 && errno != EAGAIN && errno != EINTR)
    report_loss (self);
}

/* A terminal that has hung up reads as 0, the same as one with no data. */
static gboolean
has_hung_up (PpFdLink *self)
{
  struct pollfd state = { self->fd, POLLIN };

  return poll (&state, 1, 0) > 0 && (state.revents & (POLLHUP | POLLERR | POLLNVAL));
}

/* Returns how many bytes were read. */
static gsize
read_once (PpFdLink *self)
{
  guint8 bytes[READ_BYTES];
  gssize count = read (self->fd, bytes, sizeof bytes);
  PpChunk chunk = { bytes, (gsize) count };

  if (count <= 0)
    {
      if (count == 0 ? self->is_socket || has_hung_up (self) : errno != EAGAIN && errno != EINTR)
        report_loss (self);
      return 0;
    }

  chunk.to = pp_time_now ();
  chunk.from = pp_arrivals_note (&self->arrivals, chunk.length, self->link.baud, chunk.to);
  if (self->link.klass->decode != NULL)
    self->link.klass->decode (&self->link, &chunk);
  if (chunk.length > 0)
    self->link.host->received (&chunk, self->link.data);
  return (gsize) count;
}

void
pp_fd_link_start (PpFdLink *self, int fd, char *lost_message)
{
  self->fd = fd;
  self->lost_message = lost_message;
  self->unsent = g_byte_array_new ();
  self->arrivals.last_read = pp_time_now ();
  self->tag = g_source_add_unix_fd (&self->link.source, fd, G_IO_IN);
  self->link.watcher = pp_watcher_new (fd);
  self->link.open = TRUE;
}

void
pp_fd_link_pump (PpLink *link)
{
  PpFdLink *self = (PpFdLink *) link;
  PpTime start = pp_time_now ();
  PpTime end;
  gsize count;

  flush (self);
  do
    count = read_once (self);
  while (link->open && count > SMALL_READ && self->arrivals.last_read - start < LONGEST_TURN);

  end = pp_time_now ();
  pp_duty_note (&self->duty, start, end, SHARE);
  if (count > SMALL_READ)
    update_polling (self, MIN (self->duty.rest_until - end, LONGEST_TURN));
  else
    update_polling (self,
                    self->arrivals.last_read >= start ? pp_arrivals_get_delay (&self->arrivals, end) : 0);
}

void
pp_fd_link_write (PpLink *link, const guint8 *bytes, gsize length)
{
  PpFdLink *self = (PpFdLink *) link;

  if (self->unsent->len + length <= MAX_UNSENT_BYTES)
    pp_link_encode (link, bytes, length, self->unsent);
  self->arrivals.last_write = pp_time_now ();
  flush (self);
  update_polling (self, 0);
}

void
pp_fd_link_clear (PpFdLink *self)
{
  g_clear_pointer (&self->unsent, g_byte_array_unref);
  g_clear_pointer (&self->lost_message, g_free);
}
