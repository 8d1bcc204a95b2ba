/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-bench.h"

#include <glib/gi18n.h>

#include "script/pp-checker.h"
#include "script/pp-next-board.h"
#include "script/pp-runner.h"
#include "script/pp-step-recorder.h"

#define MAX_READ_NAMES 64

struct _PpBench
{
  GObject parent_instance;
  PpSlot *slot;
  GSignalGroup *connection_signals;
  PpNextBoard *next_board;
  char *name;
  char *text;
  char *serial;
  char *detail;
  PpScript *parsed; /* these two are made from the text when they are needed */
  GPtrArray *read_names;
  gboolean ready;       /* the connection was, when last seen */
  gboolean lost_in_run; /* it ceased to be during a run */
  char *used_serial;    /* of the last run on this board, even one that is forgotten */

  PpScript *script; /* while it is checked */
  PpChecker *checker;
  PpRunner *runner;
  PpRunLog *log;
  char *run_text;
  gboolean edited; /* the text is not that of the run */
  gboolean sealed; /* the log keeps its serial number */
  GListStore *marks;
  PpStepMark *current;
  GHashTable *positions; /* among the marks, by line */
  gboolean refused;

  PpStepRecorder *recorder;
  GSource *record_alarm;
};

static guint changed_signal;
static guint step_started_signal;
static guint recorded_signal;

G_DEFINE_FINAL_TYPE (PpBench, pp_bench, G_TYPE_OBJECT)

static void
set_detail (PpBench *self, const char *detail)
{
  g_free (self->detail);
  self->detail = g_strdup (detail);
  g_signal_emit (self, changed_signal, 0);
}

static PpStepMark *
dup_mark (PpBench *self, guint line, guint *position)
{
  gpointer found;

  if (!g_hash_table_lookup_extended (self->positions, GUINT_TO_POINTER (line), NULL, &found))
    return NULL;
  *position = GPOINTER_TO_UINT (found);
  return g_list_model_get_item (G_LIST_MODEL (self->marks), *position);
}

static void
on_step_started (PpBench *self, const PpStep *step)
{
  guint position = 0;
  g_autoptr (PpStepMark) mark = dup_mark (self, step->line, &position);
  g_autofree char *detail = pp_script_locate (step->line, pp_step_mark_get_title (mark));

  self->current = mark;
  pp_step_mark_begin (mark);
  g_signal_emit (self, step_started_signal, 0, position);
  set_detail (self, step->kind == PP_STEP_ASK ? step->note : detail);
}

static void
on_step_ended (PpBench *self, const PpStepResult *result)
{
  guint position;
  g_autoptr (PpStepMark) mark = dup_mark (self, result->line, &position);

  if (mark != NULL)
    pp_step_mark_end (mark, result);
}

static void
on_finished (PpBench *self)
{
  g_autofree char *summary = pp_run_log_summarize (self->log);

  g_clear_object (&self->runner);
  set_detail (self, summary);
}

static void
make_marks (PpBench *self, const PpScript *script)
{
  g_autoptr (GPtrArray) marks = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < script->steps->len; i++)
    {
      const PpStep *step = script->steps->pdata[i];

      if (step->kind == PP_STEP_REPEAT || step->kind == PP_STEP_END)
        continue;
      g_hash_table_insert (self->positions, GUINT_TO_POINTER (step->line), GUINT_TO_POINTER (marks->len));
      g_ptr_array_add (marks, pp_step_mark_new (step));
    }
  g_list_store_splice (self->marks, 0, 0, marks->pdata, marks->len);
}

static void
refuse (PpBench *self, const PpScript *script)
{
  const PpMistake *mistake = script->mistakes->pdata[0];
  g_autofree char *detail = pp_script_locate (mistake->line, mistake->message);

  pp_bench_clear (self);
  self->refused = TRUE;
  set_detail (self, detail);
}

static guint
get_refused_line (const PpScript *script)
{
  return script->mistakes->len > 0 ? MAX (((PpMistake *) script->mistakes->pdata[0])->line, 1) : 0;
}

static void
end_check (PpBench *self)
{
  g_clear_pointer (&self->checker, pp_checker_free);
  g_clear_pointer (&self->script, pp_script_unref);
}

static void
cancel_check (PpBench *self)
{
  if (self->checker == NULL)
    return;
  end_check (self);
  set_detail (self, NULL);
}

static void
label_log (PpBench *self)
{
  pp_run_log_set_serial (self->log, self->serial);
  g_free (self->used_serial);
  self->used_serial = g_strdup (self->serial);
}

