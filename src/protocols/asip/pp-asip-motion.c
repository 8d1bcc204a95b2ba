/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/asip/pp-asip.h"

#define OLD_FULL_POWER 255 /* of 0.4 */
#define INAUDIBLE_HZ 20000
#define MOST_RPM 500
#define MOST_CM_PER_S 200
#define RUN_SLACK PP_MS (100) /* for the request's way there, and the firmware's next frame */

/* The firmware divides by the speed of the wheels in whole cm/s, which is 0 in a slower turn. */
#define LEAST_DEGREES_PER_S 10
#define MOST_DEGREES_PER_S 720
#define CM_PER_DEGREE 0.1414 /* of a wheel, on the stock robot */

static PpArgument
whole (const char *name, const char *label, double min, double max, const char *unit, const char *example)
{
  return (PpArgument){
    name, label, { .kind = PP_KIND_INTEGER, .min = min, .max = max, .unit = unit }, NULL, example
  };
}

static void
declare_motor_actions (PpAsip *self)
{
  PpArgument motor = whole ("motor", _ ("Motor"), 0, PP_ASIP_MOTORS - 1, NULL, "0");
  PpArgument length = whole ("length", _ ("Length"), 1, G_MAXINT16, "ms", "2000");
  PpType power = { .kind = PP_KIND_NUMBER, .min = -100, .max = 100, .unit = "%" };
  const struct
  {
    const char *name;
    guint since;
    PpActionSpec spec;
  } actions[] = {
    { "motors",
      0,
      { _ ("Both Motors"), .tag = PP_ASIP_ACTION_MOTORS,
        .arguments = { { "left", _ ("Left"), power, NULL, "50" },
                       { "right", _ ("Right"), power, NULL, "50" } } } },
    { "motor.rpm",
      PP_ASIP_1_1,
      { _ ("Run One Motor"), .tag = PP_ASIP_ACTION_MOTOR_RPM,
        .arguments = { motor, whole ("rpm", _ ("Speed"), -MOST_RPM, MOST_RPM, "rpm", "60"), length } } },
    { "motors.rpm",
      PP_ASIP_1_1,
      { _ ("Run Both Motors"), .tag = PP_ASIP_ACTION_MOTORS_RPM,
        .arguments = { whole ("left", _ ("Left"), -MOST_RPM, MOST_RPM, "rpm", "60"),
                       whole ("right", _ ("Right"), -MOST_RPM, MOST_RPM, "rpm", "60"), length } } },
    { "drive",
      PP_ASIP_1_1,
      { _ ("Drive"), .tag = PP_ASIP_ACTION_DRIVE,
        .arguments = { whole ("speed", _ ("Speed"), -MOST_CM_PER_S, MOST_CM_PER_S, "cm/s", "20"),
                       length } } },
    { "rotate",
      PP_ASIP_1_1,
      { _ ("Rotate"), .tag = PP_ASIP_ACTION_ROTATE,
        .arguments = { whole ("speed", _ ("Speed"), LEAST_DEGREES_PER_S, MOST_DEGREES_PER_S, "°/s", "90"),
                       whole ("angle", _ ("Angle"), -3600, 3600, "°", "90") } } },
    { "motor.stop",
      0,
      { _ ("Stop One Motor"), .flags = PP_ACTION_PASSIVE, .tag = PP_ASIP_ACTION_MOTOR_STOP,
        .arguments = { motor } } },
    { "motors.stop",
      0,
      { _ ("Stop Motors"), .flags = PP_ACTION_PASSIVE, .tag = PP_ASIP_ACTION_MOTORS_STOP } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (actions); i++)
    if (self->version >= actions[i].since)
      pp_board_declare_action (self->driver.board, actions[i].name, &actions[i].spec);
}

/* 1.2 reads a motor request's numbers in the order in which its compiler evaluates arguments. */
static gboolean
may_reverse_numbers (PpAsip *self)
{
  return self->avr && self->version >= PP_ASIP_1_2;
}

static void
declare_motors (PpAsip *self)
{
  for (guint i = 0; i < PP_ASIP_MOTORS; i++)
    {
      g_autofree char *label = g_strdup_printf (_ ("Motor %u"), i);
      PpChannelSpec spec = { .type = { .kind = PP_KIND_NUMBER, .min = -100, .max = 100, .unit = "%" },
                             .flags = PP_CHANNEL_OUTPUT | PP_CHANNEL_STOPS | PP_CHANNEL_MOTOR,
                             .label = label,
                             .quantity = PP_QUANTITY_MOTOR,
                             .index = i,
                             .group = pp_board_declare_group (self->driver.board, PP_GROUP_MOTOR, i, NULL,
                                                              label) };

      self->motors[i] = pp_board_declare (self->driver.board, &spec);
    }
  declare_motor_actions (self);
  if (may_reverse_numbers (self))
    pp_board_set_notice (
        self->driver.board, "asip-motor-order", PP_NOTICE_WARNING, "motors",
        _ ("Built for this chip, ASIP 1.2 may read the numbers of a motor command in reverse order. "
           "Try it with the wheels off the ground. Stop always works."));
}

void
pp_asip_motion_declare (PpAsip *self)
{
  PpBoard *board = self->driver.board;

  for (guint i = 0; pp_asip_has (self, 'S', PP_ASIP_SERVOS) && i < pp_asip_get_service (self, 'S')->pins; i++)
    {
      g_autofree char *label = g_strdup_printf (_ ("Servo %u"), i);
      PpChannelSpec spec = { .type = { .kind = PP_KIND_NUMBER, .max = 180, .unit = "°" },
                             .flags = PP_CHANNEL_OUTPUT,
                             .label = label,
                             .quantity = PP_QUANTITY_SERVO,
                             .index = i,
                             .group = pp_board_declare_group (board, PP_GROUP_SERVO, i, NULL, label) };

      pp_board_declare (board, &spec);
    }

  if (pp_asip_has (self, 'M', PP_ASIP_MOTOR))
    declare_motors (self);

  if (pp_asip_has (self, 'T', PP_ASIP_TONE))
    {
      /* A tone from before the link was lost may still sound. */
      if (pp_board_find_action (board, "tone") != NULL && !self->driver.options.booted)
        self->tone_ends = self->driver.now + PP_MS (G_MAXINT16);
      pp_board_declare_action (
          board, "tone",
          &(PpActionSpec){ _ ("Play Tone"), .tag = PP_ASIP_ACTION_TONE,
                           .arguments = { whole ("frequency", _ ("Frequency"), 1, G_MAXINT16, "Hz", "440"),
                                          whole ("length", _ ("Length"), 1, G_MAXINT16, "ms", "250") } });
    }
}

static long
to_power (PpAsip *self, double percent)
{
  return lround (self->version >= PP_ASIP_1_1 ? percent : percent * OLD_FULL_POWER / 100);
}

/* 1.1 reads one number more than a stop request has, and would wait a second for it with the motors running.
 */
static const char *
get_stop_padding (PpAsip *self)
{
  return self->version == PP_ASIP_1_1 ? ",0" : "";
}

static void
stop_motor (PpAsip *self, guint motor, PpFrameFlags flags)
{
  pp_frame_sets (pp_driver_printf (&self->driver, flags, "M,s,%u%s\n", motor, get_stop_padding (self)),
                 self->motors[motor], 0);
  if (!(flags & PP_FRAME_DRAFT))
    self->run_ends[motor] = 0;
}

void
pp_asip_motion_stop_motors (PpAsip *self, PpFrameFlags flags)
{
  PpFrame *frame;

  if (!pp_asip_has (self, 'M', PP_ASIP_MOTOR))
    return;
  frame = pp_driver_printf (&self->driver, flags, "M,S%s\n", get_stop_padding (self));
  for (guint i = 0; i < PP_ASIP_MOTORS; i++)
    {
      pp_frame_sets (frame, self->motors[i], 0);
      if (!(flags & PP_FRAME_DRAFT))
        self->run_ends[i] = 0;
    }
}

/* No request ends a tone, but a new one replaces it. */
void
pp_asip_motion_stop_tone (PpAsip *self, PpFrameFlags flags)
{
  if (self->driver.now < self->tone_ends)
    pp_driver_printf (&self->driver, flags, "T,P,%d,1\n", INAUDIBLE_HZ);
}

void
pp_asip_motion_write (PpAsip *self, PpChannel *channel, double value, PpFrameFlags flags)
{
  guint index = pp_channel_get_index (channel);

  if (pp_channel_get_quantity (channel) == PP_QUANTITY_SERVO)
    pp_frame_sets (pp_driver_printf (&self->driver, flags, "S,W,%u,%ld\n", index, lround (value)), channel,
                   value);
  else if (value == 0 && (self->run_ends[index] != 0 || may_reverse_numbers (self)))
    stop_motor (self, index, flags);
  else
    {
      /* The speed control would overrule the new power. */
      if (self->run_ends[index] != 0)
        stop_motor (self, index, flags);
      pp_frame_sets (pp_driver_printf (&self->driver, flags, "M,m,%u,%ld\n", index, to_power (self, value)),
                     channel, value);
    }
}

static void
set_both_motors (PpAsip *self, double left, double right, PpFrameFlags flags)
{
  PpFrame *frame;

  if (self->run_ends[0] != 0 || self->run_ends[1] != 0)
    pp_asip_motion_stop_motors (self, flags);
  frame =
      pp_driver_printf (&self->driver, flags, "M,M,%ld,%ld\n", to_power (self, left), to_power (self, right));
  pp_frame_sets (frame, self->motors[0], left);
  pp_frame_sets (frame, self->motors[1], right);
}

/* While the firmware controls a motor's speed, its power is not known. */
static void
begin_run (PpAsip *self, PpFrame *frame, guint first, guint last, double length_ms)
{
  for (guint i = first; i <= last; i++)
    {
      pp_frame_sets (frame, self->motors[i], PP_UNKNOWN);
      self->run_ends[i] = self->driver.now + PP_MS (length_ms) + RUN_SLACK;
      pp_driver_wake_at (&self->driver, self->run_ends[i]);
    }
}

void
pp_asip_motion_wake (PpAsip *self)
{
  for (guint i = 0; i < PP_ASIP_MOTORS; i++)
    if (self->run_ends[i] > self->driver.now)
      pp_driver_wake_at (&self->driver, self->run_ends[i]);
    else if (self->run_ends[i] != 0)
      {
        self->run_ends[i] = 0;
        pp_channel_report (self->motors[i], self->driver.now, 0);
      }
}

void
pp_asip_motion_plan (PpAsip *self, int action, const PpArguments *arguments, PpPlan *plan)
{
  for (guint i = 0; i < PP_ASIP_MOTORS; i++)
    if (action == PP_ASIP_ACTION_MOTORS)
      {
        pp_plan_add_effect (plan, self->motors[i], arguments->values[i].number);
        if (may_reverse_numbers (self) && arguments->values[1 - i].number != 0)
          pp_plan_add_side_effect (plan, self->motors[i], arguments->values[1 - i].number);
      }
    else if (action == PP_ASIP_ACTION_MOTORS_RPM || action == PP_ASIP_ACTION_DRIVE
             || action == PP_ASIP_ACTION_ROTATE
             || (action == PP_ASIP_ACTION_MOTOR_RPM && arguments->values[0].number == i))
      pp_plan_add_effect (plan, self->motors[i], PP_UNKNOWN);
    else if (action == PP_ASIP_ACTION_MOTOR_RPM && may_reverse_numbers (self))
      pp_plan_add_side_effect (plan, self->motors[i], PP_UNKNOWN);
}

gboolean
pp_asip_motion_act (PpAsip *self, int action, const PpArguments *arguments, PpFrameFlags flags,
                    GError **error)
{
  PpDriver *driver = &self->driver;
  int a = (int) arguments->values[0].number;
  int b = (int) arguments->values[1].number;
  int c = (int) arguments->values[2].number;

  switch (action)
    {
    case PP_ASIP_ACTION_MOTORS:
      set_both_motors (self, arguments->values[0].number, arguments->values[1].number, flags);
      break;
    case PP_ASIP_ACTION_MOTOR_RPM:
      begin_run (self, pp_driver_printf (driver, flags, "M,r,%d,%d,%d\n", a, b, c), (guint) a, (guint) a, c);
      break;
    case PP_ASIP_ACTION_MOTORS_RPM:
      begin_run (self, pp_driver_printf (driver, flags, "M,R,%d,%d,%d\n", a, b, c), 0, 1, c);
      break;
    case PP_ASIP_ACTION_DRIVE:
      begin_run (self, pp_driver_printf (driver, flags, "M,c,%d,%d\n", a, b), 0, 1, b);
      break;
    case PP_ASIP_ACTION_ROTATE:
      if (b == 0)
        return pp_fail (error, PP_ERROR_VALUE,
                        _ ("The angle must not be 0: the firmware would divide by it"));
      begin_run (self, pp_driver_printf (driver, flags, "M,a,%d,%d\n", a, b), 0, 1,
                 1000 * CM_PER_DEGREE * abs (b) / floor (CM_PER_DEGREE * a));
      break;
    case PP_ASIP_ACTION_MOTOR_STOP:
      stop_motor (self, (guint) a, flags);
      break;
    case PP_ASIP_ACTION_MOTORS_STOP:
      pp_asip_motion_stop_motors (self, flags);
      break;
    default:
      pp_driver_printf (driver, flags, "T,P,%d,%d\n", a, b);
      self->tone_ends = MAX (self->tone_ends, driver->now + PP_MS (b) + RUN_SLACK);
      break;
    }
  return TRUE;
}
