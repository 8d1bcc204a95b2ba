/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/dialogs/pp-customize-dialog.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-format.h"
#include "app/controls/pp-readout.h"
#include "app/dialogs/pp-calibration-point.h"
#include "app/dialogs/pp-dialog-size.h"
#include "app/dialogs/pp-number-entry.h"
#include "app/kit/pp-card-grid.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-widgets.h"
#include "base/pp-error.h"
#include "base/pp-text.h"

#define FULL_HEIGHT 760
#define PLAIN_HEIGHT 420
#define IMU_COUNTS 32768.0

struct _PpCustomizeDialog
{
  AdwWindow parent_instance;

  PpConnection *connection;
  PpChannel *channel;
  PpChannel *trial; /* a copy of the channel, customised with what has been typed */

  /* The limits and the stop value, raw, so that a new calibration does not move them on the board. */
  double lowest;
  double highest;
  double stop_raw;
  gboolean filling;

  GtkEditable *label;
  GtkEditable *unit;
  GtkSwitch *pinned;
  GtkWidget *calibration;
  GtkWidget *preview;
  PpCardGrid *presets;
  PpNumberEntry *gain;
  PpNumberEntry *offset;
  PpCalibrationPoint *first_point;
  PpCalibrationPoint *second_point;
  GtkWidget *output;
  PpNumberEntry *min;
  PpNumberEntry *max;
  PpNumberEntry *stop;
  GtkLabel *problem;
};

typedef struct
{
  PpQuantity first; /* of the quantities that it suits */
  PpQuantity last;
  const char *unit;
  double span;   /* the value at full scale */
  double counts; /* at full scale; 0 means the top of the channel's range */
  gboolean bipolar;
} Preset;

static const Preset presets[] = {
  { PP_QUANTITY_ANALOG, PP_QUANTITY_ANALOG_SMOOTH, "V", 5, 0 },
  { PP_QUANTITY_ANALOG, PP_QUANTITY_ANALOG_SMOOTH, "V", 3.3, 0 },
  { PP_QUANTITY_ACCEL_X, PP_QUANTITY_ACCEL_Z, "g", 2, IMU_COUNTS, TRUE },
  { PP_QUANTITY_ACCEL_X, PP_QUANTITY_ACCEL_Z, "g", 4, IMU_COUNTS, TRUE },
  { PP_QUANTITY_ACCEL_X, PP_QUANTITY_ACCEL_Z, "g", 8, IMU_COUNTS, TRUE },
  { PP_QUANTITY_ACCEL_X, PP_QUANTITY_ACCEL_Z, "g", 16, IMU_COUNTS, TRUE },
  { PP_QUANTITY_GYRO_X, PP_QUANTITY_GYRO_Z, "°/s", 250, IMU_COUNTS, TRUE },
  { PP_QUANTITY_GYRO_X, PP_QUANTITY_GYRO_Z, "°/s", 500, IMU_COUNTS, TRUE },
  { PP_QUANTITY_GYRO_X, PP_QUANTITY_GYRO_Z, "°/s", 1000, IMU_COUNTS, TRUE },
  { PP_QUANTITY_GYRO_X, PP_QUANTITY_GYRO_Z, "°/s", 2000, IMU_COUNTS, TRUE },
};

G_DEFINE_FINAL_TYPE (PpCustomizeDialog, pp_customize_dialog, ADW_TYPE_WINDOW)

static void
fill (PpCustomizeDialog *self, PpNumberEntry *entry, double number)
{
  g_autofree char *text = isnan (number) ? g_strdup ("") : g_strdup_printf ("%.12g", number + 0.0);

  self->filling = TRUE;
  gtk_editable_set_text (GTK_EDITABLE (entry), text);
  self->filling = FALSE;
}

static void
hint (PpNumberEntry *entry, const PpType *type, double number)
{
  g_autofree char *value = pp_format_value (type, number, NULL);
  g_autofree char *text = pp_format_with_unit (value, type->unit);

  gtk_entry_set_placeholder_text (GTK_ENTRY (entry), text);
}

