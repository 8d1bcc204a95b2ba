/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/console/pp-traffic-log.h"

typedef struct
{
  PpTraffic *link;
  PpTrafficLog *log;
  guint described;
} Fixture;

static char *
describe (gpointer data, const PpTrafficEntry *entry)
{
  ((Fixture *) data)->described++;
  if (entry->bytes[0] == '\033')
    return g_strdup ("\033[2J\tforged\nline");
  return entry->bytes[0] == 'I' ? g_strdup ("Größe of Pin 13") : NULL;
}

static void
set_up (Fixture *fixture, gconstpointer binary)
{
  fixture->link = pp_traffic_new ();
  fixture->log = pp_traffic_log_new (fixture->link, binary != NULL, describe, fixture);
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  pp_traffic_log_free (fixture->log);
  pp_traffic_free (fixture->link);
}

static void
cross (Fixture *fixture, PpTrafficFlags flags, const char *text, guint times)
{
  for (guint i = 0; i < times; i++)
    pp_traffic_add (fixture->link, PP_SECONDS (1), flags, text, strlen (text));
}

static guint64
count_rows (Fixture *fixture)
{
  PpTraffic *rows = pp_traffic_log_get_rows (fixture->log);

  return pp_traffic_get_end (rows) - pp_traffic_get_first (rows);
}

/* @expected is the saved text without its times. */
static void
assert_rows (Fixture *fixture, const char *expected)
{
  g_autoptr (GRegex) time = g_regex_new ("^\\d\\d:\\d\\d:\\d\\d\\.\\d{3}\t", G_REGEX_MULTILINE, 0, NULL);
  g_autofree char *text = pp_traffic_log_dup_text (fixture->log);
  g_autofree char *rest = g_regex_replace_literal (time, text, -1, 0, "", 0, NULL);

  g_assert_cmpstr (rest, ==, expected);
}

static void
test_filter (Fixture *fixture, gconstpointer data)
{
  cross (fixture, PP_TRAFFIC_SENT, "I,d,13,1", 1);
  cross (fixture, PP_TRAFFIC_REPORT, "@a", 1);
  cross (fixture, PP_TRAFFIC_ROUTINE | PP_TRAFFIC_ERROR, "~no", 1);
  g_assert_true (pp_traffic_log_update (fixture->log));
  g_assert_false (pp_traffic_log_update (fixture->log));
  assert_rows (fixture, ">\tI,d,13,1\tGröße of Pin 13\n<\t@a\t\n<\t~no\t\n");

  pp_traffic_log_set_filter (fixture->log, PP_TRAFFIC_REPORT | PP_TRAFFIC_ROUTINE, "");
  assert_rows (fixture, ">\tI,d,13,1\tGröße of Pin 13\n<\t~no\t\n");
  pp_traffic_log_set_filter (fixture->log, 0, "GRÖßE");
  assert_rows (fixture, ">\tI,d,13,1\tGröße of Pin 13\n");
  pp_traffic_log_set_filter (fixture->log, 0, "@A");
  assert_rows (fixture, "<\t@a\t\n");
}

static void
test_flood (Fixture *fixture, gconstpointer data)
{
  cross (fixture, PP_TRAFFIC_REPORT, "@a", 50 * PP_TRAFFIC_ENTRIES);
  pp_traffic_log_update (fixture->log);
  g_assert_cmpuint (count_rows (fixture), ==, PP_TRAFFIC_ENTRIES);
  g_assert_cmpuint (fixture->described, ==, 0);

  pp_traffic_log_set_filter (fixture->log, 0, "absent");
  g_assert_cmpuint (fixture->described, ==, PP_TRAFFIC_ENTRIES);
}

static void
test_hidden_rows_push_nothing_out (Fixture *fixture, gconstpointer data)
{
  pp_traffic_log_set_filter (fixture->log, PP_TRAFFIC_REPORT, NULL);
  cross (fixture, PP_TRAFFIC_SENT, "go", 1);
  for (guint i = 0; i < 3; i++)
    {
      pp_traffic_log_update (fixture->log);
      cross (fixture, PP_TRAFFIC_REPORT, "@a", PP_TRAFFIC_ENTRIES);
    }
  assert_rows (fixture, ">\tgo\t\n");
}

static void
test_pause (Fixture *fixture, gconstpointer data)
{
  cross (fixture, 0, "one", 1);
  cross (fixture, 0, "two", 1);
  pp_traffic_log_set_paused (fixture->log, TRUE);
  cross (fixture, 0, "two more", 2 * PP_TRAFFIC_ENTRIES);
  g_assert_false (pp_traffic_log_update (fixture->log));
  pp_traffic_log_set_filter (fixture->log, 0, "two");
  assert_rows (fixture, "<\ttwo\t\n");

  pp_traffic_log_set_paused (fixture->log, FALSE);
  g_assert_true (pp_traffic_log_update (fixture->log));
  g_assert_cmpuint (count_rows (fixture), ==, PP_TRAFFIC_ENTRIES);
}

static void
test_clear (Fixture *fixture, gconstpointer data)
{
  cross (fixture, 0, "old", 1);
  pp_traffic_log_update (fixture->log);
  pp_traffic_log_clear (fixture->log);
  cross (fixture, 0, "new", 1);
  pp_traffic_log_set_filter (fixture->log, 0, NULL);
  assert_rows (fixture, "<\tnew\t\n");
}

static void
test_text_stays_text (Fixture *fixture, gconstpointer data)
{
  g_autofree char *text = NULL;
  g_auto (GStrv) fields = NULL;

  cross (fixture, PP_TRAFFIC_TEXT, "\033[2J\t\xff\n", 1);
  pp_traffic_log_update (fixture->log);
  text = pp_traffic_log_dup_text (fixture->log);
  fields = g_strsplit_set (text, "\t\n", -1);
  g_assert_true (g_utf8_validate (text, -1, NULL));
  g_assert_null (strchr (text, '\033'));
  g_assert_cmpuint (g_strv_length (fields), ==, 5);
}

static void
test_binary (Fixture *fixture, gconstpointer data)
{
  cross (fixture, PP_TRAFFIC_DAMAGED, "\x01\x05", 1);
  pp_traffic_log_update (fixture->log);
  assert_rows (fixture, "<\t01 05\tDamaged, and dropped\n");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add ("/traffic-log/filter", Fixture, NULL, set_up, test_filter, tear_down);
  g_test_add ("/traffic-log/flood", Fixture, NULL, set_up, test_flood, tear_down);
  g_test_add ("/traffic-log/hidden-rows", Fixture, NULL, set_up, test_hidden_rows_push_nothing_out,
              tear_down);
  g_test_add ("/traffic-log/pause", Fixture, NULL, set_up, test_pause, tear_down);
  g_test_add ("/traffic-log/clear", Fixture, NULL, set_up, test_clear, tear_down);
  g_test_add ("/traffic-log/text-stays-text", Fixture, NULL, set_up, test_text_stays_text, tear_down);
  g_test_add ("/traffic-log/binary", Fixture, "binary", set_up, test_binary, tear_down);
  return g_test_run ();
}
