/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/dialogs/pp-calibration-point.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/dialogs/pp-number-entry.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-widgets.h"

/* A point is the mean of fresh readings, so that noise does not tilt the line. */
#define MAX_READINGS 16
#define MAX_MEASURING_TIME PP_MS (500)

struct _PpCalibrationPoint
{
  AdwActionRow parent_instance;

  PpNumberEntry *entry;
  GtkWidget *button;

  PpChannel *channel;
  PpBinding *binding;
  double raw;

  double sum;
  guint readings;
  PpTime deadline; /* 0 unless it is measuring */
};

enum
{
  PROP_NUMBER = 1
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
pp_calibration_point_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PpCalibrationPoint *self = PP_CALIBRATION_POINT (object);
  g_autofree char *title = g_strdup_printf (_ ("Point %u"), g_value_get_uint (value));

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self), title);
  pp_set_accessible_label (GTK_WIDGET (self->entry), _ ("%s: %s"), title, _ ("True value"));
  pp_set_accessible_label (self->button, _ ("%s: %s"), title, _ ("Measure"));
}

static void
pp_calibration_point_class_init (PpCalibrationPointClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->set_property = pp_calibration_point_set_property;
  object_class->finalize = pp_calibration_point_finalize;
  g_object_class_install_property (
      object_class, PROP_NUMBER,
      g_param_spec_uint ("number", NULL, NULL, 1, G_MAXUINT, 1, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  changed_signal = g_signal_new ("changed", PP_TYPE_CALIBRATION_POINT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
  g_type_ensure (PP_TYPE_NUMBER_ENTRY);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/dialogs/pp-calibration-point.ui");
  gtk_widget_class_bind_template_child (widget_class, PpCalibrationPoint, entry);
  gtk_widget_class_bind_template_child (widget_class, PpCalibrationPoint, button);
  gtk_widget_class_bind_template_callback (widget_class, emit_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_measure);
}

static void
pp_calibration_point_init (PpCalibrationPoint *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->raw = PP_UNKNOWN;
  self->binding = pp_bind (self->button, NULL, NULL, PP_BIND_ONLINE | PP_BIND_TEXT, NULL, NULL);
}

void
pp_calibration_point_set_channel (PpCalibrationPoint *self, PpConnection *connection, PpChannel *channel)
{
  g_set_object (&self->channel, channel);
  pp_binding_set (self->binding, connection, NULL);
}

gboolean
pp_calibration_point_get (PpCalibrationPoint *self, double *raw, double *value)
{
  *raw = self->raw;
  *value = PP_UNKNOWN;
  return pp_number_entry_read (self->entry, value, NULL) && !isnan (*value) && !isnan (*raw);
}
