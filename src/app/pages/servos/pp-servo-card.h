/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "hub/pp-sweep.h"

/* The card of the servo that @sweep swings, with every channel and action that is named under it. */
GtkWidget *pp_servo_card_new (PpConnection *connection, PpSweep *sweep);
