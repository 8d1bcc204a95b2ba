/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "lines/pp-lines-test.h"

PpRig *
pp_lines_test_open (const PpDriverOptions *options)
{
  return pp_rig_new ("lines",
                     options != NULL ? options : &(PpDriverOptions){ .baud = 115200, .booted = TRUE });
}

void
pp_lines_test_print (PpRig *rig, const char *text, PpTime pause)
{
  pp_rig_feed (rig, text, -1);
  pp_rig_run (rig, pause);
}

void
pp_lines_test_print_lines (PpRig *rig, const char *text)
{
  while (*text != '\0')
    {
      gsize length = strcspn (text, "\r\n");
      g_autofree char *line = g_strndup (text, length + strspn (text + length, "\r\n"));

      pp_lines_test_print (rig, line, PP_MS (100));
      text += strlen (line);
    }
}

void
pp_lines_test_expect_samples (PpRig *rig, const char *expected)
{
  g_autoptr (GPtrArray) channels = pp_board_list_main_inputs (rig->board);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < channels->len; i++)
    {
      PpHistory *history = pp_channel_get_history (channels->pdata[i]);

      g_string_append_printf (text, "%s%s", i > 0 ? " " : "", pp_channel_get_name (channels->pdata[i]));
      for (guint64 at = 0; at < pp_history_get_end (history); at++)
        g_string_append_printf (text, "%c%g", at > 0 ? ',' : '=', pp_history_get_value (history, at));
    }
  g_assert_cmpstr (text->str, ==, expected);
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (pp_channel_get_name (*(PpChannel *const *) a),
                 pp_channel_get_name (*(PpChannel *const *) b));
}

char *
pp_lines_test_dup_ranges (PpRig *rig)
{
  g_autoptr (GPtrArray) channels = pp_board_list_main_inputs (rig->board);
  GString *text = g_string_new (NULL);

  g_ptr_array_sort (channels, compare_names);
  for (guint i = 0; i < channels->len; i++)
    {
      PpHistory *history = pp_channel_get_history (channels->pdata[i]);
      PpTotals totals = pp_history_total (history, 0, pp_history_get_end (history));
      const char *unit = pp_channel_get_value_type (channels->pdata[i])->unit;

      g_string_append_printf (text, "%s%s", i > 0 ? " " : "", pp_channel_get_name (channels->pdata[i]));
      if (unit != NULL)
        g_string_append_printf (text, "[%s]", unit);
      g_string_append_printf (text, "=%g", totals.min);
      if (totals.max > totals.min)
        g_string_append_printf (text, "..%g", totals.max);
    }
  return g_string_free (text, FALSE);
}
