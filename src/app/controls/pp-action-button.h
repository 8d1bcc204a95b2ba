/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-subject-view.h"

/* Runs an action that needs no form. Properties: "action", the subject; and "label", or "icon-name" for a
 * flat button whose name is its tooltip too. */
#define PP_TYPE_ACTION_BUTTON (pp_action_button_get_type ())
G_DECLARE_FINAL_TYPE (PpActionButton, pp_action_button, PP, ACTION_BUTTON, PpSubjectView)

/* The one argument to give, such as the number of a motor. Without it there is none. */
void pp_action_button_set_number (PpActionButton *self, guint number);

/* The accessible name. */
void pp_action_button_set_name (PpActionButton *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
