/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* Finds one board's port again after it has been unplugged, under whatever name. */
typedef struct _PpPortWatch PpPortWatch;

/* While watching, @func is called whenever the port may have come back. */
PpPortWatch *pp_port_watch_new (const char *path, void (*func) (gpointer data), gpointer data);
void pp_port_watch_free (PpPortWatch *self);
void pp_port_watch_set_watching (PpPortWatch *self, gboolean watching);

/* The path to open now, or NULL while the board is away. The caller frees it. */
char *pp_port_watch_locate (PpPortWatch *self);

/* Record that the board was opened at @path, and that its port has hung up. */
void pp_port_watch_note_open (PpPortWatch *self, const char *path);
void pp_port_watch_note_hang_up (PpPortWatch *self);

/* The board's identity: its USB serial number, or else the socket or the path where it is. */
char *pp_port_watch_dup_identity (PpPortWatch *self);
