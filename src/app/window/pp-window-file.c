/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/kit/pp-job-row.h"
#include "app/window/pp-file-view.h"
#include "app/window/pp-window-private.h"
#include "base/pp-file.h"
#include "capture/pp-capture-file.h"

typedef struct
{
  char *path;
  PpBoard *table;
} Opening;

static void
opening_free (gpointer data)
{
  Opening *opening = data;

  g_free (opening->path);
  g_clear_object (&opening->table);
  g_free (opening);
}

static gboolean
load (PpJob *job, gpointer data, GError **error)
{
  Opening *opening = data;

  opening->table = pp_capture_load (opening->path, job, error);
  return opening->table != NULL;
}

static void
on_opened (PpWindow *self, const GError *error, PpJob *job)
{
  g_clear_weak_pointer (&self->opening);
  if (error == NULL)
    adw_bin_set_child (self->view, pp_file_view_new (((Opening *) pp_job_get_data (job))->table));
  else if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    pp_window_open_file (self, NULL);
  else
    pp_status_page_show_failure (pp_window_show_status_page (self), _ ("Could not open the file"),
                                 error->message);
}

void
pp_window_show_file (PpWindow *self)
{
  g_autofree char *title = pp_file_describe_opening (self->path);
  Opening *opening = g_new0 (Opening, 1);
  g_autoptr (PpJob) job = NULL;

  opening->path = g_strdup (self->path);
  job = pp_job_start (title, load, opening, opening_free);
  g_set_weak_pointer (&self->opening, job);
  g_signal_connect_object (job, "finished", G_CALLBACK (on_opened), self, G_CONNECT_SWAPPED);
  pp_show_job (GTK_WIDGET (self), job);
  pp_status_page_show_opening (pp_window_show_status_page (self));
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
