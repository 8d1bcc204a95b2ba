/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/pp-registry.h"
#include "protocols/yals/pp-yals-private.h"
#include "protocols/yals/pp-yals-probes.h"

#define POSITION_PERIOD_MS 20
#define TELEMETRY_PERIOD_MS 50
#define LONGEST_PERIOD_MS 60000
#define FULL_SCALE_AMPS 1.4
#define FULL_SCALE_VOLTS 18.3

/* A channel's role is the verb that writes or reads it; that of a period is this. */
#define ROLE_PERIOD PP_YALS_OTHER

static PpChannel *
declare_input (PpYals *self, const char *name, const char *label, PpType type, PpChannelFlags flags, int poll)
{
  PpChannelSpec spec = { .type = type,
                         .flags = PP_CHANNEL_INPUT | flags,
                         .label = label,
                         .period_name = pp_channel_get_name (self->polls[poll].period),
                         .role = (int) self->polls[poll].verb,
                         .tag = poll };

  return pp_declare_by_name (self->driver.board, &spec, "%s", name);
}

static PpChannel *
declare_output (PpYals *self, const char *name, const char *label, PpType type, PpYalsVerb verb)
{
  PpChannelSpec spec = { .type = type, .flags = PP_CHANNEL_OUTPUT, .label = label, .role = (int) verb };

  if (verb < PP_YALS_N_SETTINGS)
    {
      spec.flags |= PP_CHANNEL_INPUT | PP_CHANNEL_ON_CHANGE | PP_CHANNEL_FINAL;
      spec.help = _ ("Kept in the board’s EEPROM, which each change wears.");
    }
  return pp_declare_by_name (self->driver.board, &spec, "%s", name);
}

static PpYalsPoll
declare_poll (PpYals *self, const char *name, const char *label, PpYalsVerb verb, int default_period_ms)
{
  PpChannelSpec spec = { .type = { PP_KIND_INTEGER, 0, LONGEST_PERIOD_MS, .unit = "ms" },
                         .flags = PP_CHANNEL_OUTPUT | PP_CHANNEL_SETUP,
                         .label = label,
                         .role = ROLE_PERIOD };
  PpChannel *period = pp_declare_by_name (self->driver.board, &spec, "%s", name);

  pp_channel_report (period, self->driver.now, 0);
  return (PpYalsPoll){ verb, default_period_ms, period, 0 };
}

void
pp_yals_declare (PpYals *self, const char *firmware)
{
  PpBoard *board = self->driver.board;
  PpType counts = { PP_KIND_INTEGER, 0, PP_YALS_FULL_SCALE };
  PpType travel = { PP_KIND_INTEGER, self->dialect->lowest, self->dialect->highest };
  PpType millimetres = { PP_KIND_NUMBER, 0, PP_YALS_RAIL_MM, .digits = 1, .unit = "mm" };
  PpType amps = { PP_KIND_NUMBER, 0, FULL_SCALE_AMPS, .digits = 3, .unit = "A" };
  PpType volts = { PP_KIND_NUMBER, 0, FULL_SCALE_VOLTS, .digits = 2, .unit = "V" };
  PpType led = { PP_KIND_INTEGER, 0, PP_YALS_MAX_LED };
  PpActionSpec limits = { .label = _ ("Set both limits"),
                          .arguments = { { "min", _ ("Lower limit"), travel },
                                         { "max", _ ("Upper limit"), travel } } };

  pp_board_set_fact (board, PP_FACT_NAME, _ ("YALS linear servo"));
  pp_board_set_fact (board, PP_FACT_FIRMWARE, firmware);
  pp_board_set_fact (
      board, PP_FACT_FAILSAFE,
      _ ("This board does not stop by itself: without the host it finishes its move, and keeps "
         "pushing against a jam."));
  if (!self->dialect->signs_replies)
    pp_board_set_notice (
        board, "yals-unsigned", PP_NOTICE_INFO, NULL,
        _ ("This board’s replies have no checksum, so a damaged reading cannot always be told from "
           "a true one."));

  self->polls[0] =
      declare_poll (self, "position.period", _ ("Position period"), PP_YALS_GET_POSITION, POSITION_PERIOD_MS);
  self->polls[1] = declare_poll (self, "telemetry.period", _ ("Telemetry period"), PP_YALS_GET_TELEMETRY,
                                 TELEMETRY_PERIOD_MS);
  self->position = declare_input (self, "position.0", _ ("Position"), counts, PP_CHANNEL_MAIN, 0);
  self->millimetres = declare_input (self, "position.0.mm", _ ("Travel"), millimetres, 0, 0);
  self->target = declare_output (self, "position.0.target", _ ("Target"), travel, PP_YALS_MOVE);
  self->settings[PP_YALS_SET_MIN] =
      declare_output (self, "position.0.min", _ ("Lower limit"), travel, PP_YALS_SET_MIN);
  self->settings[PP_YALS_SET_MAX] =
      declare_output (self, "position.0.max", _ ("Upper limit"), travel, PP_YALS_SET_MAX);
  self->settings[PP_YALS_SET_LED] = declare_output (self, "led.0", _ ("LED"), led, PP_YALS_SET_LED);
  self->current = declare_input (self, "current.0", _ ("Motor current"), amps, PP_CHANNEL_MAIN, 1);
  self->voltage = declare_input (self, "voltage.0", _ ("Supply voltage"), volts, PP_CHANNEL_MAIN, 1);
  pp_board_declare_action (board, "position.limits", &limits);
}

