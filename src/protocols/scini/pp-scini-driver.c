/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/pp-registry.h"
#include "protocols/scini/pp-scini-private.h"
#include "protocols/scini/pp-scini-probes.h"

#define DEFAULT_PERIOD_MS 100

#define FULL_OUTPUT 255
#define FULL_INPUT 1023

enum
{
  ACTION_CLEAR,
  ACTION_GET,
  ACTION_SET,
};

static const PpType byte_type = { PP_KIND_INTEGER, 0, FULL_OUTPUT };

static void
declare_output (PpScini *self, guint variable)
{
  PpBoard *board = self->driver.board;
  g_autofree char *label = NULL;
  g_autofree char *neutral_label = NULL;
  PpChannelSpec spec = { .flags =
                             PP_CHANNEL_INPUT | PP_CHANNEL_OUTPUT | PP_CHANNEL_ON_CHANGE | PP_CHANNEL_STOPS,
                         .index = variable,
                         .tag = (int) variable };

  self->outputs[variable].written = -1;
  if (variable >= PP_SCINI_THRUSTERS)
    {
      spec.type = (PpType){ PP_KIND_NUMBER, 0, 100, .unit = "%" };
      label = variable < PP_SCINI_FIRST_SPARE ? g_strdup_printf (_ ("Lamp %u"), variable)
                                              : g_strdup_printf (_ ("Spare output %u"), variable);
      spec.label = label;
      spec.quantity = PP_QUANTITY_PWM;
      spec.group = pp_board_declare_group (board, PP_GROUP_OUTPUT, variable, NULL, label);
      self->variables[variable] = pp_board_declare (board, &spec);
      return;
    }

  spec.type = byte_type;
  spec.flags |= PP_CHANNEL_MOTOR;
  spec.stop = PP_UNKNOWN;
  label = g_strdup_printf (_ ("Thruster %u"), variable);
  spec.label = label;
  spec.quantity = PP_QUANTITY_THRUSTER;
  spec.group = pp_board_declare_group (board, PP_GROUP_THRUSTER, variable, NULL, label);
  self->variables[variable] = pp_board_declare (board, &spec);

  spec.flags = PP_CHANNEL_OUTPUT | PP_CHANNEL_SAVED;
  spec.quantity = PP_QUANTITY_THRUSTER_NEUTRAL;
  neutral_label = g_strdup_printf (_ ("Neutral of thruster %u"), variable);
  spec.label = neutral_label;
  spec.help = _ ("The value at which the thruster stands still, and which Stop sends.");
  self->neutrals[variable] = pp_board_declare (board, &spec);
}

static void
declare_input (PpScini *self, guint variable)
{
  guint input = variable % PP_SCINI_INPUTS;
  gboolean smooth = variable >= PP_SCINI_FIRST_AVERAGE;
  g_autofree char *plain = g_strdup_printf (_ ("Input %u"), input);
  g_autofree char *smoothed = g_strdup_printf (_ ("Input %u, smoothed"), input);
  PpChannelSpec spec = { .type = { PP_KIND_INTEGER, 0, FULL_INPUT },
                         .flags = PP_CHANNEL_INPUT | (smooth ? 0 : PP_CHANNEL_MAIN),
                         .label = smooth ? smoothed : plain,
                         .quantity = smooth ? PP_QUANTITY_ANALOG_SMOOTH : PP_QUANTITY_ANALOG,
                         .index = input,
                         .group =
                             pp_board_declare_group (self->driver.board, PP_GROUP_INPUT, input, NULL, plain),
                         .tag = (int) variable };

  self->variables[variable] = pp_board_declare (self->driver.board, &spec);
}

