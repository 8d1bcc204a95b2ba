/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/pages/bench/pp-script-buffer.h"
#include "connection/pp-connection.h"

/* A text view with line numbers and colours, which checks the script against the board as it is typed.
 * Emits "checked" (const char *mistake), with the first mistake or NULL. */
#define PP_TYPE_SCRIPT_EDITOR (pp_script_editor_get_type ())
G_DECLARE_FINAL_TYPE (PpScriptEditor, pp_script_editor, PP, SCRIPT_EDITOR, GtkTextView)

GtkWidget *pp_script_editor_new (PpSlot *slot);

/* Puts the cursor on @line, counted from 1, and scrolls to it. */
void pp_script_editor_go_to (PpScriptEditor *self, guint line);
