/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-guard.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"

gboolean
pp_guard_admit (const PpCommand *command, gboolean latched, GError **error)
{
  return !latched || !pp_command_drives (command)
         || pp_fail (error, PP_ERROR_STOPPED, _ ("Stop is on; press Resume first"));
}

static gboolean
check_usable (PpChannel *channel, GError **error)
{
  return pp_channel_get_problem (channel) == NULL
         || pp_fail (error, PP_ERROR_REFUSED, "%s: %s", pp_channel_get_name (channel),
                     pp_channel_get_problem (channel));
}

gboolean
pp_guard_check (const PpCommand *command, GError **error)
{
  /* A written value met the limits in the user's units, before it was rounded to the board's. */
  gboolean raw = command->kind == PP_COMMAND_ACT || command->kind == PP_COMMAND_TYPED;

  for (guint i = 0; i < pp_effects_count (command->plan.effects); i++)
    {
      const PpEffect *effect = pp_effects_get (command->plan.effects, i);

      if (!check_usable (effect->channel, error)
          || (raw && !pp_channel_check_effect (effect->channel, effect->raw.number, error)))
        return FALSE;
    }

  /* An output with a problem can still be read. */
  return command->channel == NULL || pp_channel_has (command->channel, PP_CHANNEL_OUTPUT)
         || check_usable (command->channel, error);
}
