/* SPDX-License-Identifier: MIT */

#pragma once

#include "capture/pp-row.h"

/* Follows the histories of some channels, and merges their samples by time into rows. History keeps every
 * sample that it has yet to give, so read it often. */
typedef struct _PpRowMerger PpRowMerger;

/* Rows begin at @origin, and their times count from it. A channel that holds its value between reports begins
 * with the value that it held then. */
PpRowMerger *pp_row_merger_new (PpTime origin);
void pp_row_merger_free (PpRowMerger *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpRowMerger, pp_row_merger_free)

/* Makes @channel the next column, and keeps it alive. */
void pp_row_merger_add (PpRowMerger *self, PpChannel *channel);

/* Gives @func each row up to @until that it has not had yet. FALSE when @func ended it. History keeps no
 * text, so only a channel's newest text is given. */
gboolean pp_row_merger_read (PpRowMerger *self, PpTime until, PpRowFunc func, gpointer data);
