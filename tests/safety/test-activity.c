/* SPDX-License-Identifier: MIT */

/* What is named after a Stop and after a loss, and what passes a latched Stop. */

#include "config.h"

#include "base/pp-error.h"
#include "connection/pp-activity.h"
#include "safety/pp-every-board.h"

static char *
join_names (GPtrArray *channels)
{
  GString *names = g_string_new (NULL);

  for (guint i = 0; i < channels->len; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? " " : "", pp_channel_get_name (channels->pdata[i]));
  return g_string_free (names, FALSE);
}

static void
assert_active (PpRig *rig, const char *expected)
{
  g_autoptr (GPtrArray) active = pp_activity_list (rig->board);
  g_autofree char *names = join_names (active);

  g_assert_cmpstr (names, ==, expected);
}

static void
assert_unstopped (PpRig *rig, const char *expected)
{
  g_autofree char *names = join_names (pp_command_queue_get_unstopped (rig->queue));

  g_assert_cmpstr (names, ==, expected);
}

static void
press_stop (PpRig *rig)
{
  pp_command_queue_set_latched (rig->queue, TRUE);
  pp_rig_expect (rig, "stop", NULL);
}

static void
unplug (PpRig *rig)
{
  g_autoptr (GError) cause = g_error_new_literal (PP_ERROR, PP_ERROR_LOST, "unplugged");

  pp_command_queue_lose (rig->queue, cause, rig->now);
}

/* Returns whether there was a way to. */
static gboolean
switch_off (PpRig *rig, PpChannel *output)
{
  PpCommand *command = pp_activity_new_switch_off (output);
  g_autoptr (GError) error = NULL;

  if (command == NULL)
    return FALSE;
  g_free (pp_rig_execute (rig, command, &error));
  g_assert_no_error (error);
  pp_rig_run (rig, PP_SECONDS (1));
  return TRUE;
}

static void
customize (PpRig *rig, const char *name, double min, double stop)
{
  PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;

  custom.min = min;
  custom.stop = stop;
  pp_profile_set_custom (rig->profile, name, &custom);
  pp_channel_set_custom (pp_rig_channel (rig, name), &custom);
}

/* The last one, since the first pins may be the serial port's. NULL when the board has none that is free. */
static PpChannel *
find_output (PpRig *rig, PpQuantity quantity)
{
  g_autoptr (GPtrArray) channels = pp_board_list_channels (rig->board, quantity);

  if (quantity == PP_QUANTITY_THRUSTER && channels->len > 0)
    pp_rig_expect (rig, "set thruster.0.neutral 128", NULL);
  for (guint i = channels->len; i-- > 0;)
    if (pp_channel_get_problem (channels->pdata[i]) == NULL)
      return channels->pdata[i];
  return NULL;
}

static void
drive (PpRig *rig, PpChannel *output)
{
  static const char *const values[] = {
    [PP_KIND_NUMBER] = "60",     [PP_KIND_INTEGER] = "200", [PP_KIND_BOOL] = "1",
    [PP_KIND_COLOR] = "#102030", [PP_KIND_TEXT] = "on",
  };
  g_autofree char *line = g_strdup_printf ("set %s %s", pp_channel_get_name (output),
                                           values[pp_channel_get_spec (output)->type.kind]);

  pp_rig_expect (rig, line, NULL);
}

static void
test_holding (gconstpointer name)
{
  static const PpQuantity holders[] = { PP_QUANTITY_PIN_LEVEL, PP_QUANTITY_SERVO, PP_QUANTITY_STRIP,
                                        PP_QUANTITY_LCD_TEXT, PP_QUANTITY_LCD_BAR };

  for (gsize i = 0; i < G_N_ELEMENTS (holders); i++)
    {
      g_autoptr (PpRig) rig = pp_rig_connect (name);
      PpChannel *output = find_output (rig, holders[i]);
      double seen;

      assert_active (rig, "");
      if (output == NULL)
        continue;
      drive (rig, output);
      g_assert_false (pp_activity_is_moving (rig->board));
      press_stop (rig);
      assert_active (rig, pp_channel_get_name (output));

      /* ASIP has no request that releases a servo. */
      if (!switch_off (rig, output))
        {
          g_assert_cmpint (pp_group_get_kind (pp_channel_get_group (output)), ==, PP_GROUP_SERVO);
          continue;
        }
      assert_active (rig, "");
      if (pp_sim_get (rig->sim, pp_channel_get_name (output), &seen))
        g_assert_false (seen > 0);
      g_assert_true (pp_command_queue_is_latched (rig->queue));
    }
}

