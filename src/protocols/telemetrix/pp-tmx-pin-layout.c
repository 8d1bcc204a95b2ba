/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/telemetrix/pp-tmx-devices.h"

#define POWER_BUTTON_PIN 27
#define NO_SUCH_PIN 0xff
#define PICO_HEADER_INPUTS 3

const char *const pp_tmx_mode_names[PP_TMX_N_MODES] = { "input",  "pullup", "pulldown",
                                                        "output", "analog", "pwm" };

static guint
find_modes (PpTmx *self, guint number)
{
  const PpTmxModel *model = &self->model;
  guint modes = 1U << PP_TMX_MODE_INPUT | 1U << PP_TMX_MODE_PULLUP | 1U << PP_TMX_MODE_OUTPUT;

  if (number >= model->n_digital || pp_tmx_mask_has (model->absent, number)
      || (pp_tmx_has (self, PP_TMX_POWER_BUTTON) && number == POWER_BUTTON_PIN))
    return 0;
  if (self->dialect.modes[PP_TMX_MODE_PULLDOWN] >= 0)
    modes |= 1U << PP_TMX_MODE_PULLDOWN;
  if (pp_tmx_mask_has (model->pwm, number))
    modes |= 1U << PP_TMX_MODE_PWM;
  if (self->dialect.servos > 0)
    modes |= 1U << PP_TMX_MODE_SERVO;
  return modes;
}

static void
lay_out (PpTmx *self)
{
  const PpTmxModel *model = &self->model;

  memset (self->analog_pins, 0, sizeof self->analog_pins);
  for (guint number = 0; number < PP_TMX_MAX_PINS; number++)
    {
      PpTmxPin *pin = &self->pins[number];

      *pin = (PpTmxPin){ .number = number,
                         .modes = find_modes (self, number),
                         .analog = -1,
                         .mode = PP_TMX_MODE_UNSET,
                         .last_analog = PP_UNKNOWN };
      g_snprintf (pin->label, sizeof pin->label, model->rp2040 ? "GP%u" : "D%u", number);
      if (pp_tmx_has (self, PP_TMX_OWNS_SERIAL) && pp_tmx_mask_has (model->serial, number))
        pin->reserved = _ ("Serial port");
      else if (pp_tmx_has (self, PP_TMX_OWNS_LED) && number == model->led)
        pin->reserved = _ ("Status LED");
    }

  for (guint input = 0; input < model->n_analog; input++)
    {
      guint number = model->name != NULL ? model->first_analog + input : self->stated_analog[input];
      PpTmxPin *pin = &self->pins[number];

      if (number == NO_SUCH_PIN || pin->analog >= 0)
        continue;
      pin->analog = (int) input;
      pin->modes |= 1U << PP_TMX_MODE_ANALOG;
      if (!model->rp2040 || number >= model->n_digital)
        g_snprintf (pin->label, sizeof pin->label, "A%u", input);
      self->analog_pins[pp_tmx_has (self, PP_TMX_ANALOG_BY_PIN) ? number : input] = pin;
    }
}

static void
declare_mode (PpTmx *self, PpTmxPin *pin)
{
  const char *const labels[PP_TMX_N_MODES] = { _ ("Input"),  _ ("Pull-up"), _ ("Pull-down"),
                                               _ ("Output"), _ ("Analog"),  _ ("PWM") };
  const char *choices[PP_TMX_N_MODES + 1] = { NULL };
  const char *choice_labels[PP_TMX_N_MODES + 1] = { NULL };
  /* Translators: a pin's name, such as D13. */
  g_autofree char *label = g_strdup_printf (_ ("%s mode"), pin->label);
  PpChannelSpec spec = { .type = { PP_KIND_CHOICE, .choices = choices, .choice_labels = choice_labels },
                         .flags = PP_CHANNEL_OUTPUT | PP_CHANNEL_SETUP,
                         .label = label,
                         .role = PP_TMX_ROLE_MODE,
                         .tag = (int) pin->number };
  guint count = 0;

  for (PpTmxMode mode = 0; mode < PP_TMX_N_MODES; mode++)
    if (pp_tmx_pin_can (pin, mode))
      {
        choices[count] = pp_tmx_mode_names[mode];
        choice_labels[count++] = labels[mode];
      }
  pin->mode_channel = pp_declare_by_name (self->driver.board, &spec, "pin.%u.mode", pin->number);
}

