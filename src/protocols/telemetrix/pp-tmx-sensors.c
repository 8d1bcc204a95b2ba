/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/telemetrix/pp-tmx-devices.h"

/* The sensors that the firmware reads by itself, each a list of fields in the order of the wire. */

#define DATA 4 /* where a report's first field is */
#define PATIENCE PP_SECONDS (2)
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
  const char *family;
  const char *suffix;
  const char *label;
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
  const Field *fields; /* ends at one with no family */
} Sensor;

/* clang-format off */

#define ACCEL(encoding, gain) \
  { "accel", ".x", N_ ("Acceleration X"), "g", 3, 20, encoding, gain }, \
  { "accel", ".y", N_ ("Acceleration Y"), "g", 3, 20, encoding, gain }, \
  { "accel", ".z", N_ ("Acceleration Z"), "g", 3, 20, encoding, gain }
#define GYRO(encoding, gain) \
  { "gyro", ".x", N_ ("Rotation X"), "°/s", 1, 1e6, encoding, gain }, \
  { "gyro", ".y", N_ ("Rotation Y"), "°/s", 1, 1e6, encoding, gain }, \
  { "gyro", ".z", N_ ("Rotation Z"), "°/s", 1, 1e6, encoding, gain }
#define MAG(gain) \
  { "mag", ".x", N_ ("Magnetic field X"), "mG", 0, 1e5, F32, gain }, \
  { "mag", ".y", N_ ("Magnetic field Y"), "mG", 0, 1e5, F32, gain }, \
  { "mag", ".z", N_ ("Magnetic field Z"), "mG", 0, 1e5, F32, gain }
#define QUATERNION \
  { "quaternion", ".x", N_ ("Quaternion X"), NULL, 3, 2.1, F32, 1 }, \
  { "quaternion", ".y", N_ ("Quaternion Y"), NULL, 3, 2.1, F32, 1 }, \
  { "quaternion", ".z", N_ ("Quaternion Z"), NULL, 3, 2.1, F32, 1 }, \
  { "quaternion", ".w", N_ ("Quaternion W"), NULL, 3, 2.1, F32, 1 }
#define QUATERNION_PLACE 9
#define FIELDS(...) .fields = (const Field[]) { __VA_ARGS__, { NULL } }

static const Sensor hx711 = { .n_main = 1, FIELDS ({ "load", "", N_ ("Load"), NULL, 0, 1 << 24, I32, 1 }) };
static const Sensor mpu9250 = { 0x68, 0x69, 3, HEADING_FROM_TURN_DOWN,
  FIELDS (ACCEL (F32, 1), GYRO (F32, 1), MAG (1), QUATERNION) };
static const Sensor vl53l0x = { .n_main = 1, FIELDS ({ "distance", "", N_ ("Distance"), "cm", 1, 1e4, U16, 0.1 }) };
static const Sensor veml6040 = { .n_main = 3, FIELDS (
  { "color", ".red", N_ ("Red"), NULL, 0, 1e5, U16, 1 }, { "color", ".green", N_ ("Green"), NULL, 0, 1e5, U16, 1 },
  { "color", ".blue", N_ ("Blue"), NULL, 0, 1e5, U16, 1 }, { "color", ".white", N_ ("White"), NULL, 0, 1e5, U16, 1 }) };
static const Sensor ina226 = { 0x40, 0x4f, 2, FIELDS (
  { "voltage", "", N_ ("Voltage"), "V", 2, 100, F32, 1 }, { "current", "", N_ ("Current"), "A", 3, 100, F32, 1 }) };
static const Sensor hmc5883l = { .n_main = 3, .heading = HEADING_FROM_FIELD, FIELDS (MAG (1)) };
static const Sensor mpu6050 = { 0x68, 0x69, 3, FIELDS (ACCEL (I16, 1 / 16384.0), GYRO (I16, 1 / 131.0),
  { "temperature", "", N_ ("Temperature"), "°C", 1, 200, I16, 1 / 340.0, 36.53 }) };
/* In the units of the Adafruit library that reads it: rad/s, µT and m/s². */
static const Sensor bno055 = { .n_main = 3, .heading = HEADING_FROM_TURN_UP, FIELDS (
  GYRO (F32, DEGREES), MAG (MILLIGAUSS_PER_MICROTESLA), ACCEL (F32, 1 / STANDARD_GRAVITY), QUATERNION,
  { "temperature", "", N_ ("Temperature"), "°C", 0, 200, I8, 1 }) };

/* clang-format on */

static guint
count_sensors (PpTmx *tmx)
{
  guint count = 0;

  for (guint type = 0; type < PP_TMX_N_SENSOR_TYPES; type++)
    count += pp_tmx_count_devices (tmx, &pp_tmx_sensor_kinds[type]);
  return count;
}

