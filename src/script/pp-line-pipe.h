/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* Lines from a file descriptor, without ever blocking the main loop: a peer that stalls must not keep a Stop
 * from the board. Call these between iterations of the loop, which they wake. */
typedef struct _PpLinePipe PpLinePipe;

PpLinePipe *pp_line_pipe_new (int in);
void pp_line_pipe_free (PpLinePipe *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpLinePipe, pp_line_pipe_free)

/* The next line as UTF-8, which the caller frees. NULL with no error when it has not come yet, or the input
 * has ended. */
char *pp_line_pipe_read (PpLinePipe *self, GError **error);
gboolean pp_line_pipe_has_ended (PpLinePipe *self);

/* Whether some line so far was not UTF-8, and was taken for Windows-1252. */
gboolean pp_line_pipe_has_recoded (PpLinePipe *self);
