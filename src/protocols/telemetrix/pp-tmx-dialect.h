/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/common/pp-pins.h"
#include "protocols/telemetrix/pp-tmx-models.h"
#include "protocols/telemetrix/pp-tmx-wire.h"

/* All that differs between the firmwares, as data. Nothing else in the driver asks which one it talks to. */

typedef enum
{
  PP_TMX_ASKS_FEATURES = 1 << 0, /* it answers feature requests, and checks of sensor and module types */
  PP_TMX_HAS_FEATURE_BITS = 1 << 1,
  PP_TMX_HAS_WATCHDOG = 1 << 2,
  PP_TMX_HAS_STORED_ID = 1 << 3,
  PP_TMX_REBOOTS = 1 << 4,           /* on command, and only that makes it forget its devices */
  PP_TMX_ANALOG_BY_PIN = 1 << 5,     /* else by channel */
  PP_TMX_ANALOG_ON_CHANGE = 1 << 6,  /* a threshold of 0 counts as 1 */
  PP_TMX_NO_FIRST_LEVEL = 1 << 7,    /* a new input is silent if it has the level last reported, at first 0 */
  PP_TMX_BROKEN_REPORTING = 1 << 8,  /* switching a digital pin's reports writes outside a table */
  PP_TMX_OWNS_LED = 1 << 9,          /* it blinks the board's LED */
  PP_TMX_OWNS_SERIAL = 1 << 10,      /* it listens on the model's serial pins */
  PP_TMX_BOOTS_WITH_ZEROS = 1 << 11, /* else a zero length is damage */
  PP_TMX_WAITS_FOR_EVER = 1 << 12,   /* for the rest of a frame */
  PP_TMX_KEEPS_SENSORS = 1 << 13,    /* when it clears its other devices */
  PP_TMX_COLORS_REVERSED = 1 << 14,  /* the VEML6040's numbers are little-endian */
  PP_TMX_SONAR_ON_CHANGE = 1 << 15,  /* else it reports every reading */
  PP_TMX_SONAR_ON_ONE_PIN = 1 << 16, /* trigger and echo may be the same */
  PP_TMX_POWER_BUTTON = 1 << 17,     /* it takes GP27 for one */
  PP_TMX_QUADRATURE = 1 << 18,
  PP_TMX_ENCODER_PULLS = 1 << 19,
  PP_TMX_PERIOD_FOR_ALL = 1 << 20, /* the period paces every input, and not only the analog ones */
  PP_TMX_ALWAYS_REGISTER =
      1 << 21, /* an I2C read writes a register first, so a scan would write to every chip */
  PP_TMX_RESTARTS_UNSEEN = 1 << 22, /* at once, and in silence */
} PpTmxQuirks;

/* What an analog input's entry in the firmware's table keeps until a restart. See pp-tmx-mark.c. */
typedef enum
{
  PP_TMX_MARK_NONE,
  PP_TMX_MARK_MODE,    /* its mode, without which its reports cannot be switched on */
  PP_TMX_MARK_READING, /* its last reading, which under a threshold is not reported again */
} PpTmxMarkStyle;

typedef enum
{
  PP_TMX_SERVO_BY_PWM, /* its servo commands do nothing, but its PWM counts microseconds at 50 Hz */
  PP_TMX_SERVO_MICROSECONDS,
  PP_TMX_SERVO_DEGREES,
} PpTmxServoStyle;

typedef enum
{
  PP_TMX_SONAR_CODES, /* cm, or an error code */
  PP_TMX_SONAR_CM,    /* 0 is no echo, here and in the next two */
  PP_TMX_SONAR_METRES,
  PP_TMX_SONAR_HUNDREDTHS,
  PP_TMX_SONAR_MODULO, /* as CODES, with the low byte taken modulo 255 */
} PpTmxSonarStyle;

typedef enum
{
  PP_TMX_DHT_HUNDREDTHS,
  PP_TMX_DHT_TYPED, /* it is told the sensor's type, and reports a status and signs */
  PP_TMX_DHT_FLOATS,
  PP_TMX_DHT_OVERLAPPING, /* the temperature overwrites part of the humidity */
} PpTmxDhtStyle;

