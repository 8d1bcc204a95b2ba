/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/pp-tmx-pins.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"

#define PWM_TWIN 16 /* an RP2040 has one PWM output for each two pins this far apart */
#define ANALOG_PATIENCE PP_SECONDS (1)

static gboolean
is_input (PpTmxMode mode)
{
  return mode <= PP_TMX_MODE_PULLDOWN;
}

static gboolean
is_pulsed (PpTmxMode mode)
{
  return mode == PP_TMX_MODE_PWM || mode == PP_TMX_MODE_SERVO;
}

static guint
get_analog_number (PpTmx *self, const PpTmxPin *pin)
{
  return pp_tmx_has (self, PP_TMX_ANALOG_BY_PIN) ? pin->number : (guint) pin->analog;
}

static guint
get_pulse (const PpTmxPin *pin, guint which)
{
  return (guint) pp_channel_get_raw (pin->pulse[which]);
}

static PpFrame *
send_input (PpTmx *self, const PpTmxPin *pin, PpTmxMode mode, gboolean report)
{
  return PP_TMX_SET_UP (self, PP_TMX_PIN_MODE, pin->number, self->dialect.modes[mode], report);
}

/* A threshold would hide a first reading that lies near the firmware's last, so it is sent after that. */
static PpFrame *
send_analog (PpTmx *self, const PpTmxPin *pin)
{
  guint threshold = pin->primed ? (guint) pp_channel_get_raw (self->threshold) : 0;

  return PP_TMX_SET_UP (self, PP_TMX_PIN_MODE, get_analog_number (self, pin),
                        self->dialect.modes[PP_TMX_MODE_ANALOG], PP_TMX_U16 (threshold), TRUE);
}

static void
await_value (PpTmx *self, const PpTmxPin *pin)
{
  gboolean analog = pin->mode == PP_TMX_MODE_ANALOG;
  PpChannel *channel = analog ? pin->reading : pin->level;
  gboolean known = !isnan (pp_channel_get_raw (channel));

  if (!analog && (known || pp_tmx_has (self, PP_TMX_NO_FIRST_LEVEL)))
    pp_tmx_await (self, channel, pp_tmx_get_latency (self, FALSE), pin->last_level);
  else if (analog
           && (pp_tmx_has (self, PP_TMX_ANALOG_ON_CHANGE)
               || (known && pp_channel_has (channel, PP_CHANNEL_ON_CHANGE))))
    pp_tmx_await (self, channel, isnan (pin->last_analog) ? ANALOG_PATIENCE : pp_tmx_get_latency (self, TRUE),
                  pin->last_analog);
}

static void
send_mode (PpTmx *self, PpTmxPin *pin)
{
  PpTmxMode mode = pin->mode;

  if (is_input (mode))
    send_input (self, pin, mode, TRUE);
  else if (mode == PP_TMX_MODE_ANALOG)
    {
      pin->primed = FALSE;
      send_analog (self, pin);
    }
  else if (mode != PP_TMX_MODE_SERVO || self->dialect.servo == PP_TMX_SERVO_BY_PWM)
    PP_TMX_SET_UP (self, PP_TMX_PIN_MODE, pin->number, self->dialect.modes[MIN (mode, PP_TMX_MODE_PWM)]);
  else
    PP_TMX_SET_UP (self, PP_TMX_SERVO_ATTACH, pin->number, PP_TMX_U16 (get_pulse (pin, 0)),
                   PP_TMX_U16 (get_pulse (pin, 1)));

  if (is_input (mode) || mode == PP_TMX_MODE_ANALOG)
    await_value (self, pin);
}

static void
note_mode (PpTmx *self, PpTmxPin *pin, PpTmxMode mode)
{
  const PpType *type = &pp_channel_get_spec (pin->mode_channel)->type;

  pin->mode = mode;
  pin->limits_changed = FALSE;
  pp_floating_inputs_forget (&self->chatter, self->driver.board, pin->number);
  pp_channel_forget (pin->level, self->driver.now);
  pp_channel_forget (pin->pwm, self->driver.now);
  pp_channel_forget (pin->reading, self->driver.now);
  pp_channel_forget (pin->servo, self->driver.now);
  if (mode < PP_TMX_N_MODES)
    pp_channel_report (pin->mode_channel, self->driver.now,
                       pp_type_find_choice (type, pp_tmx_mode_names[mode]));
  else
    pp_channel_forget (pin->mode_channel, self->driver.now);
  pp_tmx_pin_declare_reading (self, pin);
}

