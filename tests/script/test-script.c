/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "base/pp-text-file.h"
#include "script/pp-script-check.h"
#include "script/pp-step-recorder.h"
#include "support/pp-rig.h"
#include "support/pp-script-test.h"

/* All that a step means, on one line. */
static char *
describe (const PpScript *script)
{
  static const char *const kinds[] = {
    "set", "get", "do", "wait", "expect", "sweep", "ask", "repeat", "end"
  };
  static const char *const signs[] = { "", " =", " !=", " <", " <=", " >", " >=", " ..", " +-" };
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < script->steps->len; i++)
    {
      const PpStep *step = script->steps->pdata[i];

      g_string_append_printf (text, "%s%s", i > 0 ? "; " : "", kinds[step->kind]);
      if (step->name != NULL)
        g_string_append_printf (text, " %s%s", step->name, signs[step->sign]);
      for (guint w = 0; step->words != NULL && step->words[w] != NULL; w++)
        g_string_append_printf (text, " [%s]", step->words[w]);
      if (step->count != 0)
        g_string_append_printf (text, " n=%g", step->count);
      if (step->time != 0)
        g_string_append_printf (text, " t=%d", (int) (step->time / PP_MS (1)));
      if (step->hold != 0)
        g_string_append_printf (text, " h=%d", (int) (step->hold / PP_MS (1)));
      if (step->note != NULL)
        g_string_append_printf (text, " {%s}", step->note);
    }
  return g_string_free (text, FALSE);
}

static char *
describe_bytes (const void *bytes, gsize length)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = pp_text_file_decode (bytes, length, NULL, &error);
  g_autoptr (PpScript) script = NULL;

  g_assert_no_error (error);
  script = pp_script_parse (text);
  g_assert_true (pp_script_is_valid (script, NULL));
  return describe (script);
}

/* @part is NULL when the script must be valid. */
static void
assert_mistake (const char *text, PpBoard *board, const char *part)
{
  g_autoptr (PpScript) script = pp_script_parse (text);
  g_autoptr (GError) error = NULL;

  if (board != NULL)
    pp_test_check_script (script, board);
  pp_script_is_valid (script, &error);
  if (part == NULL ? error != NULL : error == NULL || strstr (error->message, part) == NULL)
    g_error ("“%.200s” gave “%s”, not “%s”", text, error != NULL ? error->message : "",
             part != NULL ? part : "");
  g_assert_cmpuint (script->mistakes->len, ==, part != NULL);
}

