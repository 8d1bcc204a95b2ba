/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/asip/pp-asip.h"

/* Every service that sends events: its channels, its period, and what all periods together ask of the link.
 */

#define ONCE_PERIOD_MS 10
#define QUICK_PERIOD_MS 20
#define USUAL_PERIOD_MS 50
#define THRIFTY_PERIOD_MS 100
#define FEW_ANALOG_INPUTS 6
#define EVENT_FRAME_BYTES 9 /* "@A,e,3,{" and the line end */

typedef struct
{
  const char *prefix;
  const char *suffix;
  const char *label; /* those of a service with many like sensors get a number */
  PpType type;
} Value;

typedef struct
{
  const char *period;
  const char *period_label;
  gboolean measures; /* it answers "X,M" */
  guint value_bytes; /* of a typical value, with its separator */
  guint fixed_count; /* 0: any number of the first value */
  Value values[4];
} Sensor;

#define COUNTS                                                                                               \
  {                                                                                                          \
    .kind = PP_KIND_INTEGER, .min = G_MININT16, .max = G_MAXINT16                                            \
  }
#define TOTAL                                                                                                \
  {                                                                                                          \
    "encoder", "", N_ ("Encoder"), { .kind = PP_KIND_INTEGER }                                               \
  }
#define RATE                                                                                                 \
  {                                                                                                          \
    "encoder", ".rate", N_ ("Encoder rate"), { .kind = PP_KIND_NUMBER, .unit = "/s" }                        \
  }

static const Sensor sensors[] = {
  [PP_ASIP_IO] = { "analog.period", N_ ("Analog period"), FALSE, 6 },
  [PP_ASIP_MOTOR] = { "encoder.period", N_ ("Encoder period"), FALSE, 4, 4, { TOTAL, RATE, TOTAL, RATE } },
  [PP_ASIP_ENCODERS] = { "encoder.period", N_ ("Encoder period"), FALSE, 4, 4, { TOTAL, RATE, TOTAL, RATE } },
  [PP_ASIP_DISTANCE] = { "distance.period",
                         N_ ("Distance period"),
                         TRUE,
                         3,
                         0,
                         { { "distance",
                             "",
                             N_ ("Distance"),
                             { .kind = PP_KIND_INTEGER, .max = 200, .unit = "cm" } } } },
  [PP_ASIP_ACCEL] = { "accel.period",
                      N_ ("Accelerometer period"),
                      TRUE,
                      5,
                      3,
                      { { "accel", ".x", N_ ("Acceleration X"), COUNTS },
                        { "accel", ".y", N_ ("Acceleration Y"), COUNTS },
                        { "accel", ".z", N_ ("Acceleration Z"), COUNTS } } },
  [PP_ASIP_GYRO] = { "gyro.period",
                     N_ ("Gyroscope period"),
                     TRUE,
                     4,
                     3,
                     { { "gyro", ".x", N_ ("Rotation X"), COUNTS },
                       { "gyro", ".y", N_ ("Rotation Y"), COUNTS },
                       { "gyro", ".z", N_ ("Rotation Z"), COUNTS } } },
  [PP_ASIP_HEADING] = { "heading.period",
                        N_ ("Compass period"),
                        TRUE,
                        4,
                        4,
                        { { "mag", ".x", N_ ("Magnetic field X"), COUNTS },
                          { "mag", ".y", N_ ("Magnetic field Y"), COUNTS },
                          { "mag", ".z", N_ ("Magnetic field Z"), COUNTS },
                          { "heading",
                            "",
                            N_ ("Heading"),
                            { .kind = PP_KIND_NUMBER, .max = 360, .unit = "°" } } } },
  [PP_ASIP_PRESSURE] = { "pressure.period",
                         N_ ("Pressure period"),
                         TRUE,
                         7,
                         3,
                         { { "pressure", "", N_ ("Pressure"), { .digits = 2, .unit = "hPa" } },
                           { "temperature", "", N_ ("Temperature"), { .digits = 1, .unit = "°C" } },
                           { "altitude", "", N_ ("Altitude"), { .digits = 1, .unit = "m" } } } },
  [PP_ASIP_BUMP] = { "bump.period",
                     N_ ("Bump sensor period"),
                     FALSE,
                     2,
                     0,
                     { { "bump", "", N_ ("Bump sensor"), { .kind = PP_KIND_BOOL } } } },
  [PP_ASIP_LINE] = { "line.period",
                     N_ ("Line sensor period"),
                     FALSE,
                     4,
                     0,
                     { { "line", "", N_ ("Line sensor"), { .kind = PP_KIND_INTEGER, .max = 1000 } } } },
  [PP_ASIP_OTHER] = { "", NULL, FALSE, 5, 0, { { .type = { .kind = PP_KIND_NUMBER, .digits = 2 } } } },
};

