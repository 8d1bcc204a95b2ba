/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* Terminal settings, made directly. They apply to what libserialport refuses, and to what it leaves out.
 * On FALSE, errno says why. */

/* Raw 8N1 with no flow control. A @baud of 0 keeps the rate. */
gboolean pp_tty_configure (int fd, guint baud);

/* Sets DTR and RTS; and whether closing drops them. */
gboolean pp_tty_set_modem_lines (int fd, gboolean dtr, gboolean rts);
gboolean pp_tty_set_hang_up (int fd, gboolean on_close);

gboolean pp_tty_discard_input (int fd);
gboolean pp_tty_discard_output (int fd);
gboolean pp_tty_set_exclusive (int fd, gboolean exclusive);

/* An FTDI adapter then holds received bytes back for 1 ms instead of 16. Other drivers ignore or refuse it.
 */
gboolean pp_tty_set_low_latency (int fd);
