/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* Numbers as the window shows them, with the locale's decimal mark. The caller frees every result. */

#define PP_UNKNOWN_TEXT "—"

char *pp_format_number (double number, int digits);

/* "12.5 cm", "90°". @unit may be NULL. */
char *pp_format_with_unit (const char *value, const char *unit);
