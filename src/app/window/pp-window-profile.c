/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/dialogs/pp-channel-chooser.h"
#include "app/dialogs/pp-customize-dialog.h"
#include "app/kit/pp-job-row.h"
#include "app/kit/pp-prompts.h"
#include "app/window/pp-window-private.h"
#include "base/pp-file.h"

typedef struct
{
  char *path;
  PpProfile *profile;
  char *warning;
} Transfer;

/* Takes @profile, which may be NULL. */
static Transfer *
transfer_new (const char *path, PpProfile *profile)
{
  Transfer *transfer = g_new (Transfer, 1);

  *transfer = (Transfer){ g_strdup (path), profile };
  return transfer;
}

static void
transfer_free (gpointer data)
{
  Transfer *transfer = data;

  g_free (transfer->path);
  g_clear_object (&transfer->profile);
  g_free (transfer->warning);
  g_free (transfer);
}

/* A dialog of @window of that @type. Unless @channel is NULL, it is the one that customises it. */
static GtkWindow *
find_dialog (PpWindow *window, GType type, PpChannel *channel)
{
  g_autoptr (GList) toplevels = gtk_window_list_toplevels ();

  for (GList *at = toplevels; at != NULL; at = at->next)
    if (G_OBJECT_TYPE (at->data) == type && gtk_window_get_transient_for (at->data) == GTK_WINDOW (window)
        && (channel == NULL || pp_customize_dialog_get_channel (at->data) == channel))
      return at->data;
  return NULL;
}

static void
close_dialogs (PpWindow *window)
{
  GtkWindow *dialog;

  while ((dialog = find_dialog (window, PP_TYPE_CUSTOMIZE_DIALOG, NULL)) != NULL
         || (dialog = find_dialog (window, PP_TYPE_CHANNEL_CHOOSER, NULL)) != NULL)
    gtk_window_destroy (dialog);
}

static void
on_choose (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  PpBoard *board = pp_connection_get_board (pp_slot_get_connection (PP_WINDOW (window)->slot));
  GtkWindow *dialog = find_dialog (window, PP_TYPE_CHANNEL_CHOOSER, NULL);

  gtk_window_present (dialog != NULL ? dialog : pp_channel_chooser_new (window, board));
}

static void
on_customize (GSimpleAction *action, GVariant *name, gpointer window)
{
  PpConnection *connection = pp_slot_get_connection (PP_WINDOW (window)->slot);
  PpChannel *channel =
      pp_board_find (pp_connection_get_board (connection), g_variant_get_string (name, NULL));
  GtkWindow *dialog;

  if (channel == NULL)
    return;
  dialog = find_dialog (window, PP_TYPE_CUSTOMIZE_DIALOG, channel);
  gtk_window_present (dialog != NULL ? dialog : pp_customize_dialog_new (window, connection, channel));
}

/* The board may have gone while the user was choosing. */
static PpConnection *
get_connection (GtkWidget *window)
{
  if (g_action_group_get_action_enabled (G_ACTION_GROUP (window), "profile-import"))
    return pp_slot_get_connection (PP_WINDOW (window)->slot);
  pp_toast (window, "%s", _ ("The board is not connected"));
  return NULL;
}

static void
import_profile (GtkWidget *window, gpointer job)
{
  const Transfer *transfer = pp_job_get_data (job);
  PpConnection *connection = get_connection (window);

  if (connection == NULL)
    return;
  close_dialogs (PP_WINDOW (window));
  if (transfer->warning != NULL)
    /* Translators: %s is a warning, in whole sentences */
    pp_toast (window, _ ("The profile has been imported. %s"), transfer->warning);
  else
    pp_toast (window, "%s", _ ("The profile has been imported"));
  pp_connection_import_profile (connection, transfer->profile);
}

static gboolean
load (PpJob *job, gpointer data, GError **error)
{
  Transfer *transfer = data;

  transfer->profile = pp_profile_load_full (transfer->path, &transfer->warning, error);
  return transfer->profile != NULL && pp_job_advance (job, 1, 1, error);
}

