/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-subject-view.h"

/* An action's form in a card, under its label and help. Properties: "action" and "verb", as for the form. */
#define PP_TYPE_ACTION_CARD (pp_action_card_get_type ())
G_DECLARE_FINAL_TYPE (PpActionCard, pp_action_card, PP, ACTION_CARD, PpSubjectView)

GtkWidget *pp_action_card_new (PpConnection *connection, PpAction *action, const char *verb);
