/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "telemetrix/pp-tmx-test.h"

/* What the firmwares keep from one connection to the next, and what they keep silent about. */

#define SONAR "[Devices]\n1=attach.sonar 7 6\n"

static const char *const level_keepers[] = { UP_PICO, UP_ARD ",autoreset=0" };

static char *
dup_notes (PpRig *rig, gboolean closed)
{
  PpDriver *driver = pp_command_queue_get_driver (rig->queue);

  if (closed && driver->protocol->leave (driver))
    pp_rig_run (rig, PP_MS (100));
  return driver->protocol->dup_notes (driver, closed);
}

/* Ends the connection; it is @closed in order, or else killed. The board runs on alone until reopen(). */
static char *
end (PpRig *rig, gboolean closed)
{
  g_autoptr (GError) cause = g_error_new_literal (PP_ERROR, PP_ERROR_LOST, "");
  char *notes = dup_notes (rig, closed);

  pp_command_queue_lose (rig->queue, cause, rig->now);
  return notes;
}

/* Takes @notes. Nothing else is left of the connection before. */
static void
reopen (PpRig **rig, char *notes, PpTime pause, gboolean long_lived)
{
  g_autoptr (PpRig) old = *rig;
  g_autofree char *owned = notes;
  PpRig *next = pp_rig_new ("telemetrix", NULL);

  for (PpTime until = old->now + pause; old->now < until;)
    pp_sim_advance (old->sim, old->now += PP_MS (10));
  g_free (end (next, FALSE));
  next->sim = g_steal_pointer (&old->sim);
  next->now = old->now;
  pp_sim_open (next->sim);
  pp_command_queue_start (
      next->queue, next->protocol,
      &(PpDriverOptions){ .baud = next->sim->baud, .long_lived = long_lived, .notes = owned }, next->now);
  pp_rig_run_until_ready (next);
  *rig = next;
}

static void
reconnect (PpRig **rig)
{
  reopen (rig, end (*rig, TRUE), PP_MS (100), FALSE);
}

static void
test_levels_across_connections (void)
{
  static const char *const sims[] = { UP_PICO, UP_ARD ",autoreset=0", UP_ARD, PICO_NEW,
                                      LEGACY ",autoreset=0" };
  static const guint8 levels[] = { 1, 1, 1, 0, 0, 1, 0 };

  for (gsize i = 0; i < G_N_ELEMENTS (sims); i++)
    {
      g_autoptr (PpRig) rig = pp_rig_connect (sims[i]);

      pp_rig_expect (rig, "set pin.12 1", NULL);
      for (gsize n = 0; n < G_N_ELEMENTS (levels); n++)
        {
          char *notes = end (rig, TRUE);

          g_test_message ("%s, connection %" G_GSIZE_FORMAT, sims[i], n);
          pp_rig_stimulate (rig, "pin.7", levels[n]);
          reopen (&rig, notes, PP_MS (100), FALSE);
          pp_rig_expect (rig, "get pin.7", levels[n] ? "1" : "0");
          pp_rig_expect (rig, "get pin.8", "0");
          /* A connection that reads nothing hands on what it was told. */
          reconnect (&rig);
        }
      assert_probe (rig, "pin.12", !rig->sim->resets_on_open, EXACTLY);
    }
}

static void
test_levels_after_a_restart (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (level_keepers); i++)
    {
      g_autoptr (PpRig) rig = pp_rig_connect (level_keepers[i]);
      char *notes;

      pp_rig_stimulate (rig, "pin.7", 1);
      pp_rig_expect (rig, "get pin.7", "1");
      notes = end (rig, TRUE);
      pp_rig_stimulate (rig, "reset", 1);
      pp_rig_stimulate (rig, "pin.7", 0);
      reopen (&rig, notes, PP_SECONDS (5), FALSE);
      pp_rig_expect (rig, "get pin.7", "0");
    }
}

/* The mark by which a restart shows must outlast all that a connection does. */
static void
test_levels_after_own_reboot (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (UP_PICO ",pin.7=1");

  pp_rig_expect (rig, "do board.restart", NULL);
  pp_rig_expect (rig, "get pin.7", "1");
  reconnect (&rig);
  pp_rig_expect (rig, "get pin.7", "1");
}

