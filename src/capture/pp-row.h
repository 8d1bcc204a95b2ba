/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-board.h"

/* Recordings and CSV files are both tables: a column for each channel, and a row for each report. */

typedef struct
{
  guint column;
  double raw;       /* PP_UNKNOWN marks a gap */
  const char *text; /* for a channel of text; else NULL */
} PpCell;

/* Only the channels that reported have cells, in the order of their columns. */
typedef struct
{
  PpTime time;
  const PpCell *cells;
  guint count;
} PpRow;

/* @row is borrowed. Returns FALSE to stop. */
typedef gboolean (*PpRowFunc) (const PpRow *row, gpointer data);

/* Adds a column to a table that is being read, under @name or, when that is taken, "NAME_2" and so on. NULL
 * past PP_MAX_CHANNELS. */
PpChannel *pp_column_declare (PpBoard *table, const PpChannelSpec *spec, const char *name);

/* Whether the channel's samples are text rather than numbers. */
gboolean pp_column_holds_text (PpChannel *channel);
