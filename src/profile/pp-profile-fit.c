/* SPDX-License-Identifier: MIT */

/* Laying a profile over a board, and finding what does not fit. */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "profile/pp-profile-private.h"

#define NOTICE "profile-misfit"

/* What one application of the profile has found so far. Each text is that of the first case. */
typedef struct
{
  PpProfile *profile;
  PpBoard *board;
  GStrv groups;
  GHashTable *used; /* the groups that have found their channel */
  char *warning;
  char *fault; /* a limit or a stop value is not in force */
} Fitting;

/* Takes @text, which may be NULL. */
static void
note (char **first, char *text)
{
  if (*first == NULL)
    *first = text;
  else
    g_free (text);
}

static char *
describe_for (PpChannel *channel, const char *what)
{
  /* Translators: the name of a channel, then what is wrong. */
  return g_strdup_printf (_ ("In the profile, for %s: %s"), pp_channel_get_name (channel), what);
}

static gboolean
differ_in_digits_only (const char *a, const char *b)
{
  for (;; a++, b++)
    {
      a += strspn (a, "0123456789");
      b += strspn (b, "0123456789");
      if (*a == '\0' || g_ascii_tolower (*a) != g_ascii_tolower (*b))
        return *a == *b;
    }
}

static gboolean
protects (PpProfile *profile, const char *group)
{
  PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;

  pp_profile_read_numbers (profile, group, &custom);
  return !isnan (custom.min) || !isnan (custom.max) || !isnan (custom.stop);
}

/* Whether a device that is yet to come, or a board of another kind, could have a channel of this name. */
static gboolean
could_be_a_channel (PpBoard *board, const char *name)
{
  g_autofree char *lower = g_ascii_strdown (name, -1);
  g_auto (GStrv) parts = g_strsplit (lower, ".", 3);
  GPtrArray *devices = pp_board_get_devices (board);
  g_autofree char *scope = NULL;

  if (pp_name_parse (lower).quantity != PP_QUANTITY_OTHER)
    return TRUE;
  if (g_strv_length (parts) < 3 || !g_ascii_string_to_unsigned (parts[1], 10, 0, G_MAXUINT, NULL, NULL))
    return FALSE;

  scope = g_strconcat (parts[0], ".", parts[1], NULL);
  for (guint i = 0; i < devices->len; i++)
    if (g_strcmp0 (pp_device_get_scope (devices->pdata[i]), scope) == 0)
      return pp_name_parse (parts[2]).quantity != PP_QUANTITY_OTHER;
  return TRUE;
}

/* The channel that the window shows as @text, such as D9 or Motor 0. A pin has several, and a limit is most
 * likely meant for its PWM. */
static PpChannel *
find_by_caption (PpBoard *board, const char *text)
{
  GPtrArray *channels = pp_board_get_channels (board);

  for (guint i = 0; i < channels->len; i++)
    {
      PpChannel *channel = channels->pdata[i];
      PpGroup *group = pp_channel_get_group (channel);
      const char *caption = pp_channel_get_spec (channel)->label;
      PpChannel *pwm = pp_group_find (group, PP_QUANTITY_PWM);

      if (pp_channel_get_quantity (channel) == PP_QUANTITY_PIN_LEVEL
          && g_ascii_strcasecmp (pp_group_get_label (group), text) == 0)
        return pwm != NULL ? pwm : channel;
      if (caption != NULL && g_ascii_strcasecmp (caption, text) == 0)
        return channel;
    }
  return NULL;
}

/* NULL unless @name is most likely a slip for a channel that the board has. */
static char *
describe_slip (PpBoard *board, const char *name)
{
  GPtrArray *channels = pp_board_get_channels (board);
  g_autofree const char **names = g_new0 (const char *, channels->len + 1);
  PpChannel *shown = find_by_caption (board, name);
  const char *near;

  for (guint i = 0; i < channels->len; i++)
    names[i] = pp_channel_get_name (channels->pdata[i]);
  if (g_strv_contains (names, name))
    return NULL;

  near = shown != NULL ? pp_channel_get_name (shown) : pp_text_suggest (name, names);
  if (near == NULL || (differ_in_digits_only (name, near) && could_be_a_channel (board, name)))
    return NULL;
  /* Translators: two names of channels. */
  return g_strdup_printf (_ ("The profile names “%s”, which this board lacks; did you mean “%s”?"), name,
                          near);
}

