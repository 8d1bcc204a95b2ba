/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-expectation.h"

#define START_MS 1000

typedef struct
{
  const char *name;
  const char *test;
  gboolean on_change;

  /* In ms from the step's start: "T=V" is a report, "T?" a read that was queued then and is answered at
   * the latest time so far, "T~" a loss of the board, and "x" the deadline. The step begins at "|". Only the
   * last event may settle it. */
  const char *events;
  const char *outcome; /* "pass", "pending", or the message */
} Case;

static const Case cases[] = {
  { "value", "5", FALSE, "| 3=5 0?", "pass" },
  { "wrong-value", "5", FALSE, "| 3=6 0?", "a was 6 V; expected 5 V" },
  { "old-reading", "5", FALSE, "-9=5 | 3=6 0?", "a was 6 V; expected 5 V" },
  { "reading-on-its-way", "5", FALSE, "| -2=5 0? 13=6 10?", "a was 6 V; expected 5 V" },
  { "old-reading-within", "5 within 100ms", FALSE, "-9=5 | -2=5 20=6 0? x",
    "a was 6 V; expected 5 V within 100ms" },
  { "unchanged-and-alive", "5", TRUE, "-900=5 | 0?", "pass" },
  { "unchanged-and-silent", "5 within 100ms", TRUE, "-900=5 | x",
    "a gave no reading in time; expected 5 V within 100ms" },
  { "limits-count", "1..5", FALSE, "| 3=5 0?", "pass" },
  { "beyond-limit", "3 +- 2", FALSE, "| 3=5.001 0?", "a was 5.001 V; expected 1 to 5 V" },
  { "strictly-below", "< 5", FALSE, "| 3=5 0?", "a was 5 V; expected < 5 V" },
  { "strictly-above", "> 5", FALSE, "| 3=5 0?", "a was 5 V; expected > 5 V" },
  { "at-least", ">= 5", FALSE, "| 3=5 0?", "pass" },
  { "at-most", "<= 5", FALSE, "| 3=5 0?", "pass" },
  { "rounding", "0.3", FALSE, "| 3=0.30000000000000004 0?", "pass" },
  { "unknown-is-not-unequal", "!= 5", FALSE, "| 3=nan 0?", "a was unknown; expected ≠ 5 V" },
  { "unknown-asked-for", "unknown", FALSE, "| 3=nan 0?", "pass" },
  { "within", "5 within 100ms", FALSE, "| 3=1 0? 50=5 40?", "pass" },
  { "pulse-between-reads", "5 within 100ms", TRUE, "-9=0 | 2=5 4=0 0?", "pass" },
  { "too-late", "5 within 100ms", FALSE, "| 3=1 0? 101=5 90?", "a was 1 V; expected 5 V within 100ms" },
  { "just-in-time", "5 within 100ms", FALSE, "| 3=1 0? 99=5 x", "pass" },
  { "holds", "5 for 100ms", FALSE, "| 3=5 0? 90=5 80? 110=5 100?", "pass" },
  { "glitch", "5 for 100ms", FALSE, "| 3=5 0? 40=9 41=5 110=5 100?", "a was 9 V; expected 5 V for 100ms" },
  { "hold-needs-sign-of-life", "5 for 100ms", TRUE, "-9=5 | 0? 99?", "pending" },
  { "holds-unchanged", "5 for 100ms", TRUE, "-9=5 | 0? 99? 100?", "pass" },
  { "changes-after-hold", "5 for 100ms", TRUE, "-9=5 | 0? 105=0 99?", "pass" },
  { "settles", "5 within 100ms for 50ms", FALSE, "| 10=5 30=9 80=5 0? 120=5 110? 130=5 125?", "pass" },
  { "never-settles", "5 within 100ms for 50ms", FALSE, "| 80=5 0? 120=9 110?",
    "a was 9 V; expected 5 V within 100ms, for 50ms" },
  { "stale", "5", TRUE, "-900=5 -500~ | 0?", "a was unknown; expected 5 V" },
  { "mute", "5 for 1s", FALSE, "| 3=5 0? 23=5 13? 43=5 33? 943=5 53?",
    "a was not read for 900ms; expected 5 V for 1s" },
  { "mute-unchanged", "5 for 1s", TRUE, "-9=5 | 0? 10? 20? 920?",
    "a was not read for 900ms; expected 5 V for 1s" },
  { "mute-past-the-end", "5 for 1s", FALSE, "| 3=5 0? 1203=5 13? 1223=5 1213?",
    "a was not read for 1200ms; expected 5 V for 1s" },
  { "suspended", "5 for 1s", FALSE, "| 3=5 0? 23=5 13? 200=5 400=5 600=5 800=5 1023=5 33?",
    "a was not read for 1s; expected 5 V for 1s" },
  { "suspended-past-the-deadline", "5 within 500ms for 100ms", FALSE,
    "| 3=1 0? 200=5 400=5 x 900=5 13? 920=5 910? 940=5 930?",
    "a was not read for 700ms; expected 5 V within 500ms, for 100ms" },
  { "settles-after-a-pause", "5 within 2s for 300ms", TRUE, "-9=5 | 0? 10? 900? 910? 1100? 1209? 1210?",
    "pass" },
  { "slow-sensor", "5 for 1s", FALSE, "| 500=5 0? 2500=5 510? 4500=5 2510?", "pass" },
};