/* NULL when it is empty. */
static char *
dup_text (GtkEditable *entry)
{
  g_autofree char *text = g_strstrip (pp_text_clean (gtk_editable_get_text (entry), -1));

  return *text != '\0' ? g_steal_pointer (&text) : NULL;
}

static gboolean
read_scale (PpCustomizeDialog *self, PpChannelCustom *custom, GError **error)
{
  return pp_number_entry_read (self->gain, &custom->gain, error)
         && pp_number_entry_read (self->offset, &custom->offset, error)
         && pp_profile_check_custom (self->channel, custom, error);
}

/* The command line and scripts find a channel by its label. */
static gboolean
check_label (PpCustomizeDialog *self, const char *label, GError **error)
{
  PpChannel *holder =
      label != NULL ? pp_board_lookup (pp_connection_get_board (self->connection), label, NULL) : NULL;

  if (holder == NULL || g_str_equal (pp_channel_get_name (holder), pp_channel_get_name (self->channel)))
    return TRUE;
  /* Translators: a label, then the name of a channel. */
  return pp_fail (error, PP_ERROR_VALUE, _ ("“%s” stands for %s already; choose another label"), label,
                  pp_channel_get_name (holder));
}

static void
show_preview (GtkWidget *readout, PpChannel *channel, gpointer data)
{
  PpCustomizeDialog *self = data;
  const PpChannelCustom *custom = pp_channel_get_custom (self->trial);
  const PpType *type = pp_channel_get_value_type (self->trial);
  double raw = pp_channel_get_raw (channel);
  g_autofree char *before = pp_format_value (&pp_channel_get_spec (channel)->type, raw, NULL);
  g_autofree char *after = pp_format_value (type, raw * custom->gain + custom->offset, NULL);
  g_autofree char *text = g_strdup_printf ("%s → %s", before, after);

  pp_readout_set_text (PP_READOUT (readout), isnan (raw) ? PP_UNKNOWN_TEXT : text, type->unit);
}

/* An empty field shows its default. */
static void
show_defaults (PpCustomizeDialog *self)
{
  const PpType *type = pp_channel_get_value_type (self->trial);
  const PpChannelCustom *custom = pp_channel_get_custom (self->trial);
  double stop = pp_channel_get_stop_raw (self->trial);

  hint (self->min, type, pp_type_has_range (type) ? type->min : PP_UNKNOWN);
  hint (self->max, type, pp_type_has_range (type) ? type->max : PP_UNKNOWN);
  if (isnan (stop))
    /* Translators: on Stop, the output stays as it is. */
    gtk_entry_set_placeholder_text (GTK_ENTRY (self->stop), _ ("Holds"));
  else
    hint (self->stop, type, stop * custom->gain + custom->offset);
}

/* Applies the fields to the trial channel, up to the first that is invalid. */
static gboolean
try_fields (PpCustomizeDialog *self, GError **error)
{
  g_autofree char *label = dup_text (self->label);
  g_autofree char *unit = dup_text (self->unit);
  PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;

  custom.label = label;
  custom.unit = unit;
  custom.pinned = gtk_switch_get_active (self->pinned);
  if (!read_scale (self, &custom, error))
    return FALSE;
  pp_channel_set_custom (self->trial, &custom);
  show_defaults (self);
  if (!pp_number_entry_read (self->min, &custom.min, error)
      || !pp_number_entry_read (self->max, &custom.max, error)
      || !pp_number_entry_read (self->stop, &custom.stop, error)
      || !pp_profile_check_custom (self->channel, &custom, error))
    return FALSE;
  pp_channel_set_custom (self->trial, &custom);
  return check_label (self, label, error);
}

/* A half-typed number is not yet an error, so errors show only on saving. */
static void
on_edited (PpCustomizeDialog *self)
{
  if (self->filling)
    return;
  try_fields (self, NULL);
  pp_show_text (self->problem, NULL);
  pp_bind_refresh (self->preview);
}

