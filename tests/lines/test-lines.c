/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "lines/pp-lines-test.h"
#include "protocols/lines/pp-lines-codec.h"
#include "protocols/lines/pp-lines-names.h"

/* Prints @text, and waits for as long as a few lines take to be believed. */
static void
print_and_wait (PpRig *rig, const char *text)
{
  pp_lines_test_print_lines (rig, text);
  pp_rig_run (rig, PP_MS (2420));
}

static PpRig *
listen_to (const char *text)
{
  PpRig *rig = pp_lines_test_open (NULL);

  print_and_wait (rig, text);
  return rig;
}

static void
test_forms (void)
{
  static const char *const cases[][2] = {
    { "1,2\n3,4\n", "value.0=1,3 value.1=2,4" },
    { " 1  -2.5\r\n+3\t.5,\r\n", "value.0=1,3 value.1=-2.5,0.5" },
    { "1e3\r0x10\r", "value.0=1000,16" },
    { "nan,inf\n-inf,ovf\n1e999,1\n", "value.0=nan,nan,nan value.1=nan,nan,1" },
    { "a:1 b:2\na: 3, b = 4\n", "a=1,3 b=2,4" },
    { "infrared:1,7\ninfrared:2,8\n", "infrared=1,2 value.1=7,8" },
    { "Air temp: 21.5 °C, RH:40%\nAir temp: 22 °C, RH:41%\n", "Air_temp=21.5,22 RH=40,41" },
    { "x y\n1 2\n3 4\n", "x=1,3 y=2,4" },
    { "Left wheel,Right wheel\n1,2\n3,4\n", "Left_wheel=1,3 Right_wheel=2,4" },
    { "Starting...\n1\n2\n3\n4\nOops\n5\n", "value.0=1,2,3,4,5" },
    { "Version: 3\nx:1\ny:2\nx:3\ny:4\nx:5\n", "x=1,3,5 y=2,4" },
    { "v:1,v:2\nv:3,v:4\n", "v=1,3 v_2=2,4" },
    { "@SUM(A1):1,../<b>x:2,$$:3\n@SUM(A1):1,../<b>x:2,$$:3\n", "SUM_A1=1,1 b_x=2,2 value.2=3,3" },
    { "1,2\n3,4\n5,6\n7,8\n5\n6,7\n8,9,1\n2,3\n", "value.0=1,3,5,7,6,2 value.1=2,4,6,8,7,3" },
    { "1\n2\n3\n4\n5,1\n6,2\n7,3\n8,4\n", "value.0=1,2,3,4,5,6,7,8 value.1=1,2,3,4" },
    { "1,2\n2,3\n3,4\n4,5\n5\n6\n7\n8\n", "value.0=1,2,3,4,5,6,7,8 value.1=2,3,4,5,nan" },
    { "a:1\na:2\na:3\na:4\nslow:7\na:5\nslow:8\na:6\nslow:9\n", "a=1,2,3,4,5,6 slow=7,8,9" },
    { "Starting in 4\nStarting in 3\nStarting in 2\nStarting in 1\nv:1\nv:2\n", "v=1,2" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PpRig) rig = listen_to (cases[i][0]);

      pp_lines_test_expect_samples (rig, cases[i][1]);
      g_assert_cmpint (pp_command_queue_get_state (rig->queue), ==, PP_QUEUE_READY);
    }
}

static void
test_unit (void)
{
  g_autoptr (PpRig) rig = listen_to ("Air temp: 21.5 °C\nAir temp: 22 °C\n");

  g_assert_cmpstr (pp_channel_get_value_type (pp_rig_channel (rig, "Air_temp"))->unit, ==, "°C");
  g_assert_cmpstr (pp_channel_get_label (pp_rig_channel (rig, "Air_temp")), ==, "Air temp");
}

static void
test_exact (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (6);

  for (guint i = 0; i < 20000; i++)
    {
      g_autofree char *line =
          g_strdup_printf ("%.*f\n", (int) (i % 14), g_rand_double_range (random, -1, 1) * pow (10, i % 11));
      g_autoptr (PpLinesRow) row = pp_lines_parse (line, strlen (line) - 1, PP_LINES_TIGHT);

      g_assert_cmpint (row->kind, ==, PP_LINES_VALUES);
      g_assert_cmpfloat (pp_lines_row_get (row, 0)->value, ==, g_ascii_strtod (line, NULL));
    }
}

