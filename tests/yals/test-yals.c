/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-error.h"
#include "support/pp-rig.h"

static void
assert_frames (PpRig *rig, const char *expected)
{
  g_autofree char *frames = pp_rig_take_frames (rig);

  g_assert_cmpstr (frames, ==, expected);
}

static void
assert_notice (PpRig *rig, const char *part)
{
  GPtrArray *notices = pp_board_get_notices (rig->board);

  g_assert_cmpuint (notices->len, ==, part != NULL);
  if (part == NULL)
    return;
  g_assert_nonnull (strstr (((PpNotice *) notices->pdata[0])->text, part));
  g_assert_cmpuint (rig->messages->len, ==, 1);
  g_assert_nonnull (strstr (rig->messages->pdata[0], part));
}

static void
test_released_bytes (void)
{
  g_autoptr (PpRig) rig = pp_rig_open ("yals", NULL);

  pp_rig_run_until_ready (rig);
  assert_frames (rig, "\x1b\n~7e\n!21\n?3f\n");
  g_assert_cmpstr (pp_board_get_fact (rig->board, PP_FACT_FIRMWARE), ==, "YALS v0.4-7-g677d531b1d");
  g_assert_nonnull (strstr (pp_board_get_fact (rig->board, PP_FACT_FAILSAFE), "does not stop by itself"));
  pp_rig_expect (rig, "get position.0.target", "unknown");

  pp_rig_expect_frames (rig, "get position.0", "!21\n");
  pp_rig_expect_frames (rig, "get voltage.0", "#23\n");
  pp_rig_expect_frames (rig, "get led.0", "?3f\n");
  pp_rig_expect_frames (rig, "set position.0.target 600", "@60076\n");
  pp_rig_expect_frames (rig, "set position.0.min 200", "<2000e\n?3f\n");
  pp_rig_expect_frames (rig, "set position.0.max 800", ">80006\n?3f\n");
  pp_rig_expect_frames (rig, "set led.0 0", "*002a\n?3f\n");
  pp_rig_expect_error (rig, "set position.0.target 99", PP_ERROR_VALUE, "100 to 899");
  pp_rig_expect_error (rig, "set position.0.target 801", PP_ERROR_VALUE, "200 to 800");
  pp_rig_expect_error (rig, "set position.0.min 801", PP_ERROR_VALUE,
                       "801, would lie above the upper limit, 800");
  pp_rig_expect_error (rig, "set position.0.max 199", PP_ERROR_VALUE,
                       "200, would lie above the upper limit, 199");
  assert_frames (rig, "");
}

/* Its greeting ends in two digits that would pass for a checksum. */
static void
test_note_bytes (void)
{
  g_autoptr (PpRig) rig = pp_rig_open ("yals-note", NULL);

  pp_rig_run_until_ready (rig);
  assert_frames (rig, "\x1b\n~7e\n!21\n?@7f\n?c5c\n");
  g_assert_true (
      g_regex_match_simple ("^YALS note build 4..$", pp_board_get_fact (rig->board, PP_FACT_FIRMWARE), 0, 0));
  pp_rig_expect_frames (rig, "get position.0", "?@7f\n");
  pp_rig_expect_frames (rig, "get current.0", "?t4b\n");
  g_assert_cmpfloat (pp_rig_value (rig, "voltage.0"), ==, 12.1);
  pp_rig_expect_frames (rig, "set led.0 42", "*422c\n?c5c\n");
  pp_rig_expect_frames (rig, "set position.0.target 0", "@00070\n");
  pp_rig_run (rig, PP_SECONDS (1));
  g_assert_cmpfloat (pp_rig_value (rig, "position.0"), <=, 5);
  pp_rig_expect_error (rig, "type >2", PP_ERROR_REFUSED, "“cmd err”");
}

static void
test_note_ignoring_what_it_does_not_know (void)
{
  g_autoptr (PpRig) rig = pp_rig_new ("yals", NULL);

  pp_rig_run (rig, PP_MS (100));
  pp_rig_feed (rig, "+servo\r", -1);
  pp_rig_run (rig, PP_MS (600));
  pp_rig_feed (rig, "+123\r", -1);
  pp_rig_run (rig, PP_MS (5));
  pp_rig_feed (rig, "+<010>990*07\r", -1);
  assert_frames (rig, "\x1b\n~7e\n!21\n?@7f\n?c5c\n");
  g_assert_cmpfloat (pp_rig_value (rig, "position.0.max"), ==, 990);
}

