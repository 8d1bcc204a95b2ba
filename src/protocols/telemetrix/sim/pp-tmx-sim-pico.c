/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/sim/pp-tmx-sim.h"

/* The commands and the scan of the four Pico firmwares. */

#define GPIOS 30
#define ANALOG_INPUTS 5
#define FIRST_ANALOG_PIN 26
#define BUTTON_PIN 27
#define POWER_PIN 28

static gboolean
has_pin (PpTmxSim *self, guint pin)
{
  return pp_tmx_sim_require (self, pin < GPIOS, "a pin past the pin table");
}

static guint
get_analog_base (PpTmxSim *self)
{
  return self->firmware == SIM_PICO_NEW ? FIRST_ANALOG_PIN : 0;
}

static gboolean
has_analog (PpTmxSim *self, guint number)
{
  return pp_tmx_sim_require (self, number - get_analog_base (self) < ANALOG_INPUTS,
                             "an analog input past its table");
}

/* Pins 16 apart share one counter and one level. */
static void
set_pwm (PpTmxSim *self, guint pin, guint level)
{
  for (guint sharing = pin % 16; sharing < GPIOS; sharing += 16)
    self->chip.pins[sharing].pwm = level;
}

static void
set_mode (PpTmxSim *self, guint pin, guint mode, const guint8 *rest)
{
  static const PpTmxSimMode modes[] = { SIM_INPUT, SIM_OUTPUT, SIM_PWM, SIM_PULLUP, SIM_PULLDOWN };
  PpTmxSimChip *chip = &self->chip;

  if (mode == 5 && has_analog (self, pin))
    {
      chip->analog[pin - get_analog_base (self)].threshold =
          MAX (SIM_WORD (rest), self->firmware == SIM_PICO_NEW);
      chip->analog[pin - get_analog_base (self)].reporting = rest[2];
    }
  if (mode >= 5 || !has_pin (self, pin))
    return;
  chip->pins[pin].mode = modes[mode];
  chip->pins[pin].level = FALSE;
  if (modes[mode] == SIM_PULLUP || modes[mode] == SIM_PULLDOWN)
    chip->pins[pin].pulled_up = modes[mode] == SIM_PULLUP;
  chip->pins[pin].scanned = modes[mode] < SIM_OUTPUT;
  if (modes[mode] == SIM_PWM)
    set_pwm (self, pin, 0);
  if (chip->pins[pin].scanned)
    chip->pins[pin].reporting = rest[0];
  if (self->firmware != SIM_PICO_UPSTREAM)
    chip->pins[pin].last = -1;
}

static void
switch_reports (PpTmxSim *self, guint action, guint pin)
{
  PpTmxSimChip *chip = &self->chip;
  guint index = pin - get_analog_base (self);

  for (guint i = 0; action == 0 && i < GPIOS; i++)
    chip->pins[i].reporting = chip->analog[i % ANALOG_INPUTS].reporting = FALSE;
  if ((action == 1 || action == 3) && has_analog (self, pin))
    chip->analog[index].reporting = action == 1;
  /* The newest firmware takes the analog offset from a digital pin too. */
  if ((action == 2 || action == 4) && has_pin (self, index))
    chip->pins[index].reporting = action == 2;
}

static void
begin_i2c (PpTmxSim *self, const guint8 *data)
{
  gboolean by_default = self->firmware == SIM_PICO_NEW && data[1] == data[0] && data[2] == data[0];
  gboolean wired =
      data[1] < GPIOS && data[2] < GPIOS && data[1] % 4 == 2 * data[0] && data[2] % 4 == 2 * data[0] + 1;

  if (pp_tmx_sim_require (self, data[0] <= 1 && (by_default || wired), "I2C on pins that cannot do it"))
    self->chip.i2c[data[0]] = TRUE;
}

static void
read_i2c (PpTmxSim *self, const guint8 *data)
{
  gboolean tagged = self->firmware != SIM_PICO_UPSTREAM;
  const guint8 *rest = data + 2 + tagged; /* register, count, no stop */
  guint8 report[64] = { 10, data[0], data[1 + tagged], rest[0], rest[1] };

  if (!pp_tmx_sim_require (self, rest[1] > 0 && rest[1] <= 57, "an I2C read past the report buffer"))
    return;
  if (!pp_tmx_sim_i2c_has (self, data[0], data[1]))
    {
      if (rest[2] == 254)
        SIM_REPORT (self, 9, data[0], data[1], 0xff);
      return;
    }
  pp_tmx_sim_i2c_write (self, data[1], rest, rest[2] != 254);
  pp_tmx_sim_i2c_read (self, data[1], report + 5 + tagged, rest[1]);
  pp_tmx_sim_report (self, report, 5U + tagged + rest[1]);
}

