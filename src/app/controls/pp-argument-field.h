/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

#include "model/pp-action.h"

/* Takes one argument of an action: a switch, a menu or an entry, as suits its type. Emits "activate" on
 * Enter. */
#define PP_TYPE_ARGUMENT_FIELD (pp_argument_field_get_type ())
G_DECLARE_FINAL_TYPE (PpArgumentField, pp_argument_field, PP, ARGUMENT_FIELD, AdwBin)

/* Keeps what the user has typed or chosen, as far as @argument still allows it. @name is the accessible name.
 */
void pp_argument_field_set_argument (PpArgumentField *self, const PpArgument *argument, const char *name);

/* The value as pp_action_parse() reads it. The caller frees it. */
char *pp_argument_field_dup_word (PpArgumentField *self, const PpArgument *argument);
