/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

#include "app/scope/pp-plot.h"

/* A drop-down of the traces of a plot, which it must not outlive. */
#define PP_TYPE_TRACE_CHOICE (pp_trace_choice_get_type ())
G_DECLARE_FINAL_TYPE (PpTraceChoice, pp_trace_choice, PP, TRACE_CHOICE, AdwBin)

typedef void (*PpTraceFunc) (PpFigure *figure, const char *name);

/* It shows the trace that @current, a field of the plot's figure, names, and passes a new choice to @func. */
GtkWidget *pp_trace_choice_new (PpPlot *plot, const char *label, char *const *current, PpTraceFunc func);