static void
test_running (gconstpointer name)
{
  static const PpQuantity runners[] = { PP_QUANTITY_PWM, PP_QUANTITY_MOTOR, PP_QUANTITY_THRUSTER,
                                        PP_QUANTITY_POSITION_TARGET };

  for (gsize i = 0; i < G_N_ELEMENTS (runners); i++)
    {
      g_autoptr (PpRig) rig = pp_rig_connect (name);
      PpChannel *output = find_output (rig, runners[i]);

      g_assert_false (pp_activity_is_moving (rig->board));
      if (output == NULL)
        continue;
      drive (rig, output);
      g_assert_cmpint (pp_activity_is_moving (rig->board), ==, runners[i] != PP_QUANTITY_PWM);
      pp_rig_expect (rig, "stop", NULL);
      pp_rig_run (rig, PP_SECONDS (2));
      g_assert_false (pp_activity_is_moving (rig->board));
      assert_active (rig, runners[i] == PP_QUANTITY_POSITION_TARGET ? pp_channel_get_name (output) : "");

      drive (rig, output);
      assert_unstopped (rig, "");
      unplug (rig);
      assert_unstopped (rig, pp_channel_get_name (output));
    }
}

/* Writes each output once: at random, or without @random 0. Returns how many became active. */
static guint
write_all (PpRig *rig, GRand *random)
{
  GPtrArray *channels = pp_board_get_channels (rig->board);
  guint activated = 0;

  for (guint i = 0; i < channels->len; i++)
    {
      PpChannel *channel = channels->pdata[i];
      g_autoptr (GPtrArray) before = NULL;
      g_autoptr (GPtrArray) after = NULL;

      if (!pp_channel_has (channel, PP_CHANNEL_OUTPUT)
          || pp_channel_has (channel, PP_CHANNEL_SETUP | PP_CHANNEL_SAVED | PP_CHANNEL_FINAL))
        continue;
      before = pp_activity_list (rig->board);
      pp_rig_offer (rig, random != NULL ? pp_random_write (channel, random)
                                        : pp_command_new_set_number (channel, 0, NULL));
      pp_rig_run (rig, PP_MS (100));
      after = pp_activity_list (rig->board);
      for (guint k = 0; k < after->len; k++)
        activated += !g_ptr_array_find (before, after->pdata[k], NULL);
    }
  return activated;
}

static void
test_latch (gconstpointer name)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (PpRig) rig = pp_rig_connect (name);

  g_assert_cmpuint (write_all (rig, random), >, 0);
  press_stop (rig);
  g_assert_cmpuint (write_all (rig, random), ==, 0);
  g_assert_cmpuint (write_all (rig, NULL), ==, 0);
  g_assert_cmpuint (write_all (rig, random), ==, 0);
}

static void
test_only_off_passes (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip-uno");
  PpCommand *scripted;

  pp_rig_expect (rig, "set pin.13 1", NULL);
  pp_rig_expect (rig, "set pin.12.mode pullup", NULL);
  press_stop (rig);
  assert_active (rig, "pin.13");

  pp_rig_expect_error (rig, "set pin.13 1", PP_ERROR_STOPPED, "Resume");
  pp_rig_expect_error (rig, "set pin.12 0", PP_ERROR_STOPPED, "Resume");
  scripted = pp_activity_new_switch_off (pp_rig_channel (rig, "pin.13"));
  scripted->origin = PP_ORIGIN_SCRIPT;
  g_assert_false (pp_command_queue_push (rig->queue, scripted, NULL));

  pp_rig_expect (rig, "set pin.13 0", NULL);
  g_assert_cmpfloat (pp_rig_probe (rig, "pin.13"), ==, 0);
}

