/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* A list view with a row for each PpStepMark of @marks. */
GtkWidget *pp_step_list_new (GListModel *marks);

/* What stands in its place before the first run: how each step is written. */
GtkWidget *pp_step_help_new (void);
