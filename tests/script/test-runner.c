/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gstdio.h>

#include "base/pp-error.h"
#include "base/pp-text-file.h"
#include "script/pp-runner.h"
#include "script/pp-script-check.h"
#include "support/pp-script-test.h"

typedef struct
{
  char *folder;
  char *profile;
  PpConnection *connection;
  PpRunLog *log;
  gboolean finished;
} Bench;

static Bench
bench_open (const char *target)
{
  Bench self = { g_dir_make_tmp ("pinpanel-XXXXXX", NULL) };

  self.profile = g_build_filename (self.folder, "profile.ini", NULL);
  self.connection =
      pp_connection_new (target, &(PpConnectionOptions){ .profile = self.profile, .long_lived = TRUE }, NULL);
  pp_connection_open (self.connection);
  while (pp_connection_get_state (self.connection) == PP_CONNECTION_CONNECTING)
    g_main_context_iteration (NULL, TRUE);
  g_assert_no_error ((GError *) pp_connection_get_error (self.connection));
  return self;
}

static void
bench_clear (Bench *self)
{
  pp_connection_close_async (self->connection, PP_STOP_ALL, NULL, NULL);
  while (pp_connection_get_state (self->connection) != PP_CONNECTION_CLOSED || g_main_context_pending (NULL))
    g_main_context_iteration (NULL, TRUE);
  g_assert_finalize_object (self->connection);
  g_clear_pointer (&self->log, pp_run_log_unref);
  g_remove (self->profile);
  g_assert_cmpint (g_rmdir (self->folder), ==, 0);
  g_free (self->profile);
  g_free (self->folder);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Bench, bench_clear)

/* The question tells the operator what to do. */
static void
on_ask (PpRunner *runner, const char *question, Bench *self)
{
  if (g_str_equal (question, "stop"))
    pp_connection_stop (self->connection);
  else if (g_str_equal (question, "close"))
    pp_connection_close_async (self->connection, PP_STOP_MOTORS, NULL, NULL);
  else
    pp_runner_answer (runner, !g_str_equal (question, "refuse"));
}

static void
on_finished (PpRunner *runner, Bench *self)
{
  self->finished = TRUE;
}

static void
run (Bench *self, const char *text)
{
  g_autoptr (PpScript) script = pp_script_parse (text);
  g_autoptr (PpRunner) runner = NULL;

  g_clear_pointer (&self->log, pp_run_log_unref);
  self->log = pp_run_log_new ("test", "sim");
  self->finished = FALSE;
  runner = pp_runner_new (self->connection, self->log);
  g_signal_connect (runner, "ask", G_CALLBACK (on_ask), self);
  g_signal_connect (runner, "finished", G_CALLBACK (on_finished), self);
  pp_test_check_script (script, pp_connection_get_board (self->connection));
  pp_runner_feed (runner, script);
  pp_runner_end (runner);
  while (!self->finished)
    g_main_context_iteration (NULL, TRUE);
}

static PpChannel *
find (Bench *self, const char *name)
{
  return pp_board_find (pp_connection_get_board (self->connection), name);
}

static const PpStepResult *
get_result (Bench *self, guint index)
{
  g_assert_cmpuint (index, <, self->log->results->len);
  return self->log->results->pdata[index];
}

static void
test_sample (void)
{
  g_auto (Bench) bench = bench_open ("sim:asip");
  g_autofree char *text = pp_text_file_read (PP_TESTS_DIR "/script/sample-v1.bench", 4096, NULL, NULL);
  PpHistory *angles = pp_channel_get_history (find (&bench, "servo.0"));
  const double sweep[] = { 0, 70, 140, 180 };

  run (&bench, text);
  g_assert_no_error (bench.log->error);
  g_assert_cmpuint (bench.log->count, ==, 23);
  g_assert_cmpint (get_result (&bench, 1)->duration, >=, PP_MS (20));
  g_assert_cmpint (get_result (&bench, 3)->duration, >=, PP_MS (30));
  g_assert_cmpint (get_result (&bench, 13)->duration, >=, PP_MS (15));
  g_assert_cmpstr (get_result (&bench, 11)->value, ==, "Say \"hi\" #1");
  for (guint i = 0; i < G_N_ELEMENTS (sweep); i++)
    g_assert_cmpfloat (pp_history_get_value (angles, pp_history_get_end (angles) - G_N_ELEMENTS (sweep) + i),
                       ==, sweep[i]);
  g_assert_cmpstr (bench.log->facts[PP_FACT_PROTOCOL], ==, "asip");
  g_assert_cmpstr (((PpRunTrace *) bench.log->traces->pdata[0])->label, ==, "A0 (analog.0)");
}

