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
  g_test_add ("/bench/mistake", Fixture, "wait 1ms\nget analgo.0\n", set_up, test_mistake, tear_down);
  g_test_add ("/bench/next-board", Fixture, "get analog.0\n", set_up, test_next_board, tear_down);
  g_test_add ("/bench/record", Fixture, "", set_up, test_record, tear_down);
  return g_test_run ();
}