static void
test_silence_is_not_low (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (level_keepers); i++)
    for (guint damaged_notes = 0; damaged_notes < 2; damaged_notes++)
      {
        g_autoptr (PpRig) rig = pp_rig_connect (level_keepers[i]);
        g_autofree char *notes = NULL;

        pp_rig_stimulate (rig, "pin.7", 1);
        pp_rig_expect (rig, "get pin.7", "1");
        notes = end (rig, FALSE);
        reopen (&rig, g_strdup (damaged_notes ? "(0, 'x" : notes), PP_MS (100), FALSE);
        pp_rig_expect_error (rig, "get pin.7", PP_ERROR_REFUSED, "has not changed");
        pp_rig_expect_error (rig, "get pin.8", PP_ERROR_REFUSED, "has not changed");

        pp_rig_stimulate (rig, "pin.7", 0);
        pp_rig_run (rig, PP_MS (50));
        pp_rig_expect (rig, "get pin.7", "0");
        pp_rig_expect (rig, "set pin.8.mode output", NULL);
        pp_rig_expect (rig, "set pin.8 1", NULL);
      }
}

static void
test_steady_inputs_stream (void)
{
  static const char *const sims[] = { PICO_NEW, UP_PICO, PICO_OLD, NANO, LEGACY, UP_ARD };

  for (gsize i = 0; i < G_N_ELEMENTS (sims); i++)
    {
      g_autofree char *spec = g_strconcat (sims[i], ",autoreset=0,analog.0=500,pin.4=1,fault.sonar=1", NULL);
      g_autoptr (PpRig) rig = pp_rig_connect (spec);

      for (guint round = 0; round < 3; round++)
        {
          g_test_message ("%s, connection %u", sims[i], round);
          pp_rig_expect (rig, "stream analog.0", NULL);
          pp_rig_expect (rig, "stream pin.4", NULL);
          pp_rig_run (rig, PP_MS (250));
          assert_value (rig, "analog.0", 500, EXACTLY);
          assert_value (rig, "pin.4", 1, EXACTLY);
          reconnect (&rig);
        }
      pp_rig_expect (rig, "do attach.sonar 7 6", NULL);
      pp_rig_run (rig, PP_SECONDS (1));
      g_assert_cmpuint (pp_channel_get_report_count (pp_rig_channel (rig, "distance.0")), >, 0);
      assert_value (rig, "distance.0.echo", 1, EXACTLY);
    }
}

static void
test_first_distance (void)
{
  static const char *const lines[][2] = { { "get distance.0", "80" }, { "get distance.0.echo", "good" } };

  for (gsize i = 0; i < G_N_ELEMENTS (lines); i++)
    {
      g_autoptr (PpRig) new = pp_tmx_test_connect (PICO_NEW ",distance.0=80", FALSE, SONAR);
      g_autoptr (PpRig) mid =
          pp_tmx_test_connect (PICO_MID ",distance.0=80", FALSE, SONAR "[Settings]\nboard.release=2025-01\n");

      pp_rig_expect (new, lines[i][0], lines[i][1]);
      pp_rig_expect (mid, lines[i][0], lines[i][1]);
    }
}

static void
test_connected_after_the_reboot (void)
{
  g_autoptr (PpRig) rig = pp_tmx_test_connect (PICO_NEW ",distance.0=80", TRUE, SONAR);

  pp_rig_run (rig, PP_MS (300));
  assert_value (rig, "distance.0", 80, EXACTLY);
}

static void
test_earlier_watchdog (void)
{
  static const char *const sims[] = { PICO_NEW, PICO_MID, NANO ",autoreset=0", NANO };

  for (gsize i = 0; i < G_N_ELEMENTS (sims); i++)
    for (guint closed = 0; closed < 2; closed++)
      for (guint seconds = 0; seconds <= 8; seconds += 2)
        {
          g_autoptr (PpRig) rig = pp_tmx_test_connect (sims[i], TRUE, "[Settings]\nfailsafe=1\n");

          g_test_message ("%s, %s %u s ago", sims[i], closed ? "closed" : "killed", seconds);
          pp_rig_run (rig, PP_SECONDS (1));
          reopen (&rig, end (rig, closed), PP_SECONDS (seconds), FALSE);
          reconnect (&rig);
          pp_rig_expect (rig, "set pin.8 1", NULL);
          pp_rig_run (rig, PP_SECONDS (10));
          assert_probe (rig, "pin.8", 1, EXACTLY);
          if (rig->sim->resets_on_open)
            continue;

          reconnect (&rig);
          pp_rig_expect (rig, "set pin.7 1", NULL);
          assert_probe (rig, "pin.8", 1, EXACTLY);
        }
}

/* Neither a question nor a connection that goes on pinging needs the reboot. */
static void
test_earlier_watchdog_left_alone (void)
{
  g_autoptr (PpRig) rig = pp_tmx_test_connect (PICO_NEW, TRUE, NULL);

  pp_rig_expect (rig, "set pin.13 1", NULL);
  reconnect (&rig);
  pp_rig_expect (rig, "get pin.2", "1");
  reopen (&rig, end (rig, TRUE), 0, TRUE);
  pp_rig_expect (rig, "set pin.8 1", NULL);
  pp_rig_run (rig, PP_SECONDS (10));
  assert_probe (rig, "reboots", 0, EXACTLY);

  reconnect (&rig);
  pp_rig_expect (rig, "stream analog.1", NULL);
  pp_rig_run (rig, PP_SECONDS (10));
  g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_RESET] + rig->events[PP_QUEUE_EVENT_SILENT], ==, 0);
}

