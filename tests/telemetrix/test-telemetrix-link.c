/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "telemetrix/pp-tmx-test.h"

/* The watchdog, and staying in step without a checksum. */

static const PpHealth *
health (PpRig *rig)
{
  return pp_command_queue_get_health (rig->queue);
}

static void
test_failsafe_defaults (void)
{
  static const struct
  {
    const char *sim;
    const char *profile;
    gboolean long_lived;
    gboolean on;
  } cases[] = {
    { PICO_NEW, NULL, TRUE, TRUE },
    { PICO_MID, NULL, TRUE, TRUE },
    { PICO_OLD, NULL, TRUE, FALSE },
    { PICO_OLD, "[Settings]\nboard.release=0.1.1\n", TRUE, TRUE },
    { PICO_NEW, NULL, FALSE, FALSE },
    { PICO_NEW, "[Settings]\nfailsafe=0\n", TRUE, FALSE },
    { PICO_NEW, "[Settings]\nfailsafe=1\n", FALSE, FALSE },
    { NANO, NULL, TRUE, FALSE },
    { NANO, "[Settings]\nfailsafe=1\n", TRUE, TRUE },
    { UP_ARD, NULL, TRUE, FALSE },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PpRig) rig = pp_tmx_test_connect (cases[i].sim, cases[i].long_lived, cases[i].profile);

      g_test_message ("case %" G_GSIZE_FORMAT, i);
      pp_rig_expect (rig, "set pwm.6 100", NULL);
      pp_rig_run (rig, PP_SECONDS (12));
      assert_probe (rig, "failsafe", cases[i].on, EXACTLY);
      assert_probe (rig, "pwm.6", 100, EXACTLY);
      g_assert_cmpint (g_str_has_prefix (pp_board_get_fact (rig->board, PP_FACT_FAILSAFE), "None"), !=,
                       cases[i].on);

      /* The host dies. */
      for (guint second = 1; second <= 7; second++)
        pp_sim_advance (rig->sim, rig->now + PP_SECONDS (second));
      assert_probe (rig, "pwm.6", cases[i].on ? 0 : 100, EXACTLY);
    }
}

static void
test_failsafe_switched_off (void)
{
  g_autoptr (PpRig) pico = pp_tmx_test_connect (PICO_NEW, TRUE, NULL);
  g_autoptr (PpRig) nano = pp_tmx_test_connect (NANO, TRUE, "[Settings]\nfailsafe=1\n");

  pp_rig_expect (pico, "set pin.3.mode pullup", NULL);
  pp_tmx_test_expect_among (pico, "set failsafe 0", "01 12");
  pp_rig_run (pico, PP_SECONDS (10));
  assert_probe (pico, "failsafe", 0, EXACTLY);
  assert_probe (pico, "reboots", 1, EXACTLY);
  assert_value (pico, "pin.3", 1, EXACTLY);
  g_assert_cmpuint (health (pico)->timeouts, ==, 0);

  /* A Nano cannot be told to reboot, so the pings must go on. */
  pp_rig_expect (nano, "set failsafe 0", NULL);
  pp_rig_run (nano, PP_SECONDS (10));
  g_assert_true (pp_tmx_test_was_told (nano, "stays on"));
  g_assert_cmpuint (nano->events[PP_QUEUE_EVENT_RESET], ==, 0);
}

static void
test_lost_pongs (void)
{
  g_autoptr (PpRig) rig = pp_tmx_test_connect (PICO_NEW, TRUE, NULL);

  pp_rig_run (rig, PP_SECONDS (120)); /* the counter wraps */
  g_assert_false (pp_tmx_test_was_told (rig, "were lost"));
  pp_rig_stimulate (rig, "silent", 1);
  pp_rig_run (rig, PP_MS (450));
  pp_rig_stimulate (rig, "silent", 0);
  pp_rig_run (rig, PP_SECONDS (2));
  g_assert_true (pp_tmx_test_was_told (rig, "were lost"));
  g_assert_cmpuint (health (rig)->timeouts, >, 0);
  g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_READY], ==, 1);
}

