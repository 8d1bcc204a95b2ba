/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/sim/pp-tmx-sim.h"

/* The commands and the scan of the three sketches, on an ATmega328P. */

#define DIGITAL_PINS 20
#define FIRST_ANALOG_PIN 14
#define PWM_PINS (1 << 3 | 1 << 5 | 1 << 6 | 1 << 9 | 1 << 10 | 1 << 11)
#define TIMER1_PINS (1 << 9 | 1 << 10)
#define DHT_TIMEOUT 0xfc
#define DHT_TOO_SOON 0xf8

static gboolean
is_nano (PpTmxSim *self)
{
  return self->firmware == SIM_NANO;
}

static void
debug (PpTmxSim *self, guint8 tag, guint value)
{
  if (is_nano (self))
    SIM_REPORT (self, 99, tag, SIM_U16 (value));
}

static gboolean
has_pin (PpTmxSim *self, guint pin)
{
  return pp_tmx_sim_require (self, pin < DIGITAL_PINS, "a pin past the chip's port tables");
}

/* -1 after a crash. */
static int
find_analog (PpTmxSim *self, guint number)
{
  guint input = is_nano (self) ? number - FIRST_ANALOG_PIN : number;
  guint slots = is_nano (self) ? PP_TMX_SIM_ANALOG : self->firmware == SIM_LEGACY ? 15 : 16;

  return pp_tmx_sim_require (self, input < slots, "an analog input past its table") ? (int) input : -1;
}

static void
set_analog (PpTmxSim *self, const guint8 *data)
{
  PpTmxSimChip *chip = &self->chip;
  int input = find_analog (self, data[0]);

  if (input < 0)
    return;
  chip->analog[input].set_up = TRUE;
  chip->analog[input].threshold = SIM_WORD (data + 2);
  chip->analog[input].reporting = data[4];
  if (self->firmware != SIM_ARDUINO)
    chip->analog[input].last = -1;
  if (is_nano (self))
    {
      chip->pins[data[0]].mode = SIM_INPUT;
      chip->pins[data[0]].scanned = FALSE;
    }
  debug (self, data[0], SIM_WORD (data + 2));
}

static void
set_mode (PpTmxSim *self, const guint8 *data)
{
  static const PpTmxSimMode nano_modes[] = { SIM_INPUT, SIM_OUTPUT, SIM_OUTPUT, SIM_PULLUP, SIM_INPUT };
  static const PpTmxSimMode sketch_modes[] = { SIM_INPUT, SIM_OUTPUT, SIM_PULLUP };
  guint analog = is_nano (self) ? 5 : 3;
  PpTmxSimChip *chip = &self->chip;
  guint pin = data[0];
  PpTmxSimMode mode;

  if (data[1] == analog)
    set_analog (self, data);
  if (data[1] >= analog || !has_pin (self, pin))
    return;
  mode = (is_nano (self) ? nano_modes : sketch_modes)[data[1]];
  chip->pins[pin].mode = mode;
  /* A Nano's PWM mode leaves the pin among those that it scans. */
  if (!is_nano (self) || data[1] != 2)
    chip->pins[pin].scanned = mode != SIM_OUTPUT;
  if (mode == SIM_OUTPUT)
    return;
  chip->pins[pin].level = mode == SIM_PULLUP;
  chip->pins[pin].reporting = data[2];
  if (self->firmware != SIM_ARDUINO)
    chip->pins[pin].last = -1;
}

static void
write_pin (PpTmxSim *self, guint pin, guint value, gboolean pwm)
{
  PpTmxSimChip *chip = &self->chip;

  if (!has_pin (self, pin))
    return;
  if (pwm)
    {
      debug (self, 3, pin);
      debug (self, 4, value);
    }
  if (pwm && value > 255)
    pp_sim_harm (&self->sim, "a PWM value of %u wraps", value);
  if (pwm && value != 0 && chip->servo_timer_taken && (TIMER1_PINS & (1 << pin)))
    pp_sim_harm (&self->sim, "PWM on pin %u, whose timer the servos have", pin);

  if (pwm || chip->pins[pin].mode == SIM_PWM)
    chip->pins[pin].mode = pwm && (PWM_PINS & (1 << pin)) ? SIM_PWM : SIM_OUTPUT;
  chip->pins[pin].pwm = value & 0xff;
  chip->pins[pin].level = pwm ? value >= 128 : value != 0;
}