static gboolean
sensor_offer (PpTmx *tmx, const PpTmxDeviceKind *kind, PpTmxOffer *offer)
{
  const Sensor *sensor = kind->data;

  if (kind->on_i2c)
    pp_tmx_offer_port (offer, TRUE);
  else
    {
      pp_tmx_offer_pin (offer, "data", _ ("Data pin"), NULL, FALSE);
      pp_tmx_offer_pin (offer, "clock", _ ("Clock pin"), NULL, FALSE);
    }
  if (sensor == NULL)
    pp_tmx_offer_add (offer, (PpArgument){ "channels",
                                           _ ("Multiplexer channels, one bit each"),
                                           { PP_KIND_INTEGER, 1, 0xff, .hex = TRUE },
                                           "0x01" });
  else if (sensor->first_address != 0)
    pp_tmx_offer_address (offer, sensor->first_address, sensor->last_address);
  return pp_tmx_mask_has (tmx->dialect.sensors, (guint) kind->type) && count_sensors (tmx) < PP_TMX_MAX_SLOTS
         && (kind->address == 0 || pp_tmx_count_devices (tmx, kind) < tmx->dialect.i2c_ports);
}

static PpChannelSpec
make_spec (PpTmx *tmx, const char *label, PpType type, gboolean main)
{
  return (PpChannelSpec){ .type = type,
                          .flags = main ? PP_CHANNEL_MAIN : 0,
                          .label = label,
                          .period_name = pp_tmx_has (tmx, PP_TMX_PERIOD_FOR_ALL)
                                             ? pp_channel_get_name (tmx->period)
                                             : NULL };
}

static void
sensor_declare (PpTmx *tmx, PpTmxDevice *device)
{
  const Sensor *sensor = device->kind->data;

  for (const Field *field = sensor->fields; field->family != NULL; field++)
    {
      PpType type = { field->unit != NULL || field->digits > 0 ? PP_KIND_NUMBER : PP_KIND_INTEGER,
                      .digits = field->digits, .unit = field->unit };

      pp_tmx_device_declare_input (
          tmx, device, make_spec (tmx, _ (field->label), type, field < sensor->fields + sensor->n_main),
          field->family, field->suffix);
    }
  if (sensor->heading != NO_HEADING)
    pp_tmx_device_declare_input (
        tmx, device, make_spec (tmx, _ ("Heading"), (PpType){ PP_KIND_NUMBER, 0, 360, .unit = "°" }, FALSE),
        "heading", "");
}

