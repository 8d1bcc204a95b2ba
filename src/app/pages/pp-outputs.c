/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/pp-outputs.h"

static void
append_groups (PpBoard *board, GPtrArray *items, gpointer data)
{
  const PpOutputs *self = data;
  g_autoptr (GPtrArray) groups = pp_board_list_groups (board, self->kind);

  for (guint i = 0; i < groups->len; i++)
    if (pp_find_output (groups->pdata[i], self->quantity) != NULL)
      g_ptr_array_add (items, groups->pdata[i]);
}

GPtrArray *
pp_outputs_list (const PpOutputs *self, PpBoard *board)
{
  GPtrArray *groups = g_ptr_array_new ();

  append_groups (board, groups, (gpointer) self);
  return groups;
}

GListModel *
pp_outputs_new_list (const PpOutputs *self, PpBoard *board)
{
  return pp_live_list_new (board, append_groups, (gpointer) self);
}

PpGroup *
pp_outputs_get_first (const PpOutputs *self, PpBoard *board)
{
  g_autoptr (GPtrArray) groups = pp_outputs_list (self, board);

  return groups->len > 0 ? groups->pdata[0] : NULL;
}

PpChannel *
pp_find_output (PpGroup *group, PpQuantity quantity)
{
  PpChannel *channel = pp_group_find (group, quantity);

  return channel != NULL && pp_channel_has (channel, PP_CHANNEL_OUTPUT) ? channel : NULL;
}
