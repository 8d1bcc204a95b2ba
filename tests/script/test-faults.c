/* SPDX-License-Identifier: MIT */

/* What a script relies on from the drivers: faults after a command, and no reading that noise has made stale.
 */

#include "config.h"

#include "support/pp-rig.h"

static gboolean
on_fault (GString *faults, const char *text)
{
  g_string_append (faults, text);
  return TRUE;
}

static PpRig *
connect_rig (const char *spec, GString *faults)
{
  PpRig *rig = pp_rig_connect (spec);

  g_signal_connect_swapped (rig->board, "fault", G_CALLBACK (on_fault), faults);
  return rig;
}

static void
test_late_error (void)
{
  g_autoptr (GString) faults = g_string_new (NULL);
  g_autoptr (PpRig) rig = connect_rig ("asip", faults);

  pp_rig_push (rig, "type I,d,99,1");
  pp_rig_run (rig, PP_MS (100));
  g_assert_nonnull (strstr (faults->str, "the pin cannot do that"));
  g_assert_cmpuint (rig->messages->len, ==, 0);
}

static void
test_absent_bus_servo (void)
{
  g_autoptr (GString) faults = g_string_new (NULL);
  g_autoptr (PpRig) rig = connect_rig ("telemetrix", faults);

  pp_rig_expect (rig, "do attach.hiwonder 9 8 9", NULL);
  pp_rig_expect (rig, "set bus.0.servo.9 90", NULL);
  pp_rig_run (rig, PP_SECONDS (10));
  g_assert_cmpstr (faults->str, ==, "The servo does not answer; check its id and its power");
}

static void
test_move_ends (void)
{
  g_autoptr (GString) faults = g_string_new (NULL);
  g_autoptr (PpRig) rig = connect_rig ("yals", faults);

  pp_rig_expect (rig, "set position.0.target 800", NULL);
  g_assert_true (pp_board_is_moving (rig->board));
  pp_rig_run (rig, PP_MS (400));
  g_assert_false (pp_board_is_moving (rig->board));

  /* The firmware ignores this one. */
  pp_rig_stimulate (rig, "position.0", 780);
  pp_rig_expect (rig, "set position.0.target 800", NULL);
  pp_rig_run (rig, PP_SECONDS (1));
  g_assert_false (pp_board_is_moving (rig->board));
  g_assert_cmpstr (faults->str, ==, "");

  pp_rig_stimulate (rig, "jam", 1);
  pp_rig_expect (rig, "set position.0.target 300", NULL);
  for (guint i = 0; i < 200 && faults->len == 0; i++)
    {
      g_assert_true (pp_board_is_moving (rig->board));
      pp_rig_stimulate (rig, "position.0", 780 + 10 * (i % 2));
      pp_rig_run (rig, PP_MS (200));
    }
  g_assert_nonnull (strstr (faults->str, "jammed"));
}

/* ASIP reports a level once, when it changes. */
static void
test_lost_level (gconstpointer garbled)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip");

  pp_rig_expect (rig, "get pin.2", "1");
  pp_rig_stimulate (rig, "silent", 1);
  pp_rig_stimulate (rig, "pin.2", 0);
  pp_rig_run (rig, garbled != NULL ? PP_MS (50) : PP_MS (1500));
  pp_rig_stimulate (rig, "silent", 0);
  if (garbled != NULL)
    pp_rig_feed (rig, garbled, -1);
  pp_rig_expect (rig, "get pin.2", "0");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/faults/late-error", test_late_error);
  g_test_add_func ("/faults/absent-bus-servo", test_absent_bus_servo);
  g_test_add_func ("/faults/move-ends", test_move_ends);
  g_test_add_data_func ("/faults/garbled-level", "@I,d,4,zz\n", test_lost_level);
  g_test_add_data_func ("/faults/lost-level", NULL, test_lost_level);
  return g_test_run ();
}
