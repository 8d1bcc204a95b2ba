/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

#include "connection/pp-connection.h"

/* Edits what the profile lays over one channel. It is not modal: Stop, and the controls that a calibration
 * needs, stay within reach. */
#define PP_TYPE_CUSTOMIZE_DIALOG (pp_customize_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PpCustomizeDialog, pp_customize_dialog, PP, CUSTOMIZE_DIALOG, AdwWindow)

GtkWindow *pp_customize_dialog_new (GtkWindow *parent, PpConnection *connection, PpChannel *channel);
PpChannel *pp_customize_dialog_get_channel (PpCustomizeDialog *self);
