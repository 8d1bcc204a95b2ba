/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/lines/pp-lines-row.h"

/* Takes one line apart, with no regard to those around it. Detection and the driver both read with this. */

/* "Sensor 2: 21" and "Sample 1042: 21" look alike, and only the following lines can tell them apart. */
typedef enum
{
  PP_LINES_TIGHT, /* a number inside a word or a label is part of it */
  PP_LINES_LOOSE, /* it is a value */
} PpLinesReading;

/* @line is any bytes, without the line end. The caller frees the row. */
PpLinesRow *pp_lines_parse (const char *line, gsize length, PpLinesReading reading);

/* The kinds of line, for pp_lines_parse(). Each adds to @row what it finds in @body, which has the length and
 * the offsets of the row's text. The first two return FALSE, with nothing added, for another kind. */
gboolean pp_lines_parse_json (PpLinesRow *row, const char *body);
gboolean pp_lines_parse_teleplot (PpLinesRow *row, const char *body);
void pp_lines_parse_fields (PpLinesRow *row, const char *body, PpLinesReading reading);
