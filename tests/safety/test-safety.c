/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "safety/pp-every-board.h"

/* What an instrument sees of every output that the simulated board has a probe for. */
static char *
probe_outputs (PpBoard *board, PpSim *sim, PpChannelFlags having)
{
  GPtrArray *channels = pp_board_get_channels (board);
  GString *seen = g_string_new (NULL);

  for (guint i = 0; i < channels->len; i++)
    {
      const char *name = pp_channel_get_name (channels->pdata[i]);
      double value;

      if (pp_channel_has (channels->pdata[i], having) && pp_sim_get (sim, name, &value)
          && !pp_channel_has (channels->pdata[i], PP_CHANNEL_SETUP | PP_CHANNEL_SAVED)
          && !g_str_has_prefix (name, "pin."))
        g_string_append_printf (seen, "%s=%g ", name, value);
    }
  return g_string_free (seen, FALSE);
}

/* The outputs that run until they are stopped. */
static GPtrArray *
list_runners (PpRig *rig)
{
  GPtrArray *channels = pp_board_get_channels (rig->board);
  GPtrArray *runners = g_ptr_array_new ();

  if (pp_board_find (rig->board, "thruster.0") != NULL)
    pp_rig_expect (rig, "set thruster.0.neutral 128", NULL);
  for (guint i = 0; i < channels->len; i++)
    if (pp_channel_has (channels->pdata[i], PP_CHANNEL_STOPS)
        && pp_channel_get_problem (channels->pdata[i]) == NULL)
      g_ptr_array_add (runners, channels->pdata[i]);
  return runners;
}

static void
drive_all (PpRig *rig, GPtrArray *runners)
{
  for (guint i = 0; i < runners->len; i++)
    pp_rig_offer (rig, pp_command_new_set_number (runners->pdata[i],
                                                  pp_channel_get_value_type (runners->pdata[i])->max, NULL));
  pp_rig_run (rig, PP_SECONDS (1));
}

static void
assert_at_rest (PpRig *rig, GPtrArray *runners, PpChannelFlags having)
{
  for (guint i = 0; i < runners->len; i++)
    if (pp_channel_has (runners->pdata[i], having))
      g_assert_cmpfloat (pp_rig_probe (rig, pp_channel_get_name (runners->pdata[i])), ==,
                         pp_channel_get_stop_raw (runners->pdata[i]));
}

static void
test_connecting (gconstpointer name)
{
  g_autoptr (PpSim) untouched = pp_registry_new_sim (name, PP_SECONDS (1), NULL, NULL);
  g_autoptr (PpRig) rig = pp_rig_connect (name);
  g_autofree char *before = probe_outputs (rig->board, untouched, PP_CHANNEL_OUTPUT);
  g_autofree char *after = NULL;

  pp_rig_stream_main (rig);
  pp_rig_run (rig, PP_SECONDS (1));
  after = probe_outputs (rig->board, rig->sim, PP_CHANNEL_OUTPUT);
  g_assert_cmpstr (before, !=, "");
  g_assert_cmpstr (after, ==, before);
  g_assert_nonnull (pp_board_get_fact (rig->board, PP_FACT_FAILSAFE));
}

static void
flood (PpRig *rig, GPtrArray *runners, GRand *random, int milliseconds)
{
  PpChannel *target = pp_board_find (rig->board, "position.0.target");
  gboolean has_strip = pp_board_find_action (rig->board, "pixels.rainbow") != NULL;

  for (int i = 0; i < milliseconds; i++)
    {
      if (has_strip && i % 100 == 0)
        pp_rig_push (rig, "do pixels.rainbow 0");
      for (int j = 0; j < 3; j++)
        pp_rig_offer (
            rig, pp_random_write (target != NULL ? target : runners->pdata[(i + j) % runners->len], random));
      pp_rig_run (rig, PP_MS (1));
    }
}

