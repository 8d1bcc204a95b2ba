/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-limits.h"
#include "model/pp-board.h"

/* Notices digital inputs that change without rest, as an unconnected one does, and hints at the pull-up. One
 * serves a whole board; a zeroed one is ready for use. */
typedef struct
{
  struct
  {
    PpTime first; /* of the present run of changes */
    PpTime last;
    guint changes;
    gboolean hinted;
  } pins[PP_MAX_PINS];
} PpFloatingInputs;

/* The level of an input with no pull resistor has changed. */
void pp_floating_inputs_note (PpFloatingInputs *self, PpBoard *board, guint pin, PpTime time);

/* The pin has a new mode, so the hint no longer applies to it. */
void pp_floating_inputs_forget (PpFloatingInputs *self, PpBoard *board, guint pin);
