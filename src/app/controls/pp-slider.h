/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* A scale with a field beside it. A channel that wears the board is written only once the value is final. */
#define PP_TYPE_SLIDER (pp_slider_get_type ())
G_DECLARE_FINAL_TYPE (PpSlider, pp_slider, PP, SLIDER, PpControl)

/* For a size group that lines several sliders up. */
GtkWidget *pp_slider_get_field (PpSlider *self);