/* The firmwares keep doing much of what a pin did in its old mode. Switching a digital pin's reports off is
 * unsafe on some, so the mode is sent again without them, which also drops an AVR's pull-up. */
static void
leave_mode (PpTmx *self, const PpTmxPin *pin, PpTmxMode next)
{
  gboolean detaches = pin->mode == PP_TMX_MODE_SERVO && !self->model.rp2040;
  gboolean floats = next == PP_TMX_MODE_ANALOG || next == PP_TMX_MODE_UNSET;

  if (pin->mode == PP_TMX_MODE_UNSET)
    return;
  if (pin->mode == PP_TMX_MODE_ANALOG)
    {
      PP_TMX_SET_UP (self, PP_TMX_REPORTING, PP_TMX_REPORT_ANALOG_OFF, get_analog_number (self, pin));
      return;
    }
  if (detaches)
    PP_TMX_SET_UP (self, PP_TMX_SERVO_DETACH, pin->number);
  else if (is_pulsed (pin->mode))
    PP_TMX_SET_UP (self, PP_TMX_PWM_WRITE, pin->number, 0, 0);
  /* A Pico's plain input keeps the resistor that the pin had, so it gets back the one that it starts with. */
  if (self->model.rp2040 && pin->mode == PP_TMX_MODE_PULLUP && next != PP_TMX_MODE_PULLDOWN)
    send_input (self, pin, PP_TMX_MODE_PULLDOWN, FALSE);
  else if (floats || (is_input (pin->mode) && !is_input (next)))
    send_input (self, pin, PP_TMX_MODE_INPUT, FALSE);
}

static gboolean
check_mode (PpTmx *self, const PpTmxPin *pin, PpTmxMode mode, GError **error)
{
  const PpTmxPin *twin = &self->pins[pin->number ^ PWM_TWIN];
  guint servos = 0;

  if (self->model.rp2040 && is_pulsed (mode) && is_pulsed (twin->mode))
    /* Translators: two pins' names, such as GP2 and GP18. */
    return pp_fail (error, PP_ERROR_REFUSED,
                    _ ("%s shares its timer with %s, which is in use; choose another pin"), pin->label,
                    twin->label);
  if (mode == PP_TMX_MODE_PWM && self->servo_timer_taken
      && pp_tmx_mask_has (self->model.servo_timer, pin->number))
    return pp_fail (error, PP_ERROR_REFUSED,
                    _ ("Servos have taken the timer of this pin until the board is reset"));
  if (mode != PP_TMX_MODE_SERVO)
    return TRUE;

  for (const PpTmxPin *other = self->pins; other < self->pins + PP_TMX_MAX_PINS; other++)
    {
      servos += other != pin && other->mode == PP_TMX_MODE_SERVO;
      if (other != pin && other->mode == PP_TMX_MODE_PWM
          && pp_tmx_mask_has (self->model.servo_timer, other->number))
        return pp_fail (error, PP_ERROR_REFUSED,
                        _ ("A servo would stop the PWM of %s; give that pin another mode first"),
                        other->label);
    }
  if (servos >= self->dialect.servos)
    return pp_fail (error, PP_ERROR_REFUSED, _ ("The board has no room for another servo"));
  return TRUE;
}

static gboolean
enter_mode (PpTmx *self, PpTmxPin *pin, PpTmxMode mode, GError **error)
{
  if (pin->mode == mode && !pin->limits_changed)
    return TRUE;
  if (!check_mode (self, pin, mode, error))
    return FALSE;
  leave_mode (self, pin, mode);
  note_mode (self, pin, mode);
  self->servo_timer_taken |= mode == PP_TMX_MODE_SERVO;
  send_mode (self, pin);
  return TRUE;
}

void
pp_tmx_pin_release (PpTmx *self, PpTmxPin *pin)
{
  if (pin->mode == PP_TMX_MODE_UNSET)
    return;
  leave_mode (self, pin, PP_TMX_MODE_UNSET);
  note_mode (self, pin, PP_TMX_MODE_UNSET);
}