static void
test_case (gconstpointer data)
{
  const Case *self = data;
  const PpChannelSpec spec = { .type = { .unit = "V" },
                               .flags = PP_CHANNEL_INPUT | (self->on_change ? PP_CHANNEL_ON_CHANGE : 0) };
  g_autoptr (PpChannel) channel = pp_channel_new ("a", &spec);
  g_autofree char *line = g_strconcat ("expect a ", self->test, NULL);
  g_autoptr (PpScript) script = pp_script_parse (line);
  g_auto (GStrv) events = g_strsplit (self->events, " ", -1);
  g_autoptr (PpExpectation) expectation = NULL;
  g_autofree char *outcome = NULL;
  PpVerdict verdict = PP_VERDICT_PENDING;
  PpTime now = 0;

  for (char **event = events; *event != NULL; event++)
    {
      char *rest;
      PpTime time = PP_MS (START_MS + g_ascii_strtoll (*event, &rest, 10));

      g_assert_cmpint (verdict, ==, PP_VERDICT_PENDING);
      now = MAX (now, time);
      if (*rest == '|')
        expectation = pp_expectation_new (script->steps->pdata[0], channel, time, NULL);
      else if (*rest == '=')
        pp_channel_report (channel, time, g_ascii_strtod (rest + 1, NULL));
      else if (*rest == '~')
        pp_channel_mark_stale (channel, time);
      else if (*rest == '?')
        verdict = pp_expectation_take_reading (expectation, time, now);
      else
        verdict = pp_expectation_expire (expectation);
    }
  outcome = verdict == PP_VERDICT_FAIL ? pp_expectation_explain (expectation)
                                       : g_strdup (verdict == PP_VERDICT_PASS ? "pass" : "pending");
  g_assert_cmpstr (outcome, ==, self->outcome);
}

static void
test_lost_samples (void)
{
  g_autoptr (PpChannel) channel = pp_channel_new ("a", &(PpChannelSpec){ .flags = PP_CHANNEL_INPUT });
  g_autoptr (PpScript) script = pp_script_parse ("expect a 5 for 100ms");
  g_autoptr (PpExpectation) expectation = pp_expectation_new (script->steps->pdata[0], channel, 0, NULL);
  gsize budget = pp_history_get_budget ();
  g_autofree char *why = NULL;

  pp_history_set_budget (1 << 20);
  pp_channel_report (channel, 1, 5);
  g_assert_cmpint (pp_expectation_take_reading (expectation, 0, 1), ==, PP_VERDICT_PENDING);
  pp_channel_report (channel, 2, 9);
  for (PpTime time = 3; pp_history_get_first (pp_channel_get_history (channel)) < 2; time++)
    pp_channel_report (channel, time, 5);
  pp_channel_report (channel, PP_MS (101), 5);
  g_assert_cmpint (pp_expectation_take_reading (expectation, 2, PP_MS (101)), ==, PP_VERDICT_FAIL);
  why = pp_expectation_explain (expectation);
  g_assert_cmpstr (why, ==, "Readings of a were lost; expected 5 for 100ms");
  pp_history_set_budget (budget);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/expectation/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/expectation/lost-samples", test_lost_samples);
  return g_test_run ();
}
