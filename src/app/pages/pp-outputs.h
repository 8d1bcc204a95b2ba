/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-live-list.h"

/* The groups of one kind that have an output of one quantity, such as the motors. A sketch may print a
 * reading of any quantity, so the quantity alone is not enough to offer a control. */
typedef struct
{
  PpGroupKind kind;
  PpQuantity quantity;
} PpOutputs;

/* The groups. Free the array only. */
GPtrArray *pp_outputs_list (const PpOutputs *self, PpBoard *board);

/* The same as a live list, which @self must outlive. */
GListModel *pp_outputs_new_list (const PpOutputs *self, PpBoard *board);

/* The first of the groups, or NULL. */
PpGroup *pp_outputs_get_first (const PpOutputs *self, PpBoard *board);

/* pp_group_find(), but NULL for a channel that cannot be written. */
PpChannel *pp_find_output (PpGroup *group, PpQuantity quantity);
