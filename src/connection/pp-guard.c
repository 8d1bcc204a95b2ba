/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-guard.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "connection/pp-activity.h"
#include "connection/pp-side-effects.h"

gboolean
pp_guard_locks (PpChannel *output)
{
  return !pp_channel_has (output, PP_CHANNEL_SETUP)
         || pp_channel_get_quantity (output) == PP_QUANTITY_PIN_MODE;
}

static gboolean
is_locked (const PpCommand *command)
{
  if (command->kind == PP_COMMAND_WRITE)
    return pp_guard_locks (command->channel);
  return command->kind == PP_COMMAND_ACT ? !pp_action_has (command->action, PP_ACTION_PASSIVE)
                                         : pp_command_drives (command);
}

gboolean
pp_guard_admit (const PpCommand *command, gboolean latched, const char *lock, GError **error)
{
  if (lock != NULL && command->origin != PP_ORIGIN_RESTORE && is_locked (command))
    return pp_fail (error, PP_ERROR_FILE, "%s", lock);
  return !latched || !pp_command_drives (command) || pp_activity_switches_off (command)
         || pp_fail (error, PP_ERROR_STOPPED, _ ("Stop is on; press Resume first"));
}

/* A setting earlier in the plan may be what unlocks it, as a neutral does its thruster. */
static gboolean
check_usable (const PpPlan *plan, guint place, PpChannel *channel, GError **error)
{
  for (guint i = 0; i < place; i++)
    {
      PpChannel *earlier = pp_effects_get (plan->effects, i)->channel;

      if (pp_channel_has (earlier, PP_CHANNEL_SAVED)
          && pp_channel_get_group (earlier) == pp_channel_get_group (channel))
        return TRUE;
    }
  return pp_channel_get_problem (channel) == NULL
         || pp_fail (error, PP_ERROR_REFUSED, "%s: %s", pp_channel_get_name (channel),
                     pp_channel_get_problem (channel));
}

/* @cause, which may be NULL, is the channel that was asked for. */
static gboolean
check_side_effects (const GArray *effects, PpChannel *cause, GError **error)
{
  for (guint i = 0; i < pp_effects_count (effects); i++)
    {
      const PpEffect *effect = pp_effects_get (effects, i);

      if (pp_channel_check_effect (effect->channel, effect->raw.number, error))
        continue;
      if (cause != NULL)
        /* Translators: the name of a channel. What is wrong with another one follows. */
        g_prefix_error (error, _ ("%s acts on an output that has limits. "), pp_channel_get_name (cause));
      return FALSE;
    }
  return TRUE;
}

/* The profile's own settings and devices are what its limits were chosen for. */
static gboolean
comes_from_profile (const PpCommand *command)
{
  return command->kind == PP_COMMAND_RESTORE_DEVICE
         || (command->kind == PP_COMMAND_RESTORE_VALUE
             && pp_channel_has (command->channel, PP_CHANNEL_SAVED));
}

gboolean
pp_guard_check (const PpCommand *command, PpBoard *board, GError **error)
{
  const PpPlan *plan = &command->plan;

  /* A written value met the limits in the user's units, before it was rounded to the board's. */
  gboolean raw = command->kind == PP_COMMAND_ACT || command->kind == PP_COMMAND_TYPED;

  for (guint i = 0; i < pp_effects_count (plan->effects); i++)
    {
      const PpEffect *effect = pp_effects_get (plan->effects, i);
      gboolean stops = effect->raw.number == pp_channel_get_stop_raw (effect->channel);
      g_autoptr (GArray) derived = NULL;

      if (!check_usable (plan, i, effect->channel, error)
          || (raw && !stops && !pp_channel_check_effect (effect->channel, effect->raw.number, error)))
        return FALSE;
      if (!comes_from_profile (command))
        pp_side_effects_derive (plan, i, board, &derived);
      if (!check_side_effects (derived, effect->channel, error))
        return FALSE;
    }
  if (!comes_from_profile (command) && !check_side_effects (plan->side_effects, NULL, error))
    return FALSE;

  /* An output with a problem can still be read. */
  return command->channel == NULL || pp_channel_has (command->channel, PP_CHANNEL_OUTPUT)
         || check_usable (plan, 0, command->channel, error);
}
