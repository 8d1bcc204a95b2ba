/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* A changing number with its unit, in tabular figures. New text costs no relayout, since its width only ever
 * grows. It takes its font from CSS. Its accessible description is the text.
 * A secondary click or a long press customises its channel. Property: "xalign". */
#define PP_TYPE_READOUT (pp_readout_get_type ())
G_DECLARE_FINAL_TYPE (PpReadout, pp_readout, PP, READOUT, PpControl)

/* One that is never given a channel is filled by the caller. @unit may be NULL. */
GtkWidget *pp_readout_new_plain (const char *name);
void pp_readout_set_text (PpReadout *self, const char *text, const char *unit);

/* 0 is the start, and the default; 1 is the end. */
void pp_readout_set_xalign (PpReadout *self, float xalign);