static void
test_connecting_changes_nothing (void)
{
  g_autoptr (PpRig) rig = pp_rig_open ("yals,silent", NULL);
  g_autoptr (PpRig) other = pp_rig_open ("scini", NULL);

  /* A move that an earlier host left without its line end. */
  pp_rig_run (rig, PP_MS (100));
  pp_rig_stimulate (rig, "silent", 0);
  pp_sim_feed (rig->sim, (const guint8 *) "@80078", 6);
  pp_rig_run_until_ready (rig);
  pp_rig_run (rig, PP_SECONDS (2));
  g_assert_cmpfloat (pp_rig_probe (rig, "position.0"), ==, 499.5);
  g_assert_cmpfloat (pp_rig_probe (rig, "eeprom.writes"), ==, 0);

  /* Aimed at a SCINI board by mistake, it never gets as far as "!". */
  pp_command_queue_lose (other->queue, NULL, other->now);
  pp_command_queue_start (other->queue, rig->protocol, &(PpDriverOptions){ .baud = 9600 }, other->now);
  pp_rig_run (other, PP_SECONDS (5));
  g_assert_null (memchr (other->sent->data, '!', other->sent->len));
}

static void
test_eeprom_is_spared (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("yals");

  pp_rig_expect_frames (rig, "set led.0 15", "");
  pp_rig_expect_frames (rig, "do position.limits 100 899", "");
  pp_rig_expect_error (rig, "type *15", PP_ERROR_REFUSED, "EEPROM is spared");
  g_assert_true (pp_channel_has (pp_rig_channel (rig, "led.0"), PP_CHANNEL_FINAL));
  g_assert_true (pp_channel_has (pp_rig_channel (rig, "position.0.min"), PP_CHANNEL_FINAL));

  /* Back to back, these would make the watchdog bite. */
  pp_rig_push (rig, "set position.0.min 300");
  pp_rig_push (rig, "set position.0.max 700");
  pp_rig_push (rig, "set led.0 10");
  pp_rig_push (rig, "set position.0.min 300");
  pp_rig_run (rig, PP_MS (200));
  assert_frames (rig, "<3000f\n?3f\n>70009\n?3f\n*102b\n?3f\n");

  pp_rig_stimulate (rig, "watchdog", 1);
  pp_rig_run (rig, PP_SECONDS (1));
  g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_READY], ==, 2);
  g_assert_cmpfloat (pp_rig_probe (rig, "eeprom.writes"), ==, 3);
}

static void
test_eeprom_failure (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("yals,eeprom.fails");

  pp_rig_expect_error (rig, "set led.0 77", PP_ERROR_REFUSED,
                       "“LED set; EEPROM failed”: the setting holds only until");
  g_assert_cmpfloat (pp_rig_value (rig, "led.0"), ==, 77);
  pp_rig_stimulate (rig, "eeprom.fails", 0);
  pp_rig_expect_frames (rig, "set led.0 77", "*772a\n?3f\n");
  pp_rig_expect_frames (rig, "set led.0 77", "");
}

static void
test_limits (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("yals");
  PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;

  pp_rig_expect (rig, "set position.0.target 600", NULL);
  pp_rig_expect_frames (rig, "do position.limits 200 400", "<2000e\n>4000a\n?3f\n");
  g_assert_cmpfloat (pp_rig_value (rig, "position.0.target"), ==, 400);
  pp_rig_expect_frames (rig, "do position.limits 700 800", ">80006\n<7000b\n?3f\n");
  g_assert_cmpfloat (pp_rig_value (rig, "position.0.target"), ==, 700);
  pp_rig_expect (rig, "do position.limits 400 400", NULL);
  pp_rig_expect_error (rig, "do position.limits 500 400", PP_ERROR_VALUE, "would lie above");

  custom.max = 750;
  pp_channel_set_custom (pp_rig_channel (rig, "position.0.max"), &custom);
  pp_rig_expect_error (rig, "do position.limits 300 800", PP_ERROR_VALUE, "750");
}

/* Two late replies, each like the one that the next request wants. */
static void
test_late_replies (void)
{
  for (int delay = 900; delay < 2400; delay += 50)
    {
      g_autoptr (PpRig) rig = pp_rig_connect ("yals");

      pp_rig_stimulate (rig, "delay", delay);
      pp_rig_push (rig, "set position.0.target 600");
      pp_rig_expect_error (rig, "type @900", PP_ERROR_REFUSED, delay < 1000 ? "above abs max" : "");
      pp_rig_expect_error (rig, "type @900", PP_ERROR_REFUSED, "above abs max");
      g_assert_false (pp_rig_value (rig, "position.0.target") == 900);

      pp_rig_run (rig, PP_SECONDS (1));
      pp_rig_expect (rig, "get position.0", NULL);
      pp_rig_stimulate (rig, "delay", delay);
      pp_rig_push (rig, "get position.0");
      pp_rig_run (rig, PP_MS (delay + 100));
      pp_rig_stimulate (rig, "position.0", 610);
      pp_rig_expect (rig, "get position.0", "610");
      g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_SILENT], ==, 0);
    }
}