typedef enum
{
  PP_TMX_I2C_TAGGED,
  PP_TMX_I2C_UNTAGGED,
  PP_TMX_I2C_WIRE,         /* the Arduino library's: fixed pins, and no word on writes */
  PP_TMX_I2C_SENSORS_ONLY, /* it starts a bus for its sensors, but its read and write commands are broken */
} PpTmxI2cStyle;

typedef enum
{
  PP_TMX_KIND_UNKNOWN,
  PP_TMX_KIND_OTHER, /* known, and of no use to us */
  PP_TMX_KIND_LOOPBACK,
  PP_TMX_KIND_VERSION,
  PP_TMX_KIND_UNIQUE_ID,
  PP_TMX_KIND_CHECK,
  PP_TMX_KIND_FEATURE,
  PP_TMX_KIND_FEATURE_BITS,
  PP_TMX_KIND_STORED_ID,
  PP_TMX_KIND_I2C_WRITTEN,
  PP_TMX_KIND_I2C_FAILED,

  /* From here on a report carries a value that a lost byte would falsify. */
  PP_TMX_KIND_I2C_READ,
  PP_TMX_KIND_PONG,

  /* From here on it comes unasked. */
  PP_TMX_KIND_DIGITAL,
  PP_TMX_KIND_ANALOG,
  PP_TMX_KIND_SONAR,
  PP_TMX_KIND_DHT,
  PP_TMX_KIND_STEPS,
  PP_TMX_KIND_TOTAL,
  PP_TMX_KIND_SENSOR,
  PP_TMX_KIND_MODULE,
} PpTmxKind;

/* What a report id means, and the lengths that it may have. */
typedef struct
{
  guint8 kind;
  guint8 shortest;
  guint8 longest;
} PpTmxShape;

typedef struct PpTmxDialect PpTmxDialect;

struct PpTmxDialect
{
  const char *title;
  const char *faults; /* marked with N_(), or NULL */

  /* Where releases that the wire cannot tell apart differ, the row holds what is safe on the earliest, and
   * the user may choose the later one. */
  const char *release;
  const PpTmxDialect *later;

  PpTmxQuirks quirks;
  const PpPinModel *const *models;
  const PpTmxShape *shapes;     /* by report id */
  gint16 modes[PP_N_PIN_MODES]; /* -1 for none */

  /* Command ids; 0 for none. */
  guint8 resume;
  guint8 clear;
  guint8 set_period;
  guint8 new_encoder;

  guint pwm_full;
  guint analog_full;
  guint period_ms;    /* of analog reports, until it is set */
  guint scan_ms;      /* the longest that another input's change waits for its report */
  guint startup_ms;   /* the least silence that a reset causes; 0 when it shows in another way */
  guint window;       /* bytes that may be unconfirmed */
  guint sonar_window; /* fewer, where a sonar can hold up each command, and so a Stop behind them; or 0 */

  PpTmxMarkStyle mark;
  guint8 mark_input;

  PpTmxServoStyle servo;
  PpTmxSonarStyle sonar;
  PpTmxDhtStyle dht;
  PpTmxI2cStyle i2c;
  guint shortest_pulse[2]; /* the ranges of a servo's limits, in µs */
  guint longest_pulse[2];

  /* How many of each. The answers to feature requests replace these. */
  guint servos;
  guint sonars;
  guint dhts;
  guint encoders;
  guint pixels;
  guint i2c_ports;
  guint64 sensors; /* a bit for each type */
  guint64 modules;
};

/* What identification has found out. */
typedef struct
{
  guint8 version[3];
  guint version_parts;
  gboolean has_chip_id; /* the unique id has eight bytes */
  guint8 short_id;      /* or just this one */
  gboolean checks_types;
  guint baud;
} PpTmxSigns;

/* NULL for firmware that is not known. */
const PpTmxDialect *pp_tmx_dialect_find (const PpTmxSigns *signs);

/* Whether any dialect states this version, whatever the other signs. */
gboolean pp_tmx_dialect_has_version (const PpTmxSigns *signs);

/* Knows only the reports that identification needs. */
extern const PpTmxDialect pp_tmx_unknown_dialect;
