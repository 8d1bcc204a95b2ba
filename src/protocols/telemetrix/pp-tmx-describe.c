/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-text.h"
#include "protocols/telemetrix/pp-tmx-devices.h"

#define DEBUG_REPORT 99

static char *
describe_mode (PpTmx *self, guint pin, guint number)
{
  for (PpPinMode mode = 0; mode < PP_N_PIN_MODES; mode++)
    if (self->dialect.modes[mode] == (int) number)
      return g_strdup_printf (_ ("Set the mode of pin %.0f: %s"), (double) pin, pp_pin_mode_get_name (mode));
  return NULL;
}

static const char *
get_module_title (PpTmx *self, guint slot)
{
  return slot < PP_TMX_MAX_SLOTS && self->modules[slot] != NULL
             ? pp_attachment_get_title (self->modules[slot])
             : _ ("Device");
}

/* The ids from 16 on mean other things to each family. */
static const char *
name_command (PpTmx *self, const guint8 *data, guint8 id)
{
  const PpTmxDialect *dialect = &self->dialect;

  if (id == PP_TMX_SONAR_NEW || id == PP_TMX_DHT_NEW || id == dialect->new_encoder)
    return _ ("Attach a device");
  if (id == dialect->resume)
    return _ ("Resume reports");
  if (id == dialect->clear)
    return _ ("Forget all devices");
  if (id == dialect->set_period)
    return _ ("Set the reporting period");
  if (id == PP_TMX_FEATURE_BITS)
    return _ ("Ask what the firmware supports");
  if (pp_tmx_has (self, PP_TMX_WAITS_FOR_EVER))
    return NULL;

  switch (id)
    {
    case PP_TMX_REBOOT:
      return _ ("Restart Board");
    case PP_TMX_PIXELS_INIT:
      return _ ("Attach a device");
    case PP_TMX_PIXELS_SHOW:
    case PP_TMX_PIXEL_SET:
    case PP_TMX_PIXELS_FILL:
      return _ ("Set the colour of pixels");
    case PP_TMX_SENSOR:
    case PP_TMX_MODULE:
      if (data[0] != PP_TMX_CHECK || (self->identified && !pp_tmx_has (self, PP_TMX_ASKS_FEATURES)))
        return _ ("Attach a device");
      return _ ("Ask what the firmware supports");
    case PP_TMX_FEATURE:
      return _ ("Ask what the firmware supports");
    case PP_TMX_PING:
      return _ ("Keep the fail-safe from tripping");
    case PP_TMX_GET_ID:
    case PP_TMX_SET_ID:
      return _ ("Stored id");
    default:
      return NULL;
    }
}

/* @data is padded with zeros. */
static char *
describe_command (PpTmx *self, guint8 id, const guint8 *data)
{
  switch (id)
    {
    case PP_TMX_LOOPBACK:
      return g_strdup (_ ("Ask for an echo"));
    case PP_TMX_PIN_MODE:
      return describe_mode (self, data[0], data[1]);
    case PP_TMX_DIGITAL_WRITE:
      return g_strdup_printf (_ ("Set pin %u to %u"), data[0], data[1]);
    case PP_TMX_PWM_WRITE:
      return g_strdup_printf (_ ("Set PWM on pin %u to %u of %u"), data[0], pp_tmx_u16 (data + 1),
                              self->dialect.pwm_full);
    case PP_TMX_REPORTING:
      return g_strdup (_ ("Switch the reports of pins"));
    case PP_TMX_VERSION:
      return g_strdup (_ ("Ask for the firmware version"));
    case PP_TMX_UNIQUE_ID:
      return g_strdup (_ ("Ask for the unique id"));
    case PP_TMX_SERVO_ATTACH:
      return g_strdup_printf (_ ("Start the servo on pin %u"), data[0]);
    case PP_TMX_SERVO_WRITE:
      return self->dialect.servo == PP_TMX_SERVO_DEGREES
                 ? g_strdup_printf (_ ("Turn the servo on pin %u to %u %s"), data[0], data[1], "°")
                 /* Translators: a pin, a number, and its unit, ° or µs. */
                 : g_strdup_printf (_ ("Turn the servo on pin %u to %u %s"), data[0], pp_tmx_u16 (data + 1),
                                    "µs");
    case PP_TMX_SERVO_DETACH:
      return g_strdup_printf (_ ("Release the servo on pin %u"), data[0]);
    case PP_TMX_I2C_BEGIN:
      return g_strdup_printf (_ ("Start I2C bus %u"), data[0]);
    case PP_TMX_I2C_READ:
      return g_strdup_printf (_ ("Read from I2C address 0x%02x"), data[self->dialect.i2c != PP_TMX_I2C_WIRE]);
    case PP_TMX_I2C_WRITE:
      return g_strdup_printf (_ ("Write to I2C address 0x%02x"), data[1]);
    case PP_TMX_STOP_REPORTS:
      return g_strdup (_ ("Stop reports"));
    default:
      if (id == PP_TMX_MODULE_DATA && self->dialect.modules != 0)
        /* Translators: a device, such as "SSD1306 display". */
        return g_strdup_printf (_ ("Command for: %s"), get_module_title (self, data[0]));
      return g_strdup (name_command (self, data, id));
    }
}

