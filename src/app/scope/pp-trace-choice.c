/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-trace-choice.h"

#include "app/kit/pp-widgets.h"
#include "base/pp-text.h"

#define MAX_LABEL_CHARS 18

struct _PpTraceChoice
{
  AdwBin parent_instance;
  GtkDropDown *drop_down;

  PpPlot *plot;
  char *const *current;
  PpTraceFunc func;
  GStrv labels;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (PpTraceChoice, pp_trace_choice, ADW_TYPE_BIN)

static void
show_traces (PpTraceChoice *self)
{
  const PpFigure *figure = pp_plot_get_figure (self->plot);
  const PpTrace *current = pp_figure_find_trace (figure, *self->current);
  GtkStringList *list = GTK_STRING_LIST (gtk_drop_down_get_model (self->drop_down));
  GStrv labels = g_new0 (char *, figure->traces->len + 1);

  for (guint i = 0; i < figure->traces->len; i++)
    labels[i] =
        pp_text_shorten (pp_channel_get_label (pp_figure_get_trace (figure, i)->channel), MAX_LABEL_CHARS);
  self->updating = TRUE;
  if (self->labels == NULL
      || !g_strv_equal ((const char *const *) labels, (const char *const *) self->labels))
    gtk_string_list_splice (list, 0, g_list_model_get_n_items (G_LIST_MODEL (list)),
                            (const char *const *) labels);
  if (current != NULL)
    gtk_drop_down_set_selected (self->drop_down, (guint) (current - pp_figure_get_trace (figure, 0)));
  self->updating = FALSE;
  g_strfreev (self->labels);
  self->labels = labels;
}

static void
on_selected (PpTraceChoice *self)
{
  guint index = gtk_drop_down_get_selected (self->drop_down);
  PpFigure *figure;

  if (self->updating || index == GTK_INVALID_LIST_POSITION)
    return;
  figure = pp_plot_begin_change (self->plot);
  self->func (figure, pp_channel_get_name (pp_figure_get_trace (figure, index)->channel));
  pp_plot_end_change (self->plot);
}

static void
pp_trace_choice_finalize (GObject *object)
{
  PpTraceChoice *self = PP_TRACE_CHOICE (object);

  g_strfreev (self->labels);
  G_OBJECT_CLASS (pp_trace_choice_parent_class)->finalize (object);
}

static void
pp_trace_choice_class_init (PpTraceChoiceClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->finalize = pp_trace_choice_finalize;
}

static void
pp_trace_choice_init (PpTraceChoice *self)
{
  self->drop_down = GTK_DROP_DOWN (gtk_drop_down_new (G_LIST_MODEL (gtk_string_list_new (NULL)), NULL));
  g_signal_connect_swapped (self->drop_down, "notify::selected", G_CALLBACK (on_selected), self);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->drop_down));
}

GtkWidget *
pp_trace_choice_new (PpPlot *plot, const char *label, char *const *current, PpTraceFunc func)
{
  PpTraceChoice *self = g_object_new (PP_TYPE_TRACE_CHOICE, NULL);

  self->plot = plot;
  self->current = current;
  self->func = func;
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->drop_down), label);
  pp_set_accessible_label (GTK_WIDGET (self->drop_down), "%s", label);
  g_signal_connect_object (plot, "changed", G_CALLBACK (show_traces), self, G_CONNECT_SWAPPED);
  show_traces (self);
  return GTK_WIDGET (self);
}
