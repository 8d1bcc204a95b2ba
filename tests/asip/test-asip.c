/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-error.h"
#include "support/pp-rig.h"

/* The bytes of every request, and what each service does for the user. */

typedef struct
{
  const char *path;
  const char *sim;
  const char *steps[48][2]; /* a command, and exactly what it sends */
} Exchange;

static const Exchange exchanges[] = {
  { "/asip/bytes/pins",
    "asip-uno",
    { { "set pin.13 1", "I,P,13,3\nI,d,13,1\n" },
      { "set pin.13 0", "I,d,13,0\n" },
      { "get pin.13", "" },
      { "set pin.13.mode output", "" },
      { "set pwm.9 50", "I,P,9,5\nI,a,9,128\n" },
      { "set pwm.9 100", "I,a,9,255\n" },
      { "get pin.9", "" },
      { "set pin.2.mode pullup", "I,P,2,2\n" },
      { "get pin.7", "" },
      { "get pin.15", "I,P,15,1\n" },
      { "set analog.period 20", "I,A,20\n" },
      { "get analog.1", "I,P,15,4\n" },
      { "set analog.period 0", "I,A,0\n" },
      { "stream analog.0", "I,A,20\n" },
      { "stop", "I,a,9,0\n" } } },
  { "/asip/bytes/services",
    "asip",
    { { "set servo.0 90", "S,W,0,90\n" },
      { "do tone 440 250", "T,P,440,250\n" },
      { "set motor.1 -50", "M,m,1,-50\n" },
      { "set motor.1 0", "M,m,1,0\n" },
      { "do motors 30 -30", "M,M,30,-30\n" },
      { "do motor.rpm 1 30 2000", "M,r,1,30,2000\n" },
      { "set motor.1 20", "M,s,1\nM,m,1,20\n" },
      { "do motors.rpm 30 30 1000", "M,R,30,30,1000\n" },
      { "do drive -20 2000", "M,c,-20,2000\n" },
      { "do rotate 90 -180", "M,a,90,-180\n" },
      { "do motor.stop 0", "M,s,0\n" },
      { "do motors.stop", "M,S\n" },
      { "do encoders.reset", "M,E\n" },
      { "set encoder.period 33", "M,A,1\n" },
      { "set encoder.period 0", "M,A,0\n" },
      { "get distance.0", "D,M\n" },
      { "get accel.0.x", "A,M\n" },
      { "get gyro.0.y", "G,M\n" },
      { "get heading.0", "H,M\n" },
      { "set distance.period 100", "D,A,100\n" },
      { "set accel.period 101", "A,A,101\n" },
      { "set gyro.period 102", "G,A,102\n" },
      { "set heading.period 65535", "H,A,65535\n" },
      { "set bump.period 104", "B,A,104\n" },
      { "set line.period 105", "R,A,105\n" },
      { "stop", "M,S\nT,P,20000,1\n" } } },
  { "/asip/bytes/pixels",
    "asip",
    { { "set pixel.0.3 #00ff00", "P,P,0,1,{3:65280}\n" },
      { "set pixels.1 #0000ff", "P,S,1,8,0,{255,255,255,255,255,255,255,255}\n" },
      { "do pixels.gradient 1 #000000 #000007", "P,S,1,8,0,{0,1,2,3,4,5,6,7}\n" },
      { "set pixels.0.brightness 50", "P,B,0,128\n" },
      { "do pixels.clear 0", "P,C,0\n" },
      { "type P,p,0,1,{0:255:0:0}", "P,p,0,1,{0:255:0:0}\n" },
      { "type P,p,0,2,{0:128,0,0;1:0,128,0}", "P,p,0,2,{0:128,0,0;1:0,128,0}\n" },
      { "type P,I,1", "P,I,1\n" } } },
  { "/asip/bytes/lcd",
    "asip",
    { { "do lcd.write 2 6 again", "L,w,2,6,again\n" },
      { "set lcd.0 Hello World", "L,W,0,Hello World\n" },
      { "do lcd.write 0 6 Wi", "L,w,0,6,Wirld\n" },
      { "do lcd.write 0 13 x", "L,w,0,11,  x\n" },
      { "set lcd.1.bar 50", "L,G,1,{1:50}\n" },
      { "set lcd.3.bar 75", "L,G,1,{3:75}\n" },
      { "set lcd.4 a,b", "L,W,4,a,b\nL,G,2,{1:50,3:75}\n" },
      { "do lcd.clear", "L,C\n" } } },
  { "/asip/bytes/pressure",
    "asip-weather",
    { { "get altitude.0", "P,M\n" },
      { "set pressure.period 500", "P,A,500\n" },
      { "stream service.u.1", "U,A,50\n" } } },
  { "/asip/bytes/0.4",
    "asip-0.4",
    { { "set motor.0 100", "M,m,0,255\n" },
      { "do motors -100 50", "M,M,-255,128\n" },
      { "do motor.stop 1", "M,s,1\n" },
      { "set encoder.period 50", "E,A,50\n" },
      { "set pixel.0.0 #00ff00", "I,M\nI,M\nP,P,1,{0:65280}\n#,?\n" },
      { "do pixels.clear 0", "I,M\nI,M\nP,S,8,0,{0,0,0,0,0,0,0,0}\n#,?\n" },
      { "set pixels.0.brightness 100", "I,M\nI,M\nP,B,255\n#,?\n" },
      { "stop", "M,S\n" } } },
  /* It reads a number after every motor request, and paints every pair on strip 0 too. */
  { "/asip/bytes/1.1",
    "asip,version=1.1",
    { { "do motor.stop 1", "M,s,1,0\n" },
      { "do encoders.reset", "M,E,0\n" },
      { "set pixel.1.2 #000001", "P,S,1,1,2,{1}\n" },
      { "stop", "M,S,0\n" } } },
  { "/asip/bytes/typed",
    "asip",
    { { "type I,a,9,200", "I,P,9,5\nI,a,9,200\n" },
      { "type I,P,7,3", "I,P,7,3\nI,p\n" },
      { "set pin.7 1", "I,d,7,1\n" },
      { "type M,E,", "M,E\n" },
      { "type L,w,0,6,12 m", "L,w,0,6,12 m\n" },
      { "type L,G,2,{1:50,3:75}", "L,G,1,{1:50}\nL,G,1,{3:75}\n" },
      { "type M,M,30,-30", "M,M,30,-30\n" },
      { "type #,?", "#,?\n" },
      { "type #,S", "#,S\n" },
      { "stop", "M,S\nI,a,9,0\n" } } },
};

