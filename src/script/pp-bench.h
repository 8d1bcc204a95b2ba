/* SPDX-License-Identifier: MIT */

#pragma once

#include "hub/pp-slot.h"
#include "script/pp-step-mark.h"

/* Runs a script on the boards of one slot, one board after another, and records steps for it.
 *
 * A verdict belongs to one board, one serial number and one script. It is withheld while the number or the
 * script is another, and forgotten when a board connects.
 *
 * Signals:
 *   "changed"                        the state, the detail or the serial number
 *   "step-started" (guint position)  a place among the marks
 *   "recorded" (const char *lines)   steps for the editor to add to the script */
#define PP_TYPE_BENCH (pp_bench_get_type ())
G_DECLARE_FINAL_TYPE (PpBench, pp_bench, PP, BENCH, GObject)

typedef enum
{
  PP_BENCH_IDLE,
  PP_BENCH_RECORDING,
  PP_BENCH_AWAITING_BOARD,
  PP_BENCH_RUNNING, /* or checking the script first */
  PP_BENCH_ASKING,
  PP_BENCH_REFUSED, /* the script has a mistake, so nothing was run */
  PP_BENCH_FINISHED,
  PP_BENCH_OUTDATED, /* the script or the serial number is not that of the last run */
} PpBenchState;

/* Made on first use, and owned by @slot. */
PpBench *pp_bench_get (PpSlot *slot);

/* What the next run will use. @text is valid UTF-8 with "\n"; @name goes into the report. */
void pp_bench_set_script (PpBench *self, const char *name, const char *text);

/* The script, not yet checked against a board. The caller frees it. */
PpScript *pp_bench_parse (PpBench *self);

/* The first few names that its steps read, each once. They are borrowed until it is edited. */
GPtrArray *pp_bench_get_read_names (PpBench *self);

GListModel *pp_bench_get_marks (PpBench *self); /* of PpStepMark */
PpBenchState pp_bench_get_state (PpBench *self);

/* The step that runs, or that ran last; NULL before the first. */
PpStepMark *pp_bench_get_current_step (PpBench *self);

/* The step that runs, the question or the mistake, depending on the state. */
const char *pp_bench_get_detail (PpBench *self);

/* NULL unless it has finished. */
PpRunLog *pp_bench_get_log (PpBench *self);

/* The same for a report, so it never changes again. The caller frees it. */
PpRunLog *pp_bench_seal_log (PpBench *self);

/* A run that began without a number takes this one, until it is sealed or its board has left. */
const char *pp_bench_get_serial (PpBench *self);
void pp_bench_set_serial (PpBench *self, const char *serial);

/* Both give the line of the script's first mistake, when that keeps them from starting; else 0. A long script
 * may be refused later. */
guint pp_bench_run (PpBench *self);
guint pp_bench_await_board (PpBench *self, gboolean on);

void pp_bench_answer (PpBench *self, gboolean yes);
void pp_bench_record (PpBench *self, gboolean on);

/* Forgets the last run. */
void pp_bench_clear (PpBench *self);
