/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

#include "model/pp-board.h"

/* A recording or a CSV file in the Scope, under what the reader had to say of the file. */
#define PP_TYPE_FILE_VIEW (pp_file_view_get_type ())
G_DECLARE_FINAL_TYPE (PpFileView, pp_file_view, PP, FILE_VIEW, GtkBox)

GtkWidget *pp_file_view_new (PpBoard *board);
