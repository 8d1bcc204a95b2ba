/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-profile.h"

#include <errno.h>
#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "base/pp-text-file.h"
#include "base/pp-text.h"

#define FORMAT_VERSION 1
#define HEAD "Profile"
#define DEVICES "Devices"
#define SETTINGS "Settings"
#define CHANNEL_PREFIX "Channel "

struct _PpProfile
{
  GObject parent_instance;

  GKeyFile *file;
};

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
  char *text = g_key_file_get_string (self->file, group, key, NULL);

  return text != NULL ? g_strstrip (text) : NULL;
}

/* A NULL @text removes the key. Returns whether anything changed. */
static gboolean
put_text (PpProfile *self, const char *group, const char *key, const char *text)
{
  g_autofree char *old = dup_text (self, group, key);

  if (g_strcmp0 (old, text) == 0)
    return FALSE;
  if (text != NULL)
    g_key_file_set_string (self->file, group, key, text);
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

/* Leaves the label and the unit to the caller. */
static gboolean
read_custom (PpProfile *self, const char *group, PpChannelCustom *custom, GError **error)
{
  static const PpType flag = { .kind = PP_KIND_BOOL };
  g_autofree char *pinned = dup_text (self, group, "pinned");
  g_auto (PpValue) value = { 0 };

  for (gsize i = 0; i < G_N_ELEMENTS (numbers); i++)
    {
      g_autofree char *text = dup_text (self, group, numbers[i].key);

      if (text != NULL && !pp_number_parse (text, G_STRUCT_MEMBER_P (custom, numbers[i].offset), error))
        {
          g_prefix_error (error, "%s: ", numbers[i].key);
          return FALSE;
        }
    }
  if (pinned != NULL && !pp_type_parse (&flag, pinned, &value, error))
    {
      g_prefix_error (error, "pinned: ");
      return FALSE;
    }
  custom->pinned = value.number != 0;

  if (custom->gain == 0)
    return pp_fail (error, PP_ERROR_FILE, _ ("The gain cannot be 0"));
  if (custom->min > custom->max)
    return pp_fail (error, PP_ERROR_FILE, _ ("The lower limit is above the upper one"));
  return TRUE;
}

static gboolean
check (PpProfile *self, GError **error)
{
  g_auto (GStrv) groups = g_key_file_get_groups (self->file, NULL);
  g_autofree char *version = dup_text (self, HEAD, "version");
  guint64 number;

  if (version == NULL || !g_ascii_string_to_unsigned (version, 10, 1, G_MAXUINT, &number, NULL))
    return pp_fail (error, PP_ERROR_FILE,
                    _ ("It is not a profile: it has no [Profile] group with a version"));
  if (number > FORMAT_VERSION)
    return pp_fail (error, PP_ERROR_FILE, _ ("It is in format %s, from a newer Pinpanel; please upgrade"),
                    version);

  for (char **group = groups; *group != NULL; group++)
    {
      PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;

      if (g_str_has_prefix (*group, CHANNEL_PREFIX) && !read_custom (self, *group, &custom, error))
        {
          g_prefix_error (error, "[%s] ", *group);
          return FALSE;
        }
    }
  return TRUE;
}

static void
pp_profile_finalize (GObject *object)
{
  g_key_file_unref (PP_PROFILE (object)->file);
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
  g_key_file_set_integer (self->file, HEAD, "version", FORMAT_VERSION);
}

PpProfile *
pp_profile_new (void)
{
  return g_object_new (PP_TYPE_PROFILE, NULL);
}

PpProfile *
pp_profile_parse (const char *text, GError **error)
{
  g_autoptr (PpProfile) self = pp_profile_new ();
  g_autoptr (GError) cause = NULL;
  g_autofree char *message = NULL;

  if (g_key_file_load_from_data (self->file, text, strlen (text),
                                 G_KEY_FILE_KEEP_COMMENTS | G_KEY_FILE_KEEP_TRANSLATIONS, &cause)
      && check (self, &cause))
    return g_steal_pointer (&self);
  message = pp_text_clean (cause->message, -1);
  pp_fail (error, PP_ERROR_FILE, "%s", message);
  return NULL;
}

PpProfile *
pp_profile_load (const char *path, GError **error)
{
  g_autofree char *text = pp_text_file_read (path, PP_MAX_TEXT_FILE_BYTES, error);
  PpProfile *self = text != NULL ? pp_profile_parse (text, error) : NULL;

  if (text != NULL && self == NULL)
    g_prefix_error (error, "%s: ", path);
  return self;
}

gboolean
pp_profile_save (PpProfile *self, const char *path, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (GError) cause = NULL;

  if (g_mkdir_with_parents (folder, 0700) != 0)
    return pp_fail (error, PP_ERROR_FILE, "%s: %s", folder, g_strerror (errno));
  return g_key_file_save_to_file (self->file, path, &cause)
         || pp_fail (error, PP_ERROR_FILE, "%s", cause->message);
}

GStrv
pp_profile_dup_devices (PpProfile *self)
{
  GStrv devices = dup_keys (self, DEVICES);

  for (char **item = devices; *item != NULL; item++)
    {
      g_autofree char *key = *item;
      char *command = dup_text (self, DEVICES, key);

      *item = command != NULL ? command : g_strdup ("");
    }
  return devices;
}

void
pp_profile_add_device (PpProfile *self, const char *command)
{
  g_auto (GStrv) devices = pp_profile_dup_devices (self);
  guint number = g_strv_length (devices);
  char key[PP_NUMBER_SIZE];

  if (g_strv_contains ((const char *const *) devices, command))
    return;
  while (g_key_file_has_key (self->file, DEVICES, pp_number_format (key, ++number), NULL))
    continue;
  put_text (self, DEVICES, key, command);
  g_signal_emit (self, changed_signal, 0);
}

void
pp_profile_remove_device (PpProfile *self, const char *command)
{
  g_auto (GStrv) keys = dup_keys (self, DEVICES);
  g_auto (GStrv) devices = pp_profile_dup_devices (self);

  for (guint i = 0; keys[i] != NULL; i++)
    if (g_str_equal (devices[i], command) && put_text (self, DEVICES, keys[i], NULL))
      g_signal_emit (self, changed_signal, 0);
}

GStrv
pp_profile_dup_setting_names (PpProfile *self)
{
  return dup_keys (self, SETTINGS);
}

char *
pp_profile_dup_setting (PpProfile *self, const char *name)
{
  return dup_text (self, SETTINGS, name);
}

void
pp_profile_set_setting (PpProfile *self, const char *name, const char *text)
{
  if (put_text (self, SETTINGS, name, text))
    g_signal_emit (self, changed_signal, 0);
}

void
pp_profile_set_custom (PpProfile *self, const char *name, const PpChannelCustom *custom)
{
  static const PpChannelCustom plain = PP_CHANNEL_CUSTOM_INIT;
  g_autofree char *group = g_strconcat (CHANNEL_PREFIX, name, NULL);
  gboolean changed = put_text (self, group, "label", custom->label);

  changed |= put_text (self, group, "unit", custom->unit);
  changed |= put_text (self, group, "pinned", custom->pinned ? "true" : NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (numbers); i++)
    {
      double number = G_STRUCT_MEMBER (const double, custom, numbers[i].offset);
      gboolean unset = isnan (number) || number == G_STRUCT_MEMBER (const double, &plain, numbers[i].offset);
      char text[PP_NUMBER_SIZE];

      changed |= put_text (self, group, numbers[i].key, unset ? NULL : pp_number_format (text, number));
    }
  if (changed)
    g_signal_emit (self, changed_signal, 0);
}

void
pp_profile_apply (PpProfile *self, PpBoard *board)
{
  GPtrArray *channels = pp_board_get_channels (board);

  for (guint i = 0; i < channels->len; i++)
    {
      g_autofree char *group = g_strconcat (CHANNEL_PREFIX, pp_channel_get_name (channels->pdata[i]), NULL);
      g_autofree char *label = dup_text (self, group, "label");
      g_autofree char *unit = dup_text (self, group, "unit");
      PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;

      read_custom (self, group, &custom, NULL);
      custom.label = label;
      custom.unit = unit;
      pp_channel_set_custom (channels->pdata[i], &custom);
    }
}
