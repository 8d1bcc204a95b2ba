/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-subject-view.h"

/* One pin, its "group": its mode and the control for that mode, or what holds the pin. */
#define PP_TYPE_PIN_ROW (pp_pin_row_get_type ())
G_DECLARE_FINAL_TYPE (PpPinRow, pp_pin_row, PP, PIN_ROW, PpSubjectView)

/* The channel that the present mode of @pin reads or drives, or NULL. */
PpChannel *pp_pin_get_active_channel (PpGroup *pin);
