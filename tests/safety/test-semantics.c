/* SPDX-License-Identifier: MIT */

/* What a channel means, whichever driver declared it. Every simulated board of the registry must pass. */

#include "config.h"

#include "base/pp-error.h"
#include "safety/pp-every-board.h"

#define SETTLE PP_MS (300)

static char *
run (PpRig *rig, const char *verb, PpChannel *channel, GError **error)
{
  g_autofree char *line = g_strconcat (verb, " ", pp_channel_get_name (channel), NULL);

  return pp_rig_try (rig, line, error);
}

/* The outputs that hold a number, and that nothing has locked. */
static GPtrArray *
list_outputs (PpRig *rig)
{
  GPtrArray *channels = pp_board_get_channels (rig->board);
  GPtrArray *outputs = g_ptr_array_new ();

  for (guint i = 0; i < channels->len; i++)
    if (pp_channel_has (channels->pdata[i], PP_CHANNEL_OUTPUT)
        && !pp_channel_has (channels->pdata[i], PP_CHANNEL_SETUP | PP_CHANNEL_SAVED | PP_CHANNEL_FINAL)
        && pp_type_has_range (pp_channel_get_value_type (channels->pdata[i]))
        && pp_channel_get_problem (channels->pdata[i]) == NULL)
      g_ptr_array_add (outputs, channels->pdata[i]);
  return outputs;
}

static double
choose_value (PpChannel *output)
{
  const PpType *type = pp_channel_get_value_type (output);

  return round (type->min + 0.7 * (type->max - type->min));
}

/* What an output's channel shows, and what an instrument sees at the chip, where there is a probe for it. */
typedef struct
{
  double shown;
  double seen;
} Observation;

static Observation
observe (PpRig *rig, PpChannel *output)
{
  Observation observation = { pp_channel_get_value (output) };

  pp_sim_get (rig->sim, pp_channel_get_name (output), &observation.seen);
  return observation;
}

static void
assert_unchanged (PpRig *rig, PpChannel *output, Observation before)
{
  Observation now = observe (rig, output);

  if (now.shown != before.shown || now.seen != before.seen)
    g_error ("%s showed %g and was %g at the chip; now it shows %g and is %g", pp_channel_get_name (output),
             before.shown, before.seen, now.shown, now.seen);
}

static void
test_structure (gconstpointer name)
{
  g_autoptr (PpRig) rig = pp_rig_connect_with_devices (name);
  GPtrArray *channels = pp_board_get_channels (rig->board);

  g_assert_cmpuint (channels->len, >, 0);
  for (guint i = 0; i < channels->len; i++)
    {
      PpChannel *channel = channels->pdata[i];
      const PpChannelSpec *spec = pp_channel_get_spec (channel);
      g_autofree char *upper = g_ascii_strup (pp_channel_get_name (channel), -1);

      g_assert_true (pp_board_lookup (rig->board, upper, NULL) == channel);
      g_assert_true (g_ptr_array_find (pp_group_get_channels (spec->group), channel, NULL));
      g_assert_true (pp_channel_has (channel, PP_CHANNEL_INPUT | PP_CHANNEL_OUTPUT));
      g_assert_cmpint (spec->owner, ==, spec->device != NULL ? PP_OWNER_DEVICE : PP_OWNER_DRIVER);
      if (spec->period != NULL)
        g_assert_true (pp_channel_is_on_board (spec->period)
                       && pp_channel_get_quantity (spec->period) == PP_QUANTITY_PERIOD);

      /* The script checker counts on this. */
      if (spec->device != NULL && pp_device_get_scope (spec->device) == NULL
          && pp_group_get_kind (spec->group) != PP_GROUP_PIN)
        g_assert_true (pp_action_gives (pp_device_get_action (spec->device), spec->quantity));
    }
}

/* Reading an analog input is the one exception: that needs the pin for itself. */
static void
test_reading_changes_no_output (gconstpointer name)
{
  guint written = 0;

  for (int with_devices = 0; with_devices < 2; with_devices++)
    {
      g_autoptr (PpRig) rig = with_devices ? pp_rig_connect_with_devices (name) : pp_rig_connect (name);
      g_autoptr (GPtrArray) outputs = list_outputs (rig);

      for (guint i = 0; i < outputs->len; i++)
        {
          PpChannel *output = outputs->pdata[i];
          GPtrArray *siblings = pp_group_get_channels (pp_channel_get_group (output));
          Observation before;

          if ((with_devices && pp_channel_get_quantity (output) == PP_QUANTITY_PIN_LEVEL)
              || !pp_rig_set (rig, output, choose_value (output)))
            continue;
          written++;
          pp_rig_run (rig, SETTLE);
          before = observe (rig, output);
          g_assert_cmpfloat (before.shown, ==, choose_value (output));
          for (guint j = 0; j < siblings->len; j++)
            if (pp_channel_get_quantity (siblings->pdata[j]) != PP_QUANTITY_ANALOG
                && !pp_channel_has (siblings->pdata[j], PP_CHANNEL_MINOR))
              {
                g_free (run (rig, "get", siblings->pdata[j], NULL));
                g_free (run (rig, "stream", siblings->pdata[j], NULL));
                assert_unchanged (rig, output, before);
              }
        }
    }
  g_assert_cmpuint (written, >, 0);
}

