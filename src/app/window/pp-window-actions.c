/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/kit/pp-prompts.h"
#include "app/window/pp-window-private.h"

static gboolean
shows_welcome (PpWindow *self)
{
  return self->path == NULL && pp_slot_get_target (self->slot) == NULL;
}

/* A window that shows a board or a file keeps it. */
static void
open_path (GtkWidget *widget, const char *path)
{
  PpWindow *window = PP_WINDOW (widget);

  if (!shows_welcome (window))
    window = pp_window_new (gtk_window_get_application (GTK_WINDOW (window)), window->hub);
  pp_window_open_file (window, path);
  gtk_window_present (GTK_WINDOW (window));
}

static void
on_open (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  pp_choose_file_to_open (self, _ ("Open a Recording"), _ ("Recordings and CSV files"),
                          "*.pinrec *.csv *.CSV *.tsv *.txt *.TXT", open_path);
}

static void
on_open_path (GSimpleAction *action, GVariant *path, gpointer self)
{
  open_path (self, g_variant_get_bytestring (path));
}

static void
on_resume (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PpWindow *self = data;

  pp_connection_resume (pp_slot_get_connection (self->slot));
  if (self->board_view != NULL && gtk_widget_get_focus_child (GTK_WIDGET (self->stop_banner)) != NULL)
    pp_board_view_focus_sidebar (self->board_view);
}

static void
on_disconnect (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  PpSlot *slot = PP_WINDOW (self)->slot;
  PpConnectionOptions options = *pp_slot_get_options (slot);

  /* These two came from the command line, and were meant for that board or file alone. */
  options.profile = options.time = NULL;
  pp_slot_set_options (slot, &options);
  pp_window_open_file (self, NULL);
}

static void
on_retry (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PpWindow *self = data;

  if (pp_slot_get_target (self->slot) != NULL)
    pp_window_open_target (self, pp_slot_get_target (self->slot));
  else
    pp_window_open_file (self, self->path);
}

static void
on_step_page (GSimpleAction *action, GVariant *step, gpointer self)
{
  pp_board_view_step_page (PP_WINDOW (self)->board_view, g_variant_get_int32 (step));
}

static void
on_nth_page (GSimpleAction *action, GVariant *place, gpointer self)
{
  pp_board_view_show_nth_page (PP_WINDOW (self)->board_view, g_variant_get_int32 (place));
}

static void
on_sidebar (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  pp_board_view_toggle_sidebar (PP_WINDOW (self)->board_view);
}

static void
on_shortcuts (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource ("/org/pinpanel/Pinpanel/window/shortcuts.ui");
  GtkWindow *window = GTK_WINDOW (gtk_builder_get_object (builder, "shortcuts"));

  gtk_window_set_transient_for (window, self);
  gtk_window_present (window);
}

void
pp_window_add_actions (PpWindow *self)
{
  static const GActionEntry entries[] = {
    { "open", on_open },
    { "open-path", on_open_path, "ay" },
    { "resume", on_resume },
    { "disconnect", on_disconnect },
    { "retry", on_retry },
    { "step-page", on_step_page, "i" },
    { "nth-page", on_nth_page, "i" },
    { "sidebar", on_sidebar },
    { "shortcuts", on_shortcuts },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  pp_window_add_port_actions (self);
  pp_window_add_profile_actions (self);
  pp_window_add_recording_actions (self);
  pp_window_update_actions (self);
}

void
pp_window_enable_action (PpWindow *self, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), name)),
                               enabled);
}

void
pp_window_update_actions (PpWindow *self)
{
  static const char *const need_board[] = { "record", "record-to", "step-page", "nth-page", "sidebar" };
  PpConnection *connection = pp_slot_get_connection (self->slot);

  for (gsize i = 0; i < G_N_ELEMENTS (need_board); i++)
    pp_window_enable_action (self, need_board[i], self->board_view != NULL);
  pp_window_enable_action (self, "resume", connection != NULL && pp_connection_is_stopped (connection));
  pp_window_enable_action (self, "disconnect", !shows_welcome (self));
  pp_window_update_port_actions (self);
  pp_window_update_profile_actions (self);
}
