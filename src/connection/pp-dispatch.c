/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-dispatch.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "connection/pp-guard.h"
#include "devices/pp-devices.h"

#define READ_TIMEOUT PP_SECONDS (5)

/* Stop drops the frames of whatever drives an output, and only postpones the rest. */
static PpFrameFlags
get_flags (const PpCommand *command)
{
  return pp_command_drives (command) ? 0 : PP_FRAME_KEEP;
}

static gboolean
check_write (PpDriver *driver, const PpPlan *plan, guint place, GError **error)
{
  PpChannel *channel = pp_effects_get (plan->effects, place)->channel;

  return driver->protocol->check_write == NULL || pp_devices_find_declarer (driver, channel) != NULL
         || pp_channel_get_spec (channel)->owner == PP_OWNER_HOST
         || driver->protocol->check_write (driver, plan, place, error);
}

static gboolean
write_channel (PpDriver *driver, PpChannel *channel, const PpValue *raw, PpFrameFlags flags, GError **error)
{
  if (pp_devices_find_declarer (driver, channel) != NULL)
    return pp_devices_write (driver, channel, raw, flags, error);
  if (pp_channel_get_spec (channel)->owner != PP_OWNER_HOST)
    return driver->protocol->write (driver, channel, raw, flags, error);

  if (pp_channel_get_spec (channel)->type.kind >= PP_KIND_TEXT)
    pp_channel_report_text (channel, driver->now, raw->text);
  else
    pp_channel_report (channel, driver->now, raw->number);
  return TRUE;
}

void
pp_dispatch_stop (PpDriver *driver, PpChannel *channel, double raw, PpFrameFlags flags)
{
  PpPlan plan = { 0 };

  if (pp_plan_add_write (&plan, channel, raw, NULL, NULL) && check_write (driver, &plan, 0, NULL))
    write_channel (driver, channel, &pp_effects_get (plan.effects, 0)->raw, flags, NULL);
  pp_plan_clear (&plan);
}

gboolean
pp_dispatch_check_writes (const PpCommand *command, PpDriver *driver, GError **error)
{
  if (!pp_guard_check (command, driver->board, error))
    return FALSE;
  for (guint i = 0; i < pp_effects_count (command->plan.effects); i++)
    if (!check_write (driver, &command->plan, i, error))
      {
        g_prefix_error (error,
                        "%s: ", pp_channel_get_name (pp_effects_get (command->plan.effects, i)->channel));
        return FALSE;
      }
  return TRUE;
}

/* Stop reaches the outputs that have been driven. */
static void
mark_driven (PpChannel *channel)
{
  if (!pp_channel_has (channel, PP_CHANNEL_SETUP | PP_CHANNEL_SAVED))
    pp_channel_set_driven (channel, TRUE);
}

static void
mark_all_driven (const PpPlan *plan)
{
  for (guint i = 0; i < pp_effects_count (plan->effects); i++)
    mark_driven (pp_effects_get (plan->effects, i)->channel);
}

static gboolean
write_effects (PpCommand *self, PpDriver *driver, GError **error)
{
  if (!pp_dispatch_check_writes (self, driver, error))
    return FALSE;

  for (guint i = 0; i < pp_effects_count (self->plan.effects); i++)
    {
      const PpEffect *effect = pp_effects_get (self->plan.effects, i);

      if (!write_channel (driver, effect->channel, &effect->raw, get_flags (self), error))
        {
          g_prefix_error (error, "%s: ", pp_channel_get_name (effect->channel));
          return FALSE;
        }
      mark_driven (effect->channel);
    }
  return TRUE;
}

static gboolean
run_action (PpCommand *self, PpDriver *driver, GError **error)
{
  PpPlan *plan = &self->plan;
  gboolean of_devices = pp_action_get_spec (plan->action)->owner == PP_OWNER_DEVICE;
  gboolean (*make_plan) (PpDriver *, PpAction *, const PpArguments *, PpPlan *, GError **) =
      of_devices ? pp_devices_plan_action : driver->protocol->plan_action;

  g_return_val_if_fail (pp_action_get_spec (plan->action)->owner != PP_OWNER_HOST, FALSE);

  if ((make_plan != NULL && !make_plan (driver, plan->action, &plan->arguments, plan, error))
      || !pp_guard_check (self, driver->board, error)
      || !(of_devices ? pp_devices_act : driver->protocol->act) (driver, plan->action, &plan->arguments,
                                                                 get_flags (self), error))
    return FALSE;
  mark_all_driven (plan);
  return TRUE;
}

/* An action's choices may have changed while it waited, so its arguments are read again from its text. */
static gboolean
run_action_text (PpCommand *self, PpDriver *driver, GError **error)
{
  g_auto (GStrv) words = NULL;
  PpAction *action;

  if (!g_shell_parse_argv (self->text, NULL, &words, NULL))
    return pp_fail (error, PP_ERROR_VALUE, _ ("“%s” is not an action with its arguments"), self->text);
  action = pp_board_lookup_action (driver->board, words[0], error);
  if (action == NULL)
    return FALSE;
  if (self->origin == PP_ORIGIN_RESTORE
      && (!pp_action_has (action, PP_ACTION_ATTACH) || pp_board_is_leftover (driver->board, action)))
    return pp_fail (error, PP_ERROR_VALUE, _ ("“%s” does not attach a device"), words[0]);

  return pp_plan_set_action (&self->plan, action, (const char *const *) words + 1, error)
         && run_action (self, driver, error);
}

