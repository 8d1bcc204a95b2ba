/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtksourceview/gtksource.h>

#include "base/pp-job.h"
#include "hub/pp-slot.h"

/* The script of a slot's bench, as it is edited, and its file. What is not saved is kept as a draft, which
 * the next buffer restores. Emits "file-changed" when it gets another file, or begins or ceases to be
 * unsaved or saving. */
#define PP_TYPE_SCRIPT_BUFFER (pp_script_buffer_get_type ())
G_DECLARE_FINAL_TYPE (PpScriptBuffer, pp_script_buffer, PP, SCRIPT_BUFFER, GtkSourceBuffer)

/* Made on first use, and owned by @slot, so the text and its undo history outlive each board's page. */
PpScriptBuffer *pp_script_buffer_get (PpSlot *slot);

/* Whether replacing the text would lose something. */
gboolean pp_script_buffer_is_unsaved (PpScriptBuffer *self);

/* NULL while it has no file. The name is for showing. */
const char *pp_script_buffer_get_path (PpScriptBuffer *self);
char *pp_script_buffer_dup_name (PpScriptBuffer *self);

/* Takes @text as saved in @path, which may be NULL. */
void pp_script_buffer_replace (PpScriptBuffer *self, const char *text, const char *path);

/* Starts a job, which is borrowed. */
PpJob *pp_script_buffer_save (PpScriptBuffer *self, const char *path);
gboolean pp_script_buffer_is_saving (PpScriptBuffer *self);
