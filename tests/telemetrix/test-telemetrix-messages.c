/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "telemetrix/pp-tmx-test.h"

/* The bytes of each message of the published note, in its order. Where the firmware differs, they are the
 * firmware's. The module data report is in the recordings' test. */

static gboolean
was_sent (PpRig *rig, const char *hex)
{
  g_autofree char *sent = pp_text_hex (rig->sent->data, rig->sent->len);

  return strstr (sent, hex) != NULL;
}

static void
test_identity (void)
{
  g_autoptr (PpRig) rig = pp_tmx_test_connect (PICO_NEW, FALSE, NULL);
  g_autofree char *frames = pp_rig_take_frames (rig);

  g_assert_cmpstr (
      frames, ==,
      "01 05 | 01 06 | 01 05 | 03 1f 00 ff | 01 05 | 02 25 01 | 02 25 07 | 02 25 0a | 02 25 0d | "
      "02 25 0e | 02 25 1e | 03 1f 00 01 | 03 1f 00 02 | 03 1f 00 03 | 03 1f 00 04 | 03 1f 00 06 | "
      "03 1f 00 07 | 03 1f 00 08 | 03 1f 00 09 | 03 1f 00 0a | 03 21 00 00 | 03 21 00 01 | "
      "03 21 00 02 | 03 21 00 03 | 01 23 | 03 04 00 00 | 01 10 | 02 1d 64");
  g_assert_cmpstr (pp_board_get_fact (rig->board, PP_FACT_IDENTITY), ==, "e6614104032b");
  g_assert_cmpstr (pp_board_get_fact (rig->board, PP_FACT_FIRMWARE), ==, "MIRTE Telemetrix4RpiPico 1.3");
}

static void
test_ping (void)
{
  g_autoptr (PpRig) rig = pp_tmx_test_connect (PICO_NEW, TRUE, NULL);

  pp_rig_run (rig, PP_SECONDS (1));
  g_assert_true (was_sent (rig, "02 20 01") && was_sent (rig, "02 20 02") && was_sent (rig, "02 20 03"));
  g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->timeouts, ==, 0);
}

static void
test_stored_id (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (PICO_NEW ",board.id=12");

  pp_rig_expect (rig, "get board.id", "12");
  pp_rig_expect_frames (rig, "set board.id 200", "02 24 c8");
  assert_value (rig, "board.id", 200, EXACTLY);
  assert_probe (rig, "board.id", 200, EXACTLY);
  pp_tmx_test_expect_refusal (rig, "set board.id 256", "255");
}

static void
test_features (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (PICO_NEW);

  pp_rig_expect_frames (rig, "do board.feature 13", "02 25 0d");
  pp_rig_expect (rig, "do board.feature 13", "1 4");
  pp_rig_expect (rig, "do board.feature 30", "1 4 2 1");
  pp_rig_expect (rig, "do board.feature 1", "1 30 12 14 5 26 27 28 29 30");
  pp_rig_expect (rig, "do board.feature 7", "1 12");
  pp_rig_expect (rig, "do board.feature 5", "1 1 3");
  pp_rig_expect (rig, "do board.feature 10", "1 2");
  pp_rig_expect (rig, "do board.feature 99", "0");
}

static void
test_i2c (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (PICO_NEW);
  g_autofree char *most = g_strnfill (48, '1');
  g_autofree char *fits = g_strconcat ("do i2c.write 0 0x50 ", most, NULL);
  g_autofree char *too_long = g_strconcat (fits, "11", NULL);

  pp_tmx_test_expect_among (rig, "do i2c.write 0 0x50 20 de ad",
                            "04 0a 00 04 05 | 09 0c 00 50 50 03 00 20 de ad");
  pp_tmx_test_expect_among (rig, "do i2c.read 0 0x50 0x20 2", "07 0b 00 50 50 20 02 00");
  pp_rig_expect (rig, "do i2c.read 0 0x50 0x20 2", "de ad");
  pp_tmx_test_expect_among (rig, "do i2c.read 0 0x50 none 1", "07 0b 00 50 50 00 01 fe");
  pp_rig_expect (rig, "do i2c.read 0 0x50 0xfe 1", "9e");
  pp_rig_expect (rig, fits, NULL);
  pp_tmx_test_expect_refusal (rig, too_long, "24");
  pp_rig_expect (rig, "do i2c.read 0 0x50 0 57", NULL);
  pp_tmx_test_expect_refusal (rig, "do i2c.read 0 0x50 0 58", "57");
  pp_tmx_test_expect_refusal (rig, "do i2c.read 0 0x80 0 1", "0x7f");
  pp_tmx_test_expect_refusal (rig, "do i2c.begin 1 8 9", "GP8 is not a pin of bus 1");
  pp_rig_expect_frames (rig, "do i2c.begin 1 6 7", "04 0a 01 06 07");
}

