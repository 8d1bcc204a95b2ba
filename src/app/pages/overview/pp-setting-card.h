/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* A card for one setting of the board, with its help. */
#define PP_TYPE_SETTING_CARD (pp_setting_card_get_type ())
G_DECLARE_FINAL_TYPE (PpSettingCard, pp_setting_card, PP, SETTING_CARD, PpControl)
