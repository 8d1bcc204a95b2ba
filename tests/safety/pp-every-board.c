/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "safety/pp-every-board.h"

void
pp_test_every_board (const char *path, gboolean driven, GTestDataFunc func)
{
  for (const PpProtocol *const *protocol = pp_registry_get_protocols (); *protocol != NULL; protocol++)
    for (const PpSimModel *const *model = (*protocol)->sims; *model != NULL; model++)
      {
        g_autofree char *name = g_strconcat (path, "/", (*model)->name, NULL);

        /* A sketch confirms nothing, so its controls have tests of their own. */
        if (!driven || (*protocol)->ping != NULL)
          g_test_add_data_func (name, (*model)->name, func);
      }
}

void
pp_test_every_board_with (const char *path, PpQuantity quantity, GTestDataFunc func)
{
  for (const PpProtocol *const *protocol = pp_registry_get_protocols (); *protocol != NULL; protocol++)
    for (const PpSimModel *const *model = (*protocol)->sims; *model != NULL; model++)
      {
        g_autofree char *name = g_strconcat (path, "/", (*model)->name, NULL);
        g_autoptr (PpRig) rig = pp_rig_connect ((*model)->name);
        g_autoptr (GPtrArray) channels = pp_board_list_channels (rig->board, quantity);

        if (channels->len > 0)
          g_test_add_data_func (name, (*model)->name, func);
      }
}

void
pp_rig_stream_main (PpRig *rig)
{
  g_autoptr (GPtrArray) inputs = pp_board_list_main_inputs (rig->board);

  for (guint i = 0; i < inputs->len; i++)
    pp_rig_offer (rig, pp_command_new_stream (inputs->pdata[i]));
}

void
pp_rig_offer (PpRig *rig, PpCommand *command)
{
  if (command != NULL)
    pp_command_queue_push (rig->queue, command, NULL);
  pp_command_queue_run (rig->queue, rig->now);
}

gboolean
pp_rig_set (PpRig *rig, PpChannel *channel, double value)
{
  PpCommand *command = pp_command_new_set_number (channel, value, NULL);
  g_autofree char *result = command != NULL ? pp_rig_execute (rig, command, NULL) : NULL;

  return result != NULL;
}

PpRig *
pp_rig_connect_with_devices (const char *name)
{
  PpRig *rig = pp_rig_connect (name);
  g_autoptr (GPtrArray) actions =
      g_ptr_array_copy (pp_board_get_actions (rig->board), (GCopyFunc) (GCallback) g_object_ref, NULL);
  g_autoptr (GPtrArray) neutrals = pp_board_list_channels (rig->board, PP_QUANTITY_THRUSTER_NEUTRAL);

  for (guint i = 0; i < neutrals->len; i++)
    g_assert_true (pp_rig_set (rig, neutrals->pdata[i], 128));

  for (guint i = 0; i < actions->len; i++)
    if (pp_action_has (actions->pdata[i], PP_ACTION_ATTACH))
      {
        const PpArgument *arguments = pp_action_get_spec (actions->pdata[i])->arguments;
        const char *words[PP_MAX_ARGUMENTS + 1] = { NULL };
        PpCommand *command;

        for (guint j = 0; j < pp_action_count_arguments (actions->pdata[i]); j++)
          words[j] = arguments[j].fallback != NULL ? arguments[j].fallback : arguments[j].example;
        command = pp_command_new_do (actions->pdata[i], words, NULL);
        if (command != NULL)
          g_free (pp_rig_execute (rig, command, NULL));
      }
  return rig;
}

void
pp_rig_limit (PpRig *rig, PpChannel *output, double min, double max)
{
  PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;

  custom.min = min;
  custom.max = max;
  pp_profile_set_custom (rig->profile, pp_channel_get_name (output), &custom);
  pp_board_touch_layout (rig->board);
  pp_board_publish (rig->board);
}
