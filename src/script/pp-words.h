/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* The words of one line of a script, as people and word processors type them. */

typedef enum
{
  PP_SIGN_NONE,
  PP_SIGN_EQUAL,
  PP_SIGN_UNEQUAL,
  PP_SIGN_BELOW,
  PP_SIGN_AT_MOST,
  PP_SIGN_ABOVE,
  PP_SIGN_AT_LEAST,
  PP_SIGN_RANGE,
  PP_SIGN_TOLERANCE,
} PpSign;

typedef struct
{
  const char *at;       /* in a line of valid UTF-8 */
  const char *last_end; /* of what was last taken */
  gboolean wants_value; /* here "#f00" is a wrong colour, and no comment */
} PpWords;

/* These skip blanks first. A comment counts as the end. */
gboolean pp_words_at_end (PpWords *self);
gboolean pp_words_at_quote (PpWords *self);
PpSign pp_words_take_sign (PpWords *self);

/* A word, or a quoted text without its quotes. With @to_sign, a sign ends a word as a blank does. Empty at
 * the end of the line, and NULL for a quote that is not closed. The caller frees it. */
char *pp_words_take (PpWords *self, gboolean to_sign, GError **error);

/* The same for a quoted text, or else all that is left before a comment. */
char *pp_words_take_rest (PpWords *self, GError **error);

/* pp_number_parse() after pp_number_normalize(). */
gboolean pp_words_parse_number (const char *word, double *number, GError **error);

/* Appends a blank and @word, quoted if it would not come back as it is. */
void pp_words_append (GString *line, const char *word);
