/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-script-check.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "script/pp-criterion.h"

/* How the names of attached devices' channels begin. */
static const char *const device_families[] = {
  "accel",   "altitude", "color",  "current",     "distance", "encoder", "gyro",
  "heading", "humidity", "keypad", "lcd",         "mag",      "motor",   "pixel",
  "pixels",  "pressure", "servo",  "temperature", "voltage",  NULL,
};

/* What the steps so far will have done to the board by the time that the next one runs. */
typedef struct
{
  PpBoard *board;
  GHashTable *adjusted; /* families whose settings were written, which moves their ranges */
  gboolean attached;
  gboolean rebuilt; /* anything may be different */
  gboolean acted;
} Outlook;

static char *
dup_family (const char *name)
{
  return g_ascii_strdown (name, (gssize) strcspn (name, "."));
}

static PpAction *
find_action (const PpStep *step, PpBoard *board, GError **error)
{
  g_autofree char *name = g_ascii_strdown (step->name, -1);

  return pp_board_lookup_action (board, name, error);
}

static PpCommand *
new_do (const PpStep *step, PpBoard *board, GError **error)
{
  PpAction *action = find_action (step, board, error);
  g_auto (GStrv) words = g_strdupv (step->words);

  if (action == NULL)
    return NULL;
  for (guint i = 0; words[i] != NULL && i < pp_action_count_arguments (action); i++)
    if (pp_type_is_numeric (&pp_action_get_spec (action)->arguments[i].type))
      {
        char *plain = pp_words_plain_number (words[i], error);

        if (plain == NULL)
          return NULL;
        g_free (words[i]);
        words[i] = plain;
      }
  return pp_command_new_do (action, (const char *const *) words, error);
}

static gboolean
same_word (const char *a, const char *b)
{
  double x, y;

  return g_ascii_strcasecmp (a, b) == 0
         || (pp_words_parse_number (a, &x, NULL) && pp_words_parse_number (b, &y, NULL) && x == y);
}

/* Words are compared, not values: the action no longer takes the pins that the device holds, and is gone
 * when there is no room for one more. */
static gboolean
attaches (const PpStep *step, PpAction *action, const PpDevice *device)
{
  g_auto (GStrv) words = NULL;
  guint given = g_strv_length (step->words);

  if (!g_shell_parse_argv (device->command, NULL, &words, NULL) || !same_word (words[0], step->name)
      || given >= g_strv_length (words))
    return FALSE;
  for (guint i = 0; words[i + 1] != NULL && i < PP_MAX_ARGUMENTS && (i < given || action != NULL); i++)
    {
      const char *word = i < given ? step->words[i] : pp_action_get_spec (action)->arguments[i].fallback;

      if (word == NULL || !same_word (word, words[i + 1]))
        return FALSE;
    }
  return TRUE;
}

static gboolean
check_sweep (const PpStep *step, PpChannel *channel, GError **error)
{
  g_auto (PpValue) raw = { 0 };
  double value;

  if (!pp_type_is_numeric (pp_channel_get_value_type (channel)))
    return pp_fail (error, PP_ERROR_USAGE, _ ("This takes a channel that holds a number"));
  if (pp_channel_has (channel, PP_CHANNEL_FINAL | PP_CHANNEL_CONFIRM))
    return pp_fail (error, PP_ERROR_USAGE, _ ("%s cannot be swept: each write wears the board"), step->name);
  /* With the first two values and the last in order, all are. */
  for (guint i = 0; i < 2; i++)
    if (pp_step_get_sweep_value (step, i, &value) && !pp_channel_accept (channel, value, &raw, error))
      return FALSE;
  return pp_words_parse_number (step->words[1], &value, error)
         && pp_channel_accept (channel, value, &raw, error);
}

