/* SPDX-License-Identifier: MIT */

#include "config.h"

/* Statistics, the spectrum, the trigger and the timebase, against signals whose answers are known. */

#include "app/scope/plot/pp-measure.h"
#include "app/scope/plot/pp-spectrum.h"
#include "app/scope/plot/pp-timebase.h"

#define NEAR g_assert_cmpfloat_with_epsilon

static double
wave (double hertz, PpTime time)
{
  return sin (2 * G_PI * hertz * pp_time_to_seconds (time));
}

/* 5 + 2 sin, from the time 0. */
static PpHistory *
sine_new (double hertz, PpTime interval, guint count)
{
  PpHistory *history = pp_history_new ();

  for (guint i = 0; i < count; i++)
    pp_history_append (history, i * interval, 5 + 2 * wave (hertz, i * interval));
  return history;
}

static PpStretch
seconds (PpHistory *history, gboolean stepped, int from, int to)
{
  return (PpStretch){ history, stepped, PP_SECONDS (from), PP_SECONDS (to), PP_SECONDS (to) };
}

static PpStatistics
measure (PpHistory *history, gboolean stepped, int from, int to)
{
  PpStretch stretch = seconds (history, stepped, from, to);

  return pp_measure_statistics (&stretch);
}

static void
test_statistics_of_sine (void)
{
  static const double frequencies[] = { 0.5, 50, 1250 };

  for (gsize i = 0; i < G_N_ELEMENTS (frequencies); i++)
    {
      g_autoptr (PpHistory) history = sine_new (frequencies[i], PP_US (50), 200000);
      PpStatistics statistics;

      pp_history_append (history, PP_SECONDS (11), 1000);
      statistics = measure (history, FALSE, 0, 10);
      NEAR (statistics.min, 3, 1e-6);
      NEAR (statistics.max, 7, 1e-6);
      NEAR (statistics.mean, 5, 1e-6);
      NEAR (statistics.rms, sqrt (27), 1e-6);
      NEAR (statistics.frequency / frequencies[i], 1, 1e-4);
    }
}

static void
test_statistics_of_steps (void)
{
  g_autoptr (PpHistory) history = pp_history_new ();
  PpStatistics statistics;

  for (int i = 0; i < 5; i++)
    {
      pp_history_append (history, PP_SECONDS (4 * i), 1);
      pp_history_append (history, PP_SECONDS (4 * i + 1), 0);
    }
  statistics = measure (history, TRUE, 2, 18);
  NEAR (statistics.mean, 0.25, 1e-9);
  NEAR (statistics.rms, 0.5, 1e-9);
  NEAR (statistics.frequency, 0.25, 1e-9);

  pp_history_append (history, PP_SECONDS (20), 3);
  statistics = measure (history, TRUE, 30, 40);
  g_assert_true (statistics.min == 3 && statistics.max == 3 && statistics.mean == 3
                 && isnan (statistics.frequency));
  g_assert_true (isnan (measure (history, FALSE, 30, 40).mean));
}

static void
test_frequency_needs_a_pace (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  g_autoptr (PpHistory) noise = pp_history_new ();
  g_autoptr (PpHistory) noisy = pp_history_new ();

  for (guint i = 0; i < 10000; i++)
    {
      pp_history_append (noise, PP_MS (i), g_rand_double (random));
      if (i < 4000 || i > 6500)
        pp_history_append (noisy, PP_MS (i), wave (3, PP_MS (i)) + g_rand_double_range (random, -0.1, 0.1));
      else if (i == 4000)
        pp_history_append (noisy, PP_MS (i), NAN);
    }
  g_assert_true (isnan (measure (noise, FALSE, 0, 10).frequency));
  NEAR (measure (noisy, FALSE, 0, 10).frequency, 3, 0.02);
}

