/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "profile/pp-profile-sketch.h"

#include "base/pp-time-column.h"
#include "profile/pp-profile-private.h"

static const char *const ending_names[] = { "lf", "crlf", "cr", "none", NULL };
static const PpType ending_type = { .choices = ending_names };

static void
note_edit (PpProfile *self, gboolean changed)
{
  if (!changed)
    return;
  pp_profile_put_text (self, PP_PROFILE_HEAD, "version", G_STRINGIFY (PP_PROFILE_VERSION));
  g_signal_emit_by_name (self, "changed");
}

const char *
pp_line_ending_get_bytes (PpLineEnding ending)
{
  static const char *const bytes[] = { "\n", "\r\n", "\r", "" };

  return bytes[ending];
}

PpLineEnding
pp_profile_get_line_ending (PpProfile *self)
{
  g_autofree char *name = pp_profile_dup_filled (self, PP_PROFILE_SKETCH, "ending");

  return name != NULL ? (PpLineEnding) MAX (pp_type_find_choice (&ending_type, name), 0) : PP_LINE_ENDING_LF;
}

void
pp_profile_set_line_ending (PpProfile *self, PpLineEnding ending)
{
  note_edit (self, ending != pp_profile_get_line_ending (self)
                       && pp_profile_put_text (self, PP_PROFILE_SKETCH, "ending", ending_names[ending]));
}

char *
pp_profile_dup_time (PpProfile *self)
{
  return pp_profile_dup_filled (self, PP_PROFILE_SKETCH, "time");
}

void
pp_profile_set_time (PpProfile *self, const char *time)
{
  note_edit (self, pp_profile_put_text (self, PP_PROFILE_SKETCH, "time", time));
}

GPtrArray *
pp_profile_list_controls (PpProfile *self)
{
  GPtrArray *controls = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_sketch_control_free);
  g_auto (GStrv) groups = g_key_file_get_groups (self->file, NULL);

  for (char **group = groups; *group != NULL; group++)
    if (g_str_has_prefix (*group, PP_PROFILE_CONTROL))
      g_ptr_array_add (controls, pp_profile_dup_control (self, *group + strlen (PP_PROFILE_CONTROL)));
  return controls;
}

PpSketchControl *
pp_profile_dup_control (PpProfile *self, const char *name)
{
  g_autofree char *group = g_strconcat (PP_PROFILE_CONTROL, name, NULL);
  PpSketchControl *control = g_key_file_has_group (self->file, group) ? pp_sketch_control_new (name) : NULL;

  for (const char *const *key = pp_sketch_control_keys; *key != NULL && control != NULL; key++)
    {
      g_autofree char *value = pp_profile_dup_filled (self, group, *key);

      if (value != NULL)
        pp_sketch_control_set (control, *key, value, NULL);
    }
  return control;
}

void
pp_profile_set_control (PpProfile *self, const PpSketchControl *control)
{
  g_autofree char *group = g_strconcat (PP_PROFILE_CONTROL, control->name, NULL);
  gboolean changed = FALSE;

  for (const char *const *key = pp_sketch_control_keys; *key != NULL; key++)
    {
      g_autofree char *value = pp_sketch_control_dup (control, *key);

      changed |= pp_profile_put_text (self, group, *key, value);
    }
  note_edit (self, changed);
}

void
pp_profile_remove_control (PpProfile *self, const char *name)
{
  g_autofree char *group = g_strconcat (PP_PROFILE_CONTROL, name, NULL);

  pp_profile_set_custom (self, name, &(PpChannelCustom) PP_CHANNEL_CUSTOM_INIT);
  note_edit (self, g_key_file_remove_group (self->file, group, NULL));
}

gboolean
pp_profile_check_sketch_entry (const char *key, const char *value, GError **error)
{
  static const char *const keys[] = { "ending", "time", NULL };

  if (!g_strv_contains (keys, key))
    return pp_profile_fail_unknown (key, keys, error);
  if (*value == '\0')
    return TRUE;
  if (g_str_equal (key, "ending"))
    return pp_type_find_choice (&ending_type, value) >= 0
           || pp_profile_fail_unknown (value, ending_names, error);
  return pp_time_column_check (value, error);
}
