/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "model/pp-quantity.h"

#include <glib/gi18n.h>

#include "base/pp-limits.h"

#define MAX_STEM_BYTES (PP_MAX_NAME_BYTES - 12) /* leaves room for what tells equal names apart */
#define MAX_DIGITS 6

/* In a pattern, # is the index, @ the number of the group, and * the key. */
static const struct
{
  const char *pattern;
  const char *noun;
} quantities[PP_N_QUANTITIES] = {
  [PP_QUANTITY_OTHER] = { "*" },
  [PP_QUANTITY_NUMBERED] = { "*.#" },
  [PP_QUANTITY_SETTING] = { "*" },
  [PP_QUANTITY_PERIOD] = { "*.period" },
  [PP_QUANTITY_PIN_MODE] = { "pin.#.mode" },
  [PP_QUANTITY_PIN_LEVEL] = { "pin.#" },
  [PP_QUANTITY_PWM] = { "pwm.#" },
  [PP_QUANTITY_ANALOG] = { "analog.#" },
  [PP_QUANTITY_ANALOG_SMOOTH] = { "analog.#.smooth" },
  [PP_QUANTITY_SERVO] = { "servo.#" },
  [PP_QUANTITY_SERVO_PULSE_MIN] = { "servo.#.pulse.min", N_ ("Pulse at 0°") },
  [PP_QUANTITY_SERVO_PULSE_MAX] = { "servo.#.pulse.max", N_ ("Pulse at 180°") },
  [PP_QUANTITY_SERVO_POSITION] = { "servo.#.position" },
  [PP_QUANTITY_SERVO_TORQUE] = { "servo.#.torque", N_ ("Torque") },
  [PP_QUANTITY_SERVO_MIN] = { "servo.#.min", N_ ("Lowest angle") },
  [PP_QUANTITY_SERVO_MAX] = { "servo.#.max", N_ ("Highest angle") },
  [PP_QUANTITY_SERVO_OFFSET] = { "servo.#.offset", N_ ("Offset") },
  [PP_QUANTITY_SERVO_SPEED] = { "servo.#.speed", N_ ("Speed") },
  [PP_QUANTITY_MOTOR] = { "motor.#" },
  [PP_QUANTITY_THRUSTER] = { "thruster.#" },
  [PP_QUANTITY_THRUSTER_NEUTRAL] = { "thruster.#.neutral" },
  [PP_QUANTITY_ENCODER] = { "encoder.#", N_ ("Encoder") },
  [PP_QUANTITY_ENCODER_RATE] = { "encoder.#.rate", N_ ("Encoder rate") },
  [PP_QUANTITY_DISTANCE] = { "distance.#", N_ ("Distance") },
  [PP_QUANTITY_DISTANCE_ECHO] = { "distance.#.echo", N_ ("Echo") },
  [PP_QUANTITY_ACCEL_X] = { "accel.#.x", N_ ("Acceleration X") },
  [PP_QUANTITY_ACCEL_Y] = { "accel.#.y", N_ ("Acceleration Y") },
  [PP_QUANTITY_ACCEL_Z] = { "accel.#.z", N_ ("Acceleration Z") },
  [PP_QUANTITY_GYRO_X] = { "gyro.#.x", N_ ("Rotation X") },
  [PP_QUANTITY_GYRO_Y] = { "gyro.#.y", N_ ("Rotation Y") },
  [PP_QUANTITY_GYRO_Z] = { "gyro.#.z", N_ ("Rotation Z") },
  [PP_QUANTITY_MAG_X] = { "mag.#.x", N_ ("Magnetic field X") },
  [PP_QUANTITY_MAG_Y] = { "mag.#.y", N_ ("Magnetic field Y") },
  [PP_QUANTITY_MAG_Z] = { "mag.#.z", N_ ("Magnetic field Z") },
  [PP_QUANTITY_QUATERNION_X] = { "quaternion.#.x", N_ ("Quaternion X") },
  [PP_QUANTITY_QUATERNION_Y] = { "quaternion.#.y", N_ ("Quaternion Y") },
  [PP_QUANTITY_QUATERNION_Z] = { "quaternion.#.z", N_ ("Quaternion Z") },
  [PP_QUANTITY_QUATERNION_W] = { "quaternion.#.w", N_ ("Quaternion W") },
  [PP_QUANTITY_HEADING] = { "heading.#", N_ ("Heading") },
  [PP_QUANTITY_PRESSURE] = { "pressure.#", N_ ("Pressure") },
  [PP_QUANTITY_TEMPERATURE] = { "temperature.#", N_ ("Temperature") },
  [PP_QUANTITY_ALTITUDE] = { "altitude.#", N_ ("Altitude") },
  [PP_QUANTITY_HUMIDITY] = { "humidity.#", N_ ("Humidity") },
  [PP_QUANTITY_BUMP] = { "bump.#", N_ ("Bump sensor") },
  [PP_QUANTITY_LINE] = { "line.#", N_ ("Line sensor") },
  [PP_QUANTITY_LOAD] = { "load.#", N_ ("Load") },
  [PP_QUANTITY_COLOR_RED] = { "color.#.red", N_ ("Red") },
  [PP_QUANTITY_COLOR_GREEN] = { "color.#.green", N_ ("Green") },
  [PP_QUANTITY_COLOR_BLUE] = { "color.#.blue", N_ ("Blue") },
  [PP_QUANTITY_COLOR_WHITE] = { "color.#.white", N_ ("White") },
  [PP_QUANTITY_ANGLE] = { "angle.@.#" },
  [PP_QUANTITY_VOLTAGE] = { "voltage.#", N_ ("Voltage") },
  [PP_QUANTITY_CURRENT] = { "current.#", N_ ("Current") },
  [PP_QUANTITY_STRIP] = { "pixels.#" },
  [PP_QUANTITY_BRIGHTNESS] = { "pixels.#.brightness" },
  [PP_QUANTITY_PIXEL] = { "pixel.@.#" },
  [PP_QUANTITY_LCD_TEXT] = { "lcd.#" },
  [PP_QUANTITY_LCD_BAR] = { "lcd.#.bar" },
  [PP_QUANTITY_LCD_COLUMNS] = { "lcd.columns", N_ ("Display columns") },
  [PP_QUANTITY_LCD_LINES] = { "lcd.lines", N_ ("Display lines") },
  [PP_QUANTITY_POSITION] = { "position.#", N_ ("Position") },
  [PP_QUANTITY_POSITION_MM] = { "position.#.mm", N_ ("Travel") },
  [PP_QUANTITY_POSITION_TARGET] = { "position.#.target", N_ ("Target") },
  [PP_QUANTITY_POSITION_MIN] = { "position.#.min", N_ ("Lower limit") },
  [PP_QUANTITY_POSITION_MAX] = { "position.#.max", N_ ("Upper limit") },
  [PP_QUANTITY_LED] = { "led.#", N_ ("LED") },
};

