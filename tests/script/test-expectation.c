/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-expectation.h"

#define START_MS 1000

typedef struct
{
  const char *name;
  const char *test;
  gboolean on_change;

  /* In ms from the step's start: "T=V" is a report, "T?" a read that was queued then and is now answered, and
   * "x" the deadline. The step begins at "|". Only the last event may settle it. */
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

  for (char **event = events; *event != NULL; event++)
    {
      char *rest;
      PpTime time = PP_MS (START_MS + g_ascii_strtoll (*event, &rest, 10));

      g_assert_cmpint (verdict, ==, PP_VERDICT_PENDING);
      if (*rest == '|')
        expectation = pp_expectation_new (script->steps->pdata[0], channel, time, NULL);
      else if (*rest == '=')
        pp_channel_report (channel, time, g_ascii_strtod (rest + 1, NULL));
      else if (*rest == '?')
        verdict = pp_expectation_take_reading (expectation, time);
      else
        verdict = pp_expectation_expire (expectation);
    }
  outcome = verdict == PP_VERDICT_FAIL ? pp_expectation_explain (expectation)
                                       : g_strdup (verdict == PP_VERDICT_PASS ? "pass" : "pending");
  g_assert_cmpstr (outcome, ==, self->outcome);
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
  return g_test_run ();
}
