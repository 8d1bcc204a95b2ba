/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/lines/pp-lines-row.h"

/* The text around the numbers of a line that has been read. A later line with the same text needs no parsing,
 * which is what makes decoding fast. */
typedef struct _PpLinesTemplate PpLinesTemplate;

/* NULL for a row that must be parsed each time. */
PpLinesTemplate *pp_lines_template_new (const PpLinesRow *row);
void pp_lines_template_free (PpLinesTemplate *self);

/* Fills @values if @line fits. line[length] must be readable, and no part of a number. */
gboolean pp_lines_template_match (const PpLinesTemplate *self, const char *line, gsize length,
                                  double *values);