static void
test_exchange (gconstpointer data)
{
  const Exchange *exchange = data;
  g_autoptr (PpRig) rig = pp_rig_connect (exchange->sim);

  for (gsize i = 0; exchange->steps[i][0] != NULL; i++)
    pp_rig_expect_frames (rig, exchange->steps[i][0], exchange->steps[i][1]);
  pp_rig_run (rig, PP_MS (100));
  g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->board_errors, ==, 0);
  g_assert_cmpuint (rig->messages->len, ==, 0);
}

static const char *
find_notice (PpRig *rig, const char *id)
{
  GPtrArray *notices = pp_board_get_notices (rig->board);

  for (guint i = 0; i < notices->len; i++)
    if (g_str_equal (((PpNotice *) notices->pdata[i])->id, id))
      return ((PpNotice *) notices->pdata[i])->text;
  return NULL;
}

static void
test_discovery (void)
{
  g_autoptr (PpRig) rig = pp_rig_open ("asip", NULL);
  g_autofree char *sent = NULL;
  PpTime start = rig->now;

  pp_rig_run_until_ready (rig);
  sent = pp_rig_take_frames (rig);
  g_assert_cmpstr (
      sent, ==, "#,?\n#,N\n#,S\nI,c\nI,m\nI,M\nP,I,0\nP,I,1\nR,A,10\nR,A,0\nI,p\nI,A,5\n#,?\n#,?\nI,A,50\n");
  g_assert_cmpint (rig->now - start, <, PP_MS (100));
  g_assert_cmpuint (pp_board_get_notices (rig->board)->len, ==, 0);
  g_assert_true (pp_channel_has (pp_rig_channel (rig, "analog.5"), PP_CHANNEL_MAIN));
}

static void
test_old_discovery (void)
{
  g_autoptr (PpRig) rig = pp_rig_open ("asip-0.4", NULL);
  g_autofree char *sent = NULL;

  pp_rig_run_until_ready (rig);
  sent = pp_rig_take_frames (rig);
  g_assert_nonnull (strstr (sent, "\nI,M\nP,I\n"));
  g_assert_nonnull (pp_board_find (rig->board, "pixel.0.7"));
}

