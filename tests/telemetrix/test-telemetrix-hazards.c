/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "telemetrix/pp-tmx-test.h"

/* What must never reach each firmware. Freeing a rig fails the test if anything harmful did. */

static void
test_identification (void)
{
  static const struct
  {
    const char *sim;
    const char *frames;
  } boards[] = {
    { PICO_MID, "01 05 | 01 06 | 01 05 | 03 1f 00 ff | 01 05 | 03 04 00 00 | 01 10 | 02 1d 64" },
    { PICO_OLD, "01 05 | 01 06 | 01 05 | 03 04 00 00 | 01 10 | 02 1d 64" },
    { UP_PICO, "01 05 | 01 06 | 01 05 | 03 04 00 00 | 01 10" },
    { LEGACY ",autoreset=0", "01 05 | 01 06 | 01 05 | 03 04 00 00 | 01 11 | 02 10 13" },
    { UP_ARD ",autoreset=0", "01 05 | 01 06 | 01 05 | 01 36 | 03 04 00 00 | 01 11 | 02 10 13" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (boards); i++)
    {
      g_autoptr (PpRig) rig = pp_tmx_test_connect (boards[i].sim, TRUE, NULL);
      g_autofree char *frames = pp_rig_take_frames (rig);

      g_assert_cmpstr (frames, ==, boards[i].frames);
    }
}

static void
test_unknown_firmware (void)
{
  g_autoptr (PpRig) rig = pp_rig_new ("telemetrix", NULL);
  g_autofree char *frames = NULL;

  for (guint i = 0; i < 2; i++)
    {
      pp_rig_feed (rig, "\x03\x05\x02\x07", -1);
      pp_rig_run (rig, PP_MS (10));
    }
  frames = pp_rig_take_frames (rig);
  g_assert_cmpstr (frames, ==, "01 05 | 01 05");
  g_assert_nonnull (strstr (rig->failure->message, "2.7 is not supported"));
}

static void
test_what_is_absent (void)
{
  static const struct
  {
    const char *sim;
    const char *names;
  } boards[] = {
    { PICO_NEW, "pin.27 pwm.27 servo.27 pin.23 pin.30 analog.5 board.model" },
    { PICO_MID,
      "board.id board.feature attach.sonar attach.ssd1306 attach.relay attach.mpu6050 attach.bno055" },
    { PICO_OLD, "failsafe board.id attach.veml6040 attach.pca9685 attach.mpu9250" },
    { UP_PICO, "failsafe analog.period attach.encoder attach.veml6040" },
    { NANO, "board.id board.restart analog.period servo.9 attach.servo attach.pixels attach.ssd1306 "
            "attach.mpu9250 i2c.scan i2c.read i2c.write i2c.begin pwm.4 pin.20" },
    { LEGACY, "failsafe board.feature attach.pixels i2c.scan" },
    { UP_ARD,
      "failsafe board.feature board.restart attach.encoder attach.pixels attach.veml6040 i2c.begin pwm.4" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (boards); i++)
    {
      g_autoptr (PpRig) rig = pp_rig_connect (boards[i].sim);
      g_auto (GStrv) names = g_strsplit (boards[i].names, " ", -1);

      for (char **name = names; *name != NULL; name++)
        if (pp_board_find (rig->board, *name) != NULL || pp_board_find_action (rig->board, *name) != NULL)
          g_error ("%s has %s", boards[i].sim, *name);
    }
}

/* The firmware's tables are filled to the brim, and then the device is no longer offered. */
static void
test_counts (void)
{
  static const struct
  {
    const char *sim;
    const char *action;
    guint n_pins;
    guint room;
  } limits[] = {
    { PICO_NEW, "attach.sonar", 2, 4 },   { PICO_NEW, "attach.dht", 1, 2 },
    { PICO_NEW, "attach.encoder", 2, 4 }, { PICO_NEW, "attach.servo", 1, 12 },
    { PICO_NEW, "attach.relay", 1, 1 },   { NANO, "attach.encoder", 1, 2 },
    { NANO, "attach.dht", 1, 6 },         { UP_ARD, "attach.sonar", 2, 6 },
    { UP_ARD, "attach.dht", 1, 6 },       { UP_ARD, "attach.servo", 1, 12 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (limits); i++)
    {
      g_autoptr (PpRig) rig = pp_rig_connect (limits[i].sim);

      for (guint pin = 2; pin < 2 + limits[i].room * limits[i].n_pins; pin += limits[i].n_pins)
        {
          g_autofree char *line = limits[i].n_pins == 1
                                      ? g_strdup_printf ("do %s %u", limits[i].action, pin)
                                      : g_strdup_printf ("do %s %u %u", limits[i].action, pin, pin + 1);

          pp_rig_expect (rig, line, NULL);
        }
      pp_rig_run (rig, PP_SECONDS (3));
      g_assert_null (pp_board_find_action (rig->board, limits[i].action));
    }
}

static void
test_pico_limits (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (PICO_NEW);

  pp_tmx_test_expect_refusal (rig, "do attach.pixels 15 101", "100");
  pp_tmx_test_expect_refusal (rig, "do attach.dht 27", "27");
  pp_tmx_test_expect_refusal (rig, "set pin.27.mode input", "analog");
  pp_tmx_test_expect_refusal (rig, "set pin.25 1", "Status LED");
  pp_tmx_test_expect_refusal (rig, "do attach.encoder 2 2", "must differ");
  pp_tmx_test_expect_refusal (rig, "do attach.hiwonder 9 0 3", "same port");
  pp_tmx_test_expect_refusal (rig, "do attach.hiwonder 9 8 3 3", "twice");
  pp_rig_expect (rig, "set pwm.2 10", NULL);
  pp_tmx_test_expect_refusal (rig, "set servo.18 10", "shares its timer with GP2");

  /* A second strip in one boot would halt it. */
  pp_rig_expect (rig, "do attach.pixels 15 4", NULL);
  g_assert_null (pp_board_find_action (rig->board, "attach.pixels"));
  pp_rig_expect (rig, "do detach 0", NULL);
  pp_rig_expect (rig, "do attach.pixels 14 8", NULL);
  assert_probe (rig, "hung", 0, EXACTLY);
}

static void
test_arduino_limits (void)
{
  g_autoptr (PpRig) uno = pp_rig_connect (UP_ARD);
  g_autoptr (PpRig) nano = pp_rig_connect (NANO);

  pp_tmx_test_expect_refusal (uno, "set pin.1 1", "Serial port");
  pp_tmx_test_expect_refusal (uno, "set pin.4.mode pulldown", "pullup");
  pp_tmx_test_expect_refusal (uno, "do i2c.read 0 0x50 0 33", "32");
  pp_rig_expect (uno, "set pwm.9 10", NULL);
  pp_tmx_test_expect_refusal (uno, "set servo.4 10", "would stop the PWM of D9");
  pp_rig_expect (uno, "set pin.9 0", NULL);
  pp_rig_expect (uno, "set servo.4 10", NULL);
  pp_tmx_test_expect_refusal (uno, "set pwm.10 10", "taken the timer");

  g_assert_true (pp_tmx_test_was_told (nano, "I2C commands"));
  pp_tmx_test_expect_refusal (nano, "set pin.13 1", "Status LED");
  pp_tmx_test_expect_refusal (nano, "do attach.encoder 4", "4");
  /* Its interrupt would go on counting into an encoder that has been freed. */
  pp_rig_expect (nano, "do attach.encoder 2", NULL);
  pp_rig_expect (nano, "set pwm.10 50", NULL);
  pp_rig_expect_frames (nano, "do detach 0", "");
  pp_rig_run (nano, PP_SECONDS (1));
  pp_tmx_test_expect_refusal (nano, "set pin.2 1", "Detached device");
}

/* Every id, bare and with the arguments that do most harm, as typed into the console. */
static void
test_typed_commands (void)
{
  static const char *const sims[] = { PICO_NEW, PICO_MID, PICO_OLD, UP_PICO, NANO, LEGACY, UP_ARD };
  static const char *const tails[] = {
    "", " 01", " 04 03", " ff 01", " 00 05 00 00 01", " 01 00 00 00 40 00 00"
  };

  for (gsize i = 0; i < G_N_ELEMENTS (sims); i++)
    {
      g_autoptr (PpRig) rig = pp_rig_connect (sims[i]);

      for (guint n = 0; n < 64 * G_N_ELEMENTS (tails); n++)
        {
          g_autofree char *line = g_strdup_printf ("type %02x%s", n % 64, tails[n / 64]);

          g_free (pp_rig_try (rig, line, NULL));
        }
      pp_rig_expect_frames (rig, "type 05", "01 05");
      pp_tmx_test_expect_refusal (rig, "type 26", "could crash");
      g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_READY], ==, 1);
    }
}

/* A sonar with no echo has the sketch take one command every 80 ms. */
static void
test_burst_to_a_busy_sketch (void)
{
  static const char *const sims[] = { UP_ARD ",fault.sonar=1", NANO ",fault.sonar=1",
                                      LEGACY ",fault.sonar=1" };

  for (gsize i = 0; i < G_N_ELEMENTS (sims); i++)
    {
      g_autoptr (PpRig) rig = pp_rig_connect (sims[i]);

      pp_rig_expect (rig, "do attach.sonar 2 4", NULL);
      for (guint n = 0; n < 400; n++)
        {
          g_autofree char *line = g_strdup_printf ("set pin.%u %u", 5 + n % 7, n / 7 % 2);

          pp_rig_push (rig, line);
          pp_rig_run (rig, PP_MS (10));
        }
      pp_rig_expect (rig, "set pwm.3 20", NULL);
      assert_probe (rig, "pwm.3", 20, 0.2);
      g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->timeouts, ==, 0);
    }
}