static void
declare_actions (PpBoard *board)
{
  PpArgument input = { "input", _ ("Input"), { PP_KIND_INTEGER, 0, PP_SCINI_INPUTS - 1 } };
  PpArgument number = { "number", _ ("Variable"), { PP_KIND_INTEGER, 0, PP_SCINI_LAST_VARIABLE } };
  PpArgument value = { "value", _ ("Value"), byte_type };

  pp_board_declare_action (
      board, "analog.clear",
      &(PpActionSpec){ _ ("Restart an average"), NULL, PP_ACTION_PASSIVE, { input }, .tag = ACTION_CLEAR });
  pp_board_declare_action (
      board, "variable.get",
      &(PpActionSpec){ _ ("Read a variable"), NULL, PP_ACTION_PASSIVE, { number }, .tag = ACTION_GET });
  pp_board_declare_action (
      board, "variable.set",
      &(PpActionSpec){ _ ("Write a variable"), NULL, 0, { number, value }, .tag = ACTION_SET });
}

void
pp_scini_declare (PpScini *self)
{
  PpBoard *board = self->driver.board;

  pp_board_set_fact (board, PP_FACT_NAME, _ ("SCINI vehicle"));
  pp_board_set_fact (board, PP_FACT_FIRMWARE, self->identification != NULL ? self->identification : "SCINI");
  pp_board_set_fact (
      board, PP_FACT_FAILSAFE,
      _ ("This board is not known to stop by itself: without the host, expect the thrusters to keep "
         "running."));
  for (guint variable = 0; variable < PP_SCINI_DESCRIBED; variable++)
    (variable < PP_SCINI_OUTPUTS ? declare_output : declare_input) (self, variable);
  self->rounds = pp_poll_declare (&self->driver, NULL, "analog", _ ("Analog period"), DEFAULT_PERIOD_MS);
  for (guint variable = PP_SCINI_OUTPUTS; variable < PP_SCINI_DESCRIBED; variable++)
    pp_channel_set_period (self->variables[variable], self->rounds.period);
  declare_actions (board);
  pp_scini_update_locks (self);
}

static const char *
interactive_problem (void)
{
  return _ ("The board is in interactive mode");
}

void
pp_scini_update_locks (PpScini *self)
{
  for (guint i = 0; i < PP_SCINI_DESCRIBED; i++)
    {
      g_autofree char *locked = NULL;

      if (i < PP_SCINI_THRUSTERS && isnan (pp_channel_get_raw (self->neutrals[i])))
        /* Translators: the placeholder is a channel's name, such as thruster.0.neutral */
        locked =
            g_strdup_printf (_ ("Locked until its neutral is confirmed, since 0 may be full reverse; set %s"),
                             pp_channel_get_name (self->neutrals[i]));
      pp_channel_set_problem (self->variables[i], self->interactive ? interactive_problem () : locked);
    }
}

static guint
to_wire (guint variable, double raw)
{
  return (guint) lround (variable < PP_SCINI_THRUSTERS ? raw : raw * FULL_OUTPUT / 100);
}

static double
from_wire (guint variable, guint value)
{
  gboolean percent = variable >= PP_SCINI_THRUSTERS && variable < PP_SCINI_OUTPUTS;

  return percent ? round (value * 1000.0 / FULL_OUTPUT) / 10 : value;
}

void
pp_scini_take (PpScini *self, PpSciniPacket reply, gboolean routine, PpTime time)
{
  PpChannel *channel = self->variables[reply.variable];
  double shown = pp_channel_get_raw (channel);

  /* An output that reads back as it was written stays 50 %, and does not become 50.2. */
  if (reply.variable < PP_SCINI_OUTPUTS && !isnan (shown) && to_wire (reply.variable, shown) == reply.value)
    {
      if (!routine)
        pp_channel_report (channel, time, shown);
      return;
    }
  /* A poll finds a change only when it was none of our doing. */
  if (reply.variable < PP_SCINI_OUTPUTS && routine)
    self->outputs[reply.variable].written = -1;
  pp_channel_report (channel, time, from_wire (reply.variable, reply.value));
}

static void
send_request (PpScini *self, PpFrameFlags flags, PpSciniKind kind, guint variable, guint value)
{
  pp_scini_send (self, PP_SCINI_TAG_PLAIN, flags, (PpSciniPacket){ kind, variable, value });
}

