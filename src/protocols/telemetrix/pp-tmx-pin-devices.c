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
#define DHT_PATIENCE PP_SECONDS (7)

static gboolean
takes_servo (PpTmx *tmx, const PpTmxPin *pin)
{
  return pp_tmx_pin_is_offered (tmx, pin) && pin->servo != NULL;
}

static gboolean
servo_offer (PpTmx *tmx, const PpTmxDeviceKind *kind, PpTmxOffer *offer)
{
  pp_tmx_offer_pin (offer, "pin", _ ("Pin"), takes_servo, FALSE);
  return pp_tmx_count_devices (tmx, kind) < tmx->dialect.servos;
}

static void
servo_declare (PpTmx *tmx, PpTmxDevice *device)
{
  pp_tmx_pin_list_servo (tmx, &tmx->pins[device->arguments[0]], TRUE);
  pp_channel_set_device (tmx->pins[device->arguments[0]].servo, device->listed);
}

static void
servo_remove (PpTmx *tmx, PpTmxDevice *device)
{
  pp_tmx_pin_list_servo (tmx, &tmx->pins[device->arguments[0]], FALSE);
  pp_channel_set_device (tmx->pins[device->arguments[0]].servo, NULL);
}

const PpTmxDeviceKind pp_tmx_servo_kind = {
  .name = "servo",
  .title = N_ ("Servo"),
  .help = N_ ("It gets no pulses until you give it an angle."),
  .n_pins = 1,
  .hosted = TRUE,
  .offer = servo_offer,
  .declare = servo_declare,
  .remove = servo_remove,
};

static gboolean
sonar_offer (PpTmx *tmx, const PpTmxDeviceKind *kind, PpTmxOffer *offer)
{
  pp_tmx_offer_pin (offer, "trigger", _ ("Trigger pin"), NULL, FALSE);
  pp_tmx_offer_pin (offer, "echo", _ ("Echo pin"), NULL, FALSE);
  return pp_tmx_count_devices (tmx, kind) < tmx->dialect.sonars;
}

static void
sonar_declare (PpTmx *tmx, PpTmxDevice *device)
{
  static const char *const echoes[] = { "good", "none", "far", NULL };
  const char *const labels[] = { _ ("Good"), _ ("No echo"), _ ("Too far"), NULL };
  PpChannelFlags flags = pp_tmx_has (tmx, PP_TMX_SONAR_ON_CHANGE) ? PP_CHANNEL_ON_CHANGE : 0;
  PpChannelSpec distance = { .type = { PP_KIND_NUMBER, 0, SONAR_RANGE_CM, .unit = "cm" },
                             .flags = flags | PP_CHANNEL_MAIN,
                             .label = _ ("Distance") };
  PpChannelSpec echo = { .type = { PP_KIND_CHOICE, .choices = echoes, .choice_labels = labels },
                         .flags = PP_CHANNEL_ON_CHANGE,
                         .label = _ ("Echo") };

  distance.type.digits = tmx->dialect.sonar == PP_TMX_SONAR_HUNDREDTHS ? 2 : 0;
  pp_tmx_device_declare_input (tmx, device, distance, "distance", "");
  pp_tmx_device_declare_input (tmx, device, echo, "distance", ".echo");
}

static void
sonar_set_up (PpTmx *tmx, PpTmxDevice *device)
{
  PP_TMX_SET_UP (tmx, PP_TMX_SONAR_NEW, device->arguments[0], device->arguments[1]);
  for (guint i = 0; i < device->channels->len; i++)
    pp_channel_forget (pp_tmx_device_channel (device, i), tmx->driver.now);
}

static void
report_echo (PpTmxDevice *device, PpTime time, double cm, PpTmxEcho echo)
{
  pp_channel_report (pp_tmx_device_channel (device, 0), time, cm);
  if (pp_channel_get_raw (pp_tmx_device_channel (device, 1)) != echo)
    pp_channel_report (pp_tmx_device_channel (device, 1), time, echo);
}

static void
sonar_take (PpTmx *tmx, PpTmxDevice *device, const PpTmxReport *report)
{
  if (report->echo == PP_TMX_ECHO_LATE)
    {
      /* The firmware also says this after each report of its own, so it replaces only a distance. */
      if (!isnan (pp_channel_get_raw (pp_tmx_device_channel (device, 0))))
        pp_tmx_device_expire_at (tmx, device, report->time + LATE_ECHO);
      return;
    }
  device->deadline = 0;
  report_echo (device, report->time, report->value, report->echo);
}

static void
sonar_expire (PpTmx *tmx, PpTmxDevice *device)
{
  report_echo (device, tmx->driver.now, PP_UNKNOWN, PP_TMX_ECHO_NONE);
}

