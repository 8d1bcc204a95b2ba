/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-board.h"
#include "protocols/lines/pp-lines-template.h"

#define PP_LINES_MAX_CHANNELS 128

/* The lines that feed one set of channels. */
typedef struct
{
  PpLinesRow *row; /* one of them */
  char *identity;
  char *source; /* which of several it is, such as "Front"; or empty */
  guint ordinal;
  GStrv header;      /* labels for its columns, or NULL */
  gboolean steady;   /* the words after its numbers have been the same in every line */
  int hidden_field;  /* the one that is part of the source, and gets no channel; or -1 */
  PpTime first_time; /* of its lines */
  PpTime last_time;
  PpLinesTemplate *template;        /* may be NULL */
  char *names[PP_LINES_MAX_VALUES]; /* that its values would have with no other shape about */
  PpChannel *channels[PP_LINES_MAX_VALUES];
} PpLinesShape;

/* Gives channels to the shapes of @shapes from @first on; those before have theirs. Returns FALSE when the
 * board has no room for some, which are left NULL. */
gboolean pp_lines_name_shapes (PpBoard *board, GPtrArray *shapes, guint first);

/* Moves the values that feed @channel to a channel of another name, and removes it. */
void pp_lines_vacate (PpBoard *board, GPtrArray *shapes, PpChannel *channel);

/* A sketch that is met again has yet to print its lines. The first keeps their channels, and so their plots,
 * on the board; the second removes those that no shape has come to feed. */
void pp_lines_keep_channels (PpBoard *board, PpTime now);
void pp_lines_remove_unfed (PpBoard *board, GPtrArray *shapes);

/* The labels in @line, if it can be a header for @count columns; or NULL. The caller frees them. */
GStrv pp_lines_parse_header (const char *line, guint count);

/* Those that the last header gave to the channels of @board. A board that is met again without a reset does
 * not print it again. */
GStrv pp_lines_recall_header (PpBoard *board, guint count);
