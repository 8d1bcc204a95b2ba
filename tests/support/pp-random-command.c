/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "support/pp-random-command.h"

static double
random_number (const PpType *type, GRand *random)
{
  double min = pp_type_has_range (type) ? type->min : -1000;
  double max = pp_type_has_range (type) ? type->max : 1000;
  int roll = g_rand_int_range (random, 0, 6);
  double number = roll == 0 ? min : roll == 1 ? max : g_rand_double_range (random, min, max);

  return type->kind == PP_KIND_NUMBER ? number : round (number);
}

static char *
random_word (const PpType *type, GRand *random)
{
  static const char *const awkward[] = {
    "M,M,99,99", "{", "}", ",", "#,R", "!!!", "%s", " ", "<b>", "a", "0"
  };
  GString *word = g_string_new (NULL);
  int length = g_rand_int_range (random, 1, type->max > 0 && type->max < 64 ? (int) type->max + 1 : 64);
  int choices = type->choices != NULL ? (int) g_strv_length ((char **) type->choices) : 0;

  if (type->kind == PP_KIND_TEXT)
    {
      while (word->len < (gsize) length)
        g_string_append (word, awkward[g_rand_int_range (random, 0, G_N_ELEMENTS (awkward))]);
      g_string_truncate (word, (gsize) length);
    }
  else if (type->kind == PP_KIND_BYTES)
    while (length-- > 0)
      g_string_append_printf (word, "%02x ", g_rand_int (random) & 0xff);
  else if (type->kind == PP_KIND_COLOR)
    g_string_printf (word, "#%06x", g_rand_int (random) & 0xffffff);
  else if (choices > 0)
    g_string_assign (word, type->choices[g_rand_int_range (random, 0, choices)]);
  else
    {
      g_autofree char *number = pp_type_format (type, random_number (type, random), NULL);

      g_string_assign (word, number);
    }
  return g_string_free (word, FALSE);
}

static gpointer
pick (GPtrArray *items, GRand *random)
{
  return items->len > 0 ? items->pdata[g_rand_int_range (random, 0, (int) items->len)] : NULL;
}

static PpCommand *
random_action (PpAction *action, GRand *random)
{
  g_auto (GStrv) words = g_new0 (char *, PP_MAX_ARGUMENTS + 1);

  if (action == NULL || (pp_action_get_spec (action)->flags & PP_ACTION_CONFIRM))
    return NULL;
  for (guint i = 0; i < pp_action_count_arguments (action); i++)
    words[i] = random_word (&pp_action_get_spec (action)->arguments[i].type, random);
  return pp_command_new_do (action, (const char *const *) words, NULL);
}

PpCommand *
pp_random_write (PpChannel *channel, GRand *random)
{
  /* With these the user states what the hardware is, and must not lie. */
  static const char *const statements[] = { "lcd.columns", "lcd.lines", "board.model", NULL };
  g_autofree char *word = random_word (pp_channel_get_value_type (channel), random);

  if (pp_channel_has (channel, PP_CHANNEL_CONFIRM)
      || g_strv_contains (statements, pp_channel_get_name (channel)))
    return NULL;
  return pp_command_new_set (channel, word, NULL);
}

PpCommand *
pp_random_command (PpBoard *board, GRand *random)
{
  int roll = g_rand_int_range (random, 0, 10);
  PpChannel *channel = pick (pp_board_get_channels (board), random);

  /* Pixels would otherwise crowd out the rest. */
  for (int i = 0; i < 3 && channel != NULL && pp_channel_has (channel, PP_CHANNEL_MINOR); i++)
    channel = pick (pp_board_get_channels (board), random);

  if (roll < 3 || channel == NULL)
    return random_action (pick (pp_board_get_actions (board), random), random);
  if (roll < 9 && pp_channel_has (channel, PP_CHANNEL_OUTPUT))
    return pp_random_write (channel, random);
  return roll % 2 == 0 ? pp_command_new_read (channel) : pp_command_new_stream (channel);
}
