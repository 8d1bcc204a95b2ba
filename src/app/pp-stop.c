/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pp-stop.h"

#define BUS_PATH "/org/pinpanel/Pinpanel"
#define BUS_SIGNAL "Stop"

static void
on_stop (GSimpleAction *action, GVariant *parameter, gpointer hub)
{
  GDBusConnection *bus = g_application_get_dbus_connection (g_application_get_default ());

  pp_hub_stop (hub);
  if (bus != NULL)
    g_dbus_connection_emit_signal (bus, NULL, BUS_PATH, PP_APP_ID, BUS_SIGNAL, NULL, NULL);
}

static void
on_bus_signal (GDBusConnection *bus, const char *sender, const char *path, const char *interface,
               const char *name, GVariant *parameters, gpointer hub)
{
  if (g_strcmp0 (sender, g_dbus_connection_get_unique_name (bus)) != 0)
    pp_hub_stop (hub);
}

static gboolean
is_over_stop_button (GdkEvent *event)
{
  GtkNative *native = gtk_native_get_for_surface (gdk_event_get_surface (event));
  double x, y, left, top;
  GtkWidget *widget;

  if (native == NULL || !gdk_event_get_position (event, &x, &y))
    return FALSE;
  gtk_native_get_surface_transform (native, &left, &top);
  widget = gtk_widget_pick (GTK_WIDGET (native), x - left, y - top, GTK_PICK_DEFAULT);
  widget = widget != NULL ? gtk_widget_get_ancestor (widget, GTK_TYPE_BUTTON) : NULL;
  return widget != NULL && g_str_equal (gtk_widget_get_name (widget), "stop-button");
}

/* This sees each event before any widget or grab does. */
static gboolean
on_surface_event (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer hub)
{
  static gboolean pressed;
  GdkEvent *event = g_value_peek_pointer (&values[1]);
  gboolean stop = FALSE;

  switch (gdk_event_get_event_type (event))
    {
    case GDK_KEY_PRESS:
      stop = gdk_key_event_get_keyval (event) == GDK_KEY_Escape;
      break;
    case GDK_BUTTON_PRESS:
    case GDK_TOUCH_BEGIN:
      pressed = TRUE;
      stop = is_over_stop_button (event);
      break;
    case GDK_BUTTON_RELEASE:
    case GDK_TOUCH_END:
      /* The press that closes a popover goes no further, so only its release can be seen. */
      stop = !pressed && is_over_stop_button (event);
      pressed = FALSE;
      break;
    default:
      break;
    }
  if (stop)
    on_stop (NULL, NULL, hub);
  return TRUE;
}

static void
forbid_modal (GtkWindow *window)
{
  gtk_window_set_modal (window, FALSE);
}

static void
on_toplevels_changed (GListModel *toplevels, guint position, guint removed, guint added)
{
  for (guint i = 0; i < added; i++)
    {
      g_autoptr (GtkWindow) window = g_list_model_get_item (toplevels, position + i);

      g_signal_connect (window, "show", G_CALLBACK (forbid_modal), NULL);
    }
}

void
pp_stop_install (GtkApplication *application, PpHub *hub)
{
  static const GActionEntry entry = { "stop", on_stop };
  GDBusConnection *bus = g_application_get_dbus_connection (G_APPLICATION (application));

  g_action_map_add_action_entries (G_ACTION_MAP (application), &entry, 1, hub);
  g_type_class_ref (GDK_TYPE_SURFACE);
  g_signal_add_emission_hook (g_signal_lookup ("event", GDK_TYPE_SURFACE), 0, on_surface_event, hub, NULL);
  g_signal_connect (gtk_window_get_toplevels (), "items-changed", G_CALLBACK (on_toplevels_changed), NULL);
  if (bus != NULL)
    g_dbus_connection_signal_subscribe (bus, NULL, PP_APP_ID, BUS_SIGNAL, BUS_PATH, NULL,
                                        G_DBUS_SIGNAL_FLAGS_NONE, on_bus_signal, hub, NULL);
}
