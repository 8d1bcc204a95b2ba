/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "connection/pp-connection.h"

/* Each is bound to its channel and named after its label. None sends anything until the user acts. */

/* A scale with a field beside it. A channel that wears the board is written only once the value is final. */
GtkWidget *pp_slider_new (PpConnection *connection, PpChannel *channel);

/* A typed value of any kind, with its unit, sent by Enter. What is out of range is refused, never clamped. */
GtkWidget *pp_field_new (PpConnection *connection, PpChannel *channel);

GtkWidget *pp_switch_new (PpConnection *connection, PpChannel *channel);
GtkWidget *pp_choice_new (PpConnection *connection, PpChannel *channel);

/* A light with its state in words. */
GtkWidget *pp_lamp_new (PpConnection *connection, PpChannel *channel);

/* A menu of the usual reporting periods. */
GtkWidget *pp_period_new (PpConnection *connection, PpChannel *channel);

/* Whichever of these, or a read-out, suits @channel. */
GtkWidget *pp_control_new (PpConnection *connection, PpChannel *channel);

/* A card for any channel: a large read-out over a meter, or a control. */
GtkWidget *pp_tile_new (PpConnection *connection, PpChannel *channel);

/* Opens the channel's label and calibration. */
GtkWidget *pp_customize_button_new (PpChannel *channel);

/* pp_connection_set() for a bound @widget, asking first when the channel wants that. */
void pp_control_write (GtkWidget *widget, double value);
