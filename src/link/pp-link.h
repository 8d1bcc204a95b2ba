/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-chunk.h"
#include "base/pp-stop-plan.h"
#include "link/pp-modem-lines.h"

/* Bytes to and from a board, on the main loop. Nothing here blocks. */
typedef struct _PpLink PpLink;

typedef struct
{
  /* It must not close the link, and should not write: `changed` follows. */
  void (*received) (const PpChunk *chunk, gpointer data);

  /* The link has opened, delivered bytes, found room to write, or failed. It may be closed from here. */
  void (*changed) (gpointer data);
} PpLinkHost;

/* A serial port or a pseudo-terminal, locked while in use. Errors name the cause and the remedy. */
PpLink *pp_serial_link_open (const char *path, guint baud, PpModemLines lines, const PpLinkHost *host,
                             gpointer data, GError **error);

/* It opens later, or fails. @address is a host, with or without a port. The peer may speak telnet. */
PpLink *pp_tcp_link_open (const char *address, const PpLinkHost *host, gpointer data);

/* Unsent bytes are discarded. */
void pp_link_close (PpLink *self);

gboolean pp_link_is_open (PpLink *self);

/* Why the link failed, or NULL. */
const GError *pp_link_get_error (PpLink *self);

/* 0 when it has no rate. */
guint pp_link_get_baud (PpLink *self);

/* It also discards unread input. Where the far end sets the rate, it does nothing. */
void pp_link_set_baud (PpLink *self, guint baud);

/* Sets DTR and RTS. FALSE for a link that has none. */
gboolean pp_link_set_modem_lines (PpLink *self, gboolean dtr, gboolean rts);

/* A frame may be written only when the link can take one; it then goes out whole. */
gboolean pp_link_can_write (PpLink *self);
void pp_link_write (PpLink *self, const guint8 *bytes, gsize length);

/* Appends a frame, and the silence that must follow it, to @plan. Those past its room are left out. */
void pp_link_plan_frame (PpLink *self, PpStopPlan *plan, const guint8 *bytes, gsize length, PpTime pause);

/* What a watcher process sends, should this program die with the link open. */
gboolean pp_link_set_stop_plan (PpLink *self, const PpStopPlan *plan, GError **error);

/* Delivers what has arrived, without calling `changed`, so that a request does not time out while its reply
 * is unread. */
void pp_link_catch_up (PpLink *self);
