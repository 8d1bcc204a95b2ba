/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/dialogs/pp-calibration-point.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-format.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-widgets.h"
#include "base/pp-text.h"

/* A point is the mean of fresh readings, so that noise does not tilt the line. */
#define MAX_READINGS 16
#define MAX_MEASURING_TIME PP_MS (500)

struct _PpCalibrationPoint
{
  AdwActionRow parent_instance;

  PpChannel *channel;
  GtkWidget *entry;
  GtkWidget *button;
  double raw;

  double sum;
  guint readings;
  PpTime deadline; /* 0 unless it is measuring */
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (PpCalibrationPoint, pp_calibration_point, ADW_TYPE_ACTION_ROW)

static void read_once (PpCalibrationPoint *self);

static void
emit_changed (PpCalibrationPoint *self)
{
  g_signal_emit (self, changed_signal, 0);
}

static void
show_subtitle (PpCalibrationPoint *self, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  adw_action_row_set_subtitle (ADW_ACTION_ROW (self), markup);
}

static void
end_measuring (PpCalibrationPoint *self, const char *failure)
{
  g_autofree char *number = NULL;
  g_autofree char *text = NULL;

  self->deadline = 0;
  self->raw = failure == NULL ? self->sum / self->readings : PP_UNKNOWN;
  number = pp_format_number (self->raw, pp_channel_get_spec (self->channel)->type.digits + 1);
  /* Translators: %s is an uncalibrated reading. */
  text = g_strdup_printf (_ ("Raw %s"), number);
  show_subtitle (self, failure != NULL ? failure : text);
  emit_changed (self);
}

static void
on_reading (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (PpCalibrationPoint) self = data;
  g_autoptr (GError) error = NULL;
  gboolean read = pp_connection_finish (PP_CONNECTION (source), result, NULL, &error);
  double raw = pp_channel_get_raw (self->channel);

  if (gtk_widget_get_root (GTK_WIDGET (self)) == NULL)
    return;
  if (!read || isnan (raw))
    {
      end_measuring (self, !read ? error->message : _ ("The channel has no value"));
      return;
    }
  self->sum += raw;
  if (++self->readings < MAX_READINGS && pp_time_now () < self->deadline)
    read_once (self);
  else
    end_measuring (self, NULL);
}

static void
read_once (PpCalibrationPoint *self)
{
  pp_connection_run_async (pp_bound_connection (self->button), pp_command_new_read (self->channel),
                           on_reading, g_object_ref (self));
}

static void
on_measure (PpCalibrationPoint *self)
{
  if (self->deadline != 0)
    return;
  self->sum = 0;
  self->readings = 0;
  self->deadline = pp_time_now () + MAX_MEASURING_TIME;
  show_subtitle (self, _ ("Measuring…"));
  read_once (self);
}

static void
pp_calibration_point_finalize (GObject *object)
{
  g_clear_object (&PP_CALIBRATION_POINT (object)->channel);
  G_OBJECT_CLASS (pp_calibration_point_parent_class)->finalize (object);
}

static void
pp_calibration_point_class_init (PpCalibrationPointClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_calibration_point_finalize;
  changed_signal = g_signal_new ("changed", PP_TYPE_CALIBRATION_POINT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void
pp_calibration_point_init (PpCalibrationPoint *self)
{
  self->raw = PP_UNKNOWN;
  self->entry = g_object_new (GTK_TYPE_ENTRY, "valign", GTK_ALIGN_CENTER, "width-chars", 5, "max-width-chars",
                              10, "max-length", 32, "placeholder-text", _ ("True value"), "input-purpose",
                              GTK_INPUT_PURPOSE_NUMBER, NULL);
  self->button = g_object_new (GTK_TYPE_BUTTON, "label", _ ("Measure"), "valign", GTK_ALIGN_CENTER, NULL);
  gtk_widget_set_focusable (GTK_WIDGET (self), FALSE);
  adw_action_row_add_suffix (ADW_ACTION_ROW (self), self->entry);
  adw_action_row_add_suffix (ADW_ACTION_ROW (self), self->button);
  g_signal_connect_swapped (self->entry, "changed", G_CALLBACK (emit_changed), self);
  g_signal_connect_swapped (self->button, "clicked", G_CALLBACK (on_measure), self);
}

GtkWidget *
pp_calibration_point_new (PpConnection *connection, PpChannel *channel, guint number)
{
  g_autofree char *title = g_strdup_printf (_ ("Point %u"), number);
  PpCalibrationPoint *self = g_object_new (PP_TYPE_CALIBRATION_POINT, "title", title, NULL);

  self->channel = g_object_ref (channel);
  pp_set_accessible_label (self->entry, _ ("%s: %s"), title, _ ("True value"));
  pp_set_accessible_label (self->button, _ ("%s: %s"), title, _ ("Measure"));
  pp_bind (self->button, connection, NULL, PP_BIND_ONLINE | PP_BIND_TEXT, NULL, NULL);
  return GTK_WIDGET (self);
}

gboolean
pp_calibration_point_get (PpCalibrationPoint *self, double *raw, double *value)
{
  *raw = self->raw;
  *value = PP_UNKNOWN;
  return pp_number_entry_read (GTK_EDITABLE (self->entry), value, NULL) && !isnan (*value) && !isnan (*raw);
}

gboolean
pp_number_entry_read (GtkEditable *entry, double *number, GError **error)
{
  g_autofree char *text =
      pp_format_from_typed (&(PpType){ .kind = PP_KIND_NUMBER }, gtk_editable_get_text (entry));
  gboolean sound = *text == '\0' || pp_number_parse (text, number, error);

  pp_set_css_class (GTK_WIDGET (entry), "error", !sound);
  return sound;
}
