/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-expectation.h"

#include <glib/gi18n.h>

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
};

static gboolean
holds_between_reports (const PpExpectation *self)
{
  return pp_channel_has (self->channel, PP_CHANNEL_ON_CHANGE)
         || !pp_channel_has (self->channel, PP_CHANNEL_INPUT);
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
      self->hold_end = PP_NEVER;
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
pp_expectation_take_reading (PpExpectation *self, PpTime asked)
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
  return judge (self, pp_channel_get_value (self->channel), MAX (time, asked));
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
  g_autofree char *reading = pp_reading_describe (pp_channel_get_value_type (self->channel),
                                                  self->reading.number, self->reading.text);

  if (name == NULL)
    name = pp_channel_get_name (self->channel);
  if (!self->has_reading)
    /* Translators: a channel, then limits such as "1 to 2 V within 2s". */
    return g_strdup_printf (_ ("%s gave no reading in time; expected %s"), name, expected);
  /* Translators: a channel, its value, then limits such as "1 to 2 V within 2s". */
  return g_strdup_printf (_ ("%s was %s; expected %s"), name, reading, expected);
}
