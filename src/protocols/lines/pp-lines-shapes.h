/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/lines/pp-lines-clock.h"
#include "protocols/lines/pp-lines-names.h"

/* Leads each printed line to the channels that it feeds, and makes channels for lines that repeat. */
typedef struct _PpLinesShapes PpLinesShapes;

typedef enum
{
  PP_LINES_TAKEN,
  PP_LINES_HELD, /* kept aside, and reported after all if it repeats */
  PP_LINES_WORDS,
  PP_LINES_IGNORED, /* an empty line, or one of a boot log */
  PP_LINES_UNREADABLE,
  PP_LINES_NO_ROOM, /* too many values, or channels */
} PpLinesFate;

/* @board and @clock must outlive the result. */
PpLinesShapes *pp_lines_shapes_new (PpBoard *board, PpLinesClock *clock);
void pp_lines_shapes_free (PpLinesShapes *self);

/* line[length] must be a line end. With @cut, the start of the line may be missing. */
PpLinesFate pp_lines_shapes_take (PpLinesShapes *self, const char *line, gsize length, PpTime time,
                                  gboolean cut);

/* The sketch has fallen silent: what it last printed several times in a row counts as repeating. */
void pp_lines_shapes_conclude (PpLinesShapes *self);

/* Of PpLinesShape; borrowed. */
GPtrArray *pp_lines_shapes_get_all (PpLinesShapes *self);