static void
test_value_at_cursor (void)
{
  g_autoptr (PpHistory) history = pp_history_new ();
  PpStretch line = seconds (history, FALSE, 0, 1);
  PpStretch steps = seconds (history, TRUE, 0, 1);

  pp_history_append (history, 100, 10);
  pp_history_append (history, 200, 20);
  pp_history_append (history, 300, NAN);
  pp_history_append (history, 400, 40);
  g_assert_cmpfloat (pp_measure_value (&line, 125), ==, 12.5);
  g_assert_cmpfloat (pp_measure_value (&line, 200), ==, 20);
  g_assert_cmpfloat (pp_measure_value (&steps, 199), ==, 10);
  g_assert_cmpfloat (pp_measure_value (&steps, 900), ==, 40);
  g_assert_true (isnan (pp_measure_value (&line, 900)));
  g_assert_true (isnan (pp_measure_value (&steps, 350)));
  g_assert_true (isnan (pp_measure_value (&steps, 99)));
}

static void
test_spectrum (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  g_autoptr (PpHistory) even = pp_history_new ();
  g_autoptr (PpHistory) uneven = pp_history_new ();
  PpSpectrum spectrum = { 0 };
  PpStretch stretch = seconds (even, FALSE, 0, 10);

  for (guint i = 0; i < 3000; i++)
    {
      PpTime time = PP_MS (i) + g_rand_int_range (random, 0, 900000);

      pp_history_append (even, PP_MS (i), 1e6 + 10 * wave (50.3, PP_MS (i)) + 0.1 * wave (400, PP_MS (i)));
      pp_history_append (uneven, time, i == 1000 ? NAN : wave (i < 1000 ? 90 : 20, time));
    }
  pp_spectrum_compute (&spectrum, &stretch);
  NEAR (spectrum.peak, 50.3, 0.01);
  NEAR ((spectrum.count - 1) * spectrum.spacing, 500, 1e-6);
  NEAR (pp_spectrum_get_level (&spectrum, 50.3), 20, 0.1);
  NEAR (pp_spectrum_get_level (&spectrum, 400), -20, 0.1);
  g_assert_cmpfloat (pp_spectrum_get_level (&spectrum, 200), <, -80);
  g_assert_cmpfloat (pp_spectrum_get_level (&spectrum, 0), <, -80);
  g_assert_true (isnan (pp_spectrum_get_level (&spectrum, 501)));

  stretch.history = uneven;
  pp_spectrum_compute (&spectrum, &stretch);
  NEAR (spectrum.peak, 20, 0.01);
  NEAR (pp_spectrum_get_level (&spectrum, 20), 0, 0.1);
  g_assert_cmpfloat (pp_spectrum_get_level (&spectrum, 90), <, -50);
  pp_spectrum_clear (&spectrum);
}

static void
test_spectrum_of_steps (void)
{
  g_autoptr (PpHistory) history = pp_history_new ();
  PpStretch stretch = seconds (history, TRUE, 0, 10);
  PpSpectrum spectrum = { 0 };

  pp_spectrum_compute (&spectrum, &stretch);
  g_assert_cmpuint (spectrum.count, ==, 0);
  pp_history_append (history, -1, 1);
  pp_spectrum_compute (&spectrum, &stretch);
  g_assert_cmpuint (spectrum.count, ==, 0);

  for (guint i = 0; i < 40; i++)
    pp_history_append (history, PP_MS (250 * i), i % 2 == 0 ? 1 : -1);
  pp_spectrum_compute (&spectrum, &stretch);
  NEAR (spectrum.peak, 2, 0.01);
  NEAR (pp_spectrum_get_level (&spectrum, 2), 20 * log10 (4 / G_PI), 0.1);
  NEAR (pp_spectrum_get_level (&spectrum, 6), 20 * log10 (4 / G_PI / 3), 0.1);
  pp_spectrum_clear (&spectrum);
}

typedef struct
{
  PpTimebase timebase;
  PpHistory *history;
  PpTime now;
} Sweep;

