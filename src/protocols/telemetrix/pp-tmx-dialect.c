/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/pp-tmx-dialect.h"

#include <glib/gi18n.h>

#define BIT PP_TMX_BIT
#define ANY (-1)
#define LEGACY_BAUD 1000000

/* clang-format off */

#define SHAPE(id, kind, shortest, longest) [id] = { PP_TMX_KIND_##kind, shortest, longest }
#define COMMON_SHAPES SHAPE (0, LOOPBACK, 2, 2), SHAPE (3, ANALOG, 4, 4), SHAPE (99, OTHER, 4, 4)
#define PICO_SHAPES \
  COMMON_SHAPES, SHAPE (2, DIGITAL, 3, 3), SHAPE (5, VERSION, 3, 3), SHAPE (6, UNIQUE_ID, 9, 9), \
  SHAPE (9, I2C_FAILED, 4, 4), SHAPE (10, I2C_READ, 6, 63), SHAPE (12, DHT, 6, 6)
#define WIRE_SHAPES \
  COMMON_SHAPES, SHAPE (2, DIGITAL, 3, 3), SHAPE (6, UNIQUE_ID, 2, 2), SHAPE (8, I2C_FAILED, 3, 3), \
  SHAPE (9, I2C_FAILED, 3, 3), SHAPE (10, I2C_READ, 6, 37), SHAPE (11, SONAR, 4, 4)

static const PpTmxShape unknown_shapes[256] = {
  SHAPE (0, LOOPBACK, 2, 2), SHAPE (5, VERSION, 3, 4), SHAPE (6, UNIQUE_ID, 2, 9), SHAPE (21, CHECK, 4, 4),
};

static const PpTmxShape mirte_pico_shapes[256] = {
  PICO_SHAPES, SHAPE (8, I2C_WRITTEN, 4, 4), SHAPE (11, SONAR, 4, 5), SHAPE (14, STEPS, 3, 3),
  SHAPE (20, SENSOR, 3, 56), SHAPE (21, CHECK, 4, 4), SHAPE (32, PONG, 3, 3), SHAPE (33, CHECK, 4, 4),
  SHAPE (34, MODULE, 5, 70), SHAPE (35, STORED_ID, 2, 2), SHAPE (36, STORED_ID, 2, 2), SHAPE (37, FEATURE, 3, 27),
};

static const PpTmxShape upstream_pico_shapes[256] = {
  PICO_SHAPES, SHAPE (8, I2C_FAILED, 4, 4), SHAPE (11, SONAR, 4, 4),
};

static const PpTmxShape nano_shapes[256] = {
  COMMON_SHAPES, SHAPE (2, DIGITAL, 4, 4), SHAPE (5, VERSION, 3, 3), SHAPE (6, UNIQUE_ID, 2, 2),
  SHAPE (7, OTHER, 2, 2), SHAPE (11, SONAR, 4, 4), SHAPE (12, DHT, 4, 11), SHAPE (14, STEPS, 3, 3),
  SHAPE (20, SENSOR, 11, 11), SHAPE (21, CHECK, 4, 4), SHAPE (32, PONG, 7, 7), SHAPE (33, CHECK, 4, 4),
  SHAPE (37, FEATURE, 3, 27),
};

static const PpTmxShape legacy_shapes[256] = {
  WIRE_SHAPES, SHAPE (5, VERSION, 3, 3), SHAPE (12, DHT, 4, 11), SHAPE (13, TOTAL, 6, 6),
};

static const PpTmxShape upstream_arduino_shapes[256] = {
  WIRE_SHAPES, SHAPE (5, VERSION, 4, 4), SHAPE (12, DHT, 10, 10), SHAPE (20, FEATURE_BITS, 2, 2),
};

#define PICO \
  .models = pp_tmx_pico_models, .modes = { 0, 3, 4, 1, 5, 2 }, .resume = 16, .pwm_full = 20000, \
  .analog_full = 4095, .window = 96, .shortest_pulse = { 200, 1499 }, .longest_pulse = { 1501, 2900 }, \
  .servos = 12, .dhts = 2, .i2c_ports = 2

#define MIRTE_PICO \
  PICO, .title = "MIRTE Telemetrix4RpiPico", .shapes = mirte_pico_shapes, .set_period = 29, .new_encoder = 30, \
  .period_ms = 100, .scan_ms = 100, .encoders = 4
#define MIRTE_PICO_QUIRKS \
  (PP_TMX_REBOOTS | PP_TMX_OWNS_LED | PP_TMX_OWNS_SERIAL | PP_TMX_QUADRATURE | PP_TMX_PERIOD_FOR_ALL)