char *
pp_name_format (const PpNameParts *parts)
{
  GString *name = g_string_new (parts->scope);

  if (parts->scope != NULL)
    g_string_append_c (name, '.');
  for (const char *at = quantities[parts->quantity].pattern; *at != '\0'; at++)
    if (*at == '#' || *at == '@')
      g_string_append_printf (name, "%u", *at == '#' ? parts->index : parts->group);
    else if (*at == '*')
      g_string_append (name, parts->key);
    else
      g_string_append_c (name, *at);
  return g_string_free (name, FALSE);
}

/* Only a number that pp_name_format() would write the same way counts. */
static gboolean
match (const char *name, const char *pattern, PpNameParts *parts)
{
  for (; *pattern != '\0'; pattern++)
    if (*pattern == '#' || *pattern == '@')
      {
        gsize digits = strspn (name, "0123456789");

        if (digits == 0 || digits > MAX_DIGITS || (digits > 1 && *name == '0'))
          return FALSE;
        *(*pattern == '#' ? &parts->index : &parts->group) = (guint) g_ascii_strtoull (name, NULL, 10);
        name += digits;
      }
    else if (*name++ != *pattern)
      return FALSE;
  return *name == '\0';
}

PpNameParts
pp_name_parse (const char *name)
{
  for (PpQuantity quantity = PP_QUANTITY_PERIOD + 1; quantity < PP_N_QUANTITIES; quantity++)
    {
      PpNameParts parts = { quantity };

      if (match (name, quantities[quantity].pattern, &parts))
        return parts;
    }
  return (PpNameParts){ PP_QUANTITY_OTHER, .key = name };
}

char *
pp_name_from_label (const char *label)
{
  GString *name = g_string_new (NULL);
  gboolean apart = FALSE;

  for (const char *at = label; *at != '\0' && name->len < MAX_STEM_BYTES; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);

      if (g_unichar_isalnum (c)
          || (name->len > 0 && !apart && (c == '.' || c == '-') && g_ascii_isalnum (at[1])))
        {
          if (apart)
            g_string_append_c (name, '_');
          g_string_append_unichar (name, c);
          apart = FALSE;
        }
      else
        apart = name->len > 0;
    }
  return g_string_free (name, name->len == 0);
}

const char *
pp_quantity_get_noun (PpQuantity quantity)
{
  return quantities[quantity].noun != NULL ? _ (quantities[quantity].noun) : NULL;
}
