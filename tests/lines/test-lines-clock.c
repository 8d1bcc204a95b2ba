/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "lines/pp-lines-test.h"
#include "link/pp-arrivals.h"
#include "profile/pp-profile-sketch.h"

static PpTime
get_step (PpRig *rig, const char *name, guint from_end)
{
  PpHistory *history = pp_channel_get_history (pp_rig_channel (rig, name));
  guint64 at = pp_history_get_end (history) - 1 - from_end;

  return pp_history_get_time (history, at) - pp_history_get_time (history, at - 1);
}

G_GNUC_PRINTF (3, 4)
static void
print (PpRig *rig, guint pause_ms, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list args;

  va_start (args, format);
  text = g_strdup_vprintf (format, args);
  va_end (args);
  pp_lines_test_print (rig, text, PP_MS (pause_ms));
}

static PpRig *
open_timed (const char *time, gboolean exact)
{
  return pp_lines_test_open (&(PpDriverOptions){ .booted = TRUE, .time = time, .exact_time = exact });
}

/* The times come from the link's own estimate, as they do on a port. */
static void
test_shared_read (void)
{
  static const guint periods_ms[] = { 100, 20, 5 };

  for (gsize i = 0; i < G_N_ELEMENTS (periods_ms); i++)
    {
      g_autoptr (PpRig) rig = pp_lines_test_open (NULL);
      PpArrivals arrivals = { rig->now };

      for (guint pass = 0; pass < 100; pass++)
        {
          const char *text = pass % 5 == 4 ? "pos:4\r\ncell:3.7\r\n" : "pos:1\r\n";

          pp_rig_run (rig, PP_MS (periods_ms[i]));
          pp_command_queue_receive (rig->queue,
                                    &(PpChunk){ (const guint8 *) text, strlen (text),
                                                pp_arrivals_note (&arrivals, strlen (text), 115200, rig->now),
                                                rig->now });
        }
      for (guint back = 0; back < 20; back++)
        g_assert_cmpint (ABS (get_step (rig, "pos", back) - PP_MS (periods_ms[i])), <, PP_US (1100));
    }
}

static void
test_held_up_reads_are_spread (void)
{
  g_autoptr (PpRig) rig = pp_lines_test_open (NULL);
  PpArrivals arrivals = { rig->now };

  for (guint pass = 0; pass < 40; pass++)
    {
      const char *text = pass < 39 ? "1\n" : "1\n2\n3\n";

      pp_rig_run (rig, PP_MS (50 * strlen (text)));
      pp_command_queue_receive (
          rig->queue, &(PpChunk){ (const guint8 *) text, strlen (text),
                                  pp_arrivals_note (&arrivals, strlen (text), 115200, rig->now), rig->now });
    }
  for (guint back = 0; back < 4; back++)
    g_assert_cmpint (ABS (get_step (rig, "value.0", back) - PP_MS (100)), <, PP_MS (2));
}

