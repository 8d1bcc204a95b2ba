/* SPDX-License-Identifier: MIT */

/* There is no recording of a SCINI board, so bytes are held against the published note. */

#include "config.h"

#include "base/pp-error.h"
#include "support/pp-rig.h"

#define ESC "\x1b"

static void
assert_frames (PpRig *rig, const char *expected)
{
  g_autofree char *frames = pp_rig_take_frames (rig);

  g_assert_cmpstr (frames, ==, expected);
}

static PpRig *
connect_lasting (const char *spec)
{
  PpRig *rig = pp_rig_open (spec, &(PpDriverOptions){ .baud = 9600, .long_lived = TRUE });

  pp_rig_run_until_ready (rig);
  g_free (pp_rig_take_frames (rig));
  return rig;
}

static void
answer (PpRig *rig, const char *request, const char *reply, gsize split)
{
  pp_rig_run (rig, PP_MS (10));
  g_assert_cmpmem (rig->sent->data, rig->sent->len, request, strlen (request));
  g_byte_array_set_size (rig->sent, 0);
  for (gsize at = 0; at < strlen (reply); at += split)
    pp_rig_feed (rig, reply + at, (gssize) MIN (split, strlen (reply) - at));
}

static void
test_published_exchange (void)
{
  for (gsize split = 1; split < 40; split++)
    {
      g_autoptr (PpRig) rig = pp_rig_new ("scini", NULL);

      answer (rig, ESC "i\n", "booting\n\r.\n\r", split);
      answer (rig, "g10\n", "v100000\n\r", split);
      answer (rig, "I\n", "vehicle <b>one</b>\n\r", split);
      for (int i = 0; i < 10; i++)
        {
          g_autofree char *request = g_strdup_printf ("g0%d\n", i);
          g_autofree char *reply = g_strdup_printf ("v0%d00%s\n\r", i, i < 6 ? "7f" : "ff");

          answer (rig, request, reply, split);
        }
      g_assert_cmpstr (pp_board_get_fact (rig->board, PP_FACT_FIRMWARE), ==, "vehicle <b>one</b>");
      g_assert_cmpfloat (pp_rig_value (rig, "thruster.5"), ==, 127);
      g_assert_cmpfloat (pp_rig_value (rig, "pwm.9"), ==, 100);

      /* Another variable, upper-case hex and a short value are not the answer; an ACK within it does no harm.
       */
      pp_rig_push (rig, "get analog.2");
      answer (rig, "g12\n", "v130001\n\rv1203FF\n\rv123ff\n\rv1203\006ff\n\r", split);
      g_assert_cmpfloat (pp_rig_value (rig, "analog.2"), ==, 1023);
      g_assert_cmpuint (pp_channel_get_report_count (pp_rig_channel (rig, "analog.2")), ==, 1);
      g_assert_true (isnan (pp_rig_value (rig, "analog.3")));
      g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->damaged, ==, 2);

      pp_rig_push (rig, "get analog.9.smooth");
      answer (rig, "g29\n", "v29ffff\n\r", split);
      g_assert_cmpfloat (pp_rig_value (rig, "analog.9.smooth"), ==, 65535);

      /* The heartbeat takes its ACK bare, or with a line end. */
      for (int beat = 0; beat < 5; beat++)
        {
          pp_rig_run (rig, PP_MS (800));
          answer (rig, "\x05", beat % 2 ? "\x06" : "\x06\n\r", split);
        }
      g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->timeouts, ==, 0);
    }
}

static void
test_connecting_changes_nothing (void)
{
  static const char *const boards[] = { "scini", "scini,echo", "scini,interactive" };

  for (gsize i = 0; i < G_N_ELEMENTS (boards); i++)
    {
      g_autoptr (PpRig) rig = pp_rig_open (boards[i], NULL);

      /* A write that an earlier host cut short. */
      pp_rig_stimulate (rig, "silent", 1);
      pp_rig_run (rig, PP_MS (100));
      pp_rig_stimulate (rig, "silent", 0);
      pp_sim_feed (rig->sim, (const guint8 *) "s00f", 4);
      pp_rig_run_until_ready (rig);
      pp_rig_expect (rig, "stream analog.0.smooth", NULL);
      pp_rig_run (rig, PP_SECONDS (1));
      pp_rig_expect (rig, "stop", NULL);
      g_assert_cmpfloat (pp_rig_probe (rig, "writes"), ==, 0);
      g_assert_cmpstr (pp_board_get_fact (rig->board, PP_FACT_FIRMWARE), ==, "SCINI Mark Ic (simulated)");
      g_assert_nonnull (strstr (pp_board_get_fact (rig->board, PP_FACT_FAILSAFE), "keep running"));
    }
}

