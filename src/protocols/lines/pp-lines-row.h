/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-time.h"

/* One printed line, taken apart. The row owns all of its strings, which are valid UTF-8 and never NULL. */

#define PP_LINES_MAX_VALUES 64
#define PP_LINES_LARGEST_INDEX 32 /* a larger number is not taken for that of a sensor or a channel */

typedef enum
{
  PP_LINES_VALUES,
  PP_LINES_TEXT,
  PP_LINES_BOOT, /* from a chip's boot loader or its system's start-up, not from the sketch */
  PP_LINES_DAMAGED,
  PP_LINES_TOO_WIDE,
} PpLinesKind;

typedef struct
{
  const char *group; /* the "Tilt" of "Tilt: x=1 y=2" */
  const char *label; /* all values of "arm: 1 2 3" have the label "arm" */
  guint place;       /* among the values that share the label */
  gboolean listed;   /* the label names a list, as in "pos (1, 2)", rather than its first value */
  const char *unit;
  const char *after; /* a lone word after the number that is no known unit */
  double value;      /* NaN for nan, inf and ovf */
  guint start;       /* of the number in the row's text; both 0 when that is not known */
  guint end;
} PpLinesField;

/* An earlier value of the first field, in a line that holds several samples. */
typedef struct
{
  double stamp;
  double value;
} PpLinesSample;

typedef struct
{
  PpLinesKind kind;
  char *text; /* without colours */
  GArray *fields;
  GString *signature; /* the same for all lines of one form: their labels, units and gaps */
  GString *remark;    /* the words that label nothing, which may change from line to line */

  /* What may say which of several sources the line is about: the "id 3" of "id=3 temp=21". */
  const char *key;
  int key_field;        /* the field that holds it; -1 when it is a word */
  gboolean key_is_sure; /* it cannot be a measurement */

  double stamp;      /* from a log prefix, a time of day or Teleplot; NaN without */
  PpTime stamp_unit; /* 0 when the line does not show it */
  GArray *earlier;   /* of PpLinesSample, or NULL */

  /* Some number was read as part of a word or a label. The loose reading takes it as a value. */
  gboolean hides_numbers;

  GStringChunk *strings;
} PpLinesRow;

/* Takes @text. */
PpLinesRow *pp_lines_row_new (char *text);
PpLinesRow *pp_lines_row_ref (PpLinesRow *self);
void pp_lines_row_unref (PpLinesRow *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpLinesRow, pp_lines_row_unref)

/* A copy of the text from @start to @end, or to its NUL, that lasts as long as the row. */
const char *pp_lines_row_keep (PpLinesRow *self, const char *start, const char *end);

/* Adds a value. Strings of @field that are NULL become empty. */
void pp_lines_row_add (PpLinesRow *self, PpLinesField field);

/* Notes a value that is a word, as in "mode: auto". */
void pp_lines_row_add_word (PpLinesRow *self, const char *label, const char *word);

static inline PpLinesField *
pp_lines_row_get (const PpLinesRow *self, guint index)
{
  return &g_array_index (self->fields, PpLinesField, index);
}

/* Whether none of its values has a label. */
gboolean pp_lines_row_is_plain (const PpLinesRow *self);