/* Each counter starts just under its top, and its lines arrive unevenly. */
static void
test_wrap (void)
{
  static const struct
  {
    const char *time;
    gint64 lowest, range, step;
  } counters[] = {
    { "t:ms", 0, 1LL << 32, 40 },
    { "t:us", 0, 1LL << 32, 40000 },
    { "t:ms", 0, 1 << 16, 40 },
    { "t:ms", -32768, 1 << 16, 40 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (counters); i++)
    {
      g_autoptr (PpRig) rig = open_timed (counters[i].time, i % 2 == 0);

      for (gint64 pass = -30; pass < 10; pass++)
        print (rig, pass % 2 ? 25 : 55, "t:%" G_GINT64_FORMAT " v:1\n",
               counters[i].lowest + (counters[i].range + pass * counters[i].step) % counters[i].range);
      for (guint back = 0; back < 20; back++)
        g_assert_cmpint (get_step (rig, "v", back), ==, PP_MS (40));
      g_assert_false (pp_channel_has (pp_rig_channel (rig, "t"), PP_CHANNEL_MAIN));
    }
}

static void
test_reset (void)
{
  g_autoptr (PpRig) rig = open_timed ("millis", TRUE);

  for (guint ms = 60000; ms < 61000; ms += 100)
    print (rig, ms < 60900 ? 90 : 1700, "millis:%u v:1\n", ms);
  for (guint ms = 5; ms < 300; ms += 100)
    print (rig, 90, "millis:%u v:1\nother:2\n", ms);
  g_assert_cmpint (get_step (rig, "v", 3), ==, PP_MS (100));
  g_assert_cmpint (get_step (rig, "v", 2) / PP_MS (1), ==, 1700);
  g_assert_cmpint (get_step (rig, "v", 1), ==, PP_MS (100));
}

/* A resonator that is half a percent fast must not carry the samples out of a live plot. */
static void
test_drift (void)
{
  g_autoptr (PpRig) rig = open_timed ("t:ms", FALSE);

  for (guint pass = 0; pass < 600; pass++)
    print (rig, 1000, "t:%u v:1\n", pass * 1005);
  g_assert_cmpint (ABS (pp_channel_get_time (pp_rig_channel (rig, "v")) + PP_SECONDS (1) - rig->now), <,
                   PP_MS (120));
}

static void
test_offer (void)
{
  g_autoptr (PpRig) rig = pp_lines_test_open (NULL);

  for (guint pass = 0; pass < 40; pass++)
    print (rig, pass % 2 ? 80 : 120, "%u,%u,%u\n", pass, 7000 + pass * 100000, pass * pass % 7);
  g_assert_cmpstr (pp_board_get_fact (rig->board, PP_FACT_CLOCK), ==, "value.1:us");
  g_assert_cmpint (get_step (rig, "value.2", 0) / PP_MS (1), ==, 120);

  pp_profile_set_time (rig->profile, pp_board_get_fact (rig->board, PP_FACT_CLOCK));
  pp_command_queue_apply_profile (rig->queue);
  for (guint pass = 40; pass < 44; pass++)
    print (rig, pass % 2 ? 80 : 120, "%u,%u,1\n", pass, 7000 + pass * 100000);
  g_assert_cmpint (get_step (rig, "value.2", 0), ==, PP_MS (100));
}

static void
test_stamps (void)
{
  g_autoptr (PpRig) log = open_timed ("stamp", TRUE);
  g_autoptr (PpRig) day = open_timed ("stamp", TRUE);
  g_autoptr (PpRig) batch = pp_lines_test_open (NULL);

  for (guint pass = 0; pass < 10; pass++)
    {
      print (log, 90, "I (%u) pump: Level: 8\n", 404 + pass * 100);
      print (day, 900, "%s:%02u,4\n", pass < 8 ? "23:59" : "00:00", (52 + pass) % 60);
      print (batch, 100, ">v:%u:1;%u:2;%u:3\n", pass * 100, pass * 100 + 10, pass * 100 + 30);
    }
  g_assert_cmpint (get_step (log, "Level", 0), ==, PP_MS (100));
  g_assert_cmpint (get_step (day, "value.0", 1), ==, PP_SECONDS (1));
  g_assert_cmpint (get_step (batch, "v", 0), ==, PP_MS (20));
  g_assert_cmpint (get_step (batch, "v", 1), ==, PP_MS (10));
}

static void
test_missing (void)
{
  g_autoptr (PpRig) rig = open_timed ("millis:ms", FALSE);

  for (guint pass = 0; pass < 7; pass++)
    print (rig, 1000, "v:1\n");
  g_assert_true (pp_rig_has_notice (rig, "prints no “millis”"));
  g_assert_null (pp_board_get_fact (rig->board, PP_FACT_CLOCK));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/lines/clock/shared-read", test_shared_read);
  g_test_add_func ("/lines/clock/held-up-reads-are-spread", test_held_up_reads_are_spread);
  g_test_add_func ("/lines/clock/wrap", test_wrap);
  g_test_add_func ("/lines/clock/reset", test_reset);
  g_test_add_func ("/lines/clock/drift", test_drift);
  g_test_add_func ("/lines/clock/offer", test_offer);
  g_test_add_func ("/lines/clock/stamps", test_stamps);
  g_test_add_func ("/lines/clock/missing", test_missing);
  return g_test_run ();
}
