/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "app/scope/pp-trace-selection.h"

/* The button in a legend that shows and hides one trace. */
#define PP_TYPE_LEGEND_CHIP (pp_legend_chip_get_type ())
G_DECLARE_FINAL_TYPE (PpLegendChip, pp_legend_chip, PP, LEGEND_CHIP, GtkToggleButton)

GtkWidget *pp_legend_chip_new (PpChannel *channel, PpTraceSelection *selection);
