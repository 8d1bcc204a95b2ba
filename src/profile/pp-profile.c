/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "profile/pp-profile.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "base/pp-text-file.h"
#include "base/pp-text.h"
#include "profile/pp-profile-private.h"

static const struct
{
  const char *key;
  gsize offset;
} numbers[] = {
  { "gain", G_STRUCT_OFFSET (PpChannelCustom, gain) },
  { "offset", G_STRUCT_OFFSET (PpChannelCustom, offset) },
  { "min", G_STRUCT_OFFSET (PpChannelCustom, min) },
  { "max", G_STRUCT_OFFSET (PpChannelCustom, max) },
  { "stop", G_STRUCT_OFFSET (PpChannelCustom, stop) },
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (PpProfile, pp_profile, G_TYPE_OBJECT)

static char *
dup_text (PpProfile *self, const char *group, const char *key)
{
  g_autofree char *spelt = g_key_file_get_value (self->file, group, key, NULL);

  return spelt != NULL ? pp_profile_unquote (spelt) : NULL;
}

/* Accents are composed, as they are when typed on the command line. */
char *
pp_profile_dup_filled (PpProfile *self, const char *group, const char *key)
{
  g_autofree char *text = dup_text (self, group, key);

  return text != NULL && *text != '\0' ? g_utf8_normalize (text, -1, G_NORMALIZE_NFC) : NULL;
}

gboolean
pp_profile_put_text (PpProfile *self, const char *group, const char *key, const char *text)
{
  g_autofree char *old = dup_text (self, group, key);
  g_autofree char *spelt = text != NULL ? pp_profile_quote (text) : NULL;

  if (g_strcmp0 (old, text) == 0)
    return FALSE;
  if (text != NULL)
    g_key_file_set_value (self->file, group, key, spelt);
  else
    g_key_file_remove_key (self->file, group, key, NULL);
  return TRUE;
}

static GStrv
dup_keys (PpProfile *self, const char *group)
{
  GStrv keys = g_key_file_get_keys (self->file, group, NULL, NULL);

  return keys != NULL ? keys : g_new0 (char *, 1);
}

char *
pp_profile_dup_channel_group (GStrv groups, const char *name)
{
  g_autofree char *wanted = pp_profile_name_group (name);

  if (!g_strv_contains ((const char *const *) groups, wanted))
    for (char **group = groups; *group != NULL; group++)
      if (g_ascii_strcasecmp (*group, wanted) == 0)
        return g_strdup (*group);
  return g_steal_pointer (&wanted);
}

char *
pp_profile_dup_label_group (PpProfile *self, GStrv groups, const char *group)
{
  g_autofree char *label =
      g_key_file_has_group (self->file, group) ? pp_profile_dup_filled (self, group, "label") : NULL;
  g_autofree char *other = label != NULL ? pp_profile_dup_channel_group (groups, label) : NULL;

  /* A label that is spelt like a channel's name cannot take that channel's group. */
  if (other == NULL || !g_key_file_has_group (self->file, other) || g_str_equal (other, group)
      || pp_name_parse (label).quantity != PP_QUANTITY_OTHER)
    return NULL;
  return g_steal_pointer (&other);
}

void
pp_profile_read_numbers (PpProfile *self, const char *group, PpChannelCustom *custom)
{
  g_autofree char *pinned = pp_profile_dup_filled (self, group, "pinned");

  for (gsize i = 0; i < G_N_ELEMENTS (numbers); i++)
    {
      g_autofree char *text = pp_profile_dup_filled (self, group, numbers[i].key);

      if (text != NULL)
        pp_profile_parse_number (text, G_STRUCT_MEMBER_P (custom, numbers[i].offset), NULL);
    }
  if (pinned != NULL)
    pp_profile_parse_flag (pinned, &custom->pinned, NULL);
}

/* Whether @typed, as a person may write it, is @command: numbers count by their value, letter case not at
 * all, and arguments may be left off. */
static gboolean
command_means (const char *typed, const char *command)
{
  g_auto (GStrv) given = NULL;
  g_auto (GStrv) whole = NULL;

  if (!g_shell_parse_argv (typed, NULL, &given, NULL) || !g_shell_parse_argv (command, NULL, &whole, NULL))
    return FALSE;
  for (guint i = 0; given[i] != NULL; i++)
    {
      double a, b;

      if (whole[i] == NULL
          || (pp_number_parse (given[i], &a, NULL) && pp_number_parse (whole[i], &b, NULL)
                  ? a != b
                  : g_ascii_strcasecmp (given[i], whole[i]) != 0))
        return FALSE;
    }
  return TRUE;
}

/* Renaming over a link would cut it off from the file that others share. */
static char *
follow_link (const char *path)
{
  g_autofree char *target = g_file_read_link (path, NULL);
  g_autofree char *absolute = g_canonicalize_filename (path, NULL);
  g_autofree char *folder = g_path_get_dirname (absolute);

  return target != NULL ? g_canonicalize_filename (target, folder) : g_strdup (path);
}

static void
pp_profile_finalize (GObject *object)
{
  PpProfile *self = PP_PROFILE (object);

  g_key_file_unref (self->file);
  g_free (self->damage);
  g_free (self->fault);
  G_OBJECT_CLASS (pp_profile_parent_class)->finalize (object);
}

static void
pp_profile_class_init (PpProfileClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_profile_finalize;
  changed_signal =
      g_signal_new ("changed", PP_TYPE_PROFILE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
pp_profile_init (PpProfile *self)
{
  self->file = g_key_file_new ();
  g_key_file_set_integer (self->file, PP_PROFILE_HEAD, "version", 1);
}

PpProfile *
pp_profile_new (void)
{
  return g_object_new (PP_TYPE_PROFILE, NULL);
}

PpProfile *
pp_profile_new_damaged (const char *damage)
{
  PpProfile *self = pp_profile_new ();

  self->damage = g_strdup (damage);
  return self;
}

PpProfile *
pp_profile_parse (const char *text, GError **error)
{
  g_autoptr (PpProfile) self = pp_profile_new ();
  g_autoptr (GError) cause = NULL;
  g_autofree char *tidy = pp_profile_tidy (text, &cause);
  g_autofree char *message = NULL;

  if (tidy != NULL
      && g_key_file_load_from_data (self->file, tidy, strlen (tidy), G_KEY_FILE_KEEP_COMMENTS, &cause))
    return g_steal_pointer (&self);
  message = pp_text_clean (cause->message, -1);
  pp_fail (error, PP_ERROR_FILE, "%s", message);
  return NULL;
}

PpProfile *
pp_profile_copy (PpProfile *self)
{
  PpProfile *copy = pp_profile_new ();
  g_autofree char *text = g_key_file_to_data (self->file, NULL, NULL);

  g_key_file_load_from_data (copy->file, text, strlen (text), G_KEY_FILE_KEEP_COMMENTS, NULL);
  return copy;
}

PpProfile *
pp_profile_load (const char *path, GError **error)
{
  return pp_profile_load_full (path, NULL, error);
}

PpProfile *
pp_profile_load_full (const char *path, char **warning, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *text = NULL;
  PpProfile *self;
  struct stat status;

  /* Merely opening a serial port resets its board. */
  if (stat (path, &status) == 0 && S_ISCHR (status.st_mode))
    pp_fail (error, PP_ERROR_FILE, _ ("This is a folder or a device, not a file"));
  else if ((text = pp_text_file_read (path, PP_MAX_TEXT_FILE_BYTES, warning, error)) == NULL)
    return NULL;
  self = text != NULL ? pp_profile_parse (text, error) : NULL;
  if (self == NULL)
    g_prefix_error (error, "%s: ", name);
  return self;
}

gboolean
pp_profile_save (PpProfile *self, const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *target = follow_link (path);
  g_autofree char *folder = g_path_get_dirname (target);
  g_autofree char *text = g_key_file_to_data (self->file, NULL, NULL);
  g_autoptr (GError) cause = NULL;
  struct stat status = { .st_mode = S_IFREG | 0666 };

  if (stat (target, &status) == 0 ? access (target, W_OK) != 0 : g_mkdir_with_parents (folder, 0700) != 0)
    return pp_fail (error, PP_ERROR_FILE, "%s: %s", name, g_strerror (errno));
  if (!S_ISREG (status.st_mode))
    return pp_fail (error, PP_ERROR_FILE, "%s: %s", name, _ ("This is a folder or a device, not a file"));
  if (strlen (text) > PP_MAX_TEXT_FILE_BYTES)
    return pp_fail (error, PP_ERROR_FILE, "%s: %s", name, g_strerror (EFBIG));
  return g_file_set_contents_full (target, text, -1, G_FILE_SET_CONTENTS_CONSISTENT,
                                   (int) (status.st_mode & 0777), &cause)
         || pp_fail (error, PP_ERROR_FILE, "%s", cause->message);
}

gboolean
pp_profile_is_empty (PpProfile *self)
{
  g_auto (GStrv) groups = g_key_file_get_groups (self->file, NULL);

  for (char **group = groups; *group != NULL; group++)
    {
      g_auto (GStrv) keys = dup_keys (self, *group);

      if (keys[0] != NULL && !g_str_equal (*group, PP_PROFILE_HEAD))
        return FALSE;
    }
  return TRUE;
}

GStrv
pp_profile_dup_devices (PpProfile *self)
{
  GStrv devices = dup_keys (self, PP_PROFILE_DEVICES);

  for (char **item = devices; *item != NULL; item++)
    {
      g_autofree char *key = *item;

      *item = dup_text (self, PP_PROFILE_DEVICES, key);
      for (char *at = *item; g_ascii_isgraph (*at); at++)
        *at = g_ascii_tolower (*at);
    }
  return devices;
}

void
pp_profile_add_device (PpProfile *self, const char *command)
{
  g_auto (GStrv) keys = dup_keys (self, PP_PROFILE_DEVICES);
  g_auto (GStrv) devices = pp_profile_dup_devices (self);
  guint number = g_strv_length (devices);
  char key[PP_NUMBER_SIZE];

  if (g_strv_contains ((const char *const *) devices, command))
    return;
  /* The board has spelt out an entry that was typed by hand. That is no reason to save the file. */
  for (guint i = 0; keys[i] != NULL; i++)
    if (command_means (devices[i], command))
      {
        pp_profile_put_text (self, PP_PROFILE_DEVICES, keys[i], command);
        return;
      }
  while (g_strv_contains ((const char *const *) keys, pp_number_format (key, ++number)))
    continue;
  pp_profile_put_text (self, PP_PROFILE_DEVICES, key, command);
  g_signal_emit (self, changed_signal, 0);
}

void
pp_profile_remove_device (PpProfile *self, const char *command)
{
  g_auto (GStrv) keys = dup_keys (self, PP_PROFILE_DEVICES);
  g_auto (GStrv) devices = pp_profile_dup_devices (self);

  for (guint i = 0; keys[i] != NULL; i++)
    if (g_str_equal (devices[i], command) && pp_profile_put_text (self, PP_PROFILE_DEVICES, keys[i], NULL))
      g_signal_emit (self, changed_signal, 0);
}

GStrv
pp_profile_dup_setting_names (PpProfile *self)
{
  return dup_keys (self, PP_PROFILE_SETTINGS);
}

char *
pp_profile_dup_setting (PpProfile *self, const char *name)
{
  return dup_text (self, PP_PROFILE_SETTINGS, name);
}

void
pp_profile_set_setting (PpProfile *self, const char *name, const char *text)
{
  if (pp_profile_put_text (self, PP_PROFILE_SETTINGS, name, text))
    g_signal_emit (self, changed_signal, 0);
}

void
pp_profile_forget_unit (PpProfile *self, PpBoard *board)
{
  GPtrArray *channels = pp_board_get_channels (board);
  g_auto (GStrv) groups = g_key_file_get_groups (self->file, NULL);

  for (guint i = 0; i < channels->len; i++)
    {
      PpChannel *channel = channels->pdata[i];
      PpQuantity quantity = pp_channel_get_quantity (channel);
      g_autofree char *group = NULL;
      g_autofree char *label_group = NULL;

      if (quantity == PP_QUANTITY_THRUSTER_NEUTRAL || pp_channel_has (channel, PP_CHANNEL_CONFIRM))
        pp_profile_put_text (self, PP_PROFILE_SETTINGS, pp_channel_get_name (channel), NULL);
      if (quantity != PP_QUANTITY_THRUSTER)
        continue;

      /* A thruster's stop value is a neutral by another name. */
      group = pp_profile_dup_channel_group (groups, pp_channel_get_name (channel));
      label_group = pp_profile_dup_label_group (self, groups, group);
      pp_profile_put_text (self, group, "stop", NULL);
      pp_profile_put_text (self, label_group != NULL ? label_group : group, "stop", NULL);
    }
}

void
pp_profile_set_custom (PpProfile *self, const char *name, const PpChannelCustom *custom)
{
  static const PpChannelCustom plain = PP_CHANNEL_CUSTOM_INIT;
  g_auto (GStrv) groups = g_key_file_get_groups (self->file, NULL);
  g_autofree char *group = pp_profile_dup_channel_group (groups, name);
  g_autofree char *label_group = pp_profile_dup_label_group (self, groups, group);
  g_auto (GStrv) keys = NULL;

  /* @custom has what stood under the label. */
  gboolean changed = label_group != NULL && g_key_file_remove_group (self->file, label_group, NULL);

  changed |= pp_profile_put_text (self, group, "label", custom->label);
  changed |= pp_profile_put_text (self, group, "unit", custom->unit);
  for (gsize i = 0; i < G_N_ELEMENTS (numbers); i++)
    {
      double number = G_STRUCT_MEMBER (const double, custom, numbers[i].offset);
      gboolean unset = isnan (number) || number == G_STRUCT_MEMBER (const double, &plain, numbers[i].offset);
      char text[PP_NUMBER_SIZE];

      changed |=
          pp_profile_put_text (self, group, numbers[i].key, unset ? NULL : pp_number_format (text, number));
    }
  changed |= pp_profile_put_text (self, group, "pinned", custom->pinned ? "true" : NULL);
  if (!changed)
    return;
  keys = dup_keys (self, group);
  if (keys[0] == NULL)
    g_key_file_remove_group (self->file, group, NULL);
  g_signal_emit (self, changed_signal, 0);
}
