/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* An example of each kind of step, with its meaning. */
GtkWidget *pp_step_help_new (void);
