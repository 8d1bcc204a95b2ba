/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/dialogs/pp-customize-dialog.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-format.h"
#include "app/controls/pp-readout.h"
#include "app/dialogs/pp-calibration-point.h"
#include "app/kit/pp-card-grid.h"
#include "app/kit/pp-number.h"
#include "base/pp-error.h"
#include "base/pp-text.h"

#define FULL_HEIGHT 760
#define PLAIN_HEIGHT 420
#define PARENT_MARGIN 100 /* keeps the header bar, with its Stop, in view */
#define MIN_HEIGHT 300
#define ROOMY_WIDTH 760 /* in less, the dialog may cover the window's Stop, and so has its own */
#define IMU_COUNTS 32768.0

struct _PpCustomizeDialog
{
  AdwWindow parent_instance;

  PpConnection *connection;
  PpChannel *channel;
  PpChannel *trial; /* a twin of the channel, with what has been typed laid over it */

  /* The limits and the stop value, raw, so that a new calibration does not move them on the board. */
  double lowest;
  double highest;
  double rest;
  gboolean filling;

  GtkEditable *label;
  GtkEditable *unit;
  GtkSwitch *pinned;
  GtkWidget *calibration;
  GtkBox *preview;
  PpCardGrid *presets;
  GtkEditable *gain;
  GtkEditable *offset;
  GtkWidget *measuring;
  PpCalibrationPoint *points[2];
  GtkWidget *output;
  GtkEditable *min;
  GtkEditable *max;
  GtkEditable *stop;
  GtkLabel *problem;
  GtkWidget *halt;
};

typedef struct
{
  const char *channels;
  const char *unit;
  double span;   /* the value that stands for… */
  double counts; /* …this many counts; 0 is the top of the channel's range */
  gboolean both_ways;
} Preset;

static const Preset presets[] = {
  { "analog.*", "V", 5, 0 },
  { "analog.*", "V", 3.3, 0 },
  { "accel.*", "g", 2, IMU_COUNTS, TRUE },
  { "accel.*", "g", 4, IMU_COUNTS, TRUE },
  { "accel.*", "g", 8, IMU_COUNTS, TRUE },
  { "accel.*", "g", 16, IMU_COUNTS, TRUE },
  { "gyro.*", "°/s", 250, IMU_COUNTS, TRUE },
  { "gyro.*", "°/s", 500, IMU_COUNTS, TRUE },
  { "gyro.*", "°/s", 1000, IMU_COUNTS, TRUE },
  { "gyro.*", "°/s", 2000, IMU_COUNTS, TRUE },
};

G_DEFINE_FINAL_TYPE (PpCustomizeDialog, pp_customize_dialog, ADW_TYPE_WINDOW)

static void
fill (PpCustomizeDialog *self, GtkEditable *entry, double number)
{
  g_autofree char *text = isnan (number) ? g_strdup ("") : g_strdup_printf ("%.12g", number + 0.0);

  self->filling = TRUE;
  gtk_editable_set_text (entry, text);
  self->filling = FALSE;
}

static void
hint (GtkEditable *entry, const PpType *type, double number)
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

static void
show_problem (PpCustomizeDialog *self, const char *text)
{
  gtk_label_set_text (self->problem, text);
  gtk_widget_set_visible (GTK_WIDGET (self->problem), text != NULL);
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

/* Empty fields show what holds without them. */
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

/* Lays the fields over the trial channel, as far as they make sense. */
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

/* Half a number is no mistake yet, so problems show only on saving. */
static void
on_edited (PpCustomizeDialog *self)
{
  if (self->filling)
    return;
  try_fields (self, NULL);
  show_problem (self, NULL);
  pp_bind_refresh (gtk_widget_get_first_child (GTK_WIDGET (self->preview)));
}

static void
note_limit (PpCustomizeDialog *self, GtkEditable *entry)
{
  const PpChannelCustom *custom = pp_channel_get_custom (self->trial);
  double *raw = entry == self->stop                          ? &self->rest
                : (entry == self->min) == (custom->gain > 0) ? &self->lowest
                                                             : &self->highest;
  double value = PP_UNKNOWN;

  pp_number_entry_read (entry, &value, NULL);
  *raw = (value - custom->offset) / custom->gain;
}

static void
on_limit_edited (PpCustomizeDialog *self, GtkEditable *entry)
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
      fill (self, self->stop, self->rest * custom.gain + custom.offset);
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
on_preset (PpCustomizeDialog *self, GObject *button)
{
  const Preset *preset = g_object_get_data (button, "preset");
  double top = pp_channel_get_spec (self->channel)->type.max;

  gtk_editable_set_text (self->unit, preset != NULL ? preset->unit : "");
  set_scale (self, preset != NULL ? preset->span / (preset->counts > 0 ? preset->counts : top) : 1, 0);
}

static void
on_point_changed (PpCustomizeDialog *self)
{
  double raw[2], value[2];
  gboolean first = pp_calibration_point_get (self->points[0], &raw[0], &value[0]);

  if (!pp_calibration_point_get (self->points[1], &raw[1], &value[1]) || !first)
    return;
  if (raw[0] == raw[1] || value[0] == value[1])
    show_problem (self, _ ("The two points must differ, both in their reading and in their true value"));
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
      show_problem (self, error->message);
      return;
    }
  pp_connection_customize (self->connection, self->channel, pp_channel_get_custom (self->trial));
  gtk_window_close (GTK_WINDOW (self));
}

