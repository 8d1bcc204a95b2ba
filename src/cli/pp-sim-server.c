/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "cli/pp-sim-server.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <gio/gnetworking.h>
#include <glib-unix.h>
#include <glib/gi18n.h>
#include <poll.h>

#include "base/pp-error.h"
#include "link/pp-tty.h"

#define BUSY_TICK PP_MS (2)
#define IDLE_TICK PP_MS (10) /* a pseudo-terminal gives no sign of being opened */
#define MAX_WAITING_BYTES 65536

struct _PpSimServer
{
  PpSim *sim;
  FILE *trace;
  GSource *alarm;
  int fd; /* the terminal's master side, or the client's socket */
  gboolean in_use;

  char *link;
  char *terminal;
  GSocket *listener;
  guint listener_id;
};

static void
take_input (PpSimServer *self)
{
  struct pollfd state = { self->fd, POLLIN };
  gboolean was_in_use = self->in_use;
  guint8 bytes[4096];
  gssize count;

  poll (&state, 1, 0);
  self->in_use = !(state.revents & POLLHUP);
  if (self->in_use && !was_in_use)
    pp_sim_open (self->sim);
  if (!(state.revents & POLLIN) && self->listener == NULL)
    return;

  count = read (self->fd, bytes, sizeof bytes);
  if (count > 0)
    {
      if (self->trace != NULL)
        fwrite (bytes, 1, (gsize) count, self->trace);
      pp_sim_feed (self->sim, bytes, (gsize) count);
    }
  else if (self->listener != NULL && (count == 0 || errno != EAGAIN))
    {
      close (self->fd);
      self->fd = -1;
      self->in_use = FALSE;
    }
}

/* Like a UART, the board goes on talking when nobody listens. */
static void
give_output (PpSimServer *self)
{
  GByteArray *output = pp_sim_get_output (self->sim);
  gssize count = self->in_use && output->len > 0 ? write (self->fd, output->data, output->len) : 0;

  if (!self->in_use || output->len > MAX_WAITING_BYTES)
    g_byte_array_set_size (output, 0);
  else if (count > 0)
    g_byte_array_remove_range (output, 0, (guint) count);
}

static gboolean
on_tick (gpointer data)
{
  pp_sim_server_catch_up (data);
  return G_SOURCE_CONTINUE;
}

static gboolean
on_client (int listener, GIOCondition condition, gpointer data)
{
  PpSimServer *self = data;
  int fd = accept4 (listener, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);

  /* The last client may have left its final bytes and its disconnection unread. */
  pp_sim_server_catch_up (self);
  pp_sim_server_catch_up (self);
  if (fd >= 0 && self->fd >= 0)
    close (fd);
  else if (fd >= 0)
    {
      setsockopt (fd, IPPROTO_TCP, TCP_NODELAY, &(int){ 1 }, sizeof (int));
      self->fd = fd;
    }
  return G_SOURCE_CONTINUE;
}

/* The master shows a hang-up only once the terminal has been opened and closed. */
static gboolean
make_terminal (PpSimServer *self)
{
  int fd;

  self->fd = posix_openpt (O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  if (self->fd < 0 || grantpt (self->fd) != 0 || unlockpt (self->fd) != 0)
    return FALSE;

  self->terminal = g_strdup (ptsname (self->fd));
  fd = open (self->terminal, O_RDWR | O_NOCTTY | O_CLOEXEC);
  return fd >= 0 && pp_tty_configure (fd, self->sim->baud) && close (fd) == 0;
}

PpSimServer *
pp_sim_server_new (PpSim *sim, FILE *trace)
{
  PpSimServer *self = g_new (PpSimServer, 1);

  *self = (PpSimServer){ sim, trace, pp_alarm_new (on_tick, self), -1 };
  pp_alarm_set (self->alarm, 0);
  return self;
}

void
pp_sim_server_free (PpSimServer *self)
{
  g_autofree char *target = self->link != NULL ? g_file_read_link (self->link, NULL) : NULL;

  if (target != NULL && g_str_equal (target, self->terminal))
    unlink (self->link);
  if (self->fd >= 0)
    close (self->fd);
  g_clear_handle_id (&self->listener_id, g_source_remove);
  g_clear_object (&self->listener);
  pp_alarm_free (self->alarm);
  g_free (self->link);
  g_free (self->terminal);
  g_free (self);
}

char *
pp_sim_server_link (PpSimServer *self, const char *path, GError **error)
{
  g_autofree char *old = g_file_read_link (path, NULL);

  /* A simulator that was killed leaves its link behind. Nothing else is ours to replace. */
  if (old != NULL && g_str_has_prefix (old, "/dev/pts/"))
    unlink (path);

  if (!make_terminal (self) || symlink (self->terminal, path) != 0)
    {
      pp_fail (error, PP_ERROR_FILE, "%s: %s", path, g_strerror (errno));
      return NULL;
    }
  self->link = g_strdup (path);
  return g_strdup (path);
}

char *
pp_sim_server_listen (PpSimServer *self, guint16 port, GError **error)
{
  g_autoptr (GInetAddress) loopback = g_inet_address_new_loopback (G_SOCKET_FAMILY_IPV4);
  g_autoptr (GSocketAddress) wanted = g_inet_socket_address_new (loopback, port);
  g_autoptr (GSocketAddress) bound = NULL;

  self->listener = g_socket_new (G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, error);
  if (self->listener == NULL || !g_socket_bind (self->listener, wanted, TRUE, error)
      || !g_socket_listen (self->listener, error))
    return NULL;

  self->listener_id = g_unix_fd_add (g_socket_get_fd (self->listener), G_IO_IN, on_client, self);
  bound = g_socket_get_local_address (self->listener, NULL);
  return g_strdup_printf ("tcp://127.0.0.1:%u",
                          g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (bound)));
}

void
pp_sim_server_catch_up (PpSimServer *self)
{
  pp_sim_advance (self->sim, pp_time_now ());
  if (self->fd >= 0)
    take_input (self);
  give_output (self);
  pp_alarm_set (self->alarm, pp_time_now () + (self->in_use ? BUSY_TICK : IDLE_TICK));
}
