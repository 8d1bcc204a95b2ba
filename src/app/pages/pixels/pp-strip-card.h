/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "connection/pp-connection.h"

/* One strip of pixels, with the means to paint it. */
#define PP_TYPE_STRIP_CARD (pp_strip_card_get_type ())
G_DECLARE_FINAL_TYPE (PpStripCard, pp_strip_card, PP, STRIP_CARD, GtkBox)

/* @strip is a channel named pixels.N. */
GtkWidget *pp_strip_card_new (PpConnection *connection, PpChannel *strip);