static void
note_limit (PpCustomizeDialog *self, PpNumberEntry *entry)
{
  const PpChannelCustom *custom = pp_channel_get_custom (self->trial);
  double *raw = entry == self->stop                          ? &self->stop_raw
                : (entry == self->min) == (custom->gain > 0) ? &self->lowest
                                                             : &self->highest;
  double value = PP_UNKNOWN;

  pp_number_entry_read (entry, &value, NULL);
  *raw = (value - custom->offset) / custom->gain;
}

static void
on_limit_edited (PpCustomizeDialog *self, PpNumberEntry *entry)
{
  if (!self->filling)
    note_limit (self, entry);
  on_edited (self);
}

static void
on_scale_edited (PpCustomizeDialog *self)
{
  PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;

  if (!self->filling && read_scale (self, &custom, NULL))
    {
      fill (self, custom.gain > 0 ? self->min : self->max, self->lowest * custom.gain + custom.offset);
      fill (self, custom.gain > 0 ? self->max : self->min, self->highest * custom.gain + custom.offset);
      fill (self, self->stop, self->stop_raw * custom.gain + custom.offset);
    }
  on_edited (self);
}

static void
set_scale (PpCustomizeDialog *self, double gain, double offset)
{
  fill (self, self->gain, gain);
  fill (self, self->offset, offset);
  on_scale_edited (self);
}

static void
on_uncalibrate (PpCustomizeDialog *self)
{
  gtk_editable_set_text (self->unit, "");
  set_scale (self, 1, 0);
}

static void
on_preset (GtkWidget *widget, const char *name, GVariant *index)
{
  PpCustomizeDialog *self = PP_CUSTOMIZE_DIALOG (widget);
  const Preset *preset = &presets[g_variant_get_uint32 (index) % G_N_ELEMENTS (presets)];
  double top = pp_channel_get_spec (self->channel)->type.max;

  gtk_editable_set_text (self->unit, preset->unit);
  set_scale (self, preset->span / (preset->counts > 0 ? preset->counts : top), 0);
}

static void
on_point_changed (PpCustomizeDialog *self)
{
  double raw[2], value[2];
  gboolean first = pp_calibration_point_get (self->first_point, &raw[0], &value[0]);

  if (!pp_calibration_point_get (self->second_point, &raw[1], &value[1]) || !first)
    return;
  if (raw[0] == raw[1] || value[0] == value[1])
    pp_show_text (self->problem,
                  _ ("The two points must differ, both in their reading and in their true value"));
  else
    {
      double gain = (value[1] - value[0]) / (raw[1] - raw[0]);

      set_scale (self, gain, (value[0] * raw[1] - value[1] * raw[0]) / (raw[1] - raw[0]));
    }
}

static void
on_save (PpCustomizeDialog *self)
{
  g_autoptr (GError) error = NULL;

  if (!try_fields (self, &error))
    {
      pp_show_text (self->problem, error->message);
      return;
    }
  pp_connection_customize (self->connection, self->channel, pp_channel_get_custom (self->trial));
  gtk_window_close (GTK_WINDOW (self));
}

static void
add_presets (PpCustomizeDialog *self)
{
  const PpChannelSpec *spec = pp_channel_get_spec (self->channel);

  for (guint i = 0; i < G_N_ELEMENTS (presets); i++)
    if (spec->quantity >= presets[i].first && spec->quantity <= presets[i].last && spec->type.unit == NULL
        && (presets[i].counts > 0 || spec->type.max > 0))
      {
        g_autofree char *label =
            g_strdup_printf ("%s%g %s", presets[i].bipolar ? "±" : "0–", presets[i].span, presets[i].unit);

        pp_card_grid_append (self->presets, g_object_new (GTK_TYPE_BUTTON, "label", label, "action-target",
                                                          g_variant_new_uint32 (i), "action-name",
                                                          "customize.preset", NULL));
      }
}

