/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/lines/pp-lines-codec.h"
#include "protocols/pp-driver.h"

/* The shapes of line that a board prints, and the channels that they feed. A shape is a number of values with
 * their labels. Nothing checks a printed line, so only repetition tells a new shape from noise. */
typedef struct _PpLinesShapes PpLinesShapes;

#define PP_LINES_MAX_CHANNELS 128

typedef enum
{
  PP_LINES_TAKEN,
  PP_LINES_HELD, /* kept aside, and reported after all if its shape repeats */
  PP_LINES_FULL, /* its shape repeats, but there is no room for it */
} PpLinesFate;

/* @driver must outlive the result. */
PpLinesShapes *pp_lines_shapes_new (PpDriver *driver);
void pp_lines_shapes_free (PpLinesShapes *self);

/* Reports the values of @row, which was parsed from @line. Makes the driver ready with the first shape. */
PpLinesFate pp_lines_shapes_take (PpLinesShapes *self, const PpLinesRow *row, const char *line, gsize length,
                                  PpTime time);

/* Takes @labels, for the unlabelled lines that follow. */
void pp_lines_shapes_set_header (PpLinesShapes *self, GStrv labels);

/* A line was damaged, so those around it are suspect. */
void pp_lines_shapes_note_damage (PpLinesShapes *self);
