/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "app/pages/console/pp-traffic-log.h"
#include "connection/pp-connection.h"

/* A connection's messages, each beside its meaning, for a GtkScrolledWindow. Only the rows in view are ever
 * formatted, ten times a second at most; they are also its accessible description. */
#define PP_TYPE_TRAFFIC_VIEW (pp_traffic_view_get_type ())
G_DECLARE_FINAL_TYPE (PpTrafficView, pp_traffic_view, PP, TRAFFIC_VIEW, GtkWidget)

GtkWidget *pp_traffic_view_new (PpConnection *connection);

/* A few rows that do not scroll: the last commands and replies, over the latest reading. */
GtkWidget *pp_traffic_view_new_strip (PpConnection *connection);

/* After changing the log, call pp_traffic_view_reset(), which goes to its end. */
PpTrafficLog *pp_traffic_view_get_log (PpTrafficView *self);
void pp_traffic_view_reset (PpTrafficView *self);
