/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "protocols/telemetrix/pp-tmx-devices.h"

/* A typed command is an id and its data. The firmwares check next to nothing, so only questions go out as
 * they are. What changes a pin goes by way of its channel, which keeps the controls and Stop true. */

static gboolean
refuse (GError **error)
{
  return pp_fail (
      error, PP_ERROR_REFUSED,
      _ ("This command could crash the firmware, or put it out of step with the controls; use a channel "
         "or an action instead"));
}

static gboolean
fail_form (GError **error)
{
  return pp_fail (
      error, PP_ERROR_VALUE,
      _ ("The data do not fit this command. Type its id and data in hex, without the length: “05” asks "
         "for the version."));
}

static gboolean
plan_write (PpPlan *plan, PpChannel *channel, double raw, GError **error)
{
  return channel != NULL ? pp_plan_add_write (plan, channel, raw, NULL, error) : fail_form (error);
}

static gboolean
plan_mode (PpTmx *self, PpPlan *plan, const guint8 *command, gsize length, GError **error)
{
  PpPinMode mode = 0;
  const PpPin *pin;

  while (length >= 3 && mode < PP_N_PIN_MODES && self->dialect.modes[mode] != command[2])
    mode++;
  if (length < 3 || mode == PP_N_PIN_MODES)
    return fail_form (error);
  pin = mode == PP_PIN_ANALOG ? self->analog_pins[command[1]] : &self->pins.pin[command[1]];
  if (pin == NULL || !pp_pin_can (pin, mode))
    return fail_form (error);
  return plan_write (plan, pin->mode, pp_pin_find_choice (pin, mode), error);
}

static gboolean
can_switch_reports (PpTmx *self, guint action, guint pin)
{
  if (action == PP_TMX_REPORT_ANALOG_ON || action == PP_TMX_REPORT_ANALOG_OFF)
    return self->analog_pins[pin] != NULL && pp_pin_get_mode (self->analog_pins[pin]) == PP_PIN_ANALOG;
  if (action == PP_TMX_REPORT_DIGITAL_ON || action == PP_TMX_REPORT_DIGITAL_OFF)
    return !pp_tmx_has (self, PP_TMX_BROKEN_REPORTING)
           && pp_pin_get_mode (&self->pins.pin[pin]) <= PP_PIN_PULLDOWN;
  return action == PP_TMX_REPORT_NO_PINS;
}

/* The length of a harmless command with this beginning, or 0. */
static gsize
measure_question (PpTmx *self, const guint8 *command, gsize length)
{
  gboolean asks = pp_tmx_has (self, PP_TMX_ASKS_FEATURES);

  switch (command[0])
    {
    case PP_TMX_LOOPBACK:
      return 2;
    case PP_TMX_VERSION:
    case PP_TMX_UNIQUE_ID:
      return 1;
    case PP_TMX_REPORTING:
      return length != 3 || can_switch_reports (self, command[1], command[2]) ? 3 : 0;
    case PP_TMX_SENSOR:
    case PP_TMX_MODULE:
      return asks && length >= 2 && command[1] == PP_TMX_CHECK ? 3 : 0;
    case PP_TMX_GET_ID:
      return self->stored_id != NULL ? 1 : 0;
    case PP_TMX_FEATURE:
      return asks ? 2 : 0;
    case PP_TMX_FEATURE_BITS:
      return pp_tmx_has (self, PP_TMX_HAS_FEATURE_BITS) ? 1 : 0;
    default:
      return 0;
    }
}

gboolean
pp_tmx_plan_typed (PpDriver *driver, const char *text, PpPlan *plan, GError **error)
{
  PpTmx *self = PP_TMX (driver);
  g_autoptr (GByteArray) bytes = pp_text_unhex (text, error);
  const guint8 *command;
  gsize length;

  if (bytes == NULL)
    return FALSE;
  if (bytes->len == 0)
    return fail_form (error);
  command = bytes->data;
  length = bytes->len;

  if (command[0] == PP_TMX_PIN_MODE)
    return plan_mode (self, plan, command, length, error);
  if (command[0] == PP_TMX_DIGITAL_WRITE)
    return length == 3 ? plan_write (plan, self->pins.pin[command[1]].level, command[2], error)
                       : fail_form (error);
  /* With its length left on, a digital write looks like this; so the pin must be meant for PWM already. */
  if (command[0] == PP_TMX_PWM_WRITE)
    return length == 4 && pp_pin_get_mode (&self->pins.pin[command[1]]) == PP_PIN_PWM
               ? plan_write (plan, self->pins.pin[command[1]].pwm,
                             pp_tmx_u16 (command + 2) * 100.0 / self->dialect.pwm_full, error)
               : fail_form (error);
  if (command[0] == PP_TMX_STOP_REPORTS || command[0] == self->dialect.resume)
    return length == 1 ? plan_write (plan, self->reports, command[0] != PP_TMX_STOP_REPORTS, error)
                       : fail_form (error);

  if (measure_question (self, command, length) == 0)
    return refuse (error);
  return measure_question (self, command, length) == length || fail_form (error);
}

gboolean
pp_tmx_send_typed (PpDriver *driver, const char *text, PpFrameFlags flags, GError **error)
{
  g_autoptr (GByteArray) bytes = pp_text_unhex (text, error);

  if (bytes != NULL)
    pp_tmx_send (PP_TMX (driver), flags, bytes->data, bytes->len);
  return bytes != NULL;
}
