/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/kit/pp-stop-button.h"

#include <adwaita.h>

#define ROOMY_WIDTH 760

struct _PpStopButton
{
  GtkButton parent_instance;
};

G_DEFINE_FINAL_TYPE (PpStopButton, pp_stop_button, GTK_TYPE_BUTTON)

/* A dialog does not see the application's actions. */
static void
pp_stop_button_clicked (GtkButton *button)
{
  g_action_group_activate_action (G_ACTION_GROUP (g_application_get_default ()), "stop", NULL);
}

static void
pp_stop_button_class_init (PpStopButtonClass *klass)
{
  GTK_BUTTON_CLASS (klass)->clicked = pp_stop_button_clicked;
  gtk_widget_class_set_template_from_resource (GTK_WIDGET_CLASS (klass),
                                               "/org/pinpanel/Pinpanel/kit/pp-stop-button.ui");
}

static void
pp_stop_button_init (PpStopButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static GtkWindow *
find_main_window (GtkWindow *window)
{
  while (gtk_window_get_transient_for (window) != NULL)
    window = gtk_window_get_transient_for (window);
  return window;
}

/* With no window manager, a window that fills the screen is not said to. */
static gboolean
spans_monitor (GtkWindow *window)
{
  GdkSurface *surface = gtk_native_get_surface (GTK_NATIVE (window));
  GdkMonitor *monitor = surface != NULL
                            ? gdk_display_get_monitor_at_surface (gdk_surface_get_display (surface), surface)
                            : NULL;
  GdkRectangle screen;

  if (monitor == NULL)
    return FALSE;
  gdk_monitor_get_geometry (monitor, &screen);
  return gdk_surface_get_width (surface) >= screen.width;
}

static void
fit_into (GtkWindow *dialog, GtkWidget *parent)
{
  int width, height;

  gtk_window_get_default_size (dialog, &width, &height);
  gtk_window_set_default_size (dialog, MIN (width, gtk_widget_get_width (parent)),
                               MIN (height, gtk_widget_get_height (parent)));
}

static void
add_below_content (AdwWindow *dialog, GtkWidget *button)
{
  g_autoptr (GtkWidget) content = g_object_ref (adw_window_get_content (dialog));
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (dialog));
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  gtk_window_set_focus (GTK_WINDOW (dialog), NULL);
  adw_window_set_content (dialog, box);
  gtk_widget_set_vexpand (content, TRUE);
  gtk_box_append (GTK_BOX (box), content);
  gtk_box_append (GTK_BOX (box), button);
  gtk_window_set_focus (GTK_WINDOW (dialog), focus);
}

gboolean
pp_dialog_may_cover_stop (GtkWindow *window)
{
  window = find_main_window (window);
  return gtk_window_is_fullscreen (window) || gtk_window_is_maximized (window)
         || gtk_widget_get_width (GTK_WIDGET (window)) < ROOMY_WIDTH || spans_monitor (window);
}

void
pp_dialog_add_stop (GtkWindow *dialog)
{
  g_autoptr (GtkWidget) button = NULL;
  GtkWidget *titlebar = gtk_window_get_titlebar (dialog);

  /* A file chooser is large enough to cover the header of any window. */
  if (!GTK_IS_FILE_CHOOSER (dialog) && !pp_dialog_may_cover_stop (dialog))
    return;

  fit_into (dialog, GTK_WIDGET (find_main_window (dialog)));

  /* With the focus, it would take Enter from the dialog's default button. */
  button = g_object_ref_sink (g_object_new (PP_TYPE_STOP_BUTTON, "can-focus", FALSE, NULL));
  if (ADW_IS_MESSAGE_DIALOG (dialog))
    adw_message_dialog_set_extra_child (ADW_MESSAGE_DIALOG (dialog), button);
  else if (GTK_IS_HEADER_BAR (titlebar))
    gtk_header_bar_pack_start (GTK_HEADER_BAR (titlebar), button);
  else
    {
      gtk_widget_add_css_class (button, "bar");
      if (ADW_IS_WINDOW (dialog))
        add_below_content (ADW_WINDOW (dialog), button);
      else if (GTK_IS_DIALOG (dialog))
        gtk_box_prepend (GTK_BOX (gtk_dialog_get_content_area (GTK_DIALOG (dialog))), button);
    }
}
