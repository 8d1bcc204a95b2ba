/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/pp-registry.h"
#include "protocols/yals/pp-yals-private.h"
#include "protocols/yals/pp-yals-probes.h"

#define POSITION_PERIOD_MS 20
#define TELEMETRY_PERIOD_MS 50

#define FULL_SCALE_AMPS 1.4
#define FULL_SCALE_VOLTS 18.3

static PpPoll *
get_poll (PpYals *self, PpYalsVerb verb)
{
  return &self->polls[verb == PP_YALS_GET_POSITION ? PP_YALS_POLL_POSITION : PP_YALS_POLL_TELEMETRY];
}

static PpChannel *
declare (PpYals *self, PpQuantity quantity, PpChannelSpec spec)
{
  spec.quantity = quantity;
  spec.label = spec.label != NULL ? spec.label : pp_quantity_get_noun (quantity);
  spec.group = pp_channel_get_group (self->polls[0].period);
  return pp_board_declare (self->driver.board, &spec);
}

/* A channel's tag is the verb that reads or writes it. */
static PpChannel *
declare_input (PpYals *self, PpQuantity quantity, const char *label, PpType type, PpChannelFlags flags,
               PpYalsVerb verb)
{
  return declare (self, quantity,
                  (PpChannelSpec){ type, PP_CHANNEL_INPUT | flags, label,
                                   .period = get_poll (self, verb)->period, .tag = (int) verb });
}

static void
declare_setting (PpYals *self, PpQuantity quantity, PpType type, PpYalsVerb verb)
{
  self->settings[verb] =
      declare (self, quantity,
               (PpChannelSpec){
                   type, PP_CHANNEL_INPUT | PP_CHANNEL_OUTPUT | PP_CHANNEL_ON_CHANGE | PP_CHANNEL_FINAL,
                   .help = _ ("Kept in the board’s EEPROM, which each change wears."), .tag = (int) verb });
}

