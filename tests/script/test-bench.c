/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-bench.h"
#include "support/pp-slot-test.h"

typedef struct
{
  PpHub *hub;
  PpSlot *slot;
  PpBench *bench;
} Fixture;

static void
set_up (Fixture *self, gconstpointer script)
{
  self->hub = pp_hub_new ();
  self->slot = pp_hub_add (self->hub, NULL);
  self->bench = pp_bench_get (self->slot);
  pp_test_open (self->slot, "sim:asip");
  pp_bench_set_script (self->bench, "test", script);
}

static void
tear_down (Fixture *self, gconstpointer script)
{
  pp_test_close_hub (self->hub);
  g_assert_finalize_object (self->hub);
}

static void
wait_for_state (Fixture *self, PpBenchState state)
{
  PP_WAIT_UNTIL (pp_bench_get_state (self->bench) == state);
}

static void
test_answer (Fixture *self, gconstpointer script)
{
  for (gboolean yes = FALSE; yes <= TRUE; yes++)
    {
      g_assert_cmpuint (pp_bench_run (self->bench), ==, 0);
      wait_for_state (self, PP_BENCH_ASKING);
      g_assert_cmpstr (pp_bench_get_detail (self->bench), ==, "Turning?");
      pp_bench_answer (self->bench, yes);
      wait_for_state (self, PP_BENCH_FINISHED);
      g_assert_cmpint (pp_bench_get_log (self->bench)->error == NULL, ==, yes);
      g_assert_cmpint (pp_step_mark_get_state (pp_bench_get_current_step (self->bench)), ==,
                       yes ? PP_MARK_PASSED : PP_MARK_FAILED);
    }

  /* The verdict is not that of another board. */
  pp_test_open (self->slot, "sim:asip");
  g_assert_cmpint (pp_bench_get_state (self->bench), ==, PP_BENCH_IDLE);
}

static void
run_to_pass (Fixture *self)
{
  pp_bench_run (self->bench);
  wait_for_state (self, PP_BENCH_FINISHED);
  g_assert_no_error (pp_bench_get_log (self->bench)->error);
}

static void
test_outdated (Fixture *self, gconstpointer script)
{
  g_autoptr (PpRunLog) reported = NULL;

  pp_bench_set_serial (self->bench, "A");
  run_to_pass (self);
  pp_bench_set_serial (self->bench, "B");
  g_assert_cmpint (pp_bench_get_state (self->bench), ==, PP_BENCH_OUTDATED);
  g_assert_null (pp_bench_seal_log (self->bench));
  pp_bench_set_serial (self->bench, "A ");
  g_assert_cmpstr (pp_bench_get_log (self->bench)->serial, ==, "A");

  pp_bench_set_script (self->bench, "test", "expect analog.0 < 0\n");
  g_assert_cmpint (pp_bench_get_state (self->bench), ==, PP_BENCH_OUTDATED);
  pp_bench_set_script (self->bench, "test", script);
  g_assert_cmpint (pp_bench_get_state (self->bench), ==, PP_BENCH_FINISHED);

  /* A run without a number takes one, for one report. */
  pp_bench_set_serial (self->bench, "");
  run_to_pass (self);
  pp_bench_set_serial (self->bench, "C");
  pp_bench_set_serial (self->bench, "C1");
  reported = pp_bench_seal_log (self->bench);
  pp_bench_set_serial (self->bench, "C2");
  g_assert_cmpstr (reported->serial, ==, "C1");
  g_assert_null (pp_bench_get_log (self->bench));

  pp_bench_run (self->bench);
  pp_bench_set_script (self->bench, "other", "wait 1s\n");
  wait_for_state (self, PP_BENCH_OUTDATED);

  /* The next board does not inherit the number, even of a forgotten run. */
  pp_bench_clear (self->bench);
  pp_test_open (self->slot, "sim:asip");
  g_assert_cmpstr (pp_bench_get_serial (self->bench), ==, "");
}