static void
write_i2c (PpTmxSim *self, const guint8 *data, guint length)
{
  gboolean tagged = self->firmware != SIM_PICO_UPSTREAM;
  guint count = data[2 + tagged];
  gboolean present;

  if (!pp_tmx_sim_require (self, 4 + tagged + count <= length, "an I2C write past its frame"))
    return;
  present = pp_tmx_sim_i2c_has (self, data[0], data[1]);
  if (present)
    pp_tmx_sim_i2c_write (self, data[1], data + 4 + tagged, count);
  if (tagged || !present)
    SIM_REPORT (self, 8, data[0], data[1 + tagged], present ? count : 0xff);
}

static void
use_pixels (PpTmxSim *self, guint8 id, const guint8 *data)
{
  PpTmxSimChip *chip = &self->chip;
  const guint8 *rgb = id == 19 ? data + 2 : id == 21 ? data + 1 : data;
  guint color = id == 22 ? 0 : (guint) rgb[0] << 16 | (guint) rgb[1] << 8 | rgb[2];

  if (id == 19)
    {
      if (!pp_tmx_sim_require (self, !chip->has_strip || self->firmware > SIM_PICO_MID,
                               "a second NeoPixel init halts the firmware")
          || !pp_tmx_sim_require (self, data[1] <= (self->firmware <= SIM_PICO_MID ? 100 : 150),
                                  "more pixels than the buffer holds")
          || !has_pin (self, data[0]))
        return;
      chip->has_strip = TRUE;
      chip->n_pixels = data[1];
    }
  for (guint i = 0; i < chip->n_pixels && id != 20; i++)
    if (id != 21 || i == data[0])
      chip->pixels[i] = color;
  if (id <= 20 || id == 22 || rgb[3] != 0)
    memcpy (self->world.pixels, chip->pixels, chip->n_pixels * sizeof (guint));
}

static void
add_device (PpTmxSim *self, guint8 id, const guint8 *data, guint length)
{
  PpTmxSimChip *chip = &self->chip;

  if (id == 13 && chip->n_sonars < 4 && has_pin (self, data[0]) && has_pin (self, data[1]))
    {
      chip->sonars[chip->n_sonars].trigger = data[0];
      chip->sonars[chip->n_sonars].echo = data[1];
      chip->sonars[chip->n_sonars++].last = -1;
    }
  else if (id == 14 && has_pin (self, data[0]) && pp_tmx_sim_require (self, chip->n_dhts < 2, "a third DHT"))
    {
      chip->next_dht = self->sim.now + PP_SECONDS (2);
      chip->dhts[chip->n_dhts++].pin = data[0];
    }
  else if (id == 30 && has_pin (self, data[1]) && has_pin (self, data[2])
           && pp_tmx_sim_require (self, chip->n_encoders < 4, "a fifth encoder"))
    {
      if (self->firmware == SIM_PICO_NEW && length < 4)
        pp_sim_harm (&self->sim, "an encoder's pulls were taken from an earlier command");
      chip->encoders[chip->n_encoders].pin = data[1];
      chip->encoders[chip->n_encoders].quadrature = data[0] != 1;
      pp_tmx_sim_take_steps (self, chip->n_encoders++);
    }
}

static void
answer_feature (PpTmxSim *self, guint8 id)
{
  if (id == 1)
    SIM_REPORT (self, 37, id, 1, GPIOS, 12, 14, ANALOG_INPUTS, 26, 27, 28, 29, 30);
  else if (id == 5)
    SIM_REPORT (self, 37, id, 1, 1, 3);
  else if (id == 7 || id == 10 || id == 13)
    SIM_REPORT (self, 37, id, 1, id == 7 ? 12 : id == 10 ? 2 : 4);
  else if (id == 30)
    SIM_REPORT (self, 37, id, 1, 4, 2, 1);
  else
    SIM_REPORT (self, 37, id, id <= 38);
}