void
pp_yals_declare (PpYals *self, const char *firmware)
{
  PpBoard *board = self->driver.board;
  PpGroup *group = pp_board_declare_group (board, PP_GROUP_ACTUATOR, 0, NULL, NULL);
  PpType counts = { PP_KIND_INTEGER, 0, PP_YALS_FULL_SCALE };
  PpType travel = { PP_KIND_INTEGER, self->dialect->lowest, self->dialect->highest };
  PpType millimetres = { PP_KIND_NUMBER, 0, PP_YALS_RAIL_MM, .digits = 1, .unit = "mm" };
  PpType amps = { PP_KIND_NUMBER, 0, FULL_SCALE_AMPS, .digits = 3, .unit = "A" };
  PpType volts = { PP_KIND_NUMBER, 0, FULL_SCALE_VOLTS, .digits = 2, .unit = "V" };
  PpType led = { PP_KIND_INTEGER, 0, PP_YALS_MAX_LED };
  PpActionSpec limits = { .label = _ ("Set both limits"),
                          .group = group,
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

  self->polls[PP_YALS_POLL_POSITION] =
      pp_poll_declare (&self->driver, group, "position", _ ("Position period"), POSITION_PERIOD_MS);
  self->polls[PP_YALS_POLL_TELEMETRY] =
      pp_poll_declare (&self->driver, group, "telemetry", _ ("Telemetry period"), TELEMETRY_PERIOD_MS);
  self->position =
      declare_input (self, PP_QUANTITY_POSITION, NULL, counts, PP_CHANNEL_MAIN, PP_YALS_GET_POSITION);
  self->millimetres =
      declare_input (self, PP_QUANTITY_POSITION_MM, NULL, millimetres, 0, PP_YALS_GET_POSITION);
  self->target = declare (self, PP_QUANTITY_POSITION_TARGET,
                          (PpChannelSpec){ travel, PP_CHANNEL_OUTPUT, .tag = PP_YALS_MOVE });
  declare_setting (self, PP_QUANTITY_POSITION_MIN, travel, PP_YALS_SET_MIN);
  declare_setting (self, PP_QUANTITY_POSITION_MAX, travel, PP_YALS_SET_MAX);
  declare_setting (self, PP_QUANTITY_LED, led, PP_YALS_SET_LED);
  self->current = declare_input (self, PP_QUANTITY_CURRENT, _ ("Motor current"), amps, PP_CHANNEL_MAIN,
                                 PP_YALS_GET_TELEMETRY);
  self->voltage = declare_input (self, PP_QUANTITY_VOLTAGE, _ ("Supply voltage"), volts, PP_CHANNEL_MAIN,
                                 PP_YALS_GET_TELEMETRY);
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
send_request (PpYals *self, PpFrameFlags flags, PpYalsVerb verb, int value)
{
  pp_yals_send (self, PP_YALS_TAG_REQUEST, flags, verb, value);
}

/* The firmware rewrites its EEPROM even for the value that it holds. Returns whether anything was sent. */
static gboolean
store (PpYals *self, PpFrameFlags flags, PpYalsVerb setting, int value)
{
  if (value == pp_yals_get_setting (self, setting) && !self->unconfirmed[setting])
    return FALSE;
  send_request (self, flags, setting, value);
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
yals_check_write (PpDriver *driver, const PpPlan *plan, guint place, GError **error)
{
  PpYals *self = (PpYals *) driver;
  const PpEffect *effect = pp_effects_get (plan->effects, place);
  int min = (int) pp_plan_get_raw (plan, place + 1, self->settings[PP_YALS_SET_MIN]);
  int max = (int) pp_plan_get_raw (plan, place + 1, self->settings[PP_YALS_SET_MAX]);
  int value = (int) effect->raw.number;

  if (effect->channel == self->target && (value < min || value > max))
    /* Translators: the placeholders are a position, and the lower and the upper limit */
    return pp_fail (error, PP_ERROR_VALUE, _ ("%d lies outside the board’s limits, %d to %d"), value, min,
                    max);
  return check_limits (min, max, error);
}

static gboolean
yals_write (PpDriver *driver, PpChannel *channel, const PpValue *raw, PpFrameFlags flags, GError **error)
{
  PpYals *self = (PpYals *) driver;
  PpYalsVerb verb = (PpYalsVerb) pp_channel_get_spec (channel)->tag;
  int value = (int) raw->number;

  if (pp_channel_get_quantity (channel) == PP_QUANTITY_PERIOD)
    pp_poll_write_period (driver, channel, value);
  else if (verb == PP_YALS_MOVE)
    {
      self->parking |= (flags & PP_FRAME_DRAFT_STOP) == PP_FRAME_STOP;
      send_request (self, flags, verb, value);
    }
  else if (store (self, flags, verb, value))
    send_request (self, flags, PP_YALS_GET_SETTINGS, 0);
  return TRUE;
}

static gboolean
yals_plan_action (PpDriver *driver, PpAction *action, const PpArguments *arguments, PpPlan *plan,
                  GError **error)
{
  PpYals *self = (PpYals *) driver;

  pp_plan_add_effect (plan, self->settings[PP_YALS_SET_MIN], arguments->values[0].number);
  pp_plan_add_effect (plan, self->settings[PP_YALS_SET_MAX], arguments->values[1].number);
  return check_limits ((int) arguments->values[0].number, (int) arguments->values[1].number, error);
}

/* Each limit is checked against the other as it stands, so the one that makes room goes first. */
static gboolean
yals_act (PpDriver *driver, PpAction *action, const PpArguments *arguments, PpFrameFlags flags,
          GError **error)
{
  PpYals *self = (PpYals *) driver;
  int limits[] = { (int) arguments->values[0].number, (int) arguments->values[1].number };
  gboolean upward = limits[PP_YALS_SET_MAX] > pp_yals_get_setting (self, PP_YALS_SET_MAX);
  PpYalsVerb first = upward ? PP_YALS_SET_MAX : PP_YALS_SET_MIN;
  PpYalsVerb second = upward ? PP_YALS_SET_MIN : PP_YALS_SET_MAX;
  gboolean sent;

  sent = store (self, flags, first, limits[first]);
  if (store (self, flags, second, limits[second]) || sent)
    send_request (self, flags, PP_YALS_GET_SETTINGS, 0);
  return TRUE;
}

static PpRead
yals_read (PpDriver *driver, PpChannel *channel, gboolean stream, PpFrameFlags flags, GError **error)
{
  PpYals *self = (PpYals *) driver;
  PpYalsVerb verb = (PpYalsVerb) pp_channel_get_spec (channel)->tag;

  if (verb < PP_YALS_N_SETTINGS)
    send_request (self, flags, PP_YALS_GET_SETTINGS, 0);
  else if (!stream)
    send_request (self, flags, verb, 0);
  else
    pp_poll_stream (get_poll (self, verb));
  return PP_READ_NEXT;
}

/* @length receives that of the request without its checksum, where one was typed. */
static PpYalsRequest
parse_typed (PpYals *self, const char *text, gsize *length)
{
  *length = strlen (text);
  if (pp_yals_parse_request (self->dialect, text, *length).verb == PP_YALS_OTHER
      && (pp_yals_has_checksum (text, *length) || (*length > 2 && g_str_has_suffix (text, "XX"))))
    *length -= 2;
  return pp_yals_parse_request (self->dialect, text, *length);
}

/* Typed values meet the profile's limits, but not the board's own: its answer is what a console is for. */
static gboolean
yals_plan_typed (PpDriver *driver, const char *text, PpPlan *plan, GError **error)
{
  PpYals *self = (PpYals *) driver;
  gsize length;
  PpYalsRequest request = parse_typed (self, text, &length);

  if (request.verb <= PP_YALS_MOVE)
    pp_plan_add_effect (plan, request.verb == PP_YALS_MOVE ? self->target : self->settings[request.verb],
                        request.value);
  return TRUE;
}

static gboolean
yals_send_typed (PpDriver *driver, const char *text, PpFrameFlags flags, GError **error)
{
  PpYals *self = (PpYals *) driver;
  gsize length;
  PpYalsRequest request = parse_typed (self, text, &length);
  g_autofree char *line = NULL;

  if (request.verb < PP_YALS_N_SETTINGS)
    {
      if (!store (self, flags, request.verb, request.value))
        return pp_fail (error, PP_ERROR_REFUSED,
                        _ ("The board already holds that value, so its EEPROM is spared"));
      send_request (self, flags, PP_YALS_GET_SETTINGS, 0);
      return TRUE;
    }
  if (length > PP_YALS_MAX_BODY_BYTES || !g_regex_match_simple ("\\A[ -~]+\\z", text, G_REGEX_RAW, 0))
    return pp_fail (error, PP_ERROR_VALUE, _ ("Type 1 to %d plain ASCII characters, such as “@500”"),
                    PP_YALS_MAX_BODY_BYTES);
  line = pp_yals_frame (text, length);
  pp_yals_send_line (self, PP_YALS_TAG_REQUEST, flags, line);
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
yals_ping (PpDriver *driver, PpFrameFlags flags)
{
  send_request ((PpYals *) driver, flags, PP_YALS_GET_SETTINGS, 0);
}

/* A move is no motor: it ends by itself. */
static void
yals_halt (PpDriver *driver, PpStopScope scope)
{
  PpYals *self = (PpYals *) driver;

  pp_driver_wake_at (driver, driver->now);
  if (scope != PP_STOP_ALL)
    return;
  pp_yals_abandon (self);
  if (pp_frame_queue_has_tag (driver->frames, PP_YALS_TAG_HOLD))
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
  .plan_action = yals_plan_action,
  .plan_typed = yals_plan_typed,
  .check_write = yals_check_write,
  .write = yals_write,
  .act = yals_act,
  .read = yals_read,
  .send_typed = yals_send_typed,
  .halt = yals_halt,
  .draft_halt = pp_yals_draft_hold,
  .describe = pp_yals_describe,
};
