/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/pp-tmx-pins.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"

#define UNKNOWN_READING_SCANS 4 /* in which noise may yet change it */
#define PWM_TWIN 16             /* an RP2040 has one PWM output for each two pins this far apart */

/* A mode may be part of a Stop, which must keep it ahead of its value. */
#define SET_UP(self, flags, ...) pp_tmx_as_setup (PP_TMX_SEND (self, flags, __VA_ARGS__))

static gboolean
is_pulsed (PpPinMode mode)
{
  return mode == PP_PIN_PWM || mode == PP_PIN_SERVO;
}

static guint
get_analog_number (PpTmx *self, const PpPin *pin)
{
  return pp_tmx_has (self, PP_TMX_ANALOG_BY_PIN) ? pin->number : pin->analog;
}

static guint
get_pulse (PpTmx *self, const PpPin *pin, guint which)
{
  return (guint) pp_channel_get_raw (self->extras[pin->number].pulse[which]);
}

static void
send_input (PpTmx *self, const PpPin *pin, PpPinMode mode, gboolean report, PpFrameFlags flags)
{
  SET_UP (self, flags, PP_TMX_PIN_MODE, pin->number, self->dialect.modes[mode], report && !self->leaving);
}

/* A threshold would hide a first reading that lies near the firmware's last, so it is sent after that. It
 * would hide a sketch's mark too. */
static void
send_analog (PpTmx *self, const PpPin *pin, PpFrameFlags flags)
{
  gboolean marks = self->dialect.mark == PP_TMX_MARK_MODE && pp_tmx_is_mark (self, pin->analog);
  guint threshold =
      self->extras[pin->number].primed && !marks ? (guint) pp_channel_get_raw (self->threshold) : 0;

  SET_UP (self, flags, PP_TMX_PIN_MODE, get_analog_number (self, pin), self->dialect.modes[PP_PIN_ANALOG],
          PP_TMX_U16 (threshold), !self->leaving);
}

static void
await_value (PpTmx *self, const PpPin *pin)
{
  gboolean analog = pp_pin_get_mode (pin) == PP_PIN_ANALOG;
  PpChannel *channel = analog ? pin->reading : pin->level;
  gboolean known = !isnan (pp_channel_get_raw (channel));
  double reading = self->inputs.readings[pin->number];

  if (!analog && (known || pp_tmx_has (self, PP_TMX_NO_FIRST_LEVEL)))
    pp_tmx_await (self, channel, pp_tmx_get_latency (self, FALSE), self->inputs.levels[pin->number]);
  else if (analog
           && (pp_tmx_has (self, PP_TMX_ANALOG_ON_CHANGE)
               || (known && pp_channel_has (channel, PP_CHANNEL_ON_CHANGE))))
    pp_tmx_await (self, channel,
                  pp_tmx_get_latency (self, TRUE) * (isnan (reading) ? UNKNOWN_READING_SCANS : 1), reading);
}

static void
send_mode (PpTmx *self, PpPin *pin, PpFrameFlags flags)
{
  PpPinMode mode = pp_pin_get_mode (pin);

  if (pp_pin_mode_is_input (mode))
    send_input (self, pin, mode, TRUE, flags);
  else if (mode == PP_PIN_ANALOG)
    {
      self->extras[pin->number].primed = FALSE;
      send_analog (self, pin, flags);
    }
  else if (mode != PP_PIN_SERVO || self->dialect.servo == PP_TMX_SERVO_BY_PWM)
    SET_UP (self, flags, PP_TMX_PIN_MODE, pin->number, self->dialect.modes[MIN (mode, PP_PIN_PWM)]);
  else
    SET_UP (self, flags, PP_TMX_SERVO_ATTACH, pin->number, PP_TMX_U16 (get_pulse (self, pin, 0)),
            PP_TMX_U16 (get_pulse (self, pin, 1)));

  if (pp_pin_mode_is_input (mode) || mode == PP_PIN_ANALOG)
    await_value (self, pin);
}

/* The firmwares keep doing much of what a pin did in its old mode. Switching a digital pin's reports off is
 * unsafe on some, so the mode is sent again without them, which also drops an AVR's pull-up. */
