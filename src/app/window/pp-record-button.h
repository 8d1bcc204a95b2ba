/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "model/pp-board.h"

/* The header's Record button. It owns the running recording, shows its length, and tells how it ended. */
#define PP_TYPE_RECORD_BUTTON (pp_record_button_get_type ())
G_DECLARE_FINAL_TYPE (PpRecordButton, pp_record_button, PP, RECORD_BUTTON, GtkButton)

/* Ends the recording, or begins one in a new file in the user's documents. */
void pp_record_button_toggle (PpRecordButton *self, PpBoard *board);

/* @replace is for when the user has agreed to that. */
void pp_record_button_start (PpRecordButton *self, PpBoard *board, const char *path, gboolean replace);
void pp_record_button_finish (PpRecordButton *self);

/* Leaves out the word beside the icon. */
void pp_record_button_set_compact (PpRecordButton *self, gboolean compact);

/* A file name with the date and the time. */
char *pp_record_button_suggest_name (void);
