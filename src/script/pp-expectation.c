/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-expectation.h"

#include <glib/gi18n.h>

#include "script/pp-pace.h"

struct _PpExpectation
{
  PpChannel *channel;
  PpCriterion criterion;
  PpTime start;
  PpTime within;
  PpTime hold;
  PpTime hold_end; /* PP_NEVER unless the value is good at present */
  guint64 cursor;  /* the next sample of the history */
  guint64 reports; /* the channel's count at the start */
  PpValue reading;
  gboolean has_reading;
  gboolean answered;
  PpTime answer_time;
  PpPace pace;   /* of the answers since the value turned good */
  gboolean held; /* it was good for long enough, if no pause has hidden a bad one */
  gboolean lost; /* the history dropped samples of the hold before they were judged */
};

static gboolean
holds_between_reports (const PpExpectation *self)
{
  return pp_channel_has (self->channel, PP_CHANNEL_ON_CHANGE)
         || !pp_channel_has (self->channel, PP_CHANNEL_INPUT);
}

static void
restart_hold (PpExpectation *self)
{
  self->hold_end = PP_NEVER;
  self->pace = (PpPace){ 0 };
  self->held = self->lost = FALSE;
}

static PpVerdict
judge (PpExpectation *self, double value, PpTime time)
{
  const char *text = pp_channel_get_text (self->channel);

  if (time > self->hold_end && holds_between_reports (self))
    return PP_VERDICT_PASS;
  if (time > pp_expectation_get_deadline (self))
    return PP_VERDICT_FAIL;

  pp_value_clear (&self->reading);
  self->reading = (PpValue){ value, g_strdup (text) };
  self->has_reading = TRUE;
  if (!pp_criterion_allows (&self->criterion, value, text))
    {
      restart_hold (self);
      return time < self->start + self->within ? PP_VERDICT_PENDING : PP_VERDICT_FAIL;
    }
  self->hold_end = MIN (self->hold_end, time + self->hold);
  return time >= self->hold_end ? PP_VERDICT_PASS : PP_VERDICT_PENDING;
}

static PpVerdict
judge_history (PpExpectation *self)
{
  PpHistory *history = pp_channel_get_history (self->channel);
  PpVerdict verdict = PP_VERDICT_PENDING;

  self->lost |= self->hold_end != PP_NEVER && self->cursor < pp_history_get_first (history);
  for (self->cursor = MAX (self->cursor, pp_history_get_first (history));
       verdict == PP_VERDICT_PENDING && self->cursor < pp_history_get_end (history); self->cursor++)
    {
      PpTime time = pp_history_get_time (history, self->cursor);
      double value = pp_history_get_value (history, self->cursor);

      /* The first read may change the pin's mode, which leaves a gap that is no reading. */
      if (time >= self->start && (self->answered || (self->within > 0 && !isnan (value))))
        verdict = judge (self, value, time);
    }
  return verdict;
}

static PpVerdict
judge_answer (PpExpectation *self, PpTime asked)
{
  PpTime time = pp_channel_get_time (self->channel);
  PpVerdict verdict = judge_history (self);

  if (verdict != PP_VERDICT_PENDING)
    return verdict;

  /* A report that was already on its way when the step began is older than the step before. */
  if (!holds_between_reports (self) && time < self->start
      && pp_channel_get_report_count (self->channel) > self->reports)
    {
      self->reports = pp_channel_get_report_count (self->channel);
      return PP_VERDICT_PENDING;
    }
  self->answered = TRUE;

  /* A stale value may be that of another board. */
  return judge (self, pp_channel_is_stale (self->channel) ? PP_UNKNOWN : pp_channel_get_value (self->channel),
                MAX (time, asked));
}

/* The times of the samples cannot show a pause: those that waited in a buffer are spread over it. */
static PpVerdict
judge_pace (PpExpectation *self, PpTime now)
{
  PpPaceState state;

  pp_pace_add (&self->pace, now - MAX (self->answer_time, self->hold_end - self->hold));
  state = self->lost ? PP_PACE_PAUSED : pp_pace_get_state (&self->pace);
  if (state != PP_PACE_PAUSED)
    return self->held && state == PP_PACE_STEADY ? PP_VERDICT_PASS : PP_VERDICT_PENDING;
  if (now >= self->start + self->within)
    return PP_VERDICT_FAIL;
  restart_hold (self);
  self->cursor = pp_history_get_end (pp_channel_get_history (self->channel));
  return PP_VERDICT_PENDING;
}

