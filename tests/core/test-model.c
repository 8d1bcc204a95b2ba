/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-error.h"
#include "base/pp-limits.h"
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
  pp_profile_set_custom (pp_setup_get_profile (pp_command_queue_get_setup (rig->queue)), "motor.1", &custom);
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

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/model/ranges", test_ranges);
  g_test_add_func ("/model/limits-bind-actions", test_limits_bind_actions);
  g_test_add_func ("/model/loss", test_loss);
  g_test_add_func ("/model/bounds", test_bounds);
  return g_test_run ();
}
