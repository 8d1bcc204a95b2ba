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

        if (!driven || (*protocol)->write != NULL)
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