static void
switch_reports (PpTmxSim *self, guint action, guint pin)
{
  PpTmxSimChip *chip = &self->chip;
  int input = action == 1 || action == 3 ? find_analog (self, pin) : -1;

  for (guint i = 0; action == 0 && i < PP_TMX_SIM_PINS; i++)
    chip->pins[i].reporting = chip->analog[i % PP_TMX_SIM_ANALOG_SLOTS].reporting = FALSE;
  if (input >= 0 && chip->analog[input].set_up)
    chip->analog[input].reporting = action == 1;
  if ((action == 2 || action == 4) && has_pin (self, pin))
    chip->pins[pin].reporting = action == 2;
}

static void
use_servo (PpTmxSim *self, guint8 id, const guint8 *data)
{
  PpTmxSimChip *chip = &self->chip;
  guint attached = 0;
  guint *limits;

  if (is_nano (self) || !has_pin (self, data[0]))
    return;
  limits = chip->pins[data[0]].limits;
  for (guint pin = 0; pin < DIGITAL_PINS; pin++)
    attached += chip->pins[pin].mode == SIM_SERVO;

  if (id == 7 && (attached == 12 || chip->pins[data[0]].mode == SIM_SERVO))
    pp_sim_harm (&self->sim, "a servo attached twice, or a thirteenth, whose refusal has no length byte");
  else if (id == 7)
    {
      /* The library keeps each limit as a signed byte of 4 µs steps from its default. */
      limits[0] = (guint) (544 - 4 * (gint8) ((544 - SIM_WORD (data + 1)) / 4));
      limits[1] = (guint) (2400 - 4 * (gint8) ((2400 - SIM_WORD (data + 3)) / 4));
      chip->pins[data[0]].mode = SIM_SERVO;
      chip->pins[data[0]].scanned = FALSE;
      chip->pins[data[0]].pulse = 1500;
      chip->servo_timer_taken = TRUE;
    }
  else if (chip->pins[data[0]].mode == SIM_SERVO && id == 8)
    chip->pins[data[0]].pulse = limits[0] + (limits[1] - limits[0]) * MIN (data[1], 180) / 180;
  else if (chip->pins[data[0]].mode == SIM_SERVO)
    chip->pins[data[0]].mode = SIM_OUTPUT;
}

static void
use_i2c (PpTmxSim *self, guint8 id, const guint8 *data, guint length)
{
  guint8 report[40] = { 10, data[4], data[2], data[0], data[1] };

  if (id == 10)
    self->chip.i2c[0] |= data[0] == 0;
  else if (is_nano (self))
    pp_sim_harm (&self->sim, "a Nano reads an I2C command's arguments from the wrong places");
  else if (id == 12)
    {
      if (pp_tmx_sim_require (self, 3U + data[0] <= length, "an I2C write past its frame")
          && pp_tmx_sim_i2c_has (self, data[2], data[1]))
        pp_tmx_sim_i2c_write (self, data[1], data + 3, data[0]);
    }
  else if (!pp_tmx_sim_i2c_has (self, data[4], data[0]) || data[2] > 32)
    SIM_REPORT (self, 9, 1, data[0]);
  else
    {
      pp_tmx_sim_i2c_write (self, data[0], data + 1, self->firmware == SIM_LEGACY || data[5] != 0);
      pp_tmx_sim_i2c_read (self, data[0], report + 5, data[2]);
      pp_tmx_sim_report (self, report, 5U + data[2]);
    }
}

