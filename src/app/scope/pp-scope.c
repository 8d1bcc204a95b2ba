/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-scope.h"

#include "app/kit/pp-kit.h"
#include "app/scope/pp-legend.h"
#include "app/scope/pp-plot-actions.h"

GtkWidget *
pp_scope_new (PpBoard *board, PpConnection *connection)
{
  g_autoptr (PpSelection) selection = pp_selection_new (board, connection, 4);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  gtk_box_append (GTK_BOX (box), pp_legend_new (selection));
  gtk_box_append (GTK_BOX (box), pp_plot_new (selection, _ ("Plot")));
  return box;
}
