/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/telemetrix/pp-tmx-devices.h"

/* The sensors that the firmware reads by itself, each a list of fields in the order of the wire. */

#define DATA 4 /* where a report's first field is */
#define TIMEOUT PP_SECONDS (2)
#define DEGREES (180 / G_PI)
#define STANDARD_GRAVITY 9.80665
#define MILLIGAUSS_PER_MICROTESLA 10
#define VL53L0X_NO_TARGET 8190
#define AS5600_TURN 4096
#define MUX_CHANNELS 8

typedef enum
{
  I8,
  I16,
  U16,
  I32,
  F32,
} Encoding;

static const guint8 sizes[] = { [I8] = 1, [I16] = 2, [U16] = 2, [I32] = 4, [F32] = 4 };

typedef struct
{
  PpQuantity quantity;
  const char *unit;
  int digits;
  double limit; /* in that unit; nothing real is greater */
  Encoding encoding;
  double gain;
  double offset;
} Field;

typedef enum
{
  NO_HEADING,
  HEADING_FROM_FIELD,     /* of a level sensor; the field's X and Y come first */
  HEADING_FROM_TURN_DOWN, /* from the quaternion, whose Z points down */
  HEADING_FROM_TURN_UP,
} Heading;

typedef struct
{
  guint8 first_address; /* where the user can choose it */
  guint8 last_address;
  guint n_main; /* so many fields from the start are plotted unasked */
  Heading heading;
  const Field *fields; /* ends at one with PP_QUANTITY_OTHER */
} Sensor;

/* clang-format off */

#define ACCEL(encoding, gain) \
  { PP_QUANTITY_ACCEL_X, "g", 3, 20, encoding, gain }, \
  { PP_QUANTITY_ACCEL_Y, "g", 3, 20, encoding, gain }, \
  { PP_QUANTITY_ACCEL_Z, "g", 3, 20, encoding, gain }
#define GYRO(encoding, gain) \
  { PP_QUANTITY_GYRO_X, "°/s", 1, 1e6, encoding, gain }, \
  { PP_QUANTITY_GYRO_Y, "°/s", 1, 1e6, encoding, gain }, \
  { PP_QUANTITY_GYRO_Z, "°/s", 1, 1e6, encoding, gain }
#define MAG(gain) \
  { PP_QUANTITY_MAG_X, "mG", 0, 1e5, F32, gain }, \
  { PP_QUANTITY_MAG_Y, "mG", 0, 1e5, F32, gain }, \
  { PP_QUANTITY_MAG_Z, "mG", 0, 1e5, F32, gain }
#define QUATERNION \
  { PP_QUANTITY_QUATERNION_X, NULL, 3, 2.1, F32, 1 }, \
  { PP_QUANTITY_QUATERNION_Y, NULL, 3, 2.1, F32, 1 }, \
  { PP_QUANTITY_QUATERNION_Z, NULL, 3, 2.1, F32, 1 }, \
  { PP_QUANTITY_QUATERNION_W, NULL, 3, 2.1, F32, 1 }
#define QUATERNION_PLACE 9
#define FIELDS(...) .fields = (const Field[]) { __VA_ARGS__, { PP_QUANTITY_OTHER } }

static const Sensor hx711 = { .n_main = 1, FIELDS ({ PP_QUANTITY_LOAD, NULL, 0, 1 << 24, I32, 1 }) };
static const Sensor mpu9250 = { 0x68, 0x69, 3, HEADING_FROM_TURN_DOWN,
  FIELDS (ACCEL (F32, 1), GYRO (F32, 1), MAG (1), QUATERNION) };
static const Sensor vl53l0x = { .n_main = 1, FIELDS ({ PP_QUANTITY_DISTANCE, "cm", 1, 1e4, U16, 0.1 }) };
static const Sensor veml6040 = { .n_main = 3, FIELDS (
  { PP_QUANTITY_COLOR_RED, NULL, 0, 1e5, U16, 1 }, { PP_QUANTITY_COLOR_GREEN, NULL, 0, 1e5, U16, 1 },
  { PP_QUANTITY_COLOR_BLUE, NULL, 0, 1e5, U16, 1 }, { PP_QUANTITY_COLOR_WHITE, NULL, 0, 1e5, U16, 1 }) };
