/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "connection/pp-connection.h"

/* A thruster's name, value and lever, over the field in which its neutral is offered and confirmed. */
#define PP_TYPE_THRUSTER (pp_thruster_get_type ())
G_DECLARE_FINAL_TYPE (PpThruster, pp_thruster, PP, THRUSTER, GtkBox)

GtkWidget *pp_thruster_new (PpConnection *connection, PpChannel *thruster, PpChannel *neutral);

/* Sends it to its neutral, unless it is locked. */
void pp_thruster_centre (PpThruster *self);
