/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "connection/pp-connection.h"

/* One pin: its mode, then the control that the mode calls for; or the service that holds it. */
GtkWidget *pp_pin_row_new (PpConnection *connection, const PpPin *pin);

/* The channel that carries the value of @pin in its present mode, or NULL. */
PpChannel *pp_pin_find_channel (PpBoard *board, guint number, int analog);