static void
test_stop_on_a_saturated_link (gconstpointer name)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (PpRig) rig = pp_rig_connect (name);
  g_autoptr (GPtrArray) runners = list_runners (rig);
  PpTime worst = 0;

  pp_rig_stream_main (rig);
  for (int round = 0; round < 4; round++)
    {
      g_autofree char *stopping = NULL;
      g_autofree char *later = NULL;
      PpTime pressed, ahead;

      flood (rig, runners, random, 300 + 7 * round);
      g_free (pp_rig_take_frames (rig));

      /* What the host has written and the wire has not yet carried stands for the kernel's queue. */
      pressed = rig->now;
      pp_command_queue_stop (rig->queue, PP_STOP_ALL, rig->now, NULL, NULL);
      for (;;)
        {
          ahead = pp_time_on_wire (rig->sim->arriving->len, rig->sim->baud);
          pp_command_queue_run (rig->queue, rig->now);
          g_free (stopping);
          stopping = pp_rig_take_frames (rig);
          if (*stopping != '\0' || rig->now - pressed > PP_SECONDS (1))
            break;
          pp_rig_run (rig, PP_MS (1));
        }
      worst = MAX (worst, rig->now - pressed + ahead);

      pp_rig_run (rig, PP_MS (600));
      assert_at_rest (rig, runners, PP_CHANNEL_STOPS);
      g_free (pp_rig_take_frames (rig));
      pp_rig_run (rig, PP_MS (600));
      later = pp_rig_take_frames (rig);
      g_assert_cmpstr (later, ==, "");
    }
  g_test_message ("first byte of Stop after %.1f ms at worst", (double) worst / PP_MS (1));
  g_assert_cmpint (worst, <=, PP_MS (20));
}

static void
test_latch (gconstpointer name)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (PpRig) rig = pp_rig_connect (name);
  g_autoptr (GPtrArray) runners = list_runners (rig);
  PpChannel *output = runners->len > 0 ? runners->pdata[0] : pp_rig_channel (rig, "position.0.target");
  g_autoptr (GError) error = NULL;

  pp_command_queue_set_latched (rig->queue, TRUE);
  g_assert_false (pp_command_queue_push (rig->queue, pp_random_write (output, random), &error));
  g_assert_error (error, PP_ERROR, PP_ERROR_STOPPED);
  pp_command_queue_set_latched (rig->queue, FALSE);
  g_assert_true (pp_command_queue_push (rig->queue, pp_random_write (output, random), NULL));
}

static void
test_silence (gconstpointer name)
{
  g_autoptr (PpRig) rig = pp_rig_connect (name);
  g_autoptr (GPtrArray) runners = list_runners (rig);
  GPtrArray *channels = pp_board_get_channels (rig->board);

  drive_all (rig, runners);
  pp_rig_stimulate (rig, "silent", 1);
  pp_rig_run (rig, PP_SECONDS (3));
  g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_SILENT], ==, 1);
  for (guint i = 0; i < channels->len; i++)
    g_assert_true (pp_channel_is_stale (channels->pdata[i]));

  /* The board kept its power, so its outputs ran on. */
  pp_rig_stimulate (rig, "silent", 0);
  pp_rig_run_until_ready (rig);
  pp_rig_run (rig, PP_MS (100));
  assert_at_rest (rig, runners, PP_CHANNEL_STOPS);
}

/* The board hears, but its replies are lost. */
static void
drive_and_go_deaf (PpRig *rig, GPtrArray *runners)
{
  drive_all (rig, runners);
  for (int i = 0; i < 3000; i++)
    {
      rig->now += PP_MS (1);
      pp_sim_advance (rig->sim, rig->now);
      pp_command_queue_run (rig->queue, rig->now);
    }
  g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_SILENT], ==, 1);
}

static void
test_one_way_link (gconstpointer name)
{
  g_autoptr (PpRig) rig = pp_rig_connect (name);
  g_autoptr (GPtrArray) runners = list_runners (rig);

  drive_and_go_deaf (rig, runners);
  assert_at_rest (rig, runners, PP_CHANNEL_MOTOR);
}

/* Two motors on plain PWM pins are the usual robot of a Telemetrix board. */
static void
test_one_way_link_with_pwm (gconstpointer name)
{
  g_autoptr (PpRig) rig = pp_rig_connect (name);
  g_autoptr (GPtrArray) runners = list_runners (rig);

  g_ptr_array_set_size (runners, (int) MIN (runners->len, 2));
  drive_and_go_deaf (rig, runners);
  assert_at_rest (rig, runners, PP_CHANNEL_STOPS);
}

static void
test_reset (gconstpointer name)
{
  g_autoptr (PpRig) rig = pp_rig_connect (name);
  g_autoptr (GPtrArray) runners = list_runners (rig);
  g_autoptr (GPtrArray) inputs = pp_board_list_main_inputs (rig->board);
  gboolean has_pins = pp_board_find (rig->board, "pin.2.mode") != NULL;

  g_ptr_array_remove (runners, pp_board_find (rig->board, "pwm.2"));
  pp_rig_stream_main (rig);
  if (has_pins)
    pp_rig_expect (rig, "set pin.2.mode pullup", NULL);
  drive_all (rig, runners);

  pp_rig_stimulate (rig, "reset", 1);
  pp_rig_run (rig, PP_SECONDS (6));
  pp_rig_run_until_ready (rig);
  pp_rig_run (rig, PP_SECONDS (1));

  assert_at_rest (rig, runners, PP_CHANNEL_STOPS);
  if (has_pins)
    {
      g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_READY], ==, 2);
      g_assert_cmpstr (pp_channel_get_text (pp_rig_channel (rig, "pin.2.mode")), ==, "pullup");
    }
  if (inputs->len > 0 && pp_channel_get_problem (inputs->pdata[0]) == NULL
      && !pp_channel_is_stepped (inputs->pdata[0]))
    g_assert_cmpint (pp_channel_get_time (inputs->pdata[0]), >, rig->now - PP_SECONDS (1));
}

