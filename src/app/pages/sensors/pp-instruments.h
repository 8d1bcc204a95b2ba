/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "connection/pp-connection.h"

/* The drawn instruments of the Sensors page. Each adds itself, with its numbers, to @card. */

void pp_card_add_distance (GtkWidget *card, PpConnection *connection, PpChannel *distance);
void pp_card_add_compass (GtkWidget *card, PpConnection *connection, PpChannel *heading);

/* From gravity, as an accelerometer at rest feels it: x forward, y to the left and z up. */
void pp_card_add_attitude (GtkWidget *card, PpConnection *connection, PpChannel *const axes[3]);