gboolean
pp_tmx_pins_release_servos (PpTmx *self)
{
  gboolean any = FALSE;

  for (PpTmxPin *pin = self->pins; pin < self->pins + PP_TMX_MAX_PINS; pin++)
    if (pin->mode == PP_TMX_MODE_SERVO)
      {
        pp_tmx_pin_release (self, pin);
        any = TRUE;
      }
  return any;
}

static PpFrame *
send_value (PpTmx *self, PpTmxPin *pin, double value)
{
  PpChannel *channel = pin->mode == PP_TMX_MODE_OUTPUT ? pin->level
                       : pin->mode == PP_TMX_MODE_PWM  ? pin->pwm
                                                       : pin->servo;
  guint8 id = self->dialect.servo == PP_TMX_SERVO_BY_PWM ? PP_TMX_PWM_WRITE : PP_TMX_SERVO_WRITE;
  PpFrame *frame;

  if (pin->mode == PP_TMX_MODE_OUTPUT)
    frame = PP_TMX_SEND (self, PP_TMX_DIGITAL_WRITE, pin->number, value != 0);
  else if (pin->mode == PP_TMX_MODE_PWM)
    frame = PP_TMX_SEND (self, PP_TMX_PWM_WRITE, pin->number,
                         PP_TMX_U16 (lround (value * self->dialect.pwm_full / 100)));
  else if (self->dialect.servo == PP_TMX_SERVO_DEGREES)
    frame = PP_TMX_SEND (self, id, pin->number, (guint8) lround (value));
  else
    frame = PP_TMX_SEND (
        self, id, pin->number,
        PP_TMX_U16 (get_pulse (pin, 0) + lround (value * (get_pulse (pin, 1) - get_pulse (pin, 0)) / 180)));
  pp_frame_sets (frame, channel, value);
  return frame;
}

static gboolean
write_mode (PpTmx *self, PpTmxPin *pin, const char *name, GError **error)
{
  PpTmxMode mode = 0;

  while (!g_str_equal (pp_tmx_mode_names[mode], name))
    mode++;
  if (pin->mode == mode)
    return TRUE;
  if (!enter_mode (self, pin, mode, error))
    return FALSE;
  if (mode == PP_TMX_MODE_OUTPUT || mode == PP_TMX_MODE_PWM)
    pp_tmx_as_setup (send_value (self, pin, 0));
  return TRUE;
}

gboolean
pp_tmx_pin_write (PpTmx *self, PpChannel *channel, const PpValue *raw, GError **error)
{
  const PpChannelSpec *spec = pp_channel_get_spec (channel);
  PpTmxPin *pin = &self->pins[spec->tag];
  PpTmxMode mode = channel == pin->level ? PP_TMX_MODE_OUTPUT
                   : channel == pin->pwm ? PP_TMX_MODE_PWM
                                         : PP_TMX_MODE_SERVO;

  if (spec->role == PP_TMX_ROLE_MODE)
    return write_mode (self, pin, raw->text, error);
  if (spec->role == PP_TMX_ROLE_PULSE)
    {
      /* A setting moves nothing, so the new limit counts from the next angle. */
      pin->limits_changed |= pin->mode == PP_TMX_MODE_SERVO && !self->model.rp2040;
      pp_channel_report (channel, self->driver.now, raw->number);
      return TRUE;
    }
  /* The Stop after a reconnection must not take a pin from the device that has it by now. */
  if (pp_channel_get_problem (channel) != NULL)
    return pp_fail (error, PP_ERROR_REFUSED, "%s", pp_channel_get_problem (channel));

  if (!enter_mode (self, pin, mode, error))
    return FALSE;
  if (mode == PP_TMX_MODE_SERVO)
    pp_tmx_pin_list_servo (self, pin, TRUE);
  send_value (self, pin, raw->number);
  return TRUE;
}

