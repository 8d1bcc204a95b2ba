/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/sim/pp-tmx-sim.h"

/* The chips on bus 0, and the sensors that the firmware reads by itself. */

#define MEMORY 0x50
#define MPU9250 0x68
#define MPU6050 0x69
#define DISPLAY 0x3c
#define VL53L0X 0x29
#define WHO_AM_I 0x75
#define MODEL_ID 0xc0
#define RADIANS (G_PI / 180)
#define FIELD_LEVEL 190.0 /* mG */
#define FIELD_DOWN 450.0

gboolean
pp_tmx_sim_i2c_has (PpTmxSim *self, guint port, guint address)
{
  static const guint8 chips[] = { 0x10, 0x1e,   0x28,    VL53L0X, DISPLAY, 0x40,
                                  0x41, MEMORY, MPU9250, MPU6050, 0x70 };
  const PpTmxSimWorld *world = &self->world;

  if (port > 1 || !self->chip.i2c[port])
    {
      pp_tmx_sim_crash (self, "a transfer on an I2C port that was not started");
      return FALSE;
    }
  if (port != 0 || world->fault.bus != 0 || (address == DISPLAY && world->fault.display != 0)
      || (address == VL53L0X && world->fault.tof == 1)
      || ((address == MPU9250 || address == MPU6050 || address == 0x28) && world->fault.imu != 0))
    return FALSE;
  return memchr (chips, (int) address, sizeof chips) != NULL;
}

void
pp_tmx_sim_i2c_write (PpTmxSim *self, guint address, const guint8 *bytes, guint count)
{
  PpTmxSimWorld *world = &self->world;

  if (count > 0)
    world->pointer[address] = bytes[0];
  for (guint i = 1; i < count && address == MEMORY; i++)
    world->memory[world->pointer[address]++] = bytes[i];
}

void
pp_tmx_sim_i2c_read (PpTmxSim *self, guint address, guint8 *bytes, guint count)
{
  PpTmxSimWorld *world = &self->world;

  for (guint i = 0; i < count; i++)
    {
      guint8 reg = world->pointer[address]++;

      bytes[i] = address == MEMORY    ? world->memory[reg]
                 : address == VL53L0X ? (reg == MODEL_ID && world->fault.tof == 0 ? 0xee : 0)
                 : reg != WHO_AM_I    ? 0
                 : address == MPU9250 ? 0x71
                 : address == MPU6050 ? 0x68
                                      : 0;
    }
}

/* @data is the number, the type and the settings. */
void
pp_tmx_sim_add_sensor (PpTmxSim *self, const guint8 *data)
{
  static const guint8 addresses[] = { [3] = 0x29, [4] = 0x10, [7] = 0x1e, [8] = 0x70, [10] = 0x28 };
  PpTmxSimChip *chip = &self->chip;
  guint8 type = data[1];
  PpTmxSimSlot *sensor = &chip->sensors[chip->n_sensors];
  guint8 highest = self->firmware == SIM_PICO_NEW ? 10 : 7;

  if (type == 0 || type == 5 || type > highest || (self->firmware > SIM_PICO_MID && type != 4))
    return;
  if (!pp_tmx_sim_require (self, chip->n_sensors < (self->firmware == SIM_NANO ? 4 : PP_TMX_SIM_SLOTS),
                           "too many sensors"))
    return;
  *sensor = (PpTmxSimSlot){ .number = data[0], .type = type, .settings = { data[2], data[3] } };
  if (type == 1)
    sensor->present = pp_tmx_sim_require (self, data[2] < 30 && data[3] < 30, "a pin that does not exist");
  else
    sensor->present = pp_tmx_sim_i2c_has (self, data[2], addresses[type] != 0 ? addresses[type] : data[3]);
  chip->n_sensors++;

  /* Its driver waits for a reading with no time-out, even when it did not find its chip. */
  if (type == 3 && !chip->hung)
    pp_tmx_sim_require (self, sensor->present && self->world.fault.tof == 0,
                        "an absent VL53L0X hangs the firmware");
}

guint8 *
pp_tmx_sim_put_float (guint8 *at, double number)
{
  float single = (float) number;
  guint32 bits;

  memcpy (&bits, &single, sizeof bits);
  for (guint shift = 0; shift < 32; shift += 8)
    *at++ = (guint8) (bits >> shift);
  return at;
}

static guint8 *
put_floats (guint8 *at, const double *numbers, guint count, double scale)
{
  for (guint i = 0; i < count; i++)
    at = pp_tmx_sim_put_float (at, numbers[i] * scale);
  return at;
}

