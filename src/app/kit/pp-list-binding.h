/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

typedef GtkWidget *(*PpCreateFunc) (gpointer item, gpointer data);

/* Gives @parent, such as a GtkBox or a PpCardGrid, one child for each item of @model, and no other. An item
 * keeps its widget for as long as it stays. @parent is hidden while it is empty, and takes over @model. */
void pp_bind_list (GtkWidget *parent, GListModel *model, PpCreateFunc create, gpointer data);
