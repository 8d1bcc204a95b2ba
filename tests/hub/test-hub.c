/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gstdio.h>

#include "base/pp-error.h"
#include "capture/pp-capture-file.h"
#include "hub/pp-hub.h"
#include "support/pp-slot-test.h"

static void
count (guint *counter)
{
  (*counter)++;
}

static PpChannel *
find (PpConnection *connection, const char *name)
{
  return pp_board_lookup (pp_connection_get_board (connection), name, NULL);
}

static void
drive (PpConnection *connection, const char *name, double value)
{
  g_assert_true (pp_connection_set (connection, find (connection, name), value));
  PP_WAIT_UNTIL (pp_channel_get_value (find (connection, name)) == value);
}

static PpSweep *
start_sweep (PpSlot *slot, const char *name)
{
  PpChannel *channel = find (pp_slot_get_connection (slot), name);
  PpSweep *sweep = pp_slot_get_sweep (slot, channel);

  g_object_set (sweep, "running", TRUE, NULL);
  PP_WAIT_UNTIL (pp_channel_get_value (channel) > 100);
  return sweep;
}

static gboolean
is_running (PpSweep *sweep)
{
  gboolean running;

  g_object_get (sweep, "running", &running, NULL);
  return running;
}

static void
test_names (void)
{
  g_autoptr (PpHub) hub = pp_hub_new ();
  PpSlot *first = pp_hub_add (hub, NULL);
  PpSlot *fixture = pp_hub_add (hub, "fixture");

  g_assert_cmpstr (pp_slot_get_name (first), ==, "board1");
  g_assert_cmpstr (pp_slot_get_name (pp_hub_add (hub, NULL)), ==, "board2");
  g_assert_true (pp_hub_find (hub, "fixture") == fixture);
  pp_hub_remove (hub, first);
  g_assert_null (pp_hub_find (hub, "board1"));
  g_assert_cmpstr (pp_slot_get_name (pp_hub_add (hub, NULL)), ==, "board1");
  pp_test_close_hub (hub);
}

static void
test_stop_all (void)
{
  g_autoptr (PpHub) hub = pp_hub_new ();
  PpConnection *a = pp_test_open (pp_hub_add (hub, "a"), "sim:asip");
  PpConnection *b = pp_test_open (pp_hub_add (hub, "b"), "sim:asip");

  pp_hub_add (hub, "empty");
  drive (a, "motor.0", 40);
  drive (b, "motor.1", -30);
  pp_hub_stop (hub);
  g_assert_true (pp_connection_is_stopped (a) && pp_connection_is_stopped (b));
  PP_WAIT_UNTIL (pp_channel_get_value (find (a, "motor.0")) == 0);
  PP_WAIT_UNTIL (pp_channel_get_value (find (b, "motor.1")) == 0);
  pp_test_close_hub (hub);
}

static void
test_close_all (void)
{
  g_autoptr (PpHub) hub = pp_hub_new ();
  g_autoptr (PpConnection) a = g_object_ref (pp_test_open (pp_hub_add (hub, "a"), "sim:asip"));
  g_autoptr (PpConnection) b = NULL;

  /* The second is closed while it is still connecting. */
  drive (a, "motor.0", 40);
  pp_slot_open (pp_hub_add (hub, "b"), "sim:telemetrix");
  b = g_object_ref (pp_slot_get_connection (pp_hub_find (hub, "b")));
  pp_test_close_hub (hub);
  g_assert_cmpfloat (pp_channel_get_raw (find (a, "motor.0")), ==, 0);
  g_assert_cmpint (pp_connection_get_state (a), ==, PP_CONNECTION_CLOSED);
  g_assert_cmpint (pp_connection_get_state (b), ==, PP_CONNECTION_CLOSED);
  g_assert_null (pp_slot_get_connection (pp_hub_find (hub, "a")));
  g_assert_null (pp_slot_get_target (pp_hub_find (hub, "a")));
}

static void
test_replace (void)
{
  g_autoptr (PpHub) hub = pp_hub_new ();
  PpSlot *slot = pp_hub_add (hub, NULL);
  g_autoptr (PpConnection) first = g_object_ref (pp_test_open (slot, "sim:asip"));
  guint changes = 0;

  drive (first, "motor.0", 40);
  g_signal_connect_swapped (slot, "connection-changed", G_CALLBACK (count), &changes);
  pp_slot_open (slot, "sim:yals");
  g_assert_true (pp_slot_is_closing (slot) && pp_slot_get_connection (slot) == first);

  /* The last request wins, and the board in between is never opened. */
  g_assert_cmpstr (pp_connection_get_protocol (pp_test_open (slot, "sim:scini"))->name, ==, "scini");
  g_assert_cmpuint (changes, ==, 1);
  g_assert_cmpint (pp_connection_get_state (first), ==, PP_CONNECTION_CLOSED);
  g_assert_cmpfloat (pp_channel_get_raw (find (first, "motor.0")), ==, 0);

  pp_slot_open (slot, "sim:asip");
  pp_test_close_hub (hub);
  g_assert_null (pp_slot_get_connection (slot));
  g_assert_cmpuint (changes, ==, 2);
}

