/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/telemetrix/pp-tmx-devices.h"

/* The devices that hang on a pin or two: servos, sonars, encoders and DHTs. */

#define SONAR_RANGE_CM 400
#define SONAR_TURN PP_MS (120) /* the longest that one reading takes */
#define LATE_ECHO PP_MS (350)
#define RATE_WINDOW PP_MS (80)
#define NEAR_WRAP 100 /* of the 127 steps that a report can hold */
#define DHT_TIMEOUT PP_SECONDS (7)

typedef struct
{
  PpTmxDevice device;
  gboolean scanned;
} Sonar;

typedef struct
{
  PpTmxDevice device;
  double reported; /* the firmware's own total, where it keeps one */
  double steps;    /* since the rate was worked out */
  PpTime since;
} Encoder;

static gboolean
takes_servo (PpDriver *driver, const PpPin *pin)
{
  return pp_pin_is_offered (pin) && pin->servo != NULL;
}

static gboolean
servo_offer (const PpDeviceKind *kind, PpOffer *offer)
{
  PpTmx *tmx = PP_TMX (offer->driver);

  pp_offer_pin (offer, "pin", _ ("Pin"), takes_servo, FALSE);
  return pp_count_attachments (&tmx->driver, kind) < tmx->dialect.servos;
}

static void
servo_declare (PpAttachment *device)
{
  PpTmx *tmx = PP_TMX (device->driver);

  pp_tmx_pin_list_servo (tmx, &tmx->pins.pin[device->arguments[0]], TRUE);
  pp_channel_set_device (tmx->pins.pin[device->arguments[0]].servo, device->device);
}

static void
servo_remove (PpAttachment *device)
{
  PpTmx *tmx = PP_TMX (device->driver);

  pp_tmx_pin_list_servo (tmx, &tmx->pins.pin[device->arguments[0]], FALSE);
  pp_channel_set_device (tmx->pins.pin[device->arguments[0]].servo, NULL);
}

const PpTmxDeviceKind pp_tmx_servo_kind = {
  .base.action = "attach.servo",
  .base.title = N_ ("Servo"),
  .base.help = N_ ("It gets no pulses until you give it an angle."),
  .base.n_pins = 1,
  .base.is_servo = TRUE,
  .base.state_size = sizeof (PpTmxDevice),
  .base.offer = servo_offer,
  .base.declare = servo_declare,
  .base.remove = servo_remove,
  .hosted = TRUE,
};

static gboolean
sonar_offer (const PpDeviceKind *kind, PpOffer *offer)
{
  PpTmx *tmx = PP_TMX (offer->driver);

  pp_offer_pin (offer, "trigger", _ ("Trigger pin"), NULL, FALSE);
  pp_offer_pin (offer, "echo", _ ("Echo pin"), NULL, FALSE);
  pp_offer_gives (offer, PP_QUANTITY_DISTANCE);
  pp_offer_gives (offer, PP_QUANTITY_DISTANCE_ECHO);
  return pp_count_attachments (&tmx->driver, kind) < tmx->dialect.sonars;
}

static gboolean
sonar_check (PpAttachment *device, const PpArguments *arguments, GError **error)
{
  return pp_tmx_has (PP_TMX (device->driver), PP_TMX_SONAR_ON_ONE_PIN)
         || pp_attachment_check_pins_differ (device, error);
}

static void
sonar_declare (PpAttachment *device)
{
  PpTmx *tmx = PP_TMX (device->driver);
  static const char *const echoes[] = { "good", "none", "far", NULL };
  const char *const labels[] = { _ ("Good"), _ ("No echo"), _ ("Too far"), NULL };
  PpChannelFlags flags = pp_tmx_has (tmx, PP_TMX_SONAR_ON_CHANGE) ? PP_CHANNEL_ON_CHANGE : 0;
  PpChannelSpec distance = { .type = { PP_KIND_NUMBER, 0, SONAR_RANGE_CM, .unit = "cm" },
                             .flags = flags | PP_CHANNEL_MAIN };
  PpChannelSpec echo = { .type = { PP_KIND_CHOICE, .choices = echoes, .choice_labels = labels },
                         .flags = PP_CHANNEL_ON_CHANGE };

  distance.type.digits = tmx->dialect.sonar == PP_TMX_SONAR_HUNDREDTHS ? 2 : 0;
  pp_attachment_declare_reading (device, PP_QUANTITY_DISTANCE, distance);
  pp_attachment_declare_reading (device, PP_QUANTITY_DISTANCE_ECHO, echo);
}

