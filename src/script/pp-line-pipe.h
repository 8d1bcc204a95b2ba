/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* Lines from one file descriptor and text to another, without ever blocking the main loop: a peer that stalls
 * must not keep a Stop from the board. Call these between iterations of the loop, which they wake. */
typedef struct _PpLinePipe PpLinePipe;

PpLinePipe *pp_line_pipe_new (int in, int out);

/* Writes what is left, and waits for that. */
void pp_line_pipe_free (PpLinePipe *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpLinePipe, pp_line_pipe_free)

/* The next line as UTF-8, which the caller frees. NULL with no error when it has not come yet, or the input
 * has ended. */
char *pp_line_pipe_read (PpLinePipe *self, GError **error);
gboolean pp_line_pipe_has_ended (PpLinePipe *self);

void pp_line_pipe_write (PpLinePipe *self, const char *text);

/* FALSE once the reader has gone, or has fallen too far behind. */
gboolean pp_line_pipe_check (PpLinePipe *self, GError **error);
