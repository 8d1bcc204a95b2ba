/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-tap.h"

#include "base/pp-text.h"

static char *
format_line (const char *prefix, const char *text)
{
  g_autofree char *flat = g_strdelimit (g_strdup (text), "\n", ' ');
  g_autofree char *clean = pp_text_clean (flat, -1);

  return g_strconcat (prefix, clean, "\n", NULL);
}

char *
pp_tap_format_result (const PpStepResult *result)
{
  g_autoptr (GString) description = g_string_new (result->text);
  g_autofree char *prefix = g_strdup_printf (
      "%s %" G_GUINT64_FORMAT " - ", result->outcome == PP_OUTCOME_PASSED ? "ok" : "not ok", result->number);

  if (result->value != NULL)
    g_string_append_printf (description, " = %s", result->value);

  /* A bare "# TODO" in a note would turn a failure into a pass. */
  g_string_replace (description, "\\", "\\\\", 0);
  g_string_replace (description, "#", "\\#", 0);
  return format_line (prefix, description->str);
}

char *
pp_tap_format_comment (const char *text)
{
  return format_line ("# ", text);
}

char *
pp_tap_format_plan (const PpRunLog *log)
{
  return g_strdup_printf ("1..%" G_GUINT64_FORMAT "\n", log->count);
}

char *
pp_tap_format_bail_out (const char *reason)
{
  return format_line ("Bail out! ", reason);
}