/* The reply to a repeated fence must not pass for that to a later one. */
static void
test_repeated_fence (void)
{
  static const char greeting[] = "+YALS v0.4-7-g677d531b1d52\n";
  g_autoptr (PpRig) rig = pp_rig_connect ("yals");

  pp_rig_stimulate (rig, "silent", 1);
  pp_rig_push (rig, "type @600");
  pp_rig_push (rig, "type @900");
  pp_rig_run (rig, PP_MS (1600));
  pp_rig_feed (rig, "+2b\n", -1);
  pp_rig_feed (rig, greeting, -1);
  pp_rig_run (rig, PP_MS (5));
  pp_rig_feed (rig, greeting, -1);
  pp_rig_run (rig, PP_MS (5));
  g_assert_cmpmem (rig->sent->data, rig->sent->len, "@60076\n~7e\n~7e\n?3f\n", 19);
  pp_rig_feed (rig, "+<100>899*150e\n", -1);
  pp_rig_run (rig, PP_MS (5));
  assert_frames (rig, "@60076\n@90079\n");
  g_assert_true (isnan (pp_rig_value (rig, "position.0.target")));
}

static void
test_damage (void)
{
  g_autoptr (PpRig) rig = pp_rig_open ("yals,garble=2", NULL);

  pp_rig_run_until_ready (rig);
  g_assert_cmpstr (pp_board_get_fact (rig->board, PP_FACT_FIRMWARE), ==, "YALS v0.4-7-g677d531b1d");
  pp_rig_stimulate (rig, "garble", 1);
  pp_rig_expect (rig, "get position.0", "500");
  g_assert_cmpuint (pp_channel_get_report_count (pp_rig_channel (rig, "position.0")), ==, 1);
  g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->damaged, ==, 1);

  /* A stray byte spoils the next request: a query is asked again, and a move is reported. */
  pp_sim_feed (rig->sim, (const guint8 *) "\x05", 1);
  pp_rig_expect (rig, "get position.0", "500");
  pp_sim_feed (rig->sim, (const guint8 *) "\x05", 1);
  pp_rig_expect_error (rig, "set position.0.target 700", PP_ERROR_REFUSED, "“invalid checksum”");
  g_assert_true (isnan (pp_rig_value (rig, "position.0.target")));

  /* A setting whose reply is lost is read back, and not written again. */
  pp_rig_run (rig, PP_MS (20));
  pp_rig_stimulate (rig, "garble", 1);
  pp_rig_expect_error (rig, "set led.0 50", PP_ERROR_REFUSED, "did not answer");
  g_assert_cmpfloat (pp_rig_value (rig, "led.0"), ==, 50);
  g_assert_cmpfloat (pp_rig_probe (rig, "eeprom.writes"), ==, 1);
}

static void
test_stop_holds (void)
{
  for (int garble = 0; garble < 2; garble++)
    {
      g_autoptr (PpRig) rig = pp_rig_connect ("yals");
      double position;

      pp_rig_expect (rig, "set position.0.target 899", NULL);
      pp_rig_run (rig, PP_MS (145));
      position = pp_rig_probe (rig, "position.0");
      pp_rig_stimulate (rig, "garble", garble);
      pp_rig_expect (rig, "stop", NULL);
      pp_rig_run (rig, PP_SECONDS (2));
      /* The last poll was some 50 counts back. */
      g_assert_cmpfloat (pp_rig_probe (rig, "position.0"), >=, position);
      g_assert_cmpfloat (pp_rig_probe (rig, "position.0"), <, position + (garble ? 90 : 8));
      g_assert_cmpfloat (pp_rig_value (rig, "position.0.target"), ==,
                         pp_rig_probe (rig, "position.0.target"));
      assert_notice (rig, NULL);
    }
}

static void
test_stop_behind_a_late_reply (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("yals");

  pp_rig_push (rig, "set position.0.target 899");
  pp_rig_stimulate (rig, "delay", 150);
  pp_rig_expect (rig, "stop", NULL);
  pp_rig_run (rig, PP_SECONDS (1));
  g_assert_cmpfloat (pp_rig_probe (rig, "position.0"), <, 700);
  g_assert_cmpuint (rig->messages->len, ==, 0);
}

