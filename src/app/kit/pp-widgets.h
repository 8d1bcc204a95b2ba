/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* Small things that every page needs. */

/* Set the accessible name, and the description. */
void pp_set_accessible_label (GtkWidget *widget, const char *format, ...) G_GNUC_PRINTF (2, 3);
void pp_set_description (GtkWidget *widget, const char *text);

void pp_set_css_class (GtkWidget *widget, const char *name, gboolean on);

/* Makes a widget such as a spin button leave the wheel, and a finger that scrolls, to the page. */
void pp_ignore_scroll (GtkWidget *widget);

/* Sets the text of @label, and hides it when @text is NULL or empty. */
void pp_show_text (GtkLabel *label, const char *text);

/* The same for the result of a command, which is styled as an error if it @failed. */
void pp_show_outcome (GtkLabel *label, const char *text, gboolean failed);

void pp_remove_children (GtkWidget *widget);

/* For layouts: they walk the children that take room, and end in NULL. */
GtkWidget *pp_get_first_shown (GtkWidget *parent);
GtkWidget *pp_get_next_shown (GtkWidget *child);

/* Plain wrapping text at the start of its space. @css_class may be NULL. */
GtkWidget *pp_label_new (const char *text, const char *css_class);

/* A flat button whose @name is its tooltip too. */
GtkWidget *pp_icon_button_new (const char *icon, const char *name);

/* Names a part of @subject, as in "Servo 0: Centre". */
void pp_set_part_label (GtkWidget *widget, const char *subject, const char *part);

/* Leaves @range nothing but its value: no trough, and no input of its own. */
void pp_range_strip (GtkRange *range);
