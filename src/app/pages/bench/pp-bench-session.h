/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/pages/bench/pp-script-buffer.h"
#include "app/window/pp-window.h"
#include "script/pp-run-log.h"

/* One window's script, its run and its recording. It outlives the window's boards and their pages, which only
 * show it. Emits "changed", and "step-started" (guint position) with a place among the marks. */
#define PP_TYPE_BENCH_SESSION (pp_bench_session_get_type ())
G_DECLARE_FINAL_TYPE (PpBenchSession, pp_bench_session, PP, BENCH_SESSION, GObject)

typedef enum
{
  PP_BENCH_IDLE,
  PP_BENCH_RECORDING,
  PP_BENCH_AWAITING_BOARD,
  PP_BENCH_RUNNING,
  PP_BENCH_ASKING,
  PP_BENCH_REFUSED, /* the script has a mistake, so nothing was run */
  PP_BENCH_FINISHED,
} PpBenchState;

/* Made on first use, and lent. */
PpBenchSession *pp_bench_session_get (PpWindow *window);

PpScriptBuffer *pp_bench_session_get_buffer (PpBenchSession *self);
GListModel *pp_bench_session_get_marks (PpBenchSession *self); /* of PpStepMark */
PpBenchState pp_bench_session_get_state (PpBenchSession *self);

/* The step that runs, the question or the mistake, as the state has it. */
const char *pp_bench_session_get_detail (PpBenchSession *self);

/* NULL unless it has finished. */
PpRunLog *pp_bench_session_get_log (PpBenchSession *self);

const char *pp_bench_session_get_serial (PpBenchSession *self);
void pp_bench_session_set_serial (PpBenchSession *self, const char *serial);

/* Both give the line of the script's first mistake, when that keeps them from starting; else 0. */
guint pp_bench_session_run (PpBenchSession *self);
guint pp_bench_session_await_board (PpBenchSession *self, gboolean on);

void pp_bench_session_answer (PpBenchSession *self, gboolean yes);
void pp_bench_session_record (PpBenchSession *self, gboolean on);

/* Forgets the last run. */
void pp_bench_session_clear (PpBenchSession *self);
