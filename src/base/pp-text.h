/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

#define PP_NUMBER_SIZE G_ASCII_DTOSTR_BUF_SIZE

/* Writes @number with a decimal point and up to 12 significant digits into @buffer, and returns @buffer. */
const char *pp_number_format (char buffer[PP_NUMBER_SIZE], double number);

/* Reads a whole finite decimal or 0x number, whatever the locale. */
gboolean pp_number_parse (const char *text, double *number, GError **error);

/* Rewrites a number that a person typed for pp_number_parse(): a decimal comma becomes a point, and a
 * typographic minus a hyphen. Whatever follows, such as a unit, stays. A comma that could separate thousands,
 * as in "1,000", is an error, unless the person is known to write @decimal_commas. The caller frees the
 * result. */
char *pp_number_normalize (const char *typed, gboolean decimal_commas, GError **error);

/* Makes untrusted bytes safe to show: valid UTF-8 with no control or bidirectional characters.
 * @length may be -1. The caller frees the result. */
char *pp_text_clean (const char *bytes, gssize length);

/* @text with at most @characters, of which the last is an ellipsis if it was cut. The caller frees it. */
char *pp_text_shorten (const char *text, glong characters);

/* Whether @c has no width and may change how the text around it is shown. */
gboolean pp_text_is_invisible (gunichar c);

/* Bytes as C escapes ("#,?\n"), or as hex pairs ("01 05"). The caller frees the result. */
char *pp_text_escape (const guint8 *bytes, gsize length);
char *pp_text_hex (const guint8 *bytes, gsize length);

/* The reverse of pp_text_hex(); NULL with @error set when @text is malformed. */
GByteArray *pp_text_unhex (const char *text, GError **error);

/* The one of @candidates that @word is most likely a misspelling of, or NULL. */
const char *pp_text_suggest (const char *word, const char *const *candidates);