static void
test_absent_chips (void)
{
  static const char *const chips[] = { "mpu9250",  "mpu6050", "bno055", "hmc5883l", "vl53l0x",
                                       "veml6040", "ina226",  "as5600", "pca9685",  "ssd1306" };
  g_autoptr (PpRig) rig = pp_rig_connect (PICO_NEW ",fault.bus=1");

  pp_rig_expect (rig, "set pin.8 1", NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (chips); i++)
    {
      g_autofree char *line = g_strconcat ("do attach.", chips[i], NULL);

      pp_rig_expect_error (rig, line, PP_ERROR_REFUSED, "No device answers at 0x");
    }
  pp_rig_stimulate (rig, "fault.bus", 0);
  pp_rig_stimulate (rig, "fault.tof", 2);
  pp_rig_expect_error (rig, "do attach.vl53l0x", PP_ERROR_REFUSED, "another chip");

  g_assert_cmpuint (pp_board_get_devices (rig->board)->len, ==, 0);
  assert_probe (rig, "pin.8", 1, EXACTLY);
  pp_rig_expect (rig, "set pin.4 1", NULL);
}

static void
test_remembered_chip_is_absent (void)
{
  static const char profile[] = "[Devices]\n1=attach.vl53l0x\n2=attach.pca9685 1\n3=attach.veml6040\n";

  for (guint long_lived = 0; long_lived < 2; long_lived++)
    {
      g_autoptr (PpRig) rig =
          pp_tmx_test_connect (PICO_NEW ",fault.tof=1,distance.0=42", long_lived, profile);

      pp_rig_expect_error (rig, "set pca.0.pwm.0 50", PP_ERROR_REFUSED, "does not answer");
      pp_rig_expect_error (rig, "get distance.0", PP_ERROR_REFUSED, "does not answer");
      pp_rig_expect (rig, "get color.0.red", "272");

      pp_rig_stimulate (rig, "fault.tof", 0);
      pp_rig_expect (rig, "do attach.vl53l0x", NULL);
      pp_rig_expect (rig, "get distance.0", "42");
      g_assert_cmpuint (pp_board_get_devices (rig->board)->len, ==, 3);

      /* It is unplugged before the reboot that a detaching takes. */
      pp_rig_stimulate (rig, "fault.tof", 1);
      pp_rig_expect (rig, "do detach 1", NULL);
      pp_rig_expect (rig, "get color.0.red", "272");
    }
}

/* A reboot does not reach a chip with its own oscillator; only the scan switches it off. */
static void
test_failsafe_needs_reports (void)
{
  static const char *const orders[][3] = {
    { "do attach.pca9685", "set failsafe 1", "set reports 0" },
    { "set reports 0", "do attach.pca9685", "set failsafe 1" },
    { "set failsafe 1", "set reports 0", "do attach.pca9685" },
    { "do attach.pca9685", "set failsafe 1", "type 0f" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (orders); i++)
    {
      g_autoptr (PpRig) rig = pp_rig_connect (PICO_NEW);

      pp_rig_expect (rig, orders[i][0], NULL);
      pp_rig_expect (rig, orders[i][1], NULL);
      if (g_str_has_prefix (orders[i][1], "set failsafe"))
        pp_tmx_test_expect_refusal (rig, orders[i][2], "fail-safe");
      else
        {
          pp_rig_expect (rig, orders[i][2], NULL);
          g_assert_true (pp_tmx_test_was_told (rig, "Reports are now on"));
        }
      pp_rig_expect (rig, "set pca.0.pwm.0 50", NULL);
      for (guint second = 1; second <= 7; second++)
        pp_sim_advance (rig->sim, rig->now + PP_SECONDS (second));
      assert_probe (rig, "pca.0.pwm.0", 0, EXACTLY);
    }
}

static void
test_brownout_is_noticed (void)
{
  for (guint phase = 0; phase < 700; phase += 35)
    {
      g_autoptr (PpRig) rig = pp_tmx_test_connect (LEGACY, TRUE, "[Devices]\n1=attach.dht 5\n");

      pp_rig_expect (rig, "stream analog.1", NULL);
      if (phase % 2 == 1)
        pp_rig_expect (rig, "do detach 0", NULL);
      pp_rig_run (rig, PP_MS (100 + phase));
      pp_rig_stimulate (rig, "brownout", 1);
      pp_rig_stimulate (rig, "analog.1", 55);
      pp_rig_run (rig, PP_SECONDS (2));
      g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_RESET], ==, 1);
      assert_value (rig, "analog.1", 55, EXACTLY);
    }
}

