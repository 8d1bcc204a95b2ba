/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "connection/pp-connection.h"

/* The link's rate, round trip and errors, brought up to date once a second while they are in view. */
#define PP_TYPE_HEALTH_VIEW (pp_health_view_get_type ())
G_DECLARE_FINAL_TYPE (PpHealthView, pp_health_view, PP, HEALTH_VIEW, GtkBox)

GtkWidget *pp_health_view_new (PpConnection *connection);
