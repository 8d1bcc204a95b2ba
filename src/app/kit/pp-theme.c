/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/kit/pp-theme.h"

#include "app/kit/pp-widgets.h"

#define RESOURCE_ROOT "/org/pinpanel/Pinpanel/"

static GQuark
stale_quark (void)
{
  return g_quark_from_static_string ("pp-stale");
}

static GdkRGBA
look_up (GtkStyleContext *context, const char *name, const GdkRGBA *fallback)
{
  GdkRGBA color;

  return gtk_style_context_lookup_color (context, name, &color) ? color : *fallback;
}

static GdkRGBA
fade (GdkRGBA color, float alpha)
{
  color.alpha *= alpha;
  return color;
}

gboolean
pp_is_presenting (GtkWidget *widget)
{
  GtkRoot *root = gtk_widget_get_root (widget);
  gboolean presenting = FALSE;

  if (root != NULL && g_object_class_find_property (G_OBJECT_GET_CLASS (root), "presentation") != NULL)
    g_object_get (root, "presentation", &presenting, NULL);
  return presenting;
}

static gboolean
is_stale (GtkWidget *widget)
{
  return g_object_get_qdata (G_OBJECT (widget), stale_quark ()) != NULL;
}

void
pp_set_stale (GtkWidget *widget, gboolean stale)
{
  if (!stale == !is_stale (widget))
    return;
  g_object_set_qdata (G_OBJECT (widget), stale_quark (), GINT_TO_POINTER (stale));
  pp_set_css_class (widget, "stale", stale);
  gtk_widget_queue_draw (widget);
}

void
pp_palette_get (GtkWidget *widget, PpPalette *palette)
{
  GtkStyleContext *context = gtk_widget_get_style_context (widget);
  gboolean bold = pp_is_presenting (widget);
  gboolean live = gtk_widget_is_sensitive (widget) && !is_stale (widget);

  gtk_style_context_get_color (context, &palette->text);
  palette->dim = fade (palette->text, bold ? 0.9F : 0.6F);
  palette->track = fade (palette->text, bold ? 0.28F : 0.14F);
  palette->accent = live ? look_up (context, "accent_color", &palette->text) : palette->dim;
  palette->success = look_up (context, "success_color", &palette->text);
  palette->warning = look_up (context, "warning_color", &palette->text);
  palette->error = look_up (context, "error_color", &palette->text);
  palette->surface = look_up (context, "view_bg_color", &palette->track);
}

void
pp_cairo_set_color (cairo_t *cr, const GdkRGBA *color, double alpha)
{
  cairo_set_source_rgba (cr, color->red, color->green, color->blue, color->alpha * alpha);
}

static void
import_style_sheets (GString *css, const char *folder)
{
  g_auto (GStrv) names = g_resources_enumerate_children (folder, 0, NULL);

  for (guint i = 0; names != NULL && names[i] != NULL; i++)
    {
      g_autofree char *path = g_strconcat (folder, names[i], NULL);

      if (g_str_has_suffix (path, "/"))
        import_style_sheets (css, path);
      else if (g_str_has_suffix (path, ".css"))
        g_string_append_printf (css, "@import url(\"resource://%s\");\n", path);
    }
}

void
pp_theme_load (void)
{
  GdkDisplay *display = gdk_display_get_default ();
  g_autoptr (GtkCssProvider) provider = gtk_css_provider_new ();
  g_autoptr (GString) css = g_string_new (NULL);

  /* Only within one provider does the more specific rule win. */
  import_style_sheets (css, RESOURCE_ROOT);
  gtk_css_provider_load_from_data (provider, css->str, -1);
  gtk_style_context_add_provider_for_display (display, GTK_STYLE_PROVIDER (provider),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  gtk_icon_theme_add_resource_path (gtk_icon_theme_get_for_display (display), RESOURCE_ROOT "icons");
}
