/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pp-stop.h"

#include <adwaita.h>

#include "app/kit/pp-stop-button.h"

#define BUS_PATH "/org/pinpanel/Pinpanel"
#define BUS_STOP "Stop"
#define BUS_STOP_IF_MOVING "StopIfMoving"

static void
broadcast (const char *signal)
{
  GDBusConnection *bus = g_application_get_dbus_connection (g_application_get_default ());

  if (bus != NULL)
    g_dbus_connection_emit_signal (bus, NULL, BUS_PATH, PP_APP_ID, signal, NULL, NULL);
}

static void
on_stop (GSimpleAction *action, GVariant *parameter, gpointer hub)
{
  pp_hub_stop (hub);
  broadcast (BUS_STOP);
}

static void
on_bus_signal (GDBusConnection *bus, const char *sender, const char *path, const char *interface,
               const char *name, GVariant *parameters, gpointer hub)
{
  if (g_strcmp0 (sender, g_dbus_connection_get_unique_name (bus)) == 0)
    return;
  if (g_str_equal (name, BUS_STOP))
    pp_hub_stop (hub);
  else if (g_str_equal (name, BUS_STOP_IF_MOVING) && pp_hub_is_moving (hub))
    on_stop (NULL, NULL, hub);
}

/* The popovers that do not hide by themselves, such as the one over selected text, ignore Escape; all but the
 * editor's list of completions. */
static gboolean
shows_menu (GtkWidget *widget)
{
  if (!gtk_widget_get_mapped (widget))
    return FALSE;
  if (GTK_IS_POPOVER (widget)
      && (gtk_popover_get_autohide (GTK_POPOVER (widget)) || gtk_widget_has_css_class (widget, "completion")))
    return TRUE;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (shows_menu (child))
      return TRUE;
  return FALSE;
}

/* In a narrow window the sidebar opens over the page, like a menu. */
static gboolean
has_focus_in_open_sidebar (GtkRoot *root)
{
  GtkWidget *focus = gtk_root_get_focus (root);
  AdwFlap *flap = focus != NULL ? ADW_FLAP (gtk_widget_get_ancestor (focus, ADW_TYPE_FLAP)) : NULL;

  return flap != NULL && adw_flap_get_folded (flap) && adw_flap_get_reveal_flap (flap);
}

/* Whether the Escape in @event is going to close a menu or a dialog. */
static gboolean
closes_something (GdkEvent *event)
{
  GtkNative *native = gtk_native_get_for_surface (gdk_event_get_surface (event));
  GtkRoot *root = native != NULL ? gtk_widget_get_root (GTK_WIDGET (native)) : NULL;

  return GTK_IS_WINDOW (root)
         && (gdk_event_get_modifier_state (event) & gtk_accelerator_get_default_mod_mask ()) == 0
         && (gtk_window_get_transient_for (GTK_WINDOW (root)) != NULL || has_focus_in_open_sidebar (root)
             || shows_menu (GTK_WIDGET (root)));
}

static void
on_escape (GdkEvent *event, PpHub *hub)
{
  if (pp_hub_is_moving (hub) || !closes_something (event))
    on_stop (NULL, NULL, hub);
  else
    broadcast (BUS_STOP_IF_MOVING);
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
  return widget != NULL && gtk_widget_get_ancestor (widget, PP_TYPE_STOP_BUTTON) != NULL;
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
      if (gdk_key_event_get_keyval (event) == GDK_KEY_Escape)
        on_escape (event, hub);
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
on_realize (GtkWindow *window)
{
  if (gtk_window_get_transient_for (window) != NULL)
    pp_dialog_add_stop (window);
}

static void
on_toplevels_changed (GListModel *toplevels, guint position, guint removed, guint added)
{
  for (guint i = 0; i < added; i++)
    {
      g_autoptr (GtkWindow) window = g_list_model_get_item (toplevels, position + i);

      g_signal_connect (window, "realize", G_CALLBACK (on_realize), NULL);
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
    g_dbus_connection_signal_subscribe (bus, NULL, PP_APP_ID, NULL, BUS_PATH, NULL, G_DBUS_SIGNAL_FLAGS_NONE,
                                        on_bus_signal, hub, NULL);
}
