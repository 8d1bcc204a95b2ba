/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gstdio.h>

#include "base/pp-error.h"
#include "script/pp-junit.h"
#include "script/pp-report-file.h"
#include "script/pp-report.h"
#include "script/pp-tap.h"

static PpStepResult *
result_new (guint line, const char *text, const char *value)
{
  PpStepResult *result = g_new (PpStepResult, 1);

  *result = (PpStepResult){
    .line = line, .text = g_strdup (text), .value = g_strdup (value), .duration = PP_MS (1500)
  };
  return result;
}

static void
add (PpRunLog *log, guint line, const char *text, const char *value, PpOutcome outcome)
{
  g_autoptr (PpStepResult) result = result_new (line, text, value);
  g_autoptr (GError) error = g_error_new_literal (PP_ERROR, PP_ERROR_EXPECTATION, "a <b> & \"c\"");

  result->outcome = outcome;
  if (outcome == PP_OUTCOME_FAILED)
    pp_run_log_fail (log, result, error);
  else
    pp_run_log_add (log, result);
}

static void
test_tap (void)
{
  g_autoptr (PpRunLog) log = pp_run_log_new ("t", "sim:asip");
  g_autofree char *line = NULL;
  g_autofree char *plan = NULL;
  g_autofree char *bail = pp_tap_format_bail_out ("one\nok 2\x1b");

  add (log, 1, "expect a 1 \"\\# TODO\"", "#00ff00", PP_OUTCOME_FAILED);
  add (log, 2, "get b", NULL, PP_OUTCOME_SKIPPED);
  line = pp_tap_format_result (log->results->pdata[0]);
  plan = pp_tap_format_plan (log);
  g_assert_cmpstr (line, ==, "not ok 1 - expect a 1 \"\\\\\\# TODO\" = \\#00ff00\n");
  g_assert_cmpstr (plan, ==, "1..1\n");
  g_assert_cmpstr (bail, ==, "Bail out! one ok 2\357\277\275\n");
}

static void
test_junit (void)
{
  g_autoptr (PpRunLog) log = pp_run_log_new ("a&b.bench", "sim:asip");
  g_autoptr (GBytes) xml = NULL;
  g_autofree char *text = NULL;

  g_date_time_unref (log->date);
  log->date = g_date_time_new_utc (2024, 2, 29, 13, 5, 9);
  log->duration = PP_SECONDS (3);
  pp_run_log_set_serial (log, " <7>\357\277\277 ");
  add (log, 4, "get a", "1\x01", PP_OUTCOME_PASSED);
  add (log, 4, "get a", NULL, PP_OUTCOME_FAILED);
  add (log, 6, "wait 1s", NULL, PP_OUTCOME_SKIPPED);
  xml = pp_junit_render (log);
  text = g_strndup (g_bytes_get_data (xml, NULL), g_bytes_get_size (xml));
  g_assert_cmpstr (
      text, ==,
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<testsuites name=\"a&amp;b.bench\" tests=\"3\" failures=\"1\" errors=\"0\" skipped=\"1\" "
      "time=\"3.000\">\n"
      "  <testsuite name=\"a&amp;b.bench\" tests=\"3\" failures=\"1\" errors=\"0\" "
      "skipped=\"1\" time=\"3.000\""
      " timestamp=\"2024-02-29T13:05:09\">\n"
      "    <properties>\n"
      "      <property name=\"target\" value=\"sim:asip\"/>\n"
      "      <property name=\"serial\" value=\"&lt;7&gt;\357\277\275\"/>\n"
      "    </properties>\n"
      "    <testcase classname=\"a&amp;b\" name=\"line 4: get a\" time=\"1.500\">\n"
      "      <system-out>1\357\277\275</system-out>\n"
      "    </testcase>\n"
      "    <testcase classname=\"a&amp;b\" name=\"line 4: get a (2)\" time=\"1.500\">\n"
      "      <failure message=\"a &lt;b&gt; &amp; &quot;c&quot;\">a &lt;b&gt; &amp; &quot;c&quot;</failure>\n"
      "    </testcase>\n"
      "    <testcase classname=\"a&amp;b\" name=\"line 6: wait 1s\" time=\"1.500\">\n"
      "      <skipped/>\n"
      "    </testcase>\n"
      "  </testsuite>\n"
      "</testsuites>\n");
}

