/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "connection/pp-connection.h"

typedef enum
{
  PP_BIND_WRITES = 1 << 0, /* a control: insensitive unless the channel can be written now */
  PP_BIND_TEXT = 1 << 1,   /* people read it, so ten updates a second will do */
  PP_BIND_DRIVES = 1 << 2, /* insensitive unless connected with Stop not latched */
  PP_BIND_ONLINE = 1 << 3, /* insensitive unless connected */
} PpBindFlags;

typedef struct _PpBinding PpBinding;
typedef void (*PpBindFunc) (GtkWidget *widget, PpChannel *channel, gpointer data);

/* Has @widget follow @channel for as long as it lives. @func, which may be NULL, is called at once, and then
 * whenever the channel or the connection's state has changed: once a frame at most, and only while @widget is
 * mapped. With no @channel, any change on the board counts.
 *
 * A widget may have several bindings. Its first channel gives it the style classes "stale" and "unknown", and
 * a tooltip that tells of a problem. Both objects are kept alive, and @widget owns the binding. */
PpBinding *pp_bind (GtkWidget *widget, PpConnection *connection, PpChannel *channel, PpBindFlags flags,
                    PpBindFunc func, gpointer data);

/* Points @binding elsewhere. With no @connection its function is not called, and a widget that needs one is
 * insensitive. */
void pp_binding_set (PpBinding *binding, PpConnection *connection, PpChannel *channel);

/* The same for a channel that may be missing: with no @channel, it has no connection either. */
void pp_binding_set_channel (PpBinding *binding, PpConnection *connection, PpChannel *channel);

/* They take effect at the next pp_binding_set(). */
void pp_binding_set_flags (PpBinding *binding, PpBindFlags flags);

/* Those of the first binding of @widget, for its signal handlers. */
PpConnection *pp_bound_connection (GtkWidget *widget);
PpChannel *pp_bound_channel (GtkWidget *widget);

/* Calls the functions of the bindings of @widget again, as after a write that was refused. */
void pp_bind_refresh (GtkWidget *widget);
