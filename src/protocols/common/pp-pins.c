/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/common/pp-pins.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/common/pp-attachment.h"

static const struct
{
  const char *name;
  const char *label;
} modes[PP_N_PIN_MODES] = {
  [PP_PIN_INPUT] = { "input", N_ ("Input") },           [PP_PIN_PULLUP] = { "pullup", N_ ("Pull-up") },
  [PP_PIN_PULLDOWN] = { "pulldown", N_ ("Pull-down") }, [PP_PIN_OUTPUT] = { "output", N_ ("Output") },
  [PP_PIN_ANALOG] = { "analog", N_ ("Analog") },        [PP_PIN_PWM] = { "pwm", N_ ("PWM") },
};

const char *
pp_pin_mode_get_name (PpPinMode mode)
{
  return modes[mode].name;
}

double
pp_pin_find_choice (const PpPin *pin, PpPinMode mode)
{
  return mode < PP_N_PIN_MODES && pp_pin_can (pin, mode)
             ? pp_type_find_choice (&pp_channel_get_spec (pin->mode)->type, modes[mode].name)
             : PP_UNKNOWN;
}

void
pp_pins_init (PpPins *self, PpDriver *driver, const PpPinsClass *klass)
{
  self->driver = driver;
  self->klass = klass;
  driver->pins = self;
}

/* Takes @label. */
static PpChannel *
declare (PpPins *self, PpPin *pin, PpQuantity quantity, PpChannelSpec spec, char *label)
{
  g_autofree char *owned = label;

  spec.label = owned;
  spec.quantity = quantity;
  spec.index = quantity == PP_QUANTITY_ANALOG ? pin->analog : pin->number;
  spec.group = pin->group;
  return pp_board_declare (self->driver->board, &spec);
}

static void
declare_mode (PpPins *self, PpPin *pin)
{
  const char *names[PP_N_PIN_MODES + 1] = { NULL };
  const char *labels[PP_N_PIN_MODES + 1] = { NULL };
  PpChannelSpec spec = { { PP_KIND_CHOICE, .choices = names, .choice_labels = labels },
                         PP_CHANNEL_OUTPUT | PP_CHANNEL_SETUP };
  guint count = 0;

  for (PpPinMode mode = 0; mode < PP_N_PIN_MODES; mode++)
    if (pp_pin_can (pin, mode))
      {
        names[count] = modes[mode].name;
        labels[count] = _ (modes[mode].label);
        pin->choices[count++] = (guint8) mode;
      }
  pin->mode = declare (self, pin, PP_QUANTITY_PIN_MODE, spec,
                       self->klass->labels_by_number ? g_strdup_printf (_ ("Pin %u mode"), pin->number)
                                                     /* Translators: a pin's name, such as D13. */
                                                     : g_strdup_printf (_ ("%s mode"), pin->label));
}

/* A main input is streamed unasked, which would take the pin from any other use. */
static void
update_main (PpPin *pin, PpPinMode mode)
{
  if (pin->reading != NULL)
    pp_channel_set_flag (pin->reading, PP_CHANNEL_MAIN,
                         pin->main && pp_pin_is_free (pin)
                             && (mode == PP_PIN_UNSET || mode == PP_PIN_ANALOG));
}

void
pp_pins_declare (PpPins *self, PpPin *pin, PpChannelSpec reading)
{
  gboolean by_number = self->klass->labels_by_number;
  PpChannelSpec level = { { PP_KIND_BOOL }, PP_CHANNEL_INPUT | PP_CHANNEL_OUTPUT | PP_CHANNEL_ON_CHANGE };
  PpChannelSpec pwm = { { PP_KIND_NUMBER, 0, 100, self->klass->pwm_digits, .unit = "%" },
                        PP_CHANNEL_OUTPUT | PP_CHANNEL_STOPS };

  reading.type.kind = PP_KIND_INTEGER;
  reading.flags |= PP_CHANNEL_INPUT;

  pin->group = pp_board_declare_group (self->driver->board, PP_GROUP_PIN, pin->number, NULL, pin->label);
  if (pin->modes != 0)
    declare_mode (self, pin);
  if (pp_pin_can (pin, PP_PIN_OUTPUT))
    pin->level = declare (self, pin, PP_QUANTITY_PIN_LEVEL, level,
                          by_number ? g_strdup_printf (_ ("Pin %u"), pin->number) : g_strdup (pin->label));
  if (pp_pin_can (pin, PP_PIN_PWM))
    pin->pwm = declare (self, pin, PP_QUANTITY_PWM, pwm,
                        by_number ? g_strdup_printf (_ ("PWM %u"), pin->number)
                                  /* Translators: a pin's name, such as D9, or a number. */
                                  : g_strdup_printf (_ ("PWM %s"), pin->label));
  if (pp_pin_can (pin, PP_PIN_ANALOG))
    pin->reading = declare (self, pin, PP_QUANTITY_ANALOG, reading, g_strdup_printf ("A%u", pin->analog));
  pp_pins_show_holder (self, pin);
}

void
pp_pins_show_holder (PpPins *self, PpPin *pin)
{
  const char *holder = pin->device != NULL ? pp_attachment_get_title (pin->device)
                       : pin->on_bus       ? "I2C"
                                           : pin->reserved;
  PpChannel *channels[] = { pin->mode, pin->level, pin->pwm, pin->reading, pin->servo };
  gboolean is_servo = pin->device != NULL && pin->device->kind->is_servo;
  /* Translators: a pin's name, such as D9, then what holds it, such as "Sonar". */
  g_autofree char *problem =
      holder != NULL ? g_strdup_printf (_ ("%s is in use: %s"), pin->label, holder) : NULL;

  pp_group_set_holder (pin->group, holder);
  for (gsize i = 0; i < G_N_ELEMENTS (channels); i++)
    if (channels[i] != NULL)
      pp_channel_set_problem (channels[i], is_servo && channels[i] == pin->servo ? NULL : problem);
  update_main (pin, pp_pin_get_mode (pin));
  self->changed = TRUE;
}