static const Sensor ina226 = { 0x40, 0x4f, 2, FIELDS (
  { PP_QUANTITY_VOLTAGE, "V", 2, 100, F32, 1 }, { PP_QUANTITY_CURRENT, "A", 3, 100, F32, 1 }) };
static const Sensor hmc5883l = { .n_main = 3, .heading = HEADING_FROM_FIELD, FIELDS (MAG (1)) };
static const Sensor mpu6050 = { 0x68, 0x69, 3, FIELDS (ACCEL (I16, 1 / 16384.0), GYRO (I16, 1 / 131.0),
  { PP_QUANTITY_TEMPERATURE, "°C", 1, 200, I16, 1 / 340.0, 36.53 }) };
/* In the units of the Adafruit library that reads it: rad/s, µT and m/s². */
static const Sensor bno055 = { .n_main = 3, .heading = HEADING_FROM_TURN_UP, FIELDS (
  GYRO (F32, DEGREES), MAG (MILLIGAUSS_PER_MICROTESLA), ACCEL (F32, 1 / STANDARD_GRAVITY), QUATERNION,
  { PP_QUANTITY_TEMPERATURE, "°C", 0, 200, I8, 1 }) };

/* clang-format on */

static guint
count_sensors (PpTmx *tmx)
{
  guint count = 0;

  for (guint type = 0; type < PP_TMX_N_SENSOR_TYPES; type++)
    count += pp_count_attachments (&tmx->driver, &pp_tmx_sensor_kinds[type].base);
  return count;
}

static gboolean
sensor_offer (const PpDeviceKind *kind, PpOffer *offer)
{
  PpTmx *tmx = PP_TMX (offer->driver);
  const Sensor *sensor = pp_tmx_kind (kind)->data;

  if (kind->on_i2c)
    pp_offer_port (offer, TRUE);
  else
    {
      pp_offer_pin (offer, "data", _ ("Data pin"), NULL, FALSE);
      pp_offer_pin (offer, "clock", _ ("Clock pin"), NULL, FALSE);
    }
  if (sensor == NULL)
    pp_offer_add (offer, (PpArgument){ "channels",
                                       _ ("Multiplexer channels, one bit each"),
                                       { PP_KIND_INTEGER, 1, 0xff, .hex = TRUE },
                                       "0x01" });
  else if (sensor->first_address != 0)
    pp_offer_address (offer, sensor->first_address, sensor->last_address);

  for (const Field *field = sensor != NULL ? sensor->fields : NULL;
       field != NULL && field->quantity != PP_QUANTITY_OTHER; field++)
    pp_offer_gives (offer, field->quantity);
  if (sensor == NULL || sensor->heading != NO_HEADING)
    pp_offer_gives (offer, sensor == NULL ? PP_QUANTITY_ANGLE : PP_QUANTITY_HEADING);

  return pp_tmx_mask_has (tmx->dialect.sensors, (guint) pp_tmx_kind (kind)->type)
         && count_sensors (tmx) < PP_TMX_MAX_SLOTS
         && (kind->address == 0 || pp_count_attachments (&tmx->driver, kind) < tmx->dialect.i2c_ports);
}

static PpChannelSpec
make_spec (PpAttachment *device, PpType type, gboolean main)
{
  PpTmx *tmx = PP_TMX (device->driver);

  return (PpChannelSpec){ type, main ? PP_CHANNEL_MAIN : 0,
                          .period = pp_tmx_has (tmx, PP_TMX_PERIOD_FOR_ALL) ? tmx->period : NULL };
}

static void
sensor_declare (PpAttachment *device)
{
  const Sensor *sensor = pp_tmx_kind (device->kind)->data;

  for (const Field *field = sensor->fields; field->quantity != PP_QUANTITY_OTHER; field++)
    {
      PpType type = { field->unit != NULL || field->digits > 0 ? PP_KIND_NUMBER : PP_KIND_INTEGER,
                      .digits = field->digits, .unit = field->unit };

      pp_attachment_declare_reading (device, field->quantity,
                                     make_spec (device, type, field < sensor->fields + sensor->n_main));
    }
  if (sensor->heading != NO_HEADING)
    pp_attachment_declare_reading (
        device, PP_QUANTITY_HEADING,
        make_spec (device, (PpType){ PP_KIND_NUMBER, 0, 360, .unit = "°" }, FALSE));
}