static void
add_sonar (PpTmxSim *self, const guint8 *data)
{
  PpTmxSimChip *chip = &self->chip;

  debug (self, 9, chip->n_sonars);
  if ((is_nano (self) && chip->n_sonars == 6)
      || !pp_tmx_sim_require (self, chip->n_sonars < 6, "a seventh sonar") || !has_pin (self, data[0])
      || !has_pin (self, data[1]))
    return;
  debug (self, 130, data[0]);
  debug (self, 131, data[1]);
  chip->sonars[chip->n_sonars].last = 0;
  chip->sonars[chip->n_sonars++].trigger = data[0];
}

static void
add_dht (PpTmxSim *self, const guint8 *data)
{
  PpTmxSimChip *chip = &self->chip;

  if ((self->firmware == SIM_ARDUINO && chip->n_dhts == 6)
      || !pp_tmx_sim_require (self, chip->n_dhts < 6, "a seventh DHT") || !has_pin (self, data[0]))
    return;
  if (self->firmware != SIM_ARDUINO && self->world.fault.dht != 0)
    {
      SIM_REPORT (self, 12, 1, data[0], DHT_TIMEOUT);
      return;
    }
  chip->dhts[chip->n_dhts].pin = data[0];
  chip->dhts[chip->n_dhts++].type = data[1];
}

static void
add_encoder (PpTmxSim *self, guint pin)
{
  PpTmxSimChip *chip = &self->chip;

  if (!pp_tmx_sim_require (self, chip->n_encoders < (is_nano (self) ? 2 : 4), "one encoder too many")
      || !has_pin (self, pin))
    return;
  chip->interrupts |= 1U << chip->n_encoders;
  chip->encoders[chip->n_encoders].pin = (guint8) pin;
  chip->encoders[chip->n_encoders].total = 0;
  pp_tmx_sim_take_steps (self, chip->n_encoders++);
}

/* Neither the sonars' polling order nor the encoders' interrupts are cleared. */
static void
clear (PpTmxSim *self)
{
  PpTmxSimChip *chip = &self->chip;

  chip->n_sonars = chip->n_dhts = chip->n_encoders = 0;
  chip->period_ms = 19;
  chip->stopped = FALSE;
  for (guint pin = 0; pin < PP_TMX_SIM_PINS; pin++)
    if (chip->pins[pin].mode == SIM_SERVO)
      chip->pins[pin].mode = SIM_OUTPUT;
  if (self->firmware != SIM_ARDUINO)
    switch_reports (self, 0, 0);
  if (self->firmware == SIM_LEGACY)
    memset (chip->analog, 0, sizeof chip->analog);
  if (!is_nano (self))
    chip->busy_until = self->sim.now + PP_MS (40);
}

static void
answer_feature (PpTmxSim *self, guint8 id)
{
  static const guint8 extras[38][12] = {
    [1] = { 20, 10, 8, 8, 14, 15, 16, 17, 18, 19, 20, 21 },
    [5] = { 1, 11 },
    [7] = { 12 },
    [10] = { 1 },
    [13] = { 6 },
    [14] = { 6 },
    [30] = { 2, 1 },
  };
  guint8 report[27] = { 37, id, id < 18 || (id >= 30 && id <= 34) || id == 37 };

  if (id < G_N_ELEMENTS (extras))
    memcpy (report + 3, extras[id], sizeof extras[id]);
  debug (self, 201, 1);
  pp_tmx_sim_report (self, report, sizeof report);
  debug (self, 200, id);
}