static void
leave_mode (PpTmx *self, const PpPin *pin, PpPinMode next, PpFrameFlags flags)
{
  gboolean detaches = pp_pin_get_mode (pin) == PP_PIN_SERVO && !self->model.rp2040;
  gboolean floats = next == PP_PIN_ANALOG || next == PP_PIN_UNSET;

  if (pp_pin_get_mode (pin) == PP_PIN_UNSET)
    {
      /* An earlier connection may have left it driven. */
      if (next == PP_PIN_ANALOG && pp_pin_can (pin, PP_PIN_OUTPUT))
        send_input (self, pin, self->model.rp2040 ? PP_PIN_PULLDOWN : PP_PIN_INPUT, FALSE, flags);
      return;
    }
  if (pp_pin_get_mode (pin) == PP_PIN_ANALOG)
    {
      self->extras[pin->number].primed = FALSE;
      SET_UP (self, flags, PP_TMX_REPORTING, PP_TMX_REPORT_ANALOG_OFF, get_analog_number (self, pin));
      return;
    }
  if (detaches)
    SET_UP (self, flags, PP_TMX_SERVO_DETACH, pin->number);
  else if (is_pulsed (pp_pin_get_mode (pin)))
    SET_UP (self, flags, PP_TMX_PWM_WRITE, pin->number, 0, 0);
  /* A Pico's plain input keeps the resistor that the pin had, so it gets back the one that it starts with. */
  if (self->model.rp2040 && pp_pin_get_mode (pin) == PP_PIN_PULLUP && next != PP_PIN_PULLDOWN)
    send_input (self, pin, PP_PIN_PULLDOWN, FALSE, flags);
  else if (floats || (pp_pin_mode_is_input (pp_pin_get_mode (pin)) && !pp_pin_mode_is_input (next)))
    send_input (self, pin, PP_PIN_INPUT, FALSE, flags);
}

static gboolean
is_servo_timer_taken (PpTmx *self, const PpPlan *plan, guint count)
{
  while (count-- > 0)
    if (pp_channel_get_quantity (pp_effects_get (plan->effects, count)->channel) == PP_QUANTITY_SERVO)
      return TRUE;
  return self->servo_timer_taken;
}

gboolean
pp_tmx_pin_check_write (PpTmx *self, const PpPlan *plan, guint place, GError **error)
{
  PpGroup *group = pp_channel_get_group (pp_effects_get (plan->effects, place)->channel);
  const PpPin *pin = &self->pins.pin[pp_group_get_number (group)];
  const PpPin *twin = &self->pins.pin[pin->number ^ PWM_TWIN];
  PpPinMode mode = pp_pin_get_planned_mode (pin, plan, place + 1);
  guint servos = 0;

  if (mode == pp_pin_get_planned_mode (pin, plan, place))
    return TRUE;
  if (self->model.rp2040 && is_pulsed (mode) && is_pulsed (pp_pin_get_planned_mode (twin, plan, place)))
    /* Translators: two pins' names, such as GP2 and GP18. */
    return pp_fail (error, PP_ERROR_REFUSED,
                    _ ("%s shares its timer with %s, which is in use; choose another pin"), pin->label,
                    twin->label);
  if (mode == PP_PIN_PWM && is_servo_timer_taken (self, plan, place)
      && pp_tmx_mask_has (self->model.servo_timer, pin->number))
    return pp_fail (error, PP_ERROR_REFUSED,
                    _ ("Servos have taken the timer of this pin until the board is reset"));
  if (mode != PP_PIN_SERVO)
    return TRUE;

  for (const PpPin *other = self->pins.pin; other < self->pins.pin + PP_MAX_PINS; other++)
    {
      PpPinMode others = other != pin ? pp_pin_get_planned_mode (other, plan, place) : PP_PIN_UNSET;

      servos += others == PP_PIN_SERVO;
      if (others == PP_PIN_PWM && pp_tmx_mask_has (self->model.servo_timer, other->number))
        return pp_fail (error, PP_ERROR_REFUSED,
                        _ ("A servo would stop the PWM of %s; give that pin another mode first"),
                        other->label);
    }
  if (servos >= self->dialect.servos)
    return pp_fail (error, PP_ERROR_REFUSED, _ ("The board has no room for another servo"));
  return TRUE;
}

