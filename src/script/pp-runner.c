/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-runner.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "script/pp-checker.h"
#include "script/pp-expectation.h"
#include "script/pp-result-criterion.h"

#define BETWEEN_READS PP_MS (10)

typedef enum
{
  STATE_RUNNING,
  STATE_STOPPING,
  STATE_FINISHED,
} State;

struct _PpRunner
{
  GObject parent_instance;

  PpConnection *connection;
  PpRunLog *log;
  GSource *alarm;
  State state;
  PpTime start;
  gboolean ended;
  GError *cause;         /* why the run is being stopped */
  GPtrArray *watched;    /* the channels to plot */
  PpResult *last_result; /* of an action */

  PpScript *script;
  guint next;
  PpChecker *checker; /* while the steps ahead are checked again */
  guint checked;      /* the rest has been checked after each reshaping step before this one */
  guint rounds[PP_MAX_REPEAT_DEPTH];

  /* The step under way, or NULL. */
  const PpStep *step;
  PpStepResult *result;
  PpChannel *channel;
  PpExpectation *expectation;
  PpTime asked; /* when its command was queued; 0 while it has none under way */
  PpTime due;
  guint sweep_index;
  guint64 serial; /* distinguishes its commands from those of earlier steps */
};

typedef struct
{
  PpRunner *runner;
  guint64 serial;
} Ticket;

