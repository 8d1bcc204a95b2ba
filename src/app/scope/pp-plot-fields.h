/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/pp-plot.h"

/* Small controls that edit a figure. */

typedef void (*PpTraceFunc) (PpFigure *figure, const char *name);

/* A drop-down of the traces of @plot. It shows the one that @current, a field of its figure, names, and hands
 * a new choice to @func. */
GtkWidget *pp_trace_choice_new (PpPlot *plot, const char *name, char *const *current, PpTraceFunc func);

/* Returns FALSE, with the cause told to the user, to refuse @value. */
typedef gboolean (*PpNumberFunc) (GtkWidget *field, double value, gpointer data);

/* A number that takes effect on Enter, or when the focus leaves. */
GtkWidget *pp_number_field_new (const char *name, PpNumberFunc func, gpointer data);

/* It leaves alone what the user is typing. */
void pp_number_field_show (GtkWidget *field, double value);
