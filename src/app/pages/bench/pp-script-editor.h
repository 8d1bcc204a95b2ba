/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtksourceview/gtksource.h>

/* Edits the script of a slot. It completes names from the board and checks the script against it as it is
 * typed, and tints the lines of mistakes and of the step that runs or has failed. Call gtk_source_init()
 * first.
 *
 * Properties: "slot", set once while it has a connection; and "mistake", the first one or NULL (read only).
 */
#define PP_TYPE_SCRIPT_EDITOR (pp_script_editor_get_type ())
G_DECLARE_FINAL_TYPE (PpScriptEditor, pp_script_editor, PP, SCRIPT_EDITOR, GtkSourceView)

/* Puts the cursor on @line, counted from 1, and scrolls to it. */
void pp_script_editor_go_to (PpScriptEditor *self, guint line);

/* Call it before dropping the editor. In GtkSourceView 5.6 the line numbers and their view keep each other
 * alive, and with them the board and its history. */
void pp_script_editor_remove_gutter (PpScriptEditor *self);