static gboolean
check_step (const PpStep *step, const Outlook *outlook, GError **error)
{
  g_auto (PpCriterion) criterion = { 0 };
  PpChannel *channel;

  if (pp_step_is_attached (step, outlook->board))
    return TRUE;
  if (step->kind == PP_STEP_SET || step->kind == PP_STEP_DO)
    {
      g_autoptr (PpCommand) command = pp_step_new_command (step, outlook->board, error);

      return command != NULL;
    }
  if (pp_step_tests_result (step, outlook->board))
    return (outlook->acted && step->time == 0 && step->hold == 0)
           || pp_fail (error, PP_ERROR_FILE, _ ("“result” needs a “do” step before it, and takes no times"));

  channel = pp_step_find_channel (step, outlook->board, error);
  if (channel == NULL)
    return FALSE;
  if (step->kind == PP_STEP_SWEEP)
    return check_sweep (step, channel, error);
  if (pp_criterion_init (&criterion, step, pp_channel_get_value_type (channel), error))
    return TRUE;
  g_prefix_error (error, "%s: ", step->name);
  return FALSE;
}

/* Whether the board has names that begin as this one does, give or take a slip. */
static gboolean
resembles_board (const char *family, gboolean action, PpBoard *board)
{
  GPtrArray *items = action ? pp_board_get_actions (board) : pp_board_get_channels (board);

  for (guint i = 0; i < items->len; i++)
    {
      g_autofree char *other =
          dup_family (action ? pp_action_get_name (items->pdata[i]) : pp_channel_get_name (items->pdata[i]));
      const char *candidates[] = { other, NULL };

      if (g_str_equal (family, other)
              ? g_strv_contains ((const char *const[]){ "pin", "analog", "attach", NULL }, family)
              : pp_text_suggest (family, candidates) != NULL)
        return TRUE;
    }
  return FALSE;
}

/* No device brings a new pin, or a name that is one slip away from a well-known one. */
static gboolean
may_be_attached (const PpStep *step, const char *family, PpBoard *board, GError **error)
{
  const char *rest = strchr (step->name, '.');
  const char *near = pp_text_suggest (family, device_families);
  g_autofree char *meant = NULL;

  if (g_strv_contains (device_families, family) || (rest == NULL && step->kind != PP_STEP_DO))
    return TRUE;
  if (resembles_board (family, step->kind == PP_STEP_DO, board))
    return FALSE;
  if (near == NULL || step->kind == PP_STEP_DO || strlen (family) <= 4)
    return TRUE;
  meant = g_strconcat (near, rest, NULL);
  g_clear_error (error);
  return pp_fail (error, PP_ERROR_USAGE, _ ("Unknown channel “%s”; did you mean “%s”?"), step->name, meant);
}

/* Whether an earlier step may yet put right what @error says is wrong. */
static gboolean
may_come_right (const PpStep *step, const Outlook *outlook, GError **error)
{
  g_autofree char *family = dup_family (step->name);
  gboolean exists = step->kind == PP_STEP_DO ? find_action (step, outlook->board, NULL) != NULL
                                             : pp_step_find_channel (step, outlook->board, NULL) != NULL;

  if ((*error)->code == PP_ERROR_FILE || (exists && (*error)->code != PP_ERROR_VALUE))
    return FALSE;
  if (outlook->rebuilt || g_hash_table_contains (outlook->adjusted, family))
    return TRUE;
  if (exists)
    return outlook->attached && step->kind == PP_STEP_DO && g_str_equal (family, "detach");
  return outlook->attached && may_be_attached (step, family, outlook->board, error);
}

static void
look_ahead (const PpStep *step, Outlook *outlook)
{
  PpChannel *channel = step->kind == PP_STEP_SET ? pp_step_find_channel (step, outlook->board, NULL) : NULL;
  g_autofree char *family = dup_family (channel != NULL ? pp_channel_get_name (channel) : step->name);

  outlook->acted |= step->kind == PP_STEP_DO;
  if (!pp_step_reshapes (step, outlook->board) || pp_step_is_attached (step, outlook->board))
    return;
  outlook->attached |= step->kind == PP_STEP_DO;
  outlook->rebuilt |= g_str_equal (family, "board") || g_str_equal (family, "detach");
  if (channel != NULL)
    g_hash_table_add (outlook->adjusted, g_steal_pointer (&family));
}

