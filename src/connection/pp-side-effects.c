/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-side-effects.h"

#include "protocols/common/pp-pins.h"

#define FULL_DUTY 100
#define FULL_ANGLE 180

/* One effect of a plan. */
typedef struct
{
  const PpPlan *plan;
  guint place;
  PpChannel *channel;
  double raw;
  GArray **found;
} Cause;

static PpChannel *
find_sibling (const Cause *cause, PpQuantity quantity)
{
  return pp_group_find (pp_channel_get_group (cause->channel), quantity);
}

static double
get_before (const Cause *cause, PpChannel *channel)
{
  return pp_plan_get_raw (cause->plan, cause->place, channel);
}

static void
add (const Cause *cause, PpChannel *channel, double raw)
{
  if (channel != cause->channel)
    pp_effects_add (cause->found, channel, raw, NULL);
}

/* A servo takes a steady low as no signal. What it makes of any other duty cannot be told. */
static void
add_duty (const Cause *cause, double duty)
{
  PpChannel *level = find_sibling (cause, PP_QUANTITY_PIN_LEVEL);

  add (cause, find_sibling (cause, PP_QUANTITY_PWM), duty);
  add (cause, level, floor (duty / FULL_DUTY));
  add (cause, level, ceil (duty / FULL_DUTY));
  if (duty != 0)
    add (cause, find_sibling (cause, PP_QUANTITY_SERVO), PP_UNKNOWN);
}

/* A resistor is enough to switch a transistor. A new output starts low, which is allowed wherever Stop would
 * leave it so too: a pin with a lower limit could not be given its mode otherwise. */
static void
add_mode (const Cause *cause)
{
  const char *name = pp_channel_get_spec (cause->channel)->type.choices[(guint) cause->raw];
  PpChannel *pwm = find_sibling (cause, PP_QUANTITY_PWM);

  if (cause->raw == get_before (cause, cause->channel)
      || g_str_equal (name, pp_pin_mode_get_name (PP_PIN_INPUT))
      || g_str_equal (name, pp_pin_mode_get_name (PP_PIN_ANALOG)))
    return;

  if (g_str_equal (name, pp_pin_mode_get_name (PP_PIN_PULLUP)))
    add_duty (cause, FULL_DUTY);
  else if (pwm != NULL && pp_channel_get_stop_raw (pwm) == 0)
    add (cause, find_sibling (cause, PP_QUANTITY_PIN_LEVEL), 0);
  else
    add_duty (cause, 0);
}

static void
add_angle (const Cause *cause)
{
  const PpChannelSpec *spec = pp_channel_get_spec (cause->channel);
  double shortest;

  if (spec->pulse[0] == NULL)
    return;
  shortest = get_before (cause, spec->pulse[0]);
  add_duty (cause, (shortest + (get_before (cause, spec->pulse[1]) - shortest) * cause->raw / FULL_ANGLE)
                       * spec->pulse_hz * FULL_DUTY / G_USEC_PER_SEC);
}

/* A setting gives each angle of @servo a new meaning: the one that was angle × @scale + @shift before. */
static void
add_new_scale (const Cause *cause, PpChannel *servo, double scale, double shift)
{
  double ends[2];

  pp_channel_get_raw_limits (servo, &ends[0], &ends[1]);
  for (guint i = 0; i < 2; i++)
    add (cause, servo, ends[i] * scale + shift);
}

/* Several servos may share their pulse lengths. */
static void
add_pulse (const Cause *cause, GPtrArray *channels)
{
  for (guint i = 0; i < channels->len; i++)
    {
      PpChannel *const *pulse = pp_channel_get_spec (channels->pdata[i])->pulse;
      double before[2];
      double after[2];

      if (pulse[0] != cause->channel && pulse[1] != cause->channel)
        continue;
      for (guint end = 0; end < 2; end++)
        {
          before[end] = get_before (cause, pulse[end]);
          after[end] = pulse[end] == cause->channel ? cause->raw : before[end];
        }
      add_new_scale (cause, channels->pdata[i], (after[1] - after[0]) / (before[1] - before[0]),
                     (after[0] - before[0]) * FULL_ANGLE / (before[1] - before[0]));
    }
}

/* A board drags its target along when its own end of travel passes it. */
static void
add_end_of_travel (const Cause *cause, PpQuantity target_quantity, gboolean lower)
{
  PpChannel *target = find_sibling (cause, target_quantity);

  if (target != NULL)
    {
      double lowest;
      double highest;

      pp_channel_get_raw_limits (target, &lowest, &highest);
      if (lower ? cause->raw > highest : cause->raw < lowest)
        add (cause, target, cause->raw);
    }
}

void
pp_side_effects_derive (const PpPlan *plan, guint place, PpBoard *board, GArray **found)
{
  const PpEffect *effect = pp_effects_get (plan->effects, place);
  const Cause cause = { plan, place, effect->channel, effect->raw.number, found };
  PpQuantity quantity = pp_channel_get_quantity (cause.channel);
  gboolean changes = cause.raw != get_before (&cause, cause.channel);

  switch (quantity)
    {
    case PP_QUANTITY_PIN_LEVEL:
      add_duty (&cause, cause.raw * FULL_DUTY);
      break;
    case PP_QUANTITY_PWM:
      add_duty (&cause, cause.raw);
      break;
    case PP_QUANTITY_PIN_MODE:
      add_mode (&cause);
      break;
    case PP_QUANTITY_SERVO:
      add_angle (&cause);
      break;
    case PP_QUANTITY_SERVO_SPEED:
      if (cause.raw != 0)
        add (&cause, find_sibling (&cause, PP_QUANTITY_SERVO), PP_UNKNOWN);
      break;
    case PP_QUANTITY_SERVO_OFFSET:
      if (changes)
        add_new_scale (&cause, find_sibling (&cause, PP_QUANTITY_SERVO), 1,
                       cause.raw - get_before (&cause, cause.channel));
      break;
    case PP_QUANTITY_SERVO_MIN:
    case PP_QUANTITY_SERVO_MAX:
      add_end_of_travel (&cause, PP_QUANTITY_SERVO, quantity == PP_QUANTITY_SERVO_MIN);
      break;
    case PP_QUANTITY_POSITION_MIN:
    case PP_QUANTITY_POSITION_MAX:
      add_end_of_travel (&cause, PP_QUANTITY_POSITION_TARGET, quantity == PP_QUANTITY_POSITION_MIN);
      break;
    case PP_QUANTITY_THRUSTER_NEUTRAL:
      if (changes)
        add (&cause, find_sibling (&cause, PP_QUANTITY_THRUSTER), cause.raw);
      break;
    case PP_QUANTITY_STRIP:
    case PP_QUANTITY_PIXEL:
      /* A strip starts at a brightness of the firmware's choosing. */
      if (cause.raw != 0)
        add (&cause, find_sibling (&cause, PP_QUANTITY_BRIGHTNESS),
             get_before (&cause, find_sibling (&cause, PP_QUANTITY_BRIGHTNESS)));
      break;
    default:
      if (changes && pp_channel_has (cause.channel, PP_CHANNEL_SAVED))
        add_pulse (&cause, pp_board_get_channels (board));
    }
}