static PpRead
sonar_read (PpTmx *tmx, PpTmxDevice *device, guint place)
{
  PpChannel *channel = pp_tmx_device_channel (device, place);
  PpTime round = SONAR_TURN * pp_tmx_count_devices (tmx, device->kind) + pp_tmx_get_latency (tmx, FALSE);

  /* A new sonar's first report may say that there is no echo, only because it has not had its turn yet. */
  if (pp_channel_has (channel, PP_CHANNEL_ON_CHANGE))
    pp_tmx_await (tmx, channel, isnan (pp_channel_get_raw (channel)) ? 3 * round : round,
                  place == 0 ? PP_UNKNOWN : PP_TMX_ECHO_NONE);
  return PP_READ_NEXT;
}

const PpTmxDeviceKind pp_tmx_sonar_kind = {
  .name = "sonar",
  .title = N_ ("Sonar"),
  .help = N_ ("An ultrasonic distance sensor, such as the HC-SR04."),
  .families = { "distance" },
  .n_pins = 2,
  .offer = sonar_offer,
  .declare = sonar_declare,
  .set_up = sonar_set_up,
  .take = sonar_take,
  .expire = sonar_expire,
  .read = sonar_read,
};

static gboolean
takes_encoder (PpTmx *tmx, const PpTmxPin *pin)
{
  return pp_tmx_pin_is_offered (tmx, pin) && pp_tmx_mask_has (tmx->model.interrupts, pin->number);
}

static gboolean
encoder_offer (PpTmx *tmx, const PpTmxDeviceKind *kind, PpTmxOffer *offer)
{
  static const char *const pulls[] = { "none", "up", "down", NULL };
  static const char *labels[4];

  labels[0] = _ ("None");
  labels[1] = _ ("Pull-up");
  labels[2] = _ ("Pull-down");
  pp_tmx_offer_pin (offer, "a", _ ("Pin A"), takes_encoder, FALSE);
  if (pp_tmx_has (tmx, PP_TMX_QUADRATURE))
    pp_tmx_offer_pin (offer, "b", _ ("Pin B"), takes_encoder, TRUE);
  if (pp_tmx_has (tmx, PP_TMX_QUADRATURE) && pp_tmx_has (tmx, PP_TMX_ENCODER_PULLS))
    pp_tmx_offer_add (offer, (PpArgument){ "pull",
                                           _ ("Resistors"),
                                           { PP_KIND_CHOICE, .choices = pulls, .choice_labels = labels },
                                           "none" });
  return pp_tmx_count_devices (tmx, kind) < tmx->dialect.encoders;
}

static void
encoder_declare (PpTmx *tmx, PpTmxDevice *device)
{
  PpChannelSpec total = { .type = { PP_KIND_INTEGER },
                          .flags = PP_CHANNEL_ON_CHANGE | PP_CHANNEL_MAIN,
                          .label = _ ("Encoder") };
  PpChannelSpec rate = { .type = { PP_KIND_NUMBER, .unit = "/s" },
                         .flags = PP_CHANNEL_ON_CHANGE,
                         .label = _ ("Encoder rate") };

  pp_channel_report (pp_tmx_device_declare_input (tmx, device, total, "encoder", ""), tmx->driver.now, 0);
  pp_channel_report (pp_tmx_device_declare_input (tmx, device, rate, "encoder", ".rate"), tmx->driver.now, 0);
}

static void
encoder_set_up (PpTmx *tmx, PpTmxDevice *device)
{
  const int *pins = device->arguments;

  device->encoder.reported = device->encoder.steps = 0;
  if (tmx->dialect.new_encoder == PP_TMX_ENCODER_NEW)
    PP_TMX_SET_UP (tmx, PP_TMX_ENCODER_NEW, pins[1] < 0 ? 1 : 2, pins[0], MAX (pins[1], 0),
                   device->arguments[2]);
  else
    /* The last is the ticks of a turn, which the sketch divides by for a speed that it never reports. */
    PP_TMX_SET_UP (tmx, tmx->dialect.new_encoder, pins[0], 0, 20);
  if (!device->ghost)
    pp_tmx_device_expire_at (tmx, device, tmx->driver.now);
}

