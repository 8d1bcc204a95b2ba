/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/common/pp-period.h"
#include "protocols/telemetrix/pp-tmx-devices.h"

#define MAX_MODELS 8
#define SCAN_SLACK PP_MS (10)

enum
{
  FAILSAFE,
  REPORTS,
  PERIOD,
  THRESHOLD,
  STORED_ID,
  MODEL,
  RELEASE,
};

static PpChannel *
declare (PpTmx *self, int which, const char *key, PpChannelSpec spec, double value)
{
  PpChannel *channel;

  spec.flags |= PP_CHANNEL_OUTPUT;
  spec.quantity = PP_QUANTITY_SETTING;
  spec.key = key;
  spec.tag = which;
  channel = which == PERIOD ? pp_period_declare (&self->driver, spec)
                            : pp_board_declare (self->driver.board, &spec);
  if (isnan (pp_channel_get_raw (channel)) && !isnan (value))
    pp_channel_report (channel, self->driver.now, value);
  return channel;
}

static void
declare_model (PpTmx *self)
{
  const char *names[MAX_MODELS] = { NULL };
  const char *titles[MAX_MODELS] = { NULL };

  if (pp_tmx_has (self, PP_TMX_ASKS_FEATURES))
    return;
  for (guint i = 0; self->dialect.models[i] != NULL; i++)
    {
      names[i] = self->dialect.models[i]->name;
      titles[i] = self->dialect.models[i]->title;
    }
  declare (self, MODEL, "board.model",
           (PpChannelSpec){ .type = { PP_KIND_CHOICE, .choices = names, .choice_labels = titles },
                            .flags = PP_CHANNEL_SAVED | PP_CHANNEL_RESHAPES,
                            .label = _ ("Board model"),
                            .help = _ ("This firmware does not say which pins the board has.") },
           0);
}

static void
declare_release (PpTmx *self)
{
  const char *names[] = { self->row->release, self->row->later->release, NULL };

  declare (
      self, RELEASE, "board.release",
      (PpChannelSpec){ .type = { PP_KIND_CHOICE, .choices = names },
                       .flags = PP_CHANNEL_SAVED | PP_CHANNEL_CONFIRM | PP_CHANNEL_RESHAPES,
                       .label = _ ("Firmware release"),
                       .help = _ ("These releases report the same version. The later one has more commands; "
                                  "choose it only if the board runs it, as they crash the earlier one.") },
      0);
}

/* What depends on the release. */
static void
declare_optional (PpTmx *self)
{
  gboolean reboots = pp_tmx_has (self, PP_TMX_REBOOTS);

  if (pp_tmx_has (self, PP_TMX_HAS_WATCHDOG))
    self->failsafe = declare (
        self, FAILSAFE, "failsafe",
        (PpChannelSpec){
            .type = { PP_KIND_BOOL },
            .flags = PP_CHANNEL_SAVED | (reboots ? 0 : PP_CHANNEL_CONFIRM),
            .label = _ ("Fail-safe"),
            .help = reboots ? _ ("The board restarts 5 seconds after the connection ends. Switching "
                                 "this off restarts it at once.")
                            : _ ("The board restarts 4 seconds after the connection ends. With an old "
                                 "bootloader it then keeps restarting until its power is cut.") },
        reboots && self->driver.options.long_lived);
  else
    pp_board_remove (self->driver.board, g_steal_pointer (&self->failsafe));

  if (pp_tmx_has (self, PP_TMX_HAS_STORED_ID))
    {
      self->stored_id =
          declare (self, STORED_ID, "board.id",
                   (PpChannelSpec){ .type = { PP_KIND_INTEGER, 0, 255 },
                                    .flags = PP_CHANNEL_FINAL,
                                    .label = _ ("Stored id"),
                                    .help = _ ("A number that the board keeps in its flash memory.") },
                   PP_UNKNOWN);
      pp_tmx_as_request (PP_TMX_SET_UP (self, PP_TMX_GET_ID), PP_TMX_TAG_STORED_ID);
    }
  else
    pp_board_remove (self->driver.board, g_steal_pointer (&self->stored_id));
}