static PpFrame *
send_value (PpDriver *driver, PpPin *pin, PpPinMode mode, double value, PpFrameFlags flags)
{
  PpTmx *self = PP_TMX (driver);
  guint8 id = self->dialect.servo == PP_TMX_SERVO_BY_PWM ? PP_TMX_PWM_WRITE : PP_TMX_SERVO_WRITE;
  guint shortest;

  if (mode == PP_PIN_OUTPUT)
    return PP_TMX_SEND (self, flags, PP_TMX_DIGITAL_WRITE, pin->number, value != 0);
  if (mode == PP_PIN_PWM)
    return PP_TMX_SEND (self, flags, PP_TMX_PWM_WRITE, pin->number,
                        PP_TMX_U16 (lround (value * self->dialect.pwm_full / 100)));

  pp_tmx_pin_list_servo (self, pin, TRUE);
  if (self->dialect.servo == PP_TMX_SERVO_DEGREES)
    return PP_TMX_SEND (self, flags, id, pin->number, (guint8) lround (value));
  shortest = get_pulse (self, pin, 0);
  return PP_TMX_SEND (self, flags, id, pin->number,
                      PP_TMX_U16 (shortest + lround (value * (get_pulse (self, pin, 1) - shortest) / 180)));
}

static void
rest_output (PpTmx *self, PpPin *pin, PpFrameFlags flags)
{
  PpPinMode mode = pp_pin_get_mode (pin);

  if (mode == PP_PIN_OUTPUT || mode == PP_PIN_PWM)
    pp_frame_sets (pp_tmx_as_setup (send_value (&self->driver, pin, mode, 0, flags)),
                   mode == PP_PIN_OUTPUT ? pin->level : pin->pwm, 0);
}

/* The mode counts at once, since Stop never drops its frames. */
static void
set_mode (PpDriver *driver, PpPin *pin, PpPinMode mode, gboolean idle, PpFrameFlags flags)
{
  PpTmx *self = PP_TMX (driver);

  /* Only a pin that nothing holds has a mode, so its problem is an input's silence. */
  if (pp_pin_mode_is_input (pp_pin_get_mode (pin)))
    pp_channel_set_problem (pin->level, NULL);
  leave_mode (self, pin, mode, flags);
  pp_pins_note_mode (&self->pins, pin, mode, NULL);
  self->servo_timer_taken |= mode == PP_PIN_SERVO;
  if (mode != PP_PIN_UNSET)
    send_mode (self, pin, flags);
  if (idle)
    rest_output (self, pin, flags);
}

static PpRead
read_pin (PpDriver *driver, PpPin *pin, PpChannel *channel, gboolean new_mode, gboolean stream,
          PpFrameFlags flags)
{
  if (!new_mode && !stream)
    await_value (PP_TMX (driver), pin);
  return PP_READ_NEXT;
}

const PpPinsClass pp_tmx_pins_class = {
  .pwm_digits = 1, .set_mode = set_mode, .send_value = send_value, .read = read_pin
};

/* A setting moves nothing, so the new limit counts from the next angle. */
void
pp_tmx_pin_write_pulse (PpTmx *self, PpChannel *channel, double us)
{
  PpPin *pin = &self->pins.pin[pp_channel_get_index (channel)];

  pin->outdated |= pp_pin_get_mode (pin) == PP_PIN_SERVO && !self->model.rp2040;
  pp_channel_report (channel, self->driver.now, us);
}

gboolean
pp_tmx_pins_release_servos (PpTmx *self)
{
  gboolean any = FALSE;

  for (PpPin *pin = self->pins.pin; pin < self->pins.pin + PP_MAX_PINS; pin++)
    if (pp_pin_get_mode (pin) == PP_PIN_SERVO)
      {
        pp_pins_release (&self->pins, pin);
        any = TRUE;
      }
  return any;
}

