/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/pp-plot.h"

/* The trigger's settings and state. It needs the actions of pp_plot_add_actions(), and must not outlive
 * @plot. */
#define PP_TYPE_TRIGGER_BAR (pp_trigger_bar_get_type ())
G_DECLARE_FINAL_TYPE (PpTriggerBar, pp_trigger_bar, PP, TRIGGER_BAR, GtkBox)

GtkWidget *pp_trigger_bar_new (PpPlot *plot);

/* The state changes as data comes, with no signal. */
void pp_trigger_bar_refresh (PpTriggerBar *self);
