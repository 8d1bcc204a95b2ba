/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-error.h"
#include "support/pp-rig.h"

/* The firmware's traps. Where it can, a test first shows that a careless host falls into the simulated one.
 */

static void
blurt (PpSim *sim, const char *text)
{
  pp_sim_feed (sim, (const guint8 *) text, strlen (text));
  pp_sim_advance (sim, sim->now + PP_MS (300));
}

static double
probe (PpSim *sim, const char *key)
{
  double value = 0;

  g_assert_true (pp_sim_get (sim, key, &value));
  return value;
}

static void
test_bootloader (void)
{
  g_autoptr (PpRig) rig = pp_rig_open ("asip-uno", NULL);
  PpTime opened = rig->now;

  pp_rig_run_until_ready (rig);
  g_assert_cmpint (rig->now - opened, >, PP_MS (1600));
  g_assert_cmpint (rig->now - opened, <, PP_MS (2100));
  g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_RESET], ==, 0);
}

static void
test_mid_line (void)
{
  g_autoptr (PpRig) rig = pp_rig_open ("asip-uno,autoreset=0", NULL);

  pp_rig_feed (rig, ":204,2:0,3:0,4:0,5:0}\n@I,a,6,{0:5", -1);
  pp_rig_run_until_ready (rig);
  pp_rig_expect (rig, "get analog.0", "0");
  g_assert_cmpuint (rig->messages->len, ==, 0);
}

static void
test_reset (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip");

  pp_rig_expect (rig, "set pin.7.mode pullup", NULL);
  pp_rig_expect (rig, "set gyro.period 70", NULL);
  pp_rig_expect (rig, "set motor.0 40", NULL);
  pp_rig_expect (rig, "set pwm.9 40", NULL);
  pp_rig_stimulate (rig, "reset", 1);
  pp_rig_run (rig, PP_MS (400));
  g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_RESET], ==, 1);
  g_assert_cmpfloat (pp_rig_probe (rig, "pin.7.mode"), ==, 2);
  g_assert_cmpfloat (pp_rig_probe (rig, "gyro.period"), ==, 70);
  g_assert_cmpfloat (pp_rig_probe (rig, "motor.0"), ==, 0);
  g_assert_cmpfloat (pp_rig_probe (rig, "pwm.9"), ==, 0);
}

static void
test_buffer (void)
{
  g_autoptr (PpSim) sim = pp_registry_new_sim ("asip-mega", 1, NULL, NULL);
  g_autoptr (PpRig) rig = pp_rig_connect ("asip-mega,fault.analog=0");
  g_autoptr (GString) burst = g_string_new (NULL);

  for (int i = 0; i < 20; i++)
    g_string_append (burst, "I,d,13,1\n#,?\n");
  blurt (sim, burst->str);
  g_assert_cmpfloat (probe (sim, "lost"), >, 0);

  /* The board now spends nearly all its time blocked in sending. */
  pp_rig_expect (rig, "set analog.period 1", NULL);
  for (int i = 0; i <= 100; i++)
    {
      g_autofree char *pwm = g_strdup_printf ("set pwm.11 %d", i);
      g_autofree char *servo = g_strdup_printf ("set servo.1 %d", i);
      g_autofree char *text = g_strdup_printf ("set lcd.0 %21d", i);

      pp_rig_push (rig, pwm);
      pp_rig_push (rig, servo);
      pp_rig_push (rig, text);
      pp_rig_run (rig, PP_MS (10));
    }
  pp_rig_expect (rig, "set pin.13 1", NULL);
  g_assert_cmpfloat (pp_rig_probe (rig, "pwm.11"), ==, 100);
  g_assert_cmpfloat (pp_rig_probe (rig, "servo.1"), ==, 100);
  g_assert_cmpfloat (pp_rig_probe (rig, "lcd.0.18"), ==, '1');
  g_assert_cmpfloat (pp_rig_probe (rig, "lost"), ==, 0);
}