enum
{
  STEP_STARTED,
  STEP_ENDED,
  ASK,
  DRAINED,
  FINISHED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (PpRunner, pp_runner, G_TYPE_OBJECT)

static PpBoard *
get_board (PpRunner *self)
{
  return pp_connection_get_board (self->connection);
}

static void
forget_step (PpRunner *self)
{
  g_clear_pointer (&self->result, pp_step_result_free);
  g_clear_pointer (&self->expectation, pp_expectation_free);
  g_clear_object (&self->channel);
  self->step = NULL;
  self->asked = 0;
  self->sweep_index = 0;
  self->serial++;
}

static void
note_reading (PpRunner *self, const PpValue *value)
{
  const PpType *type = pp_channel_get_value_type (self->channel);

  g_free (self->result->reading);
  g_free (self->result->value);
  self->result->reading = pp_reading_describe (type, value->number, value->text);
  self->result->value = pp_type_format (type, value->number, value->text);
}

static void
close_result (PpRunner *self, const GError *error)
{
  g_autoptr (PpStepResult) result = NULL;

  if (self->expectation != NULL && pp_expectation_get_reading (self->expectation) != NULL)
    note_reading (self, pp_expectation_get_reading (self->expectation));
  result = g_steal_pointer (&self->result);
  if (result == NULL)
    result = g_new0 (PpStepResult, 1);
  if (self->step == NULL)
    result->start = pp_time_now () - self->start;
  result->duration = MAX (0, pp_time_now () - self->start - result->start);
  forget_step (self);
  if (error != NULL)
    pp_run_log_fail (self->log, result, error);
  else
    pp_run_log_add (self->log, result);
  g_signal_emit (self, signals[STEP_ENDED], 0, result);
}

static PpStepResult *
result_new (const PpStep *step)
{
  PpStepResult *result = g_new0 (PpStepResult, 1);

  result->line = step->line;
  result->text = g_strdup (step->text);
  result->note = step->kind != PP_STEP_ASK ? g_strdup (step->note) : NULL;
  return result;
}

static void
log_skipped (PpRunner *self)
{
  for (guint i = self->next; self->script != NULL && i < self->script->steps->len; i++)
    {
      const PpStep *step = self->script->steps->pdata[i];
      g_autoptr (PpStepResult) result = result_new (step);

      result->outcome = PP_OUTCOME_SKIPPED;
      if (step->kind != PP_STEP_REPEAT && step->kind != PP_STEP_END)
        pp_run_log_add (self->log, result);
    }
}

/* A failure is reported only now, so that its handler finds the outputs stopped. */
static void
on_halted (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (PpRunner) self = data;
  g_autoptr (GError) error = NULL;

  pp_connection_finish (self->connection, result, NULL, &error);
  self->state = STATE_FINISHED;
  if (self->cause != NULL || error != NULL)
    {
      close_result (self, self->cause != NULL ? self->cause : error);
      log_skipped (self);
    }

  /* Inputs come first, as there may not be room for all. */
  self->log->duration = pp_time_now () - self->start;
  for (gboolean outputs = FALSE; outputs <= TRUE; outputs++)
    for (guint i = 0; i < self->watched->len; i++)
      if (pp_channel_has (self->watched->pdata[i], PP_CHANNEL_OUTPUT) == outputs)
        pp_run_log_trace (self->log, self->watched->pdata[i], self->start);
  g_signal_emit (self, signals[FINISHED], 0);
}

static void
halt (PpRunner *self, PpStopScope scope)
{
  self->state = STATE_STOPPING;
  g_clear_pointer (&self->checker, pp_checker_free);
  self->serial++;
  pp_alarm_set (self->alarm, PP_NEVER);
  pp_connection_halt_async (self->connection, scope, on_halted, g_object_ref (self));
}

static void
fail_on_mistakes (PpRunner *self)
{
  const PpMistake *mistake = self->script->mistakes->pdata[0];
  g_autoptr (GError) error = g_error_new_literal (PP_ERROR, PP_ERROR_FILE, mistake->message);

  self->result = g_new0 (PpStepResult, 1);
  self->result->line = mistake->line;
  pp_runner_abort (self, error);
}

static void
on_checked (gpointer data)
{
  PpRunner *self = data;

  g_clear_pointer (&self->checker, pp_checker_free);
  pp_alarm_set (self->alarm, 0);
}

static void
pass_step (PpRunner *self)
{
  gboolean reshaped = pp_step_reshapes (self->step, get_board (self));

  pp_alarm_set (self->alarm, 0);
  close_result (self, NULL);
  if (reshaped && self->state == STATE_RUNNING && self->next > self->checked)
    {
      self->checked = self->next;
      self->checker =
          pp_checker_new (pp_outlook_new (self->script, self->next, get_board (self)), on_checked, self);
      pp_checker_start (self->checker);
    }
}

static void
take_verdict (PpRunner *self, PpVerdict verdict)
{
  if (verdict == PP_VERDICT_PASS)
    pass_step (self);
  else if (verdict == PP_VERDICT_PENDING)
    pp_alarm_set (self->alarm,
                  MIN (pp_time_now () + BETWEEN_READS, pp_expectation_get_deadline (self->expectation)));
  else
    {
      g_autofree char *why = pp_expectation_explain (self->expectation);
      g_autoptr (GError) error = g_error_new_literal (PP_ERROR, PP_ERROR_EXPECTATION, why);

      pp_runner_abort (self, error);
    }
}

static void
take_answer (PpRunner *self, const PpResult *found, const GError *error)
{
  PpTime asked = self->asked;

  self->asked = 0;

  /* A sensor that gives nothing yet may still come in time. */
  if (self->expectation != NULL && g_error_matches (error, PP_ERROR, PP_ERROR_REFUSED)
      && pp_expectation_get_deadline (self->expectation) != PP_NEVER
      && pp_channel_get_problem (self->channel) == NULL)
    take_verdict (self, PP_VERDICT_PENDING);
  else if (error != NULL)
    pp_runner_abort (self, error);
  else if (self->expectation != NULL)
    take_verdict (self, pp_expectation_take_reading (self->expectation, asked, pp_time_now ()));
  else if (self->step->kind == PP_STEP_SWEEP)
    {
      self->due = MAX (self->due + self->step->time, pp_time_now ());
      pp_alarm_set (self->alarm, self->due);
    }
  else
    {
      if (self->step->kind == PP_STEP_DO)
        {
          g_clear_pointer (&self->last_result, pp_result_free);
          self->last_result = found != NULL ? pp_result_copy (found) : NULL;
          self->result->reading = g_strdup (found != NULL ? found->text : NULL);
          self->result->value = g_strdup (self->result->reading);
        }
      pass_step (self);
    }
}

static void
on_command_done (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree Ticket *ticket = data;
  g_autoptr (PpRunner) self = ticket->runner;
  g_autoptr (GError) error = NULL;
  g_autoptr (PpResult) found = NULL;

  pp_connection_finish (self->connection, result, &found, &error);
  if (ticket->serial == self->serial)
    take_answer (self, found, error);
}

static gboolean
send_command (PpRunner *self, PpCommand *command)
{
  Ticket ticket = { self, self->serial };

  if (command == NULL)
    return FALSE;
  g_object_ref (self);
  self->asked = pp_time_now ();
  command->origin = PP_ORIGIN_SCRIPT;
  pp_connection_run_async (self->connection, command, on_command_done, g_memdup2 (&ticket, sizeof ticket));
  return TRUE;
}

/* Main inputs can stream without touching an output, which gives the report's plot an unbroken line. */
static void
watch (PpRunner *self, const PpStep *step)
{
  PpChannel *channel = step->name != NULL && step->kind != PP_STEP_DO
                           ? pp_board_lookup (get_board (self), step->name, NULL)
                           : NULL;

  if (channel == NULL || pp_channel_has (channel, PP_CHANNEL_SETUP | PP_CHANNEL_SAVED | PP_CHANNEL_MINOR)
      || self->watched->len >= 4 * PP_MAX_TRACES || g_ptr_array_find (self->watched, channel, NULL))
    return;
  g_ptr_array_add (self->watched, g_object_ref (channel));
  if (pp_channel_has (channel, PP_CHANNEL_MAIN) && !pp_channel_has (channel, PP_CHANNEL_OUTPUT))
    pp_connection_stream (self->connection, channel);
}

static gboolean
begin_expectation (PpRunner *self, GError **error)
{
  self->expectation = pp_expectation_new (self->step, self->channel, pp_time_now (), error);
  if (self->expectation == NULL)
    return FALSE;
  self->result->limits = pp_expectation_describe (self->expectation);
  if (pp_criterion_get_range (pp_expectation_get_criterion (self->expectation), &self->result->low,
                              &self->result->high))
    self->result->channel = g_strdup (pp_channel_get_name (self->channel));
  return TRUE;
}

static gboolean
test_result (PpRunner *self, GError **error)
{
  const PpResult *found = self->last_result;
  g_auto (PpResultCriterion) criterion = { 0 };
  g_autofree char *why = NULL;

  if (!pp_result_criterion_init (&criterion, self->step, found != NULL ? found->kind : PP_RESULT_NUMBERS,
                                 error))
    return FALSE;
  self->result->limits = pp_result_criterion_describe (&criterion);
  self->result->reading = g_strdup (found != NULL && found->count > 0 ? found->text : "unknown");
  self->result->value = g_strdup (self->result->reading);
  if (!pp_result_criterion_is_clear (&criterion, found, error))
    return FALSE;
  if (pp_result_criterion_allows (&criterion, found))
    {
      pass_step (self);
      return TRUE;
    }
  why = pp_criterion_explain (self->step->name, self->result->reading, self->result->limits);
  return pp_fail (error, PP_ERROR_EXPECTATION, "%s", why);
}

static gboolean
continue_step (PpRunner *self, GError **error)
{
  double value;

  if (self->step->kind == PP_STEP_WAIT)
    pass_step (self);
  else if (self->step->kind == PP_STEP_SWEEP)
    {
      if (pp_step_get_sweep_value (self->step, self->sweep_index++, &value))
        return send_command (self, pp_command_new_set_number (self->channel, value, error));
      pass_step (self);
    }
  else if (pp_time_now () >= pp_expectation_get_deadline (self->expectation))
    take_verdict (self, pp_expectation_expire (self->expectation));
  else
    {
      pp_alarm_set (self->alarm, pp_expectation_get_deadline (self->expectation));
      if (self->asked == 0)
        send_command (self, pp_command_new_read (self->channel));
    }
  return TRUE;
}

static gboolean
begin_step (PpRunner *self, const PpStep *step, GError **error)
{
  self->step = step;
  self->due = pp_time_now ();
  self->result = result_new (step);
  self->result->start = self->due - self->start;
  g_signal_emit (self, signals[STEP_STARTED], 0, step);
  if (self->state != STATE_RUNNING)
    return TRUE;
  watch (self, step);

  switch (step->kind)
    {
    case PP_STEP_WAIT:
      pp_alarm_set (self->alarm, self->due + step->time);
      return TRUE;
    case PP_STEP_ASK:
      g_signal_emit (self, signals[ASK], 0, step->note);
      return TRUE;
    case PP_STEP_SET:
    case PP_STEP_DO:
      if (!pp_step_is_attached (step, get_board (self)))
        return send_command (self, pp_step_new_command (step, get_board (self), error));
      take_answer (self, NULL, NULL);
      return TRUE;
    default:
      if (pp_step_tests_result (step, get_board (self)))
        return test_result (self, error);
      return g_set_object (&self->channel, pp_board_lookup (get_board (self), step->name, error))
             && (step->kind == PP_STEP_SWEEP || begin_expectation (self, error))
             && continue_step (self, error);
    }
}

/* Follows the repeats. NULL at the end of the script. */
static const PpStep *
take_next_step (PpRunner *self)
{
  while (self->script != NULL && self->next < self->script->steps->len)
    {
      const PpStep *step = self->script->steps->pdata[self->next++];

      if (step->kind == PP_STEP_REPEAT)
        self->rounds[step->depth] = (guint) step->count;
      else if (step->kind != PP_STEP_END)
        return step;
      else if (--self->rounds[step->depth] > 0)
        self->next = step->opener + 1;
    }
  return NULL;
}

static gboolean
on_alarm (gpointer data)
{
  g_autoptr (PpRunner) self = g_object_ref (data);
  g_autoptr (GError) error = NULL;
  const PpStep *step;

  if (self->cause != NULL)
    halt (self, PP_STOP_ALL);
  else if (self->checker != NULL)
    return G_SOURCE_CONTINUE;
  else if (self->step != NULL)
    continue_step (self, &error);
  else if (self->script != NULL && self->script->mistakes->len > 0)
    fail_on_mistakes (self);
  else if ((step = take_next_step (self)) != NULL)
    begin_step (self, step, &error);
  else if (self->ended && pp_board_is_moving (get_board (self)))
    pp_alarm_set (self->alarm, pp_time_now () + BETWEEN_READS);
  else if (self->ended)
    halt (self, PP_STOP_MOTORS);
  else
    {
      g_clear_pointer (&self->script, pp_script_unref);
      g_signal_emit (self, signals[DRAINED], 0);
    }

  if (error != NULL)
    pp_runner_abort (self, error);
  return G_SOURCE_CONTINUE;
}

static void
on_stopped (PpRunner *self)
{
  g_autoptr (GError) cause = g_error_new_literal (PP_ERROR, PP_ERROR_STOPPED, _ ("Stopped"));

  pp_runner_abort (self, cause);
}

/* It comes from inside the driver, so the Stop is left to the main loop. */
static gboolean
on_fault (PpRunner *self, const char *text)
{
  if (self->cause != NULL || self->state == STATE_FINISHED)
    return FALSE;
  pp_fail (&self->cause, PP_ERROR_REFUSED, "%s", text);
  self->serial++;
  if (self->state == STATE_RUNNING)
    pp_alarm_set (self->alarm, 0);
  return TRUE;
}

static void
on_state_changed (PpRunner *self)
{
  const GError *why = pp_connection_get_error (self->connection);
  g_autoptr (GError) cause = NULL;

  if (pp_connection_get_state (self->connection) == PP_CONNECTION_READY)
    return;
  cause = g_error_new_literal (PP_ERROR, PP_ERROR_LOST,
                               why != NULL ? why->message : _ ("The board is not connected"));
  pp_runner_abort (self, cause);
}

static void
pp_runner_finalize (GObject *object)
{
  PpRunner *self = PP_RUNNER (object);

  forget_step (self);
  g_clear_pointer (&self->checker, pp_checker_free);
  pp_alarm_free (self->alarm);
  g_clear_pointer (&self->script, pp_script_unref);
  g_clear_error (&self->cause);
  g_ptr_array_unref (self->watched);
  g_clear_pointer (&self->last_result, pp_result_free);
  pp_run_log_unref (self->log);
  g_object_unref (self->connection);
  G_OBJECT_CLASS (pp_runner_parent_class)->finalize (object);
}

static guint
add_signal (const char *name, GType parameter)
{
  return g_signal_new (name, PP_TYPE_RUNNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                       parameter != G_TYPE_NONE, parameter);
}

static void
pp_runner_class_init (PpRunnerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_runner_finalize;
  signals[STEP_STARTED] = add_signal ("step-started", G_TYPE_POINTER);
  signals[STEP_ENDED] = add_signal ("step-ended", G_TYPE_POINTER);
  signals[ASK] = add_signal ("ask", G_TYPE_STRING);
  signals[DRAINED] = add_signal ("drained", G_TYPE_NONE);
  signals[FINISHED] = add_signal ("finished", G_TYPE_NONE);
}

static void
pp_runner_init (PpRunner *self)
{
  self->alarm = pp_alarm_new (on_alarm, self);
  self->watched = g_ptr_array_new_with_free_func (g_object_unref);
  self->start = pp_time_now ();
}

PpRunner *
pp_runner_new (PpConnection *connection, PpRunLog *log)
{
  PpRunner *self = g_object_new (PP_TYPE_RUNNER, NULL);

  self->connection = g_object_ref (connection);
  self->log = pp_run_log_ref (log);
  pp_run_log_identify (log, get_board (self));
  g_signal_connect_object (connection, "stopped", G_CALLBACK (on_stopped), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (connection, "state-changed", G_CALLBACK (on_state_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (get_board (self), "fault", G_CALLBACK (on_fault), self, G_CONNECT_SWAPPED);
  on_state_changed (self);
  return self;
}

void
pp_runner_feed (PpRunner *self, PpScript *script)
{
  g_return_if_fail (self->script == NULL && !self->ended);

  if (self->state != STATE_RUNNING)
    return;
  self->script = pp_script_ref (script);
  self->next = self->checked = 0;
  for (guint i = 0; script->mistakes->len == 0 && i < script->steps->len; i++)
    watch (self, script->steps->pdata[i]);
  pp_alarm_set (self->alarm, 0);
}

void
pp_runner_end (PpRunner *self)
{
  self->ended = TRUE;
  if (self->state == STATE_RUNNING && self->step == NULL)
    pp_alarm_set (self->alarm, 0);
}

void
pp_runner_run (PpRunner *self, PpScript *script)
{
  pp_runner_feed (self, script);
  pp_runner_end (self);
}

gboolean
pp_runner_is_asking (PpRunner *self)
{
  return self->state == STATE_RUNNING && self->step != NULL && self->step->kind == PP_STEP_ASK;
}

void
pp_runner_answer (PpRunner *self, gboolean yes)
{
  g_autoptr (GError) refusal = NULL;

  if (!pp_runner_is_asking (self))
    return;
  if (yes)
    {
      self->result->reading = g_strdup (_ ("Confirmed"));
      pass_step (self);
      return;
    }
  pp_fail (&refusal, PP_ERROR_EXPECTATION, _ ("The operator answered no"));
  pp_runner_abort (self, refusal);
}

void
pp_runner_abort (PpRunner *self, const GError *cause)
{
  if (self->state != STATE_RUNNING)
    return;
  if (self->cause == NULL)
    self->cause = g_error_copy (cause);
  halt (self, PP_STOP_ALL);
}