int
pp_yals_get_setting (PpYals *self, PpYalsVerb setting)
{
  return (int) pp_channel_get_raw (self->settings[setting]);
}

/* A limit that excludes the target drags it along. */
static void
follow_limits (PpYals *self, PpTime time)
{
  double target = pp_channel_get_raw (self->target);
  int min = pp_yals_get_setting (self, PP_YALS_SET_MIN);
  int max = pp_yals_get_setting (self, PP_YALS_SET_MAX);

  if (target < min || target > max)
    pp_channel_report (self->target, time, target < min ? min : max);
}

void
pp_yals_take (PpYals *self, PpYalsRequest request, const PpYalsReply *reply, gboolean routine, PpTime time)
{
  const int *values = reply->values;

  switch (request.verb)
    {
    case PP_YALS_SET_MIN:
    case PP_YALS_SET_MAX:
    case PP_YALS_SET_LED:
      self->unconfirmed[request.verb] = FALSE;
      pp_channel_report (self->settings[request.verb], time, request.value);
      break;
    case PP_YALS_MOVE:
      pp_channel_report (self->target, time, request.value);
      break;
    case PP_YALS_GET_POSITION:
      pp_channel_report (self->position, time, values[0]);
      pp_channel_report (self->millimetres, time,
                         round (values[0] * PP_YALS_RAIL_MM * 10 / PP_YALS_FULL_SCALE) / 10);
      pp_yals_motion_take_position (self, values[0]);
      break;
    case PP_YALS_GET_TELEMETRY:
      pp_channel_report (self->current, time, values[0] / 1000.0);
      pp_channel_report (self->voltage, time, values[1] / 1000.0);
      pp_yals_motion_take_current (self, values[0]);
      break;
    case PP_YALS_GET_SETTINGS:
      for (int i = 0; i < PP_YALS_N_SETTINGS; i++)
        if (!routine || pp_channel_get_raw (self->settings[i]) != values[i])
          pp_channel_report (self->settings[i], time, values[i]);
      break;
    default:
      break;
    }
  follow_limits (self, time);
}

static void
send_request (PpYals *self, PpYalsVerb verb, int value)
{
  pp_yals_send (self, PP_YALS_TAG_REQUEST, self->driver.frame_flags, verb, value);
}

/* The firmware rewrites its EEPROM even for the value that it holds. Returns whether anything was sent. */
static gboolean
store (PpYals *self, PpYalsVerb setting, int value)
{
  if (value == pp_yals_get_setting (self, setting) && !self->unconfirmed[setting])
    return FALSE;
  send_request (self, setting, value);
  return TRUE;
}

static gboolean
check_limits (int min, int max, GError **error)
{
  return min <= max
         /* Translators: the placeholders are the lower and the upper limit of a linear servo */
         || pp_fail (error, PP_ERROR_VALUE, _ ("The lower limit, %d, would lie above the upper limit, %d"),
                     min, max);
}

static gboolean
yals_write (PpDriver *driver, PpChannel *channel, const PpValue *raw, GError **error)
{
  PpYals *self = (PpYals *) driver;
  PpYalsVerb verb = (PpYalsVerb) pp_channel_get_spec (channel)->role;
  int min = pp_yals_get_setting (self, PP_YALS_SET_MIN);
  int max = pp_yals_get_setting (self, PP_YALS_SET_MAX);
  int value = (int) raw->number;

  if (verb == ROLE_PERIOD)
    {
      pp_channel_report (channel, driver->now, value);
      pp_driver_wake_at (driver, driver->now);
    }
  else if (verb == PP_YALS_MOVE)
    {
      if (value < min || value > max)
        /* Translators: the placeholders are a position, and the lower and the upper limit */
        return pp_fail (error, PP_ERROR_VALUE, _ ("%d lies outside the board’s limits, %d to %d"), value, min,
                        max);
      self->parking |= (driver->frame_flags & PP_FRAME_STOP) != 0;
      send_request (self, verb, value);
    }
  else if (!check_limits (verb == PP_YALS_SET_MIN ? value : min, verb == PP_YALS_SET_MAX ? value : max,
                          error))
    return FALSE;
  else if (store (self, verb, value))
    send_request (self, PP_YALS_GET_SETTINGS, 0);
  return TRUE;
}

