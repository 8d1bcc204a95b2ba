/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/telemetrix/pp-tmx-devices.h"

#define POWER_BUTTON_PIN 27
#define NO_SUCH_PIN 0xff
#define PICO_HEADER_INPUTS 3
#define SERVO_HZ 50

static guint
find_modes (PpTmx *self, guint number)
{
  const PpPinModel *model = &self->model;
  guint modes = 1U << PP_PIN_INPUT | 1U << PP_PIN_PULLUP | 1U << PP_PIN_OUTPUT;

  if (number >= model->n_digital || pp_tmx_mask_has (model->absent, number)
      || (pp_tmx_has (self, PP_TMX_POWER_BUTTON) && number == POWER_BUTTON_PIN))
    return 0;
  if (self->dialect.modes[PP_PIN_PULLDOWN] >= 0)
    modes |= 1U << PP_PIN_PULLDOWN;
  if (pp_tmx_mask_has (model->pwm, number))
    modes |= 1U << PP_PIN_PWM;
  if (self->dialect.servos > 0)
    modes |= 1U << PP_PIN_SERVO;
  return modes;
}

static void
lay_out (PpTmx *self)
{
  const PpPinModel *model = &self->model;

  memset (self->analog_pins, 0, sizeof self->analog_pins);
  for (guint number = 0; number < PP_MAX_PINS; number++)
    {
      PpPin *pin = &self->pins.pin[number];

      *pin = (PpPin){ .number = number, .modes = find_modes (self, number) };
      self->extras[number] = (PpTmxPinExtras){ 0 };
      g_snprintf (pin->label, sizeof pin->label, model->rp2040 ? "GP%u" : "D%u", number);
      if (pp_tmx_has (self, PP_TMX_OWNS_SERIAL) && pp_tmx_mask_has (model->serial, number))
        pin->reserved = _ ("Serial port");
      else if (pp_tmx_has (self, PP_TMX_OWNS_LED) && number == model->led)
        pin->reserved = _ ("Status LED");
    }

  for (guint input = 0; input < model->n_analog; input++)
    {
      guint number = model->name != NULL ? model->first_analog + input : self->stated_analog[input];
      PpPin *pin = &self->pins.pin[number];

      if (number == NO_SUCH_PIN || pp_pin_can (pin, PP_PIN_ANALOG))
        continue;
      pin->analog = input;
      pin->modes |= 1U << PP_PIN_ANALOG;
      if (!model->rp2040 || number >= model->n_digital)
        g_snprintf (pin->label, sizeof pin->label, "A%u", input);
      self->analog_pins[pp_tmx_has (self, PP_TMX_ANALOG_BY_PIN) ? number : input] = pin;
    }
}

gboolean
pp_tmx_has_analog_on_change (PpTmx *self)
{
  return pp_tmx_has (self, PP_TMX_ANALOG_ON_CHANGE) || pp_channel_get_raw (self->threshold) > 0;
}

PpChannelSpec
pp_tmx_get_pulse_spec (PpTmx *self, guint which)
{
  const guint *range = which == 0 ? self->dialect.shortest_pulse : self->dialect.longest_pulse;

  return (PpChannelSpec){ .type = { PP_KIND_INTEGER, range[0], range[1], .unit = "µs" },
                          .flags = PP_CHANNEL_OUTPUT | PP_CHANNEL_SAVED,
                          .label = pp_quantity_get_noun (PP_QUANTITY_SERVO_PULSE_MIN + which) };
}

static void
declare_servo (PpTmx *self, PpPin *pin)
{
  /* Translators: a pin's name, such as D9, or a number. */
  g_autofree char *label = g_strdup_printf (_ ("Servo %s"), pin->label);
  PpChannelSpec spec = { .type = { PP_KIND_NUMBER, 0, 180, .unit = "°" },
                         .flags = PP_CHANNEL_OUTPUT | PP_CHANNEL_MINOR,
                         .label = label,
                         .quantity = PP_QUANTITY_SERVO,
                         .index = pin->number,
                         .group = pin->group };

  pin->servo = pp_board_declare (self->driver.board, &spec);
  for (guint which = 0; which < 2; which++)
    {
      spec = pp_tmx_get_pulse_spec (self, which);
      spec.flags |= PP_CHANNEL_MINOR;
      spec.quantity = PP_QUANTITY_SERVO_PULSE_MIN + which;
      spec.index = pin->number;
      spec.group = pin->group;
      self->extras[pin->number].pulse[which] = pp_board_declare (self->driver.board, &spec);
      pp_channel_report (self->extras[pin->number].pulse[which], self->driver.now,
                         which == 0 ? PP_TMX_SHORTEST_PULSE : PP_TMX_LONGEST_PULSE);
    }
  pp_channel_set_pulses (pin->servo, self->extras[pin->number].pulse[0], self->extras[pin->number].pulse[1],
                         SERVO_HZ);
}

void
pp_tmx_pin_list_servo (PpTmx *self, PpPin *pin, gboolean listed)
{
  if (pin->servo == NULL || pp_channel_has (pin->servo, PP_CHANNEL_MINOR) != listed)
    return;
  pp_channel_set_flag (pin->servo, PP_CHANNEL_MINOR, !listed);
  pp_channel_set_flag (self->extras[pin->number].pulse[0], PP_CHANNEL_MINOR, !listed);
  pp_channel_set_flag (self->extras[pin->number].pulse[1], PP_CHANNEL_MINOR, !listed);
}

static void
declare_pin (PpTmx *self, PpPin *pin)
{
  PpChannelSpec reading = { .type.max = self->dialect.analog_full,
                            .flags = pp_tmx_has_analog_on_change (self) ? PP_CHANNEL_ON_CHANGE : 0,
                            .period = self->period };

  pin->main =
      !(self->model.rp2040 && pin->analog >= PICO_HEADER_INPUTS && pin->number >= self->model.n_digital);
  if (!pin->main)
    reading.help = pin->analog == PICO_HEADER_INPUTS ? _ ("A third of the supply voltage.")
                                                     : _ ("The chip’s temperature sensor.");

  pp_pins_declare (&self->pins, pin, reading);
  if (pp_pin_can (pin, PP_PIN_SERVO) && pin->reserved == NULL)
    declare_servo (self, pin);
}

/* Adds to @objects the pins' groups and channels, or removes them from it. */
static void
collect (PpTmx *self, GHashTable *objects, gboolean add)
{
  for (const PpPin *pin = self->pins.pin; pin < self->pins.pin + PP_MAX_PINS; pin++)
    {
      PpChannel **pulse = self->extras[pin->number].pulse;
      gpointer own[] = { pin->group,   pin->mode,  pin->level, pin->pwm,
                         pin->reading, pin->servo, pulse[0],   pulse[1] };

      for (gsize i = 0; i < G_N_ELEMENTS (own); i++)
        if (own[i] != NULL && add)
          g_hash_table_add (objects, own[i]);
        else
          g_hash_table_remove (objects, own[i]);
    }
}

void
pp_tmx_pins_declare (PpTmx *self)
{
  g_autoptr (GHashTable) gone = g_hash_table_new (NULL, NULL);
  GHashTableIter iter;
  gpointer object;

  collect (self, gone, TRUE);
  lay_out (self);
  for (PpPin *pin = self->pins.pin; pin < self->pins.pin + PP_MAX_PINS; pin++)
    if (pin->modes != 0)
      declare_pin (self, pin);

  collect (self, gone, FALSE);
  for (g_hash_table_iter_init (&iter, gone); g_hash_table_iter_next (&iter, &object, NULL);)
    pp_board_remove (self->driver.board, object);
}
