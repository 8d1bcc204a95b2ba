/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-completion.h"

#include "script/pp-script.h"

/* A channel may be known to the user by its label alone. */
static void
offer (GArray *list, const char *typed, const char *word, const char *label)
{
  g_autofree char *start = g_utf8_casefold (typed, -1);
  g_autofree char *folded_word = g_utf8_casefold (word, -1);
  g_autofree char *folded_label = g_utf8_casefold (label != NULL ? label : word, -1);
  PpCompletion completion = { word, label };

  if (g_str_has_prefix (folded_word, start) || g_str_has_prefix (folded_label, start))
    g_array_append_val (list, completion);
}

static void
offer_words (GArray *list, const char *typed, const char *const *words)
{
  for (guint i = 0; words[i] != NULL; i++)
    offer (list, typed, words[i], NULL);
}

static gboolean
suits_step (PpChannel *channel, int kind)
{
  gboolean output = pp_channel_has (channel, PP_CHANNEL_OUTPUT);

  if (kind == PP_STEP_SWEEP)
    return output && pp_type_is_numeric (pp_channel_get_value_type (channel));
  return kind == PP_STEP_SET ? output : kind == PP_STEP_GET || kind == PP_STEP_EXPECT;
}

static void
offer_names (GArray *list, const char *typed, int kind, PpBoard *board)
{
  GPtrArray *actions = pp_board_get_actions (board);
  GPtrArray *channels = pp_board_get_channels (board);

  for (guint i = 0; kind == PP_STEP_DO && i < actions->len; i++)
    offer (list, typed, pp_action_get_name (actions->pdata[i]),
           pp_action_get_spec (actions->pdata[i])->label);

  /* The pixels of a strip would bury the rest. */
  for (gboolean minor = FALSE; minor <= TRUE; minor++)
    for (guint i = 0; i < channels->len; i++)
      if (pp_channel_has (channels->pdata[i], PP_CHANNEL_MINOR) == minor
          && suits_step (channels->pdata[i], kind))
        offer (list, typed, pp_channel_get_name (channels->pdata[i]),
               pp_channel_get_label (channels->pdata[i]));
  if (kind == PP_STEP_EXPECT)
    offer (list, typed, "result", NULL);
}

static int
find_kind (const char *keyword)
{
  const char *const *keywords = pp_script_get_keywords ();

  for (int kind = 0; keywords[kind] != NULL; kind++)
    if (g_ascii_strcasecmp (keywords[kind], keyword) == 0)
      return kind;
  return -1;
}

/* The number of words before @typed, or -1 when it lies in a comment or in quotes. */
static int
count_words_before (const char *line, const char *typed, int *kind)
{
  g_autofree char *before = g_strndup (line, (gsize) (typed - line));
  PpWords words = { before };
  int count = 0;

  for (; !pp_words_at_end (&words); count++)
    {
      g_autofree char *word = pp_words_take (&words, FALSE, NULL);

      if (word == NULL)
        return -1;
      if (count == 0)
        *kind = find_kind (word);
    }
  return *words.at == '\0' ? count : -1;
}

const char *
pp_completion_find_word (const char *line)
{
  const char *word = line;

  for (const char *at = line; *at != '\0'; at = g_utf8_next_char (at))
    if (g_unichar_isspace (g_utf8_get_char (at)))
      word = g_utf8_next_char (at);
  return word;
}

GArray *
pp_completion_list (const char *line, PpBoard *board)
{
  GArray *list = g_array_new (FALSE, FALSE, sizeof (PpCompletion));
  const char *typed = pp_completion_find_word (line);
  int kind = -1;
  int place = count_words_before (line, typed, &kind);

  if (place == 0)
    offer_words (list, typed, pp_script_get_keywords ());
  else if (place == 1)
    offer_names (list, typed, kind, board);
  else if (place > 2 && kind == PP_STEP_EXPECT)
    offer_words (list, typed, (const char *[]){ "within", "for", NULL });
  else if (place > 2 && kind == PP_STEP_SWEEP)
    offer_words (list, typed, (const char *[]){ "step", "every", NULL });

  if (list->len == 1 && g_ascii_strcasecmp (g_array_index (list, PpCompletion, 0).word, typed) == 0)
    g_array_set_size (list, 0);
  return list;
}