static void
test_text_stays_text (void)
{
  g_autoptr (PpSim) sim = pp_registry_new_sim ("asip-mega", 1, NULL, NULL);
  g_autoptr (PpRig) rig = pp_rig_connect ("asip-mega");

  blurt (sim, "L,W,0,123456789012345678901M,M,50,50\n");
  g_assert_cmpfloat (probe (sim, "motor.0"), ==, 50);

  pp_rig_expect_error (rig, "set lcd.0 123456789012345678901M,M,50,50", PP_ERROR_VALUE,
                       "“M,M,50,50” does not fit");
  pp_rig_expect_error (rig, "type L,W,0,123456789012345678901M,M,50,50", PP_ERROR_VALUE, "does not fit");
  pp_rig_expect_error (rig, "do lcd.write 0 20 1M,M,50,50", PP_ERROR_VALUE, "“M,M,50,50” does not fit");
  pp_rig_expect_error (rig, "set lcd.0 a\nM,M,50,50", PP_ERROR_VALUE, "Character 2");
  pp_rig_expect_error (rig, "set lcd.0 Grüße", PP_ERROR_VALUE, "Character 3");
  pp_rig_expect_error (rig, "do lcd.write 5 0 M,M,50,50", PP_ERROR_VALUE, "out of range");
  pp_rig_expect_error (rig, "type L,W,7,M,M,50,50", PP_ERROR_VALUE, "out of range");
  pp_rig_expect_error (rig, "set lcd.0 12345678901234567M,M", PP_ERROR_VALUE, "narrower display");
  pp_rig_expect (rig, "set lcd.0 M,M,50,50 1234567890!", NULL);
  pp_rig_expect (rig, "set lcd.1.bar 30", NULL);
  g_assert_cmpfloat (pp_rig_probe (rig, "lcd.0.20"), ==, '!');
  g_assert_cmpfloat (pp_rig_probe (rig, "lcd.1.bar"), ==, 30);
  g_assert_cmpfloat (pp_rig_probe (rig, "motor.0"), ==, 0);

  pp_rig_expect (rig, "set lcd.lines 1", NULL);
  pp_rig_expect_error (rig, "do lcd.write 9 0 M,M,50,50", PP_ERROR_VALUE, "off the display");
}

static void
test_refused_requests (void)
{
  static const char *const stalling[] = { "type I,d,13",        "type S,W,0",    "type M,M,1",
                                          "type D,A",           "type S,W,3,90", "type M,m,0,1,M,M,9",
                                          "type P,P,0,2,{0:1}", "type P,C,2",    "type L,G,2,{1:5}" };
  g_autoptr (PpRig) rig = pp_rig_connect ("asip");
  g_autofree char *sent = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (stalling); i++)
    pp_rig_expect_error (rig, stalling[i], PP_ERROR_VALUE, "numbers missing");
  pp_rig_expect_error (rig, "type hello", PP_ERROR_VALUE, "a service, a comma and a tag");
  pp_rig_expect_error (rig, "type #,R", PP_ERROR_REFUSED, "use Stop");
  pp_rig_expect_error (rig, "do rotate 90 0", PP_ERROR_VALUE, "divide");
  pp_rig_expect_error (rig, "do rotate 0 90", PP_ERROR_VALUE, "out of range");
  pp_rig_expect_error (rig, "type M,a,0,90", PP_ERROR_VALUE, "out of range");
  pp_rig_expect_error (rig, "do tone 40000 10", PP_ERROR_VALUE, "out of range");
  sent = pp_rig_take_frames (rig);
  g_assert_cmpstr (sent, ==, "");

  /* The simulated board takes a division by zero for a harm. */
  pp_rig_expect (rig, "do rotate 10 1", NULL);
  pp_rig_expect (rig, "do rotate 720 -1", NULL);
}

static void
test_long_strip (gconstpointer data)
{
  g_autoptr (PpSim) sim = pp_registry_new_sim ("asip-mega", 1, NULL, NULL);
  g_autoptr (PpRig) rig = pp_rig_open ("asip-mega", data);

  pp_sim_advance (sim, PP_MS (100));
  blurt (sim, "P,P,0,1,{0:255}\n");
  g_assert_cmpfloat (probe (sim, "pixel.0.0"), ==, 0);

  pp_rig_run_until_ready (rig);
  for (int i = 0; i < 30; i++)
    {
      g_autofree char *color = g_strdup_printf ("set pixels.0 #ffff%02x", i);
      g_autofree char *servo = g_strdup_printf ("set servo.0 %d", i);

      pp_rig_push (rig, color);
      pp_rig_push (rig, servo);
      pp_rig_run (rig, PP_MS (16));
    }
  pp_rig_expect (rig, "set pixels.0.brightness 80", NULL);
  for (int i = 0; i < 150; i++)
    {
      g_autofree char *key = g_strdup_printf ("pixel.0.%d", i);

      g_assert_cmpfloat (pp_rig_probe (rig, key), ==, 0xffff1d);
    }
  g_assert_cmpfloat (pp_rig_probe (rig, "servo.0"), ==, 29);
  g_assert_cmpfloat (pp_rig_probe (rig, "lost"), ==, 0);
  g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->board_errors, ==, 0);
  g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->timeouts, ==, 0);
}

