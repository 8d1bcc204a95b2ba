/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* A file in the user's state folder that keeps one window's unsaved script, however the program ends. Closing
 * a window must stop the board at once, so it cannot wait on a question. */
typedef struct _PpDraft PpDraft;

/* Claims a draft that no window holds, one with a script in it if there is any. @text receives that, or NULL;
 * the caller frees it. */
PpDraft *pp_draft_claim (char **text);
void pp_draft_free (PpDraft *self);

/* NULL removes the file. */
gboolean pp_draft_write (PpDraft *self, const char *text, GError **error);
