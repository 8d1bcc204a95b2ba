/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/telemetrix/pp-tmx-devices.h"

/* Many failures get no report, and some successes neither. So each transfer is followed by a loopback, and
 * what has come by the time of its echo is the outcome. */

#define NO_REGISTER 254 /* in place of the flag that omits the stop condition */
#define MOST_WRITTEN 24
#define MOST_READ 57
#define MOST_READ_BY_WIRE 32

static void
begin_bus (PpDriver *driver, guint port, const PpI2cBus *bus)
{
  PpTmx *self = PP_TMX (driver);

  if (self->dialect.i2c == PP_TMX_I2C_WIRE)
    PP_TMX_SET_UP (self, PP_TMX_I2C_BEGIN, port);
  else
    PP_TMX_SET_UP (self, PP_TMX_I2C_BEGIN, port, bus->lines[0], bus->lines[1]);
}

static void
end_bus (PpDriver *driver, const PpI2cBus *bus)
{
  PpTmx *self = PP_TMX (driver);

  for (guint i = 0; i < 2; i++)
    PP_TMX_SET_UP (self, PP_TMX_PIN_MODE, bus->lines[i], self->dialect.modes[PP_PIN_INPUT], FALSE);
}

static void
send_read (PpTmx *self, const PpI2cTransfer *read, PpFrameFlags flags)
{
  guint8 reg = read->length > 0 ? read->bytes[0] : 0;
  guint8 ending = read->length > 0 ? 0 : NO_REGISTER;

  if (self->dialect.i2c == PP_TMX_I2C_WIRE)
    PP_TMX_SEND (self, flags, PP_TMX_I2C_READ, read->address, reg, read->count, TRUE, read->port,
                 read->length > 0);
  else if (self->dialect.i2c == PP_TMX_I2C_TAGGED)
    PP_TMX_SEND (self, flags, PP_TMX_I2C_READ, read->port, read->address, read->address, reg, read->count,
                 ending);
  else
    PP_TMX_SEND (self, flags, PP_TMX_I2C_READ, read->port, read->address, reg, read->count, ending);
}

static void
send_write (PpTmx *self, const PpI2cTransfer *write, PpFrameFlags flags)
{
  g_autoptr (GByteArray) command = g_byte_array_new ();
  guint8 port = (guint8) write->port;
  guint8 address = write->address;
  guint8 count = (guint8) write->length;

  if (self->dialect.i2c == PP_TMX_I2C_WIRE)
    g_byte_array_append (command, (const guint8[]){ PP_TMX_I2C_WRITE, count, address, port }, 4);
  else if (self->dialect.i2c == PP_TMX_I2C_TAGGED)
    g_byte_array_append (command, (const guint8[]){ PP_TMX_I2C_WRITE, port, address, address, count, 0 }, 6);
  else
    g_byte_array_append (command, (const guint8[]){ PP_TMX_I2C_WRITE, port, address, count, 0 }, 5);
  g_byte_array_append (command, write->bytes, count);
  pp_tmx_send (self, flags, command->data, command->len);
}

static PpFrame *
send_transfer (PpDriver *driver, const PpI2cTransfer *transfer, PpFrameFlags flags)
{
  PpTmx *self = PP_TMX (driver);

  self->i2c_reply[0] = 0;
  self->i2c_reads = transfer->count > 0;
  (self->i2c_reads ? send_read : send_write) (self, transfer, flags);
  return pp_tmx_as_request (pp_tmx_send_loopback (self, flags), PP_TMX_TAG_I2C);
}

void
pp_tmx_i2c_finish (PpTmx *self)
{
  const guint8 *reply = self->i2c_reply;
  PpTmxKind kind = reply[0] != 0 ? self->dialect.shapes[reply[1]].kind : PP_TMX_KIND_UNKNOWN;
  const guint8 *bytes = NULL;
  gsize count = 0;
  gboolean done = self->i2c_reads ? kind == PP_TMX_KIND_I2C_READ
                  : self->dialect.i2c == PP_TMX_I2C_TAGGED
                      ? kind == PP_TMX_KIND_I2C_WRITTEN && reply[4] <= MOST_WRITTEN
                      : kind != PP_TMX_KIND_I2C_FAILED;

  if (done && self->i2c_reads)
    bytes = pp_tmx_get_i2c_bytes (&self->dialect, reply, &count);
  pp_i2c_finish (&self->i2c, done ? PP_I2C_DONE : PP_I2C_NO_ANSWER, bytes, count);
}