static void
declare_actions (PpTmx *self)
{
  PpActionSpec feature = {
    .label = _ ("Ask About a Command"),
    .flags = PP_ACTION_PASSIVE,
    .arguments = { { "command", _ ("Command"), { PP_KIND_INTEGER, 0, 255 }, .example = "13" } },
    .tag = PP_TMX_ACTION_FEATURE
  };
  PpActionSpec restart = { .label = _ ("Restart Board"),
                           .flags = PP_ACTION_PASSIVE,
                           .tag = PP_TMX_ACTION_RESTART };

  if (pp_tmx_has (self, PP_TMX_ASKS_FEATURES))
    pp_board_declare_action (self->driver.board, "board.feature", &feature);
  if (pp_tmx_has (self, PP_TMX_REBOOTS))
    pp_board_declare_action (self->driver.board, "board.restart", &restart);
}

/* What depends on the model. */
static void
declare_board (PpTmx *self)
{
  pp_board_set_fact (self->driver.board, PP_FACT_NAME,
                     self->model.title != NULL ? self->model.title : "Telemetrix");
  pp_board_set_fact (self->driver.board, PP_FACT_CHIP, self->model.chip);
  pp_tmx_pins_declare (self);
  pp_tmx_i2c_declare (self);
  pp_tmx_watchdog_update (self);
}

static void
declare_notices (PpTmx *self)
{
  PpBoard *board = self->driver.board;

  if (self->dialect.faults != NULL)
    pp_board_set_notice (board, "telemetrix-faults", PP_NOTICE_INFO, NULL, _ (self->dialect.faults));
  if (pp_tmx_has (self, PP_TMX_POWER_BUTTON))
    pp_board_set_notice (
        board, "telemetrix-button", PP_NOTICE_INFO, NULL,
        _ ("This firmware takes GP27 for a power button: it hangs if that pin goes low, then "
           "stays high for 10 seconds."));
  if (self->dialect.models == pp_tmx_arduino_models)
    pp_board_set_notice (
        board, "telemetrix-model", PP_NOTICE_INFO, NULL,
        _ ("These are the pins of an Arduino Uno. If the board is another, choose its model."));
}

void
pp_tmx_settings_declare (PpTmx *self)
{
  declare_model (self);
  if (self->row->later != NULL)
    declare_release (self);
  declare_optional (self);
  self->reports = declare (
      self, REPORTS, "reports",
      (PpChannelSpec){ .type = { PP_KIND_BOOL }, .flags = PP_CHANNEL_SETUP, .label = _ ("Reports") }, 1);
  if (self->dialect.set_period != 0)
    self->period =
        declare (self, PERIOD, "analog",
                 (PpChannelSpec){ .type = { .min = 1, .max = 255 }, .label = _ ("Reporting period") },
                 self->dialect.period_ms);
  self->threshold = declare (self, THRESHOLD, "analog.threshold",
                             (PpChannelSpec){ .type = { PP_KIND_INTEGER, 0, self->dialect.analog_full },
                                              .flags = PP_CHANNEL_SAVED,
                                              .label = _ ("Analog threshold"),
                                              .help = _ ("The least change that an analog input reports.") },
                             0);
  declare_actions (self);
  declare_notices (self);
  declare_board (self);
}

gboolean
pp_tmx_is_reporting (PpTmx *self)
{
  return pp_channel_get_raw (self->reports) != 0;
}

gboolean
pp_tmx_check_read (PpDriver *driver, gboolean stream, GError **error)
{
  return stream || pp_tmx_is_reporting (PP_TMX (driver))
         || pp_fail (error, PP_ERROR_REFUSED, _ ("Reports are off; set “reports” to 1"));
}

PpTime
pp_tmx_get_latency (PpTmx *self, gboolean analog)
{
  guint ms = analog ? self->dialect.period_ms : self->dialect.scan_ms;

  if (self->period != NULL && (analog || pp_tmx_has (self, PP_TMX_PERIOD_FOR_ALL)))
    ms = (guint) pp_channel_get_raw (self->period);
  return ms > 0 ? PP_MS (ms) + SCAN_SLACK : 0;
}

void
pp_tmx_settings_send (PpTmx *self)
{
  if (self->period != NULL)
    PP_TMX_SET_UP (self, self->dialect.set_period, (guint8) pp_channel_get_raw (self->period));
  if (!pp_tmx_is_reporting (self))
    PP_TMX_SET_UP (self, PP_TMX_STOP_REPORTS);
}

