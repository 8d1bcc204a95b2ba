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
#include "profile/pp-profile-syntax.h"

#define NOTICE "profile-misfit"

struct _PpProfile
{
  GObject parent_instance;

  GKeyFile *file; /* its values are as the file spells them, with quotes and comments */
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
  g_autofree char *spelt = g_key_file_get_value (self->file, group, key, NULL);

  return spelt != NULL ? pp_profile_unquote (spelt) : NULL;
}

/* An empty value counts as none. Accents are composed, as they are when typed on the command line. */
static char *
dup_filled (PpProfile *self, const char *group, const char *key)
{
  g_autofree char *text = dup_text (self, group, key);

  return text != NULL && *text != '\0' ? g_utf8_normalize (text, -1, G_NORMALIZE_NFC) : NULL;
}

/* A NULL @text removes the key. Returns whether anything changed. */
static gboolean
put_text (PpProfile *self, const char *group, const char *key, const char *text)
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

/* The group that holds, or would hold, the channel of @name. One in another letter case will do. */
static char *
dup_channel_group (GStrv groups, const char *name)
{
  g_autofree char *wanted = pp_profile_name_group (name);

  if (!g_strv_contains ((const char *const *) groups, wanted))
    for (char **group = groups; *group != NULL; group++)
      if (g_ascii_strcasecmp (*group, wanted) == 0)
        return g_strdup (*group);
  return g_steal_pointer (&wanted);
}