static void
test_active_low_relay (gconstpointer name)
{
  g_autoptr (PpRig) rig = pp_rig_connect (name);
  PpChannel *relay = find_output (rig, PP_QUANTITY_PIN_LEVEL);
  const char *pin = pp_channel_get_name (relay);
  g_autofree char *low = g_strdup_printf ("set %s 0", pin);

  customize (rig, pin, PP_UNKNOWN, 1);
  pp_rig_expect (rig, low, NULL);
  assert_active (rig, pin);
  g_assert_true (switch_off (rig, relay));
  g_assert_cmpfloat (pp_rig_probe (rig, pin), ==, 1);

  press_stop (rig);
  assert_active (rig, "");
  g_assert_false (switch_off (rig, relay));
  pp_rig_expect_error (rig, low, PP_ERROR_STOPPED, "Resume");
}

static void
test_limit_forbids_off (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip-uno");

  customize (rig, "pin.13", 1, PP_UNKNOWN);
  pp_rig_expect (rig, "set pin.13 1", NULL);
  press_stop (rig);
  assert_active (rig, "pin.13");
  g_assert_false (switch_off (rig, pp_rig_channel (rig, "pin.13")));
}

static void
test_servos_of_modules (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("telemetrix");
  g_autoptr (GPtrArray) active = NULL;

  pp_rig_expect (rig, "do attach.pca9685", NULL);
  pp_rig_expect (rig, "do attach.hiwonder 9 8 1", NULL);
  pp_rig_expect (rig, "set pca.0.servo.2 90", NULL);
  pp_rig_expect (rig, "set bus.0.servo.1.speed 20", NULL);
  g_assert_true (pp_activity_is_moving (rig->board));
  press_stop (rig);
  assert_active (rig, "pca.0.servo.2 bus.0.servo.1");

  active = pp_activity_list (rig->board);
  for (guint i = 0; i < active->len; i++)
    g_assert_true (switch_off (rig, active->pdata[i]));
  assert_active (rig, "");
  g_assert_cmpfloat (pp_rig_value (rig, "bus.0.servo.1.torque"), ==, 0);
}

static void
test_run_at_unknown_power (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip");

  pp_rig_expect (rig, "do drive 20 1000", NULL);
  g_assert_true (pp_activity_is_moving (rig->board));
  pp_rig_run (rig, PP_SECONDS (3));
  g_assert_false (pp_activity_is_moving (rig->board));
}

/* The Stop was written, so the channel shows 0, but the board never had it. */
static void
test_stop_into_the_void (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip");

  pp_rig_expect (rig, "set servo.0 10", NULL);
  pp_rig_expect (rig, "set pwm.9 10", NULL);
  pp_rig_expect (rig, "set motor.1 50", NULL);
  pp_rig_expect (rig, "set lcd.0 hello", NULL);
  pp_rig_stimulate (rig, "silent", 1);
  pp_rig_expect_error (rig, "stop", PP_ERROR_LOST, "stopped answering");
  assert_unstopped (rig, "motor.1 pwm.9 servo.0");

  pp_rig_stimulate (rig, "silent", 0);
  pp_rig_run_until_ready (rig);
  assert_unstopped (rig, "");
}

static void
test_nothing_left_running (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip");

  pp_rig_expect (rig, "set motor.0 50", NULL);
  pp_rig_stimulate (rig, "reset", 1);
  while (rig->events[PP_QUEUE_EVENT_RESET] == 0)
    pp_rig_run (rig, PP_MS (1));
  assert_unstopped (rig, "");

  pp_rig_run_until_ready (rig);
  pp_rig_expect (rig, "set motor.0 50", NULL);
  pp_rig_expect (rig, "set motor.0 0", NULL);
  unplug (rig);
  assert_unstopped (rig, "");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  pp_test_every_board ("/holding", TRUE, test_holding);
  pp_test_every_board ("/running", TRUE, test_running);
  pp_test_every_board ("/latch", TRUE, test_latch);
  pp_test_every_board_with ("/active-low-relay", PP_QUANTITY_PIN_LEVEL, test_active_low_relay);
  g_test_add_func ("/only-off-passes", test_only_off_passes);
  g_test_add_func ("/limit-forbids-off", test_limit_forbids_off);
  g_test_add_func ("/servos-of-modules", test_servos_of_modules);
  g_test_add_func ("/run-at-unknown-power", test_run_at_unknown_power);
  g_test_add_func ("/stop-into-the-void", test_stop_into_the_void);
  g_test_add_func ("/nothing-left-running", test_nothing_left_running);
  return g_test_run ();
}
