/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/pp-tmx-i2c.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"

/* Many failures get no report, and some successes neither. So each transfer is followed by a loopback, and
 * what has come by the time of its echo is the outcome. */

#define FIRST_ADDRESS 0x08 /* the others are reserved */
#define LAST_ADDRESS 0x77
#define NO_REGISTER 254 /* in place of the flag that omits the stop condition */
#define NO_REGISTER_WORD "none"
#define MOST_WRITTEN 24
#define MOST_READ 57
#define MOST_READ_BY_WIRE 32

typedef enum
{
  SCAN,
  READ,
  WRITE,
} Job;

static void
hold_pins (PpTmx *self, PpTmxBus *bus, gboolean hold)
{
  PpTmxPin *pins[] = { &self->pins[bus->sda], &self->pins[bus->scl] };

  for (gsize i = 0; i < G_N_ELEMENTS (pins) && bus->sda != bus->scl; i++)
    {
      pp_tmx_pin_release (self, pins[i]);
      if (!hold && bus->begun)
        PP_TMX_SET_UP (self, PP_TMX_PIN_MODE, pins[i]->number, self->dialect.modes[PP_TMX_MODE_INPUT], FALSE);
      pins[i]->on_bus = hold;
      pp_tmx_pin_show_owner (self, pins[i]);
    }
  bus->open = hold;
  bus->begun = FALSE;
}

gboolean
pp_tmx_i2c_open (PpTmx *self, guint port, GError **error)
{
  PpTmxBus *bus = &self->buses[port];

  if (bus->open)
    return TRUE;
  /* They are equal, and so no pins at all, where the model is not known. */
  bus->sda = self->model.i2c[port][0];
  bus->scl = self->model.i2c[port][1];
  for (guint i = 0; i < 2 && bus->sda != bus->scl; i++)
    if (!pp_tmx_pin_is_free (&self->pins[self->model.i2c[port][i]]))
      return pp_fail (error, PP_ERROR_REFUSED, "%s",
                      pp_channel_get_problem (self->pins[self->model.i2c[port][i]].mode_channel));
  hold_pins (self, bus, TRUE);
  return TRUE;
}

void
pp_tmx_i2c_begin (PpTmx *self, guint port)
{
  PpTmxBus *bus = &self->buses[port];

  if (bus->begun)
    return;
  bus->begun = TRUE;
  if (self->dialect.i2c == PP_TMX_I2C_WIRE)
    PP_TMX_SET_UP (self, PP_TMX_I2C_BEGIN, port);
  else
    PP_TMX_SET_UP (self, PP_TMX_I2C_BEGIN, port, bus->sda, bus->scl);
}

static guint
get_port (const PpTmxDevice *device)
{
  return device->kind == &pp_tmx_bus_kind || device->kind->on_i2c ? (guint) device->arguments[0] : G_MAXUINT;
}

static gboolean
is_used (PpTmx *self, guint port)
{
  for (guint i = 0; i < self->devices->len; i++)
    if (get_port (self->devices->pdata[i]) == port)
      return TRUE;
  return FALSE;
}

void
pp_tmx_i2c_close_unused (PpTmx *self)
{
  for (guint port = 0; port < G_N_ELEMENTS (self->buses); port++)
    if (self->model.rp2040 && self->buses[port].open && !is_used (self, port))
      hold_pins (self, &self->buses[port], FALSE);
}

/* On an RP2040 the pins take turns: SDA 0, SCL 0, SDA 1, SCL 1. */
static gboolean
takes_line (PpTmx *tmx, const PpTmxPin *pin, guint line)
{
  return pin->number % 2 == line && !is_used (tmx, pin->number / 2 % 2)
         && (pin->on_bus || pp_tmx_pin_is_offered (tmx, pin));
}

static gboolean
takes_sda (PpTmx *tmx, const PpTmxPin *pin)
{
  return takes_line (tmx, pin, 0);
}

static gboolean
takes_scl (PpTmx *tmx, const PpTmxPin *pin)
{
  return takes_line (tmx, pin, 1);
}

