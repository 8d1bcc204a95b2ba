/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

typedef void (*PpSignalFunc) (gpointer data);

/* From now on SIGINT, SIGTERM and SIGHUP call @func on the main loop, so that outputs can be stopped first. A
 * closed pipe or a file-size limit gives an error instead of killing the process. Call it once. */
void pp_signals_watch (PpSignalFunc func, gpointer data);