static void
run_on_nano (PpTmxSim *self, guint8 id, const guint8 *data)
{
  PpTmxSimChip *chip = &self->chip;

  if (id == 16)
    chip->stopped = FALSE;
  else if (id == 17)
    clear (self);
  else if (id == 30)
    add_encoder (self, data[1]);
  else if ((id == 31 || id == 33) && data[0] == 0)
    SIM_REPORT (self, id == 31 ? 21 : 33, 0, data[1], data[1] == (id == 31 ? 4 : 3));
  else if (id == 31)
    pp_tmx_sim_add_sensor (self, data + 1);
  else if (id == 32)
    {
      chip->watchdog = TRUE;
      chip->last_ping = self->sim.now;
      SIM_REPORT (self, 32, data[0], 27, 0, 0, 0, 0);
    }
  else if (id == 37)
    answer_feature (self, data[0]);
  else if (id == 33 || id == 34)
    pp_sim_harm (&self->sim, "a Nano's only module is a stub");
  else
    pp_tmx_sim_crash (self, "a command without a handler");
}

static void
run_on_sketch (PpTmxSim *self, guint8 id, const guint8 *data)
{
  if (id == 16)
    self->chip.period_ms = data[0];
  else if (id == 17)
    self->chip.stopped = FALSE;
  else if (id == 18)
    clear (self);
  else if (id == 19 && self->firmware == SIM_LEGACY)
    add_encoder (self, data[0]);
  else if (id == 32)
    SIM_REPORT (self, 14, 32, 0);
  else if (id == 54)
    SIM_REPORT (self, 20, 0x7f);
  else if (id < 54)
    pp_tmx_sim_crash (self, "a command for an SPI, OneWire or stepper device that was never made");
}

/* These servers number their commands in another way from 6 on. */
static void
run_on_sibling (PpTmxSim *self, guint8 id, const guint8 *data)
{
  if (id == 5)
    SIM_REPORT (self, 5, self->world.sibling == 1 ? 1 : 3, 1, 0);
  else if (id == 6)
    pp_sim_harm (&self->sim, "command 6 attached a servo to pin %u", data[0]);
  else
    pp_sim_harm (&self->sim, "command %u is another one on this server", id);
}

void
pp_tmx_sim_avr_run (PpTmxSim *self, guint8 id, const guint8 *data, guint length)
{
  if (id == 0)
    SIM_REPORT (self, 0, data[0]);
  else if (id >= 5 && self->world.sibling != 0)
    run_on_sibling (self, id, data);
  else if (id == 1)
    set_mode (self, data);
  else if (id == 2 || id == 3)
    write_pin (self, data[0], id == 2 ? data[1] : (guint) SIM_WORD (data + 1), id == 3);
  else if (id == 4)
    switch_reports (self, data[0], data[1]);
  else if (id == 5 && self->firmware == SIM_ARDUINO)
    SIM_REPORT (self, 5, 5, 4, 4);
  else if (id == 5)
    SIM_REPORT (self, 5, 1, 11);
  else if (id == 6)
    SIM_REPORT (self, 6, !is_nano (self));
  else if (id <= 9)
    use_servo (self, id, data);
  else if (id <= 12)
    use_i2c (self, id, data, length);
  else if (id == 13)
    add_sonar (self, data);
  else if (id == 14)
    add_dht (self, data);
  else if (id == 15)
    self->chip.stopped = TRUE;
  else
    (is_nano (self) ? run_on_nano : run_on_sketch) (self, id, data);
}

/* The sketch waits for the echo, and reads no input meanwhile. */
static void
scan_sonar (PpTmxSim *self)
{
  PpTmxSimChip *chip = &self->chip;
  guint turn = chip->sonar_turn;
  int cm = (int) pp_tmx_sim_get_distance (self);

  if (!pp_tmx_sim_require (self, turn < chip->n_sonars, "it was the turn of a sonar that had been cleared"))
    return;
  cm = cm > 400 ? 0 : cm;
  chip->sonar_turn = (turn + 1) % chip->n_sonars;
  chip->busy_until =
      self->sim.now + (cm == 0 ? PP_MS (self->firmware == SIM_ARDUINO ? 80 : 25) : PP_US (58 * cm));
  chip->next_sonar = self->sim.now + PP_MS (is_nano (self) ? MAX (100 / chip->n_sonars, 30) : 34);
  if (is_nano (self))
    SIM_REPORT (self, 11, chip->sonars[turn].trigger, cm == 0 ? 0xff : cm >> 8, cm == 0 ? 0xfe : cm % 255);
  else if (cm != chip->sonars[turn].last)
    SIM_REPORT (self, 11, chip->sonars[turn].trigger, SIM_U16 (cm));
  chip->sonars[turn].last = cm;
}