/* Each of these names takes a search for a near miss. */
static void
test_long_check (Fixture *self, gconstpointer script)
{
  g_autoptr (GString) text = g_string_new ("set lcd.columns 20\n");

  for (guint i = 0; i < 2000; i++)
    g_string_append_printf (text, "get lcd.%u\n", i);
  g_string_append (text, "get analgo.0\n");
  pp_bench_set_script (self->bench, "test", text->str);
  g_assert_cmpuint (pp_bench_run (self->bench), ==, 0);
  g_assert_cmpint (pp_bench_get_state (self->bench), ==, PP_BENCH_RUNNING);
  pp_hub_stop (self->hub);
  g_assert_cmpint (pp_bench_get_state (self->bench), ==, PP_BENCH_IDLE);

  pp_connection_resume (pp_slot_get_connection (self->slot));
  pp_bench_run (self->bench);
  wait_for_state (self, PP_BENCH_REFUSED);
  g_assert_true (g_str_has_prefix (pp_bench_get_detail (self->bench), "Line 2002: "));
}

static void
test_mistake (Fixture *self, gconstpointer script)
{
  g_assert_cmpuint (pp_bench_run (self->bench), ==, 2);
  g_assert_cmpint (pp_bench_get_state (self->bench), ==, PP_BENCH_REFUSED);
  pp_bench_set_script (self->bench, "test", "get analog.0\n");
  g_assert_cmpint (pp_bench_get_state (self->bench), ==, PP_BENCH_IDLE);
}

static void
test_next_board (Fixture *self, gconstpointer script)
{
  g_autoptr (PpConnection) first = g_object_ref (pp_slot_get_connection (self->slot));

  pp_bench_await_board (self->bench, TRUE);
  g_assert_cmpint (pp_bench_get_state (self->bench), ==, PP_BENCH_AWAITING_BOARD);
  wait_for_state (self, PP_BENCH_FINISHED);
  g_assert_true (pp_slot_get_connection (self->slot) != first);
  g_assert_no_error (pp_bench_get_log (self->bench)->error);

  /* Neither Stop nor closing lets a script start later by itself. */
  pp_bench_await_board (self->bench, TRUE);
  pp_hub_stop (self->hub);
  g_assert_cmpint (pp_bench_get_state (self->bench), !=, PP_BENCH_AWAITING_BOARD);
  pp_test_open (self->slot, "sim:asip");
  pp_bench_await_board (self->bench, TRUE);
  pp_test_close_hub (self->hub);
  pp_test_open (self->slot, "sim:asip");
  g_assert_cmpint (pp_bench_get_state (self->bench), ==, PP_BENCH_IDLE);
}

static void
test_record (Fixture *self, gconstpointer script)
{
  PpConnection *connection = pp_slot_get_connection (self->slot);
  g_autoptr (GString) lines = g_string_new (NULL);

  g_signal_connect_swapped (self->bench, "recorded", G_CALLBACK (g_string_append), lines);
  pp_bench_record (self->bench, TRUE);
  pp_connection_set (connection, pp_board_lookup (pp_connection_get_board (connection), "servo.0", NULL), 45);
  pp_hub_stop (self->hub);
  g_assert_cmpint (pp_bench_get_state (self->bench), ==, PP_BENCH_IDLE);
  g_assert_cmpstr (lines->str, ==, "set servo.0 45\n");
}

int
main (int argc, char **argv)
{
  pp_test_init (&argc, &argv);
  g_test_add ("/bench/answer", Fixture, "set motor.0 40\nask \"Turning?\"\n", set_up, test_answer, tear_down);
  g_test_add ("/bench/outdated", Fixture, "get analog.0\n", set_up, test_outdated, tear_down);
  g_test_add ("/bench/long-check", Fixture, "", set_up, test_long_check, tear_down);
  g_test_add ("/bench/mistake", Fixture, "wait 1ms\nget analgo.0\n", set_up, test_mistake, tear_down);
  g_test_add ("/bench/next-board", Fixture, "get analog.0\n", set_up, test_next_board, tear_down);
  g_test_add ("/bench/record", Fixture, "", set_up, test_record, tear_down);
  return g_test_run ();
}
