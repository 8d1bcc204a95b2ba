/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-run-log.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "link/pp-ports.h"
#include "script/pp-script.h"

static char *
clean_or_null (const char *text)
{
  return text != NULL ? pp_text_clean (text, -1) : NULL;
}

static char *
clean_serial (const char *serial)
{
  g_autofree char *bare = g_strstrip (g_strdup (serial != NULL ? serial : ""));

  return *bare != '\0' ? pp_text_clean (bare, -1) : NULL;
}

static void
trace_free (gpointer data)
{
  PpRunTrace *trace = data;

  g_free (trace->name);
  g_free (trace->label);
  g_free (trace->unit);
  g_free (trace);
}

static void
clear (gpointer data)
{
  PpRunLog *self = data;

  g_free (self->script);
  g_free (self->target);
  g_free (self->serial);
  for (guint i = 0; i < PP_N_FACTS; i++)
    g_free (self->facts[i]);
  g_date_time_unref (self->date);
  g_ptr_array_unref (self->results);
  g_ptr_array_unref (self->traces);
  g_clear_error (&self->error);
}

void
pp_step_result_free (PpStepResult *result)
{
  g_free (result->text);
  g_free (result->note);
  g_free (result->limits);
  g_free (result->reading);
  g_free (result->value);
  g_free (result->message);
  g_free (result->channel);
  g_free (result);
}

PpRunLog *
pp_run_log_new (const char *script, const char *target)
{
  PpRunLog *self = g_rc_box_new0 (PpRunLog);

  self->script = pp_text_clean (script, -1);
  self->target = pp_text_clean (target, -1);
  self->date = g_date_time_new_now_local ();
  self->results = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_step_result_free);
  self->traces = g_ptr_array_new_with_free_func (trace_free);
  return self;
}

PpRunLog *
pp_run_log_ref (PpRunLog *self)
{
  return g_rc_box_acquire (self);
}

void
pp_run_log_unref (PpRunLog *self)
{
  g_rc_box_release_full (self, clear);
}

void
pp_run_log_set_serial (PpRunLog *self, const char *serial)
{
  g_free (self->serial);
  self->serial = clean_serial (serial);
}

gboolean
pp_run_log_has_serial (const PpRunLog *self, const char *serial)
{
  g_autofree char *clean = clean_serial (serial);

  return g_strcmp0 (clean, self->serial) == 0;
}

void
pp_run_log_identify (PpRunLog *self, PpBoard *board)
{
  g_autoptr (PpPortInfo) port = g_path_is_absolute (self->target) ? pp_ports_find (self->target) : NULL;

  for (guint i = 0; i < PP_N_FACTS; i++)
    {
      g_free (self->facts[i]);
      self->facts[i] = g_strdup (pp_board_get_fact (board, (PpFact) i));
    }
  if (self->facts[PP_FACT_IDENTITY] == NULL && port != NULL && port->serial != NULL)
    self->facts[PP_FACT_IDENTITY] = g_strconcat ("USB ", port->serial, NULL);
}

void
pp_run_log_add (PpRunLog *self, PpStepResult *result)
{
  PpStepResult *copy;

  if (result->outcome != PP_OUTCOME_SKIPPED)
    result->number = ++self->count;
  if (result->outcome == PP_OUTCOME_PASSED && self->results->len >= PP_MAX_LOGGED_STEPS)
    {
      self->omitted++;
      return;
    }
  copy = g_memdup2 (result, sizeof *result);
  copy->text = clean_or_null (result->text);
  copy->note = clean_or_null (result->note);
  copy->limits = clean_or_null (result->limits);
  copy->reading = clean_or_null (result->reading);
  copy->value = clean_or_null (result->value);
  copy->message = clean_or_null (result->message);
  copy->channel = g_strdup (result->channel);
  g_ptr_array_add (self->results, copy);
}

void
pp_run_log_fail (PpRunLog *self, PpStepResult *result, const GError *error)
{
  g_autofree char *located = pp_script_locate (result->line, error->message);
  gboolean faulty = g_error_matches (error, PP_ERROR, PP_ERROR_EXPECTATION)
                    || g_error_matches (error, PP_ERROR, PP_ERROR_REFUSED);

  g_return_if_fail (self->error == NULL);

  self->error = g_error_new_literal (error->domain, error->code, located);
  result->outcome = faulty ? PP_OUTCOME_FAILED : PP_OUTCOME_ERROR;
  result->message = g_strdelimit (g_strdup (error->message), "\n", ' ');
  if (result->text == NULL)
    result->text = g_strdup (result->message);
  pp_run_log_add (self, result);
}

void
pp_run_log_trace (PpRunLog *self, PpChannel *channel, PpTime from)
{
  const PpType *type = pp_channel_get_value_type (channel);
  PpHistory *history = pp_channel_get_history (channel);
  guint64 first = pp_history_find (history, from);
  g_autofree PpRunTrace *trace = g_new0 (PpRunTrace, 1);
  gboolean known;

  if (self->traces->len >= PP_MAX_TRACES || !pp_type_is_numeric (type))
    return;
  trace->stepped = pp_channel_is_stepped (channel);
  trace->before = trace->stepped && first > pp_history_get_first (history)
                      ? pp_history_get_value (history, first - 1)
                      : PP_UNKNOWN;
  pp_history_summarize (history, from, from + MAX (self->duration + 1, PP_TRACE_COLUMNS), trace->spans,
                        PP_TRACE_COLUMNS);
  known = !isnan (trace->before);
  for (guint i = 0; i < PP_TRACE_COLUMNS; i++)
    known |= trace->spans[i].min <= trace->spans[i].max;
  if (!known)
    return;
  trace->name = g_strdup (pp_channel_get_name (channel));
  trace->label = g_strdup_printf ("%s (%s)", pp_channel_get_label (channel), pp_channel_get_name (channel));
  trace->unit = g_strdup (type->unit);
  g_ptr_array_add (self->traces, g_steal_pointer (&trace));
}

char *
pp_run_log_summarize (const PpRunLog *self)
{
  if (self->error != NULL)
    return g_strdup (self->error->message);
  return g_strdup_printf (ngettext ("%lu step passed", "All %lu steps passed", (gulong) self->count),
                          (gulong) self->count);
}