static void
test_stop_while_painting (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip-mega");

  for (int delay = 0; delay < 70; delay += 2)
    {
      pp_rig_expect (rig, "set motor.0 60", NULL);
      pp_rig_expect (rig, "set pwm.11 60", NULL);
      pp_rig_push (rig, "set pixels.0 #ffffff");
      pp_rig_run (rig, PP_MS (delay));
      pp_rig_expect (rig, "stop", NULL);
      g_assert_cmpfloat (pp_rig_probe (rig, "motor.0"), ==, 0);
      g_assert_cmpfloat (pp_rig_probe (rig, "pwm.11"), ==, 0);
    }
  g_assert_cmpfloat (pp_rig_probe (rig, "lost"), >, 0);
}

static void
test_stop_on_1_1 (void)
{
  g_autoptr (PpSim) sim = pp_registry_new_sim ("asip,version=1.1", 1, NULL, NULL);
  g_autoptr (PpRig) rig = pp_rig_connect ("asip,version=1.1");

  blurt (sim, "M,M,50,50\nM,S\n");
  g_assert_cmpfloat (probe (sim, "motor.0"), ==, 50);

  pp_rig_expect (rig, "do drive 20 9000", NULL);
  pp_rig_expect (rig, "do tone 440 9000", NULL);
  pp_rig_expect (rig, "stop", NULL);
  pp_rig_run (rig, PP_MS (5));
  g_assert_cmpfloat (pp_rig_probe (rig, "motor.0"), ==, 0);
  g_assert_cmpfloat (pp_rig_probe (rig, "tone"), ==, 0);
}

static void
test_reversed_numbers (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip-mega,fault.reversed");
  const PpNotice *notice = pp_board_get_notices (rig->board)->pdata[0];

  g_assert_nonnull (strstr (notice->text, "reverse order"));
  pp_rig_expect (rig, "do motors 10 70", NULL);
  g_assert_cmpfloat (pp_rig_probe (rig, "motor.1"), ==, 10);
  pp_rig_expect (rig, "set motor.1 0", NULL);
  g_assert_cmpfloat (pp_rig_probe (rig, "motor.1"), ==, 0);
  pp_rig_expect (rig, "stop", NULL);
  g_assert_cmpfloat (pp_rig_probe (rig, "motor.0"), ==, 0);
}

static void
test_no_watchdog (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip");

  pp_rig_expect (rig, "set motor.0 60", NULL);
  pp_rig_expect (rig, "do tone 440 30000", NULL);
  pp_rig_stimulate (rig, "silent", 1);
  pp_rig_run (rig, PP_SECONDS (3));
  g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_SILENT], ==, 1);
  g_assert_cmpfloat (pp_rig_probe (rig, "motor.0"), ==, 60);

  pp_rig_stimulate (rig, "silent", 0);
  pp_rig_run_until_ready (rig);
  pp_rig_run (rig, PP_MS (5));
  g_assert_cmpfloat (pp_rig_probe (rig, "motor.0"), ==, 0);
  g_assert_cmpfloat (pp_rig_probe (rig, "tone"), ==, 0);
}

int
main (int argc, char **argv)
{
  static const PpDriverOptions serial_server = { .baud = 0 };

  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/asip/hazard/bootloader", test_bootloader);
  g_test_add_func ("/asip/hazard/mid-line", test_mid_line);
  g_test_add_func ("/asip/hazard/reset", test_reset);
  g_test_add_func ("/asip/hazard/buffer", test_buffer);
  g_test_add_func ("/asip/hazard/text-stays-text", test_text_stays_text);
  g_test_add_func ("/asip/hazard/refused-requests", test_refused_requests);
  g_test_add_data_func ("/asip/hazard/long-strip", NULL, test_long_strip);
  g_test_add_data_func ("/asip/hazard/long-strip-over-network", &serial_server, test_long_strip);
  g_test_add_func ("/asip/hazard/stop-while-painting", test_stop_while_painting);
  g_test_add_func ("/asip/hazard/stop-on-1.1", test_stop_on_1_1);
  g_test_add_func ("/asip/hazard/reversed-numbers", test_reversed_numbers);
  g_test_add_func ("/asip/hazard/no-watchdog", test_no_watchdog);
  return g_test_run ();
}
