/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "model/pp-model-private.h"

struct _PpChannel
{
  GObject parent_instance;

  double raw;
  PpTime time;
  guint64 reports;
  guint64 edits;
  PpHistory *history;
  gboolean stale;
  gboolean driven;

  PpBoard *board; /* NULL while it is on none */
  char *name;
  char *text;
  char *problem;
  PpChannelSpec spec;
  PpChannelCustom custom;
  PpType shown; /* borrows its strings from spec and custom */
};

G_DEFINE_FINAL_TYPE (PpChannel, pp_channel, G_TYPE_OBJECT)

static void
clear_spec (PpChannelSpec *spec)
{
  pp_type_clear (&spec->type);
  g_free ((char *) spec->label);
  g_free ((char *) spec->help);
  g_free ((char *) spec->key);
  g_clear_object (&spec->group);
  g_clear_object (&spec->device);
  g_clear_object (&spec->period);
  g_clear_object (&spec->pulse[0]);
  g_clear_object (&spec->pulse[1]);
}

static gpointer
ref_or_null (gpointer object)
{
  return object != NULL ? g_object_ref (object) : NULL;
}

static gboolean
same_number (double a, double b)
{
  return a == b || (isnan (a) && isnan (b));
}

static void
set_listed (PpChannel *self, gboolean listed)
{
  if (self->board == NULL)
    return;
  if (listed)
    g_ptr_array_add (pp_group_get_channels (self->spec.group), self);
  else
    g_ptr_array_remove (pp_group_get_channels (self->spec.group), self);
  pp_board_note_changed (self->board, self->spec.group);
}

static gboolean
is_calibrated (PpChannel *self)
{
  PpKind kind = self->spec.type.kind;

  return (kind == PP_KIND_NUMBER || kind == PP_KIND_INTEGER)
         && (self->custom.gain != 1 || self->custom.offset != 0);
}

static double
calibrate (PpChannel *self, double raw)
{
  return is_calibrated (self) ? raw * self->custom.gain + self->custom.offset : raw;
}

static double
uncalibrate (PpChannel *self, double value)
{
  const PpType *type = &self->spec.type;
  double raw;

  if (!is_calibrated (self))
    return value;
  raw = (value - self->custom.offset) / self->custom.gain;
  if (type->kind == PP_KIND_INTEGER)
    raw = round (raw);
  /* The value was checked in the user's units; only rounding can have pushed it out. */
  return pp_type_has_range (type) ? CLAMP (raw, type->min, type->max) : raw;
}

static void
derive_shown_type (PpChannel *self)
{
  PpType *shown = &self->shown;

  *shown = self->spec.type;
  if (self->custom.unit != NULL)
    shown->unit = self->custom.unit;
  if (is_calibrated (self))
    {
      shown->kind = PP_KIND_NUMBER;
      shown->hex = FALSE;
      shown->digits = (int) CLAMP (ceil (shown->digits - log10 (fabs (self->custom.gain)) - 1e-9), 0, 6);
      if (pp_type_has_range (shown))
        {
          double a = calibrate (self, shown->min);
          double b = calibrate (self, shown->max);

          shown->min = MIN (a, b);
          shown->max = MAX (a, b);
        }
      pp_history_set_scale (self->history, self->custom.gain, self->custom.offset);
    }
  else
    pp_history_set_scale (self->history, 1, 0);

  if (pp_type_has_range (shown) && pp_channel_has (self, PP_CHANNEL_OUTPUT))
    {
      /* fmax and fmin pass over an unknown limit. */
      shown->min = fmin (fmax (shown->min, self->custom.min), shown->max);
      shown->max = fmax (fmin (shown->max, self->custom.max), shown->min);
    }
  self->edits++;
}

static void
pp_channel_finalize (GObject *object)
{
  PpChannel *self = PP_CHANNEL (object);

  clear_spec (&self->spec);
  pp_history_free (self->history);
  g_free ((char *) self->custom.label);
  g_free ((char *) self->custom.unit);
  g_free (self->name);
  g_free (self->text);
  g_free (self->problem);
  G_OBJECT_CLASS (pp_channel_parent_class)->finalize (object);
}