static void
test_stop_cases (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("yals,jam,position.0=20");
  PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;

  pp_rig_expect_frames (rig, "stop", "!21\n@10071\n");

  /* The end of a one-shot command leaves the move running. */
  pp_rig_stimulate (rig, "jam", 0);
  pp_rig_expect (rig, "set position.0.target 850", NULL);
  pp_command_queue_stop (rig->queue, PP_STOP_MOTORS, rig->now, NULL, NULL);
  pp_rig_run (rig, PP_SECONDS (1));
  g_assert_cmpfloat_with_epsilon (pp_rig_probe (rig, "position.0"), 850, 5);

  custom.stop = 150;
  pp_channel_set_custom (pp_rig_channel (rig, "position.0.target"), &custom);
  pp_rig_expect_frames (rig, "stop", "!21\n@15074\n");
}

static void
test_jam (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("yals,obstacle=650");

  pp_rig_expect (rig, "set position.0.target 800", NULL);
  pp_rig_run (rig, PP_MS (400));
  g_assert_cmpfloat (pp_rig_probe (rig, "drive"), ==, 1);
  pp_rig_run (rig, PP_MS (400));
  g_assert_cmpfloat (pp_rig_probe (rig, "drive"), ==, 0);
  g_assert_cmpfloat_with_epsilon (pp_rig_value (rig, "position.0.target"), 650, 2);
  pp_rig_run (rig, PP_SECONDS (3));
  assert_notice (rig, "jammed, and is now held");

  pp_rig_expect (rig, "set position.0.target 300", NULL);
  pp_rig_run (rig, PP_SECONDS (2));
  assert_notice (rig, NULL);

  /* The move is over, and so is the polling; the heartbeat remains. */
  g_byte_array_set_size (rig->sent, 0);
  pp_rig_run (rig, PP_SECONDS (2));
  g_assert_null (memchr (rig->sent->data, '!', rig->sent->len));
}

static void
test_jam_during_a_drag (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("yals,jam");

  for (int target = 600; target < 650 && rig->messages->len == 0; target++)
    {
      g_autofree char *line = g_strdup_printf ("set position.0.target %d", target);

      pp_rig_push (rig, line);
      pp_rig_run (rig, PP_MS (16));
    }
  g_assert_cmpuint (rig->messages->len, ==, 1);
}

static void
test_jam_that_cannot_be_held (void)
{
  g_autoptr (PpRig) outside = pp_rig_connect ("yals,jam");
  g_autoptr (PpRig) found = pp_rig_connect ("yals,jam,position.0.target=800");

  pp_rig_expect (outside, "set position.0.min 700", NULL);
  pp_rig_run (outside, PP_SECONDS (3));
  assert_notice (outside, "outside its limits");

  pp_rig_expect (found, "stream current.0", NULL);
  pp_rig_run (found, PP_SECONDS (3));
  assert_notice (found, "Press Stop");
  assert_frames (found, "");
  pp_rig_expect_frames (found, "stop", "!21\n@50075\n");
  pp_rig_run (found, PP_SECONDS (1));
  assert_notice (found, NULL);
}

static void
test_power_cycle (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("yals");

  pp_rig_expect (rig, "set position.0.target 899", NULL);
  pp_rig_run (rig, PP_MS (120));
  pp_rig_stimulate (rig, "reset", 1);
  pp_rig_run (rig, PP_SECONDS (3));
  assert_notice (rig, "may have lost power");
  g_assert_cmpfloat_with_epsilon (pp_rig_value (rig, "position.0.target"), pp_rig_probe (rig, "position.0"),
                                  1);
  g_assert_cmpfloat (pp_rig_probe (rig, "position.0"), <, 700);
}

/* Short and long moves, reversals, and a push within the hold band, are no jam. */
static void
test_no_false_jam (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("yals");

  pp_rig_expect (rig, "stream position.0", NULL);
  pp_rig_expect (rig, "stream current.0", NULL);
  for (int i = 0; i < 60; i++)
    {
      g_autofree char *line = g_strdup_printf ("set position.0.target %d", g_test_rand_int_range (100, 900));

      pp_rig_expect (rig, line, NULL);
      pp_rig_run (rig, PP_MS (g_test_rand_int_range (10, 900)));
    }
  pp_rig_run (rig, PP_SECONDS (1));
  pp_rig_stimulate (rig, "position.0", pp_rig_probe (rig, "position.0.target") + 39);
  pp_rig_run (rig, PP_SECONDS (3));
  g_assert_cmpuint (rig->messages->len, ==, 0);
}

