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
write_number (PpTmx *self, PpChannel *channel, double raw, GError **error)
{
  g_auto (PpValue) value = { 0 };

  if (channel == NULL)
    return fail_form (error);
  if (pp_channel_get_problem (channel) != NULL)
    return pp_fail (error, PP_ERROR_REFUSED, "%s", pp_channel_get_problem (channel));
  if (!pp_type_from_number (&pp_channel_get_spec (channel)->type, raw, &value, error)
      || !pp_channel_check_effect (channel, raw, error)
      || !self->driver.protocol->write (&self->driver, channel, &value, error))
    return FALSE;
  pp_channel_set_driven (channel, !pp_channel_has (channel, PP_CHANNEL_SETUP));
  return TRUE;
}

static gboolean
type_mode (PpTmx *self, const guint8 *command, gsize length, GError **error)
{
  PpTmxMode mode = 0;
  const PpTmxPin *pin;

  while (length >= 3 && mode < PP_TMX_N_MODES && self->dialect.modes[mode] != command[2])
    mode++;
  if (length < 3 || mode == PP_TMX_N_MODES)
    return fail_form (error);
  pin = mode == PP_TMX_MODE_ANALOG ? self->analog_pins[command[1]] : &self->pins[command[1]];
  if (pin == NULL || !pp_tmx_pin_can (pin, mode))
    return fail_form (error);
  return write_number (
      self, pin->mode_channel,
      pp_type_find_choice (&pp_channel_get_spec (pin->mode_channel)->type, pp_tmx_mode_names[mode]), error);
}

static gboolean
can_switch_reports (PpTmx *self, guint action, guint pin)
{
  if (action == PP_TMX_REPORT_ANALOG_ON || action == PP_TMX_REPORT_ANALOG_OFF)
    return self->analog_pins[pin] != NULL && self->analog_pins[pin]->mode == PP_TMX_MODE_ANALOG;
  if (action == PP_TMX_REPORT_DIGITAL_ON || action == PP_TMX_REPORT_DIGITAL_OFF)
    return !pp_tmx_has (self, PP_TMX_BROKEN_REPORTING) && self->pins[pin].mode <= PP_TMX_MODE_PULLDOWN;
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
pp_tmx_send_typed (PpDriver *driver, const char *text, GError **error)
{
  PpTmx *self = (PpTmx *) driver;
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
    return type_mode (self, command, length, error);
  if (command[0] == PP_TMX_DIGITAL_WRITE)
    return length == 3 ? write_number (self, self->pins[command[1]].level, command[2], error)
                       : fail_form (error);
  /* With its length left on, a digital write looks like this; so the pin must be meant for PWM already. */
  if (command[0] == PP_TMX_PWM_WRITE)
    return length == 4 && self->pins[command[1]].mode == PP_TMX_MODE_PWM
               ? write_number (self, self->pins[command[1]].pwm,
                               pp_tmx_u16 (command + 2) * 100.0 / self->dialect.pwm_full, error)
               : fail_form (error);
  if (command[0] == PP_TMX_STOP_REPORTS || command[0] == self->dialect.resume)
    return length == 1 ? write_number (self, self->reports, command[0] != PP_TMX_STOP_REPORTS, error)
                       : fail_form (error);

  if (measure_question (self, command, length) == 0)
    return refuse (error);
  if (measure_question (self, command, length) != length)
    return fail_form (error);
  pp_tmx_send (self, command, length);
  return TRUE;
}