static void
pp_channel_class_init (PpChannelClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_channel_finalize;
  g_signal_new ("changed", PP_TYPE_CHANNEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
pp_channel_init (PpChannel *self)
{
  self->raw = PP_UNKNOWN;
  self->custom = (PpChannelCustom) PP_CHANNEL_CUSTOM_INIT;
  self->history = pp_history_new ();
}

PpChannel *
pp_channel_new (const char *name, const PpChannelSpec *spec)
{
  PpChannel *self = g_object_new (PP_TYPE_CHANNEL, NULL);

  self->name = g_strdup (name);
  pp_channel_declare (self, spec);
  return self;
}

gboolean
pp_channel_declare (PpChannel *self, const PpChannelSpec *spec)
{
  PpChannelSpec old = self->spec;
  PpChannelSpec copy = *spec;
  gboolean changed = old.flags != spec->flags || !pp_type_equal (&old.type, &spec->type)
                     || g_strcmp0 (old.label, spec->label) != 0 || g_strcmp0 (old.help, spec->help) != 0
                     || old.quantity != spec->quantity || old.group != spec->group
                     || old.device != spec->device || old.period != spec->period;

  pp_type_copy (&copy.type, &spec->type);
  copy.label = g_strdup (spec->label);
  copy.help = g_strdup (spec->help);
  copy.key = g_strdup (spec->key);
  copy.group = ref_or_null (spec->group);
  copy.device = ref_or_null (spec->device);
  copy.period = ref_or_null (spec->period);
  copy.pulse[0] = ref_or_null (spec->pulse[0]);
  copy.pulse[1] = ref_or_null (spec->pulse[1]);

  if (old.group != copy.group)
    set_listed (self, FALSE);
  self->spec = copy;
  if (old.group != copy.group)
    set_listed (self, TRUE);
  clear_spec (&old);

  if (self->stale)
    {
      self->stale = FALSE;
      self->raw = PP_UNKNOWN;
      g_clear_pointer (&self->text, g_free);
      g_clear_pointer (&self->problem, g_free);
    }
  derive_shown_type (self);
  return changed;
}

void
pp_channel_set_board (PpChannel *self, PpBoard *board)
{
  set_listed (self, FALSE);
  self->board = board;
  set_listed (self, TRUE);
}

gboolean
pp_channel_is_on_board (PpChannel *self)
{
  return self->board != NULL;
}

PpQuantity
pp_channel_get_quantity (PpChannel *self)
{
  return self->spec.quantity;
}

guint
pp_channel_get_index (PpChannel *self)
{
  return self->spec.index;
}

PpGroup *
pp_channel_get_group (PpChannel *self)
{
  return self->spec.group;
}

PpDevice *
pp_channel_get_device (PpChannel *self)
{
  return self->spec.device;
}

PpChannel *
pp_channel_get_period (PpChannel *self)
{
  return self->spec.period != NULL && pp_channel_is_on_board (self->spec.period) ? self->spec.period : NULL;
}

const char *
pp_channel_get_name (PpChannel *self)
{
  return self->name;
}

const char *
pp_channel_get_label (PpChannel *self)
{
  if (self->custom.label != NULL)
    return self->custom.label;
  return self->spec.label != NULL ? self->spec.label : self->name;
}

gboolean
pp_channel_has (PpChannel *self, PpChannelFlags any_of)
{
  return (self->spec.flags & any_of) != 0;
}

const PpType *
pp_channel_get_value_type (PpChannel *self)
{
  return &self->shown;
}

const PpChannelSpec *
pp_channel_get_spec (PpChannel *self)
{
  return &self->spec;
}

double
pp_channel_get_value (PpChannel *self)
{
  return calibrate (self, self->raw);
}

double
pp_channel_get_raw (PpChannel *self)
{
  return self->raw;
}

const char *
pp_channel_get_text (PpChannel *self)
{
  const char *const *choices = self->spec.type.choices;

  if (choices != NULL && self->raw >= 0 && self->raw < g_strv_length ((char **) choices))
    return choices[(guint) self->raw];
  return self->text;
}

char *
pp_channel_format (PpChannel *self)
{
  return pp_type_format (&self->shown, pp_channel_get_value (self), self->text);
}

PpTime
pp_channel_get_time (PpChannel *self)
{
  return self->time;
}

guint64
pp_channel_get_report_count (PpChannel *self)
{
  return self->reports;
}

guint64
pp_channel_get_serial (PpChannel *self)
{
  return self->reports + self->edits;
}

PpHistory *
pp_channel_get_history (PpChannel *self)
{
  return self->history;
}

gboolean
pp_channel_is_stepped (PpChannel *self)
{
  return pp_channel_has (self, PP_CHANNEL_OUTPUT | PP_CHANNEL_ON_CHANGE)
         || self->spec.type.kind == PP_KIND_BOOL;
}

gboolean
pp_channel_is_stale (PpChannel *self)
{
  return self->stale;
}

const char *
pp_channel_get_problem (PpChannel *self)
{
  return self->problem;
}

/* The shown range holds most limits, but not those of a bool, of an output with no range, or that leave only
 * 0. */
static gboolean
check_limits (PpChannel *self, double value, GError **error)
{
  double slack = fabs (value) * 1e-12;
  gboolean low = value + slack < self->custom.min;
  char text[PP_NUMBER_SIZE];
  char limit[PP_NUMBER_SIZE];

  if (!pp_type_is_numeric (&self->shown))
    return TRUE;
  if (low || value - slack > self->custom.max)
    /* Translators: two numbers. */
    return pp_fail (error, PP_ERROR_VALUE, _ ("%s is out of range; the profile’s limit is %s"),
                    pp_number_format (text, value),
                    pp_number_format (limit, low ? self->custom.min : self->custom.max));
  if (pp_type_has_range (&self->spec.type) && !pp_type_has_range (&self->shown) && value != 0)
    return pp_fail (error, PP_ERROR_VALUE, _ ("%s is out of range; it takes %s"),
                    pp_number_format (text, value), "0");
  return TRUE;
}

static gboolean
finish_check (PpChannel *self, gboolean valid, PpValue *raw, GError **error)
{
  if (!pp_channel_has (self, PP_CHANNEL_OUTPUT))
    {
      if (valid)
        pp_value_clear (raw);
      g_clear_error (error);
      return pp_fail (error, PP_ERROR_USAGE, _ ("%s is an input; it cannot be set"), self->name);
    }
  if (valid && !check_limits (self, raw->number, error))
    {
      pp_value_clear (raw);
      valid = FALSE;
    }

  if (valid)
    raw->number = uncalibrate (self, raw->number);
  else
    g_prefix_error (error, "%s: ", self->name);
  return valid;
}

gboolean
pp_channel_parse (PpChannel *self, const char *text, PpValue *raw, GError **error)
{
  return finish_check (self, pp_type_parse (&self->shown, text, raw, error), raw, error);
}

gboolean
pp_channel_accept (PpChannel *self, double value, PpValue *raw, GError **error)
{
  return finish_check (self, pp_type_from_number (&self->shown, value, raw, error), raw, error);
}

gboolean
pp_channel_has_limits (PpChannel *self)
{
  return pp_channel_has (self, PP_CHANNEL_OUTPUT) && pp_type_is_numeric (&self->spec.type)
         && (!isnan (self->custom.min) || !isnan (self->custom.max));
}

void
pp_channel_get_raw_limits (PpChannel *self, double *lowest, double *highest)
{
  double a = uncalibrate (self, self->shown.min);
  double b = uncalibrate (self, self->shown.max);

  *lowest = MIN (a, b);
  *highest = MAX (a, b);
}

gboolean
pp_channel_check_effect (PpChannel *self, double raw, GError **error)
{
  if (!pp_channel_has_limits (self))
    return TRUE;
  if (isnan (raw))
    return pp_fail (error, PP_ERROR_VALUE, _ ("%s has limits in the profile, which this could exceed"),
                    self->name);
  if (check_limits (self, calibrate (self, raw), error))
    return TRUE;
  g_prefix_error (error, "%s: ", self->name);
  return FALSE;
}

const PpChannelCustom *
pp_channel_get_custom (PpChannel *self)
{
  return &self->custom;
}

void
pp_channel_set_custom (PpChannel *self, const PpChannelCustom *custom)
{
  const PpChannelCustom *old = &self->custom;
  PpChannelCustom copy = *custom;

  g_return_if_fail (isfinite (custom->gain) && custom->gain != 0 && isfinite (custom->offset));

  if (g_strcmp0 (old->label, custom->label) == 0 && g_strcmp0 (old->unit, custom->unit) == 0
      && old->gain == custom->gain && old->offset == custom->offset && same_number (old->min, custom->min)
      && same_number (old->max, custom->max) && same_number (old->stop, custom->stop)
      && old->pinned == custom->pinned)
    return;

  pp_board_note_changed (self->board, self);
  copy.label = g_strdup (custom->label);
  copy.unit = g_strdup (custom->unit);
  g_free ((char *) self->custom.label);
  g_free ((char *) self->custom.unit);
  self->custom = copy;
  derive_shown_type (self);
}

/* PP_UNKNOWN when the profile has none, or one that this board cannot take. @self may be NULL. */
static double
get_custom_stop (PpChannel *self)
{
  g_auto (PpValue) value = { 0 };
  double raw;

  if (self == NULL || isnan (self->custom.stop) || !pp_channel_has (self, PP_CHANNEL_OUTPUT))
    return PP_UNKNOWN;

  raw = is_calibrated (self) ? (self->custom.stop - self->custom.offset) / self->custom.gain
                             : self->custom.stop;
  if (is_calibrated (self) && self->spec.type.kind == PP_KIND_INTEGER)
    raw = round (raw);
  return pp_type_from_number (&self->spec.type, raw, &value, NULL) ? raw : PP_UNKNOWN;
}

double
pp_channel_get_stop_raw (PpChannel *self)
{
  double raw = get_custom_stop (self);

  if (isnan (raw) && self->board != NULL && self->spec.quantity == PP_QUANTITY_PWM)
    raw = 100 * get_custom_stop (pp_group_find (self->spec.group, PP_QUANTITY_PIN_LEVEL));
  else if (isnan (raw) && self->board != NULL && self->spec.quantity == PP_QUANTITY_PIN_LEVEL)
    raw = round (get_custom_stop (pp_group_find (self->spec.group, PP_QUANTITY_PWM)) / 100);
  return isnan (raw) && pp_channel_has (self, PP_CHANNEL_STOPS) ? self->spec.stop : raw;
}

gboolean
pp_channel_is_driven (PpChannel *self)
{
  return self->driven;
}

void
pp_channel_set_driven (PpChannel *self, gboolean driven)
{
  self->driven = driven;
}

void
pp_channel_report (PpChannel *self, PpTime time, double raw)
{
  self->raw = raw;
  self->time = time;
  self->reports++;
  self->stale = FALSE;
  pp_history_append (self->history, time, raw);
}

void
pp_channel_report_text (PpChannel *self, PpTime time, const char *text)
{
  char *copy = g_strdup (text);

  g_free (self->text);
  self->text = copy;
  pp_channel_report (self, time, copy != NULL ? 0 : PP_UNKNOWN);
}

void
pp_channel_set_problem (PpChannel *self, const char *problem)
{
  if (g_strcmp0 (self->problem, problem) == 0)
    return;
  g_free (self->problem);
  self->problem = g_strdup (problem);
  self->edits++;
}

void
pp_channel_set_range (PpChannel *self, double min, double max)
{
  if (self->spec.type.min == min && self->spec.type.max == max)
    return;
  pp_board_note_changed (self->board, self);
  self->spec.type.min = min;
  self->spec.type.max = max;
  derive_shown_type (self);
}

void
pp_channel_set_period (PpChannel *self, PpChannel *period)
{
  if (g_set_object (&self->spec.period, period))
    pp_board_note_changed (self->board, self);
}

void
pp_channel_set_pulses (PpChannel *self, PpChannel *shortest, PpChannel *longest, double hz)
{
  g_set_object (&self->spec.pulse[0], shortest);
  g_set_object (&self->spec.pulse[1], longest);
  self->spec.pulse_hz = hz;
}

void
pp_channel_set_stop (PpChannel *self, double raw)
{
  self->spec.stop = raw;
  self->edits++;
}

void
pp_channel_set_flag (PpChannel *self, PpChannelFlags flag, gboolean on)
{
  if (pp_channel_has (self, flag) == (on != FALSE))
    return;
  self->spec.flags ^= flag;
  pp_board_note_changed (self->board, self);
  derive_shown_type (self);
}

void
pp_channel_set_device (PpChannel *self, PpDevice *device)
{
  self->spec.owner = device != NULL ? PP_OWNER_DEVICE : PP_OWNER_DRIVER;
  if (g_set_object (&self->spec.device, device))
    pp_board_note_changed (self->board, self);
}

void
pp_channel_forget (PpChannel *self, PpTime time)
{
  if (self != NULL && !isnan (self->raw))
    pp_channel_report_text (self, time, NULL);
}

void
pp_channel_mark_stale (PpChannel *self, PpTime time)
{
  if (!self->stale && !isnan (self->raw))
    pp_history_append (self->history, time, PP_UNKNOWN);
  self->stale = TRUE;
  self->edits++;
}
