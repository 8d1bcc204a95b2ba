/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-script-check.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "script/pp-result-criterion.h"

/* Checking all the rest after each setting would take quadratic time. */
#define RESHAPES_AHEAD 16

/* What the steps so far will have done to the board by the time that the next one runs. */
struct _PpOutlook
{
  PpScript *script;
  guint next;
  guint found; /* mistakes */
  PpBoard *board;
  GHashTable *adjusted;             /* groups whose settings were written, which moves their ranges */
  gboolean coming[PP_N_QUANTITIES]; /* there may be new channels of these */
  gboolean attached;
  gboolean rebuilt; /* anything may be different */
  gboolean acted;
  gboolean prompted; /* a sketch that has printed no numbers has been sent something, and given time */
  gboolean sent;
  PpAction *action; /* of the last do step, or NULL when that is not known */
  guint reshapes_left;
};

/* The words of a do step, with its numbers as @action reads them. */
static GStrv
dup_plain_words (const PpStep *step, PpAction *action, GError **error)
{
  g_auto (GStrv) words = g_strdupv (step->words);

  for (guint i = 0; words[i] != NULL && i < pp_action_count_arguments (action); i++)
    if (pp_type_is_numeric (&pp_action_get_spec (action)->arguments[i].type))
      {
        char *plain = pp_number_normalize (words[i], FALSE, error);

        if (plain == NULL)
          return NULL;
        g_free (words[i]);
        words[i] = plain;
      }
  return g_steal_pointer (&words);
}

static PpCommand *
new_do (const PpStep *step, PpBoard *board, GError **error)
{
  PpAction *action = pp_board_lookup_action (board, step->name, error);
  g_auto (GStrv) words = action != NULL ? dup_plain_words (step, action, error) : NULL;

  return words != NULL ? pp_command_new_do (action, (const char *const *) words, error) : NULL;
}

/* The step is read by the device's own action: the board's no longer takes the pins that the device holds,
 * and is gone when there is no room for one more. */
static gboolean
attaches (const PpStep *step, PpDevice *device)
{
  PpAction *action = pp_device_get_action (device);
  g_auto (GStrv) words = dup_plain_words (step, action, NULL);
  g_auto (PpArguments) arguments = { 0 };

  return g_ascii_strcasecmp (step->name, pp_action_get_name (action)) == 0 && words != NULL
         && pp_action_parse (action, (const char *const *) words, &arguments, NULL)
         && pp_device_matches (device, action, &arguments);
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
check_result_test (const PpStep *step, const PpOutlook *outlook, GError **error)
{
  g_auto (PpResultCriterion) criterion = { 0 };

  if (!outlook->acted || step->time != 0 || step->hold != 0)
    return pp_fail (error, PP_ERROR_FILE, _ ("“result” needs a “do” step before it, and takes no times"));
  if (outlook->action == NULL
      || pp_result_criterion_init (&criterion, step, pp_action_get_spec (outlook->action)->finds, error))
    return TRUE;
  (*error)->code = PP_ERROR_FILE;
  return FALSE;
}

static gboolean
check_step (const PpStep *step, const PpOutlook *outlook, GError **error)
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
    return check_result_test (step, outlook, error);

  channel = pp_board_lookup (outlook->board, step->name, error);
  if (channel == NULL)
    return FALSE;
  if (step->kind == PP_STEP_SWEEP)
    return check_sweep (step, channel, error);
  if (pp_criterion_init (&criterion, step, pp_channel_get_value_type (channel), error))
    return TRUE;
  g_prefix_error (error, "%s: ", step->name);
  return FALSE;
}

/* Whether the missing channel of @step may yet appear. A name of no known form may be a label or have a
 * device's scope, so it passes unless it looks like a slip. */
static gboolean
channel_may_come (const PpStep *step, const PpOutlook *outlook, GError **error)
{
  g_autofree char *name = g_ascii_strdown (step->name, -1);
  PpQuantity quantity = pp_name_parse (name).quantity;
  GPtrArray *channels = pp_board_get_channels (outlook->board);
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  const char *near;

  if (quantity != PP_QUANTITY_OTHER || !outlook->attached)
    return outlook->coming[quantity];
  if (strchr (name, '.') == NULL)
    return TRUE;

  for (quantity = PP_QUANTITY_PERIOD + 1; quantity < PP_N_QUANTITIES; quantity++)
    if (outlook->coming[quantity])
      g_ptr_array_add (names, pp_name_format (&(PpNameParts){ quantity }));
  for (guint i = 0; i < channels->len; i++)
    if (pp_channel_get_device (channels->pdata[i]) == NULL)
      g_ptr_array_add (names, g_strdup (pp_channel_get_name (channels->pdata[i])));
  near = pp_text_suggest (name, (const char *const *) names->pdata);
  /* A label may well be "distance.l". */
  if (near == NULL || strncmp (near, name, strcspn (name, ".") + 1) == 0)
    return TRUE;

  g_clear_error (error);
  return pp_fail (error, PP_ERROR_USAGE, _ ("Unknown channel “%s”; did you mean “%s”?"), step->name, near);
}

/* A device brings actions of its own, but none that is one slip away from one of the board's. */
static gboolean
action_may_come (const PpStep *step, const PpOutlook *outlook)
{
  GPtrArray *actions = pp_board_get_actions (outlook->board);

  for (guint i = 0; i < actions->len; i++)
    if (pp_action_get_device (actions->pdata[i]) == NULL
        && pp_text_suggest (step->name, (const char *[]){ pp_action_get_name (actions->pdata[i]), NULL })
               != NULL)
      return FALSE;
  return outlook->attached;
}

