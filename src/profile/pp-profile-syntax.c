/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "profile/pp-profile-syntax.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "base/pp-text.h"
#include "profile/pp-profile-sketch.h"

#define QUOTES "\"'“”„‘’‚«»"
#define NAME_CHARACTERS G_CSET_a_2_z G_CSET_DIGITS "._-"
#define LARGEST_NUMBER 1e15 /* so that no calibrated value overflows */

typedef struct
{
  GString *out;
  GHashTable *channels; /* by group, the PpChannelCustom so far */
  GPtrArray *controls;  /* of PpSketchControl, so far */
  GHashTable *lines;    /* by group and key, where it was given */
  char *group;
  guint line;
  guint version;
} Checker;

static gboolean
is_quote (const char *at)
{
  return *at != '\0' && g_utf8_strchr (QUOTES, -1, g_utf8_get_char (at)) != NULL;
}

static gboolean
is_comment_or_end (const char *at)
{
  at += strspn (at, " ");
  return *at == '\0' || *at == '#' || *at == ';';
}

/* Blanks on both sides tell a comment from "Motor #2" and "#ff0000". */
static gsize
measure_to_comment (const char *text)
{
  const char *at = text;

  while (*at != '\0'
         && !((*at == '#' || *at == ';') && (at == text || at[-1] == ' ') && (at[1] == ' ' || at[1] == '\0')))
    at++;
  return (gsize) (at - text);
}

/* Every kind of blank becomes a space, and what cannot be seen goes. */
static char *
dup_plain (const char *line)
{
  GString *plain = g_string_new (NULL);

  for (const char *at = line; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);

      if (g_unichar_isspace (c))
        g_string_append_c (plain, ' ');
      else if (!g_unichar_iscntrl (c) && !pp_text_is_invisible (c))
        g_string_append_unichar (plain, c);
    }
  return g_strstrip (g_string_free (plain, FALSE));
}

gboolean
pp_profile_fail_unknown (const char *word, const char *const *known, GError **error)
{
  const char *near = pp_text_suggest (word, known);
  g_autofree char *start = g_utf8_substring (word, 0, MIN (g_utf8_strlen (word, -1), PP_MAX_NAME_BYTES));
  g_autofree char *list = g_strjoinv (", ", (char **) known);

  if (near != NULL)
    return pp_fail (error, PP_ERROR_FILE, _ ("“%s” is not known here; did you mean “%s”?"), start, near);
  /* Translators: a word, then a list of the words that are known. */
  return pp_fail (error, PP_ERROR_FILE, _ ("“%s” is not known here; write one of: %s"), start, list);
}

static char *
dup_group (char *title, GError **error)
{
  static const char *const kinds[] = {
    PP_PROFILE_HEAD, PP_PROFILE_DEVICES, PP_PROFILE_SETTINGS, PP_PROFILE_SKETCH, "Channel", "Control", NULL
  };
  gsize length = strcspn (title, " :");
  g_autofree char *kind = g_strndup (title, length);
  g_autofree char *name = pp_profile_unquote (title + length + strspn (title + length, " :"));

  if (g_ascii_strcasecmp (kind, "Control") == 0)
    return pp_sketch_control_check_name (name, error) ? g_strconcat (PP_PROFILE_CONTROL, name, NULL) : NULL;
  if (g_ascii_strcasecmp (kind, "Channel") == 0 && *name != '\0' && strlen (name) <= PP_MAX_NAME_BYTES)
    return pp_profile_name_group (name);
  if (g_ascii_strcasecmp (kind, "Channel") == 0 || strchr (kind, '.') != NULL)
    {
      pp_fail (error, PP_ERROR_FILE, _ ("Write the group of a channel like [Channel analog.0]"));
      return NULL;
    }
  for (gsize i = 0; kinds[i] != NULL; i++)
    if (g_ascii_strcasecmp (title, kinds[i]) == 0)
      return g_strdup (kinds[i]);
  pp_profile_fail_unknown (kind, kinds, error);
  return NULL;
}

