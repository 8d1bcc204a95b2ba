/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib-object.h>

/* A file in the user's state folder that keeps one window's unsaved script, however the program ends. Closing
 * a window must stop the board at once, so it cannot wait on a question. Jobs do all its file work; they keep
 * it and the application alive until the last text is written.
 *
 * Signals:
 *   "found" (const char *text)      a script that an earlier window left. Unless a handler takes it
 *                                   and returns TRUE, it is left for a later one
 *   "failed" (const GError *error)  a text could not be kept, and the one before it could */
#define PP_TYPE_DRAFT (pp_draft_get_type ())
G_DECLARE_FINAL_TYPE (PpDraft, pp_draft, PP, DRAFT, GObject)

/* Begins to claim a file that no window holds, one with a script in it if there is any. */
PpDraft *pp_draft_new (void);

/* NULL removes the file. */
void pp_draft_write (PpDraft *self, const char *text);