static void
test_options (void)
{
  g_autoptr (PpHub) hub = pp_hub_new ();
  PpSlot *slot = pp_hub_add (hub, NULL);
  char *protocol = g_strdup ("yals");

  pp_slot_set_options (slot, &(PpConnectionOptions){ .protocol = protocol });
  g_free (protocol);
  pp_slot_set_options (slot, pp_slot_get_options (slot));
  pp_slot_open (slot, "sim:asip");
  g_assert_null (pp_slot_get_connection (slot));
  g_assert_error ((GError *) pp_slot_get_error (slot), PP_ERROR, PP_ERROR_USAGE);

  pp_test_open (slot, "sim:yals");
  g_assert_null (pp_slot_get_error (slot));
  pp_test_close_hub (hub);
}

static void
test_sweeps (void)
{
  g_autoptr (PpHub) hub = pp_hub_new ();
  PpSlot *slot = pp_hub_add (hub, NULL);
  PpConnection *connection = pp_test_open (slot, "sim:asip");
  g_autoptr (PpSweep) sweep = g_object_ref (start_sweep (slot, "servo.0"));

  g_assert_true (pp_slot_get_sweep (slot, find (connection, "servo.0")) == sweep);
  drive (connection, "servo.0", 90);
  g_assert_false (is_running (sweep));

  start_sweep (slot, "servo.0");
  pp_sweep_end (sweep);
  g_assert_false (is_running (sweep));

  g_object_set (sweep, "running", TRUE, NULL);
  pp_hub_stop (hub);
  g_assert_false (is_running (sweep));

  pp_connection_resume (connection);
  g_object_set (sweep, "running", TRUE, NULL);
  pp_test_open (slot, "sim:asip");
  g_assert_false (is_running (sweep));
  g_assert_false (is_running (pp_slot_get_sweep (slot, find (pp_slot_get_connection (slot), "servo.0"))));
  pp_test_close_hub (hub);
}

static void
on_recording_ended (GString *paths, const char *path, const GError *error)
{
  g_assert_true (error == NULL || g_error_matches (error, PP_ERROR, PP_ERROR_FILE));
  g_string_append_printf (paths, "%s ", error == NULL ? strrchr (path, '/') + 1 : "refused");
}

static void
test_recording (void)
{
  g_autoptr (PpHub) hub = pp_hub_new ();
  g_autoptr (GString) ended = g_string_new (NULL);
  g_autoptr (PpBoard) recorded = NULL;
  g_autofree char *folder = g_dir_make_tmp ("pinpanel-XXXXXX", NULL);
  g_autofree char *first = g_build_filename (folder, "first.pinrec", NULL);
  g_autofree char *second = g_build_filename (folder, "second.pinrec", NULL);
  PpSlot *slot = pp_hub_add (hub, NULL);
  PpConnection *connection = pp_test_open (slot, "sim:asip");
  PpHistory *history;

  g_signal_connect_swapped (slot, "recording-ended", G_CALLBACK (on_recording_ended), ended);
  pp_slot_start_recording (slot, first, pp_time_now (), FALSE);
  pp_slot_end_recording (slot);
  PP_WAIT_UNTIL (ended->len > 0);
  pp_slot_start_recording (slot, first, pp_time_now (), FALSE);
  PP_WAIT_UNTIL (pp_slot_get_recorder (slot) == NULL);

  pp_slot_start_recording (slot, second, pp_time_now (), FALSE);
  drive (connection, "motor.0", 40);
  pp_test_open (slot, "sim:asip");
  g_assert_null (pp_slot_get_recorder (slot));
  PP_WAIT_UNTIL (!g_str_has_suffix (ended->str, "refused "));
  g_assert_cmpstr (ended->str, ==, "first.pinrec refused second.pinrec ");

  /* The file is whole, and holds the closing Stop as well. */
  recorded = pp_capture_load (second, NULL, NULL, NULL);
  g_assert_cmpuint (pp_board_get_notices (recorded)->len, ==, 0);
  history = pp_channel_get_history (pp_board_lookup (recorded, "motor.0", NULL));
  g_assert_cmpuint (pp_history_get_end (history), >=, 2);
  g_assert_true (g_remove (first) == 0 && g_remove (second) == 0 && g_rmdir (folder) == 0);
  pp_test_close_hub (hub);
}

static void
test_attached (void)
{
  g_autoptr (PpHub) hub = pp_hub_new ();
  PpSlot *slot = pp_hub_add (hub, NULL);
  GCancellable *attached = g_cancellable_new ();

  g_object_add_weak_pointer (G_OBJECT (attached), (gpointer *) &attached);
  g_assert_null (pp_slot_find_attached (slot, G_TYPE_CANCELLABLE));
  pp_slot_attach (slot, attached);
  pp_test_open (slot, "sim:yals");
  pp_test_close_hub (hub);
  g_assert_true (pp_slot_find_attached (slot, G_TYPE_CANCELLABLE) == attached);
  pp_hub_remove (hub, slot);
  g_assert_null (attached);
}

int
main (int argc, char **argv)
{
  pp_test_init (&argc, &argv);
  g_test_add_func ("/hub/names", test_names);
  g_test_add_func ("/hub/stop-all", test_stop_all);
  g_test_add_func ("/hub/close-all", test_close_all);
  g_test_add_func ("/slot/replace", test_replace);
  g_test_add_func ("/slot/options", test_options);
  g_test_add_func ("/slot/sweeps", test_sweeps);
  g_test_add_func ("/slot/recording", test_recording);
  g_test_add_func ("/slot/attached", test_attached);
  return g_test_run ();
}
