/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-axes-form.h"

#include "app/kit/pp-list-binding.h"
#include "app/scope/pp-axis-row.h"

struct _PpAxesForm
{
  GtkBox parent_instance;
  GtkWidget *rows;

  PpPlot *plot;
  GtkStringList *keys; /* of the scales that have a row */
};

G_DEFINE_FINAL_TYPE (PpAxesForm, pp_axes_form, GTK_TYPE_BOX)

static GtkWidget *
create_row (gpointer key, gpointer self)
{
  return pp_axis_row_new (PP_AXES_FORM (self)->plot, gtk_string_object_get_string (key));
}

static void
list_scales (PpAxesForm *self)
{
  PpFigure *figure = pp_plot_get_figure (self->plot);
  g_autoptr (GPtrArray) keys = g_ptr_array_new ();
  guint kept = 0;

  /* New scales have no range before their first picture. */
  pp_figure_update (figure, figure->width, figure->height, 1);
  if (figure->x_scale != NULL)
    g_ptr_array_add (keys, figure->x_scale->key);
  for (guint i = 0; i < figure->scales->len; i++)
    if (!((PpScale *) figure->scales->pdata[i])->logic)
      g_ptr_array_add (keys, ((PpScale *) figure->scales->pdata[i])->key);

  while (kept < keys->len
         && g_strcmp0 (keys->pdata[kept], gtk_string_list_get_string (self->keys, kept)) == 0)
    kept++;
  g_ptr_array_add (keys, NULL);
  gtk_string_list_splice (self->keys, kept, g_list_model_get_n_items (G_LIST_MODEL (self->keys)) - kept,
                          (const char *const *) keys->pdata + kept);
}

static void
pp_axes_form_finalize (GObject *object)
{
  PpAxesForm *self = PP_AXES_FORM (object);

  g_object_unref (self->keys);
  G_OBJECT_CLASS (pp_axes_form_parent_class)->finalize (object);
}

static void
pp_axes_form_class_init (PpAxesFormClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->finalize = pp_axes_form_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/scope/pp-axes-form.ui");
  gtk_widget_class_bind_template_child (widget_class, PpAxesForm, rows);
}

static void
pp_axes_form_init (PpAxesForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->keys = gtk_string_list_new (NULL);
  pp_bind_list (self->rows, G_LIST_MODEL (g_object_ref (self->keys)), create_row, self);
}

GtkWidget *
pp_axes_form_new (PpPlot *plot)
{
  PpAxesForm *self = g_object_new (PP_TYPE_AXES_FORM, NULL);

  self->plot = plot;
  g_signal_connect_object (plot, "changed", G_CALLBACK (list_scales), self, G_CONNECT_SWAPPED);
  list_scales (self);
  return GTK_WIDGET (self);
}