static void
test_pins (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip-uno,analog.1=204");

  pp_rig_expect (rig, "get pin.12", "0");
  pp_rig_expect (rig, "set pin.13 1", NULL);
  pp_rig_expect (rig, "get pin.12", "1");
  pp_rig_expect (rig, "get pin.13", "1");
  pp_rig_expect (rig, "get analog.1", "204");
  pp_rig_expect (rig, "set pwm.9 50", NULL);
  pp_rig_run (rig, PP_SECONDS (1));
  pp_rig_expect (rig, "get analog.0", "513");
  pp_rig_expect_error (rig, "set pin.4.mode pwm", PP_ERROR_VALUE, "input, pullup, output");
  pp_rig_expect_error (rig, "type I,d,99,1", PP_ERROR_REFUSED, "“I,d”: the pin cannot do that");

  /* Streaming it unasked would undo the output. */
  pp_rig_expect (rig, "set pin.14 1", NULL);
  g_assert_false (pp_channel_has (pp_rig_channel (rig, "analog.0"), PP_CHANNEL_MAIN));
}

static void
test_read_once (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip,line.1=700,bump.1=1,distance.0=0");

  pp_rig_expect (rig, "get line.1", "700");
  pp_rig_run (rig, PP_MS (50));
  g_assert_cmpfloat (pp_rig_probe (rig, "line.period"), ==, 0);
  pp_rig_expect (rig, "get bump.0", "0");
  pp_rig_expect (rig, "get bump.1", "1");
  pp_rig_expect (rig, "get distance.0", "unknown");
}

static void
test_robot (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip");
  double heading;

  pp_rig_expect (rig, "get heading.0", NULL);
  heading = pp_rig_value (rig, "heading.0");
  pp_rig_expect (rig, "do rotate 90 90", NULL);
  g_assert_true (isnan (pp_rig_value (rig, "motor.0")));
  pp_rig_run (rig, PP_MS (1800));
  g_assert_cmpfloat (pp_rig_value (rig, "motor.0"), ==, 0);
  pp_rig_expect (rig, "get heading.0", NULL);
  g_assert_cmpfloat_with_epsilon (pp_rig_value (rig, "heading.0"), heading + 90, 5);

  pp_rig_expect (rig, "do encoders.reset", NULL);
  pp_rig_expect (rig, "do motors.rpm 60 60 1000", NULL);
  pp_rig_run (rig, PP_MS (800));
  g_assert_cmpfloat_with_epsilon (pp_rig_value (rig, "encoder.0.rate"), 1632, 40);
  pp_rig_run (rig, PP_MS (1000));
  g_assert_cmpfloat_with_epsilon (pp_rig_value (rig, "encoder.1"), 1632, 20);

  pp_rig_expect (rig, "do drive 40 3000", NULL);
  pp_rig_run (rig, PP_MS (3000));
  pp_rig_expect (rig, "get bump.0", "1");
}

static void
test_old_encoders (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip-0.4");

  g_assert_null (pp_board_find_action (rig->board, "drive"));
  pp_rig_expect (rig, "stream encoder.0", NULL);
  pp_rig_expect (rig, "set motor.0 50", NULL);
  pp_rig_run (rig, PP_MS (1000));
  g_assert_cmpfloat_with_epsilon (pp_rig_value (rig, "encoder.0.rate"), 2037, 40);
  pp_rig_expect (rig, "stop", NULL);
  pp_rig_run (rig, PP_MS (1000));
  g_assert_cmpfloat (pp_rig_value (rig, "encoder.0"), ==, pp_rig_probe (rig, "encoder.0"));
  pp_rig_expect (rig, "do encoders.reset", NULL);
  pp_rig_expect (rig, "get encoder.0", "0");
}

static void
test_unknown_service (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip-weather,service.u.1=42");

  g_assert_cmpstr (pp_channel_get_label (pp_rig_channel (rig, "service.u.1")), ==, "Sunlight 1");
  pp_rig_expect (rig, "get service.u.1", "42");
}

static void
test_strip (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip");

  pp_rig_expect (rig, "set pixels.1 #102030", NULL);
  pp_rig_expect (rig, "get pixels.1", "#102030");
  pp_rig_expect (rig, "do pixels.rainbow 1", NULL);
  pp_rig_expect (rig, "get pixels.1", "unknown");
  pp_rig_expect (rig, "get pixel.1.4", "#00ffff");
  g_assert_cmpfloat (pp_rig_probe (rig, "pixel.1.4"), ==, 0x00ffff);
  g_assert_cmpfloat (pp_rig_probe (rig, "pixel.0.4"), ==, 0);
  pp_rig_expect_error (rig, "do pixels.clear 2", PP_ERROR_VALUE, "out of range");

  /* The board forgets colours at no brightness. */
  pp_rig_expect (rig, "set pixel.0.1 #000009", NULL);
  pp_rig_expect (rig, "set pixels.0.brightness 0", NULL);
  pp_rig_expect_frames (rig, "set pixels.0.brightness 100", "P,B,0,255\nP,P,0,1,{1:9}\n");
}