/* Whether an earlier step may yet put right what @error says is wrong. */
static gboolean
may_come_right (const PpStep *step, const PpOutlook *outlook, GError **error)
{
  gboolean acts = step->kind == PP_STEP_DO;
  PpAction *action = acts ? pp_board_lookup_action (outlook->board, step->name, NULL) : NULL;
  PpChannel *channel = acts ? NULL : pp_board_lookup (outlook->board, step->name, NULL);

  if ((*error)->code == PP_ERROR_FILE
      || ((action != NULL || channel != NULL) && (*error)->code != PP_ERROR_VALUE))
    return FALSE;
  if (outlook->rebuilt
      || (outlook->prompted && channel == NULL
          && (step->kind == PP_STEP_GET || step->kind == PP_STEP_EXPECT)))
    return TRUE;
  if (action == NULL && channel == NULL)
    return acts ? action_may_come (step, outlook) : channel_may_come (step, outlook, error);
  return g_hash_table_contains (outlook->adjusted,
                                acts ? pp_action_get_spec (action)->group : pp_channel_get_group (channel));
}

static void
look_ahead (const PpStep *step, PpOutlook *outlook)
{
  outlook->sent |= step->kind == PP_STEP_DO || step->kind == PP_STEP_SET;
  outlook->acted |= step->kind == PP_STEP_DO;
  if (step->kind == PP_STEP_DO)
    g_set_object (&outlook->action, pp_board_lookup_action (outlook->board, step->name, NULL));
  if (!pp_step_reshapes (step, outlook->board))
    return;
  outlook->reshapes_left--;
  if (pp_step_is_attached (step, outlook->board))
    return;

  if (step->kind == PP_STEP_DO)
    {
      PpAction *action = outlook->action;

      outlook->attached = TRUE;
      outlook->rebuilt |= !pp_action_has (action, PP_ACTION_ATTACH);
      for (PpQuantity quantity = 0; quantity < PP_N_QUANTITIES; quantity++)
        outlook->coming[quantity] |= pp_action_gives (action, quantity);
    }
  else
    {
      PpChannel *setting = pp_board_lookup (outlook->board, step->name, NULL);
      GPtrArray *siblings = pp_group_get_channels (pp_channel_get_group (setting));

      outlook->rebuilt |= pp_channel_has (setting, PP_CHANNEL_RESHAPES);
      g_hash_table_add (outlook->adjusted, pp_channel_get_group (setting));
      for (guint i = 0; i < siblings->len; i++)
        outlook->coming[pp_channel_get_quantity (siblings->pdata[i])] = TRUE;
    }
}

PpOutlook *
pp_outlook_new (PpScript *script, guint first, PpBoard *board)
{
  PpOutlook *self = g_new (PpOutlook, 1);

  /* A script that comes in pieces, or is checked again, may have had its action already. */
  *self = (PpOutlook){ .script = pp_script_ref (script),
                       .next = first,
                       .board = g_object_ref (board),
                       .adjusted = g_hash_table_new (NULL, NULL),
                       .acted = first > 0 || script->continues,
                       .reshapes_left = first > 0 ? RESHAPES_AHEAD : G_MAXUINT };
  return self;
}

void
pp_outlook_free (PpOutlook *self)
{
  pp_script_unref (self->script);
  g_object_unref (self->board);
  g_hash_table_unref (self->adjusted);
  g_clear_object (&self->action);
  g_free (self);
}

gboolean
pp_outlook_check_next (PpOutlook *self)
{
  g_autoptr (GError) error = NULL;
  const PpStep *step;

  if (self->next >= self->script->steps->len || self->found >= PP_MAX_MISTAKES || self->reshapes_left == 0)
    return FALSE;
  step = self->script->steps->pdata[self->next++];
  self->prompted |= (step->kind == PP_STEP_WAIT || step->kind == PP_STEP_ASK) && self->sent
                    && pp_board_awaits_inputs (self->board);
  if (step->name == NULL)
    return TRUE;
  if (!check_step (step, self, &error) && !may_come_right (step, self, &error))
    {
      pp_script_add_mistake (self->script, step->line, error->message);
      self->found++;
    }
  look_ahead (step, self);
  return TRUE;
}

gboolean
pp_step_reshapes (const PpStep *step, PpBoard *board)
{
  PpAction *action = step->kind == PP_STEP_DO ? pp_board_lookup_action (board, step->name, NULL) : NULL;
  PpChannel *channel = step->kind == PP_STEP_SET ? pp_board_lookup (board, step->name, NULL) : NULL;

  return (action != NULL && pp_action_has (action, PP_ACTION_SETUP))
         || (channel != NULL && pp_channel_has (channel, PP_CHANNEL_SAVED));
}

gboolean
pp_step_is_attached (const PpStep *step, PpBoard *board)
{
  GPtrArray *devices = pp_board_get_devices (board);

  for (guint i = 0; step->kind == PP_STEP_DO && i < devices->len; i++)
    if (attaches (step, devices->pdata[i]))
      return TRUE;
  return FALSE;
}

gboolean
pp_step_tests_result (const PpStep *step, PpBoard *board)
{
  return step->kind == PP_STEP_EXPECT && g_ascii_strcasecmp (step->name, "result") == 0
         && pp_board_lookup (board, step->name, NULL) == NULL;
}

PpCommand *
pp_step_new_command (const PpStep *step, PpBoard *board, GError **error)
{
  PpChannel *channel;
  g_autofree char *value = NULL;

  if (step->kind == PP_STEP_DO)
    return new_do (step, board, error);
  channel = pp_board_lookup (board, step->name, error);
  if (channel == NULL)
    return NULL;
  value = pp_type_is_numeric (pp_channel_get_value_type (channel))
              ? pp_number_normalize (step->words[0], FALSE, error)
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
