/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <libserialport.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/pp-error.h"
#include "link/pp-link-class.h"
#include "link/pp-port-error.h"
#include "link/pp-port-lock.h"
#include "link/pp-ports.h"
#include "link/pp-tty.h"

typedef struct
{
  PpFdLink parent;
  char *path;
  PpPortLock *lock;
  int plain_fd;
  struct sp_port *port; /* NULL for a device that libserialport refuses */
} SerialLink;

static gboolean
apply_baud (SerialLink *self, guint baud, GError **error)
{
  int fd = self->parent.fd;

  if (self->port != NULL ? sp_set_baudrate (self->port, (int) baud) != SP_OK : !pp_tty_configure (fd, baud))
    /* Translators: a port, a number, then the system's reason. */
    return pp_fail (error, PP_ERROR_NO_CONNECTION, _ ("%s cannot be set to %u baud: %s"), self->path, baud,
                    g_strerror (errno));

  self->parent.link.baud = baud;
  return TRUE;
}

/* A rate that the adapter lacks is not an error during detection: nothing answers at it. */
static void
serial_set_baud (PpLink *link, guint baud)
{
  apply_baud ((SerialLink *) link, baud, NULL);
  pp_tty_discard_input (((PpFdLink *) link)->fd);
}

static gboolean
serial_set_modem_lines (PpLink *link, gboolean dtr, gboolean rts)
{
  return pp_tty_set_modem_lines (((PpFdLink *) link)->fd, dtr, rts);
}

static void
serial_close (PpLink *link)
{
  SerialLink *self = (SerialLink *) link;

  pp_port_lock_free (self->lock);
  if (self->port != NULL)
    {
      /* Closing would wait half a minute for bytes that cannot leave. */
      pp_tty_discard_output (self->parent.fd);
      pp_tty_set_exclusive (self->parent.fd, FALSE);
      sp_close (self->port);
      sp_free_port (self->port);
    }
  close (self->plain_fd);
  pp_fd_link_clear (&self->parent);
  g_free (self->path);
}

static const PpLinkClass serial_class = { sizeof (SerialLink), pp_fd_link_pump, pp_fd_link_write,
                                          serial_close,        serial_set_baud, serial_set_modem_lines };

/* The locks come before any setting is touched, since those belong to whoever has the port. A lock file is
 * looked for even before opening, which may reset the board. */
static int
open_locked (const char *path, PpPortLock *lock, GError **error)
{
  GPid holder = pp_port_lock_find_holder (lock);
  int fd;
  int cause;

  if (holder != 0 && g_file_test (path, G_FILE_TEST_EXISTS))
    {
      g_propagate_error (error, pp_port_error_new_locked (path, holder));
      return -1;
    }

  fd = open (path, O_RDWR | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
  cause = fd < 0 ? errno : 0;
  if (cause == 0 && !isatty (fd))
    cause = ENOTTY;
  if (cause == 0 && flock (fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    cause = EBUSY;
  if (cause == 0)
    {
      pp_port_lock_take (lock);
      return fd;
    }

  if (fd >= 0)
    close (fd);
  g_propagate_error (error, pp_port_error_new (path, cause));
  return -1;
}

/* Returns the descriptor to use. */
static int
hand_to_library (SerialLink *self)
{
  g_autofree char *device = pp_ports_resolve (self->path);
  int fd = self->plain_fd;

  if (sp_get_port_by_name (device, &self->port) != SP_OK)
    return fd;

  /* From 0.1.2 the library takes the same lock, so ours is released first. */
  flock (self->plain_fd, LOCK_UN);
  if (sp_open (self->port, SP_MODE_READ_WRITE) == SP_OK)
    {
      sp_get_port_handle (self->port, &fd);
      fcntl (fd, F_SETFD, FD_CLOEXEC);
      pp_tty_set_exclusive (fd, TRUE);
    }
  else
    g_clear_pointer (&self->port, sp_free_port);

  flock (fd, LOCK_EX | LOCK_NB);
  return fd;
}

PpLink *
pp_serial_link_open (const char *path, guint baud, PpModemLines lines, const PpLinkHost *host, gpointer data,
                     GError **error)
{
  g_autoptr (PpPortLock) lock = pp_port_lock_new (path);
  int fd = open_locked (path, lock, error);
  SerialLink *self;

  if (fd < 0)
    return NULL;

  self = (SerialLink *) pp_link_new (&serial_class, host, data);
  self->path = g_strdup (path);
  self->lock = g_steal_pointer (&lock);
  self->plain_fd = fd;
  fd = hand_to_library (self);
  pp_fd_link_start (&self->parent, fd, g_strdup_printf (_ ("%s was unplugged or has closed"), path));

  /* Framing and flow control are inherited from the last user, and the library cannot turn RTS/CTS off. */
  pp_tty_configure (fd, 0);
  pp_tty_set_modem_lines (fd, lines.dtr != PP_MODEM_OFF, lines.rts != PP_MODEM_OFF);

  /* Opening raises DTR, which resets an Uno unless it was up already. */
  pp_tty_set_hang_up (fd, lines.dtr != PP_MODEM_ON);
  if (self->port != NULL)
    pp_tty_set_low_latency (fd);
  if (apply_baud (self, baud, error))
    return &self->parent.link;

  pp_link_close (&self->parent.link);
  return NULL;
}