#define MIDDLE_SENSORS \
  (BIT (PP_TMX_HX711) | BIT (PP_TMX_MPU9250) | BIT (PP_TMX_VL53L0X) | BIT (PP_TMX_VEML6040) | BIT (PP_TMX_INA226))

/* Room is left in the 64-byte buffer for two pings and a Stop. The Servo library stores each limit as a small
 * difference from its default, which bounds it. */
#define WIRE \
  .models = pp_tmx_arduino_models, .modes = { 0, 2, -1, 1, 3, 1 }, .resume = 17, .clear = 18, .set_period = 16, \
  .pwm_full = 255, .analog_full = 1023, .period_ms = 19, .window = 40, .servo = PP_TMX_SERVO_DEGREES, \
  .sonar = PP_TMX_SONAR_CM, .i2c = PP_TMX_I2C_WIRE, .shortest_pulse = { 200, 1050 }, \
  .longest_pulse = { 1900, 2900 }, .servos = 12, .sonars = 6, .dhts = 6, .i2c_ports = 1, \
  .mark = PP_TMX_MARK_MODE, .mark_input = 14 /* only a Mega has it */
#define WIRE_QUIRKS (PP_TMX_OWNS_SERIAL | PP_TMX_WAITS_FOR_EVER | PP_TMX_SONAR_ON_CHANGE | PP_TMX_SONAR_ON_ONE_PIN)

/* clang-format on */

const PpTmxDialect pp_tmx_unknown_dialect = { .shapes = unknown_shapes };

static const PpTmxDialect pico_new = {
  MIRTE_PICO,
  .quirks = MIRTE_PICO_QUIRKS | PP_TMX_ASKS_FEATURES | PP_TMX_HAS_WATCHDOG | PP_TMX_HAS_STORED_ID
            | PP_TMX_ANALOG_BY_PIN | PP_TMX_ANALOG_ON_CHANGE | PP_TMX_BROKEN_REPORTING
            | PP_TMX_SONAR_ON_CHANGE,
  .startup_ms = 2000,
  .servo = PP_TMX_SERVO_MICROSECONDS,
  .sonars = 4,
  .pixels = 100,
};

static const PpTmxDialect pico_mid_later = {
  MIRTE_PICO,
  .release = "2025-01",
  .quirks = MIRTE_PICO_QUIRKS | PP_TMX_HAS_WATCHDOG | PP_TMX_HAS_STORED_ID | PP_TMX_SONAR_ON_CHANGE,
  .startup_ms = 1000,
  .servo = PP_TMX_SERVO_MICROSECONDS,
  .sonars = 4,
  .pixels = 100,
  .sensors = MIDDLE_SENSORS | BIT (PP_TMX_HMC5883L),
  .modules = BIT (PP_TMX_PCA9685) | BIT (PP_TMX_HIWONDER) | BIT (PP_TMX_SSD1306),
};

/* The earliest have no stored id and no display, and give a sonar's distance in another unit. */
static const PpTmxDialect pico_mid = {
  MIRTE_PICO,
  .release = "2024-05",
  .later = &pico_mid_later,
  .quirks = MIRTE_PICO_QUIRKS | PP_TMX_HAS_WATCHDOG,
  .startup_ms = 1000,
  .pixels = 100,
  .sensors = MIDDLE_SENSORS,
  .modules = BIT (PP_TMX_PCA9685) | BIT (PP_TMX_HIWONDER),
};

static const PpTmxDialect pico_old_later = {
  MIRTE_PICO,
  .release = "0.1.1",
  .quirks = MIRTE_PICO_QUIRKS | PP_TMX_HAS_WATCHDOG | PP_TMX_COLORS_REVERSED,
  .startup_ms = 1000,
  .sonar = PP_TMX_SONAR_METRES,
  .sonars = 4,
  .pixels = 150,
  .sensors = BIT (PP_TMX_VEML6040),
};

static const PpTmxDialect pico_old = {
  MIRTE_PICO,
  .release = "0.1.0",
  .later = &pico_old_later,
  .quirks = MIRTE_PICO_QUIRKS,
  .startup_ms = 1000,
  .sonar = PP_TMX_SONAR_METRES,
  .sonars = 4,
  .pixels = 150,
};

static const PpTmxDialect upstream_pico = {
  PICO,
  .title = "Telemetrix4RpiPico",
  .shapes = upstream_pico_shapes,
  .quirks = PP_TMX_REBOOTS | PP_TMX_NO_FIRST_LEVEL,
  .startup_ms = 1000,
  .mark = PP_TMX_MARK_READING,
  .mark_input = 4, /* the chip's temperature */
  .sonar = PP_TMX_SONAR_HUNDREDTHS,
  .i2c = PP_TMX_I2C_UNTAGGED,
  .sonars = 4,
  .pixels = 150,
};