static gboolean
run_typed (PpCommand *self, PpDriver *driver, GError **error)
{
  const PpProtocol *protocol = driver->protocol;

  if (protocol->send_typed == NULL)
    return pp_fail (error, PP_ERROR_USAGE, _ ("Nothing can be sent to this board"));
  if (protocol->plan_typed != NULL && !protocol->plan_typed (driver, self->text, &self->plan, error))
    return FALSE;
  if (self->plan.action != NULL)
    return run_action (self, driver, error);
  if (self->plan.writes)
    return write_effects (self, driver, error);

  if (!pp_guard_check (self, driver->board, error)
      || !protocol->send_typed (driver, self->text, get_flags (self), error))
    return FALSE;
  mark_all_driven (&self->plan);
  return TRUE;
}

/* Twice the time between a sketch's last two reports of @channel, which may be far longer than any request
 * takes. */
static PpTime
get_pause (PpDriver *driver, PpChannel *channel)
{
  PpHistory *history = pp_channel_get_history (channel);
  guint64 end = pp_history_get_end (history);

  return driver->protocol->read == NULL && end >= pp_history_get_first (history) + 2
             ? 2 * (pp_history_get_time (history, end - 1) - pp_history_get_time (history, end - 2))
             : 0;
}

static gboolean
run_read (PpCommand *self, PpDriver *driver, GError **error)
{
  PpChannel *channel = self->channel;
  PpChannel *period = pp_channel_get_period (channel);
  gboolean stream = self->kind != PP_COMMAND_READ;

  if (!pp_guard_check (self, driver->board, error))
    return FALSE;

  self->reports = pp_channel_get_report_count (channel);
  if (!pp_channel_has (channel, PP_CHANNEL_INPUT) || pp_channel_get_spec (channel)->owner == PP_OWNER_HOST)
    self->read = PP_READ_HELD;
  else if (pp_devices_find_declarer (driver, channel) != NULL)
    self->read = pp_devices_read (driver, channel, stream, get_flags (self), error);
  else if (driver->protocol->read != NULL)
    self->read = driver->protocol->read (driver, channel, stream, get_flags (self), error);
  else
    self->read = PP_READ_NEXT;

  if (self->read == PP_READ_FAILED)
    {
      g_prefix_error (error, "%s: ", self->name);
      return FALSE;
    }
  if (!stream && self->read != PP_READ_NEXT && driver->protocol->ping != NULL)
    pp_frame_queue_require_answer (driver->frames);
  self->timeout =
      READ_TIMEOUT
      + (period != NULL ? PP_MS (fmax (pp_channel_get_raw (period), 0)) : get_pause (driver, channel));
  return TRUE;
}

/* A channel that the present driver has not declared is passed over. */
static gboolean
find_channel (PpCommand *self, PpBoard *board)
{
  return g_set_object (&self->channel, pp_board_find (board, self->name))
         && !pp_board_is_leftover (board, self->channel);
}

/* So is one that is no setting, and a value that it already has. */
static gboolean
restore_value (PpCommand *self, PpDriver *driver, GError **error)
{
  const PpEffect *effect;

  if (!find_channel (self, driver->board)
      || !pp_channel_has (self->channel, PP_CHANNEL_SETUP | PP_CHANNEL_SAVED)
      || !pp_channel_has (self->channel, PP_CHANNEL_OUTPUT))
    return TRUE;
  if (!pp_plan_add_write (&self->plan, self->channel, 0, self->text, error))
    {
      g_prefix_error (error, "%s: ", self->name);
      return FALSE;
    }

  effect = pp_effects_get (self->plan.effects, 0);
  return (effect->raw.number == pp_channel_get_raw (self->channel)
          && g_strcmp0 (effect->raw.text, pp_channel_get_text (self->channel)) == 0)
         || write_effects (self, driver, error);
}

gboolean
pp_dispatch (PpCommand *command, PpDriver *driver, GError **error)
{
  if (command->channel != NULL && !pp_channel_is_on_board (command->channel))
    return pp_fail (error, PP_ERROR_USAGE, _ ("The board no longer has the channel “%s”"), command->name);

  switch (command->kind)
    {
    case PP_COMMAND_WRITE:
      return write_effects (command, driver, error);
    case PP_COMMAND_ACT:
      return run_action_text (command, driver, error);
    case PP_COMMAND_READ:
    case PP_COMMAND_STREAM:
      return run_read (command, driver, error);
    case PP_COMMAND_TYPED:
      return run_typed (command, driver, error);
    case PP_COMMAND_RESTORE_VALUE:
      return restore_value (command, driver, error);
    case PP_COMMAND_RESTORE_DEVICE:
      if (run_action_text (command, driver, error))
        return TRUE;
      g_prefix_error (error, _ ("The profile’s “%s” was not attached: "), command->text);
      return FALSE;
    case PP_COMMAND_RESTORE_STREAM:
      if (find_channel (command, driver->board))
        run_read (command, driver, NULL);
      return TRUE;
    default:
      g_return_val_if_reached (FALSE);
    }
}
