/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <gio/gio.h>
#include <gio/gnetworking.h>
#include <glib/gi18n.h>
#include <linux/sockios.h>
#include <sys/ioctl.h>

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "link/pp-link-class.h"
#include "link/pp-target.h"
#include "link/pp-telnet.h"

#define CONNECT_SECONDS 8
#define KEEPALIVE_SECONDS 2 /* for a board that cannot be pinged */
#define KEEPALIVE_TRIES 3

typedef struct
{
  PpFdLink parent;
  char *address;
  GCancellable *cancellable;
  GSocketConnection *stream;
  PpTelnet *telnet;
  GByteArray *decoded;
} TcpLink;

static void
tcp_close (PpLink *link)
{
  TcpLink *self = (TcpLink *) link;
  int unsent = 0;

  /* Otherwise the kernel would deliver old commands whenever the network came back. */
  if (self->stream != NULL && ioctl (self->parent.fd, SIOCOUTQ, &unsent) == 0 && unsent > 0)
    setsockopt (self->parent.fd, SOL_SOCKET, SO_LINGER, &(struct linger){ 1, 0 }, sizeof (struct linger));

  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  g_clear_object (&self->stream);
  pp_fd_link_clear (&self->parent);
  pp_telnet_free (self->telnet);
  g_byte_array_unref (self->decoded);
  g_free (self->address);
}

static void
tcp_encode (PpLink *link, const guint8 *bytes, gsize length, GByteArray *wire)
{
  pp_telnet_encode (((TcpLink *) link)->telnet, bytes, length, wire);
}

static void
tcp_decode (PpLink *link, PpChunk *chunk)
{
  TcpLink *self = (TcpLink *) link;

  g_byte_array_set_size (self->decoded, 0);
  if (!pp_telnet_decode (self->telnet, chunk->bytes, chunk->length, self->decoded, self->parent.unsent))
    pp_link_fail (link, g_error_new (PP_ERROR, PP_ERROR_LOST,
                                     /* Translators: a network address, then a number. */
                                     _ ("%s sent a telnet option of more than %d bytes. Serve the port raw."),
                                     self->address, PP_MAX_TELNET_OPTION_BYTES));
  chunk->bytes = self->decoded->data;
  chunk->length = self->decoded->len;
}

static const PpLinkClass tcp_class = {
  sizeof (TcpLink), pp_fd_link_pump, pp_fd_link_write, tcp_close, .encode = tcp_encode, .decode = tcp_decode,
};

static void
start (TcpLink *self)
{
  GSocket *socket = g_socket_connection_get_socket (self->stream);

  g_socket_set_option (socket, IPPROTO_TCP, TCP_NODELAY, 1, NULL);
  g_socket_set_keepalive (socket, TRUE);
  g_socket_set_option (socket, IPPROTO_TCP, TCP_KEEPIDLE, KEEPALIVE_SECONDS, NULL);
  g_socket_set_option (socket, IPPROTO_TCP, TCP_KEEPINTVL, KEEPALIVE_SECONDS, NULL);
  g_socket_set_option (socket, IPPROTO_TCP, TCP_KEEPCNT, KEEPALIVE_TRIES, NULL);

  self->parent.is_socket = TRUE;
  pp_fd_link_start (
      &self->parent, g_socket_get_fd (socket),
      g_strdup_printf (_ ("The connection to %s was closed from the other end"), self->address));
  g_source_set_ready_time (&self->parent.link.source, 0);
}

static void
on_connected (GObject *client, GAsyncResult *result, gpointer data)
{
  g_autoptr (GSource) source = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GSocketConnection) stream =
      g_socket_client_connect_finish (G_SOCKET_CLIENT (client), result, &error);
  TcpLink *self = data;

  if (g_source_is_destroyed (source))
    return;

  if (g_set_object (&self->stream, stream))
    start (self);
  else
    pp_link_fail (
        &self->parent.link,
        g_error_new (PP_ERROR, PP_ERROR_NO_CONNECTION,
                     /* Translators: a network address, then the system's reason. */
                     _ ("Cannot reach %s (%s). Check the address and the port, and that the board is on "
                        "the network."),
                     self->address, error->message));
}

PpLink *
pp_tcp_link_open (const char *address, const PpLinkHost *host, gpointer data)
{
  TcpLink *self = (TcpLink *) pp_link_new (&tcp_class, host, data);
  g_autoptr (GSocketClient) client = g_socket_client_new ();
  g_autoptr (GSocketConnectable) peer = g_network_address_parse (address, PP_DEFAULT_TCP_PORT, NULL);

  self->address = g_strdup (address);
  self->cancellable = g_cancellable_new ();
  self->telnet = pp_telnet_new ();
  self->decoded = g_byte_array_new ();
  g_socket_client_set_enable_proxy (client, FALSE);
  g_socket_client_set_timeout (client, CONNECT_SECONDS);
  g_socket_client_connect_async (client, peer, self->cancellable, on_connected,
                                 g_source_ref (&self->parent.link.source));
  return &self->parent.link;
}