static void
test_periods_and_watchdog (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("yals");
  PpChannel *position = pp_rig_channel (rig, "position.0");
  guint64 reports;

  pp_rig_expect (rig, "stream position.0", NULL);
  pp_rig_run (rig, PP_SECONDS (1));
  g_assert_cmpfloat_with_epsilon ((double) pp_channel_get_report_count (position), 50, 2);
  g_assert_cmpuint (pp_channel_get_report_count (pp_rig_channel (rig, "current.0")), ==, 0);

  pp_rig_expect (rig, "set position.period 100", NULL);
  pp_rig_expect (rig, "set position.0.target 899", NULL);
  pp_rig_run (rig, PP_MS (75));
  pp_rig_stimulate (rig, "watchdog", 1);
  pp_rig_run (rig, PP_SECONDS (2));
  g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_RESET], ==, 1);
  g_assert_nonnull (strstr (rig->messages->pdata[0], "watchdog"));
  g_assert_cmpfloat (pp_rig_probe (rig, "position.0"), <, 620);

  reports = pp_channel_get_report_count (position);
  pp_rig_run (rig, PP_SECONDS (1));
  g_assert_cmpuint (pp_channel_get_report_count (position) - reports, ==, 10);
}

static void
test_console (void)
{
  static const char *const meanings[][2] = {
    { "@60076\n", "Move to 600" },
    { "?t4b\n", "Ask for the current and the voltage" },
    { "*422c\n", "Store the LED brightness 42" },
    { "+5001e", "The carriage is at 500" },
    { "+I0510U1210001", "The motor draws 510 mA from a supply of 12100 mV" },
    { "-below min14", "The board answered “below min”" },
    { "+5001f", NULL },
    { "\n", NULL },
  };
  g_autoptr (PpRig) rig = pp_rig_connect ("yals");

  pp_rig_expect_frames (rig, "type @600", "@60076\n");
  pp_rig_expect_frames (rig, "type @600XX", "@60076\n");
  /* Its last two digits are also the checksum of "@5". */
  pp_rig_expect_frames (rig, "type @575", "@57577\n");
  pp_rig_expect_error (rig, "type <200\n>800", PP_ERROR_VALUE, "plain ASCII");
  pp_rig_expect_error (rig, "type zzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzz", PP_ERROR_VALUE, "47");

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
test_sim_notes_harm (void)
{
  static const char *const harmful[] = { "*152e\n", "<3000f\n>70009\n", "@80078" };

  for (gsize i = 0; i < G_N_ELEMENTS (harmful); i++)
    {
      g_autoptr (PpSim) sim = pp_registry_new_sim ("yals", 0, NULL, NULL);

      pp_sim_feed (sim, (const guint8 *) harmful[i], strlen (harmful[i]));
      pp_sim_advance (sim, PP_MS (500));
      pp_sim_feed (sim, (const guint8 *) "\n", 1);
      pp_sim_advance (sim, PP_MS (600));
      g_assert_cmpuint (pp_sim_get_harms (sim)->len, ==, 1);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/yals/released-bytes", test_released_bytes);
  g_test_add_func ("/yals/note-bytes", test_note_bytes);
  g_test_add_func ("/yals/note-ignoring-what-it-does-not-know", test_note_ignoring_what_it_does_not_know);
  g_test_add_func ("/yals/connecting-changes-nothing", test_connecting_changes_nothing);
  g_test_add_func ("/yals/eeprom-is-spared", test_eeprom_is_spared);
  g_test_add_func ("/yals/eeprom-failure", test_eeprom_failure);
  g_test_add_func ("/yals/limits", test_limits);
  g_test_add_func ("/yals/late-replies", test_late_replies);
  g_test_add_func ("/yals/repeated-fence", test_repeated_fence);
  g_test_add_func ("/yals/damage", test_damage);
  g_test_add_func ("/yals/stop-holds", test_stop_holds);
  g_test_add_func ("/yals/stop-behind-a-late-reply", test_stop_behind_a_late_reply);
  g_test_add_func ("/yals/stop-cases", test_stop_cases);
  g_test_add_func ("/yals/jam", test_jam);
  g_test_add_func ("/yals/jam-during-a-drag", test_jam_during_a_drag);
  g_test_add_func ("/yals/jam-that-cannot-be-held", test_jam_that_cannot_be_held);
  g_test_add_func ("/yals/power-cycle", test_power_cycle);
  g_test_add_func ("/yals/no-false-jam", test_no_false_jam);
  g_test_add_func ("/yals/periods-and-watchdog", test_periods_and_watchdog);
  g_test_add_func ("/yals/console", test_console);
  g_test_add_func ("/yals/sim-notes-harm", test_sim_notes_harm);
  return g_test_run ();
}
