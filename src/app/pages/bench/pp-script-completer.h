/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtksourceview/gtksource.h>

#include "model/pp-board.h"

/* Gives GtkSourceView the words of pp_completion_list(). */
#define PP_TYPE_SCRIPT_COMPLETER (pp_script_completer_get_type ())
G_DECLARE_FINAL_TYPE (PpScriptCompleter, pp_script_completer, PP, SCRIPT_COMPLETER, GObject)

GtkSourceCompletionProvider *pp_script_completer_new (PpBoard *board);
