/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/window/pp-window-private.h"

static const char *const remembered[] = { "default-width", "default-height", "maximized", "live-plot",
                                          "message-strip" };

/* As the first window read them, and as the last one to close left them. */
static GVariant *stored[G_N_ELEMENTS (remembered)];
static GVariant *present[G_N_ELEMENTS (remembered)];

/* In a build folder the compiled schema lies beside the program. NULL when there is none anywhere. */
static GSettings *
open_settings (void)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname (program != NULL ? program : "/");
  GSettingsSchemaSource *installed = g_settings_schema_source_get_default ();
  GSettingsSchemaSource *beside =
      g_settings_schema_source_new_from_directory (folder, installed, FALSE, NULL);
  GSettingsSchemaSource *source = beside != NULL ? beside : installed;
  g_autoptr (GSettingsSchema) schema =
      source != NULL ? g_settings_schema_source_lookup (source, PP_APP_ID, TRUE) : NULL;

  g_clear_pointer (&beside, g_settings_schema_source_unref);
  return schema != NULL ? g_settings_new_full (schema, NULL, NULL) : NULL;
}

static void
read_state (void)
{
  static gboolean tried;
  g_autoptr (GSettings) settings = !tried ? open_settings () : NULL;

  tried = TRUE;
  for (gsize i = 0; settings != NULL && i < G_N_ELEMENTS (remembered); i++)
    {
      stored[i] = g_settings_get_value (settings, remembered[i]);
      present[i] = g_variant_ref (stored[i]);
    }
}

void
pp_window_restore_state (PpWindow *self)
{
  read_state ();
  for (gsize i = 0; i < G_N_ELEMENTS (remembered) && present[i] != NULL; i++)
    {
      g_auto (GValue) value = G_VALUE_INIT;

      g_dbus_gvariant_to_gvalue (present[i], &value);
      g_object_set_property (G_OBJECT (self), remembered[i], &value);
    }
}

void
pp_window_save_state (PpWindow *self)
{
  /* A kiosk leaves the desktop's state alone; and with no session bus, dconf could only complain. */
  GApplication *application = G_APPLICATION (gtk_window_get_application (GTK_WINDOW (self)));

  if (pp_slot_get_options (self->slot)->wait_for_device
      || g_application_get_dbus_connection (application) == NULL)
    return;
  for (gsize i = 0; i < G_N_ELEMENTS (remembered) && present[i] != NULL; i++)
    {
      g_auto (GValue) value = G_VALUE_INIT;

      g_object_get_property (G_OBJECT (self), remembered[i], &value);
      g_variant_unref (present[i]);
      present[i] = g_dbus_gvalue_to_gvariant (&value, g_variant_get_type (stored[i]));
    }
}

void
pp_window_write_state (void)
{
  g_autoptr (GSettings) settings = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (remembered) && present[i] != NULL; i++)
    if (!g_variant_equal (present[i], stored[i])
        && (settings != NULL || (settings = open_settings ()) != NULL))
      g_settings_set_value (settings, remembered[i], present[i]);
}

void
pp_window_fill_screen (PpWindow *self)
{
  GListModel *monitors = gdk_display_get_monitors (gtk_widget_get_display (GTK_WIDGET (self)));
  g_autoptr (GdkMonitor) monitor = g_list_model_get_item (monitors, 0);
  GdkRectangle screen;

  if (monitor != NULL)
    {
      gdk_monitor_get_geometry (monitor, &screen);
      gtk_window_set_default_size (GTK_WINDOW (self), screen.width, screen.height);
    }
  gtk_window_fullscreen (GTK_WINDOW (self));
}
