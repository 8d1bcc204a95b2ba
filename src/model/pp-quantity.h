/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* What a channel measures or drives. The table in pp-quantity.c is the one place where names are spelt. */
typedef enum
{
  PP_QUANTITY_OTHER,    /* named by its key alone, such as a label that a sketch prints */
  PP_QUANTITY_NUMBERED, /* one of a row of such: value.0, service.u.0 */
  PP_QUANTITY_SETTING,  /* of its group as a whole, named by its key */
  PP_QUANTITY_PERIOD,   /* ms between the reports of the channels that refer to it */
  PP_QUANTITY_PIN_MODE,
  PP_QUANTITY_PIN_LEVEL,
  PP_QUANTITY_PWM,
  PP_QUANTITY_ANALOG,
  PP_QUANTITY_ANALOG_SMOOTH,
  PP_QUANTITY_SERVO,
  PP_QUANTITY_SERVO_PULSE_MIN,
  PP_QUANTITY_SERVO_PULSE_MAX,
  PP_QUANTITY_SERVO_POSITION,
  PP_QUANTITY_SERVO_TORQUE,
  PP_QUANTITY_SERVO_MIN,
  PP_QUANTITY_SERVO_MAX,
  PP_QUANTITY_SERVO_OFFSET,
  PP_QUANTITY_SERVO_SPEED,
  PP_QUANTITY_MOTOR,
  PP_QUANTITY_THRUSTER,
  PP_QUANTITY_THRUSTER_NEUTRAL,
  PP_QUANTITY_ENCODER,
  PP_QUANTITY_ENCODER_RATE,
  PP_QUANTITY_DISTANCE,
  PP_QUANTITY_DISTANCE_ECHO,
  PP_QUANTITY_ACCEL_X, /* the axes of a vector follow each other */
  PP_QUANTITY_ACCEL_Y,
  PP_QUANTITY_ACCEL_Z,
  PP_QUANTITY_GYRO_X,
  PP_QUANTITY_GYRO_Y,
  PP_QUANTITY_GYRO_Z,
  PP_QUANTITY_MAG_X,
  PP_QUANTITY_MAG_Y,
  PP_QUANTITY_MAG_Z,
  PP_QUANTITY_QUATERNION_X,
  PP_QUANTITY_QUATERNION_Y,
  PP_QUANTITY_QUATERNION_Z,
  PP_QUANTITY_QUATERNION_W,
  PP_QUANTITY_HEADING,
  PP_QUANTITY_PRESSURE,
  PP_QUANTITY_TEMPERATURE,
  PP_QUANTITY_ALTITUDE,
  PP_QUANTITY_HUMIDITY,
  PP_QUANTITY_BUMP,
  PP_QUANTITY_LINE,
  PP_QUANTITY_LOAD,
  PP_QUANTITY_COLOR_RED,
  PP_QUANTITY_COLOR_GREEN,
  PP_QUANTITY_COLOR_BLUE,
  PP_QUANTITY_COLOR_WHITE,
  PP_QUANTITY_ANGLE,
  PP_QUANTITY_VOLTAGE,
  PP_QUANTITY_CURRENT,
  PP_QUANTITY_STRIP, /* the colour of all its pixels */
  PP_QUANTITY_BRIGHTNESS,
  PP_QUANTITY_PIXEL,
  PP_QUANTITY_LCD_TEXT, /* the index is the line */
  PP_QUANTITY_LCD_BAR,
  PP_QUANTITY_LCD_COLUMNS,
  PP_QUANTITY_LCD_LINES,
  PP_QUANTITY_POSITION,
  PP_QUANTITY_POSITION_MM,
  PP_QUANTITY_POSITION_TARGET,
  PP_QUANTITY_POSITION_MIN,
  PP_QUANTITY_POSITION_MAX,
  PP_QUANTITY_LED,
  PP_N_QUANTITIES
} PpQuantity;

/* What a channel's name is made of. */
typedef struct
{
  PpQuantity quantity;
  guint index;
  guint group;       /* the number of its group, which a pixel and an angle have in their names */
  const char *key;   /* for the first four quantities */
  const char *scope; /* a device's prefix, such as "pca.0", or NULL */
} PpNameParts;

/* The caller frees the name. */
char *pp_name_format (const PpNameParts *parts);

/* For names from outside, such as a script's or a file's. It finds no scope. A name of no known form is
 * PP_QUANTITY_OTHER, with @name as its key. */
PpNameParts pp_name_parse (const char *name);

/* A name for @label that is safe in a shell, a script, a profile and a CSV file; NULL when nothing of it is
 * usable. The caller frees it. */
char *pp_name_from_label (const char *label);

/* A translated noun, or NULL where a label needs more than that. */
const char *pp_quantity_get_noun (PpQuantity quantity);