static void
sensor_set_up (PpAttachment *device)
{
  PpTmx *tmx = PP_TMX (device->driver);
  const PpDeviceKind *kind = device->kind;
  const guint8 settings[] = { device->arguments[0], device->arguments[1] };

  /* A firmware that keeps its sensors has only one kind, which has one address, and it must not get it twice.
   */
  if (pp_tmx_has (tmx, PP_TMX_KEEPS_SENSORS) && tmx->n_sensors > 0)
    tmx->sensors[0] = device;
  else
    pp_tmx_device_add_as (device, PP_TMX_SENSOR, settings,
                          kind->address != 0 && pp_tmx_kind (kind)->data != NULL ? 1 : 2);
}

static double
read_field (const Field *field, const guint8 *bytes, gboolean reversed)
{
  double raw;

  switch (field->encoding)
    {
    case I8:
      raw = (gint8) bytes[0];
      break;
    case I16:
      raw = (gint16) pp_tmx_u16 (bytes);
      break;
    case U16:
      raw = reversed ? GUINT16_SWAP_LE_BE (pp_tmx_u16 (bytes)) : pp_tmx_u16 (bytes);
      break;
    case I32:
      raw = (gint32) GUINT32_SWAP_LE_BE (pp_tmx_u32_le (bytes));
      break;
    default:
      raw = pp_tmx_float (bytes);
    }
  return raw * field->gain + field->offset;
}

/* A filter that has diverged gives a quaternion that is not a number, and then the rest is still good. */
static gboolean
sensor_accept (const PpAttachment *device, const PpTmxReport *report)
{
  const Sensor *sensor = pp_tmx_kind (device->kind)->data;
  const guint8 *frame = report->frame;
  guint at = DATA;

  for (const Field *field = sensor->fields; field->quantity != PP_QUANTITY_OTHER;
       at += sizes[field++->encoding])
    if (at + sizes[field->encoding] > frame[0] + 1U
        || fabs (read_field (field, frame + at, FALSE)) > field->limit)
      return FALSE;
  return frame[3] == pp_tmx_kind (device->kind)->type && at == frame[0] + 1U;
}

static double
find_heading (const PpAttachment *device, Heading heading)
{
  guint first = heading == HEADING_FROM_FIELD ? 0 : QUATERNION_PLACE;
  double x = pp_channel_get_raw (pp_attachment_channel (device, first));
  double y = pp_channel_get_raw (pp_attachment_channel (device, first + 1));
  double degrees;

  if (heading == HEADING_FROM_FIELD)
    degrees = x == 0 && y == 0 ? PP_UNKNOWN : atan2 (y, x) * DEGREES;
  else
    {
      double z = pp_channel_get_raw (pp_attachment_channel (device, first + 2));
      double w = pp_channel_get_raw (pp_attachment_channel (device, first + 3));

      degrees = atan2 (2 * (x * y + w * z), w * w + x * x - y * y - z * z)
                * (heading == HEADING_FROM_TURN_UP ? -DEGREES : DEGREES);
    }
  /* Finer than this, a plot would magnify the rounding of the floats. */
  return fmod (round ((degrees + 360) * 100), 36000) / 100;
}

static void
sensor_take (PpAttachment *device, const PpTmxReport *report)
{
  PpTmx *tmx = PP_TMX (device->driver);
  const Sensor *sensor = pp_tmx_kind (device->kind)->data;
  const guint8 *bytes = report->frame + DATA;
  guint place = 0;

  for (const Field *field = sensor->fields; field->quantity != PP_QUANTITY_OTHER;
       bytes += sizes[field++->encoding])
    {
      gboolean no_target = sensor == &vl53l0x && pp_tmx_u16 (bytes) >= VL53L0X_NO_TARGET;

      pp_channel_report (pp_attachment_channel (device, place++), report->time,
                         no_target ? PP_UNKNOWN
                                   : read_field (field, bytes, pp_tmx_has (tmx, PP_TMX_COLORS_REVERSED)));
    }
  if (sensor->heading != NO_HEADING)
    pp_channel_report (pp_attachment_channel (device, place), report->time,
                       find_heading (device, sensor->heading));
}

