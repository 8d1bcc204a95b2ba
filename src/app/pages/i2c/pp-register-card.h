/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-subject-view.h"

/* Reads and writes the registers of one chip, through its "connection". Emits "address-changed" (int
 * address), with -1 while the field holds none. */
#define PP_TYPE_REGISTER_CARD (pp_register_card_get_type ())
G_DECLARE_FINAL_TYPE (PpRegisterCard, pp_register_card, PP, REGISTER_CARD, PpSubjectView)

/* Either action may be NULL, which hides its part of the card. */
void pp_register_card_set_actions (PpRegisterCard *self, PpAction *read, PpAction *write);
void pp_register_card_set_bus (PpRegisterCard *self, guint bus);

void pp_register_card_set_address (PpRegisterCard *self, guint address);
gboolean pp_register_card_has_address (PpRegisterCard *self);
void pp_register_card_focus_register (PpRegisterCard *self);
