/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* A menu of the choices of a channel, or of the usual values for a reporting period. Unlike a GtkDropDown it
 * can show that nothing is known, and its pop-up is made only when it is opened, which matters on a board
 * with 70 pins. */
#define PP_TYPE_CHOICE (pp_choice_get_type ())
G_DECLARE_FINAL_TYPE (PpChoice, pp_choice, PP, CHOICE, PpControl)
