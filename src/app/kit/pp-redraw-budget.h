/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "base/pp-time.h"

/* The frames of all windows together get half of the time. Whatever redraws of its own accord waits for the
 * rest to end, so a slow or busy machine shows fewer frames and still answers. */

/* Counts the frames of the window that shows @widget, which must be realized. */
void pp_redraw_budget_watch (GtkWidget *widget);

/* Usually in the past. */
PpTime pp_redraw_budget_get_rest_end (void);
