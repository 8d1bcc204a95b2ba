/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* As much of @height as keeps the header bar of @parent, with its Stop, in view. */
static inline int
pp_dialog_fit_height (GtkWindow *parent, int height)
{
  const int margin = 100;
  const int least = 300;

  return MIN (height, MAX (gtk_widget_get_height (GTK_WIDGET (parent)) - margin, least));
}