PpExpectation *
pp_expectation_new (const PpStep *step, PpChannel *channel, PpTime now, GError **error)
{
  g_autoptr (PpExpectation) self = g_new (PpExpectation, 1);

  *self = (PpExpectation){
    .channel = g_object_ref (channel),
    .start = now,
    .within = step->time,
    .hold = step->hold,
    .hold_end = PP_NEVER,
    .cursor = pp_history_get_end (pp_channel_get_history (channel)),
    .reports = pp_channel_get_report_count (channel),
  };
  if (pp_criterion_init (&self->criterion, step, pp_channel_get_value_type (channel), error))
    return g_steal_pointer (&self);
  g_prefix_error (error, "%s: ", step->name);
  return NULL;
}

void
pp_expectation_free (PpExpectation *self)
{
  g_object_unref (self->channel);
  pp_criterion_clear (&self->criterion);
  pp_value_clear (&self->reading);
  g_free (self);
}

PpVerdict
pp_expectation_take_reading (PpExpectation *self, PpTime asked, PpTime now)
{
  PpVerdict verdict = self->held ? PP_VERDICT_PASS : judge_answer (self, asked);

  if (verdict != PP_VERDICT_FAIL && self->hold > 0 && self->hold_end != PP_NEVER)
    {
      self->held = verdict == PP_VERDICT_PASS;
      verdict = judge_pace (self, now);
    }
  self->answer_time = now;
  return verdict;
}

PpTime
pp_expectation_get_deadline (const PpExpectation *self)
{
  return self->within > 0 && self->hold_end == PP_NEVER ? self->start + self->within : PP_NEVER;
}

PpVerdict
pp_expectation_expire (PpExpectation *self)
{
  PpVerdict verdict = judge_history (self);

  /* Only an answer ends a hold. */
  self->held = verdict == PP_VERDICT_PASS && self->hold > 0;
  if (self->held)
    return PP_VERDICT_PENDING;
  return verdict == PP_VERDICT_PENDING && self->hold_end == PP_NEVER ? PP_VERDICT_FAIL : verdict;
}

const PpCriterion *
pp_expectation_get_criterion (const PpExpectation *self)
{
  return &self->criterion;
}

const PpValue *
pp_expectation_get_reading (const PpExpectation *self)
{
  return self->has_reading ? &self->reading : NULL;
}

char *
pp_expectation_describe (const PpExpectation *self)
{
  g_autofree char *limits =
      pp_criterion_describe (&self->criterion, pp_channel_get_value_type (self->channel));
  g_autofree char *within = pp_time_format (self->within);
  g_autofree char *hold = pp_time_format (self->hold);

  if (self->within > 0 && self->hold > 0)
    /* Translators: limits such as "1 to 2 V", then two times such as "2s". */
    return g_strdup_printf (_ ("%s within %s, for %s"), limits, within, hold);
  if (self->within > 0)
    /* Translators: limits such as "1 to 2 V", then a time such as "2s". */
    return g_strdup_printf (_ ("%s within %s"), limits, within);
  if (self->hold > 0)
    /* Translators: limits such as "1 to 2 V", then how long they must hold, such as "2s". */
    return g_strdup_printf (_ ("%s for %s"), limits, hold);
  return g_steal_pointer (&limits);
}

char *
pp_expectation_explain (const PpExpectation *self)
{
  const char *name = pp_channel_get_custom (self->channel)->label;
  g_autofree char *expected = pp_expectation_describe (self);
  g_autofree char *pause = pp_time_format (self->pace.longest - self->pace.longest % PP_MS (1));
  g_autofree char *reading = pp_reading_describe (pp_channel_get_value_type (self->channel),
                                                  self->reading.number, self->reading.text);

  if (name == NULL)
    name = pp_channel_get_name (self->channel);
  if (!self->has_reading)
    /* Translators: a channel, then limits such as "1 to 2 V within 2s". */
    return g_strdup_printf (_ ("%s gave no reading in time; expected %s"), name, expected);
  if (self->lost)
    /* Translators: a channel, then limits such as "1 to 2 V for 2s". */
    return g_strdup_printf (_ ("Readings of %s were lost; expected %s"), name, expected);
  if (pp_pace_get_state (&self->pace) == PP_PACE_PAUSED)
    /* Translators: a channel, a time such as "900ms", then limits such as "1 to 2 V for 2s". */
    return g_strdup_printf (_ ("%s was not read for %s; expected %s"), name, pause, expected);
  return pp_criterion_explain (name, reading, expected);
}
