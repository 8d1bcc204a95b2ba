/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* A simulated motor that a PID loop holds at an angle, against a load. It starts underdamped, and stepping
 * back and forth. */

#define PP_SIM_SERVO_DEGREES 90 /* in a position of 1 */
#define PP_SIM_SERVO_MAX_DRIVE 4
#define PP_SIM_SERVO_HELP                                                                                    \
  "Send P, I or D and a gain; S and an angle; A to step; M and one or zero for the motor."

typedef struct
{
  double kp, ki, kd;
  double setpoint;
  gboolean stepping;
  gboolean powered;
  double load;

  double seconds;
  double integral;
  double drive;
  double position;
  double speed;
} PpSimServo;

void pp_sim_servo_init (PpSimServo *self, double load);
void pp_sim_servo_step (PpSimServo *self, double seconds);

/* Both return FALSE for a letter or a key that is not known. */
gboolean pp_sim_servo_obey (PpSimServo *self, char letter, double number);
gboolean pp_sim_servo_get (const PpSimServo *self, const char *key, double *value);
