/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-live-plot.h"

#include "app/scope/pp-legend.h"
#include "app/scope/pp-pause-button.h"
#include "app/scope/pp-plot-actions.h"
#include "app/scope/pp-span-button.h"

#define DEFAULT_LANES 2

struct _PpLivePlot
{
  GtkBox parent_instance;
  PpLegend *legend;
  PpPlot *plot;

  PpTraceSelection *selection;
};

G_DEFINE_FINAL_TYPE (PpLivePlot, pp_live_plot, GTK_TYPE_BOX)

static void
pp_live_plot_finalize (GObject *object)
{
  PpLivePlot *self = PP_LIVE_PLOT (object);

  g_object_unref (self->selection);
  G_OBJECT_CLASS (pp_live_plot_parent_class)->finalize (object);
}

static void
pp_live_plot_class_init (PpLivePlotClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->finalize = pp_live_plot_finalize;
  g_type_ensure (PP_TYPE_LEGEND);
  g_type_ensure (PP_TYPE_PAUSE_BUTTON);
  g_type_ensure (PP_TYPE_PLOT);
  g_type_ensure (PP_TYPE_SPAN_BUTTON);
  gtk_widget_class_set_css_name (widget_class, "liveplot");
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/scope/pp-live-plot.ui");
  gtk_widget_class_bind_template_child (widget_class, PpLivePlot, legend);
  gtk_widget_class_bind_template_child (widget_class, PpLivePlot, plot);
}

static void
pp_live_plot_init (PpLivePlot *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  pp_plot_add_actions (self->plot, GTK_WIDGET (self));
}

GtkWidget *
pp_live_plot_new (PpConnection *connection)
{
  PpLivePlot *self = g_object_new (PP_TYPE_LIVE_PLOT, NULL);

  self->selection = pp_trace_selection_new (pp_connection_get_board (connection), connection, DEFAULT_LANES);
  pp_plot_set_selection (self->plot, self->selection);
  pp_legend_set_selection (self->legend, self->selection);
  return GTK_WIDGET (self);
}

void
pp_live_plot_set_channels (PpLivePlot *self, const char *const *names)
{
  g_return_if_fail (PP_IS_LIVE_PLOT (self));

  pp_trace_selection_suggest (self->selection, names);
}
