/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <math.h>

#include "base/pp-limits.h"
#include "model/pp-history.h"

#define COLUMNS 500

static void
test_spike_shows_at_every_zoom (void)
{
  static const guint places[] = { 0, 15, 16, 4095, 4096, 77777, 199999 };

  for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
    {
      g_autoptr (PpHistory) history = pp_history_new ();
      PpTime spike = PP_MS (places[i]);

      for (guint k = 0; k < 200000; k++)
        pp_history_append (history, PP_MS (k), k == places[i] ? 100 : k % 3);
      for (PpTime span = PP_MS (10); span < PP_SECONDS (7200); span = span * 17 / 10)
        {
          PpSpan spans[COLUMNS];
          guint found = 0;

          pp_history_summarize (history, spike - span / 4, spike - span / 4 + span, spans, COLUMNS);
          for (int column = 0; column < COLUMNS; column++)
            if (spans[column].max == 100)
              {
                g_assert_cmpint (ABS (column - COLUMNS / 4), <=, 1);
                found++;
              }
          g_assert_cmpuint (found, ==, 1);
        }
    }
}

static void
check_against_samples (PpHistory *history, PpTime from, PpTime to, guint columns)
{
  g_autofree PpSpan *spans = g_new (PpSpan, columns);
  guint64 first = pp_history_find (history, from);
  guint64 index = first;
  PpTotals totals = pp_history_total (history, first, pp_history_find (history, to));
  double sum = 0, squares = 0, area = 0, top = -INFINITY;

  pp_history_summarize (history, from, to, spans, columns);
  for (const PpSpan *span = spans; span < spans + columns; span++)
    {
      double min = INFINITY, max = -INFINITY;

      if (span->count == 0)
        continue;
      g_assert_cmpint (span->from, ==, pp_history_get_time (history, index));
      g_assert_cmpint (span->to, ==, pp_history_get_time (history, index + span->count - 1));
      g_assert_cmpfloat (fmin (span->first, 1e9), ==, fmin (pp_history_get_value (history, index), 1e9));
      g_assert_cmpfloat (fmin (span->last, 1e9), ==,
                         fmin (pp_history_get_value (history, index + span->count - 1), 1e9));
      for (guint i = 0; i < span->count; i++, index++)
        {
          double value = pp_history_get_value (history, index);

          min = fmin (min, value);
          max = fmax (max, value);
          sum += isnan (value) ? 0 : value;
          squares += isnan (value) ? 0 : value * value;
          if (index > first && !isnan (pp_history_get_value (history, index - 1)))
            area +=
                pp_history_get_value (history, index - 1)
                * (double) (pp_history_get_time (history, index) - pp_history_get_time (history, index - 1));
        }
      g_assert_cmpfloat (span->min, ==, min);
      g_assert_cmpfloat (span->max, ==, max);
      top = fmax (top, max);
    }
  g_assert_cmpuint (index, ==, pp_history_find (history, to));
  g_assert_cmpfloat (totals.max, ==, top);
  g_assert_cmpfloat_with_epsilon (totals.by_count.sum, sum, 1e-3);
  g_assert_cmpfloat_with_epsilon (totals.by_count.squares, squares, 1e-3);
  g_assert_cmpfloat_with_epsilon (totals.by_time.sum, area, 1e-3);
}

/* Uneven times, gaps and a falling calibration, read while the history grows. */
static void
test_summaries_match_samples (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (PpHistory) history = pp_history_new ();
  PpTime now = 0;

  pp_history_set_scale (history, -2, 7);
  for (guint round = 0; round < 60; round++)
    {
      for (int i = g_rand_int_range (random, 1, 20 + 30 * (int) round); i > 0; i--)
        {
          now += g_rand_int_range (random, 0, 500) == 0 ? 20000 : g_rand_int_range (random, 0, 100);
          pp_history_append (history, now,
                             g_rand_int_range (random, 0, 200) == 0 ? NAN
                                                                    : g_rand_int_range (random, -99, 99));
        }
      check_against_samples (history, g_rand_int_range (random, -100, (int) now / 2),
                             now + g_rand_int_range (random, -10, 100), 1 << round % 12);
    }
}

