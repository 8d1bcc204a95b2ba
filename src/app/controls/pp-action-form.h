/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-subject-view.h"

/* A field for each argument of an action, the button that runs it, and its result or error in place. The
 * accessible name of a field is "ACTION: ARGUMENT", from their labels. Emits "done" after a success.
 *
 * Properties:
 *   "action"       the subject
 *   "verb"         what the button says; by default the action's label
 *   "button-name"  the button's accessible name; by default the action's label
 *   "suggested"    whether the button stands out
 *   "show-help"    whether the action's help comes first */
#define PP_TYPE_ACTION_FORM (pp_action_form_get_type ())
G_DECLARE_FINAL_TYPE (PpActionForm, pp_action_form, PP, ACTION_FORM, PpSubjectView)

GtkWidget *pp_action_form_new (PpConnection *connection, PpAction *action, const char *verb);