static void
sonar_read (PpAttachment *device, guint place, PpFrameFlags flags)
{
  PpTmx *tmx = PP_TMX (device->driver);
  PpChannel *channel = pp_attachment_channel (device, place);
  PpTime round =
      SONAR_TURN * pp_count_attachments (&tmx->driver, device->kind) + pp_tmx_get_latency (tmx, FALSE);

  /* A new sonar may not have had its turn yet. */
  if (pp_channel_has (channel, PP_CHANNEL_ON_CHANGE))
    pp_tmx_await (tmx, channel, isnan (pp_channel_get_raw (channel)) ? 3 * round : round,
                  place == 0 ? PP_UNKNOWN : PP_TMX_ECHO_NONE);
}

static void
sonar_set_up (PpAttachment *device)
{
  PpTmx *tmx = PP_TMX (device->driver);

  PP_TMX_SET_UP (tmx, PP_TMX_SONAR_NEW, device->arguments[0], device->arguments[1]);
  ((Sonar *) device->state)->scanned = FALSE;
  for (guint i = 0; i < device->channels->len; i++)
    {
      pp_channel_forget (pp_attachment_channel (device, i), tmx->driver.now);
      sonar_read (device, i, 0);
    }
}

static void
report_echo (PpAttachment *device, PpTime time, double cm, PpTmxEcho echo)
{
  pp_channel_report (pp_attachment_channel (device, 0), time, cm);
  if (pp_channel_get_raw (pp_attachment_channel (device, 1)) != echo)
    pp_channel_report (pp_attachment_channel (device, 1), time, echo);
}

static void
sonar_take (PpAttachment *device, const PpTmxReport *report)
{
  Sonar *sonar = device->state;
  gboolean first = !sonar->scanned;

  /* A MIRTE Pico scans a new sonar before it has triggered it. */
  sonar->scanned = TRUE;
  if (first && pp_tmx_has (PP_TMX (device->driver), PP_TMX_SONAR_ON_CHANGE) && !(report->value > 0)
      && report->echo != PP_TMX_ECHO_FAR)
    return;
  if (report->echo == PP_TMX_ECHO_LATE)
    {
      /* The firmware also says this after each report of its own, so it replaces only a distance. */
      if (!isnan (pp_channel_get_raw (pp_attachment_channel (device, 0))))
        device->deadline = report->time + LATE_ECHO;
      return;
    }
  device->deadline = 0;
  report_echo (device, report->time, report->value, report->echo);
}

static void
sonar_expire (PpAttachment *device)
{
  report_echo (device, device->driver->now, PP_UNKNOWN, PP_TMX_ECHO_NONE);
}

const PpTmxDeviceKind pp_tmx_sonar_kind = {
  .base.action = "attach.sonar",
  .base.title = N_ ("Sonar"),
  .base.help = N_ ("An ultrasonic distance sensor, such as the HC-SR04."),
  .base.n_pins = 2,
  .base.may_share_pin = TRUE,
  .base.state_size = sizeof (Sonar),
  .base.offer = sonar_offer,
  .base.check = sonar_check,
  .base.declare = sonar_declare,
  .base.expire = sonar_expire,
  .base.read = sonar_read,
  .set_up = sonar_set_up,
  .take = sonar_take,
};

static gboolean
takes_encoder (PpDriver *driver, const PpPin *pin)
{
  PpTmx *tmx = PP_TMX (driver);

  return pp_pin_is_offered (pin) && pp_tmx_mask_has (tmx->model.interrupts, pin->number);
}

static gboolean
encoder_offer (const PpDeviceKind *kind, PpOffer *offer)
{
  PpTmx *tmx = PP_TMX (offer->driver);
  static const char *const pulls[] = { "none", "up", "down", NULL };
  static const char *labels[4];

  labels[0] = _ ("None");
  labels[1] = _ ("Pull-up");
  labels[2] = _ ("Pull-down");
  pp_offer_pin (offer, "a", _ ("Pin A"), takes_encoder, FALSE);
  if (pp_tmx_has (tmx, PP_TMX_QUADRATURE))
    pp_offer_pin (offer, "b", _ ("Pin B"), takes_encoder, TRUE);
  if (pp_tmx_has (tmx, PP_TMX_QUADRATURE) && pp_tmx_has (tmx, PP_TMX_ENCODER_PULLS))
    pp_offer_add (offer, (PpArgument){ "pull",
                                       _ ("Resistors"),
                                       { PP_KIND_CHOICE, .choices = pulls, .choice_labels = labels },
                                       "none" });
  pp_offer_gives (offer, PP_QUANTITY_ENCODER);
  pp_offer_gives (offer, PP_QUANTITY_ENCODER_RATE);
  return pp_count_attachments (&tmx->driver, kind) < tmx->dialect.encoders;
}

