/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-error.h"
#include "safety/pp-every-board.h"

/* Seeded, so every run is the same; PINPANEL_SEED tries others. */
static GRand *
seeded (guint32 stream)
{
  const char *seed = g_getenv ("PINPANEL_SEED");

  return g_rand_new_with_seed (stream
                               + (seed != NULL ? (guint32) g_ascii_strtoull (seed, NULL, 10) << 8 : 0));
}

static PpRig *
run_session (const char *name, GRand *splitter)
{
  g_autoptr (GRand) random = seeded (1);
  PpRig *rig = pp_rig_open (name, NULL);

  rig->splitter = splitter;
  pp_rig_run_until_ready (rig);
  pp_rig_stream_main (rig);
  for (int i = 0; i < 20; i++)
    {
      pp_rig_offer (rig, pp_random_command (rig->board, random));
      pp_rig_run (rig, PP_MS (100));
    }
  return rig;
}

static void
test_any_split (gconstpointer name)
{
  g_autoptr (GRand) splitter = seeded (2);
  g_autoptr (PpRig) whole = run_session (name, NULL);
  g_autoptr (PpRig) split = run_session (name, splitter);
  GPtrArray *channels = pp_board_get_channels (whole->board);
  guint64 compared = 0;

  g_assert_cmpuint (channels->len, ==, pp_board_get_channels (split->board)->len);
  g_assert_cmpuint (pp_command_queue_get_health (whole->queue)->messages, ==,
                    pp_command_queue_get_health (split->queue)->messages);
  for (guint i = 0; i < channels->len; i++)
    {
      PpHistory *a = pp_channel_get_history (channels->pdata[i]);
      PpHistory *b =
          pp_channel_get_history (pp_rig_channel (split, pp_channel_get_name (channels->pdata[i])));

      g_assert_cmpuint (pp_history_get_end (a), ==, pp_history_get_end (b));
      for (guint64 at = 0; at < pp_history_get_end (a); at++, compared++)
        {
          double x = pp_history_get_raw (a, at);
          double y = pp_history_get_raw (b, at);

          /* Rates are worked out from times, which are rounded to the nanosecond. */
          if (!isnan (x) || !isnan (y))
            g_assert_cmpfloat_with_epsilon (x, y, 1e-4 * (1 + fabs (x)));
        }
    }
  g_assert_cmpuint (compared, >, 5);
}

static void
test_after_noise (gconstpointer name)
{
  g_autoptr (GRand) random = seeded (3);
  g_autoptr (PpRig) rig = pp_rig_connect (name);
  guint channels = pp_board_get_channels (rig->board)->len;

  pp_rig_stream_main (rig);
  for (int round = 0; round < 4; round++)
    {
      g_autoptr (GPtrArray) inputs = NULL;
      g_autofree char *line = NULL;
      guint8 noise[600];
      int length = g_rand_int_range (random, 1, round % 2 == 0 ? 8 : sizeof noise);
      guint64 damaged;

      for (int i = 0; i < length; i++)
        noise[i] = (guint8) g_rand_int (random);
      pp_rig_run (rig, PP_MS (g_rand_int_range (random, 100, 200)));
      pp_rig_feed (rig, noise, length);
      pp_rig_run (rig, PP_SECONDS (3));
      pp_rig_run_until_ready (rig);

      damaged = pp_command_queue_get_health (rig->queue)->damaged;
      inputs = pp_board_list_main_inputs (rig->board);
      line = g_strconcat ("get ", inputs->len > 0 ? pp_channel_get_name (inputs->pdata[0]) : "pin.2", NULL);
      pp_rig_expect (rig, line, NULL);
      g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->damaged, ==, damaged);
      g_assert_cmpuint (pp_board_get_channels (rig->board)->len, ==, channels);
    }
}

/* Freeing the rig fails on any harm. */
static void
test_accepted (gconstpointer name)
{
  g_autoptr (GRand) random = seeded (4);
  g_autoptr (PpRig) rig = pp_rig_connect (name);
  const PpHealth *health = pp_command_queue_get_health (rig->queue);
  guint64 errors = health->board_errors;
  guint done = 0;

  for (int i = 0; i < 120; i++)
    {
      PpCommand *command = pp_random_command (rig->board, random);
      g_autofree char *subject = command != NULL ? g_strdup (command->name) : NULL;
      g_autoptr (GError) error = NULL;
      g_autofree char *result = NULL;

      /* A read of a sensor that is not there only costs time. */
      if (command != NULL && command->kind == PP_COMMAND_READ)
        command->kind = PP_COMMAND_STREAM;
      result = command != NULL ? pp_rig_execute (rig, command, &error) : NULL;
      done += result != NULL;
      if (health->board_errors != errors || g_error_matches (error, PP_ERROR, PP_ERROR_LOST))
        g_error ("The board did not take %s: %s", subject, error != NULL ? error->message : "it complained");
    }
  g_assert_cmpuint (done, >, 30);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  pp_test_every_board ("/any-split-gives-the-same-values", FALSE, test_any_split);
  pp_test_every_board ("/good-frames-decode-after-noise", FALSE, test_after_noise);
  pp_test_every_board ("/the-board-takes-what-the-model-does", TRUE, test_accepted);
  return g_test_run ();
}