static gboolean
bus_offer (PpTmx *tmx, const PpTmxDeviceKind *kind, PpTmxOffer *offer)
{
  guint port = is_used (tmx, 0);

  pp_tmx_offer_port (offer, FALSE);
  pp_tmx_offer_pin (offer, "sda", "SDA", takes_sda, FALSE);
  pp_tmx_offer_pin (offer, "scl", "SCL", takes_scl, FALSE);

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

static gboolean
bus_check (PpTmx *tmx, PpTmxDevice *device, const PpArguments *arguments, GError **error)
{
  for (guint i = 1; i <= 2; i++)
    {
      device->arguments[i] = (int) g_ascii_strtoll (arguments->values[i].text, NULL, 10);
      if (device->arguments[i] / 2 % 2 != device->arguments[0])
        /* Translators: a pin's name, such as GP2, then 0 or 1. */
        return pp_fail (error, PP_ERROR_VALUE, _ ("%s is not a pin of bus %d"),
                        tmx->pins[device->arguments[i]].label, device->arguments[0]);
    }
  return TRUE;
}

static void
bus_declare (PpTmx *tmx, PpTmxDevice *device)
{
  PpTmxBus *bus = &tmx->buses[device->arguments[0]];

  if (bus->open)
    hold_pins (tmx, bus, FALSE);
  bus->sda = (guint8) device->arguments[1];
  bus->scl = (guint8) device->arguments[2];
  hold_pins (tmx, bus, TRUE);
}

static void
bus_set_up (PpTmx *tmx, PpTmxDevice *device)
{
  pp_tmx_i2c_begin (tmx, (guint) device->arguments[0]);
}

const PpTmxDeviceKind pp_tmx_bus_kind = {
  .name = "i2c.begin",
  .title = N_ ("I2C bus"),
  .help = N_ ("Needed only for other pins than GP4 and GP5 (bus 0), or GP10 and GP11 (bus 1)."),
  .hosted = TRUE,
  .offer = bus_offer,
  .check = bus_check,
  .declare = bus_declare,
  .set_up = bus_set_up,
};

static void
offer_job (PpTmx *self, Job job, const char *name, const char *label)
{
  guint most = self->dialect.i2c == PP_TMX_I2C_WIRE ? MOST_READ_BY_WIRE : MOST_READ;
  g_auto (PpTmxOffer) offer = { 0 };

  pp_tmx_offer_init (&offer, self);
  offer.spec = (PpActionSpec){ label, .flags = job == WRITE ? 0 : PP_ACTION_PASSIVE, .role = PP_TMX_ROLE_I2C,
                               .tag = (int) job };
  pp_tmx_offer_port (&offer, job == SCAN);
  if (job != SCAN)
    pp_tmx_offer_add (
        &offer, (PpArgument){
                    "address", _ ("Address"), { PP_KIND_INTEGER, 0, 0x7f, .hex = TRUE }, .example = "0x50" });
  if (job == READ)
    {
      pp_tmx_offer_add (&offer,
                        (PpArgument){ "register", _ ("Register"), { PP_KIND_TEXT }, .example = "0x00" });
      pp_tmx_offer_add (&offer,
                        (PpArgument){ "count", _ ("Number of bytes"), { PP_KIND_INTEGER, 1, most }, "1" });
    }
  if (job == WRITE)
    pp_tmx_offer_add (
        &offer, (PpArgument){ "bytes", _ ("Bytes"), { PP_KIND_BYTES, 0, MOST_WRITTEN }, .example = "00" });
  pp_board_declare_action (self->driver.board, name, &offer.spec);
}

void
pp_tmx_i2c_offer (PpTmx *self)
{
  if (self->dialect.i2c == PP_TMX_I2C_SENSORS_ONLY || self->dialect.i2c_ports == 0)
    return;
  if (!pp_tmx_has (self, PP_TMX_ALWAYS_REGISTER))
    offer_job (self, SCAN, "i2c.scan", _ ("Scan"));
  offer_job (self, READ, "i2c.read", _ ("Read"));
  offer_job (self, WRITE, "i2c.write", _ ("Write"));
}

static void
send_fence (PpTmx *self, Job job, guint port, guint address)
{
  pp_tmx_as_request (pp_tmx_send_loopback (self, self->driver.frame_flags),
                     (int) (PP_TMX_TAG_I2C | job << 8 | port << 12 | address << 16));
}

/* @reg is -1 for none. */
static void
send_read (PpTmx *self, Job job, guint port, guint address, int reg, guint count)
{
  guint8 byte = (guint8) MAX (reg, 0);
  guint8 ending = reg < 0 ? NO_REGISTER : 0;

  if (self->dialect.i2c == PP_TMX_I2C_WIRE)
    PP_TMX_SEND (self, PP_TMX_I2C_READ, address, byte, count, TRUE, port, reg >= 0);
  else if (self->dialect.i2c == PP_TMX_I2C_TAGGED)
    PP_TMX_SEND (self, PP_TMX_I2C_READ, port, address, address, byte, count, ending);
  else
    PP_TMX_SEND (self, PP_TMX_I2C_READ, port, address, byte, count, ending);
  send_fence (self, job, port, address);
}

static gboolean
send_write (PpTmx *self, guint port, guint address, const char *hex, GError **error)
{
  g_autoptr (GByteArray) command = pp_text_unhex (hex, error);
  guint8 count = command != NULL ? (guint8) command->len : 0;

  if (command == NULL)
    return FALSE;
  if (count == 0)
    return pp_fail (error, PP_ERROR_VALUE, _ ("Give at least one byte"));
  if (self->dialect.i2c == PP_TMX_I2C_WIRE)
    g_byte_array_prepend (command, (const guint8[]){ PP_TMX_I2C_WRITE, count, address, port }, 4);
  else if (self->dialect.i2c == PP_TMX_I2C_TAGGED)
    g_byte_array_prepend (command, (const guint8[]){ PP_TMX_I2C_WRITE, port, address, address, count, 0 }, 6);
  else
    g_byte_array_prepend (command, (const guint8[]){ PP_TMX_I2C_WRITE, port, address, count, 0 }, 5);
  pp_tmx_send (self, command->data, command->len);
  send_fence (self, WRITE, port, address);
  return TRUE;
}

gboolean
pp_tmx_i2c_act (PpTmx *self, PpAction *action, const PpArguments *arguments, GError **error)
{
  Job job = (Job) pp_action_get_spec (action)->tag;
  const PpValue *values = arguments->values;
  guint port = (guint) values[0].number;
  gboolean was_open = self->buses[port].open;
  g_auto (PpValue) reg = { -1 };

  if (job == READ
      && (pp_tmx_has (self, PP_TMX_ALWAYS_REGISTER)
          || g_ascii_strcasecmp (values[2].text, NO_REGISTER_WORD) != 0)
      && !pp_type_parse (&(PpType){ PP_KIND_INTEGER, 0, 0xff, .hex = TRUE }, values[2].text, &reg, error))
    return FALSE;
  if (!pp_tmx_i2c_open (self, port, error))
    return FALSE;
  pp_tmx_i2c_begin (self, port);
  if (!was_open)
    pp_tmx_devices_offer (self);

  if (job == WRITE)
    return send_write (self, port, (guint) values[1].number, values[2].text, error);
  if (job == READ)
    send_read (self, READ, port, (guint) values[1].number, (int) reg.number, (guint) values[3].number);
  else
    send_read (self, SCAN, port, FIRST_ADDRESS, -1, 1);
  return TRUE;
}

static void
continue_scan (PpTmx *self, guint port, guint address, gboolean found)
{
  PpTmxBus *bus = &self->buses[port];
  guint8 addresses[128];
  gsize count = 0;

  bus->found[address] = (guint8) found;
  if (address < LAST_ADDRESS)
    {
      /* A scan drives nothing, so Stop lets it finish. The bus may have been started again meanwhile. */
      self->driver.frame_flags = PP_FRAME_KEEP;
      if (bus->open)
        {
          pp_tmx_i2c_begin (self, port);
          send_read (self, SCAN, port, address + 1, -1, 1);
        }
      self->driver.frame_flags = 0;
      return;
    }

  for (guint i = FIRST_ADDRESS; i <= LAST_ADDRESS; i++)
    if (bus->found[i])
      addresses[count++] = (guint8) i;
  pp_driver_set_result (&self->driver, pp_result_new_bytes (PP_RESULT_ADDRESSES, addresses, count));
}

void
pp_tmx_i2c_finish (PpTmx *self, int tag)
{
  Job job = (Job) (tag >> 8 & 0xf);
  guint address = (guint) tag >> 16;
  const guint8 *reply = self->i2c_reply;
  PpTmxKind kind = reply[0] != 0 ? self->dialect.shapes[reply[1]].kind : PP_TMX_KIND_UNKNOWN;
  gboolean written = self->dialect.i2c == PP_TMX_I2C_TAGGED
                         ? kind == PP_TMX_KIND_I2C_WRITTEN && reply[4] <= MOST_WRITTEN
                         : kind != PP_TMX_KIND_I2C_FAILED;

  if (job == SCAN)
    continue_scan (self, tag >> 12 & 1, address, kind == PP_TMX_KIND_I2C_READ);
  else if (job == READ && kind == PP_TMX_KIND_I2C_READ)
    {
      gsize count;
      const guint8 *bytes = pp_tmx_get_i2c_bytes (&self->dialect, reply, &count);

      pp_driver_set_result (&self->driver, pp_result_new_bytes (PP_RESULT_BYTES, bytes, count));
    }
  else if (job == READ || !written)
    pp_driver_refuse (&self->driver, _ ("No device answers at 0x%02x; check the address and the wiring"),
                      address);
  self->i2c_reply[0] = 0;
}
