/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/lines/pp-lines-row.h"

/* Reads the text between two values of a line, from @start to @end, into the label, the group and the place
 * of the second, @field. Words that label nothing become the row's remark. Returns whether a ':' or an '='
 * joined the label to its value. */
gboolean pp_lines_read_label (PpLinesRow *row, const char *start, const char *end, PpLinesField *field);

/* The same for what follows the last value. */
void pp_lines_read_remark (PpLinesRow *row, const char *start, const char *end);

/* Gives each value of "accel (x,y,z): 1,2,3 g" its own label and the unit. */
void pp_lines_share_out (PpLinesRow *row);

/* @text without the signs and blanks around its words. The caller frees it. */
char *pp_lines_trim (const char *text);
