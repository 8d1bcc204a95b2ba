/* SPDX-License-Identifier: MIT */

/* The program may die at any moment. The frames that the watcher then holds must stop the simulated chip. */

#include "config.h"

#include "connection/pp-outputs.h"
#include "safety/pp-every-board.h"

#define DEATHS 25
#define HOLD_COUNTS 130 /* a linear servo travels between two polls that have settings between them */

/* The host is gone, and only the board's time passes. */
static void
advance (PpRig *rig, PpTime duration)
{
  for (PpTime end = rig->now + duration; rig->now < end;)
    {
      rig->now += PP_SIM_STEP;
      pp_sim_advance (rig->sim, rig->now);
      g_byte_array_set_size (pp_sim_get_output (rig->sim), 0);
    }
}

static void
die (PpRig *rig)
{
  for (guint i = 0; i < rig->draft->len; i++)
    {
      const PpFrame *frame = rig->draft->pdata[i];

      pp_sim_feed (rig->sim, frame->bytes, frame->length);
      advance (rig, pp_time_on_wire (frame->length, rig->sim->baud) + frame->pause);
    }
  advance (rig, PP_SECONDS (2));
}

static GPtrArray *
list_stopping (PpRig *rig)
{
  GPtrArray *channels = pp_board_get_channels (rig->board);
  GPtrArray *outputs = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < channels->len; i++)
    if (pp_channel_has (channels->pdata[i], PP_CHANNEL_STOPS)
        || pp_channel_get_quantity (channels->pdata[i]) == PP_QUANTITY_POSITION_TARGET)
      g_ptr_array_add (outputs, g_object_ref (channels->pdata[i]));
  return outputs;
}

/* What an instrument sees of an output that should have stopped, where that differs from its stop value. */
static gboolean
is_running (PpRig *rig, PpChannel *output)
{
  PpChannel *level = pp_group_find (pp_channel_get_group (output), PP_QUANTITY_PIN_LEVEL);
  PpChannel *servo = pp_group_find (pp_channel_get_group (output), PP_QUANTITY_SERVO);
  double seen;

  /* A digital output or a servo on the same pin holds. */
  if (pp_channel_get_quantity (output) == PP_QUANTITY_PWM
      && ((level != NULL && pp_channel_is_driven (level)) || (servo != NULL && pp_channel_is_driven (servo))))
    return FALSE;
  return pp_channel_has (output, PP_CHANNEL_STOPS) && pp_channel_is_on_board (output)
         && pp_sim_get (rig->sim, pp_channel_get_name (output), &seen)
         && seen != pp_channel_get_stop_raw (output);
}

static guint
count_running (PpRig *rig, GPtrArray *outputs)
{
  guint count = 0;

  for (guint i = 0; i < outputs->len; i++)
    count += is_running (rig, outputs->pdata[i]);
  return count;
}

static void
drive_at_random (PpRig *rig, GPtrArray *outputs, GRand *random)
{
  for (int left = g_rand_int_range (random, 5, 40); left > 0; left--)
    {
      PpChannel *output = outputs->pdata[g_rand_int_range (random, 0, (int) outputs->len)];
      PpCommand *command =
          g_rand_boolean (random) ? pp_random_write (output, random) : pp_random_command (rig->board, random);

      /* A new neutral is a statement about the hardware. */
      if (command != NULL && command->channel != NULL
          && pp_channel_get_quantity (command->channel) == PP_QUANTITY_THRUSTER_NEUTRAL)
        g_clear_pointer (&command, pp_command_free);
      pp_rig_offer (rig, command);
      pp_rig_run (rig, PP_MS (g_rand_int_range (random, 0, 40)));
    }
}