static void
test_endings (void)
{
  static const struct
  {
    const char *last;
    int code;
    PpOutcome outcome;
  } endings[] = {
    { "expect pin.2 0", PP_ERROR_EXPECTATION, PP_OUTCOME_FAILED },
    { "expect pin.2 0 within 30ms", PP_ERROR_EXPECTATION, PP_OUTCOME_FAILED },
    { "ask refuse", PP_ERROR_EXPECTATION, PP_OUTCOME_FAILED },
    { "ask stop", PP_ERROR_STOPPED, PP_OUTCOME_ERROR },
  };
  g_auto (Bench) bench = bench_open ("sim:asip");

  run (&bench, "set motor.0 50\nset pwm.9 40");
  g_assert_no_error (bench.log->error);
  g_assert_cmpfloat (pp_channel_get_value (find (&bench, "motor.0")), ==, 0);
  g_assert_cmpfloat (pp_channel_get_value (find (&bench, "pwm.9")), ==, 40);

  for (gsize i = 0; i < G_N_ELEMENTS (endings); i++)
    {
      g_autofree char *text =
          g_strdup_printf ("set motor.0 50\nset pwm.9 40\n%s\nset servo.0 10", endings[i].last);

      run (&bench, text);
      g_assert_error (bench.log->error, PP_ERROR, endings[i].code);
      g_assert_true (g_str_has_prefix (bench.log->error->message, "Line 3: "));
      g_assert_cmpint (get_result (&bench, 2)->outcome, ==, endings[i].outcome);
      g_assert_cmpint (get_result (&bench, 3)->outcome, ==, PP_OUTCOME_SKIPPED);
      g_assert_cmpfloat (pp_channel_get_value (find (&bench, "motor.0")), ==, 0);
      g_assert_cmpfloat (pp_channel_get_value (find (&bench, "pwm.9")), ==, 0);
      g_assert_false (pp_channel_get_value (find (&bench, "servo.0")) == 10);
      g_assert_cmpint (pp_connection_is_stopped (bench.connection), ==, endings[i].code == PP_ERROR_STOPPED);
    }

  pp_connection_resume (bench.connection);
  run (&bench, "ask close");
  g_assert_error (bench.log->error, PP_ERROR, PP_ERROR_LOST);
}

static void
test_nothing_moves (void)
{
  g_auto (Bench) bench = bench_open ("sim:asip");

  run (&bench, "set servo.0 10\nset pwm.9 101");
  g_assert_error (bench.log->error, PP_ERROR, PP_ERROR_FILE);
  g_assert_cmpuint (get_result (&bench, 0)->line, ==, 2);
  g_assert_false (pp_channel_get_value (find (&bench, "servo.0")) == 10);
}

static void
test_profile (void)
{
  g_auto (Bench) bench = bench_open ("sim:asip,analog.1=600");

  pp_connection_customize (
      bench.connection, find (&bench, "analog.1"),
      &(PpChannelCustom){ "Battery", "V", 0.02, 0.5, PP_UNKNOWN, PP_UNKNOWN, PP_UNKNOWN });
  run (&bench, "expect Battery 12,4..12,6\nexpect analog.1 590..610");
  g_assert_cmpstr (get_result (&bench, 0)->limits, ==, "12.4 to 12.6 V");
  g_assert_cmpstr (get_result (&bench, 0)->reading, ==, "12.5 V");
  g_assert_cmpstr (bench.log->error->message, ==, "Line 2: Battery was 12.5 V; expected 590 to 610 V");
}