void
pp_tmx_pin_declare_reading (PpTmx *self, PpTmxPin *pin)
{
  gboolean internal =
      self->model.rp2040 && pin->analog >= PICO_HEADER_INPUTS && pin->number >= self->model.n_digital;
  gboolean idle =
      pp_tmx_pin_is_free (pin) && (pin->mode == PP_TMX_MODE_UNSET || pin->mode == PP_TMX_MODE_ANALOG);
  gboolean on_change = pp_tmx_has (self, PP_TMX_ANALOG_ON_CHANGE) || pp_channel_get_raw (self->threshold) > 0;
  g_autofree char *label = g_strdup_printf ("A%d", pin->analog);
  PpChannelSpec spec = {
    .type = { PP_KIND_INTEGER, 0, self->dialect.analog_full },
    .flags =
        PP_CHANNEL_INPUT | (idle && !internal ? PP_CHANNEL_MAIN : 0) | (on_change ? PP_CHANNEL_ON_CHANGE : 0),
    .label = label,
    .period_name = self->period != NULL ? pp_channel_get_name (self->period) : NULL,
    .role = PP_TMX_ROLE_ANALOG,
    .tag = (int) pin->number,
  };

  if (pin->analog < 0)
    return;
  if (internal)
    spec.help = pin->analog == PICO_HEADER_INPUTS ? _ ("A third of the supply voltage.")
                                                  : _ ("The chip’s temperature sensor.");
  if (pin->reading == NULL)
    pin->reading = pp_declare_by_name (self->driver.board, &spec, "analog.%d", pin->analog);
  else
    {
      /* Declaring it again would rebuild the page under the user's hand. */
      pp_channel_set_flag (pin->reading, PP_CHANNEL_MAIN, (spec.flags & PP_CHANNEL_MAIN) != 0);
      pp_channel_set_flag (pin->reading, PP_CHANNEL_ON_CHANGE, on_change);
    }
}

PpChannelSpec
pp_tmx_get_pulse_spec (PpTmx *self, guint which)
{
  const guint *range = which == 0 ? self->dialect.shortest_pulse : self->dialect.longest_pulse;

  return (PpChannelSpec){ .type = { PP_KIND_INTEGER, range[0], range[1], .unit = "µs" },
                          .flags = PP_CHANNEL_OUTPUT | PP_CHANNEL_SAVED,
                          .label = which == 0 ? _ ("Pulse at 0°") : _ ("Pulse at 180°") };
}

static void
declare_servo (PpTmx *self, PpTmxPin *pin)
{
  /* Translators: a pin's name, such as D9, or a number. */
  g_autofree char *label = g_strdup_printf (_ ("Servo %s"), pin->label);
  PpChannelSpec spec = { .type = { PP_KIND_NUMBER, 0, 180, .unit = "°" },
                         .flags = PP_CHANNEL_OUTPUT | PP_CHANNEL_MINOR,
                         .label = label,
                         .role = PP_TMX_ROLE_SERVO,
                         .tag = (int) pin->number };

  pin->servo = pp_declare_by_name (self->driver.board, &spec, "servo.%u", pin->number);
  for (guint which = 0; which < 2; which++)
    {
      spec = pp_tmx_get_pulse_spec (self, which);
      spec.flags |= PP_CHANNEL_MINOR;
      spec.role = PP_TMX_ROLE_PULSE;
      spec.tag = (int) pin->number;
      pin->pulse[which] = pp_declare_by_name (self->driver.board, &spec, "servo.%u.pulse.%s", pin->number,
                                              which == 0 ? "min" : "max");
      pp_channel_report (pin->pulse[which], self->driver.now,
                         which == 0 ? PP_TMX_SHORTEST_PULSE : PP_TMX_LONGEST_PULSE);
    }
}

void
pp_tmx_pin_list_servo (PpTmx *self, PpTmxPin *pin, gboolean listed)
{
  if (pin->servo == NULL || pp_channel_has (pin->servo, PP_CHANNEL_MINOR) != listed)
    return;
  pp_channel_set_flag (pin->servo, PP_CHANNEL_MINOR, !listed);
  pp_channel_set_flag (pin->pulse[0], PP_CHANNEL_MINOR, !listed);
  pp_channel_set_flag (pin->pulse[1], PP_CHANNEL_MINOR, !listed);
  pp_board_touch_layout (self->driver.board);
}