static void
encoder_take (PpTmx *tmx, PpTmxDevice *device, const PpTmxReport *report)
{
  PpChannel *total = pp_tmx_device_channel (device, 0);
  PpTime scan = MAX (pp_tmx_get_latency (tmx, FALSE), RATE_WINDOW);
  double steps = report->value;

  if (report->kind == PP_TMX_KIND_TOTAL)
    {
      steps -= device->encoder.reported;
      device->encoder.reported = report->value;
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
  device->encoder.steps += steps;
  if (device->encoder.since == 0 || report->time - device->encoder.since >= RATE_WINDOW)
    {
      if (device->encoder.since != 0)
        pp_channel_report (pp_tmx_device_channel (device, 1), report->time,
                           device->encoder.steps / pp_time_to_seconds (report->time - device->encoder.since));
      device->encoder.since = report->time;
      device->encoder.steps = 0;
    }
  pp_tmx_device_expire_at (tmx, device, report->time + 4 * scan);
}

static void
encoder_expire (PpTmx *tmx, PpTmxDevice *device)
{
  device->encoder.since = 0;
  pp_channel_report (pp_tmx_device_channel (device, 1), tmx->driver.now, 0);
}

static PpRead
encoder_read (PpTmx *tmx, PpTmxDevice *device, guint place)
{
  pp_tmx_await (tmx, pp_tmx_device_channel (device, place), pp_tmx_get_latency (tmx, FALSE), 0);
  return PP_READ_NEXT;
}

void
pp_tmx_doubt_devices (PpTmx *self)
{
  for (guint i = 0; i < self->devices->len; i++)
    {
      const PpTmxDevice *device = self->devices->pdata[i];

      if (device->ghost || !device->sent)
        continue;
      if (device->kind == &pp_tmx_sonar_kind && pp_tmx_has (self, PP_TMX_SONAR_ON_CHANGE))
        pp_channel_forget (pp_tmx_device_channel (device, 0), self->driver.now);
      if (device->kind == &pp_tmx_encoder_kind && self->dialect.new_encoder == PP_TMX_ENCODER_NEW)
        pp_board_set_notice (self->driver.board, "telemetrix-steps", PP_NOTICE_WARNING, "sensors",
                             _ ("Damaged messages were dropped, so an encoder may have missed steps since it "
                                "was last reset."));
    }
}

void
pp_tmx_zero_encoders (PpTmx *self)
{
  pp_board_clear_notice (self->driver.board, "telemetrix-steps");
  for (guint i = 0; i < self->devices->len; i++)
    {
      const PpTmxDevice *device = self->devices->pdata[i];

      if (device->kind == &pp_tmx_encoder_kind && !device->ghost)
        pp_channel_report (pp_tmx_device_channel (device, 0), self->driver.now, 0);
    }
}

const PpTmxDeviceKind pp_tmx_encoder_kind = {
  .name = "encoder",
  .title = N_ ("Encoder"),
  .help = N_ ("With two pins it counts up and down; with one, only up."),
  .families = { "encoder" },
  .n_pins = 2,
  .offer = encoder_offer,
  .declare = encoder_declare,
  .set_up = encoder_set_up,
  .take = encoder_take,
  .expire = encoder_expire,
  .read = encoder_read,
};

static gboolean
dht_offer (PpTmx *tmx, const PpTmxDeviceKind *kind, PpTmxOffer *offer)
{
  static const char *const types[] = { "11", "22", NULL };
  static const char *const labels[] = { "DHT11", "DHT22", NULL };

  pp_tmx_offer_pin (offer, "pin", _ ("Pin"), NULL, FALSE);
  if (tmx->dialect.dht == PP_TMX_DHT_TYPED)
    pp_tmx_offer_add (
        offer, (PpArgument){
                   "type", _ ("Type"), { PP_KIND_CHOICE, .choices = types, .choice_labels = labels }, "22" });
  return pp_tmx_count_devices (tmx, kind) < tmx->dialect.dhts;
}

static void
dht_declare (PpTmx *tmx, PpTmxDevice *device)
{
  PpChannelSpec temperature = { .type = { PP_KIND_NUMBER, .digits = 1, .unit = "°C" },
                                .flags = PP_CHANNEL_MAIN,
                                .label = _ ("Temperature") };
  PpChannelSpec humidity = { .type = { PP_KIND_NUMBER, 0, 100, .digits = 1, .unit = "%" },
                             .flags = PP_CHANNEL_MAIN,
                             .label = _ ("Humidity") };

  pp_tmx_device_declare_input (tmx, device, temperature, "temperature", "");
  if (tmx->dialect.dht != PP_TMX_DHT_OVERLAPPING)
    pp_tmx_device_declare_input (tmx, device, humidity, "humidity", "");
}

static void
dht_set_up (PpTmx *tmx, PpTmxDevice *device)
{
  if (tmx->dialect.dht == PP_TMX_DHT_TYPED)
    PP_TMX_SET_UP (tmx, PP_TMX_DHT_NEW, device->arguments[0], device->arguments[1] == 0 ? 11 : 22);
  else
    PP_TMX_SET_UP (tmx, PP_TMX_DHT_NEW, device->arguments[0]);
}

static void
dht_take (PpTmx *tmx, PpTmxDevice *device, const PpTmxReport *report)
{
  pp_channel_report (pp_tmx_device_channel (device, 0), report->time, report->value);
  if (device->channels->len > 1)
    pp_channel_report (pp_tmx_device_channel (device, 1), report->time, report->humidity);
}

const PpTmxDeviceKind pp_tmx_dht_kind = {
  .name = "dht",
  .title = N_ ("DHT temperature and humidity sensor"),
  .families = { "temperature", "humidity" },
  .n_pins = 1,
  .patience = DHT_PATIENCE,
  .offer = dht_offer,
  .declare = dht_declare,
  .set_up = dht_set_up,
  .take = dht_take,
};
