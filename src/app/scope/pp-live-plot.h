/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "connection/pp-connection.h"

/* The small plot under a page, with its legend. */
#define PP_TYPE_LIVE_PLOT (pp_live_plot_get_type ())
G_DECLARE_FINAL_TYPE (PpLivePlot, pp_live_plot, PP, LIVE_PLOT, GtkBox)

GtkWidget *pp_live_plot_new (PpConnection *connection);

/* What the page wants plotted, besides the user's own picks. With no @names: the main inputs. */
void pp_live_plot_set_channels (PpLivePlot *self, const char *const *names);
