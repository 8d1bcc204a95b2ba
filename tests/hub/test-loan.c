/* SPDX-License-Identifier: MIT */

/* What one board's profile may do to the next board. */

#include "config.h"

#include "support/pp-slot-test.h"

#define HEAD "[Profile]\nversion=1\n"

static PpBoard *
open_with_loan (PpHub *hub, const char *target, const char *protocol, const char *text)
{
  g_autoptr (PpProfile) loan = pp_profile_parse (text, NULL);
  PpSlot *slot = pp_hub_add (hub, NULL);
  PpConnection *connection;

  pp_slot_open (slot, target);
  connection = pp_slot_get_connection (slot);
  pp_connection_lend_profile (connection, loan, protocol);
  PP_WAIT_UNTIL (pp_connection_get_state (connection) == PP_CONNECTION_READY);
  return pp_connection_get_board (connection);
}

static void
test_neutrals_are_not_lent (void)
{
  g_autoptr (PpHub) hub = pp_hub_new ();
  PpBoard *board = open_with_loan (hub, "sim:scini", "scini",
                                   HEAD "[Settings]\nthruster.0.neutral=120\n"
                                        "[Channel thruster.0]\nlabel=Port\nmax=200\nstop=120\n");
  PpChannel *thruster = pp_board_find (board, "thruster.0");

  g_assert_cmpstr (pp_channel_get_label (thruster), ==, "Port");
  g_assert_cmpfloat (pp_channel_get_value_type (thruster)->max, ==, 200);
  g_assert_nonnull (pp_channel_get_problem (thruster));
  g_assert_true (isnan (pp_channel_get_stop_raw (thruster)));
  pp_test_close_hub (hub);
}

static void
test_release_is_not_lent (void)
{
  g_autoptr (PpHub) hub = pp_hub_new ();
  PpBoard *board = open_with_loan (hub, "sim:telemetrix-pico-0.1", "telemetrix",
                                   HEAD "[Settings]\nanalog.threshold=7\nboard.release=0.1.1\n");

  g_assert_cmpfloat (pp_channel_get_raw (pp_board_find (board, "analog.threshold")), ==, 7);
  g_assert_cmpfloat (pp_channel_get_raw (pp_board_find (board, "board.release")), ==, 0);
  pp_test_close_hub (hub);
}

int
main (int argc, char **argv)
{
  pp_test_init (&argc, &argv);
  g_test_add_func ("/loan/neutrals-are-not-lent", test_neutrals_are_not_lent);
  g_test_add_func ("/loan/release-is-not-lent", test_release_is_not_lent);
  return g_test_run ();
}