static void
test_time_never_falls (void)
{
  g_autoptr (PpHistory) history = pp_history_new ();

  pp_history_append (history, 10, 1);
  pp_history_append (history, 5, 2);
  g_assert_cmpint (pp_history_get_time (history, 1), ==, 10);
  g_assert_cmpuint (pp_history_find (history, 10), ==, 0);
  g_assert_cmpuint (pp_history_find (history, 11), ==, 2);
}

static void
assert_keeps_newest (PpHistory *history, guint count)
{
  PpSpan span;

  g_assert_cmpuint (pp_history_get_end (history), ==, count);
  for (guint64 i = pp_history_get_first (history); i < count; i++)
    g_assert_cmpfloat (pp_history_get_value (history, i), ==, (double) i);
  pp_history_summarize (history, 0, count, &span, 1);
  g_assert_cmpfloat (span.min, ==, (double) pp_history_get_first (history));
  g_assert_cmpfloat (span.max, ==, count - 1);
}

static void
test_budget (void)
{
  PpHistory *fast = pp_history_new ();
  PpHistory *slow = pp_history_new ();

  g_assert_cmpuint (pp_history_get_budget (), ==, 256 << 20);
  pp_history_set_budget (1 << 20);
  for (guint i = 0; i < 300000; i++)
    {
      pp_history_append (fast, i, i);
      if (i < 50)
        pp_history_append (slow, i, i);
      g_assert_cmpuint (pp_history_get_bytes_used (), <=, 1 << 20);
    }
  g_assert_cmpuint (pp_history_get_end (fast) - pp_history_get_first (fast), >, 40000);
  assert_keeps_newest (fast, 300000);
  g_assert_cmpuint (pp_history_get_first (slow), ==, 0);

  pp_history_set_budget (1 << 18);
  g_assert_cmpuint (pp_history_get_bytes_used (), <=, 1 << 18);
  assert_keeps_newest (fast, 300000);
  pp_history_free (fast);
  pp_history_free (slow);
  g_assert_cmpuint (pp_history_get_bytes_used (), ==, 0);
  pp_history_set_budget (PP_DEFAULT_HISTORY_BYTES);
}

static void
test_budget_with_many_channels (void)
{
  PpHistory *histories[100];

  pp_history_set_budget (1 << 20);
  for (gsize k = 0; k < G_N_ELEMENTS (histories); k++)
    histories[k] = pp_history_new ();
  for (guint i = 0; i < 9000; i++)
    {
      for (gsize k = 0; k < G_N_ELEMENTS (histories); k++)
        pp_history_append (histories[k], i, i);
      g_assert_cmpuint (pp_history_get_bytes_used (), <=, 1 << 20);
    }
  for (gsize k = 0; k < G_N_ELEMENTS (histories); k++)
    {
      assert_keeps_newest (histories[k], 9000);
      pp_history_free (histories[k]);
    }
  pp_history_set_budget (PP_DEFAULT_HISTORY_BYTES);
}

static void
test_budget_from_the_environment (void)
{
  g_setenv ("PINPANEL_HISTORY_MIB", "32", TRUE);
  g_assert_true (pp_history_read_budget (NULL));
  g_assert_cmpuint (pp_history_get_budget (), ==, 32 << 20);
  pp_history_set_budget (PP_DEFAULT_HISTORY_BYTES);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/history/spike-shows-at-every-zoom", test_spike_shows_at_every_zoom);
  g_test_add_func ("/history/summaries-match-samples", test_summaries_match_samples);
  g_test_add_func ("/history/time-never-falls", test_time_never_falls);
  g_test_add_func ("/history/budget", test_budget);
  g_test_add_func ("/history/budget-with-many-channels", test_budget_with_many_channels);
  g_test_add_func ("/history/budget-from-the-environment", test_budget_from_the_environment);
  return g_test_run ();
}