static void
test_bytes (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("scini,analog.3=1023");

  pp_rig_expect_frames (rig, "set thruster.5.neutral 128", "");
  pp_rig_expect_frames (rig, "set thruster.5 171", "s05ab\ng05\n");
  pp_rig_expect_frames (rig, "set pwm.6 50", "s0680\ng06\n");
  pp_rig_expect (rig, "get pwm.6", "50");
  pp_rig_expect_frames (rig, "set pwm.9 100", "s09ff\ng09\n");
  pp_rig_expect_frames (rig, "get analog.0", "g10\n");
  pp_rig_expect_frames (rig, "do analog.clear 9", "s2900\ng29\n");
  pp_rig_expect_frames (rig, "do variable.set 42 10", "s420a\n");
  pp_rig_expect (rig, "do variable.get 13", "1023");
  pp_rig_expect_error (rig, "do variable.get 42", PP_ERROR_REFUSED, "did not answer");
  pp_rig_expect_error (rig, "do variable.get 100", PP_ERROR_VALUE, "0 to 99");

  /* The board's own bound is shown, and is no error. */
  pp_rig_expect (rig, "set thruster.5 255", NULL);
  g_assert_cmpfloat (pp_rig_value (rig, "thruster.5"), ==, 240);
}

static void
test_lock (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("scini");
  PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;

  pp_rig_expect (rig, "get thruster.0", "128");
  pp_rig_expect (rig, "get thruster.0.neutral", "unknown");
  pp_rig_expect (rig, "set thruster.1.neutral 120", NULL);
  pp_rig_expect_error (rig, "set thruster.0 130", PP_ERROR_REFUSED, "thruster.0.neutral");
  pp_rig_expect_error (rig, "do variable.set 0 130", PP_ERROR_REFUSED, "Locked");
  pp_rig_expect_error (rig, "type s0082", PP_ERROR_REFUSED, "Locked");

  custom.max = 200;
  pp_channel_set_custom (pp_rig_channel (rig, "thruster.1"), &custom);
  pp_rig_expect_error (rig, "do variable.set 1 201", PP_ERROR_VALUE, "200");
  g_assert_cmpfloat (pp_rig_probe (rig, "writes"), ==, 0);
}

static void
test_stop (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("scini,thruster.3=200,thruster.4=200");

  pp_rig_expect (rig, "set thruster.0.neutral 120", NULL);
  pp_rig_expect (rig, "set thruster.1.neutral 130", NULL);
  pp_rig_expect (rig, "set thruster.3.neutral 128", NULL);
  pp_rig_expect (rig, "set thruster.0 200", NULL);
  pp_rig_expect (rig, "do variable.set 1 50", NULL);
  pp_rig_expect (rig, "set pwm.7 80", NULL);

  /* Thruster 3 was found running; 4 too, but nobody has said what would stop it. All writes go first. */
  pp_rig_expect_frames (rig, "stop", ESC "s0078\ns0182\ns0380\ns0700\ng00\ng01\ng03\ng07\n");
  g_assert_cmpfloat (pp_rig_probe (rig, "thruster.4"), ==, 200);

  /* The end of a one-shot command stops its thrusters, and leaves the lamps on. */
  pp_rig_expect (rig, "set thruster.0 200", NULL);
  pp_rig_expect (rig, "set pwm.7 100", NULL);
  pp_command_queue_stop (rig->queue, PP_STOP_MOTORS, rig->now, NULL, NULL);
  pp_rig_run (rig, PP_MS (100));
  g_assert_cmpfloat (pp_rig_probe (rig, "thruster.0"), ==, 120);
  g_assert_cmpfloat (pp_rig_probe (rig, "pwm.7"), ==, 255);
}

