/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "connection/pp-connection.h"

/* A field for each argument of an action, the button that runs it, and its result or error in place.
 * Emits "done" (const char *result) after a success; the result may be NULL. */
#define PP_TYPE_ACTION_FORM (pp_action_form_get_type ())
G_DECLARE_FINAL_TYPE (PpActionForm, pp_action_form, PP, ACTION_FORM, GtkBox)

/* The button says @verb, or with NULL the action's label. Its accessible name is always the label, and a
 * field's is "ACTION: ARGUMENT", from their labels. */
GtkWidget *pp_action_form_new (PpConnection *connection, PpAction *action, const char *verb);

/* The form in a card, under the action's label and help. */
GtkWidget *pp_action_card_new (PpConnection *connection, PpAction *action, const char *verb);