/* A sketch may come to print any name, so only one that is close to an output's is surely wrong. */
static gboolean
could_be_printed (PpBoard *board, const char *name)
{
  GPtrArray *channels = pp_board_get_channels (board);
  g_autoptr (GPtrArray) outputs = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  for (guint i = 0; i < channels->len; i++)
    if (pp_channel_has (channels->pdata[i], PP_CHANNEL_OUTPUT))
      g_ptr_array_add (outputs, (char *) pp_channel_get_name (channels->pdata[i]));
  return pp_text_suggest (name, (const char *const *) outputs->pdata) == NULL;
}

static void
judge_unused_group (Fitting *fitting, const char *group, gboolean has_outputs)
{
  const char *name = group + strlen (PP_PROFILE_CHANNEL);
  gboolean open = !has_outputs || pp_board_get_inputs_state (fitting->board) != PP_INPUTS_COMPLETE;
  gboolean possible = open ? could_be_printed (fitting->board, name) || !protects (fitting->profile, group)
                           : could_be_a_channel (fitting->board, name);
  char *text = !open || !possible || strchr (name, '.') != NULL ? describe_slip (fitting->board, name) : NULL;

  if (text == NULL && !possible)
    text =
        g_strdup_printf (_ ("The profile names “%s”, which is neither a channel nor the label of one"), name);
  note (!possible && protects (fitting->profile, group) ? &fitting->fault : &fitting->warning, text);
}

static void
judge_settings (Fitting *fitting)
{
  g_auto (GStrv) names = pp_profile_dup_setting_names (fitting->profile);

  for (char **name = names; *name != NULL; name++)
    note (&fitting->warning, describe_slip (fitting->board, *name));
}

/* Scripts and the command line find a channel by its label, and would take the other one. */
static void
judge_label (Fitting *fitting, PpChannel *channel)
{
  const char *label = pp_channel_get_custom (channel)->label;
  PpChannel *holder = label != NULL ? pp_board_lookup (fitting->board, label, NULL) : NULL;
  g_autofree char *clash = NULL;

  if (holder == NULL || holder == channel)
    return;
  clash = g_strdup_printf (_ ("“%s” stands for %s already; choose another label"), label,
                           pp_channel_get_name (holder));
  note (&fitting->warning, describe_for (channel, clash));
}

static void
judge_conflicts (Fitting *fitting, PpChannel *channel, const char *group, const char *label_group)
{
  g_auto (GStrv) keys = g_key_file_get_keys (fitting->profile->file, label_group, NULL, NULL);

  for (char **key = keys; *key != NULL; key++)
    {
      g_autofree char *by_name = pp_profile_dup_filled (fitting->profile, group, *key);
      g_autofree char *by_label = pp_profile_dup_filled (fitting->profile, label_group, *key);
      g_autofree char *conflict = NULL;

      if (by_name == NULL || by_label == NULL || g_str_equal (by_name, by_label))
        continue;
      /* Translators: a key such as "max", then the heading of a group. */
      conflict =
          g_strdup_printf (_ ("“%s” is given again, with another value, under [%s]"), *key, label_group);
      note (pp_channel_has (channel, PP_CHANNEL_OUTPUT) ? &fitting->fault : &fitting->warning,
            describe_for (channel, conflict));
    }
}

static void
fit_channel (Fitting *fitting, PpChannel *channel)
{
  PpProfile *profile = fitting->profile;
  g_autofree char *group = pp_profile_dup_channel_group (fitting->groups, pp_channel_get_name (channel));
  g_autofree char *label_group = pp_profile_dup_label_group (profile, fitting->groups, group);
  PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;
  g_autofree char *label = NULL;
  g_autofree char *unit = NULL;
  g_autoptr (GError) error = NULL;

  if (label_group != NULL
      && pp_board_find (fitting->board, label_group + strlen (PP_PROFILE_CHANNEL)) == NULL)
    {
      judge_conflicts (fitting, channel, group, label_group);
      pp_profile_read_numbers (profile, label_group, &custom);
      unit = pp_profile_dup_filled (profile, label_group, "unit");
      g_hash_table_add (fitting->used, g_steal_pointer (&label_group));
    }
  if (g_key_file_has_group (profile->file, group))
    {
      pp_profile_read_numbers (profile, group, &custom);
      label = pp_profile_dup_filled (profile, group, "label");
      if (unit == NULL)
        unit = pp_profile_dup_filled (profile, group, "unit");
      custom.label = label;
      custom.unit = unit;
      if (!pp_profile_check_custom (channel, &custom, &error))
        note (&fitting->warning, describe_for (channel, error->message));
      g_hash_table_add (fitting->used, g_steal_pointer (&group));
    }
  pp_channel_set_custom (channel, &custom);
}