void
pp_pins_note_mode (PpPins *self, PpPin *pin, PpPinMode mode, PpFrame *frame)
{
  PpChannel *channels[] = { pin->mode, pin->level, pin->pwm, pin->reading, pin->servo };

  if (mode != pp_pin_get_mode (pin))
    pp_floating_inputs_forget (&self->floating, self->driver->board, pin->number);
  pin->pulsing = mode == PP_PIN_SERVO;
  pin->outdated = FALSE;
  update_main (pin, mode);

  for (gsize i = 0; i < G_N_ELEMENTS (channels); i++)
    {
      double raw = i == 0 ? pp_pin_find_choice (pin, mode) : PP_UNKNOWN;

      if (frame != NULL)
        pp_frame_sets (frame, channels[i], raw);
      else if (isnan (raw))
        pp_channel_forget (channels[i], self->driver->now);
      else
        pp_channel_report (channels[i], self->driver->now, raw);
    }
}

void
pp_pins_release (PpPins *self, PpPin *pin)
{
  if (pp_pin_get_mode (pin) != PP_PIN_UNSET)
    self->klass->set_mode (self->driver, pin, PP_PIN_UNSET, TRUE, PP_FRAME_KEEP);
}

void
pp_pins_report_level (PpPins *self, PpPin *pin, PpTime time, double level)
{
  PpPinMode mode = pp_pin_get_mode (pin);

  if (!pp_pin_mode_is_input (mode))
    return;
  if (mode == PP_PIN_INPUT && pp_channel_get_raw (pin->level) == 1 - level)
    pp_floating_inputs_note (&self->floating, self->driver->board, pin->number, time);
  pp_channel_report (pin->level, time, level);
}

static PpPin *
get_pin (PpPins *self, PpChannel *channel)
{
  return &self->pin[pp_group_get_number (pp_channel_get_group (channel))];
}

gboolean
pp_pins_is_held (PpPins *self, PpChannel *channel)
{
  const PpPin *pin = get_pin (self, channel);
  PpPinMode mode = pp_pin_get_mode (pin);

  return channel == pin->level && (mode == PP_PIN_OUTPUT || mode == PP_PIN_PWM || mode == PP_PIN_SERVO);
}

/* The guard lets Stop through whatever the problem, but it must not take a pin from the device that has it by
 * now; nor must a read of a level. */
static PpPin *
find_usable_pin (PpPins *self, PpChannel *channel, GError **error)
{
  if (pp_channel_get_problem (channel) == NULL)
    return get_pin (self, channel);
  pp_fail (error, PP_ERROR_REFUSED, "%s", pp_channel_get_problem (channel));
  return NULL;
}

/* The mode in which a write leaves its pin. */
static PpPinMode
get_written_mode (const PpPin *pin, PpChannel *channel, double raw)
{
  return channel == pin->mode    ? pin->choices[(guint) raw]
         : channel == pin->level ? PP_PIN_OUTPUT
         : channel == pin->pwm   ? PP_PIN_PWM
                                 : PP_PIN_SERVO;
}

PpPinMode
pp_pin_get_planned_mode (const PpPin *pin, const PpPlan *plan, guint count)
{
  while (count-- > 0)
    {
      const PpEffect *effect = pp_effects_get (plan->effects, count);

      if (pp_channel_get_group (effect->channel) == pin->group
          && !pp_channel_has (effect->channel, PP_CHANNEL_SAVED))
        return get_written_mode (pin, effect->channel, effect->raw.number);
    }
  return pp_pin_get_mode (pin);
}

void
pp_pin_plan_takeover (const PpPin *pin, PpPlan *plan)
{
  if (pin->group != NULL)
    pp_plan_add_unknown_effects (plan, pp_group_get_channels (pin->group));
}

gboolean
pp_pins_write (PpPins *self, PpChannel *channel, double raw, PpFrameFlags flags, GError **error)
{
  PpPin *pin = find_usable_pin (self, channel, error);
  PpPinMode mode;

  if (pin == NULL)
    return FALSE;

  mode = get_written_mode (pin, channel, raw);
  if ((flags & PP_FRAME_DRAFT) && mode != pp_pin_get_mode (pin))
    return TRUE;
  if (mode != pp_pin_get_mode (pin) || (pin->outdated && !(flags & PP_FRAME_DRAFT)))
    self->klass->set_mode (self->driver, pin, mode, channel == pin->mode, flags);
  if (channel != pin->mode)
    pp_frame_sets (self->klass->send_value (self->driver, pin, mode, raw, flags), channel, raw);
  return TRUE;
}

PpRead
pp_pins_read (PpPins *self, PpChannel *channel, gboolean stream, PpFrameFlags flags, GError **error)
{
  PpPin *pin = find_usable_pin (self, channel, error);
  PpPinMode mode;
  gboolean new_mode;

  if (pin == NULL)
    return PP_READ_FAILED;

  mode = pp_pin_get_mode (pin);
  if (pp_pins_is_held (self, channel))
    return PP_READ_HELD;

  new_mode = channel == pin->level ? !pp_pin_mode_is_input (mode) : mode != PP_PIN_ANALOG;
  if (new_mode)
    self->klass->set_mode (self->driver, pin, channel == pin->level ? PP_PIN_INPUT : PP_PIN_ANALOG, TRUE,
                           flags);
  return self->klass->read (self->driver, pin, channel, new_mode, stream, flags);
}