gboolean
pp_tmx_settings_check (PpTmx *self, PpChannel *channel, double raw, GError **error)
{
  if (channel == self->reports && raw == 0 && pp_tmx_watchdog_needs_reports (self))
    return pp_fail (error, PP_ERROR_REFUSED,
                    _ ("The fail-safe switches devices off only while reports are on"));
  return !pp_channel_has (channel, PP_CHANNEL_RESHAPES) || pp_channel_get_raw (channel) == raw
         || self->driver.attachments->len == 0
         || pp_fail (error, PP_ERROR_REFUSED, _ ("Detach all devices first"));
}

static void
change_board (PpTmx *self, PpChannel *channel, guint choice)
{
  gboolean model = pp_channel_get_spec (channel)->tag == MODEL;

  if (pp_channel_get_raw (channel) == choice)
    return;

  for (guint number = 0; number < PP_MAX_PINS; number++)
    pp_pins_release (&self->pins, &self->pins.pin[number]);
  pp_channel_report (channel, self->driver.now, choice);
  if (model)
    {
      self->model = *self->dialect.models[choice];
      pp_board_clear_notice (self->driver.board, "telemetrix-model");
    }
  else
    {
      self->dialect = *(choice == 0 ? self->row : self->row->later);
      declare_optional (self);
      if (self->armed && self->failsafe == NULL)
        pp_tmx_reboot (self);
    }
  declare_board (self);
}

gboolean
pp_tmx_settings_write (PpTmx *self, PpChannel *channel, const PpValue *raw, PpFrameFlags flags,
                       GError **error)
{
  guint value = (guint) raw->number;

  switch (pp_channel_get_spec (channel)->tag)
    {
    case FAILSAFE:
      return pp_tmx_watchdog_switch (self, value != 0, error);
    case MODEL:
    case RELEASE:
      change_board (self, channel, value);
      return TRUE;
    case STORED_ID:
      pp_tmx_as_request (PP_TMX_SEND (self, flags, PP_TMX_SET_ID, value), PP_TMX_TAG_STORED_ID);
      return TRUE;
    case REPORTS:
      PP_TMX_SET_UP (self, value != 0 ? self->dialect.resume : PP_TMX_STOP_REPORTS);
      break;
    case PERIOD:
      PP_TMX_SET_UP (self, self->dialect.set_period, value);
      break;
    default:
      break;
    }
  pp_channel_report (channel, self->driver.now, value);
  if (channel == self->threshold)
    pp_tmx_pins_apply_threshold (self);
  return TRUE;
}

void
pp_tmx_settings_act (PpTmx *self, int tag, const PpArguments *arguments, PpFrameFlags flags)
{
  if (tag == PP_TMX_ACTION_RESTART)
    pp_tmx_reboot (self);
  else
    pp_tmx_as_request (PP_TMX_SEND (self, flags, PP_TMX_FEATURE, (guint8) arguments->values[0].number),
                       PP_TMX_TAG_FEATURE);
}

void
pp_tmx_settings_take (PpTmx *self, const PpTmxReport *report)
{
  const guint8 *frame = report->frame;
  int tag = pp_tmx_get_request_tag (self);

  if (report->kind == PP_TMX_KIND_STORED_ID && self->stored_id != NULL)
    {
      pp_channel_report (self->stored_id, report->time, frame[2]);
      if (tag == PP_TMX_TAG_STORED_ID)
        pp_driver_answered (&self->driver);
    }
  else if (report->kind == PP_TMX_KIND_FEATURE && tag == PP_TMX_TAG_FEATURE)
    {
      guint8 numbers[PP_TMX_MAX_FRAME] = { frame[3] != 0 };
      guint end = frame[0];

      /* A Nano pads its answer. */
      while (end > 3 && frame[end] == 0)
        end--;
      memcpy (numbers + 1, frame + 4, end - 3);
      pp_driver_set_result (&self->driver, pp_result_new_bytes (PP_RESULT_NUMBERS, numbers, end - 2));
      pp_driver_answered (&self->driver);
    }
}
