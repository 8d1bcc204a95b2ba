/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-error.h"
#include "lines/pp-lines-test.h"
#include "profile/pp-profile-sketch.h"

static void
use_profile (PpRig *rig, PpProfile *profile)
{
  g_set_object (&rig->profile, profile);
  pp_setup_set_profile (pp_command_queue_get_setup (rig->queue), profile);
  pp_command_queue_apply_profile (rig->queue);
  pp_rig_run (rig, PP_MS (1));
}

static PpRig *
open_sketch (void)
{
  g_autofree char *text = NULL;
  g_autoptr (PpProfile) profile = NULL;
  PpRig *rig = pp_lines_test_open (NULL);

  g_assert_true (g_file_get_contents (PP_TESTS_DIR "/lines/samples/version-2.ini", &text, NULL, NULL));
  profile = pp_profile_parse (text, NULL);
  pp_lines_test_print_lines (rig, "fan:1\nfan:2\nfan:3\nfan:4\nfan:4\n");
  use_profile (rig, profile);
  g_assert_cmpuint (rig->sent->len, ==, 0);
  return rig;
}

static void
test_templates (void)
{
  g_autoptr (PpRig) rig = open_sketch ();

  pp_rig_expect_frames (rig, "set kp 1.25", "P1.25\n");
  pp_rig_expect_frames (rig, "set kp 0.00001", "P0.00001\n");
  pp_rig_expect_frames (rig, "set fan 200", "<F,200>");
  pp_rig_expect_frames (rig, "set led on", "H");
  pp_rig_expect_frames (rig, "set tare 1", "\x02tare\r\n");
  pp_rig_expect_frames (rig, "set tare 0", "");
  pp_rig_expect_frames (rig, "set note %s{}\\n", "N%s{}\\n;");
  pp_rig_expect_frames (rig, "do send go now", "go now\r\n");
  pp_rig_expect_frames (rig, "type héllo", "héllo\r\n");
  g_assert_cmpfloat (pp_rig_value (rig, "fan"), ==, 200);
  g_assert_cmpfloat (pp_rig_value (rig, "tare"), ==, 0);
}

/* The sketch's own "fan" is a reading, and another signal. */
static void
test_name_of_a_reading (void)
{
  g_autoptr (PpRig) rig = open_sketch ();

  pp_lines_test_print_lines (rig, "fan:5\n");
  g_assert_cmpfloat (pp_rig_value (rig, "fan_2"), ==, 5);
  g_assert_true (isnan (pp_rig_value (rig, "fan")));
}

static void
test_guard (void)
{
  static const char *const refused[][2] = {
    { "set kp 9", "range" },
    { "set fan 1.5", "whole number" },
    { "type P9", "limit is 8" },
    { "type p 11", "range" },
    { "do send <F,300>", "range" },
    { "do send <F,1><F,300>", "range" },
    { "type Nhello; P9", "limit is 8" },
    { "set raw P9", "limit is 8" },
    { "set raw <F,1><F,2>P9", "limit is 8" },
    { "set note a;P9", "end the command" },
    { "set note 'a\nP9'", "one line" },
    { "type a\nP9", "one line" },
    { "do send 'a\rb'", "one line" },
  };
  g_autoptr (PpRig) rig = open_sketch ();

  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    pp_rig_expect_error (rig, refused[i][0], PP_ERROR_VALUE, refused[i][1]);
  g_assert_cmpuint (rig->sent->len, ==, 0);

  pp_rig_expect_frames (rig, "type Please", "Please\r\n");
  pp_rig_expect_frames (rig, "type P2.50", "P2.50\r\n");
  g_assert_cmpfloat (pp_rig_value (rig, "kp"), ==, 2.5);
}

static void
add_button (PpRig *rig, const char *name, const char *send)
{
  g_autoptr (PpSketchControl) control = pp_sketch_control_new (name);

  control->type = PP_SKETCH_BUTTON;
  control->send = g_strdup (send);
  pp_profile_set_control (rig->profile, control);
  use_profile (rig, rig->profile);
}