static void
scan_dht (PpTmxSim *self, guint8 pin, guint8 type)
{
  const PpTmxSimWorld *world = &self->world;
  long humidity = lround (world->humidity * 100);
  long celsius = lround (world->temperature * 100);
  guint8 report[11] = { 12, 0, pin };

  if (self->firmware == SIM_ARDUINO && world->fault.dht != 0)
    SIM_REPORT (self, 12, 0xfe, pin, type, 0, 0, 0, 0, 0, 0);
  else if (self->firmware == SIM_ARDUINO)
    SIM_REPORT (self, 12, 0, pin, type, 0, celsius < 0, humidity / 100, humidity % 100, celsius / 100,
                celsius % 100);
  else
    {
      pp_tmx_sim_put_float (report + 3, world->fault.dht != 0 ? -999 : world->humidity);
      pp_tmx_sim_put_float (report + (is_nano (self) ? 6 : 7),
                            world->fault.dht != 0 ? -999 : world->temperature);
      pp_tmx_sim_report (self, report, sizeof report);
      /* Every other time, the library finds the next read too soon after its last. */
      if (is_nano (self) && self->chip.dht_turn++ % 2 == 0)
        SIM_REPORT (self, 12, 1, pin, DHT_TOO_SOON, 0, 0, 0, 0, 0, 0, 0);
    }
}

static void
scan_encoders (PpTmxSim *self)
{
  PpTmxSimChip *chip = &self->chip;

  for (guint i = 0; i < G_N_ELEMENTS (chip->encoders) && (chip->interrupts & (1U << i)); i++)
    {
      gint64 steps = pp_tmx_sim_take_steps (self, i);
      guint8 pin = chip->encoders[i].pin;
      guint32 total;

      if (steps == 0 || (pin != 2 && pin != 3)
          || !pp_tmx_sim_require (self, i < chip->n_encoders,
                                  "an interrupt counted into an encoder that had been cleared"))
        continue;
      total = (guint32) (chip->encoders[i].total += (gint32) steps);
      if (is_nano (self))
        SIM_REPORT (self, 14, pin, steps);
      else
        SIM_REPORT (self, 13, pin, total, total >> 8, total >> 16, total >> 24);
    }
}

void
pp_tmx_sim_avr_step (PpTmxSim *self)
{
  PpTmxSimChip *chip = &self->chip;
  PpTime now = self->sim.now;

  if (chip->watchdog && now - chip->last_ping >= PP_MS (4100))
    {
      chip->hung = TRUE;
      pp_sim_reset (&self->sim);
    }
  if (chip->hung || chip->stopped || now < chip->next_scan)
    return;
  chip->next_scan = is_nano (self) ? now + PP_MS (10) : 0;

  pp_tmx_sim_scan_levels (self);
  if (now - chip->last_analog >= PP_MS (chip->period_ms + 1))
    {
      chip->last_analog = now;
      pp_tmx_sim_scan_analog (self, is_nano (self) ? FIRST_ANALOG_PIN : 0);
    }
  if (chip->n_sonars > 0 && now >= chip->next_sonar)
    scan_sonar (self);
  for (guint i = 0; i < chip->n_dhts && now >= chip->next_dht; i++)
    scan_dht (self, chip->dhts[i].pin, chip->dhts[i].type);
  if (now >= chip->next_dht)
    chip->next_dht = now + PP_SECONDS (2);
  scan_encoders (self);
  pp_tmx_sim_scan_sensors (self);
}