static void
on_halt (GtkWindow *self)
{
  gtk_widget_activate_action (GTK_WIDGET (gtk_window_get_transient_for (self)), "app.stop", NULL);
}

static void
add_preset (PpCustomizeDialog *self, const char *label, const Preset *preset)
{
  GtkWidget *button = gtk_button_new_with_label (label);

  g_object_set_data (G_OBJECT (button), "preset", (gpointer) preset);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (on_preset), self);
  pp_card_grid_append (self->presets, button);
}

static void
add_presets (PpCustomizeDialog *self)
{
  const PpType *type = &pp_channel_get_spec (self->channel)->type;

  g_object_set (self->presets, "column-spacing", 6, "row-spacing", 6, NULL);
  add_preset (self, _ ("Uncalibrated"), NULL);
  for (const Preset *preset = presets; preset < presets + G_N_ELEMENTS (presets); preset++)
    if (g_pattern_match_simple (preset->channels, pp_channel_get_name (self->channel)) && type->unit == NULL
        && (preset->counts > 0 || type->max > 0))
      {
        g_autofree char *label =
            g_strdup_printf ("%s%g %s", preset->both_ways ? "±" : "0–", preset->span, preset->unit);

        add_preset (self, label, preset);
      }
}

static void
add_measuring (PpCustomizeDialog *self)
{
  GtkWidget *readout = pp_readout_new_plain (_ ("Preview"));

  pp_readout_set_xalign (PP_READOUT (readout), 1);
  gtk_box_append (self->preview, readout);
  pp_bind (readout, self->connection, self->channel, PP_BIND_TEXT, show_preview, self);
  for (guint i = 0; i < G_N_ELEMENTS (self->points); i++)
    {
      GtkWidget *point = pp_calibration_point_new (self->connection, self->channel, i + 1);

      self->points[i] = PP_CALIBRATION_POINT (point);
      g_signal_connect_swapped (point, "changed", G_CALLBACK (on_point_changed), self);
      adw_preferences_group_add (ADW_PREFERENCES_GROUP (self->measuring), point);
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
  g_type_ensure (PP_TYPE_CARD_GRID);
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
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, measuring);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, output);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, min);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, max);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, stop);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, problem);
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeDialog, halt);
  gtk_widget_class_bind_template_callback (widget_class, on_halt);
  gtk_widget_class_bind_template_callback (widget_class, on_edited);
  gtk_widget_class_bind_template_callback (widget_class, on_limit_edited);
  gtk_widget_class_bind_template_callback (widget_class, on_scale_edited);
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
  int room = MAX (gtk_widget_get_height (GTK_WIDGET (parent)) - PARENT_MARGIN, MIN_HEIGHT);
  PpCustomizeDialog *self =
      g_object_new (PP_TYPE_CUSTOMIZE_DIALOG, "transient-for", parent, "title", title, "default-height",
                    MIN (scales ? FULL_HEIGHT : PLAIN_HEIGHT, room), NULL);

  self->connection = g_object_ref (connection);
  self->channel = g_object_ref (channel);
  self->trial = pp_channel_new (pp_channel_get_name (channel), spec);
  add_presets (self);
  add_measuring (self);
  fill_all (self);

  gtk_widget_set_visible (gtk_widget_get_ancestor (GTK_WIDGET (self->unit), ADW_TYPE_ACTION_ROW), scales);
  gtk_widget_set_visible (gtk_widget_get_ancestor (GTK_WIDGET (self->min), ADW_TYPE_ACTION_ROW), scales);
  gtk_widget_set_visible (gtk_widget_get_ancestor (GTK_WIDGET (self->max), ADW_TYPE_ACTION_ROW), scales);
  gtk_widget_set_visible (self->calibration, scales);
  gtk_widget_set_visible (self->measuring, scales);
  gtk_widget_set_visible (self->output,
                          pp_type_is_numeric (&spec->type) && pp_channel_has (channel, PP_CHANNEL_OUTPUT)
                              && !pp_channel_has (channel, PP_CHANNEL_SETUP | PP_CHANNEL_SAVED));
  gtk_widget_set_visible (self->halt, gtk_window_is_fullscreen (parent)
                                          || gtk_widget_get_width (GTK_WIDGET (parent)) < ROOMY_WIDTH);
  gtk_widget_grab_focus (GTK_WIDGET (self->label));
  return GTK_WINDOW (self);
}

PpChannel *
pp_customize_dialog_get_channel (PpCustomizeDialog *self)
{
  return self->channel;
}
