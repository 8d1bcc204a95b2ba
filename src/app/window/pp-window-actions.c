/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/kit/pp-prompts.h"
#include "app/window/pp-window-private.h"

/* A window that shows a board or a file keeps it. */
static void
open_path (GtkWidget *widget, const char *path)
{
  PpWindow *window = PP_WINDOW (widget);

  if (window->subject != PP_SUBJECT_WELCOME)
    window = pp_window_new (gtk_window_get_application (GTK_WINDOW (window)));
  pp_window_open_file (window, path);
  gtk_window_present (GTK_WINDOW (window));
}

static void
on_open (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  pp_choose_file_to_open (self, _ ("Open a Recording"), _ ("Recordings and CSV files"),
                          "*.pinrec *.csv *.CSV", open_path);
}

static void
on_open_path (GSimpleAction *action, GVariant *path, gpointer self)
{
  open_path (self, g_variant_get_bytestring (path));
}

static void
on_record (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PpWindow *self = data;

  pp_record_button_toggle (self->record_button, pp_connection_get_board (self->connection));
}

static void
record_to_path (GtkWidget *widget, const char *path)
{
  PpWindow *self = PP_WINDOW (widget);

  if (self->board_view != NULL)
    pp_record_button_start (self->record_button, pp_connection_get_board (self->connection), path, TRUE);
}

static void
on_record_to (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autofree char *name = pp_record_button_suggest_name ();

  pp_choose_file_to_save (self, _ ("Record to a File"), name, record_to_path);
}

static void
on_resume (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PpWindow *self = data;

  pp_connection_resume (self->connection);
  if (self->board_view != NULL
      && gtk_revealer_get_child (self->stop_banner)
             == gtk_widget_get_focus_child (GTK_WIDGET (self->stop_banner)))
    pp_board_view_focus_sidebar (self->board_view);
}

static void
on_disconnect (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  pp_window_go_to (self, PP_SUBJECT_WELCOME, NULL);
}

static void
on_retry (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PpWindow *self = data;

  pp_window_go_to (self, self->subject, NULL);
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
      gtk_builder_new_from_resource ("/org/pinpanel/Pinpanel/shell/shortcuts.ui");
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
    { "record", on_record },
    { "record-to", on_record_to },
    { "resume", on_resume },
    { "disconnect", on_disconnect },
    { "retry", on_retry },
    { "step-page", on_step_page, "i" },
    { "nth-page", on_nth_page, "i" },
    { "sidebar", on_sidebar },
    { "shortcuts", on_shortcuts },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  pp_window_update_actions (self);
}

static void
enable (PpWindow *self, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), name)),
                               enabled);
}

void
pp_window_update_actions (PpWindow *self)
{
  static const char *const need_board[] = { "record", "record-to", "step-page", "nth-page", "sidebar" };

  for (gsize i = 0; i < G_N_ELEMENTS (need_board); i++)
    enable (self, need_board[i], self->board_view != NULL);
  enable (self, "resume", self->connection != NULL && pp_connection_is_stopped (self->connection));
  enable (self, "disconnect", self->subject != PP_SUBJECT_WELCOME);
}