static void
test_newest_value_wins (gconstpointer name)
{
  g_autoptr (PpRig) rig = pp_rig_connect (name);
  g_autoptr (GPtrArray) runners = list_runners (rig);
  PpChannel *output = runners->len > 0 ? runners->pdata[0] : pp_rig_channel (rig, "position.0.target");
  double max = round (pp_channel_get_value_type (output)->max * 0.8);
  guint64 before;

  pp_rig_stream_main (rig);
  pp_rig_run (rig, PP_SECONDS (1));
  rig->congested = TRUE;
  for (int i = 0; i < 2 * PP_MAX_QUEUED_COMMANDS; i++)
    pp_rig_offer (rig, pp_command_new_set_number (output, max - 1 - i % 50, NULL));
  pp_rig_offer (rig, pp_command_new_set_number (output, max, NULL));
  before = pp_channel_get_report_count (output);
  rig->congested = FALSE;
  pp_rig_run (rig, PP_MS (100));

  g_assert_cmpfloat (pp_rig_probe (rig, pp_channel_get_name (output)), ==, max);
  g_assert_cmpuint (pp_channel_get_report_count (output) - before, <=, 4);
}

static void
test_endless_message (gconstpointer name)
{
  g_autoptr (PpRig) rig = pp_rig_connect (name);
  guint channels = pp_board_get_channels (rig->board)->len;
  g_autofree char *block = g_strnfill (1 << 16, 'z');
  gsize history = pp_history_get_bytes_used ();

  for (int i = 0; i < 8; i++)
    pp_rig_feed (rig, block, -1);
  g_assert_true (pp_command_queue_get_health (rig->queue)->damaged > 0
                 || pp_rig_has_notice (rig, "4095 bytes"));
  g_assert_cmpuint (pp_board_get_channels (rig->board)->len, ==, channels);
  g_assert_cmpuint (pp_history_get_bytes_used (), ==, history);
}

static void
test_damage_is_explained (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip-uno");

  pp_rig_stream_main (rig);
  for (int i = 0; i < 40; i++)
    pp_rig_feed (rig, "@I,a,\x98\xe6\n", -1);
  g_assert_true (pp_rig_has_notice (rig, "baud rate"));
  pp_rig_run (rig, PP_SECONDS (3));
  g_assert_false (pp_rig_has_notice (rig, "baud rate"));
}

static void
test_floating_input (gconstpointer name)
{
  g_autoptr (PpRig) rig = pp_rig_connect (name);

  pp_rig_expect (rig, "set pin.4.mode input", NULL);
  g_assert_false (pp_rig_has_notice (rig, "keeps changing"));
  for (int i = 0; i < 150; i++)
    {
      pp_rig_stimulate (rig, "pin.4", i % 2);
      pp_rig_run (rig, PP_MS (20));
    }
  g_assert_true (pp_rig_has_notice (rig, "keeps changing"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  pp_test_every_board ("/connecting-changes-no-output", TRUE, test_connecting);
  pp_test_every_board ("/stop-on-a-saturated-link", TRUE, test_stop_on_a_saturated_link);
  pp_test_every_board ("/stop-latches", TRUE, test_latch);
  pp_test_every_board ("/silence-is-noticed", TRUE, test_silence);
  pp_test_every_board ("/motors-stop-when-replies-are-lost", TRUE, test_one_way_link);
  pp_test_every_board ("/pwm-stops-when-replies-are-lost", TRUE, test_one_way_link_with_pwm);
  pp_test_every_board ("/reset-restores-no-motion", TRUE, test_reset);
  pp_test_every_board ("/newest-value-wins", TRUE, test_newest_value_wins);
  pp_test_every_board ("/endless-message", FALSE, test_endless_message);
  g_test_add_func ("/damage-is-explained", test_damage_is_explained);
  g_test_add_data_func ("/floating-input-gets-a-hint/telemetrix-arduino", "telemetrix-arduino",
                        test_floating_input);
  return g_test_run ();
}
