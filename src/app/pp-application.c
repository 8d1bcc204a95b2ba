/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pp-application.h"

#include <glib/gi18n.h>

#include "app/kit/pp-theme.h"
#include "app/pp-stop.h"
#include "hub/pp-endings.h"

#define NUMBERED_PAGES 9

struct _PpApplication
{
  AdwApplication parent_instance;
  PpHub *hub;
};

G_DEFINE_FINAL_TYPE (PpApplication, pp_application, ADW_TYPE_APPLICATION)

static const struct
{
  const char *action;
  const char *accels[2];
} shortcuts[] = {
  { "app.new-window", { "<Control>n" } },
  { "app.quit", { "<Control>q" } },
  { "window.close", { "<Control>w" } },
  { "win.open", { "<Control>o" } },
  { "win.record", { "<Control>r" } },
  { "win.resume", { "<Control><Shift>r" } },
  { "win.reset-board", { "<Control><Shift>b" } },
  { "win.release-port", { "<Control>u" } },
  { "win.disconnect", { "<Control>d" } },
  { "win.step-page(1)", { "<Control>Page_Down" } },
  { "win.step-page(-1)", { "<Control>Page_Up" } },
  { "win.presentation", { "F5" } },
  { "win.message-strip", { "F6" } },
  { "win.live-plot", { "F7" } },
  { "win.sidebar", { "F9" } },
  { "win.fullscreen", { "F11" } },
  { "win.shortcuts", { "<Control>question" } },
};

static void
on_new_window (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  gtk_window_present (GTK_WINDOW (pp_application_new_window (self)));
}

static void
on_about (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  GtkWindow *about = g_object_new (
      ADW_TYPE_ABOUT_WINDOW, "transient-for", gtk_application_get_active_window (self), "destroy-with-parent",
      TRUE, "application-name", g_get_application_name (), "application-icon", PP_APP_ID, "version",
      PP_VERSION, "developer-name", _ ("Plug in a board, and its controls appear"), "license-type",
      GTK_LICENSE_MIT_X11, NULL);

  gtk_window_present (about);
}

/* The program ends with its last window, and each window waits for its board to stop. */
static void
quit (gpointer self)
{
  g_autolist (GtkWindow) windows =
      g_list_copy_deep (gtk_application_get_windows (self), (GCopyFunc) (void (*) (void)) g_object_ref, NULL);

  for (GList *at = windows; at != NULL; at = at->next)
    if (PP_IS_WINDOW (at->data))
      pp_window_shut_down (at->data);
    else
      gtk_window_destroy (at->data);
}

static void
on_quit (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  quit (self);
}

static void
pp_application_startup (GApplication *application)
{
  static const GActionEntry actions[] = { { "new-window", on_new_window },
                                          { "about", on_about },
                                          { "quit", on_quit } };
  GtkApplication *self = GTK_APPLICATION (application);

  G_APPLICATION_CLASS (pp_application_parent_class)->startup (application);
  pp_theme_load ();
  gtk_window_set_default_icon_name (PP_APP_ID);
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  for (gsize i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    gtk_application_set_accels_for_action (self, shortcuts[i].action, shortcuts[i].accels);
  for (int i = 0; i < NUMBERED_PAGES; i++)
    {
      g_autofree char *action = g_strdup_printf ("win.nth-page(%d)", i);
      g_autofree char *accel = g_strdup_printf ("<Alt>%d", i + 1);

      gtk_application_set_accels_for_action (self, action, (const char *[]){ accel, NULL });
    }
  pp_stop_install (self, PP_APPLICATION (self)->hub);
  pp_endings_install (PP_APPLICATION (self)->hub, quit, self);
}

static void
pp_application_shutdown (GApplication *application)
{
  pp_window_write_state ();
  G_APPLICATION_CLASS (pp_application_parent_class)->shutdown (application);
}

static void
pp_application_finalize (GObject *object)
{
  g_object_unref (PP_APPLICATION (object)->hub);
  G_OBJECT_CLASS (pp_application_parent_class)->finalize (object);
}

static void
pp_application_class_init (PpApplicationClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_application_finalize;
  G_APPLICATION_CLASS (klass)->startup = pp_application_startup;
  G_APPLICATION_CLASS (klass)->shutdown = pp_application_shutdown;
}

static void
pp_application_init (PpApplication *self)
{
  self->hub = pp_hub_new ();
}

PpApplication *
pp_application_new (void)
{
  return g_object_new (PP_TYPE_APPLICATION, "application-id", PP_APP_ID, "flags", G_APPLICATION_NON_UNIQUE,
                       NULL);
}

PpWindow *
pp_application_new_window (PpApplication *self)
{
  return pp_window_new (GTK_APPLICATION (self), self->hub);
}