static Sweep
sweep_start (PpTriggerMode mode, gboolean falling, PpTime span)
{
  Sweep sweep = { .history = pp_history_new () };

  pp_timebase_init (&sweep.timebase);
  pp_timebase_set_span (&sweep.timebase, (double) span, 1);
  sweep.timebase.trigger.mode = mode;
  sweep.timebase.trigger.edge = (PpEdge){ .level = 0.5, .hysteresis = 0.1, .falling = falling };
  return sweep;
}

/* A wave of 10 Hz, which rises through 0.5 at 8.33 ms and falls through it at 41.67 ms. */
static void
sweep_run (Sweep *sweep, int milliseconds, double amplitude)
{
  for (int i = 0; i < milliseconds; i++)
    {
      sweep->now += PP_MS (1);
      pp_history_append (sweep->history, sweep->now, amplitude * wave (10, sweep->now));
      if (i % 16 == 0 || i + 1 == milliseconds)
        pp_timebase_advance (&sweep->timebase, 0, sweep->now, sweep->now, sweep->history);
    }
}

static void
assert_edge_at (const Sweep *sweep, double milliseconds)
{
  NEAR ((double) sweep->timebase.origin / 1e6, milliseconds, 0.02);
  g_assert_cmpint (sweep->timebase.to, ==, sweep->timebase.origin + sweep->timebase.span / 2);
}

static void
test_trigger_normal (void)
{
  Sweep rising = sweep_start (PP_TRIGGER_NORMAL, FALSE, PP_MS (50));
  Sweep falling = sweep_start (PP_TRIGGER_NORMAL, TRUE, PP_MS (50));

  sweep_run (&rising, 1020, 1);
  assert_edge_at (&rising, 908.33);
  sweep_run (&rising, 30, 1);
  assert_edge_at (&rising, 1008.33);
  sweep_run (&rising, 5000, 0.4);
  assert_edge_at (&rising, 1008.33);
  sweep_run (&falling, 1000, 1);
  assert_edge_at (&falling, 941.67);
  pp_history_free (rising.history);
  pp_history_free (falling.history);
}

static void
test_trigger_auto (void)
{
  Sweep sweep = sweep_start (PP_TRIGGER_AUTO, FALSE, PP_MS (50));

  sweep_run (&sweep, 1000, 1);
  assert_edge_at (&sweep, 908.33);
  sweep_run (&sweep, 2000, 0.4);
  g_assert_cmpint (sweep.timebase.to, ==, sweep.now);
  sweep_run (&sweep, 100, 1);
  assert_edge_at (&sweep, 3008.33);
  pp_history_free (sweep.history);
}

static void
test_trigger_single (void)
{
  Sweep sweep = sweep_start (PP_TRIGGER_SINGLE, FALSE, PP_SECONDS (2));

  sweep_run (&sweep, 500, 0.4);
  sweep_run (&sweep, 500, 1);
  assert_edge_at (&sweep, 508.33);
  g_assert_false (sweep.timebase.paused);
  sweep_run (&sweep, 2000, 1);
  assert_edge_at (&sweep, 508.33);
  g_assert_true (sweep.timebase.paused);

  pp_timebase_set_paused (&sweep.timebase, FALSE);
  sweep_run (&sweep, 3000, 1);
  assert_edge_at (&sweep, 3008.33);
  g_assert_true (sweep.timebase.paused);
  pp_history_free (sweep.history);
}

static void
test_edges (void)
{
  static const double values[] = { 0, 0.51, 0.49, 0.52, 1, 0, NAN, 1, 0, 1 };
  PpEdge edge = { .level = 0.5, .hysteresis = 0.1, .stepped = TRUE };

  for (PpTime i = 0; i < (PpTime) G_N_ELEMENTS (values); i++)
    g_assert_cmpint (pp_edge_feed (&edge, (PpSample){ i, values[i] }), ==, i == 1 || i == 9 ? i : PP_NEVER);
}