static guint8 *
put_words (guint8 *at, const double *numbers, guint count, double scale)
{
  for (guint i = 0; i < count; i++)
    {
      guint16 word = (guint16) lround (numbers[i] * scale);

      *at++ = (guint8) (word >> 8);
      *at++ = (guint8) word;
    }
  return at;
}

/* The board rocks gently about its X axis and nods a little, unless a heading is forced. Z is up. */
static guint8 *
put_motion (PpTmxSim *self, guint8 type, guint8 *at)
{
  double t = pp_time_to_seconds (self->sim.now);
  double sway = isnan (self->world.heading) ? 1 : 0;
  double roll = sway * 14 * RADIANS * sin (t * 0.9);
  double pitch = sway * 7 * RADIANS * sin (t * 0.5);
  double heading = pp_tmx_sim_get_heading (self) * RADIANS;
  double accel[] = { -sin (pitch), sin (roll) * cos (pitch), cos (roll) * cos (pitch) };
  double gyro[] = { sway * 14 * 0.9 * cos (t * 0.9), sway * 7 * 0.5 * cos (t * 0.5), 0 };
  double field[] = { FIELD_LEVEL * cos (heading), FIELD_LEVEL * sin (heading), -FIELD_DOWN };

  /* The MPU9250's filter has Z down, so its turn is clockwise; the BNO055's is not. */
  double yaw = type == 2 ? heading : -heading;
  double cr = cos (roll / 2), sr = sin (roll / 2), cp = cos (pitch / 2), sp = sin (pitch / 2),
         cy = cos (yaw / 2), sy = sin (yaw / 2);
  double turn[] = { sr * cp * cy - cr * sp * sy, cr * sp * cy + sr * cp * sy, cr * cp * sy - sr * sp * cy,
                    cr * cp * cy + sr * sp * sy };

  if (type == 7)
    return put_floats (at, field, 3, 1);
  if (type == 2)
    return put_floats (put_floats (put_floats (put_floats (at, accel, 3, 1), gyro, 3, 1), field, 3, 1), turn,
                       4, 1);
  if (type == 9)
    return put_words (put_words (put_words (at, accel, 3, 16384), gyro, 3, 131),
                      &(double){ self->world.temperature - 36.53 }, 1, 340);
  at = put_floats (
      put_floats (put_floats (put_floats (at, gyro, 3, RADIANS), field, 3, 0.1), accel, 3, 9.80665), turn, 4,
      1);
  *at = (guint8) lround (self->world.temperature);
  return at + 1;
}

static guint8 *
put_reading (PpTmxSim *self, const PpTmxSimSlot *sensor, guint8 *at)
{
  static const double colors[] = { 0x0110, 0x0211, 0x0312, 0x0413 };
  static const double colors_reversed[] = { 0x1001, 0x1102, 0x1203, 0x1304 };
  double mm = pp_tmx_sim_get_distance (self) * 10;
  double load = 0;

  pp_tmx_sim_get (&self->sim, "pwm.10", &load);
  switch (sensor->type)
    {
    case 1:
      return put_words (at, (const double[]){ -1, -12345 }, 2, 1);
    case 3:
      return put_words (at, &(double){ mm > 0 && mm < 2000 ? mm : 8190 }, 1, 1);
    case 4:
      return put_words (at, self->firmware == SIM_PICO_OLD ? colors_reversed : colors, 4, 1);
    case 6:
      return put_floats (at, (const double[]){ 12 - load * 0.004, 0.125 + load * 0.01 }, 2, 1);
    case 8:
      for (guint channel = 0; channel < 8; channel++)
        if (sensor->settings[1] & (1 << channel))
          at = put_words (at, &(double){ (double) (((gint64) self->world.shaft + 512 * channel) & 4095) }, 1,
                          1);
      return at;
    default:
      return put_motion (self, sensor->type, at);
    }
}

void
pp_tmx_sim_scan_sensors (PpTmxSim *self)
{
  for (const PpTmxSimSlot *sensor = self->chip.sensors; sensor < self->chip.sensors + self->chip.n_sensors;
       sensor++)
    {
      guint8 report[64] = { 20, sensor->number, sensor->type };
      gboolean moves = sensor->type == 2 || sensor->type >= 9;

      if (sensor->present && !(moves && self->world.fault.imu != 0))
        pp_tmx_sim_report (self, report, (gsize) (put_reading (self, sensor, report + 3) - report));
    }
}