/* With no start-up time, only the boot id can show the reset. */
static void
test_changed_boot_id (void)
{
  g_autoptr (PpRig) rig = pp_tmx_test_connect (PICO_NEW ",startup=0", TRUE, NULL);

  pp_rig_expect (rig, "set pin.3.mode pullup", NULL);
  pp_rig_expect (rig, "set pwm.6 50", NULL);
  pp_rig_stimulate (rig, "reset", 1);
  pp_rig_run (rig, PP_SECONDS (1));
  g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_RESET], ==, 1);
  pp_rig_expect (rig, "get pin.3", "1");
  assert_probe (rig, "pwm.6", 0, EXACTLY);
}

static void
test_reset_is_noticed (void)
{
  static const char *const sims[] = { PICO_NEW, PICO_MID, PICO_OLD, UP_PICO, NANO, LEGACY, UP_ARD };

  for (gsize i = 0; i < G_N_ELEMENTS (sims); i++)
    for (guint phase = 0; phase < 800; phase += 200)
      {
        g_autoptr (PpRig) rig = pp_tmx_test_connect (sims[i], TRUE, NULL);

        g_test_message ("%s after %u ms", sims[i], phase);
        pp_rig_expect (rig, "stream analog.1", NULL);
        pp_rig_run (rig, PP_MS (phase));
        pp_rig_stimulate (rig, "reset", 1);
        pp_rig_stimulate (rig, "analog.1", 55);
        pp_rig_run (rig, PP_SECONDS (10));
        g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_READY], ==, 2);
        assert_value (rig, "analog.1", 55, EXACTLY);
      }
}

static void
test_implausible_frames (void)
{
  static const char *const frames[] = {
    "04 03 1a 10 00",       /* more than 12 bits */
    "04 03 05 00 01",       /* no analog pin */
    "03 02 03 02",          /* no level */
    "03 02 40 01",          /* no pin */
    "03 03 1a 00",          /* too short */
    "05 0b 07 06 7f 00",    /* 325 m */
    "05 0b 09 08 00 10",    /* no sonar of ours */
    "05 14 00 02 00 00",    /* no sensor of ours */
    "04 03 1a 00 07 00 00", /* a sound one, until what follows is seen */
    "ff fe fd",
  };
  g_autoptr (PpRig) rig =
      pp_tmx_test_connect (PICO_NEW ",analog.0=500,distance.0=80", TRUE, "[Devices]\n1=attach.sonar 7 6\n");

  pp_rig_expect (rig, "get analog.0", "500");
  pp_rig_expect (rig, "get pin.3", "0");
  for (gsize i = 0; i < G_N_ELEMENTS (frames); i++)
    {
      g_test_message ("%s", frames[i]);
      pp_tmx_test_feed (rig, frames[i]);
      g_assert_cmpuint (health (rig)->damaged, ==, i + 1);
      g_assert_false (fabs (pp_rig_value (rig, "analog.0") - 500) > 0);
      pp_rig_stimulate (rig, "distance.0", 81 + (double) i);
      pp_rig_run (rig, PP_MS (250));
      assert_value (rig, "distance.0", 81 + (double) i, EXACTLY);
      assert_value (rig, "pin.3", 0, EXACTLY);
    }

  /* A newer firmware's report is skipped by its length. */
  pp_tmx_test_feed (rig, "05 50 aa bb cc dd  04 03 1a 00 07");
  assert_value (rig, "analog.0", 7, EXACTLY);
  g_assert_cmpuint (health (rig)->damaged, ==, G_N_ELEMENTS (frames));
}

/* What comes only as a change may have been among what was dropped. */
static void
test_dropped_changes (void)
{
  g_autoptr (PpRig) rig = pp_tmx_test_connect (PICO_NEW ",distance.0=80", TRUE,
                                               "[Devices]\n1=attach.sonar 7 6\n2=attach.encoder 2 3\n");

  pp_rig_expect (rig, "get distance.0", "80");
  pp_tmx_test_feed (rig, "ff 05 0b 07 06 00 20  03 0e 02 05");
  g_assert_true (isnan (pp_rig_value (rig, "distance.0")));
  g_assert_true (pp_tmx_test_was_told (rig, "missed steps"));
  pp_rig_expect (rig, "do encoders.reset", NULL);
  g_assert_false (pp_tmx_test_was_told (rig, "missed steps"));
}