static void
assert_shows (const PpTimebase *timebase, double from, double to)
{
  NEAR (pp_timebase_get_range (timebase).min, from, 1e-4);
  NEAR (pp_timebase_get_range (timebase).max, to, 1e-4);
}

static void
test_timebase (void)
{
  PpTimebase timebase;

  pp_timebase_init (&timebase);
  pp_timebase_advance (&timebase, 0, PP_SECONDS (99), PP_SECONDS (100), NULL);
  assert_shows (&timebase, -10, 0);
  pp_timebase_pan (&timebase, -0.5);
  pp_timebase_advance (&timebase, 0, PP_SECONDS (119), PP_SECONDS (120), NULL);
  assert_shows (&timebase, -15, -5);
  pp_timebase_set_span (&timebase, 2e9, 0.25);
  assert_shows (&timebase, -13, -11);
  pp_timebase_pan (&timebase, -INFINITY);
  assert_shows (&timebase, -100, -98);
  pp_timebase_pan (&timebase, 1000);
  assert_shows (&timebase, 18, 20);

  pp_timebase_set_paused (&timebase, FALSE);
  pp_timebase_set_span (&timebase, 1e18, 0.5);
  g_assert_cmpint (timebase.span, ==, PP_SECONDS (3600));
  pp_timebase_set_span (&timebase, 1, 0.5);
  g_assert_cmpint (timebase.span, ==, PP_MS (10));
  pp_timebase_advance (&timebase, 0, PP_MS (129980), PP_SECONDS (130), NULL);
  g_assert_cmpint (timebase.to, ==, PP_MS (129980));
}

static void
test_recording (void)
{
  g_autoptr (PpHistory) history = sine_new (0.001, PP_SECONDS (1), 7201);
  PpTimebase timebase;

  pp_timebase_init (&timebase);
  pp_timebase_open_recording (&timebase, 0, PP_SECONDS (7200));
  pp_timebase_set_paused (&timebase, FALSE);
  pp_timebase_advance (&timebase, 0, 0, PP_SECONDS (99999), NULL);
  assert_shows (&timebase, 0, 7200);

  pp_timebase_set_span (&timebase, 20e9, 0.5);
  timebase.trigger.edge.level = 5;
  for (int edge = 4000; edge <= 7000; edge += 1000)
    {
      g_assert_true (pp_timebase_seek_edge (&timebase, history));
      assert_shows (&timebase, edge - 10, edge + 10);
    }
  g_assert_false (pp_timebase_seek_edge (&timebase, history));
}

static void
test_short_capture (void)
{
  PpTimebase timebase;

  pp_timebase_init (&timebase);
  pp_timebase_open_recording (&timebase, -PP_US (20), PP_US (30));
  g_assert_cmpint (timebase.span, ==, PP_US (50));
  pp_timebase_set_span (&timebase, 1, 0.5);
  g_assert_cmpint (timebase.span, ==, PP_US (10));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/statistics/sine", test_statistics_of_sine);
  g_test_add_func ("/statistics/steps", test_statistics_of_steps);
  g_test_add_func ("/statistics/frequency-needs-a-pace", test_frequency_needs_a_pace);
  g_test_add_func ("/statistics/value-at-cursor", test_value_at_cursor);
  g_test_add_func ("/spectrum/sines", test_spectrum);
  g_test_add_func ("/spectrum/steps", test_spectrum_of_steps);
  g_test_add_func ("/trigger/normal", test_trigger_normal);
  g_test_add_func ("/trigger/auto", test_trigger_auto);
  g_test_add_func ("/trigger/single", test_trigger_single);
  g_test_add_func ("/trigger/edges", test_edges);
  g_test_add_func ("/timebase/live", test_timebase);
  g_test_add_func ("/timebase/recording", test_recording);
  g_test_add_func ("/timebase/short-capture", test_short_capture);
  return g_test_run ();
}
