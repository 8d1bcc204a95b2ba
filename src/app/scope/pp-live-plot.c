/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-live-plot.h"

#include <glib/gi18n.h>

#include "app/scope/pp-legend.h"
#include "app/scope/pp-plot-actions.h"

#define USUAL_LANES 2

struct _PpLivePlot
{
  GtkBox parent_instance;

  PpTraceSelection *selection;
};

G_DEFINE_FINAL_TYPE (PpLivePlot, pp_live_plot, GTK_TYPE_BOX)

static void
pp_live_plot_dispose (GObject *object)
{
  g_clear_object (&PP_LIVE_PLOT (object)->selection);
  G_OBJECT_CLASS (pp_live_plot_parent_class)->dispose (object);
}

static void
pp_live_plot_class_init (PpLivePlotClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = pp_live_plot_dispose;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "liveplot");
}

static void
pp_live_plot_init (PpLivePlot *self)
{
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self), GTK_ORIENTATION_VERTICAL);
}

GtkWidget *
pp_live_plot_new (PpConnection *connection)
{
  PpLivePlot *self = g_object_new (PP_TYPE_LIVE_PLOT, "vexpand", FALSE, NULL);
  GtkWidget *bar = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2);
  PpPlot *plot;

  self->selection = pp_trace_selection_new (pp_connection_get_board (connection), connection, USUAL_LANES);
  plot = PP_PLOT (pp_plot_new (self->selection, _ ("Live plot")));
  pp_plot_add_actions (plot, GTK_WIDGET (self));
  gtk_widget_add_css_class (bar, "plot-bar");
  gtk_box_append (GTK_BOX (bar), pp_legend_new (self->selection));
  gtk_box_append (GTK_BOX (bar), pp_span_button_new (plot));
  gtk_box_append (GTK_BOX (bar), pp_pause_button_new (plot));
  gtk_box_append (GTK_BOX (self), bar);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (plot));
  return GTK_WIDGET (self);
}

void
pp_live_plot_set_channels (PpLivePlot *self, const char *const *names)
{
  g_return_if_fail (PP_IS_LIVE_PLOT (self));

  pp_trace_selection_suggest (self->selection, names);
}