/* Each limit is checked against the other as it stands, so the one that makes room goes first. */
static gboolean
yals_act (PpDriver *driver, PpAction *action, const PpArguments *arguments, GError **error)
{
  PpYals *self = (PpYals *) driver;
  int limits[] = { (int) arguments->values[0].number, (int) arguments->values[1].number };
  gboolean upward = limits[PP_YALS_SET_MAX] > pp_yals_get_setting (self, PP_YALS_SET_MAX);
  PpYalsVerb first = upward ? PP_YALS_SET_MAX : PP_YALS_SET_MIN;
  PpYalsVerb second = upward ? PP_YALS_SET_MIN : PP_YALS_SET_MAX;
  gboolean sent;

  if (!check_limits (limits[PP_YALS_SET_MIN], limits[PP_YALS_SET_MAX], error)
      || !pp_channel_check_effect (self->settings[first], limits[first], error)
      || !pp_channel_check_effect (self->settings[second], limits[second], error))
    return FALSE;
  sent = store (self, first, limits[first]);
  if (store (self, second, limits[second]) || sent)
    send_request (self, PP_YALS_GET_SETTINGS, 0);
  return TRUE;
}

static PpRead
yals_read (PpDriver *driver, PpChannel *channel, gboolean stream, GError **error)
{
  PpYals *self = (PpYals *) driver;
  const PpChannelSpec *spec = pp_channel_get_spec (channel);
  PpYalsPoll *poll = &self->polls[spec->tag];

  if (spec->role < PP_YALS_N_SETTINGS)
    send_request (self, PP_YALS_GET_SETTINGS, 0);
  else if (!stream)
    send_request (self, poll->verb, 0);
  else if (pp_channel_get_raw (poll->period) == 0)
    {
      pp_channel_report (poll->period, driver->now, poll->default_period_ms);
      pp_driver_wake_at (driver, driver->now);
    }
  return PP_READ_NEXT;
}

/* Typed values are not checked against the limits: the board's own answer is what a console is for. */
static gboolean
yals_send_typed (PpDriver *driver, const char *text, GError **error)
{
  PpYals *self = (PpYals *) driver;
  gsize length = strlen (text);
  PpYalsRequest request = pp_yals_parse_request (self->dialect, text, length);
  g_autofree char *line = NULL;

  if (request.verb == PP_YALS_OTHER
      && (pp_yals_has_checksum (text, length) || (length > 2 && g_str_has_suffix (text, "XX"))))
    {
      length -= 2;
      request = pp_yals_parse_request (self->dialect, text, length);
    }

  if (request.verb < PP_YALS_N_SETTINGS)
    {
      if (!store (self, request.verb, request.value))
        return pp_fail (error, PP_ERROR_REFUSED,
                        _ ("The board already holds that value, so its EEPROM is spared"));
      send_request (self, PP_YALS_GET_SETTINGS, 0);
      return TRUE;
    }
  if (length > PP_YALS_MAX_BODY_BYTES || !g_regex_match_simple ("\\A[ -~]+\\z", text, G_REGEX_RAW, 0))
    return pp_fail (error, PP_ERROR_VALUE, _ ("Type 1 to %d plain ASCII characters, such as “@500”"),
                    PP_YALS_MAX_BODY_BYTES);
  line = pp_yals_frame (text, length);
  pp_yals_send_line (self, PP_YALS_TAG_REQUEST, driver->frame_flags, line);
  return TRUE;
}

static void
yals_sent (PpDriver *driver, const PpFrame *frame)
{
  PpYals *self = (PpYals *) driver;
  PpYalsVerb verb = pp_yals_get_request (self, frame).verb;

  if (verb < PP_YALS_N_SETTINGS)
    self->unconfirmed[verb] = TRUE;
}

static void
yals_ping (PpDriver *driver)
{
  send_request ((PpYals *) driver, PP_YALS_GET_SETTINGS, 0);
}

/* A move is no motor: it ends by itself, and a one-shot command must be able to leave it running. */
static void
yals_halt (PpDriver *driver, PpStopScope scope)
{
  PpYals *self = (PpYals *) driver;

  pp_driver_wake_at (driver, driver->now);
  if (scope != PP_STOP_ALL)
    return;
  pp_yals_abandon (self);
  if (pp_frame_queue_has_tag (driver->outbox, PP_YALS_TAG_HOLD))
    self->parking = FALSE;
  else
    pp_yals_hold (self);
}

static void
yals_finalize (PpDriver *driver)
{
  g_free (((PpYals *) driver)->greeting);
}

const PpProtocol pp_yals_protocol = {
  .name = "yals",
  .title = "YALS",
  .baud = 115200,
  .sims = pp_yals_sims,
  .probes = &pp_yals_probes,
  .driver_size = sizeof (PpYals),
  .start = pp_yals_exchange_start,
  .finalize = yals_finalize,
  .receive = pp_yals_exchange_receive,
  .wake = pp_yals_motion_wake,
  .sent = yals_sent,
  .unanswered = pp_yals_exchange_unanswered,
  .ping = yals_ping,
  .write = yals_write,
  .act = yals_act,
  .read = yals_read,
  .send_typed = yals_send_typed,
  .halt = yals_halt,
  .describe = pp_yals_describe,
};