static void
assert_unknown_or_within (PpRig *rig, const char *name, double low, double high)
{
  double value = pp_rig_value (rig, name);

  if (value < low || value > high)
    g_error ("%s shows %g, not %g to %g", name, value, low, high);
}

/* A lost byte never shows as a reading, wherever in the stream it falls. */
static void
test_lost_bytes (void)
{
  static const char *const sims[] = { PICO_NEW, NANO, UP_ARD };

  for (gsize i = 0; i < G_N_ELEMENTS (sims); i++)
    for (guint every = 41; every <= 101; every += 6)
      {
        g_autoptr (PpRig) rig = pp_tmx_test_connect (sims[i], TRUE, "[Devices]\n1=attach.sonar 7 6\n");
        guint64 before;

        g_test_message ("%s loses one byte in %u", sims[i], every);
        rig->splitter = g_rand_new_with_seed (every);
        pp_rig_stimulate (rig, "analog.0", 515);
        pp_rig_expect (rig, "get analog.0", "515");
        pp_rig_expect (rig, "stream analog.1", NULL);
        pp_rig_expect (rig, "get pin.4", "0");
        if (i == 0)
          pp_rig_expect (rig, "set analog.period 20", NULL);
        pp_rig_stimulate (rig, "fault.drop", every);
        for (guint ms = 0; ms < 8000; ms++)
          {
            double share = i == 0 ? 3071 : 767;

            pp_rig_run (rig, PP_MS (1));
            assert_unknown_or_within (rig, "analog.0", 515, 515);
            assert_unknown_or_within (rig, "analog.1", share - 2, share + 2);
            assert_unknown_or_within (rig, "distance.0", 39, 131);
            assert_unknown_or_within (rig, "pin.4", 0, 0);
          }
        g_assert_cmpuint (health (rig)->damaged, >, 0);

        pp_rig_stimulate (rig, "fault.drop", 0);
        pp_rig_run (rig, PP_SECONDS (3));
        before = health (rig)->damaged;
        pp_rig_stimulate (rig, "analog.0", 100);
        pp_rig_expect (rig, "get analog.0", "100");
        g_assert_cmpuint (health (rig)->damaged, ==, before);
        g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_RESET], ==, 0);
        g_clear_pointer (&rig->splitter, g_rand_free);
      }
}

/* These sketches wait for ever for the rest of a frame that a cable fault cut short. */
static void
test_sketch_in_mid_frame (void)
{
  for (guint8 length = 1; length <= 7; length++)
    {
      g_autoptr (PpRig) rig = pp_rig_connect (UP_ARD);

      pp_sim_feed (rig->sim, (const guint8[]){ length, 0 }, length > 1 ? 2 : 1);
      pp_rig_run (rig, PP_SECONDS (8));
      pp_rig_expect (rig, "set pin.7 1", NULL);
      assert_probe (rig, "pin.7", 1, EXACTLY);
      rig->harm_expected = TRUE; /* the bytes that complete the frame cannot be chosen */
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/telemetrix/link/failsafe-defaults", test_failsafe_defaults);
  g_test_add_func ("/telemetrix/link/failsafe-switched-off", test_failsafe_switched_off);
  g_test_add_func ("/telemetrix/link/lost-pongs", test_lost_pongs);
  g_test_add_func ("/telemetrix/link/changed-boot-id", test_changed_boot_id);
  g_test_add_func ("/telemetrix/link/reset-is-noticed", test_reset_is_noticed);
  g_test_add_func ("/telemetrix/link/implausible-frames", test_implausible_frames);
  g_test_add_func ("/telemetrix/link/dropped-changes", test_dropped_changes);
  g_test_add_func ("/telemetrix/link/lost-bytes", test_lost_bytes);
  g_test_add_func ("/telemetrix/link/sketch-in-mid-frame", test_sketch_in_mid_frame);
  return g_test_run ();
}
