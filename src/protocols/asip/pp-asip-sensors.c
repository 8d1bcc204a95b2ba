/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/asip/pp-asip.h"
#include "protocols/common/pp-period.h"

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
  const char *key; /* of its period */
  const char *period_label;
  gboolean measures; /* it answers "X,M" */
  guint value_bytes; /* of a typical value, with its separator */
  guint fixed_count; /* 0: any number of the first value */
  const char *title; /* of its group, where that is not the noun of its first value */
  struct
  {
    PpQuantity quantity;
    PpType type;
  } values[4];
} Sensor;

/* clang-format off */
#define COUNTS { PP_KIND_INTEGER, G_MININT16, G_MAXINT16 }
#define AXES(X) { X, COUNTS }, { (X) + 1, COUNTS }, { (X) + 2, COUNTS }
#define ENCODER { PP_QUANTITY_ENCODER, { PP_KIND_INTEGER } }, { PP_QUANTITY_ENCODER_RATE, { .unit = "/s" } }

static const Sensor sensors[] = {
  [PP_ASIP_IO] = { "analog", N_ ("Analog period"), FALSE, 6 },
  [PP_ASIP_MOTOR] = { "encoder", N_ ("Encoder period"), FALSE, 4, 4, NULL, { ENCODER, ENCODER } },
  [PP_ASIP_ENCODERS] = { "encoder", N_ ("Encoder period"), FALSE, 4, 4, NULL, { ENCODER, ENCODER } },
  [PP_ASIP_DISTANCE] = { "distance", N_ ("Distance period"), TRUE, 3, 0, NULL,
                         { { PP_QUANTITY_DISTANCE, { PP_KIND_INTEGER, 0, 200, .unit = "cm" } } } },
  [PP_ASIP_ACCEL] = { "accel", N_ ("Accelerometer period"), TRUE, 5, 3, N_ ("Attitude"),
                      { AXES (PP_QUANTITY_ACCEL_X) } },
  [PP_ASIP_GYRO] = { "gyro", N_ ("Gyroscope period"), TRUE, 4, 3, N_ ("Attitude"), { AXES (PP_QUANTITY_GYRO_X) } },
  [PP_ASIP_HEADING] = { "heading", N_ ("Compass period"), TRUE, 4, 4, N_ ("Heading"),
                        { AXES (PP_QUANTITY_MAG_X), { PP_QUANTITY_HEADING, { .max = 360, .unit = "°" } } } },
  [PP_ASIP_PRESSURE] = { "pressure", N_ ("Pressure period"), TRUE, 7, 3, N_ ("Air"),
                         { { PP_QUANTITY_PRESSURE, { .digits = 2, .unit = "hPa" } },
                           { PP_QUANTITY_TEMPERATURE, { .digits = 1, .unit = "°C" } },
                           { PP_QUANTITY_ALTITUDE, { .digits = 1, .unit = "m" } } } },
  [PP_ASIP_BUMP] = { "bump", N_ ("Bump sensor period"), FALSE, 2, 0, NULL, { { PP_QUANTITY_BUMP, { PP_KIND_BOOL } } } },
  [PP_ASIP_LINE] = { "line", N_ ("Line sensor period"), FALSE, 4, 0, NULL,
                     { { PP_QUANTITY_LINE, { PP_KIND_INTEGER, 0, 1000 } } } },
  [PP_ASIP_OTHER] = { "service", NULL, FALSE, 5, 0, NULL, { { PP_QUANTITY_NUMBERED, { .digits = 2 } } } },
};
/* clang-format on */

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

static char *
dup_key (const PpAsipService *service)
{
  const char *key = sensors[service->kind].key;

  return service->kind == PP_ASIP_OTHER ? g_strdup_printf ("%s.%c", key, g_ascii_tolower (service->id))
                                        : g_strdup (key);
}

/* An encoder goes with its motor, and the gyroscope with the accelerometer; each distance sensor stands
 * alone. */
static PpGroup *
declare_group (PpAsip *self, const PpAsipService *service, guint number, const char *noun)
{
  const char *title = sensors[service->kind].title;
  guint first = (guint) ((service->kind == PP_ASIP_GYRO ? 'A' : service->id) - 'A') * PP_ASIP_MAX_VALUES;

  if (has_encoders (service) && self->motors[number] != NULL)
    return pp_channel_get_group (self->motors[number]);
  if (service->kind == PP_ASIP_DISTANCE)
    return pp_board_declare_group (self->driver.board, PP_GROUP_SENSOR, first + number, NULL, NULL);
  return pp_board_declare_group (self->driver.board, PP_GROUP_SENSOR, first, NULL,
                                 title != NULL            ? _ (title)
                                 : has_encoders (service) ? _ ("Encoder")
                                                          : noun);
}