static void
add_or_check (PpTmxSim *self, gboolean module, const guint8 *data, guint length)
{
  gboolean checks = self->firmware == SIM_PICO_NEW;

  if (checks && data[0] == 0)
    SIM_REPORT (self, module ? 33 : 21, 0, data[1],
                module ? data[1] <= 3 : data[1] != 0 && data[1] != 5 && data[1] <= 10);
  else if (checks && (data[0] != 1 || length == 0))
    return;
  else if (!module)
    pp_tmx_sim_add_sensor (self, data + checks);
  else if (self->firmware != SIM_PICO_OLD)
    pp_tmx_sim_add_module (self, data + checks, length - (guint) checks);
}

static void
reboot (PpTmxSim *self)
{
  pp_tmx_sim_disable_modules (self);
  self->chip.hung = TRUE;
  pp_sim_reset (&self->sim);
}

static void
ping (PpTmxSim *self, guint8 counter)
{
  PpTmxSimChip *chip = &self->chip;

  if (!chip->watchdog)
    chip->boot_id = (guint8) g_rand_int_range (self->sim.random, 0, 100);
  chip->watchdog = TRUE;
  chip->last_ping = self->sim.now;
  SIM_REPORT (self, 32, counter, chip->boot_id);
}

static void
run_pin_command (PpTmxSim *self, guint8 id, const guint8 *data, guint length)
{
  gboolean has_servos = self->firmware <= SIM_PICO_MID;

  if (id == 1)
    set_mode (self, data[0], data[1], data + 2);
  else if (id == 2 && has_pin (self, data[0]))
    self->chip.pins[data[0]].level = data[1] != 0;
  else if (id == 7 && has_servos)
    set_mode (self, data[0], 2, data + 1);
  else if (id == 8 && has_servos && has_pin (self, data[0]))
    set_pwm (self, data[0], SIM_WORD (data + 1) * 19999U / 20000);
  for (guint at = 0; id == 3 && at + 3 <= (self->firmware == SIM_PICO_NEW ? length : 3); at += 3)
    if (has_pin (self, data[at]))
      set_pwm (self, data[at], SIM_WORD (data + at + 1));
}

void
pp_tmx_sim_pico_run (PpTmxSim *self, guint8 id, const guint8 *data, guint length)
{
  static const guint8 minor[] = { 3, 3, 2, 1 };
  PpTmxSimChip *chip = &self->chip;

  if (id == 0)
    SIM_REPORT (self, 0, data[0]);
  else if (id == 4)
    switch_reports (self, data[0], data[1]);
  else if (id == 5)
    SIM_REPORT (self, 5, 1, minor[self->firmware]);
  else if (id == 6)
    SIM_REPORT (self, 6, 0xe6, 0x61, 0x41, 0x04, 0x03, 0x2b + self->firmware, 0, 0);
  else if (id <= 9)
    run_pin_command (self, id, data, length);
  else if (id == 10)
    begin_i2c (self, data);
  else if (id == 11)
    read_i2c (self, data);
  else if (id == 12)
    write_i2c (self, data, length);
  else if (id == 13 || id == 14 || id == 30)
    add_device (self, id, data, length);
  else if (id == 15 || id == 16)
    chip->stopped = id == 15;
  else if (id == 18)
    reboot (self);
  else if (id >= 19 && id <= 23)
    use_pixels (self, id, data);
  else if (id == 29)
    chip->period_ms = data[0];
  else if (id == 31 || id == 33)
    add_or_check (self, id == 33, data, length);
  else if (id == 32)
    ping (self, data[0]);
  else if (id == 34 && self->firmware != SIM_PICO_OLD)
    pp_tmx_sim_use_module (self, data, length);
  else if (id == 35 || id == 36)
    {
      self->world.stored_id = id == 36 ? data[0] : self->world.stored_id;
      SIM_REPORT (self, id, lround (self->world.stored_id));
    }
  else if (id == 37)
    answer_feature (self, data[0]);
  else if (id == 38)
    pp_tmx_sim_crash (self, "the board was sent to its bootloader");
}

