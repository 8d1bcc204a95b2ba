/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/window/pp-record-button.h"

#include <glib/gi18n.h>

#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"
#include "capture/pp-recorder.h"

struct _PpRecordButton
{
  GtkButton parent_instance;
  GtkWidget *icon;
  GtkWidget *label;
  PpRecorder *recorder;
  GSource *clock;
  gboolean compact;
};

G_DEFINE_FINAL_TYPE (PpRecordButton, pp_record_button, GTK_TYPE_BUTTON)

static gboolean
show_length (gpointer data)
{
  PpRecordButton *self = data;
  PpTime origin = pp_recorder_get_origin (self->recorder);
  int seconds = (int) ((pp_time_now () - origin) / PP_SECONDS (1));
  g_autofree char *text = g_strdup_printf ("%d:%02d", seconds / 60, seconds % 60);

  gtk_label_set_text (GTK_LABEL (self->label), text);
  pp_alarm_set (self->clock, origin + PP_SECONDS (seconds + 1));
  return G_SOURCE_CONTINUE;
}

static void
update (PpRecordButton *self)
{
  gboolean recording = self->recorder != NULL;
  const char *name = recording ? _ ("End Recording") : _ ("Record");

  pp_set_accessible_label (GTK_WIDGET (self), "%s", name);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self), name);
  pp_set_css_class (GTK_WIDGET (self), "recording", recording);
  gtk_widget_set_visible (self->label, recording || !self->compact);
  gtk_widget_set_visible (self->icon, !recording || !self->compact);
  gtk_label_set_text (GTK_LABEL (self->label), name);
  pp_alarm_set (self->clock, PP_NEVER);
  if (recording)
    show_length (self);
}

static void
end (PpRecordButton *self, const GError *error)
{
  g_autoptr (PpRecorder) recorder = g_steal_pointer (&self->recorder);
  const char *path = pp_recorder_get_path (recorder);
  g_autofree char *shown = g_filename_display_name (path);
  /* Translators: %s is a file. */
  g_autofree char *text = error != NULL ? g_strdup (error->message) : g_strdup_printf (_ ("Saved %s"), shown);

  g_signal_handlers_disconnect_by_data (recorder, self);
  update (self);
  if (error != NULL)
    g_printerr ("pinpanel: %s\n", text);
  pp_toast_with_button (GTK_WIDGET (self), text, error != NULL, _ ("_Open"), "win.open-path",
                        g_variant_new_bytestring (path));
}

static void
pp_record_button_dispose (GObject *object)
{
  PpRecordButton *self = PP_RECORD_BUTTON (object);

  g_clear_pointer (&self->clock, pp_alarm_free);
  g_clear_object (&self->recorder);
  G_OBJECT_CLASS (pp_record_button_parent_class)->dispose (object);
}

static void
pp_record_button_class_init (PpRecordButtonClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = pp_record_button_dispose;
}

static void
pp_record_button_init (PpRecordButton *self)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "spacing", 6, "halign", GTK_ALIGN_CENTER, NULL);

  self->icon = gtk_image_new_from_icon_name ("pp-record-symbolic");
  self->label = gtk_label_new (NULL);
  self->clock = pp_alarm_new (show_length, self);
  gtk_widget_add_css_class (self->label, "numeric");
  gtk_widget_add_css_class (GTK_WIDGET (self), "record");
  gtk_box_append (GTK_BOX (box), self->icon);
  gtk_box_append (GTK_BOX (box), self->label);
  gtk_button_set_child (GTK_BUTTON (self), box);
  update (self);
}

void
pp_record_button_start (PpRecordButton *self, PpBoard *board, const char *path, gboolean replace)
{
  g_autoptr (GError) error = NULL;

  pp_record_button_finish (self);
  self->recorder = pp_recorder_new (board, path, pp_time_now (), replace, &error);
  if (self->recorder == NULL)
    pp_toast (GTK_WIDGET (self), "%s", error->message);
  else
    g_signal_connect_object (self->recorder, "failed", G_CALLBACK (end), self, G_CONNECT_SWAPPED);
  update (self);
}

void
pp_record_button_finish (PpRecordButton *self)
{
  g_autoptr (GError) error = NULL;

  if (self->recorder == NULL)
    return;
  g_signal_handlers_disconnect_by_data (self->recorder, self);
  pp_recorder_finish (self->recorder, &error);
  end (self, error);
}

static char *
name_new (guint attempt)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *stem = g_date_time_format (now, "pinpanel-%Y-%m-%d-%H%M%S");

  return attempt == 1 ? g_strconcat (stem, PP_RECORDING_SUFFIX, NULL)
                      : g_strdup_printf ("%s-%u" PP_RECORDING_SUFFIX, stem, attempt);
}

char *
pp_record_button_suggest_name (void)
{
  return name_new (1);
}

void
pp_record_button_toggle (PpRecordButton *self, PpBoard *board)
{
  const char *folder = g_get_user_special_dir (G_USER_DIRECTORY_DOCUMENTS);
  g_autofree char *path = NULL;

  if (self->recorder != NULL)
    {
      pp_record_button_finish (self);
      return;
    }
  if (folder == NULL || !g_file_test (folder, G_FILE_TEST_IS_DIR))
    folder = g_get_home_dir ();
  for (guint attempt = 1; path == NULL || g_file_test (path, G_FILE_TEST_EXISTS); attempt++)
    {
      g_autofree char *name = name_new (attempt);

      g_free (path);
      path = g_build_filename (folder, name, NULL);
    }
  pp_record_button_start (self, board, path, FALSE);
}

void
pp_record_button_set_compact (PpRecordButton *self, gboolean compact)
{
  self->compact = compact;
  update (self);
}
