/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-sim-servo.h"

#include <math.h>

#define TORQUE 102.5 /* for a drive of 1 */
#define FRICTION 6
#define END_STOP 2
#define STEP_SECONDS 2
#define STEP_SIZE 0.5
#define LARGEST_NUMBER 1000

void
pp_sim_servo_init (PpSimServo *self, double load)
{
  *self = (PpSimServo){ .kp = 2, .stepping = TRUE, .powered = TRUE, .load = load, .position = -STEP_SIZE };
}

void
pp_sim_servo_step (PpSimServo *self, double seconds)
{
  double error;
  double wanted;

  if (self->stepping)
    self->setpoint = fmod (self->seconds, 2 * STEP_SECONDS) < STEP_SECONDS ? STEP_SIZE : -STEP_SIZE;
  self->seconds += seconds;
  error = self->setpoint - self->position;
  wanted = self->kp * error + self->integral - self->kd * self->speed;
  self->drive = self->powered ? CLAMP (wanted, -PP_SIM_SERVO_MAX_DRIVE, PP_SIM_SERVO_MAX_DRIVE) : 0;

  /* The integral does not wind up while the drive is at its limit. */
  if (self->ki == 0 || !self->powered)
    self->integral = 0;
  else if (wanted == self->drive)
    self->integral += self->ki * error * seconds;

  self->speed += (TORQUE * self->drive - FRICTION * self->speed - self->load) * seconds;
  self->position += self->speed * seconds;
  if (fabs (self->position) > END_STOP)
    {
      self->position = copysign (END_STOP, self->position);
      self->speed = 0;
    }
}

gboolean
pp_sim_servo_obey (PpSimServo *self, char letter, double number)
{
  number = isnan (number) ? 0 : CLAMP (number, -LARGEST_NUMBER, LARGEST_NUMBER);
  switch (g_ascii_toupper (letter))
    {
    case 'P':
      self->kp = number;
      return TRUE;
    case 'I':
      self->ki = number;
      return TRUE;
    case 'D':
      self->kd = number;
      return TRUE;
    case 'S':
      self->setpoint = number / PP_SIM_SERVO_DEGREES;
      self->stepping = FALSE;
      return TRUE;
    case 'A':
      self->stepping = TRUE;
      return TRUE;
    case 'M':
      self->powered = number != 0;
      return TRUE;
    default:
      return FALSE;
    }
}

gboolean
pp_sim_servo_get (const PpSimServo *self, const char *key, double *value)
{
  static const char *const keys[] = { "kp", "ki", "kd", "setpoint", "motor" };
  const double values[] = { self->kp, self->ki, self->kd, self->setpoint * PP_SIM_SERVO_DEGREES,
                            self->powered };

  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    if (g_str_equal (key, keys[i]))
      {
        *value = values[i];
        return TRUE;
      }
  return FALSE;
}