static gboolean
begin_control (Checker *self, GError **error)
{
  g_autofree char *heading = g_ascii_strdown (self->group, -1);
  guint earlier = GPOINTER_TO_UINT (g_hash_table_lookup (self->lines, heading));

  if (earlier > 0)
    return pp_fail (error, PP_ERROR_FILE, _ ("“%s” was given on line %u already"), self->group, earlier);
  if (self->controls->len == PP_SKETCH_MAX_CONTROLS)
    return pp_fail (error, PP_ERROR_FILE, _ ("A sketch can have at most %d controls"),
                    PP_SKETCH_MAX_CONTROLS);
  g_hash_table_insert (self->lines, g_steal_pointer (&heading), GUINT_TO_POINTER (self->line));
  g_ptr_array_add (self->controls, pp_sketch_control_new (self->group + strlen (PP_PROFILE_CONTROL)));
  return TRUE;
}

/* What is missing from a control is blamed on its heading. */
static gboolean
check_controls (Checker *self, GError **error)
{
  for (guint i = 0; i < self->controls->len; i++)
    {
      const PpSketchControl *control = self->controls->pdata[i];
      g_autofree char *group = g_strconcat (PP_PROFILE_CONTROL, control->name, NULL);
      g_autofree char *heading = g_ascii_strdown (group, -1);

      self->line = GPOINTER_TO_UINT (g_hash_table_lookup (self->lines, heading));
      if (!pp_sketch_control_check (control, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
take_group (Checker *self, char *line, GError **error)
{
  static const PpChannelCustom plain = PP_CHANNEL_CUSTOM_INIT;
  char *end = strchr (line, ']');

  g_clear_pointer (&self->group, g_free);
  if (end == NULL || !is_comment_or_end (end + 1))
    return pp_fail (error, PP_ERROR_FILE, _ ("The name of a group stands alone, in square brackets"));
  *end++ = '\0';
  self->group = dup_group (g_strstrip (line + 1), error);
  if (self->group == NULL)
    return FALSE;
  if (g_str_has_prefix (self->group, PP_PROFILE_CONTROL) && !begin_control (self, error))
    return FALSE;
  if (!g_hash_table_contains (self->channels, self->group))
    g_hash_table_insert (self->channels, g_strdup (self->group), g_memdup2 (&plain, sizeof plain));

  g_string_append_printf (self->out, "[%s]\n", self->group);
  if (*end != '\0')
    g_string_append_printf (self->out, "#%s\n", g_strchug (end) + 1);
  return TRUE;
}

static gboolean
check_head (Checker *self, const char *key, const char *value, GError **error)
{
  static const char *const keys[] = { "version", NULL };
  double number;

  if (!g_strv_contains (keys, key))
    return pp_profile_fail_unknown (key, keys, error);
  if (!pp_profile_parse_number (value, &number, error))
    return FALSE;
  self->version = number == floor (number) ? (guint) CLAMP (number, 0, G_MAXINT) : 0;
  return TRUE;
}

static gboolean
check_channel (PpChannelCustom *custom, const char *key, const char *value, GError **error)
{
  static const char *const keys[] = {
    "label", "unit", "gain", "offset", "min", "max", "stop", "pinned", NULL
  };
  double *numbers[] = { NULL,         NULL,         &custom->gain, &custom->offset,
                        &custom->min, &custom->max, &custom->stop, NULL };
  gsize i = 0;

  while (keys[i] != NULL && !g_str_equal (keys[i], key))
    i++;
  if (keys[i] == NULL)
    return pp_profile_fail_unknown (key, keys, error);
  if (*value == '\0')
    return TRUE;
  if (numbers[i] != NULL)
    return pp_profile_parse_number (value, numbers[i], error) && pp_profile_check_numbers (custom, error);
  if (g_str_equal (key, "pinned"))
    return pp_profile_parse_flag (value, &custom->pinned, error);
  return pp_profile_check_text (value, error);
}

static gboolean
check_entry (Checker *self, const char *key, const char *value, GError **error)
{
  g_autofree char *place = g_strconcat (self->group, "]", key, NULL);
  guint earlier = GPOINTER_TO_UINT (g_hash_table_lookup (self->lines, place));
  g_auto (GStrv) words = NULL;

  if (earlier > 0)
    return pp_fail (error, PP_ERROR_FILE, _ ("“%s” was given on line %u already"), key, earlier);
  g_hash_table_insert (self->lines, g_steal_pointer (&place), GUINT_TO_POINTER (self->line));

  if (g_str_equal (self->group, PP_PROFILE_HEAD))
    return check_head (self, key, value, error);
  if (g_str_has_prefix (self->group, PP_PROFILE_CHANNEL))
    return check_channel (g_hash_table_lookup (self->channels, self->group), key, value, error);
  if (g_str_has_prefix (self->group, PP_PROFILE_CONTROL))
    return pp_sketch_control_set (self->controls->pdata[self->controls->len - 1], key, value, error);
  if (g_str_equal (self->group, PP_PROFILE_SKETCH))
    return pp_profile_check_sketch_entry (key, value, error);
  if (key[strspn (key, NAME_CHARACTERS)] != '\0')
    return pp_fail (error, PP_ERROR_FILE, _ ("A key holds only letters, digits and points"));
  if (g_str_equal (self->group, PP_PROFILE_DEVICES) && !g_shell_parse_argv (value, NULL, &words, NULL))
    return pp_fail (error, PP_ERROR_FILE, _ ("“%s” is not an action with its arguments"), value);
  return TRUE;
}

static gboolean
take_entry (Checker *self, char *line, GError **error)
{
  gsize length = strcspn (line, "=:");
  g_autofree char *key = g_strstrip (g_ascii_strdown (line, (gssize) length));
  g_autofree char *value = NULL;
  const char *spelt;

  if (line[length] == '\0' || *key == '\0')
    return pp_fail (error, PP_ERROR_FILE, _ ("Write KEY=VALUE, or a [Group], or a comment after a #"));
  if (self->group == NULL)
    return pp_fail (error, PP_ERROR_FILE, _ ("A profile begins with the lines [Profile] and version=1"));
  spelt = g_strchug (line + length + 1);
  value = pp_profile_unquote (spelt);
  g_string_append_printf (self->out, "%s=%s\n", key, spelt);
  return check_entry (self, key, value, error);
}

static gboolean
take_line (Checker *self, const char *text, gsize length, GError **error)
{
  g_autofree char *copy = g_strndup (text, length);
  g_autofree char *line = dup_plain (copy);

  if (g_hash_table_size (self->channels) + g_hash_table_size (self->lines) > PP_PROFILE_MAX_ENTRIES)
    return pp_fail (error, PP_ERROR_FILE, _ ("A profile can have at most %d groups and keys"),
                    PP_PROFILE_MAX_ENTRIES);
  if (*line == '[')
    return take_group (self, line, error);
  if (!is_comment_or_end (line))
    return take_entry (self, line, error);
  if (*line == ';')
    *line = '#';
  g_string_append_printf (self->out, "%s\n", line);
  return TRUE;
}

char *
pp_profile_tidy (const char *text, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autoptr (GString) out = g_string_new (NULL);
  g_autoptr (GHashTable) channels = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GHashTable) lines = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GError) cause = NULL;
  g_autoptr (GPtrArray) controls = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_sketch_control_free);
  Checker self = { out, channels, controls, lines };

  /* What a newer format holds is not ours to find fault with. */
  for (const char *at = valid; *at != '\0' && cause == NULL && self.version <= PP_PROFILE_VERSION;)
    {
      const char *end = strchrnul (at, '\n');

      self.line++;
      take_line (&self, at, (gsize) (end - at), &cause);
      at = end + (*end != '\0');
    }
  g_free (self.group);
  if (cause == NULL && self.version <= PP_PROFILE_VERSION)
    check_controls (&self, &cause);

  if (cause != NULL)
    /* Translators: the number of a line in a file, then what is wrong with it. */
    pp_fail (error, PP_ERROR_FILE, _ ("Line %u: %s"), self.line, cause->message);
  else if (self.version == 0)
    pp_fail (error, PP_ERROR_FILE, _ ("A profile begins with the lines [Profile] and version=1"));
  else if (self.version > PP_PROFILE_VERSION)
    pp_fail (error, PP_ERROR_FILE, _ ("It is in format %u, from a newer Pinpanel; please upgrade"),
             self.version);
  else
    return g_string_free (g_steal_pointer (&out), FALSE);
  return NULL;
}

char *
pp_profile_name_group (const char *channel)
{
  char *group = g_strconcat (PP_PROFILE_CHANNEL, channel, NULL);

  return g_strdelimit (g_strdelimit (g_strchomp (group), "[", '('), "]", ')');
}

char *
pp_profile_unquote (const char *spelt)
{
  if (is_quote (spelt))
    {
      const char *start = g_utf8_next_char (spelt);

      for (const char *end = spelt + strlen (spelt); end > start;)
        {
          const char *last = g_utf8_prev_char (end);

          if (is_quote (last) && is_comment_or_end (end))
            return g_strndup (start, (gsize) (last - start));
          end = last;
        }
    }
  return g_strstrip (g_strndup (spelt, measure_to_comment (spelt)));
}

char *
pp_profile_quote (const char *value)
{
  g_autofree char *clean = pp_text_clean (value, -1);
  g_autofree char *read_back = pp_profile_unquote (clean);

  return g_str_equal (read_back, clean) ? g_steal_pointer (&clean) : g_strdup_printf ("\"%s\"", clean);
}

gboolean
pp_profile_parse_number (const char *text, double *number, GError **error)
{
  /* In a profile a comma is in question only when three digits and nothing else follow it. */
  const char *comma = strchr (text, ',');
  g_autofree char *plain =
      pp_number_normalize (text, comma != NULL && strlen (comma) != strlen (",000"), error);

  if (plain == NULL)
    return FALSE;
  /* No number holds either sign, so a comment needs no blank after it. */
  plain[strcspn (plain, "#;")] = '\0';
  return pp_number_parse (g_strchomp (plain), number, NULL)
         || pp_fail (error, PP_ERROR_VALUE, _ ("“%s” is not a number"), text);
}

gboolean
pp_profile_parse_flag (const char *text, gboolean *flag, GError **error)
{
  static const char *const words[] = { "false", "true", "no", "yes", "off", "on", "0", "1", NULL };

  for (gsize i = 0; words[i] != NULL; i++)
    if (g_ascii_strcasecmp (text, words[i]) == 0)
      {
        *flag = i % 2 == 1;
        return TRUE;
      }
  return pp_profile_fail_unknown (text, (const char *const[]){ "true", "false", NULL }, error);
}

gboolean
pp_profile_check_text (const char *text, GError **error)
{
  return g_utf8_strlen (text, -1) <= PP_PROFILE_MAX_TEXT_CHARACTERS
         || pp_fail (error, PP_ERROR_FILE, _ ("A label or a unit can have at most %d characters"),
                     PP_PROFILE_MAX_TEXT_CHARACTERS);
}

gboolean
pp_profile_check_numbers (const PpChannelCustom *custom, GError **error)
{
  if (custom->gain == 0)
    return pp_fail (error, PP_ERROR_VALUE, _ ("The gain cannot be 0"));
  if (!(fabs (custom->gain) <= LARGEST_NUMBER && fabs (custom->offset) <= LARGEST_NUMBER))
    return pp_fail (error, PP_ERROR_VALUE, _ ("The gain or the offset is too large"));
  if (custom->min > custom->max)
    return pp_fail (error, PP_ERROR_VALUE, _ ("The lower limit is above the upper one"));
  return TRUE;
}
