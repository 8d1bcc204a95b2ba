/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <math.h>

#include "base/pp-limits.h"
#include "protocols/asip/pp-asip-sim-board.h"

/* A two-wheeled robot in a square pen, on a floor that sways a little and has a dark ring painted on it. */

#define STEP_S 0.001
#define TOP_CM_PER_S 50.0
#define WHEEL_LAG_S 0.08
#define WHEEL_CM 20.106
#define TRACK_CM 16.2
#define COUNTS_PER_TURN 1632
#define PEN_CM 70.0 /* from the centre to a wall */
#define BODY_CM 9.0
#define RING_CM 35.0
#define FILTER_S 0.1
#define SERVO_DEGREES_PER_S 400
#define COUNTS_PER_G 16384
#define COUNTS_PER_DEGREE_PER_S 131
#define G_CM_PER_S2 981
#define DEGREE (G_PI / 180)

enum
{
  BUTTON_PIN = 2, /* pulled up on the board */
  LOOSE_PIN = 4,
  FILTER_PIN = 9,
  LOOP_INPUT_PIN = 12,
  LOOP_OUTPUT_PIN = 13,
};

static double
wave (PpAsipSim *self, double period_s)
{
  return sin (2 * G_PI * self->world.seconds / period_s);
}

static double
slope (PpAsipSim *self, double period_s)
{
  return cos (2 * G_PI * self->world.seconds / period_s) * 2 * G_PI / period_s;
}

static double
noise (PpAsipSim *self, double size)
{
  return g_rand_double_range (self->sim.random, -size, size);
}

static double
get_turn_rate (PpAsipSimWorld *world)
{
  return (world->speeds[0] - world->speeds[1]) / TRACK_CM;
}

static void
step_wheels (PpAsipSim *self)
{
  PpAsipSimWorld *world = &self->world;
  double before = (world->speeds[0] + world->speeds[1]) / 2;
  double speed;

  for (guint i = 0; i < 2; i++)
    {
      PpAsipSimMotor *motor = &self->firmware.motors[i];
      gboolean jammed = i == 0 && (self->faults & PP_ASIP_SIM_FAULT_MOTOR);

      if (motor->run_ends != 0)
        motor->power =
            self->sim.now < motor->run_ends ? CLAMP (motor->rpm / 60 * WHEEL_CM / TOP_CM_PER_S, -1, 1) : 0;
      if (self->sim.now >= motor->run_ends)
        motor->run_ends = 0;
      world->speeds[i] +=
          ((jammed ? 0 : motor->power * TOP_CM_PER_S) - world->speeds[i]) * STEP_S / WHEEL_LAG_S;
      if (fabs (world->speeds[i]) < 0.05 && motor->power == 0)
        world->speeds[i] = 0;
      world->counts[i] += world->speeds[i] * STEP_S / WHEEL_CM * COUNTS_PER_TURN;
    }

  /* Against a wall the wheels slip. */
  speed = (world->speeds[0] + world->speeds[1]) / 2;
  world->thrust = (speed - before) / STEP_S;
  world->heading = fmod (world->heading + get_turn_rate (world) * STEP_S + 2 * G_PI, 2 * G_PI);
  world->x = CLAMP (world->x + speed * STEP_S * sin (world->heading), BODY_CM - PEN_CM, PEN_CM - BODY_CM);
  world->y = CLAMP (world->y + speed * STEP_S * cos (world->heading), BODY_CM - PEN_CM, PEN_CM - BODY_CM);
}

void
pp_asip_sim_world_step (PpAsipSim *self)
{
  PpAsipSimWorld *world = &self->world;
  double duty = self->faults & PP_ASIP_SIM_FAULT_FILTER ? 0 : self->firmware.duties[FILTER_PIN] / 255.0;
  double most = self->faults & PP_ASIP_SIM_FAULT_SERVO ? 0 : SERVO_DEGREES_PER_S * STEP_S;

  world->seconds += STEP_S;
  world->filter += (duty - world->filter) * STEP_S / FILTER_S;
  world->horn += CLAMP (self->firmware.servos[0] - world->horn, -most, most);
  if (self->faults & PP_ASIP_SIM_FAULT_FLOAT)
    world->floating = wave (self, 0.02) > 0;
  step_wheels (self);
}

gboolean
pp_asip_sim_world_get_level (PpAsipSim *self, guint pin)
{
  const PpAsipSimFirmware *firmware = &self->firmware;

  if (firmware->modes[pin] == SIM_OUTPUT || firmware->modes[pin] == SIM_PWM)
    return firmware->duties[pin] > 127;
  if (self->forced_levels[pin] >= 0)
    return self->forced_levels[pin];
  if (pin == LOOP_INPUT_PIN && firmware->modes[LOOP_OUTPUT_PIN] == SIM_OUTPUT
      && !(self->faults & PP_ASIP_SIM_FAULT_LOOP))
    return firmware->duties[LOOP_OUTPUT_PIN] > 127;
  return pin == BUTTON_PIN || firmware->modes[pin] == SIM_PULLUP
         || (pin == LOOSE_PIN && (self->faults & PP_ASIP_SIM_FAULT_FLOAT) && self->world.floating);
}