static void
sensor_set_up (PpTmx *tmx, PpTmxDevice *device)
{
  const PpTmxDeviceKind *kind = device->kind;
  const guint8 settings[] = { device->arguments[0], device->arguments[1] };

  /* A firmware that keeps its sensors has only one kind, which has one address, and it must not get it twice.
   */
  if (pp_tmx_has (tmx, PP_TMX_KEEPS_SENSORS) && tmx->n_sensors > 0)
    tmx->sensors[0] = device;
  else
    pp_tmx_device_add_as (tmx, device, PP_TMX_SENSOR, settings,
                          kind->address != 0 && kind->data != NULL ? 1 : 2);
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
sensor_accept (const PpTmxDevice *device, const PpTmxReport *report)
{
  const Sensor *sensor = device->kind->data;
  const guint8 *frame = report->frame;
  guint at = DATA;

  for (const Field *field = sensor->fields; field->family != NULL; at += sizes[field++->encoding])
    if (at + sizes[field->encoding] > frame[0] + 1U
        || fabs (read_field (field, frame + at, FALSE)) > field->limit)
      return FALSE;
  return frame[3] == device->kind->type && at == frame[0] + 1U;
}

static double
find_heading (const PpTmxDevice *device, Heading heading)
{
  guint first = heading == HEADING_FROM_FIELD ? 0 : QUATERNION_PLACE;
  double x = pp_channel_get_raw (pp_tmx_device_channel (device, first));
  double y = pp_channel_get_raw (pp_tmx_device_channel (device, first + 1));
  double degrees;

  if (heading == HEADING_FROM_FIELD)
    degrees = x == 0 && y == 0 ? PP_UNKNOWN : atan2 (y, x) * DEGREES;
  else
    {
      double z = pp_channel_get_raw (pp_tmx_device_channel (device, first + 2));
      double w = pp_channel_get_raw (pp_tmx_device_channel (device, first + 3));

      degrees = atan2 (2 * (x * y + w * z), w * w + x * x - y * y - z * z)
                * (heading == HEADING_FROM_TURN_UP ? -DEGREES : DEGREES);
    }
  /* Finer than this, a plot would magnify the rounding of the floats. */
  return fmod (round ((degrees + 360) * 100), 36000) / 100;
}

static void
sensor_take (PpTmx *tmx, PpTmxDevice *device, const PpTmxReport *report)
{
  const Sensor *sensor = device->kind->data;
  const guint8 *bytes = report->frame + DATA;
  guint place = 0;

  for (const Field *field = sensor->fields; field->family != NULL; bytes += sizes[field++->encoding])
    {
      gboolean no_target = sensor == &vl53l0x && pp_tmx_u16 (bytes) >= VL53L0X_NO_TARGET;

      pp_channel_report (pp_tmx_device_channel (device, place++), report->time,
                         no_target ? PP_UNKNOWN
                                   : read_field (field, bytes, pp_tmx_has (tmx, PP_TMX_COLORS_REVERSED)));
    }
  if (sensor->heading != NO_HEADING)
    pp_channel_report (pp_tmx_device_channel (device, place), report->time,
                       find_heading (device, sensor->heading));
}

static void
angles_declare (PpTmx *tmx, PpTmxDevice *device)
{
  for (guint channel = 0; channel < MUX_CHANNELS; channel++)
    {
      g_autofree char *label = g_strdup_printf (_ ("Angle %u"), channel);
      PpChannelSpec spec =
          make_spec (tmx, label, (PpType){ PP_KIND_NUMBER, 0, 360, .digits = 1, .unit = "°" }, TRUE);

      spec.flags |= PP_CHANNEL_INPUT;
      if (pp_tmx_mask_has ((guint) device->arguments[1], channel))
        pp_tmx_device_declare (tmx, device, spec, "angle.%u.%u", device->number, channel);
    }
}

static gboolean
angles_accept (const PpTmxDevice *device, const PpTmxReport *report)
{
  const guint8 *frame = report->frame;
  gboolean sound = frame[3] == device->kind->type && frame[0] + 1U == DATA + 2 * device->channels->len;

  for (guint at = DATA; sound && at < frame[0]; at += 2)
    sound = pp_tmx_u16 (frame + at) < AS5600_TURN;
  return sound;
}

static void
angles_take (PpTmx *tmx, PpTmxDevice *device, const PpTmxReport *report)
{
  for (gsize i = 0; i < device->channels->len; i++)
    pp_channel_report (device->channels->pdata[i], report->time,
                       pp_tmx_u16 (report->frame + DATA + 2 * i) * 360.0 / AS5600_TURN);
}

/* clang-format off */

#define SENSOR(TYPE, sensor, ...) \
  [TYPE] = { .name = #sensor, .type = (TYPE), .data = &(sensor), .patience = PATIENCE, .offer = sensor_offer, \
             .declare = sensor_declare, .set_up = sensor_set_up, .accept = sensor_accept, .take = sensor_take, \
             __VA_ARGS__ }

const PpTmxDeviceKind pp_tmx_sensor_kinds[PP_TMX_N_SENSOR_TYPES] = {
  SENSOR (PP_TMX_HX711, hx711, .title = N_ ("HX711 load cell"), .families = { "load" }, .n_pins = 2),
  SENSOR (PP_TMX_MPU9250, mpu9250, .title = N_ ("MPU9250 motion sensor"), .on_i2c = TRUE,
          .families = { "accel", "mag", "heading" }),
  SENSOR (PP_TMX_VL53L0X, vl53l0x, .title = N_ ("VL53L0X distance sensor"), .on_i2c = TRUE, .address = 0x29,
          .families = { "distance" }),
  SENSOR (PP_TMX_VEML6040, veml6040, .title = N_ ("VEML6040 colour sensor"), .on_i2c = TRUE, .address = 0x10,
          .families = { "color" }),
  SENSOR (PP_TMX_INA226, ina226, .title = N_ ("INA226 power monitor"), .on_i2c = TRUE, .families = { "voltage" },
          .help = N_ ("The firmware assumes a shunt of 5 mΩ.")),
  SENSOR (PP_TMX_HMC5883L, hmc5883l, .title = N_ ("HMC5883L compass"), .on_i2c = TRUE, .address = 0x1e,
          .families = { "mag", "heading" }),
  SENSOR (PP_TMX_MPU6050, mpu6050, .title = N_ ("MPU6050 motion sensor"), .on_i2c = TRUE,
          .families = { "accel", "temperature" }),
  SENSOR (PP_TMX_BNO055, bno055, .title = N_ ("BNO055 motion sensor"), .on_i2c = TRUE, .address = 0x28,
          .families = { "accel", "mag", "heading", "temperature" }),
  [PP_TMX_AS5600] = { .name = "as5600", .title = N_ ("AS5600 angle sensors"), .type = PP_TMX_AS5600,
                      .help = N_ ("They must be behind a TCA9548 multiplexer at 0x70."), .on_i2c = TRUE,
                      .address = 0x70, .families = { "angle" }, .patience = PATIENCE, .offer = sensor_offer,
                      .declare = angles_declare, .set_up = sensor_set_up, .accept = angles_accept,
                      .take = angles_take },
};

/* clang-format on */
