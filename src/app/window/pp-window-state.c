/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/window/pp-window-private.h"

static const char *const remembered[] = { "default-width", "default-height", "maximized", "live-plot",
                                          "message-strip" };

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

void
pp_window_restore_state (PpWindow *self)
{
  g_autoptr (GSettings) settings = open_settings ();

  for (gsize i = 0; settings != NULL && i < G_N_ELEMENTS (remembered); i++)
    {
      g_autoptr (GVariant) stored = g_settings_get_value (settings, remembered[i]);
      g_auto (GValue) value = G_VALUE_INIT;

      g_dbus_gvariant_to_gvalue (stored, &value);
      g_object_set_property (G_OBJECT (self), remembered[i], &value);
    }
}

void
pp_window_save_state (PpWindow *self)
{
  /* A kiosk leaves the desktop's state alone; and with no session bus, dconf could only complain. */
  GApplication *application = G_APPLICATION (gtk_window_get_application (GTK_WINDOW (self)));
  gboolean kiosk = pp_slot_get_options (self->slot)->wait_for_device;
  g_autoptr (GSettings) settings =
      !kiosk && g_application_get_dbus_connection (application) != NULL ? open_settings () : NULL;

  for (gsize i = 0; settings != NULL && i < G_N_ELEMENTS (remembered); i++)
    {
      g_autoptr (GVariant) stored = g_settings_get_value (settings, remembered[i]);
      g_autoptr (GVariant) present = NULL;
      g_auto (GValue) value = G_VALUE_INIT;

      g_object_get_property (G_OBJECT (self), remembered[i], &value);
      present = g_dbus_gvalue_to_gvariant (&value, g_variant_get_type (stored));
      if (!g_variant_equal (present, stored))
        g_settings_set_value (settings, remembered[i], present);
    }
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
