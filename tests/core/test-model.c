/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "model/pp-live-list.h"
#include "support/pp-rig.h"

static const PpChannelSpec percent = { .type = { PP_KIND_NUMBER, 0, 100, .unit = "%" },
                                       .flags = PP_CHANNEL_OUTPUT };

static void
assert_refused (PpChannel *channel, const char *text, const char *part)
{
  g_autoptr (GError) error = NULL;
  g_auto (PpValue) value = { 0 };

  g_assert_false (pp_channel_parse (channel, text, &value, &error));
  g_assert_error (error, PP_ERROR, PP_ERROR_VALUE);
  g_assert_nonnull (strstr (error->message, part));
}

static void
test_ranges (void)
{
  g_autoptr (PpChannel) channel = pp_channel_new ("pwm.9", &percent);
  PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;
  g_auto (PpValue) value = { 0 };

  assert_refused (channel, "100.5", "0 to 100 %");
  assert_refused (channel, "half", "not a number");

  custom.gain = 0.05;
  custom.unit = "V";
  custom.max = 3;
  pp_channel_set_custom (channel, &custom);
  assert_refused (channel, "4", "0 to 3 V");
  g_assert_true (pp_channel_parse (channel, "2.5", &value, NULL));
  g_assert_cmpfloat_with_epsilon (value.number, 50, 1e-9);

  custom.max = 0;
  pp_channel_set_custom (channel, &custom);
  assert_refused (channel, "1", "out of range");
  assert_refused (channel, "-1", "out of range");
}

static void
test_limits_bind_actions (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip");
  PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;

  custom.min = -40;
  custom.max = 40;
  pp_profile_set_custom (rig->profile, "motor.1", &custom);
  pp_board_touch_layout (rig->board);
  pp_board_publish (rig->board);

  pp_rig_expect_error (rig, "do motors 10 90", PP_ERROR_VALUE, "motor.1");
  pp_rig_expect_error (rig, "do drive 20 2000", PP_ERROR_VALUE, "motor.1");
  pp_rig_run (rig, PP_MS (100));
  g_assert_cmpfloat (pp_rig_probe (rig, "motor.1"), ==, 0);
  pp_rig_expect (rig, "do motors 90 40", NULL);
  g_assert_cmpfloat (pp_rig_probe (rig, "motor.1"), ==, 40);
}

static void
test_loss (void)
{
  g_autoptr (PpBoard) board = pp_board_new ();
  PpChannel *kept = pp_board_declare_named (board, &percent, "pwm.3");
  PpHistory *history = pp_channel_get_history (kept);

  pp_board_declare_named (board, &percent, "pwm.5");
  pp_channel_report (kept, 1, 20);
  pp_board_lose (board, 2);
  g_assert_true (pp_channel_is_stale (kept));

  g_assert_true (pp_board_declare_named (board, &percent, "pwm.3") == kept);
  pp_board_remove_undeclared (board);
  g_assert_null (pp_board_find (board, "pwm.5"));
  g_assert_true (isnan (pp_channel_get_value (kept)));
  g_assert_cmpfloat (pp_history_get_value (history, 0), ==, 20);
  g_assert_true (isnan (pp_history_get_value (history, 1)));
}

static void
test_bounds (void)
{
  g_autoptr (PpBoard) board = pp_board_new ();
  g_autoptr (PpTraffic) traffic = pp_traffic_new ();
  g_autofree char *line = g_strnfill (PP_MAX_LINE_BYTES, 'x');

  for (int i = 0; i < PP_MAX_CHANNELS; i++)
    g_assert_nonnull (pp_board_declare (
        board, &(PpChannelSpec){ .quantity = PP_QUANTITY_NUMBERED, .key = "value", .index = i }));
  g_assert_null (pp_board_declare_named (board, &percent, "one.more"));

  for (int i = 0; i < 2 * PP_TRAFFIC_ENTRIES; i++)
    pp_traffic_add (traffic, i, 0, line, PP_MAX_LINE_BYTES);
  g_assert_cmpuint (pp_traffic_get_end (traffic) - pp_traffic_get_first (traffic), ==, PP_TRAFFIC_ENTRIES);
  g_assert_cmpuint (pp_traffic_get (traffic, PP_TRAFFIC_ENTRIES)->length, ==, PP_TRAFFIC_ENTRY_BYTES);
}

static void
test_names (void)
{
  for (PpQuantity quantity = PP_QUANTITY_PERIOD + 1; quantity < PP_N_QUANTITIES; quantity++)
    {
      g_autofree char *name = pp_name_format (&(PpNameParts){ quantity, 12, 3 });

      g_assert_cmpint (pp_name_parse (name).quantity, ==, quantity);
    }
  g_assert_cmpuint (pp_name_parse ("pixel.3.12").group, ==, 3);
  g_assert_cmpuint (pp_name_parse ("pixel.3.12").index, ==, 12);
  g_assert_cmpint (pp_name_parse ("pwm.09").quantity, ==, PP_QUANTITY_OTHER);
  g_assert_cmpint (pp_name_parse ("pwm.99999999999").quantity, ==, PP_QUANTITY_OTHER);
  g_assert_cmpint (pp_name_parse ("pwm.").quantity, ==, PP_QUANTITY_OTHER);
}