static void
on_checked (gpointer data)
{
  PpBench *self = data;
  PpConnection *connection = pp_slot_get_connection (self->slot);
  g_autoptr (PpScript) script = pp_script_ref (self->script);

  end_check (self);
  if (script->mistakes->len > 0)
    {
      refuse (self, script);
      return;
    }

  pp_next_board_note_ports (self->next_board);
  make_marks (self, script);
  self->log = pp_run_log_new (self->name, pp_connection_get_target (connection));
  label_log (self);
  self->sealed = self->log->serial != NULL;
  self->runner = pp_runner_new (connection, self->log);
  g_signal_connect_object (self->runner, "step-started", G_CALLBACK (on_step_started), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->runner, "step-ended", G_CALLBACK (on_step_ended), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->runner, "finished", G_CALLBACK (on_finished), self, G_CONNECT_SWAPPED);
  pp_runner_run (self->runner, script);
  set_detail (self, "");
}

static const PpScript *
get_parsed (PpBench *self)
{
  if (self->parsed == NULL)
    self->parsed = pp_script_parse (self->text);
  return self->parsed;
}

static void
forget_parsed (PpBench *self)
{
  g_clear_pointer (&self->read_names, g_ptr_array_unref);
  g_clear_pointer (&self->parsed, pp_script_unref);
}

static void
emit_recorded (PpBench *self, const char *lines)
{
  if (*lines != '\0')
    g_signal_emit (self, recorded_signal, 0, lines);
}

static guint
count_lines (const char *text)
{
  guint count = 1;

  for (const char *at = text; *at != '\0'; at++)
    count += *at == '\n';
  return count;
}

static gboolean
on_record_due (gpointer data)
{
  PpBench *self = data;
  g_autofree char *lines = pp_step_recorder_take (self->recorder, pp_time_now ());

  emit_recorded (self, lines);
  pp_alarm_set (self->record_alarm, pp_step_recorder_get_deadline (self->recorder));
  if (count_lines (self->text) >= PP_MAX_SCRIPT_STEPS)
    {
      pp_slot_emit_message (self->slot, _ ("A script can have at most %d steps"), PP_MAX_SCRIPT_STEPS);
      pp_bench_record (self, FALSE);
    }
  return G_SOURCE_CONTINUE;
}

static void
on_commanded (PpBench *self, const PpCommand *command)
{
  if (self->recorder == NULL)
    return;
  pp_step_recorder_add (self->recorder, command, pp_time_now ());
  pp_alarm_set (self->record_alarm, 0);
}

/* A script has no Stop, so steps recorded after one would run on motors that the user had stopped. */
static void
on_stopped (PpBench *self)
{
  if (self->recorder != NULL)
    pp_slot_emit_message (self->slot, _ ("Stop has ended the recording of steps."));
  pp_bench_record (self, FALSE);
  cancel_check (self);
}

/* A number that was typed since the last run is meant for the new board, and stays. */
static void
forget_board (PpBench *self)
{
  if (g_strcmp0 (self->serial, self->used_serial) == 0 && !pp_next_board_is_armed (self->next_board))
    *self->serial = '\0';
  g_clear_pointer (&self->used_serial, g_free);
  pp_bench_clear (self);
}

/* Nothing tells for certain that a board which comes back is the same one. Only a run that failed because it
 * went stays, to show why. */
static void
on_state_changed (PpBench *self, PpConnection *connection)
{
  if (self->ready == (pp_connection_get_state (connection) == PP_CONNECTION_READY))
    return;
  self->ready = !self->ready;
  if (!self->ready)
    {
      self->sealed = TRUE;
      self->lost_in_run = self->runner != NULL;
      cancel_check (self);
    }
  else if (!self->lost_in_run || self->log == NULL || self->log->error == NULL)
    forget_board (self);
}

static void
on_connection_changed (PpBench *self)
{
  PpConnection *connection = pp_slot_get_connection (self->slot);

  g_signal_group_set_target (self->connection_signals, connection);
  pp_bench_record (self, FALSE);
  cancel_check (self);
  self->ready = connection != NULL && pp_connection_get_state (connection) == PP_CONNECTION_READY;
  if (connection != NULL)
    forget_board (self);
}

static void
on_disarmed (PpBench *self)
{
  if (self->log != NULL)
    pp_bench_set_serial (self, self->log->serial != NULL ? self->log->serial : "");
  g_signal_emit (self, changed_signal, 0);
}