static double
sense_analog (PpAsipSim *self, int input)
{
  const PpAsipSimMotor *motors = self->firmware.motors;
  double since = fmod (self->world.seconds, 2.5);

  switch (input)
    {
    case 0:
      return 1023 * self->world.filter;
    case 1:
      return 560 + 300 * wave (self, 4) + noise (self, 1.5);
    case 2: /* a spring that is pulled and let go */
      return 260
             + (fmod (self->world.seconds, 5) < 2.5 ? 90 : -90)
                   * (1 - 2 * exp (-2.2 * since) * cos (9 * since))
             + noise (self, 1.5);
    case 3: /* a light sensor under passing clouds */
      return 720 + 80 * wave (self, 7.3) + 35 * wave (self, 1.9) + noise (self, 3);
    case 4: /* the battery */
      return 960 - 45 * (fabs (motors[0].power) + fabs (motors[1].power)) + noise (self, 1.5);
    case 5:
      return 1023 * self->world.horn / 180;
    default:
      return 60 * input + 20 * wave (self, input) + noise (self, 2);
    }
}

/* From the robot's centre to the wall, at an angle to where it faces. */
static double
get_range (PpAsipSimWorld *world, double angle)
{
  double east = sin (world->heading + angle);
  double north = cos (world->heading + angle);

  return fmin ((PEN_CM - copysign (1, east) * world->x) / fmax (fabs (east), 1e-9),
               (PEN_CM - copysign (1, north) * world->y) / fmax (fabs (north), 1e-9));
}

static double
sense_line (PpAsipSimWorld *world, int sensor)
{
  double angle = world->heading + (sensor - 1) * 15 * DEGREE;
  double off = hypot (world->x + 7 * sin (angle), world->y + 7 * cos (angle)) - RING_CM;

  return 70 + 870 * exp (-off * off / 8);
}

/* X points forward, Y to the left and Z up. */
static double
sense_axis (PpAsipSim *self, const char *name)
{
  static const char *const sensors[] = { "accel.0.", "gyro.0.", "mag.0." };
  PpAsipSimWorld *world = &self->world;
  double roll = 5 * DEGREE * wave (self, 6.1);
  double pitch = 3 * DEGREE * wave (self, 8.7);
  const double values[3][3] = {
    { COUNTS_PER_G * (sin (pitch) + world->thrust / G_CM_PER_S2), COUNTS_PER_G * sin (roll) * cos (pitch),
      COUNTS_PER_G * cos (roll) * cos (pitch) },
    { COUNTS_PER_DEGREE_PER_S * 5 * slope (self, 6.1), -COUNTS_PER_DEGREE_PER_S * 3 * slope (self, 8.7),
      -COUNTS_PER_DEGREE_PER_S * get_turn_rate (world) / DEGREE },
    { 240 * cos (world->heading), 240 * sin (world->heading), -455 },
  };
  static const double noises[] = { 40, 12, 1.5 };

  for (gsize i = 0; i < G_N_ELEMENTS (sensors); i++)
    if (g_str_has_prefix (name, sensors[i]))
      {
        const char *axis = name + strlen (sensors[i]);

        if (axis[0] >= 'x' && axis[0] <= 'z' && axis[1] == '\0')
          {
            double value = values[i][axis[0] - 'x'] + noise (self, noises[i]);

            return CLAMP (value, G_MININT16, G_MAXINT16);
          }
      }
  return NAN;
}

static double
sense (PpAsipSim *self, const char *name)
{
  PpAsipSimWorld *world = &self->world;
  double pressure = 1008.4 + 0.3 * wave (self, 40);
  int analog = pp_asip_sim_match (name, "analog.#", self->sketch->chip->n_analog);
  int bump = pp_asip_sim_match (name, "bump.#", 2);
  int line = pp_asip_sim_match (name, "line.#", 3);
  int light = pp_asip_sim_match (name, "service.u.#", 2);

  if (analog >= 0)
    return round (sense_analog (self, analog));
  if (bump >= 0)
    return get_range (world, (bump == 0 ? -25 : 25) * DEGREE) < BODY_CM + 1.5;
  if (line >= 0)
    return sense_line (world, line) + noise (self, 4);
  if (light >= 0)
    return (light == 0 ? 400 : 30) * (1 + 0.3 * wave (self, 11 + light));
  if (g_str_equal (name, "distance.0")) /* no echo beyond a metre */
    return get_range (world, 0) - BODY_CM / 2 <= 100 ? get_range (world, 0) - BODY_CM / 2 : 0;
  if (g_str_equal (name, "heading.0"))
    return floor (world->heading / DEGREE);
  if (g_str_equal (name, "pressure.0"))
    return pressure;
  if (g_str_equal (name, "temperature.0"))
    return 21.5 + 0.4 * wave (self, 25);
  if (g_str_equal (name, "altitude.0"))
    return 44330 * (1 - pow (pressure / 1013.25, 0.1903));
  return sense_axis (self, name);
}

double
pp_asip_sim_world_sense (PpAsipSim *self, const char *name_format, ...)
{
  char name[PP_MAX_NAME_BYTES];
  const double *forced;
  va_list args;

  va_start (args, name_format);
  g_vsnprintf (name, sizeof name, name_format, args);
  va_end (args);
  forced = g_hash_table_lookup (self->forced, name);
  return forced != NULL ? *forced : sense (self, name);
}

int
pp_asip_sim_match (const char *key, const char *pattern, guint limit)
{
  gsize at = strcspn (pattern, "#");
  guint64 index;
  char *end;

  if (strncmp (key, pattern, at) != 0 || !g_ascii_isdigit (key[at]))
    return -1;
  index = g_ascii_strtoull (key + at, &end, 10);
  return index < limit && g_str_equal (end, pattern + at + 1) ? (int) index : -1;
}