gboolean
pp_profile_check_custom (PpChannel *channel, const PpChannelCustom *custom, GError **error)
{
  g_autoptr (PpChannel) trial = pp_channel_new (pp_channel_get_name (channel), pp_channel_get_spec (channel));
  PpChannelCustom unlimited = *custom;
  const PpType *type = pp_channel_get_value_type (trial);
  g_autofree char *range = NULL;

  if (!pp_profile_check_numbers (custom, error))
    return FALSE;
  if (!pp_channel_has (channel, PP_CHANNEL_OUTPUT))
    return TRUE;
  if (!pp_type_is_numeric (type) && (!isnan (custom->min) || !isnan (custom->max)))
    return pp_fail (error, PP_ERROR_VALUE, _ ("It holds no number, so it cannot have limits"));
  unlimited.min = unlimited.max = PP_UNKNOWN;
  pp_channel_set_custom (trial, &unlimited);
  range = pp_type_describe (type);
  if (pp_type_has_range (type) && (custom->min > type->max || custom->max < type->min))
    /* Translators: %s is a range such as "0 to 100 %". */
    return pp_fail (error, PP_ERROR_VALUE, _ ("The limits leave nothing of the range, %s"), range);

  /* With no stop value of the driver's to fall back on, it shows whether the user's is taken. */
  pp_channel_set_flag (trial, PP_CHANNEL_STOPS, FALSE);
  if (!isnan (custom->stop) && isnan (pp_channel_get_stop_raw (trial)))
    /* Translators: %s is a range such as "0 to 100 %". */
    return pp_fail (error, PP_ERROR_VALUE, _ ("The stop value cannot be sent; the output takes %s"), range);
  return TRUE;
}

void
pp_profile_apply (PpProfile *self, PpBoard *board)
{
  GPtrArray *channels = pp_board_get_channels (board);
  g_auto (GStrv) groups = g_key_file_get_groups (self->file, NULL);
  g_autoptr (GHashTable) used = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Fitting fitting = { self, board, groups, used };
  gboolean has_outputs = FALSE;

  for (guint i = 0; i < channels->len; i++)
    {
      fit_channel (&fitting, channels->pdata[i]);
      has_outputs |= pp_channel_has (channels->pdata[i], PP_CHANNEL_OUTPUT);
    }
  for (char **group = groups; *group != NULL; group++)
    if (g_str_has_prefix (*group, PP_PROFILE_CHANNEL) && !g_hash_table_contains (used, *group))
      judge_unused_group (&fitting, *group, has_outputs);
  judge_settings (&fitting);
  for (guint i = 0; i < channels->len; i++)
    judge_label (&fitting, channels->pdata[i]);

  g_free (self->fault);
  self->fault = fitting.fault != NULL || self->damage != NULL
                    /* Translators: the placeholder says what is wrong with the profile. */
                    ? g_strdup_printf (_ ("Outputs are locked until the profile is mended or set aside. %s"),
                                       self->damage != NULL ? self->damage : fitting.fault)
                    : NULL;
  if (fitting.fault != NULL || fitting.warning != NULL)
    pp_board_set_notice (board, NOTICE, PP_NOTICE_WARNING, NULL,
                         fitting.fault != NULL ? fitting.fault : fitting.warning);
  else
    pp_board_clear_notice (board, NOTICE);
  g_free (fitting.warning);
  g_free (fitting.fault);
}

const char *
pp_profile_get_fault (PpProfile *self)
{
  return self->set_aside ? NULL : self->fault;
}

void
pp_profile_set_fault_aside (PpProfile *self)
{
  self->set_aside = TRUE;
}