static void
pp_bench_dispose (GObject *object)
{
  PpBench *self = PP_BENCH (object);

  end_check (self);
  g_clear_object (&self->runner);
  g_clear_object (&self->next_board);
  g_clear_object (&self->connection_signals);
  g_clear_pointer (&self->recorder, pp_step_recorder_free);
  g_clear_pointer (&self->record_alarm, pp_alarm_free);
  G_OBJECT_CLASS (pp_bench_parent_class)->dispose (object);
}

static void
pp_bench_finalize (GObject *object)
{
  PpBench *self = PP_BENCH (object);

  g_clear_pointer (&self->log, pp_run_log_unref);
  g_object_unref (self->marks);
  g_hash_table_unref (self->positions);
  g_free (self->name);
  g_free (self->text);
  g_free (self->serial);
  g_free (self->detail);
  g_free (self->used_serial);
  g_free (self->run_text);
  forget_parsed (self);
  G_OBJECT_CLASS (pp_bench_parent_class)->finalize (object);
}

static void
pp_bench_class_init (PpBenchClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = pp_bench_dispose;
  G_OBJECT_CLASS (klass)->finalize = pp_bench_finalize;
  changed_signal =
      g_signal_new ("changed", PP_TYPE_BENCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  step_started_signal = g_signal_new ("step-started", PP_TYPE_BENCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                      G_TYPE_NONE, 1, G_TYPE_UINT);
  recorded_signal = g_signal_new ("recorded", PP_TYPE_BENCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
pp_bench_init (PpBench *self)
{
  self->name = g_strdup ("");
  self->text = g_strdup ("");
  self->serial = g_strdup ("");
  self->marks = g_list_store_new (PP_TYPE_STEP_MARK);
  self->positions = g_hash_table_new (NULL, NULL);
  self->record_alarm = pp_alarm_new (on_record_due, self);
  self->connection_signals = g_signal_group_new (PP_TYPE_CONNECTION);
  g_signal_group_connect_swapped (self->connection_signals, "commanded", G_CALLBACK (on_commanded), self);
  g_signal_group_connect_swapped (self->connection_signals, "stopped", G_CALLBACK (on_stopped), self);
  g_signal_group_connect_swapped (self->connection_signals, "state-changed", G_CALLBACK (on_state_changed),
                                  self);
}

PpBench *
pp_bench_get (PpSlot *slot)
{
  PpBench *self = pp_slot_find_attached (slot, PP_TYPE_BENCH);

  if (self != NULL)
    return self;
  self = g_object_new (PP_TYPE_BENCH, NULL);
  self->slot = slot;
  self->next_board = pp_next_board_new (slot);
  pp_slot_attach (slot, self);
  g_signal_connect_swapped (self->next_board, "arrived", G_CALLBACK (pp_bench_run), self);
  g_signal_connect_swapped (self->next_board, "disarmed", G_CALLBACK (on_disarmed), self);
  g_signal_connect_object (slot, "connection-changed", G_CALLBACK (on_connection_changed), self,
                           G_CONNECT_SWAPPED);
  on_connection_changed (self);
  return self;
}

void
pp_bench_set_script (PpBench *self, const char *name, const char *text)
{
  gboolean edited = !g_str_equal (text, self->text);

  g_free (self->name);
  g_free (self->text);
  self->name = g_strdup (name);
  self->text = g_strdup (text);
  if (!edited)
    return;
  forget_parsed (self);
  if (self->refused)
    pp_bench_clear (self);
  if (self->edited != (g_strcmp0 (text, self->run_text) != 0))
    {
      self->edited = !self->edited;
      g_signal_emit (self, changed_signal, 0);
    }
}

PpScript *
pp_bench_parse (PpBench *self)
{
  return pp_script_copy (get_parsed (self));
}

GPtrArray *
pp_bench_get_read_names (PpBench *self)
{
  GPtrArray *steps = get_parsed (self)->steps;

  if (self->read_names != NULL)
    return self->read_names;
  self->read_names = g_ptr_array_new ();
  for (guint i = 0; i < steps->len && self->read_names->len < MAX_READ_NAMES; i++)
    {
      const PpStep *step = steps->pdata[i];

      if ((step->kind == PP_STEP_EXPECT || step->kind == PP_STEP_GET)
          && !g_ptr_array_find_with_equal_func (self->read_names, step->name, g_str_equal, NULL))
        g_ptr_array_add (self->read_names, step->name);
    }
  return self->read_names;
}

GListModel *
pp_bench_get_marks (PpBench *self)
{
  return G_LIST_MODEL (self->marks);
}

PpBenchState
pp_bench_get_state (PpBench *self)
{
  if (self->runner != NULL)
    return pp_runner_is_asking (self->runner) ? PP_BENCH_ASKING : PP_BENCH_RUNNING;
  if (self->checker != NULL)
    return PP_BENCH_RUNNING;
  if (self->recorder != NULL)
    return PP_BENCH_RECORDING;
  if (pp_next_board_is_armed (self->next_board))
    return PP_BENCH_AWAITING_BOARD;
  if (self->refused)
    return PP_BENCH_REFUSED;
  if (self->log == NULL)
    return PP_BENCH_IDLE;
  return self->edited || !pp_run_log_has_serial (self->log, self->serial) ? PP_BENCH_OUTDATED
                                                                          : PP_BENCH_FINISHED;
}

PpStepMark *
pp_bench_get_current_step (PpBench *self)
{
  return self->current;
}

const char *
pp_bench_get_detail (PpBench *self)
{
  if (pp_bench_get_state (self) != PP_BENCH_OUTDATED)
    return self->detail;
  return self->edited ? _ ("The script has changed since the last run.")
                      : _ ("The serial number has changed since the last run.");
}

PpRunLog *
pp_bench_get_log (PpBench *self)
{
  return pp_bench_get_state (self) == PP_BENCH_FINISHED ? self->log : NULL;
}

PpRunLog *
pp_bench_seal_log (PpBench *self)
{
  if (pp_bench_get_log (self) == NULL)
    return NULL;
  self->sealed = TRUE;
  return pp_run_log_ref (self->log);
}

const char *
pp_bench_get_serial (PpBench *self)
{
  return self->serial;
}

void
pp_bench_set_serial (PpBench *self, const char *serial)
{
  char *copy = g_strdup (serial);

  g_free (self->serial);
  self->serial = copy;
  if (self->log != NULL && !self->sealed && !pp_next_board_is_armed (self->next_board))
    label_log (self);
  g_signal_emit (self, changed_signal, 0);
}

guint
pp_bench_run (PpBench *self)
{
  PpConnection *connection = pp_slot_get_connection (self->slot);
  g_autoptr (PpScript) script = NULL;

  if (self->runner != NULL || self->checker != NULL)
    return 0;
  pp_bench_record (self, FALSE);
  pp_bench_clear (self);

  /* Next Board may have seen the board come before we have. */
  self->ready = pp_connection_get_state (connection) == PP_CONNECTION_READY;
  g_free (self->run_text);
  self->run_text = g_strdup (self->text);
  self->edited = FALSE;

  script = pp_bench_parse (self);
  self->script = pp_script_ref (script);
  self->checker =
      pp_checker_new (pp_outlook_new (script, 0, pp_connection_get_board (connection)), on_checked, self);
  pp_checker_start (self->checker);
  if (self->checker == NULL)
    return get_refused_line (script);
  set_detail (self, _ ("Checking the script…"));
  return 0;
}

guint
pp_bench_await_board (PpBench *self, gboolean on)
{
  g_autoptr (PpScript) script = on ? pp_bench_parse (self) : NULL;

  if (on && script->mistakes->len > 0)
    {
      refuse (self, script);
      return get_refused_line (script);
    }

  /* The last report keeps its number; one typed from now on is the next board's. */
  if (on && self->log != NULL)
    *self->serial = '\0';
  pp_next_board_set_armed (self->next_board, on);
  g_signal_emit (self, changed_signal, 0);
  return 0;
}

void
pp_bench_answer (PpBench *self, gboolean yes)
{
  if (self->runner == NULL)
    return;
  pp_runner_answer (self->runner, yes);
  g_signal_emit (self, changed_signal, 0);
}

void
pp_bench_record (PpBench *self, gboolean on)
{
  if (!on == (self->recorder == NULL))
    return;
  if (on)
    self->recorder = pp_step_recorder_new ();
  else
    {
      g_autoptr (PpStepRecorder) recorder = g_steal_pointer (&self->recorder);
      g_autofree char *lines = pp_step_recorder_take (recorder, PP_NEVER);

      pp_alarm_set (self->record_alarm, PP_NEVER);
      emit_recorded (self, lines);
    }
  g_signal_emit (self, changed_signal, 0);
}

void
pp_bench_clear (PpBench *self)
{
  if (self->runner != NULL)
    return;
  end_check (self);
  self->refused = FALSE;
  g_clear_pointer (&self->log, pp_run_log_unref);
  self->current = NULL;
  g_list_store_remove_all (self->marks);
  g_hash_table_remove_all (self->positions);
  set_detail (self, NULL);
}