static void
test_lookup (void)
{
  g_autoptr (PpBoard) board = pp_board_new ();
  PpChannel *lower = pp_board_declare_named (board, &percent, "speed");
  PpChannel *upper = pp_board_declare_named (board, &percent, "SPEED");
  PpChannel *fan = pp_board_declare_named (board, &percent, "pwm.9");
  PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;
  g_autoptr (GError) error = NULL;

  custom.label = "Blower";
  pp_channel_set_custom (fan, &custom);

  g_assert_true (pp_board_lookup (board, "speed", NULL) == lower);
  g_assert_true (pp_board_lookup (board, "SPEED", NULL) == upper);
  g_assert_true (pp_board_lookup (board, "PWM.9", NULL) == fan);
  g_assert_true (pp_board_lookup (board, "blower", NULL) == fan);
  g_assert_null (pp_board_lookup (board, "Blowre", &error));
  g_assert_nonnull (strstr (error->message, "did you mean “Blower”"));
}

static void
test_driver_displaces_host (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("telemetrix");
  PpChannelSpec spec = { .flags = PP_CHANNEL_INPUT, .owner = PP_OWNER_HOST };
  g_autoptr (PpChannel) hosted = g_object_ref (pp_board_declare_named (rig->board, &spec, "distance.0"));

  g_assert_null (pp_board_declare_named (rig->board, &spec, "pwm.9"));
  pp_rig_expect (rig, "do attach.sonar 7 6", NULL);
  g_assert_false (pp_channel_is_on_board (hosted));
  g_assert_nonnull (pp_channel_get_device (pp_rig_channel (rig, "distance.0")));
  g_assert_nonnull (strstr (rig->messages->pdata[0], "distance.0"));
}

static void
log_items (GString *log, guint position, guint removed, guint added)
{
  g_string_append_printf (log, "%s%u ", added > 0 ? "+" : "-", position);
}

static void
count (guint *counter)
{
  (*counter)++;
}

static void
test_live_list (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("telemetrix");
  g_autoptr (GListModel) sensors = pp_live_list_new_groups (rig->board, PP_GROUP_SENSOR);
  g_autoptr (GString) log = g_string_new (NULL);
  guint changes[2] = { 0 };

  g_signal_connect_swapped (sensors, "items-changed", G_CALLBACK (log_items), log);
  g_signal_connect_swapped (pp_board_find_group (rig->board, PP_GROUP_PIN, 7), "changed", G_CALLBACK (count),
                            &changes[0]);
  g_signal_connect_swapped (pp_board_find_group (rig->board, PP_GROUP_PIN, 9), "changed", G_CALLBACK (count),
                            &changes[1]);

  pp_rig_expect (rig, "do attach.sonar 7 6", NULL);
  pp_rig_expect (rig, "do attach.dht 2", NULL);
  pp_rig_expect (rig, "do attach.encoder 14", NULL);
  pp_rig_expect (rig, "do detach 1", NULL);

  g_assert_cmpstr (log->str, ==, "+0 +1 +2 -1 ");
  g_assert_cmpuint (changes[0], ==, 1);
  g_assert_cmpuint (changes[1], ==, 0);
}

static void
test_results (void)
{
  static const guint8 bytes[] = { 0x3c, 0x68 };
  g_autoptr (PpResult) addresses = pp_result_new_bytes (PP_RESULT_ADDRESSES, bytes, 2);
  g_autoptr (PpResult) none = pp_result_new_bytes (PP_RESULT_ADDRESSES, bytes, 0);
  g_autoptr (PpResult) copy = pp_result_copy (none);

  g_assert_cmpstr (addresses->text, ==, "0x3c 0x68");
  g_assert_cmpfloat (addresses->numbers[1], ==, 0x68);
  g_assert_cmpstr (copy->text, ==, "");
  g_assert_cmpuint (copy->count, ==, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/model/ranges", test_ranges);
  g_test_add_func ("/model/limits-bind-actions", test_limits_bind_actions);
  g_test_add_func ("/model/loss", test_loss);
  g_test_add_func ("/model/bounds", test_bounds);
  g_test_add_func ("/model/names", test_names);
  g_test_add_func ("/model/lookup", test_lookup);
  g_test_add_func ("/model/driver-displaces-host", test_driver_displaces_host);
  g_test_add_func ("/model/live-list", test_live_list);
  g_test_add_func ("/model/results", test_results);
  return g_test_run ();
}
