/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

#include "connection/pp-connection.h"

/* Edits the sketch's control of @name in the profile, or adds one if there is none. */
#define PP_TYPE_CONTROL_DIALOG (pp_control_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PpControlDialog, pp_control_dialog, PP, CONTROL_DIALOG, AdwWindow)

GtkWindow *pp_control_dialog_new (GtkWindow *parent, PpConnection *connection, const char *name);