/* Its OLED module is a stub, so it is never asked about modules. Its Servo library takes a number under 544
 * for degrees. */
static const PpTmxDialect nano = {
  .title = "MIRTE Telemetrix4Arduino",
  .faults = N_ ("This firmware’s I2C commands and its display do not work, and a DHT’s humidity arrives "
                "damaged. On an AVR board it drives no servos."),
  .quirks = PP_TMX_ASKS_FEATURES | PP_TMX_HAS_WATCHDOG | PP_TMX_ANALOG_BY_PIN | PP_TMX_OWNS_LED
            | PP_TMX_OWNS_SERIAL | PP_TMX_BOOTS_WITH_ZEROS | PP_TMX_KEEPS_SENSORS | PP_TMX_SONAR_ON_ONE_PIN,
  .shapes = nano_shapes,
  .modes = { 0, 3, 4, 1, 5, 2 },
  .resume = 16,
  .clear = 17,
  .new_encoder = 30,
  .pwm_full = 255,
  .analog_full = 1023,
  .period_ms = 20,
  .scan_ms = 10,
  .window = 40,
  .servo = PP_TMX_SERVO_MICROSECONDS,
  .sonar = PP_TMX_SONAR_MODULO,
  .dht = PP_TMX_DHT_OVERLAPPING,
  .i2c = PP_TMX_I2C_SENSORS_ONLY,
  .shortest_pulse = { 544, 1050 },
  .longest_pulse = { 1900, 2900 },
  .dhts = 6,
};

static const PpTmxDialect legacy = {
  WIRE,
  .title = "MIRTE Telemetrix4Arduino (legacy)",
  .shapes = legacy_shapes,
  .quirks = WIRE_QUIRKS | PP_TMX_ALWAYS_REGISTER | PP_TMX_RESTARTS_UNSEEN,
  .new_encoder = 19,
  .startup_ms = 1000,
  .dht = PP_TMX_DHT_FLOATS,
  .encoders = 4,
};

static const PpTmxDialect upstream_arduino = {
  WIRE,
  .title = "Telemetrix4Arduino",
  .shapes = upstream_arduino_shapes,
  .quirks = WIRE_QUIRKS | PP_TMX_HAS_FEATURE_BITS | PP_TMX_NO_FIRST_LEVEL,
  .startup_ms = 1900,
  .sonar_window = 13,
  .dht = PP_TMX_DHT_TYPED,
};

/* The first row that fits decides. The Legacy sketch's id can be edited, so its rate counts too. */
static const struct
{
  int parts, major, minor, has_chip_id, short_id, checks_types, baud;
  const PpTmxDialect *dialect;
} signatures[] = {
  { 2, 1, 3, TRUE, ANY, TRUE, ANY, &pico_new },        { 2, 1, 3, TRUE, ANY, FALSE, ANY, &pico_mid },
  { 2, 1, 2, TRUE, ANY, ANY, ANY, &pico_old },         { 2, 1, 1, TRUE, ANY, ANY, ANY, &upstream_pico },
  { 2, 1, 11, FALSE, ANY, ANY, LEGACY_BAUD, &legacy }, { 2, 1, 11, FALSE, 0, ANY, ANY, &nano },
  { 2, 1, 11, FALSE, ANY, ANY, ANY, &legacy },         { 3, 5, ANY, FALSE, ANY, ANY, ANY, &upstream_arduino },
};

static gboolean
fits (int wanted, guint found)
{
  return wanted == ANY || (guint) wanted == found;
}

static gboolean
fits_version (gsize row, const PpTmxSigns *signs)
{
  return fits (signatures[row].parts, signs->version_parts) && fits (signatures[row].major, signs->version[0])
         && fits (signatures[row].minor, signs->version[1]);
}

gboolean
pp_tmx_dialect_has_version (const PpTmxSigns *signs)
{
  for (gsize i = 0; i < G_N_ELEMENTS (signatures); i++)
    if (fits_version (i, signs))
      return TRUE;
  return FALSE;
}

const PpTmxDialect *
pp_tmx_dialect_find (const PpTmxSigns *signs)
{
  for (gsize i = 0; i < G_N_ELEMENTS (signatures); i++)
    if (fits_version (i, signs) && fits (signatures[i].has_chip_id, signs->has_chip_id)
        && fits (signatures[i].short_id, signs->short_id)
        && fits (signatures[i].checks_types, signs->checks_types) && fits (signatures[i].baud, signs->baud))
      return signatures[i].dialect;
  return NULL;
}