static void
test_no_false_reset (void)
{
  static const char *const lines[] = {
    "set reports 0",   "set reports 1", "set analog.period 255",    "set analog.period 1", "type 04 00 00",
    "do attach.dht 5", "do detach 0",   "set analog.threshold 900", "stream analog.1",     "stop",
    "set pwm.6 20",
  };
  g_autoptr (PpRig) rig = pp_tmx_test_connect (LEGACY, TRUE, NULL);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint i = 0; i < 1000; i++)
    {
      g_free (pp_rig_try (rig, lines[g_rand_int_range (random, 0, G_N_ELEMENTS (lines))], NULL));
      pp_rig_run (rig, PP_MS (g_rand_int_range (random, 0, 400)));
    }
  g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_READY], ==, 1);
  g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->damaged, ==, 0);
}

static void
test_analog_ends_an_output (void)
{
  static const char *const sims[] = { PICO_NEW, PICO_MID, PICO_OLD, UP_PICO, NANO, LEGACY, UP_ARD };

  for (gsize i = 0; i < G_N_ELEMENTS (sims); i++)
    for (guint reconnects = 0; reconnects < 2; reconnects++)
      {
        g_autofree char *spec = g_strconcat (sims[i], ",autoreset=0,analog.0=500", NULL);
        g_autoptr (PpRig) rig = pp_rig_connect (spec);
        gboolean pico = rig->sim->baud == 0;

        pp_rig_expect (rig, pico ? "set pin.26 1" : "set pin.14 1", NULL);
        if (reconnects)
          reconnect (&rig);
        pp_rig_expect (rig, "get analog.0", "500");
        assert_probe (rig, pico ? "pin.26" : "pin.14", 0, EXACTLY);
      }
}

/* Whatever part of a frame such a server holds, it is asked for nothing but its version. */
static void
test_siblings (void)
{
  for (guint sibling = 1; sibling <= 2; sibling++)
    for (guint8 stray = 0; stray < 6; stray++)
      {
        g_autofree char *spec = g_strdup_printf (UP_ARD ",autoreset=0,sibling=%u", sibling);
        g_autoptr (PpRig) rig = pp_rig_open (spec, NULL);

        if (stray > 0)
          {
            pp_rig_stimulate (rig, "silent", 1);
            pp_rig_run (rig, PP_MS (100));
            pp_rig_stimulate (rig, "silent", 0);
            pp_sim_feed (rig->sim, (const guint8[]){ stray, 0 }, stray > 1 ? 2 : 1);
          }
        pp_rig_run (rig, PP_SECONDS (5));
        g_assert_nonnull (rig->failure);
        g_assert_nonnull (strstr (rig->failure->message, ".1.0 is not supported"));
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/telemetrix/habits/levels-across-connections", test_levels_across_connections);
  g_test_add_func ("/telemetrix/habits/levels-after-a-restart", test_levels_after_a_restart);
  g_test_add_func ("/telemetrix/habits/levels-after-own-reboot", test_levels_after_own_reboot);
  g_test_add_func ("/telemetrix/habits/silence-is-not-low", test_silence_is_not_low);
  g_test_add_func ("/telemetrix/habits/steady-inputs-stream", test_steady_inputs_stream);
  g_test_add_func ("/telemetrix/habits/first-distance", test_first_distance);
  g_test_add_func ("/telemetrix/habits/connected-after-the-reboot", test_connected_after_the_reboot);
  g_test_add_func ("/telemetrix/habits/earlier-watchdog", test_earlier_watchdog);
  g_test_add_func ("/telemetrix/habits/earlier-watchdog-left-alone", test_earlier_watchdog_left_alone);
  g_test_add_func ("/telemetrix/habits/absent-chips", test_absent_chips);
  g_test_add_func ("/telemetrix/habits/remembered-chip-is-absent", test_remembered_chip_is_absent);
  g_test_add_func ("/telemetrix/habits/failsafe-needs-reports", test_failsafe_needs_reports);
  g_test_add_func ("/telemetrix/habits/brownout-is-noticed", test_brownout_is_noticed);
  g_test_add_func ("/telemetrix/habits/no-false-reset", test_no_false_reset);
  g_test_add_func ("/telemetrix/habits/analog-ends-an-output", test_analog_ends_an_output);
  g_test_add_func ("/telemetrix/habits/siblings", test_siblings);
  return g_test_run ();
}
