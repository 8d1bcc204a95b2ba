/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/sim/pp-tmx-sim.h"

/* The wiring and its physics, the stimuli and the measurements. */

#define LOOP_INPUT 2
#define FILTER_PIN 9
#define FILTER_MS 100.0
#define MOTOR_PIN 10
#define REVERSE_PIN 11
#define COUNTS_A_MS 0.6
#define DEGREES_A_COUNT 0.1
#define BUTTON_PIN 27

static double
get_seconds (PpTmxSim *self)
{
  return pp_time_to_seconds (self->sim.now);
}

static void
release (PpTmxSimWorld *world)
{
  for (guint pin = 0; pin < PP_TMX_SIM_PINS; pin++)
    world->driven[pin] = NAN;
  for (guint input = 0; input < PP_TMX_SIM_ANALOG; input++)
    world->analog[input] = NAN;
  world->distance = world->heading = NAN;
}

void
pp_tmx_sim_world_init (PpSim *sim)
{
  PpTmxSimWorld *world = &((PpTmxSim *) sim)->world;

  release (world);
  world->temperature = 21.5;
  world->humidity = 45;
  world->stored_id = 0xff;
  for (guint i = 0; i < sizeof world->memory; i++)
    world->memory[i] = (guint8) (0xa0 + i);
  for (guint i = 0; i < PP_TMX_SIM_BUS_SERVOS; i++)
    world->servos[i] =
        (PpTmxSimServo){ .id = (guint8) (3 + i), .angle = 12000, .target = 12000, .highest = 24000 };
}

static double
get_duty (PpTmxSim *self, guint pin)
{
  const PpTmxSimChip *chip = &self->chip;

  if (chip->pins[pin].mode == SIM_PWM)
    return pp_tmx_sim_is_pico (self) ? MIN (chip->pins[pin].pwm / 20000.0, 1) : chip->pins[pin].pwm / 255.0;
  return chip->pins[pin].mode == SIM_OUTPUT && chip->pins[pin].level;
}

void
pp_tmx_sim_world_step (PpTmxSim *self)
{
  PpTmxSimWorld *world = &self->world;

  world->filter += ((world->fault.filter != 0 ? 0 : get_duty (self, FILTER_PIN)) - world->filter) / FILTER_MS;
  if (world->fault.motor == 0)
    world->shaft += get_duty (self, MOTOR_PIN) * COUNTS_A_MS * (get_duty (self, REVERSE_PIN) > 0 ? -1 : 1);
  for (PpTmxSimServo *servo = world->servos; servo < world->servos + PP_TMX_SIM_BUS_SERVOS; servo++)
    if (servo->speed != 0)
      servo->target = servo->angle = fmod (servo->angle + servo->speed * 0.03 + 24000, 24000);
    else if (servo->torque && world->fault.servo == 0)
      servo->angle += CLAMP (servo->target - servo->angle, -servo->slew_rate, servo->slew_rate);
}

int
pp_tmx_sim_get_level (PpTmxSim *self, guint pin)
{
  /* A Nano's firmware blinks pin 13 itself. */
  guint source = self->firmware == SIM_NANO ? 12 : 13;
  PpTmxSimMode mode = self->chip.pins[pin].mode;

  if (mode >= SIM_OUTPUT)
    return get_duty (self, pin) > 0.5;
  if (!isnan (self->world.driven[pin]))
    return self->world.driven[pin] != 0;
  if (pin == LOOP_INPUT && self->chip.pins[source].mode >= SIM_OUTPUT && self->world.fault.loop == 0)
    return get_duty (self, source) > 0.5;
  return mode == SIM_PULLUP || self->chip.pins[pin].pulled_up || (pin == BUTTON_PIN && mode == SIM_UNSET);
}

int
pp_tmx_sim_get_analog (PpTmxSim *self, guint input)
{
  gboolean pico = pp_tmx_sim_is_pico (self);
  int full = pico ? 4095 : 1023;
  double shares[PP_TMX_SIM_ANALOG] = { self->world.filter,
                                       0.75,
                                       0.5 + 0.35 * sin (get_seconds (self) * 1.3),
                                       pico ? 0.5 : 0.25,
                                       pico ? 0.214 : 0.1,
                                       0.6,
                                       0.4,
                                       0.2 };
  double counts = self->world.analog[input];
  guint pin = (pico ? 26 : 14) + input;

  if (pin < (pico ? 30 : 20) && self->chip.pins[pin].mode >= SIM_OUTPUT)
    counts = get_duty (self, pin) * full;
  else if (isnan (counts))
    counts = shares[input] * full + g_rand_int_range (self->sim.random, -1, 2);
  return (int) lround (CLAMP (counts, 0, full));
}

