/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-plot-fields.h"

#include "app/controls/pp-format.h"
#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"
#include "base/pp-text.h"

#define MAX_LABEL_CHARS 18

typedef struct
{
  PpPlot *plot;
  char *const *current;
  PpTraceFunc func;
  GStrv labels;
  gboolean showing;
} Choice;

typedef struct
{
  PpNumberFunc func;
  gpointer data;
  char *shown;
} Field;

static void
choice_free (gpointer data)
{
  g_strfreev (((Choice *) data)->labels);
  g_free (data);
}

static char *
shorten (const char *label)
{
  g_autofree char *start = NULL;

  if (g_utf8_strlen (label, -1) <= MAX_LABEL_CHARS)
    return g_strdup (label);
  start = g_utf8_substring (label, 0, MAX_LABEL_CHARS - 1);
  return g_strconcat (start, "…", NULL);
}

static void
show_traces (GtkDropDown *drop_down)
{
  Choice *choice = g_object_get_data (G_OBJECT (drop_down), "pp-choice");
  const PpFigure *figure = pp_plot_get_figure (choice->plot);
  const PpTrace *current = pp_figure_find_trace (figure, *choice->current);
  GtkStringList *list = GTK_STRING_LIST (gtk_drop_down_get_model (drop_down));
  GStrv labels = g_new0 (char *, figure->traces->len + 1);

  for (guint i = 0; i < figure->traces->len; i++)
    labels[i] = shorten (pp_channel_get_label (pp_figure_get_trace (figure, i)->channel));
  choice->showing = TRUE;
  if (choice->labels == NULL
      || !g_strv_equal ((const char *const *) labels, (const char *const *) choice->labels))
    gtk_string_list_splice (list, 0, g_list_model_get_n_items (G_LIST_MODEL (list)),
                            (const char *const *) labels);
  if (current != NULL)
    gtk_drop_down_set_selected (drop_down, (guint) (current - pp_figure_get_trace (figure, 0)));
  choice->showing = FALSE;
  g_strfreev (choice->labels);
  choice->labels = labels;
}

static void
on_selected (GtkDropDown *drop_down, GParamSpec *pspec, Choice *choice)
{
  guint index = gtk_drop_down_get_selected (drop_down);
  PpFigure *figure;

  if (choice->showing || index == GTK_INVALID_LIST_POSITION)
    return;
  figure = pp_plot_begin_change (choice->plot);
  choice->func (figure, pp_channel_get_name (pp_figure_get_trace (figure, index)->channel));
  pp_plot_end_change (choice->plot);
}

static void
field_free (gpointer data)
{
  g_free (((Field *) data)->shown);
  g_free (data);
}

static gboolean
is_edited (GtkWidget *entry, const Field *field)
{
  return !g_str_equal (gtk_editable_get_text (GTK_EDITABLE (entry)), field->shown);
}

static void
commit (GtkWidget *entry)
{
  Field *field = g_object_get_data (G_OBJECT (entry), "pp-field");
  const char *typed = gtk_editable_get_text (GTK_EDITABLE (entry));
  g_autofree char *text = pp_format_from_typed (&(PpType){ PP_KIND_NUMBER }, typed);
  g_autoptr (GError) error = NULL;
  double value;

  if (!is_edited (entry, field))
    return;
  g_free (field->shown);
  field->shown = g_strdup (typed);
  if (!pp_number_parse (text, &value, &error))
    pp_toast (entry, "%s", error->message);
  pp_set_css_class (entry, "error", error != NULL || !field->func (entry, value, field->data));
}

GtkWidget *
pp_trace_choice_new (PpPlot *plot, const char *name, char *const *current, PpTraceFunc func)
{
  GtkWidget *drop_down = gtk_drop_down_new (G_LIST_MODEL (gtk_string_list_new (NULL)), NULL);
  Choice *choice = g_new0 (Choice, 1);

  *choice = (Choice){ plot, current, func };
  g_object_set_data_full (G_OBJECT (drop_down), "pp-choice", choice, choice_free);
  gtk_widget_set_tooltip_text (drop_down, name);
  pp_set_accessible_label (drop_down, "%s", name);
  show_traces (GTK_DROP_DOWN (drop_down));
  g_signal_connect (drop_down, "notify::selected", G_CALLBACK (on_selected), choice);
  g_signal_connect_object (plot, "changed", G_CALLBACK (show_traces), drop_down, G_CONNECT_SWAPPED);
  return drop_down;
}

GtkWidget *
pp_number_field_new (const char *name, PpNumberFunc func, gpointer data)
{
  GtkWidget *entry =
      g_object_new (GTK_TYPE_ENTRY, "width-chars", 6, "max-width-chars", 6, "xalign", 1.0F, "max-length", 32,
                    "input-purpose", GTK_INPUT_PURPOSE_NUMBER, "tooltip-text", name, NULL);
  GtkEventController *focus = gtk_event_controller_focus_new ();
  Field *field = g_new (Field, 1);

  *field = (Field){ func, data, g_strdup ("") };
  g_object_set_data_full (G_OBJECT (entry), "pp-field", field, field_free);
  pp_set_accessible_label (entry, "%s", name);
  g_signal_connect (entry, "activate", G_CALLBACK (commit), NULL);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (commit), entry);
  gtk_widget_add_controller (entry, focus);
  return entry;
}

void
pp_number_field_show (GtkWidget *entry, double value)
{
  Field *field = g_object_get_data (G_OBJECT (entry), "pp-field");
  g_autofree char *text = g_strdup_printf ("%.6g", value);

  if (is_edited (entry, field) || g_str_equal (text, field->shown))
    return;
  g_free (field->shown);
  field->shown = g_steal_pointer (&text);
  gtk_editable_set_text (GTK_EDITABLE (entry), field->shown);
  pp_set_css_class (entry, "error", FALSE);
}
