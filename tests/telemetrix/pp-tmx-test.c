/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "telemetrix/pp-tmx-test.h"

PpRig *
pp_tmx_test_connect (const char *sim_spec, gboolean long_lived, const char *profile)
{
  guint baud = g_str_has_prefix (sim_spec, LEGACY) ? 1000000 : 115200;
  PpRig *rig = pp_rig_open (sim_spec, &(PpDriverOptions){ .baud = baud, .long_lived = long_lived });

  if (profile != NULL)
    {
      g_autofree char *text = g_strconcat ("[Profile]\nversion=1\n", profile, NULL);
      g_autoptr (GError) error = NULL;
      g_autoptr (PpProfile) parsed = pp_profile_parse (text, &error);

      g_assert_no_error (error);
      pp_setup_set_profile (pp_command_queue_get_setup (rig->queue), parsed);
    }
  pp_rig_run_until_ready (rig);
  return rig;
}

void
pp_tmx_test_feed (PpRig *rig, const char *hex)
{
  g_autoptr (GByteArray) bytes = pp_text_unhex (hex, NULL);

  pp_sim_send (rig->sim, bytes->data, bytes->len);
  pp_rig_run (rig, PP_MS (20));
}

void
pp_tmx_test_expect_among (PpRig *rig, const char *line, const char *frames)
{
  g_autofree char *wanted = g_strdup_printf ("| %s |", frames);
  g_autofree char *sent = NULL;
  g_autofree char *all = NULL;

  g_free (pp_rig_take_frames (rig));
  pp_rig_expect (rig, line, NULL);
  sent = pp_rig_take_frames (rig);
  all = g_strdup_printf ("| %s |", sent);
  if (strstr (all, wanted) == NULL)
    g_error ("“%s” sent “%s”, without “%s”", line, sent, frames);
}

void
pp_tmx_test_expect_refusal (PpRig *rig, const char *line, const char *part)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *result = NULL;
  g_autofree char *sent = NULL;

  g_free (pp_rig_take_frames (rig));
  result = pp_rig_try (rig, line, &error);
  sent = pp_rig_take_frames (rig);
  if (result != NULL || strstr (error->message, part) == NULL || *sent != '\0')
    g_error ("“%s” sent “%s” and gave “%s”, not a refusal with “%s”", line, sent,
             result != NULL ? result : error->message, part);
}

gboolean
pp_tmx_test_was_told (PpRig *rig, const char *part)
{
  GPtrArray *notices = pp_board_get_notices (rig->board);

  for (guint i = 0; i < notices->len; i++)
    if (strstr (((PpNotice *) notices->pdata[i])->text, part) != NULL)
      return TRUE;
  for (guint i = 0; i < rig->messages->len; i++)
    if (strstr (rig->messages->pdata[i], part) != NULL)
      return TRUE;
  return FALSE;
}

GPtrArray *
pp_tmx_test_load (const char *name)
{
  g_autofree char *path = g_strdup_printf ("telemetrix/%s.txt", name);

  return pp_recorded_lines_load (path, TRUE);
}

guint
pp_tmx_test_skip_replies (GPtrArray *lines, guint at)
{
  while (++at < lines->len && ((PpRecordedLine *) lines->pdata[at])->kind == '<')
    continue;
  return at;
}