static void
test_log_is_bounded (void)
{
  g_autoptr (PpRunLog) log = pp_run_log_new ("t", "sim:asip");
  const PpStepResult *last;

  for (guint i = 0; i < PP_MAX_LOGGED_STEPS + 5; i++)
    add (log, 1, "get a", NULL, PP_OUTCOME_PASSED);
  add (log, 2, "get b", NULL, PP_OUTCOME_FAILED);
  last = log->results->pdata[log->results->len - 1];
  g_assert_cmpuint (log->results->len, ==, PP_MAX_LOGGED_STEPS + 1);
  g_assert_cmpuint (log->omitted, ==, 5);
  g_assert_cmpuint (last->number, ==, PP_MAX_LOGGED_STEPS + 6);
  g_assert_cmpint (last->outcome, ==, PP_OUTCOME_FAILED);
}

/* A trace keeps every extreme, and no value that a board can send keeps the report from being drawn. */
static void
test_plot (void)
{
  static const double levels[][2] = { { 5, 900 }, { 7, 7 }, { -1e308, 1e308 }, { 0, 5e-324 }, { NAN, NAN } };
  g_autoptr (PpRunLog) log = pp_run_log_new ("t", "sim:lines");
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) pdf = NULL;

  log->duration = PP_SECONDS (3);
  add (log, 1, "get a", "1", PP_OUTCOME_FAILED);
  for (gsize i = 0; i < G_N_ELEMENTS (levels); i++)
    {
      g_autoptr (PpChannel) channel = pp_channel_new ("a", &(PpChannelSpec){ .flags = PP_CHANNEL_INPUT });

      for (int ms = 0; ms < 3000; ms++)
        pp_channel_report (channel, PP_MS (ms), levels[i][ms == 1502]);
      pp_run_log_trace (log, channel, 0);
    }
  g_assert_cmpuint (log->traces->len, ==, G_N_ELEMENTS (levels) - 1);
  g_assert_cmpfloat (((PpRunTrace *) log->traces->pdata[0])->spans[PP_TRACE_COLUMNS / 2].max, ==, 900);
  pdf = pp_report_render (log, NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpmem (g_bytes_get_data (pdf, NULL), 5, "%PDF-", 5);
}

static void
test_cancel (void)
{
  g_autoptr (PpRunLog) log = pp_run_log_new ("t", "sim:asip");
  g_autofree char *folder = g_dir_make_tmp ("pinpanel-XXXXXX", NULL);
  g_autofree char *path = g_build_filename (folder, "long.pdf", NULL);
  PpJob *job;

  for (guint i = 0; i < PP_MAX_LOGGED_STEPS; i++)
    add (log, 1, "get a", "1", PP_OUTCOME_PASSED);
  job = pp_report_file_save (log, PP_REPORT_PDF, path);
  while (pp_job_get_progress (job) <= 0)
    g_usleep (1000);
  pp_job_cancel (job);

  /* The job goes once its thread has returned. */
  g_object_add_weak_pointer (G_OBJECT (job), (gpointer *) &job);
  g_object_unref (job);
  while (job != NULL)
    g_main_context_iteration (NULL, TRUE);
  g_assert_cmpint (g_rmdir (folder), ==, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/reports/tap", test_tap);
  g_test_add_func ("/reports/junit", test_junit);
  g_test_add_func ("/reports/log-is-bounded", test_log_is_bounded);
  g_test_add_func ("/reports/plot", test_plot);
  g_test_add_func ("/reports/cancel", test_cancel);
  return g_test_run ();
}
