/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/telemetrix/pp-tmx-devices.h"

/* An id that a firmware does not have crashes it, so each question is asked only when the answers so far have
 * shown it to be safe. */

#define RETRY PP_MS (900) /* three of these must fit the buffer of a sketch that blinks for 2 s */
#define NO_SUCH_SENSOR 0xff
#define CHIP_ID_BYTES 6
#define NANO_ANALOG_BITS 10

enum
{
  STEP_FIND,
  STEP_UNKNOWN, /* again, when the first answer was no version that we know */
  STEP_ID,
  STEP_VERSION, /* again: the first answer was found by its looks, and a reading can look the same */
  STEP_GENERATION,
  STEP_QUESTIONS,
};

enum
{
  BIT_DHT = 1 << 1,
  BIT_SERVO = 1 << 4,
  BIT_SONAR = 1 << 5,
  BIT_I2C = 1 << 6,
};

#define FEATURE(id)                                                                                          \
  PP_TMX_ASKS_FEATURES, 2, { PP_TMX_FEATURE, id }
#define SENSOR(type)                                                                                         \
  PP_TMX_ASKS_FEATURES, 3, { PP_TMX_SENSOR, PP_TMX_CHECK, type }
#define MODULE(type)                                                                                         \
  PP_TMX_ASKS_FEATURES | PP_TMX_REBOOTS, 3, { PP_TMX_MODULE, PP_TMX_CHECK, type }

static const struct
{
  PpTmxQuirks needs;
  guint length;
  guint8 bytes[3];
} questions[] = {
  { FEATURE (PP_TMX_PIN_MODE) },  { FEATURE (PP_TMX_SERVO_ATTACH) },
  { FEATURE (PP_TMX_I2C_BEGIN) }, { FEATURE (PP_TMX_SONAR_NEW) },
  { FEATURE (PP_TMX_DHT_NEW) },   { FEATURE (PP_TMX_ENCODER_NEW) },
  { SENSOR (PP_TMX_HX711) },      { SENSOR (PP_TMX_MPU9250) },
  { SENSOR (PP_TMX_VL53L0X) },    { SENSOR (PP_TMX_VEML6040) },
  { SENSOR (PP_TMX_INA226) },     { SENSOR (PP_TMX_HMC5883L) },
  { SENSOR (PP_TMX_AS5600) },     { SENSOR (PP_TMX_MPU6050) },
  { SENSOR (PP_TMX_BNO055) },     { MODULE (PP_TMX_PCA9685) },
  { MODULE (PP_TMX_HIWONDER) },   { MODULE (PP_TMX_RELAY) },
  { MODULE (PP_TMX_SSD1306) },    { PP_TMX_HAS_FEATURE_BITS, 1, { PP_TMX_FEATURE_BITS } },
};

static void
ask (PpTmx *self, guint step, const guint8 *command, gsize length)
{
  self->step = step;
  pp_tmx_as_request (pp_tmx_send (self, 0, command, length), PP_TMX_TAG_IDENTIFY)->timeout = RETRY;
}

static void
ask_version (PpTmx *self, guint step)
{
  ask (self, step, (const guint8[]){ PP_TMX_VERSION }, 1);
}

void
pp_tmx_identify_start (PpTmx *self, gboolean again)
{
  self->signs = (PpTmxSigns){ .baud = self->driver.options.baud };
  self->dialect = pp_tmx_unknown_dialect;
  self->reader.dialect = &pp_tmx_unknown_dialect;
  pp_tmx_reader_seek (&self->reader, PP_TMX_SEEKING_VERSION);
  if (again)
    pp_tmx_send_realignment (self);
  ask_version (self, STEP_FIND);
}

static char *
dup_version (const PpTmxSigns *signs)
{
  const guint8 *parts = signs->version;

  return signs->version_parts == 3 ? g_strdup_printf ("%u.%u.%u", parts[0], parts[1], parts[2])
                                   : g_strdup_printf ("%u.%u", parts[0], parts[1]);
}

