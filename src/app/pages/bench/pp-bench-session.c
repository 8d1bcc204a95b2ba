/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/bench/pp-bench-session.h"

#include <glib/gi18n.h>

#include "app/kit/pp-prompts.h"
#include "app/pages/bench/pp-next-board.h"
#include "app/pages/bench/pp-step-mark.h"
#include "script/pp-runner.h"
#include "script/pp-step-recorder.h"

#define KEY "pp-bench-session"

struct _PpBenchSession
{
  GObject parent_instance;
  PpWindow *window;
  PpScriptBuffer *buffer;
  GSignalGroup *connection_signals;
  PpNextBoard *next_board;
  char *serial;
  char *detail;

  PpRunner *runner;
  PpRunLog *log;
  GListStore *marks;
  GHashTable *positions; /* among the marks, by line */
  gboolean asking;
  gboolean refused;

  PpStepRecorder *recorder;
  GSource *record_alarm;
};

static guint changed_signal;
static guint step_started_signal;

G_DEFINE_FINAL_TYPE (PpBenchSession, pp_bench_session, G_TYPE_OBJECT)

static void
tell (PpBenchSession *self, const char *detail)
{
  g_free (self->detail);
  self->detail = g_strdup (detail);
  g_signal_emit (self, changed_signal, 0);
}

static PpStepMark *
dup_mark (PpBenchSession *self, guint line, guint *position)
{
  gpointer found;

  if (!g_hash_table_lookup_extended (self->positions, GUINT_TO_POINTER (line), NULL, &found))
    return NULL;
  *position = GPOINTER_TO_UINT (found);
  return g_list_model_get_item (G_LIST_MODEL (self->marks), *position);
}

static void
on_step_started (PpBenchSession *self, const PpStep *step)
{
  guint position = 0;
  g_autoptr (PpStepMark) mark = dup_mark (self, step->line, &position);
  g_autofree char *detail = pp_script_locate (step->line, mark->title);

  pp_step_mark_begin (mark);
  g_signal_emit (self, step_started_signal, 0, position);
  self->asking = step->kind == PP_STEP_ASK;
  tell (self, self->asking ? step->note : detail);
}

static void
on_step_ended (PpBenchSession *self, const PpStepResult *result)
{
  guint position;
  g_autoptr (PpStepMark) mark = dup_mark (self, result->line, &position);

  if (mark != NULL)
    pp_step_mark_end (mark, result);
}

static void
on_finished (PpBenchSession *self)
{
  g_autofree char *summary = pp_run_log_summarize (self->log);

  g_clear_object (&self->runner);
  self->asking = FALSE;
  tell (self, summary);
}

static void
make_marks (PpBenchSession *self, const PpScript *script)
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

static guint
refuse (PpBenchSession *self, const PpScript *script)
{
  const PpMistake *mistake = script->mistakes->pdata[0];
  g_autofree char *detail = pp_script_locate (mistake->line, mistake->message);

  pp_bench_session_clear (self);
  self->refused = TRUE;
  tell (self, detail);
  return MAX (mistake->line, 1);
}

static gboolean
on_record_due (gpointer data)
{
  PpBenchSession *self = data;
  g_autofree char *lines = pp_step_recorder_take (self->recorder, pp_time_now ());

  pp_script_buffer_append_lines (self->buffer, lines);
  pp_alarm_set (self->record_alarm, pp_step_recorder_get_deadline (self->recorder));
  if (gtk_text_buffer_get_line_count (GTK_TEXT_BUFFER (self->buffer)) >= PP_MAX_SCRIPT_STEPS)
    {
      pp_toast (GTK_WIDGET (self->window), _ ("A script can have at most %d steps"), PP_MAX_SCRIPT_STEPS);
      pp_bench_session_record (self, FALSE);
    }
  return G_SOURCE_CONTINUE;
}

static void
on_commanded (PpBenchSession *self, const PpCommand *command)
{
  if (self->recorder == NULL)
    return;
  pp_step_recorder_add (self->recorder, command, pp_time_now ());
  pp_alarm_set (self->record_alarm, 0);
}