void
pp_tmx_i2c_declare (PpTmx *self)
{
  static const PpI2cClass klass = { begin_bus, end_bus, send_transfer };
  PpI2c *i2c = &self->i2c;

  pp_i2c_clear (i2c);
  pp_i2c_init (i2c, &self->driver, &klass);
  i2c->n_buses = self->dialect.i2c_ports;
  i2c->needs_register = pp_tmx_has (self, PP_TMX_ALWAYS_REGISTER);
  i2c->frees_pins = self->model.rp2040;
  if (self->dialect.i2c != PP_TMX_I2C_SENSORS_ONLY)
    {
      i2c->most_read = self->dialect.i2c == PP_TMX_I2C_WIRE ? MOST_READ_BY_WIRE : MOST_READ;
      i2c->most_written = MOST_WRITTEN;
    }
  for (guint port = 0; port < PP_I2C_MAX_BUSES; port++)
    memcpy (i2c->buses[port].usual, self->model.i2c[port], sizeof i2c->buses[port].usual);
}

/* On an RP2040 the pins take turns: SDA 0, SCL 0, SDA 1, SCL 1. */
static gboolean
takes_line (PpDriver *driver, const PpPin *pin, guint line)
{
  PpTmx *tmx = PP_TMX (driver);

  return pin->number % 2 == line && !pp_i2c_is_used (&tmx->i2c, pin->number / 2 % 2)
         && (pin->on_bus || pp_pin_is_offered (pin));
}

static gboolean
takes_sda (PpDriver *driver, const PpPin *pin)
{
  return takes_line (driver, pin, 0);
}

static gboolean
takes_scl (PpDriver *driver, const PpPin *pin)
{
  return takes_line (driver, pin, 1);
}

static gboolean
bus_offer (const PpDeviceKind *kind, PpOffer *offer)
{
  PpTmx *tmx = PP_TMX (offer->driver);
  guint port = pp_i2c_is_used (&tmx->i2c, 0);

  pp_offer_port (offer, FALSE);
  pp_offer_pin (offer, "sda", "SDA", takes_sda, FALSE);
  pp_offer_pin (offer, "scl", "SCL", takes_scl, FALSE);

  /* A form starts with a bus and two pins that go together. */
  for (guint i = 1; i <= 2; i++)
    {
      PpArgument *line = &offer->spec.arguments[i];

      line->example = NULL;
      for (const char *const *choice = line->type.choices; *choice != NULL && line->example == NULL; choice++)
        if (g_ascii_strtoull (*choice, NULL, 10) / 2 % 2 == port)
          line->example = *choice;
    }
  offer->spec.arguments[0].example = port == 0 ? "0" : "1";
  return tmx->model.rp2040;
}

static void
bus_plan_attach (PpDriver *driver, const PpArguments *arguments, PpPlan *plan)
{
  for (guint i = 1; i <= 2; i++)
    pp_pin_plan_takeover (&driver->pins->pin[g_ascii_strtoull (arguments->values[i].text, NULL, 10)], plan);
}

static gboolean
bus_check (PpAttachment *device, const PpArguments *arguments, GError **error)
{
  PpTmx *tmx = PP_TMX (device->driver);

  for (guint i = 1; i <= 2; i++)
    {
      device->arguments[i] = (int) g_ascii_strtoll (arguments->values[i].text, NULL, 10);
      if (device->arguments[i] / 2 % 2 != device->arguments[0])
        /* Translators: a pin's name, such as GP2, then 0 or 1. */
        return pp_fail (error, PP_ERROR_VALUE, _ ("%s is not a pin of bus %d"),
                        tmx->pins.pin[device->arguments[i]].label, device->arguments[0]);
    }
  device->port = device->arguments[0];
  return TRUE;
}

static void
bus_declare (PpAttachment *device)
{
  pp_i2c_open_on (device->driver->i2c, (guint) device->port, (guint) device->arguments[1],
                  (guint) device->arguments[2]);
}

const PpTmxDeviceKind pp_tmx_bus_kind = {
  .base.action = "i2c.begin",
  .base.title = N_ ("I2C bus"),
  .base.help = N_ ("Needed only for other pins than GP4 and GP5 (bus 0), or GP10 and GP11 (bus 1)."),
  .base.state_size = sizeof (PpTmxDevice),
  .base.offer = bus_offer,
  .base.plan_attach = bus_plan_attach,
  .base.check = bus_check,
  .base.declare = bus_declare,
  .hosted = TRUE,
};