/* @line has a # for the pin's number. */
static void
expect_of_pin (PpRig *rig, PpChannel *pwm, const char *line, const char *result)
{
  g_autoptr (GString) text = g_string_new (line);
  g_autofree char *number = g_strdup_printf ("%u", pp_channel_get_index (pwm));

  g_string_replace (text, "#", number, 1);
  pp_rig_expect (rig, text->str, result);
}

static void
test_pin_modes (gconstpointer name)
{
  g_autoptr (PpRig) rig = pp_rig_connect (name);
  g_autoptr (GPtrArray) pwms = pp_board_list_channels (rig->board, PP_QUANTITY_PWM);
  PpChannel *pwm = pwms->pdata[MIN (2, pwms->len - 1)]; /* the first two may be the serial port's */

  expect_of_pin (rig, pwm, "set pwm.# 50", NULL);
  expect_of_pin (rig, pwm, "get pin.#", "unknown");
  expect_of_pin (rig, pwm, "get pin.#.mode", "pwm");
  expect_of_pin (rig, pwm, "get pwm.#", "50");
  g_assert_cmpfloat_with_epsilon (pp_rig_probe (rig, pp_channel_get_name (pwm)), 50, 0.5);

  expect_of_pin (rig, pwm, "set pin.# 1", NULL);
  expect_of_pin (rig, pwm, "get pin.#", "1");
  expect_of_pin (rig, pwm, "get pin.#.mode", "output");
  expect_of_pin (rig, pwm, "get pwm.#", "unknown");

  expect_of_pin (rig, pwm, "set pin.#.mode pwm", NULL);
  expect_of_pin (rig, pwm, "get pwm.#", "0");
  g_assert_cmpfloat (pp_rig_probe (rig, pp_channel_get_name (pwm)), ==, 0);

  expect_of_pin (rig, pwm, "set pin.#.mode pullup", NULL);
  pp_rig_stimulate (
      rig, pp_channel_get_name (pp_group_find (pp_channel_get_group (pwm), PP_QUANTITY_PIN_LEVEL)), 1);
  expect_of_pin (rig, pwm, "get pin.#", "1");
  expect_of_pin (rig, pwm, "get pin.#.mode", "pullup");
}

/* Each output is held by limits where it is, so that whatever would move it is refused. */
static void
test_refusal_changes_nothing (gconstpointer name)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (PpRig) rig = pp_rig_connect_with_devices (name);
  g_autoptr (GPtrArray) outputs = list_outputs (rig);
  g_autoptr (GPtrArray) held = g_ptr_array_new ();
  guint refusals = 0;

  for (guint i = 0; i < outputs->len; i++)
    {
      PpChannel *output = outputs->pdata[i];
      PpQuantity quantity = pp_channel_get_quantity (output);
      double value = choose_value (output);

      if ((pp_channel_has (output, PP_CHANNEL_STOPS) || quantity == PP_QUANTITY_POSITION_TARGET)
          && pp_rig_set (rig, output, value))
        {
          pp_rig_limit (rig, output, value - 1, value + 1);
          g_ptr_array_add (held, output);
        }
    }

  for (int round = 0; round < 150; round++)
    {
      PpCommand *command = pp_random_command (rig->board, random);
      g_autofree Observation *before = g_new (Observation, held->len);
      g_autoptr (GError) error = NULL;

      if (command == NULL || !pp_command_drives (command))
        {
          g_clear_pointer (&command, pp_command_free);
          refusals += !pp_rig_set (rig, held->pdata[(guint) round % held->len], 0.25);
          continue;
        }
      for (guint i = 0; i < held->len; i++)
        before[i] = observe (rig, held->pdata[i]);
      g_free (pp_rig_execute (rig, command, &error));
      if (error == NULL)
        continue;

      refusals++;
      pp_rig_run (rig, SETTLE);

      /* An I2C transfer takes its bus's pins, whether or not a chip answers. */
      for (guint i = 0; i < held->len; i++)
        if (!isnan (before[i].shown) && pp_channel_get_problem (held->pdata[i]) == NULL)
          assert_unchanged (rig, held->pdata[i], before[i]);
    }
  g_assert_cmpuint (refusals, >, 0);
}

/* @data is a board, an output, and a line that would take the output past a limit of 50. */
static void
test_refused_line (gconstpointer data)
{
  const char *const *words = data;
  g_autoptr (PpRig) rig = pp_rig_connect (words[0]);
  g_autofree char *frames = NULL;
  PpChannel *output = pp_rig_channel (rig, words[1]);
  Observation before;

  pp_rig_limit (rig, output, PP_UNKNOWN, 50);
  g_assert_true (pp_rig_set (rig, output, 40));
  before = observe (rig, output);
  g_assert_cmpfloat (before.shown, ==, 40);
  g_assert_cmpfloat (before.seen, >, 0);
  g_free (pp_rig_take_frames (rig));

  pp_rig_expect_error (rig, words[2], PP_ERROR_VALUE, words[1]);
  pp_rig_run (rig, PP_SECONDS (1));
  frames = pp_rig_take_frames (rig);
  g_assert_cmpstr (frames, ==, "");
  assert_unchanged (rig, output, before);
}