/* However a control's command is sent, its limits hold, and what it has started is stopped. */
static void
test_commands_of_others (void)
{
  g_autoptr (PpRig) rig = open_sketch ();

  add_button (rig, "boost", "P9\\n");
  add_button (rig, "blow", "<F,200>");
  pp_rig_expect_error (rig, "set boost 1", PP_ERROR_VALUE, "limit is 8");
  pp_rig_expect_frames (rig, "set blow 1", "<F,200>");
  g_assert_cmpfloat (pp_rig_value (rig, "fan"), ==, 200);
  pp_rig_expect_frames (rig, "stop", "<F,0>");

  pp_rig_expect_frames (rig, "type <X,1><F,90>", "<X,1><F,90>\r\n");
  pp_rig_expect_frames (rig, "stop", "<F,0>");
}

static void
test_stop (void)
{
  g_autoptr (PpRig) rig = open_sketch ();
  PpTime start;

  pp_rig_expect_frames (rig, "stop", "");
  pp_rig_expect_frames (rig, "set kp 1", "P1\n");
  pp_rig_expect_frames (rig, "type <F,90>", "<F,90>\r\n");
  pp_rig_push (rig, "set led 1");
  pp_rig_run (rig, PP_MS (1));
  g_assert_cmpuint (rig->draft->len, ==, 2);
  g_assert_cmpmem (((PpFrame *) rig->draft->pdata[0])->bytes, ((PpFrame *) rig->draft->pdata[0])->length,
                   "<F,0>", 5);

  start = rig->now;
  pp_rig_expect_frames (rig, "stop", "<F,0>L");
  g_assert_cmpint (rig->now - start, <, PP_MS (25));

  /* The button also stops what the sketch may have started by itself. */
  pp_command_queue_set_latched (rig->queue, TRUE);
  pp_rig_expect_frames (rig, "stop", "<F,0>L");
  pp_rig_expect_error (rig, "do send go", PP_ERROR_STOPPED, "Resume");
}

static void
test_stop_after_loss (void)
{
  g_autoptr (PpRig) rig = open_sketch ();
  g_autoptr (GError) cause = g_error_new_literal (PP_ERROR, PP_ERROR_LOST, "unplugged");
  g_autofree char *frames = NULL;

  pp_rig_expect_frames (rig, "set kp 1", "P1\n");
  pp_rig_expect_frames (rig, "set fan 90", "<F,90>");
  pp_command_queue_lose (rig->queue, cause, rig->now);
  g_assert_true (pp_command_queue_get_unstopped (rig->queue)->pdata[0] == pp_rig_channel (rig, "fan"));

  pp_command_queue_start (rig->queue, rig->protocol, &(PpDriverOptions){ 0 }, rig->now);
  pp_rig_run_until_ready (rig);
  frames = pp_rig_take_frames (rig);
  g_assert_cmpstr (frames, ==, "<F,0>");
  g_assert_true (isnan (pp_rig_value (rig, "kp")));
}

/* A sketch that loops ten times a second would overflow its buffer under a dragged slider. */
static void
test_pace (void)
{
  g_autoptr (PpRig) rig = open_sketch ();
  g_autofree char *frames = NULL;

  for (guint i = 0; i < 100; i++)
    {
      g_autofree char *line = g_strdup_printf ("set fan %u", i);

      pp_rig_push (rig, line);
      pp_rig_run (rig, PP_MS (3));
    }
  pp_rig_run (rig, PP_MS (200));
  frames = pp_rig_take_frames (rig);
  g_assert_cmpuint (strlen (frames), <=, 4 * strlen ("<F,99>"));
  g_assert_true (g_str_has_suffix (frames, "<F,99>"));
}

static void
test_edits (void)
{
  g_autoptr (PpRig) rig = open_sketch ();
  g_autoptr (PpSketchControl) control = pp_profile_dup_control (rig->profile, "kp");
  PpChannel *kp = pp_rig_channel (rig, "kp");

  g_assert_true (pp_sketch_control_set (control, "send", "kp = {} # gain", NULL));
  pp_profile_set_control (rig->profile, control);
  pp_profile_remove_control (rig->profile, "led");
  pp_profile_set_line_ending (rig->profile, PP_LINE_ENDING_NONE);
  use_profile (rig, rig->profile);
  g_assert_true (pp_rig_channel (rig, "kp") == kp);
  g_assert_null (pp_board_find (rig->board, "led"));
  pp_rig_expect_frames (rig, "set kp 3", "kp = 3 # gain");
  pp_rig_expect_frames (rig, "type x", "x");
}

