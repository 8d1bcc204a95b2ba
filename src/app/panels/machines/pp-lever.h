/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "connection/pp-connection.h"

/* An upright lever that stays where it is put, with a notch at its channel's stop value. Only its grip moves
 * it, so that a stray tap cannot give full power. */
#define PP_TYPE_LEVER (pp_lever_get_type ())
G_DECLARE_FINAL_TYPE (PpLever, pp_lever, PP, LEVER, GtkWidget)

GtkWidget *pp_lever_new (PpConnection *connection, PpChannel *channel);

/* Sends it to the notch, if it has one. */
void pp_lever_centre (PpLever *self);