static void
lose_and_regain (PpRig *rig)
{
  pp_rig_stimulate (rig, "silent", 1);
  pp_rig_run (rig, PP_SECONDS (3));
  g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_SILENT], ==, 1);
  pp_rig_stimulate (rig, "silent", 0);
  pp_rig_run_until_ready (rig);
}

static void
test_objects_outlive_a_loss (gconstpointer name)
{
  g_autoptr (PpRig) rig = pp_rig_connect_with_devices (name);
  GPtrArray *lists[] = { pp_board_get_channels (rig->board), pp_board_get_actions (rig->board),
                         pp_board_get_devices (rig->board) };
  g_autoptr (GPtrArray) objects = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GPtrArray) groups = g_ptr_array_new_with_free_func (g_object_unref);

  for (gsize i = 0; i < G_N_ELEMENTS (lists); i++)
    g_ptr_array_extend (objects, lists[i], (GCopyFunc) (GCallback) g_object_ref, NULL);
  for (guint i = 0; i < lists[0]->len; i++)
    g_ptr_array_add (groups, g_object_ref (pp_channel_get_group (lists[0]->pdata[i])));

  lose_and_regain (rig);

  g_assert_cmpuint (lists[0]->len + lists[1]->len + lists[2]->len, ==, objects->len);
  for (gsize i = 0; i < G_N_ELEMENTS (lists); i++)
    for (guint j = 0; j < lists[i]->len; j++)
      /* An attach action may be withdrawn for a moment, while the devices come back one by one. */
      if (!PP_IS_ACTION (lists[i]->pdata[j]) || !pp_action_has (lists[i]->pdata[j], PP_ACTION_ATTACH))
        g_assert_true (g_ptr_array_find (objects, lists[i]->pdata[j], NULL));
  for (guint i = 0; i < groups->len; i++)
    g_assert_true (pp_channel_get_group (objects->pdata[i]) == groups->pdata[i]);
}

static void
test_host_channel (gconstpointer name)
{
  g_autoptr (PpRig) rig = pp_rig_connect (name);
  PpChannelSpec spec = {
    { PP_KIND_NUMBER, 0, 10 }, PP_CHANNEL_INPUT | PP_CHANNEL_OUTPUT, .key = "gain", .owner = PP_OWNER_HOST
  };
  PpChannel *channel = pp_board_declare (rig->board, &spec);

  pp_rig_expect_frames (rig, "set gain 2.5", "");
  pp_rig_expect (rig, "get gain", "2.5");
  pp_rig_expect_error (rig, "set gain 11", PP_ERROR_VALUE, "0 to 10");
  pp_rig_expect (rig, "stop", NULL);

  if (rig->protocol->ping != NULL)
    lose_and_regain (rig);
  g_assert_true (pp_rig_channel (rig, "gain") == channel);
  g_assert_false (pp_channel_is_stale (channel));
  pp_rig_expect (rig, "get gain", "2.5");
}

int
main (int argc, char **argv)
{
  static const char *const lines[][3] = {
    { "asip", "motor.0", "do drive 20 200" },
    { "asip", "motor.0", "do motors 60 0" },
    { "asip", "motor.0", "type M,m,0,60" },
    { "asip", "motor.0", "type M,c,20,200" },
    { "asip", "pwm.3", "type I,a,3,255" },
    { "telemetrix-arduino", "pwm.3", "type 03 03 00 ff" },
    { "scini", "pwm.6", "do variable.set 6 255" },
    { "scini", "pwm.6", "type s06ff" },
    { "yals", "led.0", "type *60" },
  };

  g_test_init (&argc, &argv, NULL);
  pp_test_every_board ("/channels-are-well-formed", FALSE, test_structure);
  pp_test_every_board ("/reading-changes-no-output", TRUE, test_reading_changes_no_output);
  pp_test_every_board_with ("/pin-modes-follow-use", PP_QUANTITY_PIN_MODE, test_pin_modes);
  pp_test_every_board ("/a-refusal-changes-nothing", TRUE, test_refusal_changes_nothing);
  pp_test_every_board ("/objects-outlive-a-loss", TRUE, test_objects_outlive_a_loss);
  pp_test_every_board ("/a-host-channel-lives-on-any-board", FALSE, test_host_channel);
  for (gsize i = 0; i < G_N_ELEMENTS (lines); i++)
    {
      g_autofree char *path = g_strdup_printf ("/limits-bind-actions-and-typed-lines/%s-%zu", lines[i][0], i);

      g_test_add_data_func (path, lines[i], test_refused_line);
    }
  return g_test_run ();
}
