/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* The few words that the reader of lines knows. */

typedef enum
{
  PP_WORD_INDEX = 1 << 0,    /* "channel": the number after it may say which one is meant */
  PP_WORD_IDENTITY = 1 << 1, /* "id": it surely does */
  PP_WORD_SOURCE = 1 << 2,   /* "name": the word after it does */
  PP_WORD_STATE = 1 << 3,    /* "on" */
  PP_WORD_FILLER = 1 << 4,   /* "is", which is left out of a label */
  PP_WORD_BANNER = 1 << 5,   /* "ready", which shows that a line is no header */
} PpLinesWordKind;

/* Whether @word, in any letter case, is of one of @kinds. */
gboolean pp_lines_word_is (const char *word, PpLinesWordKind kinds);

/* Whether any word of @text is. */
gboolean pp_lines_text_has (const char *text, PpLinesWordKind kinds);

/* Whether the character at @at can be part of a word. */
gboolean pp_lines_is_letter (const char *at);

/* The end of the characters from @at on that a unit may consist of. */
const char *pp_lines_skip_unit (const char *at);

/* The symbol of the unit that @word spells, such as "°C" for "degC", or NULL. The caller frees it. */
char *pp_lines_dup_unit (const char *word);
