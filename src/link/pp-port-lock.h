/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* The lock files by which minicom, ser2net and UUCP claim a port: /var/lock/LCK..ttyUSB0 holds a process id.
 * PINPANEL_LOCK_DIR in the environment names another folder. Those programs name the file after the path that
 * they were given, so a port has one for each of its names. */
typedef struct _PpPortLock PpPortLock;

/* It takes nothing yet. Freeing it removes the files that it took. */
PpPortLock *pp_port_lock_new (const char *path);
void pp_port_lock_free (PpPortLock *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpPortLock, pp_port_lock_free)

/* Another running process that has locked the port, or 0. */
GPid pp_port_lock_find_holder (PpPortLock *self);

/* Writes our own files, in place of stale ones, as far as the folder allows. The caller must have the port's
 * flock(), which is what keeps two links of one process apart. */
void pp_port_lock_take (PpPortLock *self);

/* The process id in a lock file, written as text or as a binary int; 0 when there is none. */
GPid pp_port_lock_parse (const guint8 *bytes, gsize length);