static gboolean
has_encoders (const PpAsipService *service)
{
  return service->kind == PP_ASIP_MOTOR || service->kind == PP_ASIP_ENCODERS;
}

static guint
get_uart_baud (PpAsip *self)
{
  /* Over a network, an ATmega can only be behind a serial server. */
  if (self->native_usb)
    return 0;
  return self->driver.options.baud == 0 && self->avr ? self->driver.protocol->baud
                                                     : self->driver.options.baud;
}

static void
declare_value (PpAsip *self, PpAsipService *service, guint index)
{
  const Sensor *sensor = &sensors[service->kind];
  const Value *value = &sensor->values[sensor->fixed_count > 0 ? index : 0];
  gboolean numbered = sensor->fixed_count == 0 || has_encoders (service);
  guint number = !numbered ? 0 : has_encoders (service) ? index / 2 : index;
  const char *noun = value->label != NULL ? _ (value->label) : service->name;
  g_autofree char *label = numbered ? g_strdup_printf ("%s %u", noun, number) : g_strdup (noun);
  PpChannelSpec spec = { .type = value->type,
                         .flags = PP_CHANNEL_INPUT,
                         .label = label,
                         .period_name = pp_channel_get_name (service->period),
                         .role = PP_ASIP_ROLE_SENSOR,
                         .tag = service->id - 'A' };

  if (service->kind == PP_ASIP_OTHER)
    service->values[index] =
        pp_declare_by_name (self->driver.board, &spec, "service.%c.%u", g_ascii_tolower (service->id), index);
  else
    service->values[index] =
        pp_declare_by_name (self->driver.board, &spec, "%s.%u%s", value->prefix, number, value->suffix);
}

static void
declare_period (PpAsip *self, PpAsipService *service)
{
  const Sensor *sensor = &sensors[service->kind];
  /* Translators: %s is the name that a board gives to one of its sensors. */
  g_autofree char *label = sensor->period_label != NULL ? g_strdup (_ (sensor->period_label))
                                                        : g_strdup_printf (_ ("%s period"), service->name);
  PpChannelSpec spec = { .type = { .kind = PP_KIND_INTEGER, .max = G_MAXUINT16, .unit = "ms" },
                         .flags = PP_CHANNEL_OUTPUT | PP_CHANNEL_SETUP,
                         .label = label,
                         .role = PP_ASIP_ROLE_PERIOD,
                         .tag = service->id - 'A' };

  if (service->kind == PP_ASIP_MOTOR)
    spec.help = _ ("The firmware reports the encoders every 33 ms, or not at all.");
  if (service->kind == PP_ASIP_OTHER)
    service->period =
        pp_declare_by_name (self->driver.board, &spec, "service.%c.period", g_ascii_tolower (service->id));
  else
    service->period = pp_declare_by_name (self->driver.board, &spec, "%s", sensor->period);
  if (service->period != NULL && service->silenced)
    pp_channel_report (service->period, self->driver.now, 0);
}

static gboolean
sends_events (PpAsip *self, const PpAsipService *service)
{
  if (has_encoders (service))
    return (service->kind == PP_ASIP_MOTOR) == (self->version >= PP_ASIP_1_1);
  return sensors[service->kind].period != NULL;
}