static void
fill_all (PpCustomizeDialog *self)
{
  const PpChannelCustom *custom = pp_channel_get_custom (self->channel);
  const PpChannelSpec *spec = pp_channel_get_spec (self->channel);

  gtk_entry_set_placeholder_text (GTK_ENTRY (self->label), pp_channel_get_label (self->trial));
  gtk_entry_set_placeholder_text (GTK_ENTRY (self->unit), spec->type.unit);
  gtk_editable_set_text (self->label, custom->label != NULL ? custom->label : "");
  gtk_editable_set_text (self->unit, custom->unit != NULL ? custom->unit : "");
  gtk_switch_set_active (self->pinned, custom->pinned);
  fill (self, self->gain, custom->gain);
  fill (self, self->offset, custom->offset);
  fill (self, self->min, custom->min);
  fill (self, self->max, custom->max);
  fill (self, self->stop, custom->stop);
  on_edited (self);
  note_limit (self, self->min);
  note_limit (self, self->max);
  note_limit (self, self->stop);
}

static void
pp_customize_dialog_finalize (GObject *object)
{
  PpCustomizeDialog *self = PP_CUSTOMIZE_DIALOG (object);

  g_clear_object (&self->connection);
  g_clear_object (&self->channel);
  g_clear_object (&self->trial);
  G_OBJECT_CLASS (pp_customize_dialog_parent_class)->finalize (object);
}

static void
pp_customize_dialog_class_init (PpCustomizeDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = pp_customize_dialog_finalize;
  gtk_widget_class_install_action (widget_class, "customize.preset", "u", on_preset);
  g_type_ensure (PP_TYPE_CALIBRATION_POINT);
  g_type_ensure (PP_TYPE_CARD_GRID);
  g_type_ensure (PP_TYPE_NUMBER_ENTRY);
  g_type_ensure (PP_TYPE_READOUT);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/dialogs/pp-customize-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, label);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, unit);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, pinned);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, calibration);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, preview);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, presets);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, gain);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, offset);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, first_point);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, second_point);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, output);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, min);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, max);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, stop);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, problem);
  gtk_widget_class_bind_template_callback (widget_class, on_edited);
  gtk_widget_class_bind_template_callback (widget_class, on_limit_edited);
  gtk_widget_class_bind_template_callback (widget_class, on_scale_edited);
  gtk_widget_class_bind_template_callback (widget_class, on_uncalibrate);
  gtk_widget_class_bind_template_callback (widget_class, on_point_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_save);
}

static void
pp_customize_dialog_init (PpCustomizeDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWindow *
pp_customize_dialog_new (GtkWindow *parent, PpConnection *connection, PpChannel *channel)
{
  const PpChannelSpec *spec = pp_channel_get_spec (channel);
  gboolean scales = spec->type.kind == PP_KIND_NUMBER || spec->type.kind == PP_KIND_INTEGER;
  g_autofree char *title = g_strdup_printf (_ ("Customise %s"), pp_channel_get_name (channel));
  PpCustomizeDialog *self =
      g_object_new (PP_TYPE_CUSTOMIZE_DIALOG, "transient-for", parent, "title", title, "default-height",
                    pp_dialog_fit_height (parent, scales ? FULL_HEIGHT : PLAIN_HEIGHT), NULL);

  self->connection = g_object_ref (connection);
  self->channel = g_object_ref (channel);
  self->trial = pp_channel_new (pp_channel_get_name (channel), spec);
  add_presets (self);
  pp_bind (self->preview, connection, channel, PP_BIND_TEXT, show_preview, self);
  pp_calibration_point_set_channel (self->first_point, connection, channel);
  pp_calibration_point_set_channel (self->second_point, connection, channel);
  fill_all (self);

  gtk_widget_set_visible (self->calibration, scales);
  gtk_widget_set_visible (self->output,
                          pp_type_is_numeric (&spec->type) && pp_channel_has (channel, PP_CHANNEL_OUTPUT)
                              && !pp_channel_has (channel, PP_CHANNEL_SETUP | PP_CHANNEL_SAVED));
  gtk_widget_grab_focus (GTK_WIDGET (self->label));
  return GTK_WINDOW (self);
}

PpChannel *
pp_customize_dialog_get_channel (PpCustomizeDialog *self)
{
  return self->channel;
}
