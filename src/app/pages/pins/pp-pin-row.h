/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "connection/pp-connection.h"

/* One pin: its mode, then the control that the mode calls for; or the service that holds it. */
GtkWidget *pp_pin_row_new (PpConnection *connection, PpGroup *pin);

/* The channel that carries the value of @pin in its present mode, or NULL. */
PpChannel *pp_pin_find_channel (PpBoard *board, guint number, int analog);

static inline int
pp_pin_get_analog (PpGroup *pin)
{
  PpChannel *reading = pp_group_find (pin, PP_QUANTITY_ANALOG);

  return reading != NULL ? (int) pp_channel_get_index (reading) : -1;
}