static void
scan_sonar (PpTmxSim *self, guint index)
{
  double cm = pp_tmx_sim_get_distance (self);
  int *last = &self->chip.sonars[index].last;
  guint8 trigger = self->chip.sonars[index].trigger;

  /* A new sonar is scanned once before its first trigger. */
  int code = cm == 0 || *last < 0 ? (*last == 0xfffe || *last == 0xfffc ? 0xfffc : 0xfffe)
             : cm > 517           ? 0xfffd
                                  : (int) cm;

  if (self->firmware == SIM_PICO_OLD)
    SIM_REPORT (self, 11, trigger, (int) cm / 100, (int) cm % 100);
  else if (self->firmware == SIM_PICO_UPSTREAM)
    SIM_REPORT (self, 11, trigger, cm < 256 ? (int) cm : 0, cm < 256 ? (int) (cm * 100) % 100 : 0);
  else if (code != *last && self->firmware == SIM_PICO_MID)
    SIM_REPORT (self, 11, trigger, SIM_U16 (code));
  else if (code != *last)
    SIM_REPORT (self, 11, trigger, self->chip.sonars[index].echo, SIM_U16 (code));
  *last = code;
}

static void
scan_dht (PpTmxSim *self)
{
  PpTmxSimChip *chip = &self->chip;
  guint8 pin = chip->dhts[chip->dht_turn++ % chip->n_dhts].pin;
  long humidity = self->world.fault.dht != 0 ? 0 : lround (self->world.humidity * 100);
  long celsius = self->world.fault.dht != 0 ? 0 : lround (self->world.temperature * 100);

  chip->next_dht += PP_SECONDS (2);
  SIM_REPORT (self, 12, pin, humidity / 100, humidity % 100, celsius / 100, celsius % 100);
}

static void
watch_button (PpTmxSim *self)
{
  PpTmxSimChip *chip = &self->chip;

  if (!pp_tmx_sim_get_level (self, BUTTON_PIN))
    {
      chip->button_was_low = TRUE;
      chip->button_high_since = self->sim.now;
    }
  else if (chip->button_was_low && self->sim.now - chip->button_high_since > PP_SECONDS (10))
    {
      if (chip->pins[BUTTON_PIN].mode != SIM_UNSET)
        pp_sim_harm (&self->sim, "GP27 was used as a digital pin, and taken for the power button");
      chip->pins[POWER_PIN].mode = SIM_OUTPUT;
      chip->pins[POWER_PIN].level = FALSE;
      chip->hung = TRUE;
    }
}

static void
scan (PpTmxSim *self)
{
  PpTmxSimChip *chip = &self->chip;
  PpTime now = self->sim.now;

  /* Upstream's firmware scans continuously, which here is every 10 ms for its analog inputs. */
  chip->next_scan = now + PP_MS (self->firmware == SIM_PICO_UPSTREAM ? 10 : chip->period_ms);
  pp_tmx_sim_scan_levels (self);
  pp_tmx_sim_scan_analog (self, get_analog_base (self));
  for (guint i = 0; i < chip->n_sonars && now >= chip->next_sonar; i++)
    scan_sonar (self, i);
  if (now >= chip->next_sonar)
    chip->next_sonar = now + PP_MS (100);
  if (chip->n_dhts > 0 && now >= chip->next_dht)
    scan_dht (self);
  for (guint i = 0; i < chip->n_encoders; i++)
    {
      gint64 steps = pp_tmx_sim_take_steps (self, i);

      if (steps != 0)
        SIM_REPORT (self, 14, chip->encoders[i].pin, steps);
    }
  pp_tmx_sim_scan_sensors (self);
  if (self->firmware == SIM_PICO_NEW)
    watch_button (self);
  if (chip->watchdog && now - chip->last_ping >= PP_SECONDS (4) && self->firmware != SIM_PICO_OLD)
    pp_tmx_sim_disable_modules (self);
}

void
pp_tmx_sim_pico_step (PpTmxSim *self)
{
  PpTmxSimChip *chip = &self->chip;
  gboolean due = !chip->stopped && self->sim.now >= chip->next_scan;

  if (due)
    scan (self);
  else if (!chip->stopped && self->firmware == SIM_PICO_UPSTREAM)
    pp_tmx_sim_scan_levels (self);
  pp_tmx_sim_step_modules (self, due);
  if (chip->watchdog && self->sim.now - chip->last_ping >= PP_SECONDS (5))
    {
      chip->hung = TRUE;
      pp_sim_reset (&self->sim);
    }
}