static void
test_mid_line (void)
{
  static const char *const cases[][2] = {
    { "12,7\n513,8\n514,9\n", "value.0=513,514 value.1=8,9" },
    { "mp:1\ntemp:2\ntemp:3\n", "temp=2,3" },
    { "temp:1\ntemp:2\n", "temp=1,2" },
    { ":1,b:2\na:3,b:4\na:5,b:6\n", "a=3,5 b=4,6" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PpRig) rig = pp_rig_new ("lines", NULL);

      print_and_wait (rig, cases[i][0]);
      pp_lines_test_expect_samples (rig, cases[i][1]);
      g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->damaged, ==, 0);
    }
}

static void
test_header_survives_reconnection (void)
{
  g_autoptr (PpRig) rig = listen_to ("x,y\n1,2\n3,4\n");

  pp_command_queue_lose (rig->queue, NULL, rig->now);
  pp_command_queue_start (rig->queue, rig->protocol, &(PpDriverOptions){ 0 }, rig->now);
  print_and_wait (rig, "9\n5,6\n7,8\n");
  pp_lines_test_expect_samples (rig, "x=1,3,nan,5,7 y=2,4,nan,6,8");
}

/* Until the sketch prints them again, and for a while if it does not. */
static void
test_channels_survive_reconnection (void)
{
  g_autoptr (PpRig) rig = listen_to ("a:1\nb:1\na:2\nb:2\n");
  PpChannel *a = pp_rig_channel (rig, "a");

  pp_command_queue_lose (rig->queue, NULL, rig->now);
  pp_command_queue_start (rig->queue, rig->protocol, &(PpDriverOptions){ 0 }, rig->now);
  pp_rig_run (rig, PP_SECONDS (5));
  g_assert_cmpint (pp_command_queue_get_state (rig->queue), ==, PP_QUEUE_READY);
  g_assert_true (pp_channel_is_stale (pp_rig_channel (rig, "b")));

  for (guint second = 0; second < 40; second++)
    pp_lines_test_print (rig, "a:3\n", PP_SECONDS (1));
  g_assert_true (pp_rig_channel (rig, "a") == a);
  g_assert_cmpfloat (pp_history_get_value (pp_channel_get_history (a), 0), ==, 1);
  g_assert_null (pp_board_find (rig->board, "b"));
}

/* A prompt has no line end, and still belongs in the Console. */
static void
test_monitor (void)
{
  g_autoptr (PpRig) rig = listen_to ("Send any character to begin: ");
  const PpTrafficEntry *entry = pp_traffic_get (rig->traffic, 0);

  g_assert_cmpint (pp_command_queue_get_state (rig->queue), ==, PP_QUEUE_READY);
  g_assert_cmpmem (entry->bytes, entry->length, "Send any character to begin: ", 29);
  g_assert_true (pp_rig_has_notice (rig, "no numbers"));
  pp_rig_expect_frames (rig, "do send x", "x\n");

  for (guint i = 0; i < 60; i++)
    {
      g_autofree char *line = g_strdup_printf ("%c%c step %u of the set-up\n", 'a' + i % 26, 'a' + i / 26, i);

      pp_lines_test_print (rig, line, PP_MS (50));
    }
  g_assert_false (pp_rig_has_notice (rig, "baud"));
  print_and_wait (rig, "v:1\nv:2\n");
  pp_lines_test_expect_samples (rig, "v=1,2");
  g_assert_false (pp_rig_has_notice (rig, "no numbers"));
}

/* Its commas must not be taken for the ends of frames. */
static void
test_slowly_printed_line (void)
{
  g_autoptr (PpRig) rig = pp_lines_test_open (NULL);

  for (guint pass = 0; pass < 4; pass++)
    {
      pp_lines_test_print (rig, "1,", PP_MS (600));
      pp_lines_test_print (rig, "2,", PP_MS (600));
      pp_lines_test_print (rig, "3\n", PP_MS (600));
    }
  pp_lines_test_expect_samples (rig, "value.0=1,1,1,1 value.1=2,2,2,2 value.2=3,3,3,3");
}

