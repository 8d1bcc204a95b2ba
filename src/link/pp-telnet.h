/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* The client's side of telnet (RFC 854 and 856), for a serial server such as ser2net. A peer is taken for one
 * when its first bytes are two offers or requests of options. Any other stream is raw, and passes unchanged.
 *
 * It asks for binary transmission, and declines RFC 2217's control of the port, so the server keeps the baud
 * rate that it was given. It does no I/O. */
typedef struct _PpTelnet PpTelnet;

PpTelnet *pp_telnet_new (void);
void pp_telnet_free (PpTelnet *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpTelnet, pp_telnet_free)

/* Appends the board's share of @wire to @bytes, and what must be sent back to @replies. Each option is
 * answered a bounded number of times. FALSE when a subnegotiation is longer than PP_MAX_TELNET_OPTION_BYTES.
 */
gboolean pp_telnet_decode (PpTelnet *self, const guint8 *wire, gsize length, GByteArray *bytes,
                           GByteArray *replies);

/* Appends @bytes to @wire. A server's greeting comes before anything from its board, so the result is final
 * once the board has answered. */
void pp_telnet_encode (PpTelnet *self, const guint8 *bytes, gsize length, GByteArray *wire);