/* Leaves the label and the unit to the caller. */
static void
read_custom (PpProfile *self, const char *group, PpChannelCustom *custom)
{
  g_autofree char *pinned = dup_filled (self, group, "pinned");

  for (gsize i = 0; i < G_N_ELEMENTS (numbers); i++)
    {
      g_autofree char *text = dup_filled (self, group, numbers[i].key);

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

/* A name that the board lacks may be that of a device yet to come, so only a likely slip is told of. */
static char *
describe_slip (const char *name, const char *const *names)
{
  const char *near = g_strv_contains (names, name) ? NULL : pp_text_suggest (name, names);

  if (near == NULL || differ_in_digits_only (name, near))
    return NULL;
  /* Translators: two names of channels. */
  return g_strdup_printf (_ ("The profile names “%s”, which this board lacks; did you mean “%s”?"), name,
                          near);
}

static char *
find_slip (PpProfile *self, GStrv groups, GPtrArray *channels)
{
  g_autofree const char **names = g_new0 (const char *, channels->len + 1);
  g_auto (GStrv) settings = dup_keys (self, PP_PROFILE_SETTINGS);
  char *slip = NULL;

  for (guint i = 0; i < channels->len; i++)
    names[i] = pp_channel_get_name (channels->pdata[i]);
  for (char **group = groups; *group != NULL && slip == NULL; group++)
    if (g_str_has_prefix (*group, PP_PROFILE_CHANNEL))
      slip = describe_slip (*group + strlen (PP_PROFILE_CHANNEL), names);
  for (char **name = settings; *name != NULL && slip == NULL; name++)
    slip = describe_slip (*name, names);
  return slip;
}

/* Scripts and the command line find a channel by its label, and would take the other one. */
static char *
find_clash (PpBoard *board)
{
  GPtrArray *channels = pp_board_get_channels (board);

  for (guint i = 0; i < channels->len; i++)
    {
      const char *label = pp_channel_get_custom (channels->pdata[i])->label;
      PpChannel *holder = label != NULL ? pp_board_lookup (board, label, NULL) : NULL;
      g_autofree char *clash = NULL;

      if (holder == NULL || holder == channels->pdata[i])
        continue;
      clash = g_strdup_printf (_ ("“%s” stands for %s already; choose another label"), label,
                               pp_channel_get_name (holder));
      return g_strdup_printf (_ ("In the profile, for %s: %s"), pp_channel_get_name (channels->pdata[i]),
                              clash);
    }
  return NULL;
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
  g_key_file_set_integer (self->file, PP_PROFILE_HEAD, "version", PP_PROFILE_VERSION);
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
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *text = NULL;
  PpProfile *self;
  struct stat status;

  /* Merely opening a serial port resets its board. */
  if (stat (path, &status) == 0 && S_ISCHR (status.st_mode))
    pp_fail (error, PP_ERROR_FILE, _ ("This is a folder or a device, not a file"));
  else if ((text = pp_text_file_read (path, PP_MAX_TEXT_FILE_BYTES, error)) == NULL)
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
        put_text (self, PP_PROFILE_DEVICES, keys[i], command);
        return;
      }
  while (g_strv_contains ((const char *const *) keys, pp_number_format (key, ++number)))
    continue;
  put_text (self, PP_PROFILE_DEVICES, key, command);
  g_signal_emit (self, changed_signal, 0);
}

void
pp_profile_remove_device (PpProfile *self, const char *command)
{
  g_auto (GStrv) keys = dup_keys (self, PP_PROFILE_DEVICES);
  g_auto (GStrv) devices = pp_profile_dup_devices (self);

  for (guint i = 0; keys[i] != NULL; i++)
    if (g_str_equal (devices[i], command) && put_text (self, PP_PROFILE_DEVICES, keys[i], NULL))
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
  if (put_text (self, PP_PROFILE_SETTINGS, name, text))
    g_signal_emit (self, changed_signal, 0);
}

void
pp_profile_set_custom (PpProfile *self, const char *name, const PpChannelCustom *custom)
{
  static const PpChannelCustom plain = PP_CHANNEL_CUSTOM_INIT;
  g_auto (GStrv) groups = g_key_file_get_groups (self->file, NULL);
  g_autofree char *group = dup_channel_group (groups, name);
  gboolean changed = put_text (self, group, "label", custom->label);
  g_auto (GStrv) keys = NULL;

  changed |= put_text (self, group, "unit", custom->unit);
  for (gsize i = 0; i < G_N_ELEMENTS (numbers); i++)
    {
      double number = G_STRUCT_MEMBER (const double, custom, numbers[i].offset);
      gboolean unset = isnan (number) || number == G_STRUCT_MEMBER (const double, &plain, numbers[i].offset);
      char text[PP_NUMBER_SIZE];

      changed |= put_text (self, group, numbers[i].key, unset ? NULL : pp_number_format (text, number));
    }
  changed |= put_text (self, group, "pinned", custom->pinned ? "true" : NULL);
  if (!changed)
    return;
  keys = dup_keys (self, group);
  if (keys[0] == NULL)
    g_key_file_remove_group (self->file, group, NULL);
  g_signal_emit (self, changed_signal, 0);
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
  g_autofree char *warning = find_slip (self, groups, channels);

  for (guint i = 0; i < channels->len; i++)
    {
      const char *name = pp_channel_get_name (channels->pdata[i]);
      g_autofree char *group = dup_channel_group (groups, name);
      gboolean named = g_key_file_has_group (self->file, group);
      g_autofree char *label = named ? dup_filled (self, group, "label") : NULL;
      g_autofree char *unit = named ? dup_filled (self, group, "unit") : NULL;
      PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;
      g_autoptr (GError) error = NULL;

      custom.label = label;
      custom.unit = unit;
      if (named)
        read_custom (self, group, &custom);
      if (named && warning == NULL && !pp_profile_check_custom (channels->pdata[i], &custom, &error))
        /* Translators: the name of a channel, then what is wrong. */
        warning = g_strdup_printf (_ ("In the profile, for %s: %s"), name, error->message);
      pp_channel_set_custom (channels->pdata[i], &custom);
    }

  if (warning == NULL)
    warning = find_clash (board);
  if (warning != NULL)
    pp_board_set_notice (board, NOTICE, PP_NOTICE_WARNING, NULL, warning);
  else
    pp_board_clear_notice (board, NOTICE);
}