static void
test_noise (gconstpointer spec)
{
  g_autoptr (PpRig) rig = pp_rig_connect (spec);

  pp_rig_stimulate (rig, "noise", 0.6);
  pp_rig_stimulate (rig, "rate", 2000);
  pp_rig_run (rig, PP_SECONDS (3));
  g_assert_cmpuint (pp_board_get_channels (rig->board)->len, ==, 4);
  g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->damaged, >, 1500);
  g_assert_true (pp_rig_has_notice (rig, "baud rate"));

  pp_rig_stimulate (rig, "noise", 0);
  pp_rig_run (rig, PP_SECONDS (3));
  g_assert_false (pp_rig_has_notice (rig, "baud rate"));
}

static void
test_limits (void)
{
  g_autoptr (PpRig) rig = listen_to ("1\n2\n");
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i <= PP_LINES_MAX_VALUES; i++)
    g_string_append (text, "1,");
  pp_rig_feed (rig, g_string_append_c (text, '\n')->str, -1);
  g_assert_true (pp_rig_has_notice (rig, "64 values"));
  for (guint i = 0; i < 900; i++)
    {
      g_string_printf (text, "n%u:1\n", i / 3);
      pp_lines_test_print (rig, text->str, PP_MS (200));
    }
  g_assert_cmpuint (pp_board_get_channels (rig->board)->len, ==, PP_LINES_MAX_CHANNELS);
}

static void
test_stall (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("lines");
  PpChannel *sine = pp_rig_channel (rig, "sine");
  PpHistory *history = pp_channel_get_history (sine);

  pp_rig_run (rig, PP_SECONDS (2));
  pp_rig_stimulate (rig, "silent", 1);
  pp_rig_run (rig, PP_SECONDS (3));
  g_assert_true (pp_rig_has_notice (rig, "stopped printing"));
  g_assert_true (pp_channel_is_stale (sine));
  g_assert_true (isnan (pp_history_get_value (history, pp_history_get_end (history) - 1)));
  pp_rig_stimulate (rig, "silent", 0);
  pp_rig_run (rig, PP_MS (20));
  g_assert_false (pp_rig_has_notice (rig, "stopped printing"));
  g_assert_false (pp_channel_is_stale (sine));
}

static void
test_slow_printer (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("lines,rate=0.1");

  for (guint second = 0; second < 100; second++)
    {
      pp_rig_run (rig, PP_SECONDS (1));
      g_assert_false (pp_rig_has_notice (rig, "stopped printing"));
    }
}

static void
test_times_are_spread (void)
{
  g_autoptr (PpRig) rig = listen_to ("1\n2\n");
  PpHistory *history = pp_channel_get_history (pp_rig_channel (rig, "value.0"));

  pp_command_queue_receive (rig->queue,
                            &(PpChunk){ (const guint8 *) "3\n4\n", 4, PP_SECONDS (12), PP_SECONDS (14) });
  g_assert_cmpint (pp_history_get_time (history, 2), ==, PP_SECONDS (13));
  g_assert_cmpint (pp_history_get_time (history, 3), ==, PP_SECONDS (14));
}

static void
test_sends_nothing_unasked (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("lines");

  pp_rig_expect (rig, "get pulse", NULL);
  pp_rig_expect (rig, "stop", NULL);
  pp_rig_run (rig, PP_SECONDS (3));
  g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->bytes_out, ==, 0);
  g_assert_cmpuint (pp_channel_get_report_count (pp_rig_channel (rig, "beat")), ==,
                    (guint) pp_rig_probe (rig, "printed"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/lines/forms", test_forms);
  g_test_add_func ("/lines/unit", test_unit);
  g_test_add_func ("/lines/exact", test_exact);
  g_test_add_func ("/lines/mid-line", test_mid_line);
  g_test_add_func ("/lines/header-survives-reconnection", test_header_survives_reconnection);
  g_test_add_data_func ("/lines/noise/labelled", "lines", test_noise);
  g_test_add_data_func ("/lines/noise/plain", "lines-plain", test_noise);
  g_test_add_func ("/lines/limits", test_limits);
  g_test_add_func ("/lines/stall", test_stall);
  g_test_add_func ("/lines/slow-printer", test_slow_printer);
  g_test_add_func ("/lines/times-are-spread", test_times_are_spread);
  g_test_add_func ("/lines/sends-nothing-unasked", test_sends_nothing_unasked);
  g_test_add_func ("/lines/channels-survive-reconnection", test_channels_survive_reconnection);
  g_test_add_func ("/lines/monitor", test_monitor);
  g_test_add_func ("/lines/slowly-printed-line", test_slowly_printed_line);
  return g_test_run ();
}
