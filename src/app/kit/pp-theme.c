/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/kit/pp-theme.h"

#define RESOURCE_ROOT "/org/pinpanel/Pinpanel/"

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

  return root != NULL && gtk_widget_has_css_class (GTK_WIDGET (root), "presentation");
}

void
pp_palette_get (GtkWidget *widget, PpPalette *palette)
{
  GtkStyleContext *context = gtk_widget_get_style_context (widget);
  gboolean bold = pp_is_presenting (widget);
  gboolean live = gtk_widget_is_sensitive (widget) && !gtk_widget_has_css_class (widget, "stale");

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
