/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

#include "capture/pp-csv-import.h"
#include "model/pp-board.h"

/* A recording or a CSV file in the Scope, under what the reader had to say of the file; or the question of
 * how to read a table.
 *
 * Emits "read-again" (const PpCsvOptions *options). */
#define PP_TYPE_FILE_VIEW (pp_file_view_get_type ())
G_DECLARE_FINAL_TYPE (PpFileView, pp_file_view, PP, FILE_VIEW, GtkBox)

/* Both take the @import that has been through the reader. */
GtkWidget *pp_file_view_new (PpBoard *board, PpCsvImport *import);
GtkWidget *pp_file_view_new_question (PpCsvImport *import, const char *cause);