/* The reading is no part of the Stop itself, or it would hold up the other thrusters. */
static void
write_output (PpScini *self, guint variable, double raw, PpFrameFlags flags)
{
  PpFrame *frame = pp_scini_send (self, PP_SCINI_TAG_PLAIN, flags,
                                  (PpSciniPacket){ PP_SCINI_SET, variable, to_wire (variable, raw) });

  pp_frame_sets (frame, self->variables[variable], raw);
  if (!(flags & PP_FRAME_DRAFT))
    pp_scini_send (self, flags & PP_FRAME_STOP ? PP_SCINI_TAG_STOP_READ : PP_SCINI_TAG_PLAIN, 0,
                   (PpSciniPacket){ PP_SCINI_GET, variable, 0 });
}

static void
stop_output (PpScini *self, guint variable, double raw)
{
  PpSciniOutput *output = &self->outputs[variable];
  double shown = pp_channel_get_raw (self->variables[variable]);

  output->stop = to_wire (variable, raw);
  if (output->written != (int) output->stop)
    output->running = (int) to_wire (variable, shown);
  output->resent = FALSE;
  write_output (self, variable, raw, PP_FRAME_STOP);
}

void
pp_scini_repeat_stop (PpScini *self, guint variable)
{
  self->outputs[variable].resent = TRUE;
  write_output (self, variable, from_wire (variable, self->outputs[variable].stop), PP_FRAME_STOP);
}

/* The board may clip or scale a value, so only one that has not changed at all proves a failure. */
void
pp_scini_check_stop (PpScini *self, PpSciniPacket reply)
{
  const PpSciniOutput *output = &self->outputs[reply.variable];

  if (reply.value == output->stop)
    return;
  if (!output->resent)
    pp_scini_repeat_stop (self, reply.variable);
  else if ((int) reply.value == output->running)
    /* Translators: the placeholders are a channel's name and its raw value */
    pp_driver_refuse (&self->driver, _ ("%s has not stopped: it still reads %u"),
                      pp_channel_get_name (self->variables[reply.variable]), reply.value);
}

static gboolean
scini_write (PpDriver *driver, PpChannel *channel, const PpValue *raw, PpFrameFlags flags, GError **error)
{
  PpScini *self = (PpScini *) driver;
  const PpChannelSpec *spec = pp_channel_get_spec (channel);

  if (spec->quantity == PP_QUANTITY_PERIOD)
    pp_poll_write_period (driver, channel, raw->number);
  else if (spec->quantity == PP_QUANTITY_THRUSTER_NEUTRAL)
    {
      pp_channel_report (channel, driver->now, raw->number);
      pp_channel_set_stop (self->variables[spec->index], raw->number);
      pp_scini_update_locks (self);
    }
  else if ((flags & PP_FRAME_DRAFT_STOP) == PP_FRAME_STOP)
    stop_output (self, spec->index, raw->number);
  else
    write_output (self, spec->index, raw->number, flags);
  return TRUE;
}

/* Writing an output by its number is no way round its lock, the profile's limits, or Stop. */
static void
plan_variable (PpScini *self, guint variable, guint value, PpPlan *plan)
{
  if (variable < PP_SCINI_OUTPUTS)
    pp_plan_add_effect (plan, self->variables[variable], from_wire (variable, value));
}

static void
write_variable (PpScini *self, guint variable, guint value, PpFrameFlags flags)
{
  if (variable < PP_SCINI_OUTPUTS)
    write_output (self, variable, from_wire (variable, value), flags);
  else
    send_request (self, flags, PP_SCINI_SET, variable, value);
}

static gboolean
scini_plan_action (PpDriver *driver, PpAction *action, const PpArguments *arguments, PpPlan *plan,
                   GError **error)
{
  PpScini *self = (PpScini *) driver;

  if (pp_action_get_spec (action)->tag == ACTION_SET)
    plan_variable (self, (guint) arguments->values[0].number, (guint) arguments->values[1].number, plan);
  return !self->interactive || pp_fail (error, PP_ERROR_REFUSED, "%s", interactive_problem ());
}