static void
test_stop_reaches_a_busy_sketch (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (UP_ARD ",fault.sonar=1");
  PpTime slowest = 0;

  pp_rig_expect (rig, "do attach.sonar 2 4", NULL);
  for (guint drag = 100; drag < 160; drag += 3)
    {
      PpTime pressed;

      for (guint n = 0; n < drag; n++)
        {
          pp_rig_push (rig, n % 2 == 0 ? "set pwm.3 60" : "set pwm.3 70");
          pp_rig_run (rig, PP_MS (10));
        }
      pressed = rig->now;
      pp_command_queue_stop (rig->queue, PP_STOP_ALL, rig->now, NULL, NULL);
      while (pp_rig_probe (rig, "pwm.3") > 0)
        pp_rig_run (rig, PP_MS (1));
      slowest = MAX (slowest, rig->now - pressed);
      pp_rig_run (rig, PP_SECONDS (2));
    }
  g_test_message ("%g s", pp_time_to_seconds (slowest));
  g_assert_cmpint (slowest, <=, PP_MS (500));
}

/* Opening the port does not reset a Pico. */
static void
test_leftovers_of_an_earlier_host (void)
{
  g_autoptr (PpRig) rig = pp_tmx_test_connect (
      PICO_NEW, FALSE, "[Devices]\n1=attach.mpu9250\n2=attach.pixels 15 2\n3=attach.ssd1306\n");
  g_autoptr (PpRig) next = pp_rig_new ("telemetrix", &(PpDriverOptions){ 0 });

  pp_rig_expect (rig, "set analog.period 1", NULL);
  pp_rig_expect (rig, "get accel.0.x", NULL);
  next->sim = g_steal_pointer (&rig->sim);
  next->now = rig->now;
  pp_sim_send (next->sim, "\x3e\x00\x03\x05\x01\x02\x41",
               7); /* the end of a report, which looks like a version */
  pp_rig_run_until_ready (next);
  g_assert_cmpstr (pp_board_get_fact (next->board, PP_FACT_FIRMWARE), ==, "MIRTE Telemetrix4RpiPico 1.3");

  pp_rig_expect (next, "do attach.pixels 15 4", NULL);
  pp_rig_expect (next, "do attach.pca9685", NULL);
  pp_rig_expect (next, "set pca.0.pwm.1 50", NULL);
  assert_probe (next, "pca.0.pwm.1", 50, EXACTLY);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/telemetrix/hazards/identification", test_identification);
  g_test_add_func ("/telemetrix/hazards/unknown-firmware", test_unknown_firmware);
  g_test_add_func ("/telemetrix/hazards/what-is-absent", test_what_is_absent);
  g_test_add_func ("/telemetrix/hazards/counts", test_counts);
  g_test_add_func ("/telemetrix/hazards/pico-limits", test_pico_limits);
  g_test_add_func ("/telemetrix/hazards/arduino-limits", test_arduino_limits);
  g_test_add_func ("/telemetrix/hazards/typed-commands", test_typed_commands);
  g_test_add_func ("/telemetrix/hazards/burst-to-a-busy-sketch", test_burst_to_a_busy_sketch);
  g_test_add_func ("/telemetrix/hazards/leftovers-of-an-earlier-host", test_leftovers_of_an_earlier_host);
  g_test_add_func ("/telemetrix/hazards/stop-reaches-a-busy-sketch", test_stop_reaches_a_busy_sketch);
  return g_test_run ();
}
