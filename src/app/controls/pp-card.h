/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "model/pp-channel.h"

/* A titled card. It is a vertical box: add to it with gtk_box_append(). Property: "title". */
#define PP_TYPE_CARD (pp_card_get_type ())
G_DECLARE_FINAL_TYPE (PpCard, pp_card, PP, CARD, GtkBox)

/* With no @title it has no heading. */
GtkWidget *pp_card_new (const char *title);

/* Titled with the channel's label, and with the button that customises it. */
GtkWidget *pp_card_new_for_channel (PpChannel *channel);

/* Puts @widget at the end of the heading. */
void pp_card_add_suffix (PpCard *self, GtkWidget *widget);

/* Adds @control with @label before it, and returns the row. */
GtkWidget *pp_card_add_row (PpCard *self, const char *label, GtkWidget *control);
