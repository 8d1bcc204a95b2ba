/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/kit/pp-job-row.h"
#include "app/kit/pp-prompts.h"
#include "app/window/pp-window-private.h"

typedef struct
{
  PpTime origin;
  char *path;
} Start;

static void
start_free (gpointer data)
{
  g_free (((Start *) data)->path);
  g_free (data);
}

static char *
name_new (guint attempt)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *stem = g_date_time_format (now, "pinpanel-%Y-%m-%d-%H%M%S");

  return attempt == 1 ? g_strconcat (stem, PP_RECORDING_SUFFIX, NULL)
                      : g_strdup_printf ("%s-%u" PP_RECORDING_SUFFIX, stem, attempt);
}

/* A new file in the user's documents. */
static char *
dup_free_path (void)
{
  const char *folder = g_get_user_special_dir (G_USER_DIRECTORY_DOCUMENTS);
  char *path = NULL;

  if (folder == NULL || !g_file_test (folder, G_FILE_TEST_IS_DIR))
    folder = g_get_home_dir ();
  for (guint attempt = 1; path == NULL || g_file_test (path, G_FILE_TEST_EXISTS); attempt++)
    {
      g_autofree char *name = name_new (attempt);

      g_free (path);
      path = g_build_filename (folder, name, NULL);
    }
  return path;
}

static gboolean
find_path (PpJob *job, gpointer data, GError **error)
{
  ((Start *) data)->path = dup_free_path ();
  return pp_job_advance (job, 1, 1, error);
}

static void
on_named (PpWindow *self, const GError *error, PpJob *job)
{
  Start *start = pp_job_get_data (job);

  if (job != self->naming)
    return;
  g_clear_weak_pointer (&self->naming);
  if (error == NULL)
    pp_slot_start_recording (self->slot, start->path, start->origin, FALSE);
}

/* History has what comes while the name is being looked for. */
static void
start_unnamed (PpWindow *self)
{
  Start *start = g_new0 (Start, 1);
  g_autoptr (PpJob) job = NULL;

  start->origin = pp_time_now ();
  job = pp_job_start (_ ("Starting a recording"), find_path, start, start_free);
  g_set_weak_pointer (&self->naming, job);
  g_signal_connect_object (job, "finished", G_CALLBACK (on_named), self, G_CONNECT_SWAPPED);
  pp_show_job (GTK_WIDGET (self), job);
}

static void
on_record (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PpWindow *self = data;

  if (pp_slot_get_recorder (self->slot) != NULL)
    pp_slot_end_recording (self->slot);
  else if (self->naming == NULL)
    start_unnamed (self);
}

/* The board may have gone while the user was choosing. */
static void
record_to_path (GtkWidget *window, const char *path)
{
  PpWindow *self = PP_WINDOW (window);

  g_clear_weak_pointer (&self->naming);
  if (self->board_view != NULL)
    pp_slot_start_recording (self->slot, path, pp_time_now (), TRUE);
}

static void
on_record_to (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autofree char *name = name_new (1);

  pp_choose_file_to_save (self, _ ("Record to a File"), name, record_to_path);
}

static void
on_recording_ended (PpWindow *self, const char *path, const GError *error)
{
  g_autofree char *shown = error == NULL ? g_filename_display_name (path) : NULL;
  /* Translators: %s is a file. */
  g_autofree char *text = error != NULL ? g_strdup (error->message) : g_strdup_printf (_ ("Saved %s"), shown);

  if (error != NULL)
    g_printerr ("pinpanel: %s\n", text);
  if (path == NULL)
    pp_toast_with_button (GTK_WIDGET (self), text, TRUE, NULL, NULL, NULL);
  else
    pp_toast_with_button (GTK_WIDGET (self), text, error != NULL, _ ("_Open"), "win.open-path",
                          g_variant_new_bytestring (path));
}

void
pp_window_add_recording_actions (PpWindow *self)
{
  static const GActionEntry entries[] = { { "record", on_record }, { "record-to", on_record_to } };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  g_signal_connect_object (self->slot, "recording-closing", G_CALLBACK (pp_show_job), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->slot, "recording-ended", G_CALLBACK (on_recording_ended), self,
                           G_CONNECT_SWAPPED);
}