/* A script has no Stop, so steps recorded after one would run on motors that the user had stopped. */
static void
on_stopped (PpBenchSession *self)
{
  if (self->recorder != NULL)
    pp_toast (GTK_WIDGET (self->window), _ ("Stop has ended the recording of steps."));
  pp_bench_session_record (self, FALSE);
}

/* A verdict must not be taken for that of another board. */
static void
on_connection_changed (PpBenchSession *self)
{
  PpConnection *connection = pp_window_get_connection (self->window);

  g_signal_group_set_target (self->connection_signals, connection);
  pp_bench_session_record (self, FALSE);
  if (connection == NULL)
    return;
  if (self->log != NULL && !pp_next_board_is_armed (self->next_board))
    *self->serial = '\0';
  pp_bench_session_clear (self);
}

static void
on_disarmed (PpBenchSession *self)
{
  if (self->log != NULL)
    pp_bench_session_set_serial (self, self->log->serial != NULL ? self->log->serial : "");
  g_signal_emit (self, changed_signal, 0);
}

static void
on_message (PpBenchSession *self, const char *text)
{
  pp_toast (GTK_WIDGET (self->window), "%s", text);
}

static void
on_window_removed (PpBenchSession *self, PpWindow *window)
{
  if (window != self->window)
    return;
  pp_bench_session_record (self, FALSE);
  pp_script_buffer_flush (self->buffer);
}

static void
pp_bench_session_finalize (GObject *object)
{
  PpBenchSession *self = PP_BENCH_SESSION (object);

  g_clear_object (&self->runner);
  g_clear_pointer (&self->log, pp_run_log_unref);
  g_clear_pointer (&self->recorder, pp_step_recorder_free);
  pp_alarm_free (self->record_alarm);
  g_object_unref (self->next_board);
  g_object_unref (self->connection_signals);
  g_object_unref (self->buffer);
  g_object_unref (self->marks);
  g_hash_table_unref (self->positions);
  g_free (self->serial);
  g_free (self->detail);
  G_OBJECT_CLASS (pp_bench_session_parent_class)->finalize (object);
}

