/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "model/pp-board.h"
#include "script/pp-script.h"

/* The script that one window edits, and its file. What is not saved is kept as a draft, which the next buffer
 * takes up. Emits "file-changed" when it gets another file or begins or ceases to be unsaved, and "message"
 * (const char *text). */
#define PP_TYPE_SCRIPT_BUFFER (pp_script_buffer_get_type ())
G_DECLARE_FINAL_TYPE (PpScriptBuffer, pp_script_buffer, PP, SCRIPT_BUFFER, GtkTextBuffer)

PpScriptBuffer *pp_script_buffer_new (void);

/* Whether replacing the text would lose something. */
gboolean pp_script_buffer_is_unsaved (PpScriptBuffer *self);

/* NULL while it has no file. The name is for showing. */
const char *pp_script_buffer_get_path (PpScriptBuffer *self);
char *pp_script_buffer_dup_name (PpScriptBuffer *self);

/* Takes @text as saved in @path, which may be NULL. */
void pp_script_buffer_replace (PpScriptBuffer *self, const char *text, const char *path);
void pp_script_buffer_append_lines (PpScriptBuffer *self, const char *lines);
gboolean pp_script_buffer_save (PpScriptBuffer *self, const char *path, GError **error);

/* Brings the draft up to date now. */
void pp_script_buffer_flush (PpScriptBuffer *self);

/* The text, checked against @board unless that is NULL. */
PpScript *pp_script_buffer_parse (PpScriptBuffer *self, PpBoard *board);