static char *
describe_reading (const char *what, guint pin, double value, const char *unit)
{
  /* Translators: a quantity such as "Distance", a pin, a number and its unit. */
  return isnan (value) ? g_strdup_printf (_ ("%s on pin %u: no reading"), what, pin)
                       : g_strchomp (g_strdup_printf (_ ("%s on pin %u: %g %s"), what, pin, value, unit));
}

static char *
describe_i2c_bytes (PpTmx *self, const guint8 *frame)
{
  gsize count;
  const guint8 *bytes = pp_tmx_get_i2c_bytes (&self->dialect, frame, &count);
  g_autofree char *hex = pp_text_hex (bytes, count);

  return g_strdup_printf (_ ("Read from I2C: %s"), hex);
}

static char *
describe_report (PpTmx *self, const PpTmxReport *report)
{
  const guint8 *frame = report->frame;
  const PpPin *analog = report->kind == PP_TMX_KIND_ANALOG ? self->analog_pins[report->source] : NULL;

  switch (report->kind)
    {
    case PP_TMX_KIND_LOOPBACK:
    case PP_TMX_KIND_PONG:
      return g_strdup (_ ("Echo"));
    case PP_TMX_KIND_VERSION:
      return g_strdup_printf (_ ("Firmware version %u.%u"), frame[2], frame[3]);
    case PP_TMX_KIND_UNIQUE_ID:
      return g_strdup (_ ("Unique id"));
    case PP_TMX_KIND_CHECK:
    case PP_TMX_KIND_FEATURE:
    case PP_TMX_KIND_FEATURE_BITS:
      return g_strdup (_ ("What the firmware supports"));
    case PP_TMX_KIND_STORED_ID:
      return g_strdup (_ ("Stored id"));
    case PP_TMX_KIND_I2C_READ:
      return describe_i2c_bytes (self, frame);
    case PP_TMX_KIND_I2C_WRITTEN:
    case PP_TMX_KIND_I2C_FAILED:
      return g_strdup (report->kind == PP_TMX_KIND_I2C_WRITTEN && frame[4] <= G_MAXINT8
                           ? _ ("Written to I2C")
                           : _ ("No I2C device answered"));
    case PP_TMX_KIND_DIGITAL:
      return describe_reading (_ ("Input"), report->source, report->value, "");
    case PP_TMX_KIND_ANALOG:
      return describe_reading (_ ("Analog"), analog != NULL ? analog->number : report->source, report->value,
                               "");
    case PP_TMX_KIND_SONAR:
      return describe_reading (_ ("Distance"), report->source, report->value, "cm");
    case PP_TMX_KIND_DHT:
      return describe_reading (_ ("Temperature"), report->source, report->value, "°C");
    case PP_TMX_KIND_STEPS:
    case PP_TMX_KIND_TOTAL:
      return describe_reading (_ ("Encoder"), report->source, report->value, "");
    case PP_TMX_KIND_SENSOR:
      /* Translators: a device, such as "MPU9250 motion sensor". */
      return pp_tmx_sensor_kinds[frame[3]].base.title != NULL
                 ? g_strdup_printf (_ ("Report from: %s"), _ (pp_tmx_sensor_kinds[frame[3]].base.title))
                 : NULL;
    case PP_TMX_KIND_MODULE:
      return g_strdup_printf (_ ("Report from: %s"), get_module_title (self, report->source));
    default:
      return frame[1] == DEBUG_REPORT ? g_strdup (_ ("Debugging output")) : NULL;
    }
}

char *
pp_tmx_describe (PpDriver *driver, gboolean sent, const guint8 *bytes, gsize length)
{
  PpTmx *self = PP_TMX (driver);
  guint8 data[PP_TMX_MAX_FRAME] = { 0 };
  PpTmxReport report;

  if (length < 2 || bytes[0] == 0 || (sent ? bytes[0] + 1U > length : bytes[0] + 1U != length))
    return NULL;
  if (!sent)
    return pp_tmx_decode (&self->dialect, bytes, &report) ? describe_report (self, &report) : NULL;
  memcpy (data, bytes + 2, bytes[0] - 1U);
  return describe_command (self, bytes[1], data);
}