void
pp_asip_sensors_declare (PpAsip *self, PpAsipService *service)
{
  const Sensor *sensor = &sensors[service->kind];

  if (!sends_events (self, service) || (service->kind == PP_ASIP_OTHER && service->count == 0))
    return;
  declare_period (self, service);
  if (service->kind == PP_ASIP_IO || service->period == NULL)
    return;

  /* One pin of the line sensors switches their lamps. */
  if (sensor->fixed_count > 0)
    service->count = sensor->fixed_count;
  else if (service->count == 0)
    service->count = CLAMP ((int) service->pins - (service->kind == PP_ASIP_LINE), 1, PP_ASIP_MAX_VALUES);
  for (guint i = 0; i < service->count; i++)
    declare_value (self, service, i);

  if (has_encoders (service))
    pp_board_declare_action (self->driver.board, "encoders.reset",
                             &(PpActionSpec){ .label = _ ("Reset Encoders"),
                                              .flags = PP_ACTION_PASSIVE,
                                              .role = PP_ASIP_ROLE_ENCODERS_RESET });
}

/* From 1.1 on an item is "counts in this frame:total"; in 0.4 it is "pulse width:counts since the last
 * event". */
static void
convert_encoders (PpAsipService *service, double *numbers, guint count, PpTime time)
{
  for (guint i = 0; i < count; i += 2)
    {
      PpChannel *total = service->values[i];
      double first = numbers[i];
      double second = numbers[i + 1];

      if (service->kind == PP_ASIP_MOTOR)
        {
          numbers[i] = second;
          numbers[i + 1] = round (first * 1000 / PP_ASIP_ENCODER_FRAME_MS);
        }
      else
        {
          double period = pp_channel_get_raw (service->period);
          double seconds = period > 0
                               ? period / 1000
                               : pp_time_to_seconds (time - pp_channel_get_time (service->values[i + 1]));

          numbers[i] = second + (isnan (pp_channel_get_raw (total)) ? 0 : pp_channel_get_raw (total));
          numbers[i + 1] = seconds > 0 ? round (second / seconds) : PP_UNKNOWN;
        }
    }
}

gboolean
pp_asip_sensors_hear (PpAsip *self, const PpAsipMessage *message, PpTime time)
{
  PpAsipService *service = pp_asip_get_service (self, message->service);
  PpAsipList list;
  guint count;

  if (message->tag == 'M' && pp_asip_parse_numbers (message->body, list.numbers, 1) == 1)
    list.count = list.width = 1;
  else if (!pp_asip_parse_list (message->body, 0, &list))
    return FALSE;
  if (service == NULL || list.count == 0 || !sends_events (self, service))
    return TRUE;

  count = MIN (list.count * list.width, PP_ASIP_MAX_VALUES);
  if (service->kind != PP_ASIP_OTHER && list.width != (has_encoders (service) ? 2 : 1))
    return FALSE;
  if (sensors[service->kind].fixed_count > 0)
    count = MIN (count, sensors[service->kind].fixed_count);

  if (service->period == NULL)
    {
      pp_asip_discovery_hear_sample (self, service, count);
      if (self->driver.ready)
        pp_asip_sensors_declare (self, service);
      if (service->period == NULL)
        return TRUE;
    }
  for (; service->count < count; service->count++)
    declare_value (self, service, service->count);

  if (has_encoders (service))
    convert_encoders (service, list.numbers, count, time);
  for (guint i = 0; i < count; i++)
    {
      double value = list.numbers[i];

      if (service->kind == PP_ASIP_BUMP)
        value = value == 0; /* the switch pulls its pin low */
      else if (service->kind == PP_ASIP_DISTANCE && value <= 0)
        value = PP_UNKNOWN;
      if (service->values[i] != NULL)
        pp_channel_report (service->values[i], time, value);
    }
  if (service->once)
    pp_asip_sensors_end_once (self, service);
  return TRUE;
}

static PpFrame *
send_period (PpAsip *self, PpAsipService *service, guint period_ms)
{
  return pp_driver_printf (&self->driver, "%c,A,%u\n", service->id,
                           service->kind == PP_ASIP_MOTOR ? period_ms > 0 : period_ms);
}