static void
test_limits_for_the_plot (void)
{
  g_auto (Bench) bench = bench_open ("sim:asip,analog.1=600");

  run (&bench, "expect analog.1 600 +- 5\nexpect analog.1 < 700\nexpect analog.1 >= 7\nexpect analog.1 != 7");
  g_assert_cmpstr (get_result (&bench, 0)->channel, ==, "analog.1");
  g_assert_true (get_result (&bench, 0)->low == 595 && get_result (&bench, 0)->high == 605);
  g_assert_true (get_result (&bench, 1)->low == -INFINITY && get_result (&bench, 1)->high == 700);
  g_assert_true (get_result (&bench, 2)->low == 7 && get_result (&bench, 2)->high == INFINITY);
  g_assert_null (get_result (&bench, 3)->channel);
}

static void
test_results (void)
{
  g_auto (Bench) bench = bench_open ("sim:scini");

  run (&bench, "set pwm.6 100\ndo variable.get 6\nexpect result 255\nexpect result > 200\nexpect result 7");
  g_assert_cmpstr (bench.log->error->message, ==, "Line 5: result was 255; expected 7");
}

static void
test_bytes (void)
{
  g_auto (Bench) bench = bench_open ("sim:telemetrix,startup=50");

  run (&bench, "do i2c.read 0 0x68 0x75 1\nexpect result 0x71\nexpect result < 0x50");
  g_assert_cmpstr (bench.log->error->message, ==, "Line 3: result was 71; expected < 0x50");

  run (&bench, "do i2c.read 0 0x68 0x75 1\nexpect result > 20\nexpect result < 80");
  g_assert_cmpstr (bench.log->error->message, ==, "Line 3: “80” could be hex or decimal; write 0x80 or 0x50");
}

static void
test_sweep_dwells (void)
{
  g_auto (Bench) bench = bench_open ("sim:asip");

  run (&bench, "sweep servo.0 0..10 step 10 every 200ms");
  g_assert_no_error (bench.log->error);
  g_assert_cmpint (get_result (&bench, 0)->duration, >=, PP_MS (400));
}

/* The check after a setting looks only so far ahead, yet a mistake is still found before the steps around it
 * run.
 */
static void
test_many_settings (void)
{
  g_auto (Bench) bench = bench_open ("sim:asip");
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < 40; i++)
    g_string_append (text, "set lcd.columns 16\n");
  g_string_append (text, "set servo.0 10\nget lcd.9");
  run (&bench, text->str);
  g_assert_error (bench.log->error, PP_ERROR, PP_ERROR_FILE);
  g_assert_cmpuint (bench.log->count, >, 2);
  g_assert_false (pp_channel_get_value (find (&bench, "servo.0")) == 10);
}

static void
test_attach (void)
{
  g_auto (Bench) bench = bench_open ("sim:telemetrix,startup=50");

  /* What only the attached device can tell is checked before the next step. */
  run (&bench, "do attach.sonar 7 6\nset pin.13 1\nget distance.1");
  g_assert_error (bench.log->error, PP_ERROR, PP_ERROR_FILE);
  g_assert_cmpuint (get_result (&bench, 1)->line, ==, 3);
  g_assert_false (pp_channel_get_value (find (&bench, "pin.13")) == 1);

  run (&bench, "do attach.sonar 7 6\nexpect distance.0 > 0 within 20s");
  g_assert_no_error (bench.log->error);
  g_assert_null (find (&bench, "distance.1"));

  run (&bench, "do detach 0\nset pin.7 1");
  g_assert_no_error (bench.log->error);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/runner/sample", test_sample);
  g_test_add_func ("/runner/endings", test_endings);
  g_test_add_func ("/runner/nothing-moves", test_nothing_moves);
  g_test_add_func ("/runner/profile", test_profile);
  g_test_add_func ("/runner/limits-for-the-plot", test_limits_for_the_plot);
  g_test_add_func ("/runner/results", test_results);
  g_test_add_func ("/runner/bytes", test_bytes);
  g_test_add_func ("/runner/sweep-dwells", test_sweep_dwells);
  g_test_add_func ("/runner/many-settings", test_many_settings);
  g_test_add_func ("/runner/attach", test_attach);
  return g_test_run ();
}