static void
test_display_size (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip");

  pp_rig_expect (rig, "set lcd.lines 2", NULL);
  pp_rig_expect (rig, "set lcd.columns 16", NULL);
  pp_rig_expect_error (rig, "set lcd.2 x", PP_ERROR_USAGE, "Unknown channel");
  pp_rig_expect_error (rig, "set lcd.1 0123456789abcdefXY", PP_ERROR_VALUE, "“XY” does not fit");
  pp_rig_stimulate (rig, "reset", 1);
  pp_rig_run (rig, PP_MS (300));
  pp_rig_expect (rig, "get lcd.columns", "16");
  g_assert_null (pp_board_find (rig->board, "lcd.2"));
}

static void
test_analog_fault (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip-uno-1.2");
  g_autoptr (PpRig) mended = pp_rig_connect ("asip-uno-1.2,fault.analog=0");

  g_assert_nonnull (strstr (find_notice (rig, "asip-analog"), "Flash ASIP 1.1"));
  pp_rig_expect_error (rig, "get analog.0", PP_ERROR_REFUSED, "ASIP 1.2 has a fault");
  g_assert_null (find_notice (mended, "asip-analog"));
  pp_rig_expect (mended, "get analog.0", "0");

  pp_rig_stimulate (rig, "fault.analog", 0);
  pp_rig_run (rig, PP_MS (100));
  g_assert_null (find_notice (rig, "asip-analog"));
}

static void
test_load (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip-mega,fault.analog=0");
  g_autoptr (PpRig) usb = pp_rig_connect ("asip");
  GPtrArray *channels = pp_board_get_channels (rig->board);
  guint64 before;

  for (guint i = 0; i < channels->len; i++)
    if (pp_channel_get_spec (channels->pdata[i])->period != NULL)
      g_free (pp_rig_execute (rig, pp_command_new_stream (channels->pdata[i]), NULL));
  g_assert_null (find_notice (rig, "asip-load"));
  before = pp_command_queue_get_health (rig->queue)->bytes_in;
  pp_rig_run (rig, PP_SECONDS (1));
  g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->bytes_in - before, <, 5000);

  pp_rig_expect (rig, "set accel.period 5", NULL);
  g_assert_nonnull (strstr (find_notice (rig, "asip-load"), "57600 baud carries only 5760"));
  pp_rig_expect (rig, "set accel.period 0", NULL);
  g_assert_null (find_notice (rig, "asip-load"));

  pp_rig_expect (usb, "set analog.period 1", NULL);
  g_assert_null (find_notice (usb, "asip-load"));
}

static void
test_floating_input (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("asip");

  /* A switch that bounces. */
  for (int i = 0; i < 60; i++)
    {
      pp_rig_stimulate (rig, "pin.7", i % 2);
      pp_rig_run (rig, i % 30 == 29 ? PP_MS (1000) : PP_MS (2));
    }
  g_assert_null (find_notice (rig, "floating-input"));

  pp_rig_stimulate (rig, "fault.float", 1);
  pp_rig_run (rig, PP_MS (1500));
  g_assert_nonnull (strstr (find_notice (rig, "floating-input"), "Pin 4 keeps changing"));
  pp_rig_expect (rig, "set pin.4.mode pullup", NULL);
  pp_rig_run (rig, PP_MS (1500));
  g_assert_null (find_notice (rig, "floating-input"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (exchanges); i++)
    g_test_add_data_func (exchanges[i].path, &exchanges[i], test_exchange);
  g_test_add_func ("/asip/discovery", test_discovery);
  g_test_add_func ("/asip/old-discovery", test_old_discovery);
  g_test_add_func ("/asip/pins", test_pins);
  g_test_add_func ("/asip/read-once", test_read_once);
  g_test_add_func ("/asip/robot", test_robot);
  g_test_add_func ("/asip/old-encoders", test_old_encoders);
  g_test_add_func ("/asip/unknown-service", test_unknown_service);
  g_test_add_func ("/asip/strip", test_strip);
  g_test_add_func ("/asip/display-size", test_display_size);
  g_test_add_func ("/asip/analog-fault", test_analog_fault);
  g_test_add_func ("/asip/load", test_load);
  g_test_add_func ("/asip/floating-input", test_floating_input);
  return g_test_run ();
}
