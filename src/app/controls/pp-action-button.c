/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-action-button.h"

#include "app/controls/pp-binding.h"
#include "app/kit/pp-widgets.h"

struct _PpActionButton
{
  PpSubjectView parent_instance;
  GtkWidget *button;

  PpBinding *binding;
  char argument[12]; /* empty for none */
};

enum
{
  PROP_LABEL = PP_SUBJECT_VIEW_PROP_SUBJECT + 1,
  PROP_ICON_NAME
};

G_DEFINE_FINAL_TYPE (PpActionButton, pp_action_button, PP_TYPE_SUBJECT_VIEW)

static void
on_clicked (PpActionButton *self)
{
  PpAction *action = pp_subject_view_get_subject (PP_SUBJECT_VIEW (self));

  if (gtk_widget_get_sensitive (self->button))
    pp_connection_do (pp_bound_connection (self->button), pp_action_get_name (action),
                      *self->argument != '\0' ? self->argument : NULL, NULL);
}

static void
pp_action_button_changed (PpSubjectView *view)
{
  PpActionButton *self = PP_ACTION_BUTTON (view);
  PpAction *action = pp_subject_view_get_subject (view);
  gboolean passive = action != NULL && pp_action_has (action, PP_ACTION_PASSIVE);

  pp_binding_set_flags (self->binding, PP_BIND_TEXT | (passive ? PP_BIND_ONLINE : PP_BIND_DRIVES));
  pp_binding_set (self->binding, action != NULL ? pp_subject_view_get_connection (view) : NULL, NULL);
}

static void
pp_action_button_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  GtkButton *button = GTK_BUTTON (PP_ACTION_BUTTON (object)->button);

  if (id == PP_SUBJECT_VIEW_PROP_SUBJECT)
    pp_subject_view_set_subject (PP_SUBJECT_VIEW (object), g_value_get_object (value));
  else if (id == PROP_LABEL)
    {
      gtk_button_set_label (button, g_value_get_string (value));
      gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (button)), PANGO_ELLIPSIZE_END);
    }
  else
    g_object_set (button, "icon-name", g_value_get_string (value), "has-frame", FALSE, "valign",
                  GTK_ALIGN_CENTER, NULL);
}

static void
pp_action_button_class_init (PpActionButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;

  pp_subject_view_class_install_subject (PP_SUBJECT_VIEW_CLASS (klass), "action", PP_TYPE_ACTION);
  object_class->set_property = pp_action_button_set_property;
  PP_SUBJECT_VIEW_CLASS (klass)->changed = pp_action_button_changed;
  g_object_class_install_property (object_class, PROP_LABEL,
                                   g_param_spec_string ("label", NULL, NULL, NULL, flags));
  g_object_class_install_property (object_class, PROP_ICON_NAME,
                                   g_param_spec_string ("icon-name", NULL, NULL, NULL, flags));
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/controls/pp-action-button.ui");
  gtk_widget_class_bind_template_child (widget_class, PpActionButton, button);
  gtk_widget_class_bind_template_callback (widget_class, on_clicked);
}

static void
pp_action_button_init (PpActionButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->binding = pp_bind (self->button, NULL, NULL, PP_BIND_ONLINE | PP_BIND_TEXT, NULL, NULL);
}

void
pp_action_button_set_number (PpActionButton *self, guint number)
{
  g_snprintf (self->argument, sizeof self->argument, "%u", number);
}

void
pp_action_button_set_name (PpActionButton *self, const char *format, ...)
{
  g_autofree char *name = NULL;
  va_list args;

  va_start (args, format);
  name = g_strdup_vprintf (format, args);
  va_end (args);
  pp_set_accessible_label (self->button, "%s", name);
  if (gtk_button_get_icon_name (GTK_BUTTON (self->button)) != NULL)
    gtk_widget_set_tooltip_text (self->button, name);
}