static void
test_stop_is_verified (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("scini");

  pp_rig_expect (rig, "set thruster.0.neutral 128", NULL);
  pp_rig_expect (rig, "set thruster.0 200", NULL);
  pp_rig_stimulate (rig, "lose", 1);
  pp_rig_expect_frames (rig, "stop", ESC "s0080\ng00\ns0080\ng00\n");
  g_assert_cmpfloat (pp_rig_probe (rig, "thruster.0"), ==, 128);

  pp_rig_expect (rig, "set thruster.0 200", NULL);
  pp_rig_stimulate (rig, "lose", 4);
  pp_rig_expect_error (rig, "stop", PP_ERROR_REFUSED, "thruster.0 has not stopped: it still reads 200");
  pp_rig_expect_error (rig, "stop", PP_ERROR_REFUSED, "thruster.0 has not stopped: it still reads 200");

  /* A neutral that the board clips has still been taken. */
  pp_rig_expect (rig, "set thruster.0.neutral 0", NULL);
  pp_rig_expect (rig, "stop", NULL);
  pp_rig_expect (rig, "stop", NULL);
  g_assert_cmpfloat (pp_rig_probe (rig, "thruster.0"), ==, 16);
}

static void
test_stop_does_not_wait_for_a_reply (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("scini");

  pp_rig_expect (rig, "set thruster.0.neutral 128", NULL);
  pp_rig_expect (rig, "set thruster.0 200", NULL);
  pp_rig_push (rig, "do variable.get 77");
  pp_command_queue_stop (rig->queue, PP_STOP_ALL, rig->now, NULL, NULL);
  pp_rig_run (rig, PP_MS (15));
  g_assert_cmpfloat (pp_rig_probe (rig, "thruster.0"), ==, 128);
}

static void
test_reconnection (void)
{
  g_autoptr (PpRig) rig = connect_lasting ("scini");
  g_autofree char *saved = NULL;

  pp_rig_expect (rig, "set thruster.2.neutral 125", NULL);
  pp_rig_expect (rig, "set thruster.2 220", NULL);
  saved = pp_profile_dup_setting (rig->profile, "thruster.2.neutral");
  g_assert_cmpstr (saved, ==, "125");

  pp_rig_stimulate (rig, "silent", 1);
  pp_rig_run (rig, PP_SECONDS (3));
  g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_SILENT], ==, 1);
  pp_rig_stimulate (rig, "silent", 0);
  pp_rig_run_until_ready (rig);
  g_assert_cmpfloat (pp_rig_probe (rig, "thruster.2"), ==, 125);
  g_assert_null (pp_channel_get_problem (pp_rig_channel (rig, "thruster.2")));
  g_assert_nonnull (pp_channel_get_problem (pp_rig_channel (rig, "thruster.1")));
}

static void
test_polling (void)
{
  g_autoptr (PpRig) rig = connect_lasting ("scini");
  PpChannel *input = pp_rig_channel (rig, "analog.4");

  pp_rig_expect (rig, "stream analog.4", NULL);
  pp_rig_run (rig, PP_SECONDS (2));
  g_assert_cmpfloat_with_epsilon ((double) pp_channel_get_report_count (input), 20, 1.5);

  /* Even with more to poll than the line can carry, a command gets through and every variable has its turn.
   */
  for (int i = 0; i < 20; i++)
    {
      g_autofree char *line = g_strdup_printf ("stream analog.%d%s", i % 10, i < 10 ? "" : ".smooth");

      pp_rig_expect (rig, line, NULL);
    }
  pp_rig_stimulate (rig, "thruster.1", 99);
  pp_rig_push (rig, "set pwm.6 100");
  pp_rig_run (rig, PP_MS (40));
  g_assert_cmpfloat (pp_rig_probe (rig, "pwm.6"), ==, 255);
  pp_rig_run (rig, PP_SECONDS (3));
  g_assert_cmpfloat_with_epsilon (pp_rig_value (rig, "analog.4"), 474, 6);
  g_assert_cmpuint (pp_channel_get_report_count (pp_rig_channel (rig, "analog.9.smooth")), >=, 7);
  g_assert_cmpfloat (pp_rig_value (rig, "thruster.1"), ==, 99);
  g_assert_cmpfloat (pp_rig_probe (rig, "writes"), ==, 1);
}

