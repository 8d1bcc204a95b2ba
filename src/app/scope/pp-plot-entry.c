/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-plot-entry.h"

#include "app/controls/pp-format.h"
#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"
#include "base/pp-text.h"

struct _PpPlotEntry
{
  GtkEntry parent_instance;
  char *shown; /* the text as it was last set or committed */
};

static guint committed_signal;

G_DEFINE_FINAL_TYPE (PpPlotEntry, pp_plot_entry, GTK_TYPE_ENTRY)

static gboolean
is_edited (PpPlotEntry *self)
{
  return !g_str_equal (gtk_editable_get_text (GTK_EDITABLE (self)), self->shown);
}

static void
commit (PpPlotEntry *self)
{
  const char *typed = gtk_editable_get_text (GTK_EDITABLE (self));
  g_autofree char *text = pp_format_from_typed (&(PpType){ PP_KIND_NUMBER }, typed);
  g_autoptr (GError) error = NULL;
  gboolean accepted = FALSE;
  double value;

  if (!is_edited (self))
    return;
  g_free (self->shown);
  self->shown = g_strdup (typed);
  if (pp_number_parse (text, &value, &error))
    g_signal_emit (self, committed_signal, 0, value, &accepted);
  else
    pp_toast (GTK_WIDGET (self), "%s", error->message);
  pp_set_css_class (GTK_WIDGET (self), "error", !accepted);
}

static void
pp_plot_entry_finalize (GObject *object)
{
  PpPlotEntry *self = PP_PLOT_ENTRY (object);

  g_free (self->shown);
  G_OBJECT_CLASS (pp_plot_entry_parent_class)->finalize (object);
}

static void
pp_plot_entry_class_init (PpPlotEntryClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->finalize = pp_plot_entry_finalize;
  committed_signal = g_signal_new ("committed", PP_TYPE_PLOT_ENTRY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                   G_TYPE_BOOLEAN, 1, G_TYPE_DOUBLE);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/scope/pp-plot-entry.ui");
  gtk_widget_class_bind_template_callback (widget_class, commit);
}

static void
pp_plot_entry_init (PpPlotEntry *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->shown = g_strdup ("");
}

void
pp_plot_entry_set_label (PpPlotEntry *self, const char *label)
{
  gtk_widget_set_tooltip_text (GTK_WIDGET (self), label);
  pp_set_accessible_label (GTK_WIDGET (self), "%s", label);
}

void
pp_plot_entry_set_value (PpPlotEntry *self, double value)
{
  g_autofree char *text = g_strdup_printf ("%.6g", value);

  if (is_edited (self) || g_str_equal (text, self->shown))
    return;
  g_free (self->shown);
  self->shown = g_steal_pointer (&text);
  gtk_editable_set_text (GTK_EDITABLE (self), self->shown);
  pp_set_css_class (GTK_WIDGET (self), "error", FALSE);
}
