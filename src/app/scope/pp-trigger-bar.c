/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-trigger-bar.h"

#include <glib/gi18n.h>

#include "app/scope/plot/pp-figure-edit.h"
#include "app/scope/pp-plot-entry.h"
#include "app/scope/pp-trace-choice.h"
#include "app/scope/pp-wrap-box.h"

struct _PpTriggerBar
{
  GtkBox parent_instance;

  PpPlot *plot;
  GtkBox *source_holder;
  PpPlotEntry *level;
  GtkWidget *modes;
  GtkWidget *next_edge;
  GtkLabel *state;
};

G_DEFINE_FINAL_TYPE (PpTriggerBar, pp_trigger_bar, GTK_TYPE_BOX)

static gboolean
on_level (PpTriggerBar *self, double value)
{
  PpFigure *figure = pp_plot_begin_change (self->plot);

  figure->timebase.trigger.edge.level = value;
  pp_figure_rearm (figure);
  pp_plot_end_change (self->plot);
  return TRUE;
}

static const char *
describe (const PpTimebase *timebase)
{
  if (timebase->recorded)
    return "";
  if (timebase->paused)
    return pp_trigger_is_done (&timebase->trigger) ? _ ("Captured") : _ ("Paused");
  return timebase->trigger.shown != PP_NEVER ? _ ("Triggered") : _ ("Waiting");
}

static void
pp_trigger_bar_class_init (PpTriggerBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PP_TYPE_PLOT_ENTRY);
  g_type_ensure (PP_TYPE_WRAP_BOX);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/scope/pp-trigger-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, PpTriggerBar, source_holder);
  gtk_widget_class_bind_template_child (widget_class, PpTriggerBar, level);
  gtk_widget_class_bind_template_child (widget_class, PpTriggerBar, modes);
  gtk_widget_class_bind_template_child (widget_class, PpTriggerBar, next_edge);
  gtk_widget_class_bind_template_child (widget_class, PpTriggerBar, state);
  gtk_widget_class_bind_template_callback (widget_class, on_level);
}

static void
pp_trigger_bar_init (PpTriggerBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  pp_plot_entry_set_label (self->level, _ ("Trigger level"));
}

GtkWidget *
pp_trigger_bar_new (PpPlot *plot)
{
  PpTriggerBar *self = g_object_new (PP_TYPE_TRIGGER_BAR, NULL);
  PpFigure *figure = pp_plot_get_figure (plot);

  self->plot = plot;
  gtk_box_append (self->source_holder,
                  pp_trace_choice_new (plot, _ ("Trigger source"), &figure->source, pp_figure_set_source));
  gtk_widget_set_visible (self->modes, !figure->timebase.recorded);
  g_signal_connect_object (plot, "changed", G_CALLBACK (pp_trigger_bar_refresh), self, G_CONNECT_SWAPPED);
  pp_trigger_bar_refresh (self);
  return GTK_WIDGET (self);
}

void
pp_trigger_bar_refresh (PpTriggerBar *self)
{
  const PpTimebase *timebase = &pp_plot_get_figure (self->plot)->timebase;

  pp_plot_entry_set_value (self->level, timebase->trigger.edge.level);
  gtk_widget_set_visible (self->next_edge, timebase->paused);
  if (!g_str_equal (gtk_label_get_text (self->state), describe (timebase)))
    gtk_label_set_text (self->state, describe (timebase));
}