void
pp_asip_sensors_set_period (PpAsip *self, PpAsipService *service, guint period_ms)
{
  PpFrame *frame = send_period (self, service, period_ms);

  frame->tag = PP_ASIP_TAG_LOAD;
  pp_frame_sets (frame, service->period,
                 service->kind == PP_ASIP_MOTOR && period_ms > 0 ? PP_ASIP_ENCODER_FRAME_MS : period_ms);
  service->once = FALSE;
}

/* With these, everything that a robot has fits through 57600 baud at once. */
static guint
choose_period (PpAsip *self, PpAsipService *service)
{
  gboolean narrow = get_uart_baud (self) > 0;

  if (service->kind == PP_ASIP_IO)
    return narrow && pp_asip_pins_count_analog (self) > FEW_ANALOG_INPUTS ? USUAL_PERIOD_MS : QUICK_PERIOD_MS;
  return narrow || service->kind == PP_ASIP_DISTANCE ? THRIFTY_PERIOD_MS : USUAL_PERIOD_MS;
}

void
pp_asip_sensors_read (PpAsip *self, PpAsipService *service, gboolean stream)
{
  double period = pp_channel_get_raw (service->period);

  if (!stream && sensors[service->kind].measures)
    pp_driver_printf (&self->driver, "%c,M\n", service->id);
  else if (!stream && period == 0)
    {
      send_period (self, service, ONCE_PERIOD_MS);
      service->once = TRUE;
    }
  else if (!(period > 0))
    pp_asip_sensors_set_period (self, service, choose_period (self, service));
}

void
pp_asip_sensors_end_once (PpAsip *self, PpAsipService *service)
{
  /* An event that was on its way before the request has left is not the one that was asked for. */
  if (!pp_frame_queue_is_empty (self->driver.outbox))
    return;
  send_period (self, service, 0)->flags |= PP_FRAME_KEEP;
  service->once = FALSE;
}

void
pp_asip_sensors_reset_encoders (PpAsip *self)
{
  PpAsipService *service = pp_asip_get_service (self, self->version >= PP_ASIP_1_1 ? 'M' : 'E');
  PpFrame *frame = NULL;

  /* 1.1 waits for a number after every motor request; 0.4 keeps no totals. */
  if (self->version >= PP_ASIP_1_1)
    frame = pp_driver_printf (&self->driver, "M,E%s\n", self->version == PP_ASIP_1_1 ? ",0" : "");
  for (guint i = 0; i < service->count; i += 2)
    if (frame != NULL)
      pp_frame_sets (frame, service->values[i], 0);
    else
      pp_channel_report (service->values[i], self->driver.now, 0);
}

static double
get_bytes_a_second (PpAsip *self, PpAsipService *service)
{
  guint values = service->kind == PP_ASIP_IO ? pp_asip_pins_count_analog (self) : service->count;
  double period = pp_channel_get_raw (service->period);

  /* These two run from boot on. */
  if (isnan (period))
    period = service->kind == PP_ASIP_IO                                      ? PP_ASIP_ANALOG_BOOT_PERIOD_MS
             : service->kind == PP_ASIP_MOTOR && self->version >= PP_ASIP_1_2 ? PP_ASIP_ENCODER_FRAME_MS
                                                                              : 0;
  return period > 0 && values > 0
             ? (EVENT_FRAME_BYTES + values * sensors[service->kind].value_bytes) * 1000 / period
             : 0;
}

void
pp_asip_sensors_weigh_load (PpAsip *self)
{
  guint baud = get_uart_baud (self);
  g_autofree char *text = NULL;
  double load = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (self->services); i++)
    if (self->services[i].period != NULL)
      load += get_bytes_a_second (self, &self->services[i]);
  if (baud == 0 || load * 10 <= baud)
    {
      pp_board_clear_notice (self->driver.board, "asip-load");
      return;
    }

  /* Translators: two numbers of bytes, with a baud rate between them. */
  text = g_strdup_printf (
      _ ("The chosen periods ask for about %.0f bytes a second, but %u baud carries only %u. "
         "Readings and commands will be late: choose longer periods."),
      round (load / 100) * 100, baud, baud / 10);
  pp_board_set_notice (self->driver.board, "asip-load", PP_NOTICE_WARNING, "sensors", text);
}
