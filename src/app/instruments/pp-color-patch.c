/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/instruments/pp-color-patch.h"

#include "app/instruments/pp-drawing.h"
#include "app/kit/pp-theme.h"

struct _PpColorPatch
{
  GtkWidget parent_instance;
  GdkRGBA color;
};

G_DEFINE_FINAL_TYPE (PpColorPatch, pp_color_patch, GTK_TYPE_WIDGET)

static void
pp_color_patch_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  g_auto (PpDrawing) drawing = { 0 };

  pp_drawing_begin (&drawing, widget, snapshot);
  pp_drawing_circle (&drawing, drawing.width / 2, drawing.height / 2,
                     MIN (drawing.width, drawing.height) / 2 - 0.5);
  pp_cairo_set_color (drawing.cr, &PP_COLOR_PATCH (widget)->color, 1);
  cairo_fill_preserve (drawing.cr);
  pp_cairo_set_color (drawing.cr, &drawing.palette.dim, 0.4);
  cairo_set_line_width (drawing.cr, 1);
  cairo_stroke (drawing.cr);
}

static void
pp_color_patch_class_init (PpColorPatchClass *klass)
{
  GTK_WIDGET_CLASS (klass)->snapshot = pp_color_patch_snapshot;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "patch");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
pp_color_patch_init (PpColorPatch *self)
{
  g_object_set (self, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);
}

void
pp_color_patch_set_color (PpColorPatch *self, guint color)
{
  self->color = pp_color_to_rgba (color);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