static void
declare_channels (PpTmx *self, PpTmxPin *pin)
{
  PpBoard *board = self->driver.board;
  /* Translators: a pin's name, such as D9, or a number. */
  g_autofree char *pwm_label = g_strdup_printf (_ ("PWM %s"), pin->label);
  PpChannelSpec level = { .type = { PP_KIND_BOOL },
                          .flags = PP_CHANNEL_INPUT | PP_CHANNEL_OUTPUT | PP_CHANNEL_ON_CHANGE,
                          .label = pin->label,
                          .role = PP_TMX_ROLE_LEVEL,
                          .tag = (int) pin->number };
  PpChannelSpec pwm = { .type = { PP_KIND_NUMBER, 0, 100, .digits = 1, .unit = "%" },
                        .flags = PP_CHANNEL_OUTPUT | PP_CHANNEL_STOPS,
                        .label = pwm_label,
                        .role = PP_TMX_ROLE_PWM,
                        .tag = (int) pin->number };

  declare_mode (self, pin);
  if (pp_tmx_pin_can (pin, PP_TMX_MODE_OUTPUT))
    pin->level = pp_declare_by_name (board, &level, "pin.%u", pin->number);
  if (pp_tmx_pin_can (pin, PP_TMX_MODE_PWM))
    pin->pwm = pp_declare_by_name (board, &pwm, "pwm.%u", pin->number);
  pp_tmx_pin_declare_reading (self, pin);
  if (pp_tmx_pin_can (pin, PP_TMX_MODE_SERVO) && pin->reserved == NULL)
    declare_servo (self, pin);
}

void
pp_tmx_pin_show_owner (PpTmx *self, PpTmxPin *pin)
{
  const char *owner = pin->device != NULL ? pp_tmx_device_get_title (pin->device)
                      : pin->on_bus       ? "I2C"
                                          : pin->reserved;
  PpChannel *channels[] = { pin->mode_channel, pin->level, pin->pwm, pin->reading, pin->servo };
  gboolean is_servo = pin->device != NULL && pin->device->kind == &pp_tmx_servo_kind;
  /* Translators: a pin's name, such as D9, then what holds it, such as "Sonar". */
  g_autofree char *problem =
      owner != NULL ? g_strdup_printf (_ ("%s is in use: %s"), pin->label, owner) : NULL;

  pp_group_set_holder (pp_board_find_group (self->driver.board, PP_GROUP_PIN, pin->number), owner);
  for (gsize i = 0; i < G_N_ELEMENTS (channels); i++)
    if (channels[i] != NULL)
      pp_channel_set_problem (channels[i], is_servo && channels[i] == pin->servo ? NULL : problem);
  pp_tmx_pin_declare_reading (self, pin);
}

static void
collect_channels (PpTmx *self, GHashTable *channels, gboolean add)
{
  for (const PpTmxPin *pin = self->pins; pin < self->pins + PP_TMX_MAX_PINS; pin++)
    {
      PpChannel *own[] = { pin->mode_channel, pin->level,    pin->pwm,     pin->reading,
                           pin->servo,        pin->pulse[0], pin->pulse[1] };

      for (gsize i = 0; i < G_N_ELEMENTS (own); i++)
        if (own[i] != NULL && add)
          g_hash_table_add (channels, own[i]);
        else
          g_hash_table_remove (channels, own[i]);
    }
}

void
pp_tmx_pins_declare (PpTmx *self)
{
  g_autoptr (GHashTable) gone = g_hash_table_new (NULL, NULL);
  GHashTableIter iter;
  gpointer channel;

  collect_channels (self, gone, TRUE);

  lay_out (self);
  for (PpTmxPin *pin = self->pins; pin < self->pins + PP_TMX_MAX_PINS; pin++)
    if (pin->modes != 0)
      {
        pp_board_declare_group (self->driver.board, PP_GROUP_PIN, pin->number, NULL, pin->label);
        declare_channels (self, pin);
        pp_tmx_pin_show_owner (self, pin);
      }
    else if (self->restored)
      pp_board_remove (self->driver.board,
                       pp_board_find_group (self->driver.board, PP_GROUP_PIN, pin->number));

  collect_channels (self, gone, FALSE);
  for (g_hash_table_iter_init (&iter, gone); g_hash_table_iter_next (&iter, &channel, NULL);)
    pp_board_remove (self->driver.board, channel);
}