static gboolean
scini_act (PpDriver *driver, PpAction *action, const PpArguments *arguments, PpFrameFlags flags,
           GError **error)
{
  PpScini *self = (PpScini *) driver;
  guint number = (guint) arguments->values[0].number;

  switch (pp_action_get_spec (action)->tag)
    {
    case ACTION_CLEAR:
      send_request (self, flags, PP_SCINI_SET, PP_SCINI_FIRST_AVERAGE + number, 0);
      send_request (self, flags, PP_SCINI_GET, PP_SCINI_FIRST_AVERAGE + number, 0);
      return TRUE;
    case ACTION_GET:
      pp_scini_send (self, PP_SCINI_TAG_RESULT, flags, (PpSciniPacket){ PP_SCINI_GET, number, 0 });
      return TRUE;
    default:
      write_variable (self, number, (guint) arguments->values[1].number, flags);
      return TRUE;
    }
}

static PpRead
scini_read (PpDriver *driver, PpChannel *channel, gboolean stream, PpFrameFlags flags, GError **error)
{
  PpScini *self = (PpScini *) driver;
  guint variable = (guint) pp_channel_get_spec (channel)->tag;

  if (self->interactive)
    {
      pp_fail (error, PP_ERROR_REFUSED, "%s", interactive_problem ());
      return PP_READ_FAILED;
    }
  if (!stream || variable < PP_SCINI_OUTPUTS)
    send_request (self, flags, PP_SCINI_GET, variable, 0);
  else
    {
      self->streamed |= 1U << variable;
      pp_poll_stream (&self->rounds);
    }
  return PP_READ_NEXT;
}

static gboolean
is_off_neutral (PpScini *self, guint thruster)
{
  double stop = pp_channel_get_stop_raw (self->variables[thruster]);

  return !isnan (stop) && pp_channel_get_raw (self->variables[thruster]) != stop;
}

static gboolean
enter_interactive (PpScini *self, PpFrameFlags flags, GError **error)
{
  for (guint i = 0; i < PP_SCINI_THRUSTERS; i++)
    if (is_off_neutral (self, i) && self->outputs[i].written != pp_channel_get_stop_raw (self->variables[i]))
      return pp_fail (error, PP_ERROR_REFUSED,
                      _ ("Bring the thrusters to neutral first: Stop may not work in interactive mode"));
  send_request (self, flags, PP_SCINI_INTERACTIVE, 0, 0);
  pp_scini_set_interactive (self, TRUE);
  return TRUE;
}

static gboolean
scini_plan_typed (PpDriver *driver, const char *text, PpPlan *plan, GError **error)
{
  PpScini *self = (PpScini *) driver;
  PpSciniPacket packet = pp_scini_parse_request (text, strlen (text));

  if (!self->interactive && packet.kind == PP_SCINI_SET)
    plan_variable (self, packet.variable, packet.value, plan);

  /* The note does not say what can be typed in interactive mode. */
  if (self->interactive ? g_ascii_strcasecmp (text, "ESC") != 0 && packet.kind != PP_SCINI_ESCAPE
                        : packet.kind == PP_SCINI_INTERACTIVE)
    pp_plan_add_unknown_effects (plan, pp_board_get_channels (driver->board));
  return TRUE;
}

