/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-swatch.h"

#include <adwaita.h>

#include "app/scope/plot/pp-trace-style.h"

struct _PpSwatch
{
  GtkDrawingArea parent_instance;
  guint style;
};

G_DEFINE_FINAL_TYPE (PpSwatch, pp_swatch, GTK_TYPE_DRAWING_AREA)

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  gboolean dark = adw_style_manager_get_dark (adw_style_manager_get_default ());

  pp_trace_style_draw_marker (cr, PP_SWATCH (area)->style, dark, width / 2.0, height / 2.0, width / 3.0);
}

static void
pp_swatch_class_init (PpSwatchClass *klass)
{
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "swatch");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
pp_swatch_init (PpSwatch *self)
{
  gtk_widget_set_valign (GTK_WIDGET (self), GTK_ALIGN_CENTER);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw, NULL, NULL);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}

void
pp_swatch_set_style (PpSwatch *self, guint style)
{
  self->style = style;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
