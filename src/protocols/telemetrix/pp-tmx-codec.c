/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/pp-tmx-codec.h"

#include "model/pp-value.h"

#define SONAR_LATE 0xfffc
#define SONAR_FAR 0xfffd
#define SONAR_NONE 0xfffe
#define LONGEST_ECHO_CM 1500 /* an Arduino waits 80 ms for the end of an echo */
#define FARTHEST_CM 520      /* a sensor that gets no echo ends its pulse after some 38 ms, or 650 cm */
#define COLDEST (-50)
#define HOTTEST 130
#define HIGHEST_BOOT_ID 99

static gboolean
decode_sonar (PpTmxSonarStyle style, const guint8 *frame, PpTmxReport *report)
{
  const guint8 *data = frame + frame[0] - 1;
  guint word = pp_tmx_u16 (data);
  gboolean coded = style == PP_TMX_SONAR_CODES || style == PP_TMX_SONAR_MODULO;
  double cm = word;

  report->value = PP_UNKNOWN;
  if (coded ? word >= SONAR_LATE && word <= SONAR_NONE : word == 0)
    {
      report->echo = word == SONAR_LATE  ? PP_TMX_ECHO_LATE
                     : word == SONAR_FAR ? PP_TMX_ECHO_FAR
                                         : PP_TMX_ECHO_NONE;
      return TRUE;
    }
  if (style == PP_TMX_SONAR_METRES || style == PP_TMX_SONAR_HUNDREDTHS)
    {
      if (data[1] > 99)
        return FALSE;
      cm = style == PP_TMX_SONAR_METRES ? data[0] * 100 + data[1] : data[0] + data[1] / 100.0;
    }
  else if (style == PP_TMX_SONAR_MODULO)
    cm = word == 0 ? 255 : data[0] * 255 + data[1];

  report->echo = cm > FARTHEST_CM ? PP_TMX_ECHO_FAR : PP_TMX_ECHO_GOOD;
  if (report->echo == PP_TMX_ECHO_GOOD)
    report->value = cm;
  return cm <= LONGEST_ECHO_CM;
}

/* An AVR casts the parts of a negative number straight to bytes, which gives their two's complement. */
static double
magnitude (guint8 byte, gboolean negative)
{
  return negative && byte > G_MAXINT8 ? 256 - byte : byte;
}

static gboolean
decode_dht (PpTmxDhtStyle style, const guint8 *frame, PpTmxReport *report)
{
  const guint8 *data = frame + 2;

  report->value = report->humidity = PP_UNKNOWN;
  if (style == PP_TMX_DHT_HUNDREDTHS)
    {
      if ((data[1] | data[2] | data[3] | data[4]) == 0)
        return TRUE;
      report->humidity = data[1] + data[2] / 100.0;
      report->value = (gint8) data[3] + (gint8) data[4] / 100.0;
      return data[2] <= 99 && ABS ((gint8) data[4]) <= 99 && report->humidity <= 100
             && report->value >= COLDEST;
    }

  report->source = data[1];
  if (style == PP_TMX_DHT_TYPED)
    {
      if (data[2] != 11 && data[2] != 22)
        return FALSE;
      if (data[0] != 0)
        return TRUE;
      report->humidity = data[5] + data[6] / 100.0;
      report->value =
          (magnitude (data[7], data[4]) + magnitude (data[8], data[4]) / 100) * (data[4] ? -1 : 1);
      return data[3] == 0 && data[4] <= 1 && data[6] <= 99 && report->humidity <= 100
             && report->value >= COLDEST && report->value <= HOTTEST;
    }

  if (data[0] != 0 || frame[0] != 11)
    return data[0] == 1 && (frame[0] == 4 || frame[0] == 11);
  /* After a failed read the library gives -999 for both. */
  report->value = pp_tmx_float (data + (style == PP_TMX_DHT_FLOATS ? 6 : 5));
  if (style == PP_TMX_DHT_FLOATS)
    report->humidity = pp_tmx_float (data + 2);
  if (!(report->value >= COLDEST && report->value <= HOTTEST) || report->humidity < 0
      || report->humidity > 100)
    report->value = report->humidity = PP_UNKNOWN;
  return TRUE;
}

const guint8 *
pp_tmx_get_i2c_bytes (const PpTmxDialect *dialect, const guint8 *frame, gsize *count)
{
  gsize header = dialect->i2c == PP_TMX_I2C_TAGGED ? 7 : 6;

  *count = frame[0] + 1U - header;
  return frame + header;
}

static gboolean
i2c_count_fits (const PpTmxDialect *dialect, const guint8 *frame)
{
  gsize count;

  pp_tmx_get_i2c_bytes (dialect, frame, &count);
  return count == frame[dialect->i2c == PP_TMX_I2C_WIRE ? 3 : 5];
}

gboolean
pp_tmx_decode (const PpTmxDialect *dialect, const guint8 *frame, PpTmxReport *report)
{
  report->frame = frame;
  report->kind = dialect->shapes[frame[1]].kind;
  if (!pp_tmx_begins_report (dialect, frame[0], frame[1]))
    return report->kind == PP_TMX_KIND_UNKNOWN;

  report->source = frame[2];
  switch (report->kind)
    {
    case PP_TMX_KIND_ANALOG:
      report->value = pp_tmx_u16 (frame + 3);
      return pp_tmx_u16 (frame + 3) <= dialect->analog_full;
    case PP_TMX_KIND_DIGITAL:
      report->value = frame[3];
      return frame[3] <= 1 && (frame[0] == 3 || frame[4] == 0);
    case PP_TMX_KIND_SONAR:
      return decode_sonar (dialect->sonar, frame, report);
    case PP_TMX_KIND_DHT:
      return decode_dht (dialect->dht, frame, report);
    case PP_TMX_KIND_STEPS:
      report->value = (gint8) frame[3];
      return TRUE;
    case PP_TMX_KIND_TOTAL:
      report->value = (gint32) pp_tmx_u32_le (frame + 3);
      return TRUE;
    case PP_TMX_KIND_I2C_READ:
      return i2c_count_fits (dialect, frame);
    case PP_TMX_KIND_PONG:
      return frame[3] <= HIGHEST_BOOT_ID;
    case PP_TMX_KIND_CHECK:
      return frame[2] == PP_TMX_CHECK && frame[4] <= 1;
    case PP_TMX_KIND_FEATURE:
      return frame[3] <= 1;
    case PP_TMX_KIND_SENSOR:
      return frame[3] < PP_TMX_N_SENSOR_TYPES;
    case PP_TMX_KIND_MODULE:
      return frame[3] < PP_TMX_N_MODULE_TYPES;
    default:
      return TRUE;
    }
}
