/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/window/pp-banner.h"

struct _PpBanner
{
  GtkBox parent_instance;
  GtkImage *icon;
  GtkLabel *label;
};

enum
{
  PROP_ICON_NAME = 1
};

G_DEFINE_FINAL_TYPE (PpBanner, pp_banner, GTK_TYPE_BOX)

static void
pp_banner_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  gtk_image_set_from_icon_name (PP_BANNER (object)->icon, g_value_get_string (value));
}

static void
pp_banner_class_init (PpBannerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->set_property = pp_banner_set_property;
  g_object_class_install_property (
      G_OBJECT_CLASS (klass), PROP_ICON_NAME,
      g_param_spec_string ("icon-name", NULL, NULL, NULL, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/window/pp-banner.ui");
  gtk_widget_class_bind_template_child (widget_class, PpBanner, icon);
  gtk_widget_class_bind_template_child (widget_class, PpBanner, label);
}

static void
pp_banner_init (PpBanner *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
pp_banner_show (PpBanner *self, const char *text)
{
  if (text != NULL && !g_str_equal (text, gtk_label_get_text (self->label)))
    gtk_label_set_text (self->label, text);
  gtk_widget_set_visible (GTK_WIDGET (self), text != NULL);
}
