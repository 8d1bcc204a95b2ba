/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/pages/pp-page.h"

/* What the pages of this folder share. */

/* What follows "@kind.N" in the name of @channel: "" for "servo.3", and ".torque" for "bus.0.servo.3.torque".
 * NULL when the name has no such part. */
const char *pp_name_after (PpChannel *channel, const char *kind);

/* Whether @name is @stem, a dot, and more. */
gboolean pp_name_is_under (const char *name, const char *stem);

/* The outputs whose names end in "@kind.N". Free the array only. */
GPtrArray *pp_find_outputs (PpBoard *board, const char *kind);
gboolean pp_has_outputs (PpBoard *board, const char *kind);

/* pp_page_plot(), for as long as the plot stays easy to read. */
void pp_plot_if_room (PpPage *page, PpChannel *channel);

/* Has the board report @sensor, unless @page has asked before: a period that the user turns off stays off. */
void pp_stream_once (PpPage *page, PpChannel *sensor);

/* A button of @type that says @label, and whose accessible name tells its @subject too. */
GtkWidget *pp_subject_button_new (GType type, const char *subject, const char *label);

/* Has @button run @action, with @argument unless that is NULL, and be insensitive when it cannot. */
void pp_button_set_action (GtkWidget *button, PpConnection *connection, PpAction *action,
                           const char *argument);

/* A row of @card with a caption over a control, for one that needs the whole width. Returns the caption. */
GtkWidget *pp_card_add_captioned (GtkWidget *card, const char *caption, GtkWidget *control);

/* A row of @card with whatever control suits @channel, under its label less the words of @subject. */
void pp_card_add_channel (GtkWidget *card, PpConnection *connection, PpChannel *channel, const char *subject);

/* Puts @grid at the end of @content, unless it is empty. @title may be NULL. */
void pp_add_section (GtkWidget *content, const char *title, GtkWidget *grid);
