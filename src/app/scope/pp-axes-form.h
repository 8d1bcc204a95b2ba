/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/pp-plot.h"

/* The choice of lanes, and the ends and the lock of each axis as they are now. It needs the actions of
 * pp_plot_add_actions(), and must not outlive @plot. */
#define PP_TYPE_AXES_FORM (pp_axes_form_get_type ())
G_DECLARE_FINAL_TYPE (PpAxesForm, pp_axes_form, PP, AXES_FORM, GtkBox)

GtkWidget *pp_axes_form_new (PpPlot *plot);