double
pp_tmx_sim_get_distance (PpTmxSim *self)
{
  if (self->world.fault.sonar != 0)
    return 0;
  return isnan (self->world.distance) ? 85 + 45 * sin (get_seconds (self) * 0.6)
                                      : CLAMP (self->world.distance, 0, 1000);
}

double
pp_tmx_sim_get_heading (PpTmxSim *self)
{
  return isnan (self->world.heading) ? 40 + self->world.shaft * DEGREES_A_COUNT : self->world.heading;
}

gint64
pp_tmx_sim_take_steps (PpTmxSim *self, guint encoder)
{
  gint64 now = (gint64) floor (self->world.shaft);
  gint64 steps = now - self->chip.encoders[encoder].seen;

  self->chip.encoders[encoder].seen = now;
  return self->chip.encoders[encoder].quadrature ? steps : ABS (steps);
}

void
pp_tmx_sim_scan_levels (PpTmxSim *self)
{
  for (guint pin = 0; pin < PP_TMX_SIM_PINS; pin++)
    {
      int level;

      if (!self->chip.pins[pin].scanned || !self->chip.pins[pin].reporting)
        continue;
      /* An AVR's digitalRead() ends the pin's PWM. */
      if (!pp_tmx_sim_is_pico (self) && self->chip.pins[pin].mode == SIM_PWM)
        self->chip.pins[pin].mode = SIM_OUTPUT;
      level = pp_tmx_sim_get_level (self, pin);
      if (level == self->chip.pins[pin].last)
        continue;
      self->chip.pins[pin].last = level;
      pp_tmx_sim_report (self, (const guint8[]){ 2, pin, level, 0 }, self->firmware == SIM_NANO ? 4 : 3);
    }
}

void
pp_tmx_sim_scan_analog (PpTmxSim *self, guint first_number)
{
  for (guint input = 0; input < PP_TMX_SIM_ANALOG_SLOTS; input++)
    {
      int value;

      if (!self->chip.analog[input].reporting)
        continue;
      value = pp_tmx_sim_get_analog (self, input % PP_TMX_SIM_ANALOG);
      if (ABS (value - self->chip.analog[input].last) < self->chip.analog[input].threshold)
        continue;
      self->chip.analog[input].last = value;
      SIM_REPORT (self, 3, first_number + input, SIM_U16 (value));
    }
}

/* Whether @key fits @pattern, in which # is a number under @limit; they go to @numbers. */
static gboolean
fits (const char *key, const char *pattern, guint limit, guint *numbers)
{
  for (; *pattern != '\0'; pattern++)
    if (*pattern == '#' && g_ascii_isdigit (*key))
      {
        guint64 number = g_ascii_strtoull (key, (char **) &key, 10);

        if (number >= limit)
          return FALSE;
        *numbers++ = (guint) number;
      }
    else if (*key++ != *pattern)
      return FALSE;
  return *key == '\0';
}

static double *
find_variable (PpTmxSimWorld *world, const char *key)
{
  const struct
  {
    const char *key;
    double *value;
  } variables[] = {
    { "distance.0", &world->distance },     { "heading.0", &world->heading },
    { "encoder.0", &world->shaft },         { "temperature.0", &world->temperature },
    { "humidity.0", &world->humidity },     { "startup", &world->startup_ms },
    { "board.id", &world->stored_id },      { "reboots", &world->reboots },
    { "fault.loop", &world->fault.loop },   { "fault.filter", &world->fault.filter },
    { "fault.motor", &world->fault.motor }, { "fault.sonar", &world->fault.sonar },
    { "fault.imu", &world->fault.imu },     { "fault.dht", &world->fault.dht },
    { "fault.servo", &world->fault.servo }, { "fault.display", &world->fault.display },
    { "fault.bus", &world->fault.bus },     { "fault.drop", &world->fault.drop },
    { "fault.tof", &world->fault.tof },     { "sibling", &world->sibling },
  };
  guint number;

  if (fits (key, "analog.#", PP_TMX_SIM_ANALOG, &number))
    return &world->analog[number];
  for (gsize i = 0; i < G_N_ELEMENTS (variables); i++)
    if (g_str_equal (key, variables[i].key))
      return variables[i].value;
  return NULL;
}