static void
test_sonar (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (PICO_NEW ",distance.0=42");

  pp_tmx_test_expect_among (rig, "do attach.sonar 2 3", "03 0d 02 03");
  pp_rig_expect (rig, "get distance.0", "42");
  /* The note's layout, and today's with the echo pin. */
  pp_tmx_test_feed (rig, "04 0b 02 01 2c");
  assert_value (rig, "distance.0", 300, EXACTLY);
  pp_tmx_test_feed (rig, "05 0b 02 03 00 96");
  assert_value (rig, "distance.0", 150, EXACTLY);
}

static void
test_encoders (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (PICO_NEW);

  pp_tmx_test_expect_among (rig, "do attach.encoder 6 7 up", "05 1e 02 06 07 01");
  pp_rig_expect_frames (rig, "do attach.encoder 8", "05 1e 01 08 00 00");
  pp_tmx_test_feed (rig, "03 0e 06 05  03 0e 06 f0  03 0e 08 90  03 0e 08 02");
  assert_value (rig, "encoder.0", -11, EXACTLY);
  assert_value (rig, "encoder.1", 146, EXACTLY);
  pp_rig_expect_frames (rig, "do encoders.reset", "");
  assert_value (rig, "encoder.0", 0, EXACTLY);
}

static void
test_analog (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (PICO_NEW ",analog.1=1000");

  pp_rig_expect_frames (rig, "stream analog.1", "06 01 1b 05 00 00 01");
  pp_rig_expect (rig, "get analog.1", "1000");
  pp_rig_expect_frames (rig, "set analog.threshold 300", "06 01 1b 05 01 2c 01");
  pp_rig_stimulate (rig, "analog.1", 1299);
  pp_rig_expect (rig, "get analog.1", "1000");
  pp_rig_stimulate (rig, "analog.1", 1300);
  pp_rig_expect (rig, "get analog.1", "1300");
  pp_tmx_test_feed (rig, "04 03 1b 0a bc");
  assert_value (rig, "analog.1", 0xabc, EXACTLY);
}

static void
test_digital_in (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (PICO_NEW);

  pp_rig_expect_frames (rig, "set pin.3.mode input", "04 01 03 00 01");
  pp_rig_expect_frames (rig, "set pin.3.mode pulldown", "04 01 03 04 01");
  pp_rig_expect (rig, "get pin.3", "0");
  pp_rig_expect_frames (rig, "set pin.3.mode pullup", "04 01 03 03 01");
  pp_rig_expect (rig, "get pin.3", "1");
  pp_tmx_test_feed (rig, "03 02 03 00");
  assert_value (rig, "pin.3", 0, EXACTLY);

  /* The firmware's plain input would keep the pull-up. */
  pp_rig_expect_frames (rig, "set pin.3.mode input", "04 01 03 04 00 | 04 01 03 00 01");
  pp_rig_expect (rig, "get pin.3", "0");
}