static void
test_forms (void)
{
  static const char *const cases[][2] = {
    { "\tSET\tpwm.9\t50\t", "set pwm.9 [50]" },
    { "set pwm.9=50 # half", "set pwm.9 [50]" },
    { "set pixels.0 #ff0000 #red", "set pixels.0 [#ff0000]" },
    { "do pixels.gradient 0 #000000 #ABCDEF # up", "do pixels.gradient [0] [#000000] [#ABCDEF]" },
    { "# a\nVersion = 1 # b\nget a", "get a" },
    { "get Lu\u0308fter", "get L\u00fcfter" },
    { "#facade\nget a", "get a" },
    { "set lcd.0 It's  on # here", "set lcd.0 [It's  on]" },
    { "set lcd.0 \"\"", "set lcd.0 []" },
    { "set “Left lamp” 1", "set Left lamp [1]" },
    { "Wait 1,5 S", "wait t=1500" },
    { "wait\302\240200ms", "wait t=200" },
    { "expect a>=5", "expect a >= [5]" },
    { "expect a ≠ off", "expect a != [off]" },
    { "expect a -5..-1", "expect a .. [-5] [-1]" },
    { "expect a 1,5 … 2,5", "expect a .. [1,5] [2,5]" },
    { "expect a 5±1 FOR 2s „gut“ WITHIN 1min", "expect a +- [5] [1] t=60000 h=2000 {gut}" },
    { "sweep a 180..0 STEP -10", "sweep a .. [180] [0] n=10 t=50" },
    { "ask “Press “Reset” now”", "ask {Press “Reset” now}" },
    { "ask \"Press “Reset” now\"", "ask {Press “Reset” now}" },
    { "ask \"Mixed”", "ask {Mixed}" },
    { "ask ‘It’s lit?’", "ask {It’s lit?}" },
    { "ask Is it \"on\"?", "ask {Is it \"on\"?}" },
    { "repeat 3\n get a\nEND\n\x1a", "repeat n=3; get a; end" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *meaning = describe_bytes (cases[i][0], strlen (cases[i][0]));

      g_assert_cmpstr (meaning, ==, cases[i][1]);
    }
}

static void
test_windows_files (void)
{
  static const char *const encodings[] = { "UTF-8", "UTF-16LE", "UTF-16BE" };

  for (gsize i = 0; i < G_N_ELEMENTS (encodings); i++)
    {
      gsize length;
      g_autofree char *bytes = g_convert ("\357\273\277Set pin.13\t1\r\n\r\nASK “Grün?”\r\n", -1,
                                          encodings[i], "UTF-8", NULL, &length, NULL);
      g_autofree char *meaning = describe_bytes (bytes, length);

      g_assert_cmpstr (meaning, ==, "set pin.13 [1]; ask {Grün?}");
    }
}

static void
test_mistakes (void)
{
  static const char *const cases[][2] = {
    { "get a\n\n# note\nexpcet a 1", "Line 4: Unknown word “expcet”; did you mean “expect”?" },
    { "sleep 1s", "did you mean “wait”?" },
    { "frobnicate", "a step begins with one of" },
    { "repaet 2\nget a\nend", "Line 1: Unknown word “repaet”" },
    { "repeat 2\nget a\nedn", "Line 3: Unknown word “edn”" },
    { "expect a 1 whithin 1s", "did you mean “within”?" },
    { "expect a 1 for 1s for 2s", "“for” does not belong" },
    { "expect a 1 within 0s", "above 0" },
    { "expect a", "Something is missing" },
    { "expect a 1..", "Something is missing" },
    { "expect a 5..1", "lower limit first" },
    { "expect a > high", "“high” is not a number" },
    { "expect a > 1,000", "decimal comma" },
    { "expect a > 1.000,5", "decimal comma" },
    { "set a", "Something is missing" },
    { "get a b", "“b” does not belong" },
    { "wait 200", "is not a time" },
    { "ask \"Lit?", "closing quotation mark" },
    { "ask", "Something is missing" },
    { "sweep a 5", "Something is missing" },
    { "sweep a 0..5 step 0", "step must be above 0" },
    { "sweep a 0..5 step 1e-9", "at most" },
    { "get a\nrepeat 2\nget a", "Line 2: This “repeat” has no “end”" },
    { "get a\nend", "Line 2: This “end” has no" },
    { "repeat 2.5\nget a\nend", "whole number" },
    { "repeat 2\nend", "no steps" },
    { "# nothing\n", "no steps" },
    { "version 1\n", "no steps" },
    { "version one\nget a", "write: version 1" },
    { "title x\nrepeat 2\nversion 2\nif a > 5", "Line 3: It is in format 2, from a newer Pinpanel" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_mistake (cases[i][0], NULL, cases[i][1]);
}

static char *
multiply (const char *text, guint times)
{
  GString *all = g_string_new (NULL);

  while (times-- > 0)
    g_string_append (all, text);
  return g_string_free (all, FALSE);
}

static void
test_limits (void)
{
  g_autofree char *most = multiply ("get a\n", PP_MAX_SCRIPT_STEPS);
  g_autofree char *more = g_strconcat (most, "get a\nget a\n", NULL);
  g_autofree char *wide = multiply ("x", PP_MAX_LINE_BYTES + 1);
  g_autofree char *opens = multiply ("repeat 2\n", PP_MAX_REPEAT_DEPTH + 1);
  g_autofree char *ends = multiply ("end\n", PP_MAX_REPEAT_DEPTH + 1);
  g_autofree char *deep = g_strconcat (opens, "get a\n", ends, NULL);
  g_autofree char *wrong = multiply ("nonsense\n", 1000);
  g_autofree guint8 *huge = g_malloc0 (PP_MAX_TEXT_FILE_BYTES + 1);
  g_autofree char *path = g_strdup_printf ("%s/pinpanel-huge-%d.bench", g_get_tmp_dir (), getpid ());
  g_autoptr (PpScript) script = pp_script_parse (wrong);
  g_autoptr (GError) error = NULL;

  assert_mistake (most, NULL, NULL);
  assert_mistake (more, NULL, "Line 10001: A script can have at most");
  assert_mistake (wide, NULL, "longer than the limit");
  assert_mistake (deep, NULL, "Line 9: Repeats can be nested");
  g_assert_cmpuint (script->mistakes->len, ==, PP_MAX_MISTAKES);
  g_assert_true (g_file_set_contents (path, (const char *) huge, PP_MAX_TEXT_FILE_BYTES + 1, NULL));
  g_assert_null (pp_text_file_read (path, PP_MAX_TEXT_FILE_BYTES, NULL, &error));
  g_assert_cmpint (unlink (path), ==, 0);
  g_assert_nonnull (strstr (error->message, "larger than the limit"));
}

/* Any pieces of the language, in any order, are either a script or a mistake with a place. */
static void
test_random_words (void)
{
  static const char *const pieces[] = {
    "\nset ", "\nget ", "\ndo ",  "\nwait ", "\nexpect ", "\nsweep ", "\nask ", "\nrepeat ", "\nend", " ",
    " ",      "pwm.9 ", "lcd.0 ", "tone ",   "result ",   "1",        "1,5",    "..",        "±",     "<",
    "\"",     "“",      "”",      "\\",      "#",         "s",        " for ",  " step ",    "1e308", "-",
  };
  g_autoptr (PpRig) rig = pp_rig_connect ("asip");
  g_autoptr (GRand) random = g_rand_new_with_seed (8);
  guint valid = 0;

  for (guint round = 0; round < 3000; round++)
    {
      g_autoptr (GString) text = g_string_new (pieces[g_rand_int_range (random, 0, 9)]);
      g_autoptr (PpScript) script = NULL;

      for (int left = g_rand_int_range (random, 1, 8); left > 0; left--)
        g_string_append (text, pieces[g_rand_int_range (random, 0, G_N_ELEMENTS (pieces))]);
      script = pp_script_parse (text->str);
      pp_test_check_script (script, rig->board);
      valid += script->mistakes->len == 0;
      for (guint i = 0; i < script->mistakes->len; i++)
        g_assert_cmpuint (((PpMistake *) script->mistakes->pdata[i])->line, <=, script->lines);
    }
  g_assert_cmpuint (valid, >, 0);
}

static void
test_against_board (void)
{
  static const char *const cases[][2] = {
    { "set PWM.9 12,5\ndo TONE 440 250\nexpect pin.13.mode Output\nexpect pin.2 high", NULL },
    { "set pin.13 1\nget analgo.0", "Line 2: Unknown channel “analgo.0”; did you mean “analog.0”?" },
    { "set pwm.9 150", "0 to 100" },
    { "set analog.0 1", "is an input" },
    { "set pixels.0 #f00", "#rrggbb" },
    { "do tnoe 440 250", "did you mean “tone”?" },
    { "do tone 440", "missing" },
    { "do tone 1,000 250", "decimal comma" },
    { "expect pin.2 5", "0 or 1" },
    { "expect lcd.0 > 5", "holds a number" },
    { "sweep servo.0 0..200 step 10", "out of range" },
    { "sweep pin.13 0..1 step 0.5", "0 or 1" },
    { "expect result 5", "needs a “do”" },
    { "expect Battery 2..3\nexpect battery 2..3\nset \"Left lamp\" 0,5", NULL },
    { "get Batery", "did you mean “Battery”?" },
    { "set \"Left lamp\" 0.9", "0 to 0.8" },
  };
  g_autoptr (PpRig) rig = pp_rig_connect ("asip");
  g_autoptr (PpRig) actuator = pp_rig_connect ("yals");

  pp_channel_set_custom (pp_rig_channel (rig, "analog.1"),
                         &(PpChannelCustom){ "Battery", "V", 0.01, 0, PP_UNKNOWN, PP_UNKNOWN, PP_UNKNOWN });
  pp_channel_set_custom (pp_rig_channel (rig, "pwm.3"),
                         &(PpChannelCustom){ "Left lamp", NULL, 0.01, 0, PP_UNKNOWN, 0.8, PP_UNKNOWN });
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_mistake (cases[i][0], rig->board, cases[i][1]);
  assert_mistake ("sweep position.0.max 900..1000", actuator->board, "wears the board");
}

static void
test_attached_channels (void)
{
  static const char *const cases[][2] = {
    { "do attach.sonar 7 6\nexpect distance.0 > 5\nget \"A label\"", NULL },
    { "get distance.0\ndo attach.sonar 7 6", "Line 1: Unknown channel" },
    { "do attach.sonar 7 6\nget distanse.0", "did you mean “distance.0”?" },
    { "do attach.sonar 7 6\nget analgo.0", "did you mean “analog.0”?" },
    { "do attach.sonar 7 6\nget distance.l", NULL },
    { "do attach.sonar 7 6\nget temperature.0", "Unknown channel" },
    { "do attach.mpu6050\nget GYRO.0.Z\nget temperature.0", NULL },
    { "do attach.pca9685\nset pca.0.servo.3 90", NULL },
    { "do attach.sonar 7 6\nset pin.99 1", "Unknown channel" },
    { "do attach.sonar 7 6\nset pwm.9 150", "out of range" },
    { "do attach.sonar 7 6\ndo attach.sonra 4 5", "did you mean “attach.sonar”?" },
  };
  g_autoptr (PpRig) rig = pp_rig_connect ("telemetrix");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_mistake (cases[i][0], rig->board, cases[i][1]);
  pp_rig_expect (rig, "do attach.sonar 7 6", NULL);
  assert_mistake ("do attach.sonar 7 6\nget distance.0", rig->board, NULL);
  assert_mistake ("do attach.sonar 7 6\nget distance.1", rig->board, "Unknown channel");
}

static void
test_sweep_values (void)
{
  static const char *const cases[][2] = {
    { "sweep a 0..25 step 10", "0 10 20 25 " },
    { "sweep a 3..0", "3 2 1 0 " },
    { "sweep a 0..0,3 step 0,1", "0 0.1 0.2 0.3 " },
    { "sweep a 7..7", "7 " },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PpScript) script = pp_script_parse (cases[i][0]);
      g_autoptr (GString) values = g_string_new (NULL);
      double value;

      for (guint index = 0; pp_step_get_sweep_value (script->steps->pdata[0], index, &value); index++)
        g_string_append_printf (values, "%g ", value);
      g_assert_cmpstr (values->str, ==, cases[i][1]);
    }
}

static void
record_set (PpStepRecorder *recorder, PpRig *rig, int ms, const char *name, const char *value)
{
  g_autoptr (PpCommand) command = pp_command_new_set (pp_rig_channel (rig, name), value, NULL);

  pp_step_recorder_add (recorder, command, PP_MS (ms));
}

static void
test_recorder (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip");
  g_autoptr (PpStepRecorder) recorder = pp_step_recorder_new ();
  g_autoptr (PpCommand) tone = pp_command_new_do (pp_board_find_action (rig->board, "tone"),
                                                  (const char *[]){ "440", "250", NULL }, NULL);
  g_autofree char *early = NULL;
  g_autofree char *text = NULL;

  pp_channel_set_custom (pp_rig_channel (rig, "pwm.3"),
                         &(PpChannelCustom){ NULL, "V", 0.05, 0, PP_UNKNOWN, PP_UNKNOWN, PP_UNKNOWN });
  record_set (recorder, rig, 5000, "servo.0", "10");
  record_set (recorder, rig, 5050, "servo.0", "20");
  record_set (recorder, rig, 5100, "servo.0", "30");
  early = pp_step_recorder_take (recorder, PP_MS (5150));
  g_assert_cmpstr (early, ==, "");
  record_set (recorder, rig, 6000, "motor.0", "80");
  record_set (recorder, rig, 6120, "motor.0", "0");
  pp_step_recorder_add (recorder, tone, PP_MS (6121));
  record_set (recorder, rig, 7000, "lcd.0", "a \"b\" #1 \\");
  record_set (recorder, rig, 7001, "pixels.0", "#00ff00");
  record_set (recorder, rig, 7002, "pwm.3", "2.5");
  text = pp_step_recorder_take (recorder, PP_NEVER);
  g_assert_cmpstr (text, ==,
                   "set servo.0 30\nwait 1s\nset motor.0 80\nwait 120ms\nset motor.0 0\ndo tone 440 250\n"
                   "wait 880ms\nset lcd.0 \"a \\\"b\\\" #1 \\\\\"\nset pixels.0 #00ff00\nset pwm.3 2.5\n");
  assert_mistake (text, rig->board, NULL);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/script/forms", test_forms);
  g_test_add_func ("/script/windows-files", test_windows_files);
  g_test_add_func ("/script/mistakes", test_mistakes);
  g_test_add_func ("/script/limits", test_limits);
  g_test_add_func ("/script/random-words", test_random_words);
  g_test_add_func ("/script/against-board", test_against_board);
  g_test_add_func ("/script/sweep-values", test_sweep_values);
  g_test_add_func ("/script/recorder", test_recorder);
  g_test_add_func ("/script/attached-channels", test_attached_channels);
  return g_test_run ();
}