void
pp_tmx_pins_restore (PpTmx *self, gboolean rebooted)
{
  for (PpPin *pin = self->pins.pin; pin < self->pins.pin + PP_MAX_PINS; pin++)
    {
      if (rebooted && pp_pin_mode_is_input (pp_pin_get_mode (pin)))
        pp_channel_set_problem (pin->level, NULL);
      /* A servo that is attached again would jump. */
      if (pp_pin_get_mode (pin) == PP_PIN_SERVO)
        pp_pins_note_mode (&self->pins, pin, PP_PIN_UNSET, NULL);
      if (pp_pin_get_mode (pin) == PP_PIN_UNSET)
        continue;
      if (rebooted)
        pp_pins_note_mode (&self->pins, pin, pp_pin_get_mode (pin), NULL);
      if (rebooted || pp_pin_mode_is_input (pp_pin_get_mode (pin)) || pp_pin_get_mode (pin) == PP_PIN_ANALOG)
        send_mode (self, pin, 0);
      if (rebooted)
        rest_output (self, pin, 0);
    }
}

void
pp_tmx_pins_refresh (PpTmx *self)
{
  for (PpPin *pin = self->pins.pin; pin < self->pins.pin + PP_MAX_PINS; pin++)
    if (pp_pin_mode_is_input (pp_pin_get_mode (pin)))
      {
        pp_channel_forget (pin->level, self->driver.now);
        if (pp_tmx_has (self, PP_TMX_NO_FIRST_LEVEL))
          self->inputs.levels[pin->number] = PP_UNKNOWN;
        else
          send_input (self, pin, pp_pin_get_mode (pin), TRUE, 0);
      }
    else if (pp_pin_get_mode (pin) == PP_PIN_ANALOG)
      {
        self->inputs.readings[pin->number] = PP_UNKNOWN;
        if (pp_channel_get_raw (self->threshold) == 0)
          continue;
        self->extras[pin->number].primed = FALSE;
        send_analog (self, pin, 0);
      }
}

void
pp_tmx_pins_apply_threshold (PpTmx *self)
{
  for (PpPin *pin = self->pins.pin; pin < self->pins.pin + PP_MAX_PINS; pin++)
    {
      if (pin->reading != NULL)
        pp_channel_set_flag (pin->reading, PP_CHANNEL_ON_CHANGE, pp_tmx_has_analog_on_change (self));
      if (pp_pin_get_mode (pin) == PP_PIN_ANALOG && self->extras[pin->number].primed)
        send_analog (self, pin, 0);
    }
}

gboolean
pp_tmx_pins_have_outputs (PpTmx *self)
{
  for (PpPin *pin = self->pins.pin; pin < self->pins.pin + PP_MAX_PINS; pin++)
    if (pp_pin_get_mode (pin) == PP_PIN_OUTPUT || is_pulsed (pp_pin_get_mode (pin)))
      return TRUE;
  return FALSE;
}

void
pp_tmx_pin_take_level (PpTmx *self, const PpTmxReport *report)
{
  PpPin *pin = &self->pins.pin[report->source];

  self->inputs.levels[pin->number] = report->value;
  if (pp_pin_mode_is_input (pp_pin_get_mode (pin)))
    pp_channel_set_problem (pin->level, NULL);
  pp_pins_report_level (&self->pins, pin, report->time, report->value);
}

void
pp_tmx_pin_take_analog (PpTmx *self, const PpTmxReport *report)
{
  PpPin *pin = self->analog_pins[report->source];
  PpTmxPinExtras *extras;

  self->mark.reported |= report->source == self->dialect.mark_input;
  if (G_UNLIKELY (pin == NULL))
    return;
  extras = &self->extras[pin->number];
  self->inputs.readings[pin->number] = report->value;
  if (G_UNLIKELY (!extras->primed))
    {
      if (pp_pin_get_mode (pin) != PP_PIN_ANALOG)
        return;
      extras->primed = TRUE;
      pp_channel_set_problem (pin->reading, NULL);
      if (pp_channel_get_raw (self->threshold) > 0)
        send_analog (self, pin, 0);
    }
  pp_channel_report (pin->reading, report->time, report->value);
}
