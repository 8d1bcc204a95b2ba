/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/kit/pp-job-row.h"
#include "app/window/pp-file-view.h"
#include "app/window/pp-window-private.h"
#include "base/pp-file.h"
#include "base/pp-time-column.h"
#include "capture/pp-capture-file.h"

typedef struct
{
  char *path;
  PpCsvImport *import;
  PpBoard *table;
  GError *question; /* a refusal that an answer would get past */
} Opening;

static void read_file (PpWindow *self, const PpCsvOptions *options);

static void
opening_free (gpointer data)
{
  Opening *opening = data;

  g_free (opening->path);
  pp_csv_import_unref (opening->import);
  g_clear_object (&opening->table);
  g_clear_error (&opening->question);
  g_free (opening);
}

static gboolean
load (PpJob *job, gpointer data, GError **error)
{
  Opening *opening = data;

  opening->table = pp_capture_load (opening->path, opening->import, job, error);

  /* The data of a job that has failed may not be read. */
  if (opening->import->question != PP_CSV_ASK_NOTHING)
    opening->question = g_steal_pointer (error);
  return opening->table != NULL || opening->question != NULL;
}

static void
show_view (PpWindow *self, const Opening *opening)
{
  g_autofree char *name = g_filename_display_name (opening->path);
  GtkWidget *view;

  /* The message begins with the file's path, and the title has its name already. */
  if (opening->question != NULL)
    view = pp_file_view_new_question (opening->import,
                                      opening->question->message + strlen (name) + strlen (": "));
  else
    view = pp_file_view_new (opening->table, opening->import);
  g_signal_connect_object (view, "read-again", G_CALLBACK (read_file), self, G_CONNECT_SWAPPED);
  adw_bin_set_child (self->view, view);
}

static void
on_opened (PpWindow *self, const GError *error, PpJob *job)
{
  g_clear_weak_pointer (&self->opening);
  if (error == NULL)
    show_view (self, pp_job_get_data (job));
  else if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    pp_window_open_file (self, NULL);
  else
    pp_status_page_show_failure (pp_window_show_status_page (self), _ ("Could not open the file"),
                                 error->message);
}

static void
read_file (PpWindow *self, const PpCsvOptions *options)
{
  g_autofree char *title = NULL;
  g_autoptr (PpJob) job = NULL;
  Opening *opening;

  if (self->path == NULL) /* the window is closing */
    return;
  title = pp_file_describe_opening (self->path);
  opening = g_new (Opening, 1);
  *opening = (Opening){ g_strdup (self->path), pp_csv_import_new (options) };
  job = pp_job_start (title, load, opening, opening_free);
  g_set_weak_pointer (&self->opening, job);
  g_signal_connect_object (job, "finished", G_CALLBACK (on_opened), self, G_CONNECT_SWAPPED);
  pp_show_job (GTK_WIDGET (self), job);
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  pp_status_page_show_opening (pp_window_show_status_page (self));
}

void
pp_window_show_file (PpWindow *self)
{
  const char *time = pp_slot_get_options (self->slot)->time;
  PpCsvOptions options = { 0 };
  g_autofree char *column = time != NULL ? pp_time_column_parse (time, &options.time_unit, NULL) : NULL;

  options.time_column = column;
  read_file (self, &options);
}

void
pp_window_cancel_opening (PpWindow *self)
{
  if (self->opening == NULL)
    return;
  g_signal_handlers_disconnect_by_data (self->opening, self);
  pp_job_cancel (self->opening);
  g_clear_weak_pointer (&self->opening);
}

GStrv
pp_window_dup_files (PpWindow *self)
{
  g_autoptr (GStrvBuilder) files = g_strv_builder_new ();
  PpConnection *connection = pp_slot_get_connection (self->slot);
  PpRecorder *recorder = pp_slot_get_recorder (self->slot);

  if (self->path != NULL)
    g_strv_builder_add (files, self->path);
  if (recorder != NULL)
    g_strv_builder_add (files, pp_recorder_get_path (recorder));
  if (connection != NULL && pp_connection_get_profile_path (connection) != NULL)
    g_strv_builder_add (files, pp_connection_get_profile_path (connection));
  return g_strv_builder_end (files);
}