static void
test_death_at_any_moment (gconstpointer name)
{
  guint stopped = 0;

  for (guint32 seed = 1; seed <= (g_test_thorough () ? 20 * DEATHS : DEATHS); seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (PpRig) rig = seed % 5 == 0 ? pp_rig_connect_with_devices (name) : pp_rig_connect (name);
      g_autoptr (GPtrArray) outputs = list_stopping (rig);
      g_autoptr (GPtrArray) neutrals = pp_board_list_channels (rig->board, PP_QUANTITY_THRUSTER_NEUTRAL);
      double before = 0;
      double after = 0;

      for (guint i = 0; i < neutrals->len; i++)
        g_assert_true (pp_rig_set (rig, neutrals->pdata[i], 128));
      if (pp_board_find (rig->board, "position.0") != NULL)
        pp_rig_expect (rig, "get position.0", NULL);
      drive_at_random (rig, outputs, random);

      stopped += count_running (rig, outputs) + (pp_sim_get (rig->sim, "drive", &after) && after != 0);
      pp_sim_get (rig->sim, "position.0", &before);
      die (rig);
      for (guint i = 0; i < outputs->len; i++)
        if (is_running (rig, outputs->pdata[i]))
          g_error ("With seed %u, %s runs on", seed, pp_channel_get_name (outputs->pdata[i]));
      if (pp_sim_get (rig->sim, "tone", &after))
        g_assert_cmpfloat (after, ==, 0);
      /* Its own limits drag a linear servo along, Stop or no Stop. */
      if (pp_sim_get (rig->sim, "position.0", &after))
        g_assert_cmpfloat_with_epsilon (
            after,
            fmax (fmin (before, pp_rig_probe (rig, "position.0.max")), pp_rig_probe (rig, "position.0.min")),
            HOLD_COUNTS);
    }
  g_assert_cmpuint (stopped, >, DEATHS / 3);
}

/* Drafting is done all the time, so whatever it changed would show in what the board is sent. */
static void
test_drafting_changes_nothing (gconstpointer name)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (PpRig) rig = pp_rig_connect_with_devices (name);
  g_autoptr (GPtrArray) outputs = list_stopping (rig);
  PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;
  GPtrArray *channels = pp_board_get_channels (rig->board);

  /* Every output that can have one gets a stop value. */
  for (guint i = 0; i < channels->len; i++)
    {
      const PpType *type = pp_channel_get_value_type (channels->pdata[i]);

      custom.stop = round (type->min + 0.6 * (type->max - type->min));
      pp_profile_set_custom (rig->profile, pp_channel_get_name (channels->pdata[i]), &custom);
    }
  pp_board_touch_layout (rig->board);

  for (int round = 0; round < 20; round++)
    {
      PpDriver *driver;
      g_autofree void *state = NULL;
      gboolean empty;

      drive_at_random (rig, outputs, random);
      driver = pp_command_queue_get_driver (rig->queue);
      state = g_memdup2 (driver, rig->protocol->driver_size);
      empty = pp_frame_queue_is_empty (driver->frames);
      g_queue_clear_full (pp_outputs_draft_stop (driver), (GDestroyNotify) pp_frame_free);
      g_assert_cmpmem (driver, rig->protocol->driver_size, state, rig->protocol->driver_size);
      g_assert_cmpint (pp_frame_queue_is_empty (driver->frames), ==, empty);
    }
}

static void
test_nothing_is_held_after_stop (gconstpointer name)
{
  g_autoptr (PpRig) rig = pp_rig_connect_with_devices (name);
  g_autoptr (GPtrArray) outputs = list_stopping (rig);

  g_assert_cmpuint (rig->draft->len, ==, 0);
  for (guint i = 0; i < outputs->len; i++)
    pp_rig_set (rig, outputs->pdata[i], round (0.7 * pp_channel_get_value_type (outputs->pdata[i])->max));
  pp_rig_run (rig, PP_SECONDS (1));
  g_assert_cmpuint (rig->draft->len, >, 0);
  pp_rig_expect (rig, "stop", NULL);
  g_assert_cmpuint (rig->draft->len, ==, 0);
}

static void
test_stop_values (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip");
  static const char *const names[] = { "pin.13", "servo.0" };
  PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      custom.stop = (double) i * 10;
      pp_profile_set_custom (rig->profile, names[i], &custom);
    }
  pp_board_touch_layout (rig->board);
  pp_board_publish (rig->board);
  pp_rig_expect (rig, "set pin.13 1", NULL);
  pp_rig_expect (rig, "set pin.12 1", NULL);
  pp_rig_expect (rig, "set servo.0 120", NULL);
  die (rig);
  g_assert_cmpfloat (pp_rig_probe (rig, "pin.13"), ==, 0);
  g_assert_cmpfloat (pp_rig_probe (rig, "pin.12"), ==, 1);
  g_assert_cmpfloat (pp_rig_probe (rig, "servo.0"), ==, 10);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  pp_test_every_board ("/death-at-any-moment", TRUE, test_death_at_any_moment);
  pp_test_every_board ("/drafting-changes-nothing", TRUE, test_drafting_changes_nothing);
  pp_test_every_board ("/nothing-is-held-after-stop", TRUE, test_nothing_is_held_after_stop);
  g_test_add_func ("/stop-values", test_stop_values);
  return g_test_run ();
}