static void
test_reporting (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (PICO_NEW ",analog.0=7");
  g_autoptr (PpRig) older = pp_rig_connect (PICO_MID);

  pp_rig_expect (rig, "get analog.0", "7");
  pp_rig_expect_frames (rig, "set reports 0", "01 0f");
  pp_rig_stimulate (rig, "analog.0", 900);
  pp_rig_run (rig, PP_SECONDS (1));
  assert_value (rig, "analog.0", 7, EXACTLY);
  pp_tmx_test_expect_refusal (rig, "get analog.0", "Reports are off");
  pp_rig_expect_frames (rig, "set reports 1", "01 10");
  pp_rig_expect (rig, "get analog.0", "900");

  pp_rig_expect_frames (rig, "type 04 03 1a", "03 04 03 1a");
  pp_rig_expect_frames (rig, "type 04 01 1a", "03 04 01 1a");
  pp_rig_expect_frames (rig, "type 04 00 00", "03 04 00 00");
  pp_rig_expect_frames (rig, "set pin.26.mode output", "03 04 03 1a | 03 01 1a 01 | 03 02 1a 00");
  pp_rig_expect (older, "set pin.3.mode input", NULL);
  pp_rig_expect_frames (older, "type 04 04 03", "03 04 04 03");
  pp_rig_expect_frames (older, "type 04 02 03", "03 04 02 03");
}

static void
test_outputs (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (PICO_NEW);

  pp_rig_expect_frames (rig, "set pin.13 1", "03 01 0d 01 | 03 02 0d 01");
  pp_rig_expect (rig, "get pin.2", "1");
  pp_rig_expect_frames (rig, "set pin.13 0", "03 02 0d 00");
  pp_rig_expect_frames (rig, "set pwm.9 100", "03 01 09 02 | 04 03 09 4e 20");
  pp_rig_expect_frames (rig, "set pwm.9 7.5", "04 03 09 05 dc");
  pp_rig_expect_frames (rig, "stop", "04 03 09 00 00");
}

static void
test_servos (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (PICO_NEW);

  pp_rig_expect_frames (rig, "set servo.14 0", "06 07 0e 02 20 09 60 | 04 08 0e 02 20");
  pp_rig_expect_frames (rig, "set servo.14.pulse.min 1000", "");
  pp_rig_expect_frames (rig, "set servo.14.pulse.max 2000", "");
  pp_rig_expect_frames (rig, "set servo.14 90", "04 08 0e 05 dc");
  /* The firmware's own detaching does nothing. */
  pp_rig_expect_frames (rig, "set pin.14.mode input", "04 03 0e 00 00 | 04 01 0e 00 01");
}

static void
test_modules (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (PICO_NEW);

  pp_tmx_test_expect_among (rig, "do attach.pca9685 0 0x40 50",
                            "04 0a 00 04 05 | 08 21 01 00 00 00 40 00 32");
  pp_rig_expect_frames (rig, "do attach.hiwonder 9 8 3 4 5", "0b 21 01 01 01 01 09 08 03 03 04 05");
  pp_rig_expect_frames (rig, "do attach.relay 20 0 30", "07 21 01 02 02 14 00 1e");
  pp_tmx_test_expect_among (rig, "do attach.ssd1306", "06 21 01 03 03 00 3c");
  pp_rig_expect_frames (rig, "set pca.0.pwm.15 25", "07 22 00 0f 00 00 04 00");

  pp_rig_expect_frames (rig, "do bus.0.move 1000 60 240", "0e 22 01 01 02 00 17 70 03 e8 01 5d c0 03 e8");
  pp_rig_expect_frames (rig, "set bus.0.servo.5.torque 1", "06 22 01 02 01 01 02");
  pp_rig_expect_frames (rig, "do bus.0.torque 1", "05 22 01 02 00 01");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/telemetrix/messages/identity", test_identity);
  g_test_add_func ("/telemetrix/messages/ping", test_ping);
  g_test_add_func ("/telemetrix/messages/stored-id", test_stored_id);
  g_test_add_func ("/telemetrix/messages/features", test_features);
  g_test_add_func ("/telemetrix/messages/i2c", test_i2c);
  g_test_add_func ("/telemetrix/messages/sonar", test_sonar);
  g_test_add_func ("/telemetrix/messages/encoders", test_encoders);
  g_test_add_func ("/telemetrix/messages/analog", test_analog);
  g_test_add_func ("/telemetrix/messages/digital-in", test_digital_in);
  g_test_add_func ("/telemetrix/messages/reporting", test_reporting);
  g_test_add_func ("/telemetrix/messages/outputs", test_outputs);
  g_test_add_func ("/telemetrix/messages/servos", test_servos);
  g_test_add_func ("/telemetrix/messages/modules", test_modules);
  return g_test_run ();
}