static void
finish (PpTmx *self)
{
  PpBoard *board = self->driver.board;
  g_autofree char *version = dup_version (&self->signs);
  g_autofree char *firmware = g_strdup_printf ("%s %s", self->dialect.title, version);

  /* These came within weeks of the relay, and only the relay can be asked about. */
  if (pp_tmx_mask_has (self->dialect.modules, PP_TMX_RELAY))
    self->dialect.quirks |= PP_TMX_POWER_BUTTON | PP_TMX_SONAR_ON_ONE_PIN;

  pp_board_set_fact (board, PP_FACT_FIRMWARE, firmware);
  pp_tmx_settings_declare (self);

  /* An earlier host may have left reports on that we do not want, or have stopped them all. */
  PP_TMX_SET_UP (self, PP_TMX_REPORTING, PP_TMX_REPORT_NO_PINS, 0);
  PP_TMX_SET_UP (self, self->dialect.resume);
  pp_tmx_settings_send (self);
  self->identified = TRUE;
  pp_tmx_mark_start (self);
}

static void
ask_next (PpTmx *self, guint first)
{
  for (guint i = first; i < G_N_ELEMENTS (questions); i++)
    if ((self->dialect.quirks & questions[i].needs) == questions[i].needs)
      {
        ask (self, STEP_QUESTIONS + i, questions[i].bytes, questions[i].length);
        return;
      }
  finish (self);
}

static void
refuse_version (PpTmx *self)
{
  g_autofree char *version = dup_version (&self->signs);

  pp_driver_fail (&self->driver,
                  _ ("Telemetrix firmware %s is not supported, and a command that it lacks could crash it. "
                     "Load Telemetrix4Arduino or Telemetrix4RpiPico."),
                  version);
}

static void
choose_dialect (PpTmx *self)
{
  self->row = pp_tmx_dialect_find (&self->signs);
  if (self->row == NULL)
    {
      refuse_version (self);
      return;
    }
  /* An earlier connection's watchdog may be running, and this board cannot be told to restart sooner. */
  if (self->driver.now < self->restart_time
      && (self->row->quirks & (PP_TMX_HAS_WATCHDOG | PP_TMX_REBOOTS)) == PP_TMX_HAS_WATCHDOG)
    {
      pp_frame_queue_hold (self->driver.frames, self->restart_time);
      pp_tmx_identify_start (self, FALSE);
      return;
    }
  self->dialect = *self->row;
  self->reader.dialect = &self->dialect;
  self->model = self->dialect.models != NULL ? *self->dialect.models[0] : pp_tmx_stated_model;
  pp_frame_queue_set_window (self->driver.frames, self->dialect.window);
  ask_next (self, 0);
}

static void
take_version (PpTmx *self, const guint8 *frame)
{
  PpTmxSigns newer;
  const PpTmxDialect *plain;

  self->signs.version_parts = frame[0] - 1U;
  memcpy (self->signs.version, frame + 2, self->signs.version_parts);

  /* On the servers for the Pico W and the ESP32, the question for the id attaches a servo. */
  if (self->step < STEP_ID)
    {
      if (pp_tmx_dialect_has_version (&self->signs))
        ask (self, STEP_ID, (const guint8[]){ PP_TMX_UNIQUE_ID }, 1);
      else if (self->step == STEP_FIND)
        ask_version (self, STEP_UNKNOWN);
      else
        refuse_version (self);
      return;
    }

  /* Where a check of a sensor's type tells two dialects apart, both have that command. */
  plain = pp_tmx_dialect_find (&self->signs);
  newer = self->signs;
  newer.checks_types = TRUE;
  if (self->step == STEP_VERSION && pp_tmx_dialect_find (&newer) != plain)
    {
      PP_TMX_SEND (self, 0, PP_TMX_SENSOR, PP_TMX_CHECK, NO_SUCH_SENSOR);
      ask_version (self, STEP_GENERATION);
    }
  else
    choose_dialect (self);
}

static void
take_id (PpTmx *self, const guint8 *frame)
{
  char identity[2 * CHIP_ID_BYTES + 1] = "";

  self->signs.has_chip_id = frame[0] > CHIP_ID_BYTES;
  self->signs.short_id = frame[2];
  for (gsize i = 0; self->signs.has_chip_id && i < CHIP_ID_BYTES; i++)
    g_snprintf (identity + 2 * i, 3, "%02x", frame[2 + i]);
  pp_board_set_fact (self->driver.board, PP_FACT_IDENTITY, self->signs.has_chip_id ? identity : NULL);
  ask_version (self, STEP_VERSION);
}