static void
encoder_declare (PpAttachment *device)
{
  PpChannelSpec total = { .type = { PP_KIND_INTEGER }, .flags = PP_CHANNEL_ON_CHANGE | PP_CHANNEL_MAIN };
  PpChannelSpec rate = { .type = { PP_KIND_NUMBER, .unit = "/s" }, .flags = PP_CHANNEL_ON_CHANGE };

  pp_channel_report (pp_attachment_declare_reading (device, PP_QUANTITY_ENCODER, total), device->driver->now,
                     0);
  pp_channel_report (pp_attachment_declare_reading (device, PP_QUANTITY_ENCODER_RATE, rate),
                     device->driver->now, 0);
}

static void
encoder_set_up (PpAttachment *device)
{
  PpTmx *tmx = PP_TMX (device->driver);
  Encoder *encoder = device->state;
  const int *pins = device->arguments;

  encoder->reported = encoder->steps = 0;
  if (tmx->dialect.new_encoder == PP_TMX_ENCODER_NEW)
    PP_TMX_SET_UP (tmx, PP_TMX_ENCODER_NEW, pins[1] < 0 ? 1 : 2, pins[0], MAX (pins[1], 0),
                   device->arguments[2]);
  else
    /* The last is the ticks of a turn, which the sketch divides by for a speed that it never reports. */
    PP_TMX_SET_UP (tmx, tmx->dialect.new_encoder, pins[0], 0, 20);
  if (device->device != NULL)
    device->deadline = tmx->driver.now;
}

static void
encoder_take (PpAttachment *device, const PpTmxReport *report)
{
  PpTmx *tmx = PP_TMX (device->driver);
  Encoder *encoder = device->state;
  PpChannel *total = pp_attachment_channel (device, 0);
  PpTime scan = MAX (pp_tmx_get_latency (tmx, FALSE), RATE_WINDOW);
  double steps = report->value;

  if (report->kind == PP_TMX_KIND_TOTAL)
    {
      steps -= encoder->reported;
      encoder->reported = report->value;
    }
  else if (device->arguments[1] < 0)
    steps = report->frame[3]; /* one pin only counts up, so all eight bits are steps */
  else if (G_UNLIKELY (fabs (steps) >= NEAR_WRAP))
    pp_board_set_notice (
        tmx->driver.board, "telemetrix-encoder", PP_NOTICE_WARNING, "sensors",
        _ ("An encoder is close to the 127 steps that one report can hold, past which it counts "
           "wrongly. Shorten the reporting period."));
  pp_channel_report (total, report->time, pp_channel_get_raw (total) + steps);

  /* It is not known when the first steps after a rest began. */
  encoder->steps += steps;
  if (encoder->since == 0 || report->time - encoder->since >= RATE_WINDOW)
    {
      if (encoder->since != 0)
        pp_channel_report (pp_attachment_channel (device, 1), report->time,
                           encoder->steps / pp_time_to_seconds (report->time - encoder->since));
      encoder->since = report->time;
      encoder->steps = 0;
    }
  device->deadline = report->time + 4 * scan;
}

static void
encoder_expire (PpAttachment *device)
{
  Encoder *encoder = device->state;

  encoder->since = 0;
  pp_channel_report (pp_attachment_channel (device, 1), device->driver->now, 0);
}

static void
encoder_read (PpAttachment *device, guint place, PpFrameFlags flags)
{
  PpTmx *tmx = PP_TMX (device->driver);

  pp_tmx_await (tmx, pp_attachment_channel (device, place), pp_tmx_get_latency (tmx, FALSE), 0);
}