static void
test_drag_never_steps_back (void)
{
  g_autoptr (PpRig) rig = connect_lasting ("scini");
  double shown = 0;

  pp_rig_expect (rig, "set thruster.0.neutral 128", NULL);
  for (int value = 130; value <= 230; value++)
    {
      g_autofree char *line = g_strdup_printf ("set thruster.0 %d", value);

      pp_rig_push (rig, line);
      pp_rig_run (rig, PP_MS (3));
      g_assert_cmpfloat (pp_rig_value (rig, "thruster.0"), >=, shown);
      shown = pp_rig_value (rig, "thruster.0");
    }
  pp_rig_run (rig, PP_MS (50));
  g_assert_cmpfloat (pp_rig_probe (rig, "thruster.0"), ==, 230);
  g_assert_cmpfloat (pp_rig_probe (rig, "writes"), <, 40);
}

static void
test_average (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("scini,analog.7=0");

  pp_rig_run (rig, PP_SECONDS (6));
  pp_rig_stimulate (rig, "analog.7", 1000);
  pp_rig_run (rig, PP_SECONDS (1));
  pp_rig_expect (rig, "get analog.7.smooth", NULL);
  g_assert_cmpfloat_with_epsilon (pp_rig_value (rig, "analog.7.smooth"), 632, 10);
  pp_rig_expect (rig, "do analog.clear 7", NULL);
  g_assert_cmpfloat (pp_rig_value (rig, "analog.7.smooth"), ==, 1000);
}

static void
test_escape_after_a_timeout (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("scini,analog.0=77");

  pp_sim_feed (rig->sim, (const guint8 *) "s0", 2);
  pp_rig_expect (rig, "get analog.0", "77");
  g_assert_cmpmem (rig->sent->data, rig->sent->len, "g10\n" ESC "g10\n", 9);
}

static void
test_console (void)
{
  static const char *const refused[] = { "type s06FF", "type g0a",    "type !",
                                         "type !21",   "type g10!!!", "type s06" };
  static const char *const meanings[][2] = {
    { "s0080\n", "Thruster 0: set to 128 of 255" },
    { "s2300\n", "Input 3, smoothed: restart the average" },
    { "g42\n", "Variable 42: ask for the value" },
    { "v1203ff", "Input 2: reads 1023" },
    { "\xff", NULL },
  };
  g_autoptr (PpRig) rig = pp_rig_connect ("scini");

  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    pp_rig_expect_error (rig, refused[i], PP_ERROR_VALUE, "lower-case hex");
  assert_frames (rig, "");
  pp_rig_expect_frames (rig, "type i", "i\n");
  pp_rig_expect_frames (rig, "type I", "I\n");
  pp_rig_expect_frames (rig, "type enq", "\x05");
  pp_rig_expect_frames (rig, "type ESC", ESC);
  pp_rig_expect_frames (rig, "type s06ff", "s06ff\ng06\n");
  g_assert_cmpfloat (pp_rig_value (rig, "pwm.6"), ==, 100);

  for (gsize i = 0; i < G_N_ELEMENTS (meanings); i++)
    {
      const char *bytes = meanings[i][0];
      g_autofree char *meaning =
          rig->protocol->describe (pp_command_queue_get_driver (rig->queue), g_str_has_suffix (bytes, "\n"),
                                   (const guint8 *) bytes, strlen (bytes));

      g_assert_cmpstr (meaning, ==, meanings[i][1]);
    }
}

static void
assert_paused (PpRig *rig)
{
  g_byte_array_set_size (rig->sent, 0);
  pp_rig_run (rig, PP_SECONDS (5));
  g_assert_cmpuint (rig->sent->len, ==, 0);
  g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_SILENT], ==, 0);
  g_assert_cmpuint (pp_board_get_notices (rig->board)->len, ==, 1);
  pp_rig_expect_error (rig, "set pwm.6 10", PP_ERROR_REFUSED, "interactive");
  pp_rig_expect_error (rig, "get thruster.0", PP_ERROR_REFUSED, "interactive");
  pp_rig_expect_error (rig, "do analog.clear 0", PP_ERROR_REFUSED, "interactive");
}

static void
assert_resumed (PpRig *rig)
{
  guint64 reports = pp_channel_get_report_count (pp_rig_channel (rig, "analog.0"));

  pp_rig_run (rig, PP_MS (500));
  g_assert_cmpuint (pp_channel_get_report_count (pp_rig_channel (rig, "analog.0")), >, reports);
  g_assert_cmpuint (pp_board_get_notices (rig->board)->len, ==, 0);
}

