/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* Standard output and error that never block: a full pipe, a terminal held by Ctrl+S or a slow disk must not
 * hold up Stop. Threads do the writing, since O_NONBLOCK would do nothing for a file, and would be set for
 * the shell too. A pipe only ever gets whole lines, as far as it was given whole lines. */

#define PP_STDIO_MAX_BACKLOG_BYTES ((gsize) 64 << 20)

/* From now on g_print(), g_printerr() and GLib's messages only queue their text; use nothing from <stdio.h>
 * beside them. They keep their order if both go to one place. Call it once, after the options have been
 * read, since GLib exits by itself on --help. */
void pp_stdio_init (void);

/* As g_print(), but with no limit to the backlog: for a caller that has its own. */
void pp_stdout_write (const char *text, gsize length);

/* For a job: whether the backlog falls to @backlog bytes within @timeout_ms. */
gboolean pp_stdout_wait (gsize backlog, guint timeout_ms);

/* The bytes that have yet to be written. The main loop wakes when they become none, or writing fails. */
gsize pp_stdout_get_backlog (void);

/* FALSE once output is being dropped: with PP_ERROR_STOPPED when the reader has gone, and with PP_ERROR_FILE
 * when a write failed or the backlog passed its limit. */
gboolean pp_stdout_check (GError **error);

/* Runs the main loop until all is written; but once *@hurried, for a second at most. What is then left is
 * dropped. Returns the number of lines of standard output in that. */
guint64 pp_stdio_flush (const gboolean *hurried);
