/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-time.h"

/* Which value of a printed line, or which column of a table, is the time, and in what unit. A unit is its
 * length as a PpTime, and 0 when it is not known. */

/* Reads the COLUMN[:UNIT] of --time. The caller frees the column. Errors are PP_ERROR_USAGE. */
char *pp_time_column_parse (const char *text, PpTime *unit, GError **error);

/* Whether @text, which may be NULL, is absent or would parse. */
gboolean pp_time_column_check (const char *text, GError **error);

/* The reverse of parsing. The caller frees the text. */
char *pp_time_column_format (const char *column, PpTime unit);

/* Whether @heading is a usual name for the time, such as "Timestamp", "t_us" or "Zeit (ms)". @unit receives
 * the unit that it states. */
gboolean pp_time_column_recognize (const char *heading, PpTime *unit);

/* The same, but with any other words too: "Logger time" may be the time, or like "Rise time" a measurement.
 */
gboolean pp_time_column_is_mentioned (const char *heading, PpTime *unit);

/* The unit that @word means, such as "ms", "µs" or "seconds". */
PpTime pp_time_unit_parse (const char *word);

/* "s", "ms", "us", "ns", "min", "h" or "d". */
const char *pp_time_unit_get_symbol (PpTime unit);