static void
declare_value (PpAsip *self, PpAsipService *service, guint index)
{
  const Sensor *sensor = &sensors[service->kind];
  guint place = sensor->fixed_count > 0 ? index : 0;
  PpQuantity quantity = sensor->values[place].quantity;
  gboolean numbered = sensor->fixed_count == 0 || has_encoders (service);
  guint number = !numbered ? 0 : has_encoders (service) ? index / 2 : index;
  const char *noun = service->kind == PP_ASIP_OTHER ? service->name : pp_quantity_get_noun (quantity);
  g_autofree char *label = numbered ? g_strdup_printf ("%s %u", noun, number) : g_strdup (noun);
  g_autofree char *key = dup_key (service);

  service->values[index] = pp_board_declare (
      self->driver.board,
      &(PpChannelSpec){ sensor->values[place].type, PP_CHANNEL_INPUT, label, .quantity = quantity,
                        .index = number, .key = key, .group = declare_group (self, service, number, noun),
                        .period = service->period, .tag = service->id - 'A' });
}

static void
declare_period (PpAsip *self, PpAsipService *service)
{
  const Sensor *sensor = &sensors[service->kind];
  /* Translators: %s is the name that a board gives to one of its sensors. */
  g_autofree char *label = sensor->period_label != NULL ? g_strdup (_ (sensor->period_label))
                                                        : g_strdup_printf (_ ("%s period"), service->name);
  g_autofree char *key = dup_key (service);
  PpChannelSpec spec = { .type.max = G_MAXUINT16, .label = label, .key = key, .tag = service->id - 'A' };

  if (service->kind == PP_ASIP_MOTOR)
    spec.help = _ ("The firmware reports the encoders every 33 ms, or not at all.");
  service->period = pp_period_declare (&self->driver, spec);
  for (guint i = 0; service->kind == PP_ASIP_IO && i < PP_ASIP_MAX_ANALOG; i++)
    if (self->analog[i].channel != NULL)
      pp_channel_set_period (self->analog[i].channel, service->period);
  if (service->period != NULL && service->silenced)
    pp_channel_report (service->period, self->driver.now, 0);
}

static gboolean
sends_events (PpAsip *self, const PpAsipService *service)
{
  if (has_encoders (service))
    return (service->kind == PP_ASIP_MOTOR) == (self->version >= PP_ASIP_1_1);
  return sensors[service->kind].key != NULL;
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
                                              .tag = PP_ASIP_ACTION_ENCODERS_RESET });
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
pp_asip_sensors_receive (PpAsip *self, const PpAsipMessage *message, PpTime time)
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
      pp_asip_discovery_receive_sample (self, service, count);
      if (pp_driver_is_ready (&self->driver))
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
send_period (PpAsip *self, PpAsipService *service, guint period_ms, PpFrameFlags flags)
{
  return pp_driver_printf (&self->driver, flags, "%c,A,%u\n", service->id,
                           service->kind == PP_ASIP_MOTOR ? period_ms > 0 : period_ms);
}

void
pp_asip_sensors_set_period (PpAsip *self, PpAsipService *service, guint period_ms, PpFrameFlags flags)
{
  PpFrame *frame = send_period (self, service, period_ms, flags);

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
pp_asip_sensors_read (PpAsip *self, PpAsipService *service, gboolean stream, PpFrameFlags flags)
{
  double period = pp_channel_get_raw (service->period);

  if (!stream && sensors[service->kind].measures)
    pp_driver_printf (&self->driver, flags, "%c,M\n", service->id);
  else if (!stream && period == 0)
    {
      send_period (self, service, ONCE_PERIOD_MS, flags);
      service->once = TRUE;
    }
  else if (!(period > 0))
    pp_asip_sensors_set_period (self, service, choose_period (self, service), flags);
}

void
pp_asip_sensors_end_once (PpAsip *self, PpAsipService *service)
{
  /* An event that was on its way before the request has left is not the one that was asked for. */
  if (!pp_frame_queue_is_empty (self->driver.frames))
    return;
  send_period (self, service, 0, PP_FRAME_KEEP);
  service->once = FALSE;
}

void
pp_asip_sensors_reset_encoders (PpAsip *self, PpFrameFlags flags)
{
  PpAsipService *service = pp_asip_get_service (self, self->version >= PP_ASIP_1_1 ? 'M' : 'E');
  PpFrame *frame = NULL;

  /* 1.1 waits for a number after every motor request; 0.4 keeps no totals. */
  if (self->version >= PP_ASIP_1_1)
    frame = pp_driver_printf (&self->driver, flags, "M,E%s\n", self->version == PP_ASIP_1_1 ? ",0" : "");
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