static void
pp_bench_session_class_init (PpBenchSessionClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_bench_session_finalize;
  changed_signal =
      g_signal_new ("changed", PP_TYPE_BENCH_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  step_started_signal = g_signal_new ("step-started", PP_TYPE_BENCH_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                      NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void
pp_bench_session_init (PpBenchSession *self)
{
  self->buffer = pp_script_buffer_new ();
  self->serial = g_strdup ("");
  self->marks = g_list_store_new (PP_TYPE_STEP_MARK);
  self->positions = g_hash_table_new (NULL, NULL);
  self->record_alarm = pp_alarm_new (on_record_due, self);
  self->connection_signals = g_signal_group_new (PP_TYPE_CONNECTION);
  g_signal_group_connect_swapped (self->connection_signals, "commanded", G_CALLBACK (on_commanded), self);
  g_signal_group_connect_swapped (self->connection_signals, "stopped", G_CALLBACK (on_stopped), self);
  g_signal_connect_object (self->buffer, "message", G_CALLBACK (on_message), self, G_CONNECT_SWAPPED);
}

PpBenchSession *
pp_bench_session_get (PpWindow *window)
{
  PpBenchSession *self = g_object_get_data (G_OBJECT (window), KEY);

  if (self != NULL)
    return self;
  self = g_object_new (PP_TYPE_BENCH_SESSION, NULL);
  self->window = window;
  self->next_board = pp_next_board_new (window);
  g_object_set_data_full (G_OBJECT (window), KEY, self, g_object_unref);
  g_signal_connect_swapped (self->next_board, "arrived", G_CALLBACK (pp_bench_session_run), self);
  g_signal_connect_swapped (self->next_board, "disarmed", G_CALLBACK (on_disarmed), self);
  g_signal_connect_object (window, "notify::connection", G_CALLBACK (on_connection_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (gtk_window_get_application (GTK_WINDOW (window)), "window-removed",
                           G_CALLBACK (on_window_removed), self, G_CONNECT_SWAPPED);
  on_connection_changed (self);
  if (pp_script_buffer_is_unsaved (self->buffer))
    on_message (self, _ ("An unsaved script has been restored."));
  return self;
}

PpScriptBuffer *
pp_bench_session_get_buffer (PpBenchSession *self)
{
  return self->buffer;
}

GListModel *
pp_bench_session_get_marks (PpBenchSession *self)
{
  return G_LIST_MODEL (self->marks);
}

PpBenchState
pp_bench_session_get_state (PpBenchSession *self)
{
  if (self->runner != NULL)
    return self->asking ? PP_BENCH_ASKING : PP_BENCH_RUNNING;
  if (self->recorder != NULL)
    return PP_BENCH_RECORDING;
  if (pp_next_board_is_armed (self->next_board))
    return PP_BENCH_AWAITING_BOARD;
  if (self->refused)
    return PP_BENCH_REFUSED;
  return self->log != NULL ? PP_BENCH_FINISHED : PP_BENCH_IDLE;
}

const char *
pp_bench_session_get_detail (PpBenchSession *self)
{
  return self->detail;
}

PpRunLog *
pp_bench_session_get_log (PpBenchSession *self)
{
  return pp_bench_session_get_state (self) == PP_BENCH_FINISHED ? self->log : NULL;
}

const char *
pp_bench_session_get_serial (PpBenchSession *self)
{
  return self->serial;
}

void
pp_bench_session_set_serial (PpBenchSession *self, const char *serial)
{
  char *copy = g_strdup (serial);

  g_free (self->serial);
  self->serial = copy;
  if (self->log != NULL && !pp_next_board_is_armed (self->next_board))
    pp_run_log_set_serial (self->log, copy);
}

guint
pp_bench_session_run (PpBenchSession *self)
{
  PpConnection *connection = pp_window_get_connection (self->window);
  g_autoptr (PpScript) script = NULL;
  g_autofree char *name = pp_script_buffer_dup_name (self->buffer);

  if (self->runner != NULL)
    return 0;
  pp_bench_session_record (self, FALSE);
  script = pp_script_buffer_parse (self->buffer, pp_connection_get_board (connection));
  if (script->mistakes->len > 0)
    return refuse (self, script);

  pp_bench_session_clear (self);
  pp_next_board_settle (self->next_board);
  make_marks (self, script);
  self->log = pp_run_log_new (name, pp_connection_get_target (connection));
  pp_run_log_set_serial (self->log, self->serial);
  self->runner = pp_runner_new (connection, self->log);
  g_signal_connect_object (self->runner, "step-started", G_CALLBACK (on_step_started), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->runner, "step-ended", G_CALLBACK (on_step_ended), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->runner, "finished", G_CALLBACK (on_finished), self, G_CONNECT_SWAPPED);
  pp_runner_feed (self->runner, script);
  pp_runner_end (self->runner);
  tell (self, "");
  return 0;
}

guint
pp_bench_session_await_board (PpBenchSession *self, gboolean on)
{
  g_autoptr (PpScript) script = on ? pp_script_buffer_parse (self->buffer, NULL) : NULL;

  if (on && script->mistakes->len > 0)
    return refuse (self, script);

  /* The last report keeps its number; one typed from now on is the next board's. */
  if (on && self->log != NULL)
    *self->serial = '\0';
  pp_next_board_set_armed (self->next_board, on);
  g_signal_emit (self, changed_signal, 0);
  return 0;
}

void
pp_bench_session_answer (PpBenchSession *self, gboolean yes)
{
  if (!self->asking)
    return;
  self->asking = FALSE;
  pp_runner_answer (self->runner, yes ? NULL : _ ("The operator answered no"));
  g_signal_emit (self, changed_signal, 0);
}

void
pp_bench_session_record (PpBenchSession *self, gboolean on)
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
      pp_script_buffer_append_lines (self->buffer, lines);
    }
  g_signal_emit (self, changed_signal, 0);
}

void
pp_bench_session_clear (PpBenchSession *self)
{
  if (self->runner != NULL)
    return;
  self->refused = FALSE;
  g_clear_pointer (&self->log, pp_run_log_unref);
  g_list_store_remove_all (self->marks);
  g_hash_table_remove_all (self->positions);
  tell (self, NULL);
}
