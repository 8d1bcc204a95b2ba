/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-board.h"

/* The words that may come next in a script: keywords, and the channels and actions of a board. */

typedef struct
{
  const char *word;
  const char *label; /* NULL for a keyword */
} PpCompletion;

/* Completes the last word of @line, which is valid UTF-8 up to the cursor. Gives an array of PpCompletion,
 * whose texts are borrowed from @board until it changes. A word that is complete, with no longer match, gives
 * none. */
GArray *pp_completion_list (const char *line, PpBoard *board);

/* Where in @line the word begins that a completion replaces. */
const char *pp_completion_find_word (const char *line);
