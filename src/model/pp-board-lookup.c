/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "model/pp-board.h"

/* The exact spelling wins, and of several others the last. */
PpChannel *
pp_board_lookup (PpBoard *self, const char *name, GError **error)
{
  GPtrArray *channels = pp_board_get_channels (self);
  PpChannel *found = pp_board_find (self, name);
  g_autoptr (GPtrArray) names = NULL;
  const char *near;

  if (found != NULL)
    return found;

  names = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  for (guint i = 0; i < channels->len; i++)
    {
      PpChannel *channel = channels->pdata[i];
      const char *label = pp_channel_get_custom (channel)->label;

      if (g_strcmp0 (label, name) == 0)
        return channel;
      if (g_ascii_strcasecmp (pp_channel_get_name (channel), name) == 0
          || (label != NULL && g_ascii_strcasecmp (label, name) == 0))
        found = channel;
      if (label != NULL)
        g_ptr_array_add (names, (char *) label);
      g_ptr_array_add (names, (char *) pp_channel_get_name (channel));
    }
  if (found != NULL || error == NULL)
    return found;

  near = pp_text_suggest (name, (const char *const *) names->pdata);
  if (near != NULL)
    pp_fail (error, PP_ERROR_USAGE, _ ("Unknown channel “%s”; did you mean “%s”?"), name, near);
  else
    pp_fail (error, PP_ERROR_USAGE, _ ("Unknown channel “%s”; “pinpanel-cli info” lists those of this board"),
             name);
  return NULL;
}

PpAction *
pp_board_lookup_action (PpBoard *self, const char *name, GError **error)
{
  GPtrArray *actions = pp_board_get_actions (self);
  g_autofree const char **names = g_new0 (const char *, actions->len + 1);
  const char *near;

  for (guint i = 0; i < actions->len; i++)
    {
      names[i] = pp_action_get_name (actions->pdata[i]);
      if (g_ascii_strcasecmp (names[i], name) == 0)
        return actions->pdata[i];
    }

  near = pp_text_suggest (name, names);
  if (near != NULL)
    pp_fail (error, PP_ERROR_USAGE, _ ("Unknown action “%s”; did you mean “%s”?"), name, near);
  else
    pp_fail (error, PP_ERROR_USAGE, _ ("Unknown action “%s”; “pinpanel-cli info” lists those of this board"),
             name);
  return NULL;
}
