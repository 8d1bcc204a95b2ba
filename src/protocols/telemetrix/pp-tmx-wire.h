/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>
#include <math.h>

/* The numbers on the wire. A frame is a length, an id and data; the length does not count itself. */

#define PP_TMX_MAX_COMMAND 30 /* the greatest length that a firmware's buffer takes */
#define PP_TMX_MAX_FRAME 256

/* From 16 on these are the Pico's numbers; where a dialect differs, its table has the number. */
enum
{
  PP_TMX_LOOPBACK = 0,
  PP_TMX_PIN_MODE = 1,
  PP_TMX_DIGITAL_WRITE = 2,
  PP_TMX_PWM_WRITE = 3,
  PP_TMX_REPORTING = 4,
  PP_TMX_VERSION = 5,
  PP_TMX_UNIQUE_ID = 6,
  PP_TMX_SERVO_ATTACH = 7,
  PP_TMX_SERVO_WRITE = 8,
  PP_TMX_SERVO_DETACH = 9,
  PP_TMX_I2C_BEGIN = 10,
  PP_TMX_I2C_READ = 11,
  PP_TMX_I2C_WRITE = 12,
  PP_TMX_SONAR_NEW = 13,
  PP_TMX_DHT_NEW = 14,
  PP_TMX_STOP_REPORTS = 15,
  PP_TMX_REBOOT = 18,
  PP_TMX_PIXELS_INIT = 19,
  PP_TMX_PIXELS_SHOW = 20,
  PP_TMX_PIXEL_SET = 21,
  PP_TMX_PIXELS_FILL = 23,
  PP_TMX_ENCODER_NEW = 30,
  PP_TMX_SENSOR = 31,
  PP_TMX_PING = 32,
  PP_TMX_MODULE = 33,
  PP_TMX_MODULE_DATA = 34,
  PP_TMX_GET_ID = 35,
  PP_TMX_SET_ID = 36,
  PP_TMX_FEATURE = 37,
  PP_TMX_FEATURE_BITS = 54,
};

/* The first argument of PP_TMX_REPORTING. */
enum
{
  PP_TMX_REPORT_NO_PINS,
  PP_TMX_REPORT_ANALOG_ON,
  PP_TMX_REPORT_DIGITAL_ON,
  PP_TMX_REPORT_ANALOG_OFF,
  PP_TMX_REPORT_DIGITAL_OFF,
};

/* The first argument of PP_TMX_SENSOR and PP_TMX_MODULE. */
enum
{
  PP_TMX_CHECK,
  PP_TMX_ADD,
};

enum
{
  PP_TMX_HX711 = 1,
  PP_TMX_MPU9250 = 2,
  PP_TMX_VL53L0X = 3,
  PP_TMX_VEML6040 = 4,
  PP_TMX_INA226 = 6,
  PP_TMX_HMC5883L = 7,
  PP_TMX_AS5600 = 8,
  PP_TMX_MPU6050 = 9,
  PP_TMX_BNO055 = 10,
  PP_TMX_N_SENSOR_TYPES
};

enum
{
  PP_TMX_PCA9685,
  PP_TMX_HIWONDER,
  PP_TMX_RELAY,
  PP_TMX_SSD1306,
  PP_TMX_N_MODULE_TYPES
};

/* A 16-bit argument as its two bytes. */
#define PP_TMX_U16(n) (guint8) ((guint) (n) >> 8), (guint8) (n)

static inline guint
pp_tmx_u16 (const guint8 *bytes)
{
  return (guint) bytes[0] << 8 | bytes[1];
}

static inline guint32
pp_tmx_u32_le (const guint8 *bytes)
{
  return (guint32) bytes[3] << 24 | (guint32) bytes[2] << 16 | (guint32) bytes[1] << 8 | bytes[0];
}

/* Unlike the integers, floats are little-endian. They are rounded to the seven digits that they have, so that
 * 5.3 does not become 5.30000019. */
static inline double
pp_tmx_float (const guint8 *bytes)
{
  union
  {
    guint32 bits;
    float number;
  } value = { pp_tmx_u32_le (bytes) };
  double scale = pow (10, 6 - floor (log10 (fabs ((double) value.number))));

  return isnormal (value.number) ? round (value.number * scale) / scale : value.number;
}