static void
on_loaded (GtkWidget *window, const GError *error, PpJob *job)
{
  PpConnection *connection = error == NULL ? get_connection (window) : NULL;

  if (connection == NULL)
    return;
  if (pp_profile_is_empty (pp_connection_get_profile (connection)))
    import_profile (window, job);
  else
    pp_confirm (
        window, _ ("Replace This Board’s Profile?"),
        _ ("Its labels, calibrations, limits and settings will be lost, unless you export them first."),
        _ ("_Replace"), import_profile, g_object_ref (job), g_object_unref);
}

static void
import_from (GtkWidget *window, const char *path)
{
  PpConnection *connection = get_connection (window);
  g_autofree char *title = pp_file_describe_opening (path);
  g_autoptr (PpJob) job = NULL;

  if (connection == NULL)
    return;
  job = pp_job_start (title, load, transfer_new (path, NULL), transfer_free);
  g_signal_connect_object (job, "finished", G_CALLBACK (on_loaded), window, G_CONNECT_SWAPPED);

  /* The profile was chosen for this board, and no other. */
  g_signal_connect_object (PP_WINDOW (window)->slot, "connection-changed", G_CALLBACK (pp_job_cancel), job,
                           G_CONNECT_SWAPPED);
  pp_show_job_and_outcome (window, job, NULL);
}

static void
on_import (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  pp_choose_file_to_open (window, _ ("Import a Profile"), _ ("Profiles"), "*.ini", import_from);
}

static gboolean
save (PpJob *job, gpointer data, GError **error)
{
  Transfer *transfer = data;

  return pp_profile_save (transfer->profile, transfer->path, error);
}

static void
export_to (GtkWidget *window, const char *path)
{
  PpConnection *connection = get_connection (window);
  g_autofree char *title = pp_file_describe_saving (path);
  g_autoptr (PpJob) job = NULL;

  if (connection == NULL)
    return;
  job = pp_job_start (title, save,
                      transfer_new (path, pp_profile_copy (pp_connection_get_profile (connection))),
                      transfer_free);
  pp_show_job_and_outcome (window, job, _ ("The profile has been exported"));
}

static void
on_export (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  /* The board's own name is not fit for a path. */
  g_autofree char *name = g_strconcat (
      pp_connection_get_protocol (pp_slot_get_connection (PP_WINDOW (window)->slot))->name, ".ini", NULL);

  pp_choose_file_to_save (window, _ ("Export the Profile"), name, export_to);
}

static void
on_reload (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  pp_connection_reload_profile (pp_slot_get_connection (PP_WINDOW (window)->slot));
}

/* Another board, with another fault, may have come while the user was deciding. */
static void
set_aside (GtkWidget *window, gpointer profile)
{
  PpConnection *connection = get_connection (window);

  if (connection != NULL && pp_connection_get_profile (connection) == profile)
    pp_connection_unlock (connection);
}

static void
on_set_aside (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  pp_confirm (window, _ ("Unlock the Outputs?"),
              _ ("Limits and stop values that could not be read will not protect this board. The file stays "
                 "as it is."),
              _ ("_Unlock"), set_aside,
              g_object_ref (pp_connection_get_profile (pp_slot_get_connection (PP_WINDOW (window)->slot))),
              g_object_unref);
}

static const GActionEntry entries[] = {
  { "customize", on_customize, "s" }, { "choose-channel", on_choose }, { "profile-import", on_import },
  { "profile-export", on_export },    { "profile-reload", on_reload }, { "profile-set-aside", on_set_aside },
};

void
pp_window_update_profile_actions (PpWindow *window)
{
  PpConnection *connection = pp_slot_get_connection (PP_WINDOW (window)->slot);
  PpConnectionState state = connection != NULL ? pp_connection_get_state (connection) : PP_CONNECTION_CLOSED;
  gboolean known = (state == PP_CONNECTION_READY || state == PP_CONNECTION_WAITING)
                   && pp_connection_get_protocol (connection) != NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (entries); i++)
    pp_window_enable_action (window, entries[i].name, known);
  if (!known)
    close_dialogs (window);
}

void
pp_window_add_profile_actions (PpWindow *window)
{
  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
}