PpRead
pp_tmx_pin_read (PpTmx *self, PpChannel *channel, gboolean stream, GError **error)
{
  PpTmxPin *pin = &self->pins[pp_channel_get_spec (channel)->tag];
  gboolean analog = channel == pin->reading;

  if (pp_channel_get_problem (channel) != NULL)
    {
      pp_fail (error, PP_ERROR_REFUSED, "%s", pp_channel_get_problem (channel));
      return PP_READ_FAILED;
    }
  if (!analog && pin->mode == PP_TMX_MODE_OUTPUT)
    return PP_READ_HELD;
  if (analog ? pin->mode != PP_TMX_MODE_ANALOG : !is_input (pin->mode))
    enter_mode (self, pin, analog ? PP_TMX_MODE_ANALOG : PP_TMX_MODE_INPUT, NULL);
  else if (!stream)
    await_value (self, pin);
  return PP_READ_NEXT;
}

void
pp_tmx_pins_restore (PpTmx *self, gboolean rebooted)
{
  for (PpTmxPin *pin = self->pins; pin < self->pins + PP_TMX_MAX_PINS; pin++)
    {
      if (rebooted)
        {
          pin->last_level = 0;
          pin->last_analog = PP_UNKNOWN;
        }
      /* A servo that is attached again would jump. */
      if (pin->mode == PP_TMX_MODE_SERVO)
        note_mode (self, pin, PP_TMX_MODE_UNSET);
      if (pin->mode == PP_TMX_MODE_UNSET)
        continue;
      if (rebooted)
        note_mode (self, pin, pin->mode);
      if (rebooted || is_input (pin->mode) || pin->mode == PP_TMX_MODE_ANALOG)
        send_mode (self, pin);
      if (rebooted && (pin->mode == PP_TMX_MODE_OUTPUT || pin->mode == PP_TMX_MODE_PWM))
        pp_tmx_as_setup (send_value (self, pin, 0));
    }
}

void
pp_tmx_pins_refresh (PpTmx *self)
{
  for (PpTmxPin *pin = self->pins; pin < self->pins + PP_TMX_MAX_PINS; pin++)
    if (is_input (pin->mode))
      {
        pp_channel_forget (pin->level, self->driver.now);
        if (pp_tmx_has (self, PP_TMX_NO_FIRST_LEVEL))
          pin->last_level = PP_UNKNOWN;
        else
          send_input (self, pin, pin->mode, TRUE);
      }
    else if (pin->mode == PP_TMX_MODE_ANALOG && pp_channel_get_raw (self->threshold) > 0)
      {
        pin->primed = FALSE;
        send_analog (self, pin);
      }
}

void
pp_tmx_pins_apply_threshold (PpTmx *self)
{
  for (PpTmxPin *pin = self->pins; pin < self->pins + PP_TMX_MAX_PINS; pin++)
    {
      if (pin->reading != NULL)
        pp_tmx_pin_declare_reading (self, pin);
      if (pin->mode == PP_TMX_MODE_ANALOG && pin->primed)
        send_analog (self, pin);
    }
}

gboolean
pp_tmx_pins_have_outputs (PpTmx *self)
{
  for (PpTmxPin *pin = self->pins; pin < self->pins + PP_TMX_MAX_PINS; pin++)
    if (pin->mode == PP_TMX_MODE_OUTPUT || is_pulsed (pin->mode))
      return TRUE;
  return FALSE;
}

void
pp_tmx_pin_take_level (PpTmx *self, const PpTmxReport *report)
{
  PpTmxPin *pin = &self->pins[report->source];

  pin->last_level = report->value;
  if (!is_input (pin->mode))
    return;
  if (pin->mode == PP_TMX_MODE_INPUT && pp_channel_get_raw (pin->level) == 1 - report->value)
    pp_floating_inputs_note (&self->chatter, self->driver.board, pin->number, report->time);
  pp_channel_report (pin->level, report->time, report->value);
}

void
pp_tmx_pin_take_analog (PpTmx *self, const PpTmxReport *report)
{
  PpTmxPin *pin = self->analog_pins[report->source];

  pin->last_analog = report->value;
  if (pin->mode != PP_TMX_MODE_ANALOG)
    return;
  pp_channel_report (pin->reading, report->time, report->value);
  if (G_LIKELY (pin->primed))
    return;
  pin->primed = TRUE;
  pp_channel_set_problem (pin->reading, NULL);
  if (pp_channel_get_raw (self->threshold) > 0)
    send_analog (self, pin);
}