static void
angles_declare (PpAttachment *device)
{
  for (guint channel = 0; channel < MUX_CHANNELS; channel++)
    {
      g_autofree char *label = g_strdup_printf (_ ("Angle %u"), channel);
      PpChannelSpec spec =
          make_spec (device, (PpType){ PP_KIND_NUMBER, 0, 360, .digits = 1, .unit = "°" }, TRUE);

      spec.flags |= PP_CHANNEL_INPUT;
      spec.label = label;
      spec.quantity = PP_QUANTITY_ANGLE;
      spec.index = channel;
      spec.group = pp_attachment_declare_group (device, PP_GROUP_SENSOR, device->number, NULL);
      if (pp_tmx_mask_has ((guint) device->arguments[1], channel))
        pp_attachment_declare (device, spec);
    }
}

static gboolean
angles_accept (const PpAttachment *device, const PpTmxReport *report)
{
  const guint8 *frame = report->frame;
  gboolean valid =
      frame[3] == pp_tmx_kind (device->kind)->type && frame[0] + 1U == DATA + 2 * device->channels->len;

  for (guint at = DATA; valid && at < frame[0]; at += 2)
    valid = pp_tmx_u16 (frame + at) < AS5600_TURN;
  return valid;
}

static void
angles_take (PpAttachment *device, const PpTmxReport *report)
{
  for (gsize i = 0; i < device->channels->len; i++)
    pp_channel_report (device->channels->pdata[i], report->time,
                       pp_tmx_u16 (report->frame + DATA + 2 * i) * 360.0 / AS5600_TURN);
}

/* clang-format off */

#define STATE .base.state_size = sizeof (PpTmxDevice)
#define SENSOR(TYPE, sensor, ...) \
  [TYPE] = { .base.action = "attach." #sensor, STATE, .type = (TYPE), .data = &(sensor), .timeout = TIMEOUT, .base.offer = sensor_offer, \
             .base.declare = sensor_declare, .set_up = sensor_set_up, .accept = sensor_accept, .take = sensor_take, \
             __VA_ARGS__ }

const PpTmxDeviceKind pp_tmx_sensor_kinds[PP_TMX_N_SENSOR_TYPES] = {
  SENSOR (PP_TMX_HX711, hx711, .base.title = N_ ("HX711 load cell"), .base.n_pins = 2),
  SENSOR (PP_TMX_MPU9250, mpu9250, .base.title = N_ ("MPU9250 motion sensor"), .base.on_i2c = TRUE),
  SENSOR (PP_TMX_VL53L0X, vl53l0x, .base.title = N_ ("VL53L0X distance sensor"), .base.on_i2c = TRUE, .base.address = 0x29,
          .base.id_register = 0xc0, .base.id = 0xee),
  SENSOR (PP_TMX_VEML6040, veml6040, .base.title = N_ ("VEML6040 colour sensor"), .base.on_i2c = TRUE, .base.address = 0x10),
  SENSOR (PP_TMX_INA226, ina226, .base.title = N_ ("INA226 power monitor"), .base.on_i2c = TRUE,
          .base.help = N_ ("The firmware assumes a shunt of 5 mΩ.")),
  SENSOR (PP_TMX_HMC5883L, hmc5883l, .base.title = N_ ("HMC5883L compass"), .base.on_i2c = TRUE, .base.address = 0x1e),
  SENSOR (PP_TMX_MPU6050, mpu6050, .base.title = N_ ("MPU6050 motion sensor"), .base.on_i2c = TRUE),
  SENSOR (PP_TMX_BNO055, bno055, .base.title = N_ ("BNO055 motion sensor"), .base.on_i2c = TRUE, .base.address = 0x28),
  [PP_TMX_AS5600] = { .base.action = "attach.as5600", STATE, .base.title = N_ ("AS5600 angle sensors"), .type = PP_TMX_AS5600,
                      .base.help = N_ ("They must be behind a TCA9548 multiplexer at 0x70."), .base.on_i2c = TRUE,
                      .base.address = 0x70, .timeout = TIMEOUT, .base.offer = sensor_offer,
                      .base.declare = angles_declare, .set_up = sensor_set_up, .accept = angles_accept,
                      .take = angles_take },
};

/* clang-format on */
