/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "model/pp-action.h"

/* One argument of a tone: its label, a slider in semitones, and a field. The slider covers what is useful,
 * and the field takes all that the board does. Emits "activate" on Enter. */
#define PP_TYPE_TONE_ARGUMENT (pp_tone_argument_get_type ())
G_DECLARE_FINAL_TYPE (PpToneArgument, pp_tone_argument, PP, TONE_ARGUMENT, GtkBox)

/* Lines the columns of @self and @other up. */
void pp_tone_argument_align (PpToneArgument *self, PpToneArgument *other);

void pp_tone_argument_set_slider_range (PpToneArgument *self, double min, double max);
void pp_tone_argument_describe (PpToneArgument *self, const PpArgument *argument);
void pp_tone_argument_set_value (PpToneArgument *self, double value);

/* The value as pp_action_parse() reads it. The caller frees it. */
char *pp_tone_argument_dup_word (PpToneArgument *self);