gboolean
pp_tmx_sim_set (PpSim *sim, const char *key, double value)
{
  PpTmxSimWorld *world = &((PpTmxSim *) sim)->world;
  double *variable = find_variable (world, key);
  guint pin;

  if (fits (key, "pin.#", PP_TMX_SIM_PINS, &pin))
    world->driven[pin] = value;
  else if (g_str_equal (key, "release"))
    release (world);
  else if (g_str_equal (key, "brownout"))
    sim->model->boot (sim); /* a bootloader waits only after a reset by the pin */
  else if (variable != NULL)
    *variable = CLAMP (value, -1e9, 1e9);
  else
    return FALSE;
  return TRUE;
}

static double
get_character (const char *text, guint line, guint column)
{
  for (; line > 0 && *text != '\0'; text++)
    line -= *text == '\n';
  return column < strcspn (text, "\n") ? text[column] : ' ';
}

static double
get_pulse (PpTmxSim *self, guint pin)
{
  const PpTmxSimChip *chip = &self->chip;

  if (chip->pins[pin].mode == SIM_PWM && pp_tmx_sim_is_pico (self))
    return chip->pins[pin].pwm;
  return chip->pins[pin].mode == SIM_SERVO ? chip->pins[pin].pulse : 0;
}

static gboolean
measure_bus (PpTmxSimWorld *world, const char *key, double *value)
{
  for (const PpTmxSimServo *servo = world->servos; servo < world->servos + PP_TMX_SIM_BUS_SERVOS; servo++)
    {
      const char *const patterns[] = { "bus.0.servo.#", "bus.0.servo.#.torque", "bus.0.servo.#.speed" };
      const double values[] = { servo->angle / 100, servo->torque, servo->speed / 10.0 };
      guint id;

      for (gsize i = 0; i < G_N_ELEMENTS (patterns); i++)
        if (fits (key, patterns[i], 256, &id) && id == servo->id)
          {
            *value = values[i];
            return TRUE;
          }
    }
  return FALSE;
}

gboolean
pp_tmx_sim_get (PpSim *sim, const char *key, double *value)
{
  PpTmxSim *self = (PpTmxSim *) sim;
  PpTmxSimWorld *world = &self->world;
  const double *variable = find_variable (world, key);
  guint n[2];

  if (fits (key, "pin.#", PP_TMX_SIM_PINS, n))
    *value = pp_tmx_sim_get_level (self, n[0]);
  else if (fits (key, "pin.#.mode", PP_TMX_SIM_PINS, n))
    *value = self->chip.pins[n[0]].mode;
  else if (fits (key, "pwm.#", PP_TMX_SIM_PINS, n))
    *value = get_duty (self, n[0]) * 100;
  else if (fits (key, "pulse.#", PP_TMX_SIM_PINS, n))
    *value = get_pulse (self, n[0]);
  else if (fits (key, "servo.#", PP_TMX_SIM_PINS, n))
    *value = get_pulse (self, n[0]) > 0 ? round ((get_pulse (self, n[0]) - 544) * 180 / (2400 - 544)) : -1;
  else if (fits (key, "pixel.0.#", G_N_ELEMENTS (world->pixels), n))
    *value = world->pixels[n[0]];
  else if (fits (key, "lcd.#.#", 32, n))
    *value = get_character (world->screen, n[0], n[1]);
  else if (fits (key, "pca.0.pwm.#", G_N_ELEMENTS (world->pca), n))
    *value = world->pca[n[0]][1] >= 4096   ? 0
             : world->pca[n[0]][0] >= 4096 ? 100
                                           : world->pca[n[0]][1] * 100.0 / 4096;
  else if (g_str_equal (key, "failsafe"))
    *value = self->chip.watchdog;
  else if (g_str_equal (key, "hung"))
    *value = self->chip.hung;
  else if (variable != NULL)
    *value = *variable;
  else
    return measure_bus (world, key, value);
  return TRUE;
}
