/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-time.h"
#include "protocols/telemetrix/pp-tmx-dialect.h"

/* In the order of the choices of distance.N.echo. */
typedef enum
{
  PP_TMX_ECHO_GOOD,
  PP_TMX_ECHO_NONE,
  PP_TMX_ECHO_FAR,
  PP_TMX_ECHO_LATE, /* none since the last report, which also happens between good ones */
} PpTmxEcho;

/* One frame from the board, decoded so that it is the same for every dialect. */
typedef struct
{
  PpTmxKind kind;
  const guint8 *frame; /* with its length byte; borrowed */
  PpTime time;
  guint source;    /* a pin as the wire numbers it, or the number of a sensor or a module */
  double value;    /* a level, counts, steps, cm or °C; PP_UNKNOWN for a failed reading */
  double humidity; /* of a DHT */
  PpTmxEcho echo;  /* of a sonar */
} PpTmxReport;

/* Whether a report of @dialect can begin with these two bytes. */
static inline gboolean
pp_tmx_begins_report (const PpTmxDialect *dialect, guint8 length, guint8 id)
{
  const PpTmxShape *shape = &dialect->shapes[id];

  return shape->kind != PP_TMX_KIND_UNKNOWN && length >= shape->shortest && length <= shape->longest;
}

/* Reads a whole frame whose length is not 0. FALSE when the firmware cannot have sent it; an id that is not
 * known gives TRUE and PP_TMX_KIND_UNKNOWN. */
gboolean pp_tmx_decode (const PpTmxDialect *dialect, const guint8 *frame, PpTmxReport *report);

/* The bytes that a PP_TMX_KIND_I2C_READ report holds. */
const guint8 *pp_tmx_get_i2c_bytes (const PpTmxDialect *dialect, const guint8 *frame, gsize *count);