void
pp_tmx_devices_note_gap (PpTmx *self)
{
  for (guint i = 0; i < self->driver.attachments->len; i++)
    {
      const PpAttachment *device = self->driver.attachments->pdata[i];

      if (device->device == NULL || !pp_tmx_device (device)->sent)
        continue;
      if (device->kind == &pp_tmx_sonar_kind.base && pp_tmx_has (self, PP_TMX_SONAR_ON_CHANGE))
        pp_channel_forget (pp_attachment_channel (device, 0), self->driver.now);
      if (device->kind == &pp_tmx_encoder_kind.base && self->dialect.new_encoder == PP_TMX_ENCODER_NEW)
        pp_board_set_notice (self->driver.board, "telemetrix-steps", PP_NOTICE_WARNING, "sensors",
                             _ ("Damaged messages were dropped, so an encoder may have missed steps since it "
                                "was last reset."));
    }
}

void
pp_tmx_zero_encoders (PpTmx *self)
{
  pp_board_clear_notice (self->driver.board, "telemetrix-steps");
  for (guint i = 0; i < self->driver.attachments->len; i++)
    {
      const PpAttachment *device = self->driver.attachments->pdata[i];

      if (device->kind == &pp_tmx_encoder_kind.base && device->device != NULL)
        pp_channel_report (pp_attachment_channel (device, 0), self->driver.now, 0);
    }
}

const PpTmxDeviceKind pp_tmx_encoder_kind = {
  .base.action = "attach.encoder",
  .base.title = N_ ("Encoder"),
  .base.help = N_ ("With two pins it counts up and down; with one, only up."),
  .base.n_pins = 2,
  .base.state_size = sizeof (Encoder),
  .base.offer = encoder_offer,
  .base.declare = encoder_declare,
  .base.expire = encoder_expire,
  .base.read = encoder_read,
  .set_up = encoder_set_up,
  .take = encoder_take,
};

static gboolean
dht_offer (const PpDeviceKind *kind, PpOffer *offer)
{
  PpTmx *tmx = PP_TMX (offer->driver);
  static const char *const types[] = { "11", "22", NULL };
  static const char *const labels[] = { "DHT11", "DHT22", NULL };

  pp_offer_pin (offer, "pin", _ ("Pin"), NULL, FALSE);
  if (tmx->dialect.dht == PP_TMX_DHT_TYPED)
    pp_offer_add (
        offer, (PpArgument){
                   "type", _ ("Type"), { PP_KIND_CHOICE, .choices = types, .choice_labels = labels }, "22" });
  pp_offer_gives (offer, PP_QUANTITY_TEMPERATURE);
  pp_offer_gives (offer, PP_QUANTITY_HUMIDITY);
  return pp_count_attachments (&tmx->driver, kind) < tmx->dialect.dhts;
}

static void
dht_declare (PpAttachment *device)
{
  PpTmx *tmx = PP_TMX (device->driver);
  PpChannelSpec temperature = { .type = { PP_KIND_NUMBER, .digits = 1, .unit = "°C" },
                                .flags = PP_CHANNEL_MAIN };
  PpChannelSpec humidity = { .type = { PP_KIND_NUMBER, 0, 100, .digits = 1, .unit = "%" },
                             .flags = PP_CHANNEL_MAIN };

  pp_attachment_declare_reading (device, PP_QUANTITY_TEMPERATURE, temperature);
  if (tmx->dialect.dht != PP_TMX_DHT_OVERLAPPING)
    pp_attachment_declare_reading (device, PP_QUANTITY_HUMIDITY, humidity);
}

static void
dht_set_up (PpAttachment *device)
{
  PpTmx *tmx = PP_TMX (device->driver);

  if (tmx->dialect.dht == PP_TMX_DHT_TYPED)
    PP_TMX_SET_UP (tmx, PP_TMX_DHT_NEW, device->arguments[0], device->arguments[1] == 0 ? 11 : 22);
  else
    PP_TMX_SET_UP (tmx, PP_TMX_DHT_NEW, device->arguments[0]);
}

static void
dht_take (PpAttachment *device, const PpTmxReport *report)
{
  pp_channel_report (pp_attachment_channel (device, 0), report->time, report->value);
  if (device->channels->len > 1)
    pp_channel_report (pp_attachment_channel (device, 1), report->time, report->humidity);
}

const PpTmxDeviceKind pp_tmx_dht_kind = {
  .base.action = "attach.dht",
  .base.title = N_ ("DHT temperature and humidity sensor"),
  .base.n_pins = 1,
  .base.state_size = sizeof (PpTmxDevice),
  .base.offer = dht_offer,
  .base.declare = dht_declare,
  .timeout = DHT_TIMEOUT,
  .set_up = dht_set_up,
  .take = dht_take,
};
