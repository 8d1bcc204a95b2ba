/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/kit/pp-callout.h"

#include <glib/gi18n.h>

#include "app/kit/pp-widgets.h"

struct _PpCallout
{
  GtkBox parent_instance;
  GtkWidget *icon;
  GtkLabel *label;
};

enum
{
  PROP_TEXT = 1,
  PROP_WARNING
};

G_DEFINE_FINAL_TYPE (PpCallout, pp_callout, GTK_TYPE_BOX)

static void
set_warning (PpCallout *self, gboolean warning)
{
  gtk_image_set_from_icon_name (GTK_IMAGE (self->icon),
                                warning ? "dialog-warning-symbolic" : "dialog-information-symbolic");
  pp_set_accessible_label (self->icon, "%s", warning ? _ ("Warning") : _ ("Note"));
  pp_set_css_class (GTK_WIDGET (self), "serious", warning);
}

static void
pp_callout_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  if (id == PROP_TEXT)
    gtk_label_set_text (PP_CALLOUT (object)->label, g_value_get_string (value));
  else
    set_warning (PP_CALLOUT (object), g_value_get_boolean (value));
}

static void
pp_callout_class_init (PpCalloutClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_CONSTRUCT | G_PARAM_STATIC_STRINGS;

  object_class->set_property = pp_callout_set_property;
  g_object_class_install_property (object_class, PROP_TEXT,
                                   g_param_spec_string ("text", NULL, NULL, NULL, flags));
  g_object_class_install_property (object_class, PROP_WARNING,
                                   g_param_spec_boolean ("warning", NULL, NULL, FALSE, flags));
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/kit/pp-callout.ui");
  gtk_widget_class_bind_template_child (widget_class, PpCallout, icon);
  gtk_widget_class_bind_template_child (widget_class, PpCallout, label);
}

static void
pp_callout_init (PpCallout *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pp_callout_new (const char *text, gboolean warning)
{
  return g_object_new (PP_TYPE_CALLOUT, "text", text, "warning", warning, NULL);
}
