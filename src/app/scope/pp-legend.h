/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "app/scope/pp-trace-selection.h"

/* A row of buttons, one for each listed channel, that show and hide its trace; and one that picks others. */
#define PP_TYPE_LEGEND (pp_legend_get_type ())
G_DECLARE_FINAL_TYPE (PpLegend, pp_legend, PP, LEGEND, GtkBox)

/* Call it once, before the legend is shown. */
void pp_legend_set_selection (PpLegend *self, PpTraceSelection *selection);
