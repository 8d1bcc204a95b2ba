/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

/* A menu of time spans, which shows the present one. It needs the actions of pp_plot_add_actions().
 * Property: "plot", set once. */
#define PP_TYPE_SPAN_BUTTON (pp_span_button_get_type ())
G_DECLARE_FINAL_TYPE (PpSpanButton, pp_span_button, PP, SPAN_BUTTON, AdwBin)
