/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-axes-form.h"

#include <glib/gi18n.h>

#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"
#include "app/scope/plot/pp-figure-edit.h"
#include "app/scope/pp-plot-fields.h"

/* Scales come and go with the traces, so a row knows its own by key. */
typedef struct
{
  PpPlot *plot;
  char *key;
  GtkWidget *min;
  GtkWidget *max;
  GtkWidget *lock;
} Row;

struct _PpAxesForm
{
  GtkBox parent_instance;

  PpPlot *plot;
  GtkWidget *rows;
  char *made_for; /* the keys and titles of the rows */
};

G_DEFINE_FINAL_TYPE (PpAxesForm, pp_axes_form, GTK_TYPE_BOX)

static void
row_free (gpointer data)
{
  g_free (((Row *) data)->key);
  g_free (data);
}

static PpScale *
find_scale (const Row *row)
{
  return g_hash_table_lookup (pp_plot_get_figure (row->plot)->scales_by_key, row->key);
}

static gboolean
on_end_typed (GtkWidget *field, double value, gpointer data)
{
  Row *row = data;
  PpScale *scale = find_scale (row);
  PpRange range;

  if (scale == NULL)
    return FALSE;
  /* An end that passes the other takes it along, so that a new range can be typed in either order. */
  if (field == row->min)
    range = (PpRange){ value, value < scale->range.max ? scale->range.max
                                                       : value + pp_range_get_size (scale->range) };
  else
    range = (PpRange){ value > scale->range.min ? scale->range.min : value - pp_range_get_size (scale->range),
                       value };
  if (!pp_figure_lock_scale (pp_plot_begin_change (row->plot), scale, range))
    {
      pp_toast (field, _ ("The two ends of an axis must lie further apart."));
      return FALSE;
    }
  pp_plot_end_change (row->plot);
  return TRUE;
}

static void
on_lock_toggled (GtkToggleButton *lock, Row *row)
{
  PpScale *scale = find_scale (row);
  gboolean locked = gtk_toggle_button_get_active (lock);

  gtk_button_set_icon_name (GTK_BUTTON (lock),
                            locked ? "changes-prevent-symbolic" : "changes-allow-symbolic");
  if (scale == NULL || scale->locked == locked)
    return;
  pp_plot_begin_change (row->plot);
  scale->locked = locked;
  pp_plot_end_change (row->plot);
}

static GtkWidget *
row_new (PpPlot *plot, const PpScale *scale)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);
  GtkWidget *fields = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *title = g_object_new (GTK_TYPE_LABEL, "label", scale->title, "xalign", 0.0F, "ellipsize",
                                   PANGO_ELLIPSIZE_END, "max-width-chars", 20, NULL);
  /* Translators: a heading and a channel, as in "Minimum: Analog 0" */
  g_autofree char *min = g_strdup_printf (_ ("%s: %s"), _ ("Minimum"), scale->title);
  g_autofree char *max = g_strdup_printf (_ ("%s: %s"), _ ("Maximum"), scale->title);
  Row *row = g_new (Row, 1);

  *row = (Row){ plot, g_strdup (scale->key), pp_number_field_new (min, on_end_typed, row),
                pp_number_field_new (max, on_end_typed, row),
                g_object_new (GTK_TYPE_TOGGLE_BUTTON, "icon-name", "changes-allow-symbolic", "tooltip-text",
                              _ ("Lock axis"), NULL) };
  pp_set_accessible_label (row->lock, _ ("%s: %s"), _ ("Lock axis"), scale->title);
  g_signal_connect (row->lock, "toggled", G_CALLBACK (on_lock_toggled), row);
  g_object_set_data_full (G_OBJECT (box), "pp-row", row, row_free);
  gtk_widget_set_hexpand (row->min, TRUE);
  gtk_widget_set_hexpand (row->max, TRUE);
  gtk_box_append (GTK_BOX (fields), row->min);
  gtk_box_append (GTK_BOX (fields), gtk_label_new ("…"));
  gtk_box_append (GTK_BOX (fields), row->max);
  if (scale->unit != NULL)
    gtk_box_append (GTK_BOX (fields), g_object_new (GTK_TYPE_LABEL, "label", scale->unit, "ellipsize",
                                                    PANGO_ELLIPSIZE_END, "max-width-chars", 6, NULL));
  gtk_box_append (GTK_BOX (fields), row->lock);
  gtk_box_append (GTK_BOX (box), title);
  gtk_box_append (GTK_BOX (box), fields);
  return box;
}

static void
make_rows (PpAxesForm *self)
{
  const PpFigure *figure = pp_plot_get_figure (self->plot);
  g_autoptr (GPtrArray) scales = g_ptr_array_copy (figure->scales, NULL, NULL);
  g_autoptr (GString) contents = g_string_new (NULL);

  if (figure->x_scale != NULL)
    g_ptr_array_insert (scales, 0, figure->x_scale);
  for (guint i = 0; i < scales->len; i++)
    g_string_append_printf (contents, "%s\n%s\n", ((PpScale *) scales->pdata[i])->key,
                            ((PpScale *) scales->pdata[i])->title);
  if (g_strcmp0 (contents->str, self->made_for) == 0)
    return;
  g_free (self->made_for);
  self->made_for = g_strdup (contents->str);
  pp_remove_children (self->rows);
  for (guint i = 0; i < scales->len; i++)
    if (!((PpScale *) scales->pdata[i])->logic)
      gtk_box_append (GTK_BOX (self->rows), row_new (self->plot, scales->pdata[i]));
}

static void
refresh (PpAxesForm *self)
{
  const PpFigure *figure = pp_plot_get_figure (self->plot);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) && self->made_for != NULL)
    return;
  /* New scales have no range before their first picture. */
  pp_figure_update (pp_plot_get_figure (self->plot), figure->width, figure->height, 1);
  make_rows (self);
  for (GtkWidget *box = gtk_widget_get_first_child (self->rows); box != NULL;
       box = gtk_widget_get_next_sibling (box))
    {
      const Row *row = g_object_get_data (G_OBJECT (box), "pp-row");
      const PpScale *scale = find_scale (row);

      pp_number_field_show (row->min, scale->range.min);
      pp_number_field_show (row->max, scale->range.max);
      gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (row->lock), scale->locked);
    }
}

static void
pp_axes_form_finalize (GObject *object)
{
  g_free (PP_AXES_FORM (object)->made_for);
  G_OBJECT_CLASS (pp_axes_form_parent_class)->finalize (object);
}

static void
pp_axes_form_class_init (PpAxesFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = pp_axes_form_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/scope/pp-axes-form.ui");
  gtk_widget_class_bind_template_child (widget_class, PpAxesForm, rows);
}

static void
pp_axes_form_init (PpAxesForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pp_axes_form_new (PpPlot *plot)
{
  PpAxesForm *self = g_object_new (PP_TYPE_AXES_FORM, NULL);

  self->plot = plot;
  g_signal_connect_object (plot, "changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  refresh (self);
  return GTK_WIDGET (self);
}
