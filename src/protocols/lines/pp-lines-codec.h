/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* One printed line, taken apart. Nothing here allocates but the two functions that give strings. */

#define PP_LINES_MAX_VALUES 64

/* Part of a line. */
typedef struct
{
  const char *text;
  gsize length;
} PpLinesWord;

typedef struct
{
  PpLinesWord label; /* both may be empty */
  PpLinesWord unit;
  double value; /* NaN for nan, inf and ovf */
} PpLinesField;

typedef struct
{
  guint count;
  guint labelled; /* how many of the fields */
  PpLinesField fields[PP_LINES_MAX_VALUES];
} PpLinesRow;

typedef enum
{
  PP_LINES_VALUES,
  PP_LINES_TEXT,
  PP_LINES_DAMAGED,
  PP_LINES_TOO_WIDE,
} PpLinesKind;

/* line[length] must be CR or LF. @row points into @line. */
PpLinesKind pp_lines_parse (const char *line, gsize length, PpLinesRow *row);

/* The labels of a line of text that can be a header, or NULL. The caller frees them. */
GStrv pp_lines_parse_header (const char *line, gsize length);

/* A channel name for @label that is safe in a shell, a script, a profile and a CSV file; NULL when nothing of
 * it is usable. The caller frees it. */
char *pp_lines_make_name (const char *label);