static void
test_interactive_on_purpose (void)
{
  g_autoptr (PpRig) rig = connect_lasting ("scini");

  pp_rig_expect (rig, "stream analog.0", NULL);
  pp_rig_expect (rig, "set thruster.0.neutral 128", NULL);
  pp_rig_expect (rig, "set thruster.0 200", NULL);
  pp_rig_expect_error (rig, "type !!!", PP_ERROR_REFUSED, "neutral first");
  pp_rig_expect (rig, "set thruster.0 128", NULL);

  pp_rig_expect_frames (rig, "type !!!", "!!!\n");
  assert_paused (rig);
  g_assert_cmpfloat (pp_rig_probe (rig, "interactive"), ==, 1);
  pp_rig_expect_frames (rig, "type help me", "help me\n");
  pp_rig_expect_frames (rig, "type esc", ESC "i\n");
  assert_resumed (rig);

  /* Whatever was done in there, Stop leaves the mode and sends the neutrals. */
  pp_rig_expect (rig, "type !!!", NULL);
  pp_rig_stimulate (rig, "thruster.0", 240);
  pp_rig_expect (rig, "stop", NULL);
  g_assert_cmpfloat (pp_rig_probe (rig, "thruster.0"), ==, 128);
  assert_resumed (rig);
}

static void
test_interactive_by_accident (void)
{
  g_autoptr (PpRig) rig = connect_lasting ("scini");

  pp_rig_expect (rig, "stream analog.0", NULL);
  pp_rig_expect (rig, "set thruster.0.neutral 128", NULL);
  pp_rig_stimulate (rig, "interactive", 1);
  pp_rig_run (rig, PP_SECONDS (1));
  assert_resumed (rig);

  pp_rig_stimulate (rig, "trapped", 1);
  pp_rig_stimulate (rig, "interactive", 1);
  pp_rig_run (rig, PP_SECONDS (2));
  assert_paused (rig);
  pp_rig_expect_error (rig, "stop", PP_ERROR_REFUSED, "still in interactive mode");
  pp_rig_run (rig, PP_SECONDS (1));
  assert_paused (rig);

  pp_rig_stimulate (rig, "reset", 1);
  pp_rig_run (rig, PP_MS (10));
  pp_rig_expect (rig, "type ESC", NULL);
  assert_resumed (rig);
}

static void
test_sim_meets_foreign_probes (void)
{
  static const struct
  {
    const char *probe;
    const char *reply;
    guint harms;
  } cases[] = {
    { "#,?\n", "", 0 }, { "~7e\n", "", 0 },   { "\x01\x05", "\x06\n\r", 0 },
    { "!21\n", "", 1 }, { "s00FF\n", "", 1 }, { "!a!b!", "Interactive mode\n\r", 2 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PpSim) sim = pp_registry_new_sim ("scini", 0, NULL, NULL);

      pp_sim_feed (sim, (const guint8 *) cases[i].probe, strlen (cases[i].probe));
      pp_sim_advance (sim, PP_MS (100));
      g_assert_cmpmem (pp_sim_get_output (sim)->data, pp_sim_get_output (sim)->len, cases[i].reply,
                       strlen (cases[i].reply));
      g_assert_cmpuint (pp_sim_get_harms (sim)->len, ==, cases[i].harms);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/scini/published-exchange", test_published_exchange);
  g_test_add_func ("/scini/connecting-changes-nothing", test_connecting_changes_nothing);
  g_test_add_func ("/scini/bytes", test_bytes);
  g_test_add_func ("/scini/lock", test_lock);
  g_test_add_func ("/scini/stop", test_stop);
  g_test_add_func ("/scini/stop-is-verified", test_stop_is_verified);
  g_test_add_func ("/scini/stop-does-not-wait-for-a-reply", test_stop_does_not_wait_for_a_reply);
  g_test_add_func ("/scini/reconnection", test_reconnection);
  g_test_add_func ("/scini/polling", test_polling);
  g_test_add_func ("/scini/drag-never-steps-back", test_drag_never_steps_back);
  g_test_add_func ("/scini/average", test_average);
  g_test_add_func ("/scini/escape-after-a-timeout", test_escape_after_a_timeout);
  g_test_add_func ("/scini/console", test_console);
  g_test_add_func ("/scini/interactive-on-purpose", test_interactive_on_purpose);
  g_test_add_func ("/scini/interactive-by-accident", test_interactive_by_accident);
  g_test_add_func ("/scini/sim-meets-foreign-probes", test_sim_meets_foreign_probes);
  return g_test_run ();
}