/* A Pico's figures are those of its model, except that its PWM does not have the 14 bits that it states. */
static void
take_pins (PpTmx *self, const guint8 *extras, guint n_extras)
{
  const PpPinModel *nano = &pp_tmx_nano_model;
  guint n_analog = n_extras >= 4 ? MIN (MIN (extras[3], n_extras - 4), PP_TMX_MAX_ANALOG) : 0;

  if (self->dialect.models != NULL || n_extras < 4)
    return;
  self->model.n_digital = extras[0];
  self->model.n_analog = n_analog;
  self->dialect.analog_full = (1U << CLAMP (extras[1], NANO_ANALOG_BITS, 16)) - 1;
  self->dialect.pwm_full = (1U << CLAMP (extras[2], 1, 16)) - 1;
  memcpy (self->stated_analog, extras + 4, n_analog);

  /* An AVR has no pull-downs, and this build's servos are compiled out, whatever it claims. */
  if (extras[0] == nano->n_digital && n_analog == nano->n_analog && extras[4] == nano->first_analog)
    {
      self->model = *nano;
      self->dialect.modes[PP_PIN_PULLDOWN] = -1;
    }
}

static void
take_feature (PpTmx *self, const guint8 *frame)
{
  PpTmxDialect *dialect = &self->dialect;
  const guint8 *extras = frame + 4;
  guint n_extras = frame[0] - 3U;
  guint *count = frame[2] == PP_TMX_SERVO_ATTACH ? &dialect->servos
                 : frame[2] == PP_TMX_I2C_BEGIN  ? &dialect->i2c_ports
                 : frame[2] == PP_TMX_SONAR_NEW  ? &dialect->sonars
                 : frame[2] == PP_TMX_DHT_NEW    ? &dialect->dhts
                                                 : &dialect->encoders;

  if (frame[2] == PP_TMX_PIN_MODE)
    {
      take_pins (self, extras, n_extras);
      return;
    }
  if (frame[3] == 0 || (count == &dialect->servos && self->model.name == pp_tmx_nano_model.name))
    *count = 0;
  else if (n_extras > 0)
    *count = extras[0];
  dialect->i2c_ports = MIN (dialect->i2c_ports, self->model.rp2040 ? 2 : 1);
  if (count == &dialect->encoders && n_extras >= 2)
    {
      dialect->quirks &= ~PP_TMX_QUADRATURE;
      dialect->quirks |= extras[1] >= 2 ? PP_TMX_QUADRATURE : 0;
      dialect->quirks |= n_extras >= 3 && extras[2] != 0 ? PP_TMX_ENCODER_PULLS : 0;
    }
}

/* The sketch can be built without these, and then ignores their commands. */
static void
take_bits (PpTmxDialect *dialect, guint8 bits)
{
  dialect->dhts *= (bits & BIT_DHT) != 0;
  dialect->servos *= (bits & BIT_SERVO) != 0;
  dialect->sonars *= (bits & BIT_SONAR) != 0;
  dialect->i2c_ports *= (bits & BIT_I2C) != 0;
}

static gboolean
take_answer (PpTmx *self, const guint8 *question, const PpTmxReport *report)
{
  const guint8 *frame = report->frame;

  if (report->kind == PP_TMX_KIND_FEATURE && question[0] == PP_TMX_FEATURE && frame[2] == question[1])
    take_feature (self, frame);
  else if (report->kind == PP_TMX_KIND_FEATURE_BITS)
    take_bits (&self->dialect, frame[2]);
  else if (report->kind == PP_TMX_KIND_CHECK && frame[3] == question[2]
           && question[0] == (frame[1] == PP_TMX_MODULE ? PP_TMX_MODULE : PP_TMX_SENSOR))
    *(question[0] == PP_TMX_MODULE ? &self->dialect.modules : &self->dialect.sensors) |= (guint64) frame[4]
                                                                                         << frame[3];
  else
    return FALSE;
  return TRUE;
}

void
pp_tmx_identify_take (PpTmx *self, const PpTmxReport *report)
{
  guint step = self->step;

  /* This answer may come before the version request that follows its question has left. */
  if (step == STEP_GENERATION && report->kind == PP_TMX_KIND_CHECK)
    self->signs.checks_types = TRUE;
  if (pp_tmx_get_request_tag (self) != PP_TMX_TAG_IDENTIFY)
    return;
  if (step >= STEP_QUESTIONS)
    {
      if (!take_answer (self, questions[step - STEP_QUESTIONS].bytes, report))
        return;
      pp_driver_answered (&self->driver);
      ask_next (self, step - STEP_QUESTIONS + 1);
    }
  else if (report->kind == (step == STEP_ID ? PP_TMX_KIND_UNIQUE_ID : PP_TMX_KIND_VERSION))
    {
      pp_driver_answered (&self->driver);
      (step == STEP_ID ? take_id : take_version) (self, report->frame);
    }
}
