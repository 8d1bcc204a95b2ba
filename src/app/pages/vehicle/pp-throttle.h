/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "connection/pp-connection.h"

/* An upright lever that stays where it is put, with a notch at its channel's stop value. Only its grip moves
 * it, so that a stray tap cannot give full power. */
#define PP_TYPE_THROTTLE (pp_throttle_get_type ())
G_DECLARE_FINAL_TYPE (PpThrottle, pp_throttle, PP, THROTTLE, GtkWidget)

GtkWidget *pp_throttle_new (PpConnection *connection, PpChannel *channel);

/* Sends it to the notch, if it has one. */
void pp_throttle_centre (PpThrottle *self);
