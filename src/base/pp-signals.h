/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

typedef void (*PpSignalFunc) (gpointer data);

/* From now on SIGINT, SIGTERM and SIGHUP call @func on the main loop, so that outputs can be stopped first. A
 * closed pipe, a file-size limit or a terminal that belongs to another job gives an error, instead of killing
 * or suspending the process. Call it once. */
void pp_signals_watch (PpSignalFunc func, gpointer data);

/* From now on Ctrl+Z calls @func on the main loop, and suspends the process when that returns. Call it once.
 */
void pp_signals_watch_suspension (PpSignalFunc func, gpointer data);

/* The reading end of a pipe that ends when the process dies; or sooner, when it begins to dump core, which
 * may take seconds. It is -1 when there are no descriptors left. */
int pp_signals_get_lifeline (void);
