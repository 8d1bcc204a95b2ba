/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/kit/pp-widgets.h"

#include <glib/gi18n.h>

void
pp_set_accessible_label (GtkWidget *widget, const char *format, ...)
{
  g_autofree char *name = NULL;
  va_list args;

  va_start (args, format);
  name = g_strdup_vprintf (format, args);
  va_end (args);

  /* The focus goes to the button inside, which GTK 4.8 leaves nameless. */
  if (GTK_IS_MENU_BUTTON (widget) || GTK_IS_DROP_DOWN (widget))
    pp_set_accessible_label (gtk_widget_get_first_child (widget), "%s", name);
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void
pp_set_description (GtkWidget *widget, const char *text)
{
  if (GTK_IS_MENU_BUTTON (widget))
    pp_set_description (gtk_widget_get_first_child (widget), text);
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
}

void
pp_set_css_class (GtkWidget *widget, const char *name, gboolean on)
{
  if (!on == !gtk_widget_has_css_class (widget, name))
    return;
  if (on)
    gtk_widget_add_css_class (widget, name);
  else
    gtk_widget_remove_css_class (widget, name);
}

void
pp_ignore_scroll (GtkWidget *widget)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (widget);

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);

      if (GTK_IS_EVENT_CONTROLLER_SCROLL (controller) || GTK_IS_GESTURE_SWIPE (controller))
        gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (controller), GTK_PHASE_NONE);
    }
}

void
pp_show_text (GtkLabel *label, const char *text)
{
  gtk_label_set_text (label, text);
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL && *text != '\0');
}

void
pp_show_outcome (GtkLabel *label, const char *text, gboolean failed)
{
  pp_show_text (label, text);
  pp_set_css_class (GTK_WIDGET (label), "error", failed);
}

void
pp_remove_children (GtkWidget *widget)
{
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (widget)) != NULL)
    {
      if (GTK_IS_LIST_BOX (widget))
        gtk_list_box_remove (GTK_LIST_BOX (widget), child);
      else
        gtk_widget_unparent (child);
    }
}

GtkWidget *
pp_label_new (const char *text, const char *css_class)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, NULL);

  if (css_class != NULL)
    gtk_widget_add_css_class (label, css_class);
  return label;
}

GtkWidget *
pp_icon_button_new (const char *icon, const char *name)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", name, "valign",
                                    GTK_ALIGN_CENTER, "has-frame", FALSE, NULL);

  pp_set_accessible_label (button, "%s", name);
  return button;
}

void
pp_set_part_label (GtkWidget *widget, const char *subject, const char *part)
{
  pp_set_accessible_label (widget, _ ("%s: %s"), subject, part);
}

/* GTK has no way to reach the trough but as the only child. */
void
pp_range_strip (GtkRange *range)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (GTK_WIDGET (range));

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GtkEventController) controller = g_list_model_get_item (controllers, i);

      gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_NONE);
    }
  gtk_widget_set_visible (gtk_widget_get_first_child (GTK_WIDGET (range)), FALSE);
}

static GtkWidget *
skip_hidden (GtkWidget *child)
{
  while (child != NULL && !gtk_widget_should_layout (child))
    child = gtk_widget_get_next_sibling (child);
  return child;
}

GtkWidget *
pp_get_first_shown (GtkWidget *parent)
{
  return skip_hidden (gtk_widget_get_first_child (parent));
}

GtkWidget *
pp_get_next_shown (GtkWidget *child)
{
  return skip_hidden (gtk_widget_get_next_sibling (child));
}