static void
test_mistakes (void)
{
  static const char *const cases[][2] = {
    { "[Control kp]\nmin=0\nmax=1\n", "Line 3: “kp” sends nothing" },
    { "[Control kp]\nsend=P\\n\n", "needs {}" },
    { "[Control kp]\nsend=P{}\\q\n", "Line 4: In “P{}\\q”, a backslash" },
    { "[Control kp]\nsend={}\nmax=5\n", "both the lowest and the highest" },
    { "[Control kp]\nsend={}\nmin=0\nmax=5\nstop=6\n", "Stop value: 6 is out of range" },
    { "[Control kp]\nsend={}\ntype=slider\n", "number, switch, button, text" },
    { "[Control kp]\nsned={}\n", "did you mean “send”" },
    { "[Control a b]\nsend={}\n", "one word" },
    { "[Control kp]\nsend={}\n[control KP]\n", "on line 3 already" },
    { "[Control go]\ntype=button\nsend=g\nstop=1\n", "Only a number or a switch" },
    { "[Sketch]\nending=newline\n", "lf, crlf, cr, none" },
    { "[Sketch]\ntime=t:weeks\n", "not a unit of time" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strconcat ("[Profile]\nversion=2\n", cases[i][0], NULL);
      g_autoptr (GError) error = NULL;

      g_test_message ("%s", cases[i][1]);
      g_assert_null (pp_profile_parse (text, &error));
      if (strstr (error->message, cases[i][1]) == NULL)
        g_error ("“%s” lacks “%s”", error->message, cases[i][1]);
    }
}

/* A limit under a misspelt name locks the outputs. One for a reading that has yet to be printed does not. */
static void
test_misspelt_limit (void)
{
  static const char *const names[] = { "heatre", "humidity" };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (PpRig) rig = open_sketch ();
      g_autofree char *text = g_strdup_printf (
          "[Profile]\nversion=2\n[Control heater]\nsend=H{}\n[Channel %s]\nmax=5\n", names[i]);
      g_autoptr (PpProfile) profile = pp_profile_parse (text, NULL);

      use_profile (rig, profile);
      g_assert_cmpint (pp_profile_get_fault (profile) != NULL, ==, i == 0);
    }
}

static double
measure_overshoot (PpRig *rig)
{
  PpHistory *history = pp_channel_get_history (pp_rig_channel (rig, "angle"));
  guint64 first;

  pp_rig_expect (rig, "set target 0", NULL);
  pp_rig_run (rig, PP_SECONDS (4));
  first = pp_history_get_end (history);
  pp_rig_expect (rig, "set target 45", NULL);
  pp_rig_run (rig, PP_SECONDS (4));
  return pp_history_total (history, first, pp_history_get_end (history)).max - pp_rig_value (rig, "angle");
}

static void
test_tuning (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("lines-pid");

  g_assert_cmpfloat (measure_overshoot (rig), >, 15);
  g_assert_cmpfloat (pp_rig_value (rig, "angle"), <, 35);

  pp_rig_expect (rig, "set kp 6", NULL);
  pp_rig_expect (rig, "set kd 0.45", NULL);
  pp_rig_expect (rig, "set ki 8", NULL);
  g_assert_cmpfloat (measure_overshoot (rig), <, 5);
  g_assert_cmpfloat_with_epsilon (pp_rig_value (rig, "angle"), 45, 0.1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/lines/controls/templates", test_templates);
  g_test_add_func ("/lines/controls/name-of-a-reading", test_name_of_a_reading);
  g_test_add_func ("/lines/controls/guard", test_guard);
  g_test_add_func ("/lines/controls/commands-of-others", test_commands_of_others);
  g_test_add_func ("/lines/controls/stop", test_stop);
  g_test_add_func ("/lines/controls/stop-after-loss", test_stop_after_loss);
  g_test_add_func ("/lines/controls/pace", test_pace);
  g_test_add_func ("/lines/controls/edits", test_edits);
  g_test_add_func ("/lines/controls/mistakes", test_mistakes);
  g_test_add_func ("/lines/controls/misspelt-limit", test_misspelt_limit);
  g_test_add_func ("/lines/controls/tuning", test_tuning);
  return g_test_run ();
}
