/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-axis-row.h"

#include <glib/gi18n.h>

#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"
#include "app/scope/plot/pp-figure-edit.h"
#include "app/scope/pp-plot-entry.h"

struct _PpAxisRow
{
  GtkBox parent_instance;
  GtkLabel *title;
  PpPlotEntry *min;
  PpPlotEntry *max;
  GtkLabel *unit;
  GtkWidget *lock;

  PpPlot *plot;
  char *key;
};

G_DEFINE_FINAL_TYPE (PpAxisRow, pp_axis_row, GTK_TYPE_BOX)

static PpScale *
find_scale (PpAxisRow *self)
{
  return g_hash_table_lookup (pp_plot_get_figure (self->plot)->scales_by_key, self->key);
}

static gboolean
on_end_typed (PpPlotEntry *field, double value, PpAxisRow *self)
{
  PpScale *scale = find_scale (self);
  PpRange range;

  if (scale == NULL)
    return FALSE;
  /* An end that passes the other takes it along, so that a new range can be typed in either order. */
  if (field == self->min)
    range = (PpRange){ value, value < scale->range.max ? scale->range.max
                                                       : value + pp_range_get_size (scale->range) };
  else
    range = (PpRange){ value > scale->range.min ? scale->range.min : value - pp_range_get_size (scale->range),
                       value };
  if (!pp_figure_lock_scale (pp_plot_begin_change (self->plot), scale, range))
    {
      pp_toast (GTK_WIDGET (self), _ ("The two ends of an axis must lie further apart."));
      return FALSE;
    }
  pp_plot_end_change (self->plot);
  return TRUE;
}

static void
on_lock_toggled (GtkToggleButton *lock, PpAxisRow *self)
{
  PpScale *scale = find_scale (self);
  gboolean locked = gtk_toggle_button_get_active (lock);

  gtk_button_set_icon_name (GTK_BUTTON (lock),
                            locked ? "changes-prevent-symbolic" : "changes-allow-symbolic");
  if (scale == NULL || scale->locked == locked)
    return;
  pp_plot_begin_change (self->plot);
  scale->locked = locked;
  pp_plot_end_change (self->plot);
}

static void
update (PpAxisRow *self)
{
  const PpScale *scale = find_scale (self);
  g_autofree char *min = NULL;
  g_autofree char *max = NULL;

  if (scale == NULL || scale->title == NULL)
    return;
  /* Translators: a heading and a channel, as in "Minimum: Analog 0" */
  min = g_strdup_printf (_ ("%s: %s"), _ ("Minimum"), scale->title);
  max = g_strdup_printf (_ ("%s: %s"), _ ("Maximum"), scale->title);
  gtk_label_set_text (self->title, scale->title);
  pp_show_text (self->unit, scale->unit);
  pp_plot_entry_set_label (self->min, min);
  pp_plot_entry_set_label (self->max, max);
  pp_plot_entry_set_value (self->min, scale->range.min);
  pp_plot_entry_set_value (self->max, scale->range.max);
  pp_set_accessible_label (self->lock, _ ("%s: %s"), _ ("Lock axis"), scale->title);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->lock), scale->locked);
}

static void
pp_axis_row_finalize (GObject *object)
{
  PpAxisRow *self = PP_AXIS_ROW (object);

  g_free (self->key);
  G_OBJECT_CLASS (pp_axis_row_parent_class)->finalize (object);
}

static void
pp_axis_row_class_init (PpAxisRowClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->finalize = pp_axis_row_finalize;
  g_type_ensure (PP_TYPE_PLOT_ENTRY);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/scope/pp-axis-row.ui");
  gtk_widget_class_bind_template_child (widget_class, PpAxisRow, title);
  gtk_widget_class_bind_template_child (widget_class, PpAxisRow, min);
  gtk_widget_class_bind_template_child (widget_class, PpAxisRow, max);
  gtk_widget_class_bind_template_child (widget_class, PpAxisRow, unit);
  gtk_widget_class_bind_template_child (widget_class, PpAxisRow, lock);
  gtk_widget_class_bind_template_callback (widget_class, on_end_typed);
  gtk_widget_class_bind_template_callback (widget_class, on_lock_toggled);
}

static void
pp_axis_row_init (PpAxisRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pp_axis_row_new (PpPlot *plot, const char *key)
{
  PpAxisRow *self = g_object_new (PP_TYPE_AXIS_ROW, NULL);

  self->plot = plot;
  self->key = g_strdup (key);
  g_signal_connect_object (plot, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
  return GTK_WIDGET (self);
}