static gboolean
scini_send_typed (PpDriver *driver, const char *text, PpFrameFlags flags, GError **error)
{
  PpScini *self = (PpScini *) driver;
  PpSciniPacket packet = pp_scini_parse_request (text, strlen (text));

  if (g_ascii_strcasecmp (text, "ESC") == 0 || packet.kind == PP_SCINI_ESCAPE)
    {
      send_request (self, flags, PP_SCINI_ESCAPE, 0, 0);
      if (self->interactive)
        pp_scini_try_leaving (self);
    }
  else if (self->interactive && pp_scini_parse_reply (text, strlen (text)).kind != PP_SCINI_UNKNOWN)
    pp_driver_printf (driver, flags, "%s\n", text);
  else if (!self->interactive && g_ascii_strcasecmp (text, "ENQ") == 0)
    send_request (self, flags, PP_SCINI_ENQUIRY, 0, 0);
  else if (self->interactive || packet.kind == PP_SCINI_UNKNOWN)
    return pp_fail (
        error, PP_ERROR_VALUE,
        _ ("Type i, I, gNN, sNNXX, ENQ, ESC or !!!, where NN is decimal and XX is lower-case hex"));
  else if (packet.kind == PP_SCINI_INTERACTIVE)
    return enter_interactive (self, flags, error);
  else if (packet.kind == PP_SCINI_SET)
    write_variable (self, packet.variable, packet.value, flags);
  else
    send_request (self, flags, packet.kind, packet.variable, 0);
  return TRUE;
}

static void
scini_sent (PpDriver *driver, const PpFrame *frame)
{
  PpScini *self = (PpScini *) driver;
  const PpFrame *request = pp_driver_get_request (driver);
  PpSciniPacket packet = pp_scini_get_request (frame);

  if (frame == request)
    self->overtaken = FALSE;
  if (packet.kind != PP_SCINI_SET || packet.variable >= PP_SCINI_OUTPUTS)
    return;
  self->outputs[packet.variable].written = (int) packet.value;
  if (!(frame->flags & PP_FRAME_STOP))
    self->outputs[packet.variable].running = -1;
  self->overtaken |= request != NULL && pp_scini_get_request (request).variable == packet.variable;
}

static void
scini_ping (PpDriver *driver, PpFrameFlags flags)
{
  send_request ((PpScini *) driver, flags, PP_SCINI_ENQUIRY, 0, 0);
}

/* A full Stop also catches thrusters that an earlier host, or interactive mode, left running. */
static void
scini_halt (PpDriver *driver, PpStopScope scope)
{
  PpScini *self = (PpScini *) driver;

  send_request (self, PP_FRAME_STOP, PP_SCINI_ESCAPE, 0, 0);
  if (self->interactive)
    pp_scini_try_leaving (self);
  for (guint i = 0; i < PP_SCINI_THRUSTERS && scope == PP_STOP_ALL; i++)
    {
      double stop = pp_channel_get_stop_raw (self->variables[i]);

      if (is_off_neutral (self, i) || (self->interactive && !isnan (stop)))
        stop_output (self, i, stop);
    }
  pp_driver_wake_at (driver, driver->now);
}

static void
scini_draft_halt (PpDriver *driver)
{
  PpScini *self = (PpScini *) driver;

  send_request (self, PP_FRAME_DRAFT_STOP, PP_SCINI_ESCAPE, 0, 0);
  for (guint i = 0; i < PP_SCINI_THRUSTERS; i++)
    if (is_off_neutral (self, i))
      write_output (self, i, pp_channel_get_stop_raw (self->variables[i]), PP_FRAME_DRAFT_STOP);
}

static void
scini_finalize (PpDriver *driver)
{
  g_free (((PpScini *) driver)->identification);
}

const PpProtocol pp_scini_protocol = {
  .name = "scini",
  .title = "SCINI",
  .baud = 9600, /* a guess: the note gives no rate */
  .sims = pp_scini_sims,
  .probes = &pp_scini_probes,
  .driver_size = sizeof (PpScini),
  .start = pp_scini_exchange_start,
  .finalize = scini_finalize,
  .receive = pp_scini_exchange_receive,
  .wake = pp_scini_exchange_wake,
  .sent = scini_sent,
  .unanswered = pp_scini_exchange_unanswered,
  .ping = scini_ping,
  .plan_action = scini_plan_action,
  .plan_typed = scini_plan_typed,
  .write = scini_write,
  .act = scini_act,
  .read = scini_read,
  .send_typed = scini_send_typed,
  .halt = scini_halt,
  .draft_halt = scini_draft_halt,
  .describe = pp_scini_describe,
};