void
pp_script_check (PpScript *script, guint first, PpBoard *board)
{
  g_autoptr (GHashTable) adjusted = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  /* A script that comes in pieces, or is checked again, may have had its action already. */
  Outlook outlook = { .board = board, .adjusted = adjusted, .acted = first > 0 || script->continues };
  guint found = 0;

  for (guint i = first; i < script->steps->len && found < PP_MAX_MISTAKES; i++)
    {
      const PpStep *step = script->steps->pdata[i];
      g_autoptr (GError) error = NULL;

      if (step->name == NULL)
        continue;
      if (!check_step (step, &outlook, &error) && !may_come_right (step, &outlook, &error))
        {
          pp_script_add_mistake (script, step->line, error->message);
          found++;
        }
      look_ahead (step, &outlook);
    }
}

gboolean
pp_step_reshapes (const PpStep *step, PpBoard *board)
{
  PpAction *action = step->kind == PP_STEP_DO ? find_action (step, board, NULL) : NULL;
  PpChannel *channel = step->kind == PP_STEP_SET ? pp_step_find_channel (step, board, NULL) : NULL;

  return (action != NULL && (pp_action_get_spec (action)->flags & PP_ACTION_SETUP))
         || (channel != NULL && pp_channel_has (channel, PP_CHANNEL_SAVED));
}

gboolean
pp_step_is_attached (const PpStep *step, PpBoard *board)
{
  GPtrArray *devices = pp_board_get_devices (board);

  for (guint i = 0; step->kind == PP_STEP_DO && i < devices->len; i++)
    if (attaches (step, find_action (step, board, NULL), devices->pdata[i]))
      return TRUE;
  return FALSE;
}

PpChannel *
pp_step_find_channel (const PpStep *step, PpBoard *board, GError **error)
{
  GPtrArray *channels = pp_board_get_channels (board);
  PpChannel *channel = pp_board_find (board, "%s", step->name);
  g_autoptr (GPtrArray) labels = NULL;
  const char *near;

  if (channel != NULL)
    return channel;
  labels = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  for (guint i = 0; i < channels->len; i++)
    {
      const char *label = pp_channel_get_custom (channels->pdata[i])->label;

      if (g_strcmp0 (label, step->name) == 0)
        return channels->pdata[i];
      if (g_ascii_strcasecmp (pp_channel_get_name (channels->pdata[i]), step->name) == 0
          || (label != NULL && g_ascii_strcasecmp (label, step->name) == 0))
        channel = channels->pdata[i];
      if (label != NULL)
        g_ptr_array_add (labels, (char *) label);
    }
  if (channel != NULL)
    return channel;

  near = labels->len > 0 ? pp_text_suggest (step->name, (const char *const *) labels->pdata) : NULL;
  if (near == NULL)
    return pp_board_lookup (board, step->name, error);
  pp_fail (error, PP_ERROR_USAGE, _ ("Unknown channel “%s”; did you mean “%s”?"), step->name, near);
  return NULL;
}

gboolean
pp_step_tests_result (const PpStep *step, PpBoard *board)
{
  return step->kind == PP_STEP_EXPECT && g_ascii_strcasecmp (step->name, "result") == 0
         && pp_step_find_channel (step, board, NULL) == NULL;
}

PpCommand *
pp_step_new_command (const PpStep *step, PpBoard *board, GError **error)
{
  PpChannel *channel;
  g_autofree char *value = NULL;

  if (step->kind == PP_STEP_DO)
    return new_do (step, board, error);
  channel = pp_step_find_channel (step, board, error);
  if (channel == NULL)
    return NULL;
  value = pp_type_is_numeric (pp_channel_get_value_type (channel))
              ? pp_words_plain_number (step->words[0], error)
              : g_strdup (step->words[0]);
  return value != NULL ? pp_command_new_set (channel, value, error) : NULL;
}

gboolean
pp_step_get_sweep_value (const PpStep *step, guint index, double *value)
{
  double from = 0;
  double to = 0;
  double last;

  pp_words_parse_number (step->words[0], &from, NULL);
  pp_words_parse_number (step->words[1], &to, NULL);
  last = ceil (fabs (to - from) / step->count - 1e-9);
  *value = index >= last ? to : from + copysign (index * step->count, to - from);
  return index <= last;
}
