/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "telemetrix/pp-tmx-test.h"

/* Each dialect's pins and devices, judged by what an instrument at the simulated chip would see. */

static const struct
{
  const char *sim;
  const char *release; /* its later one, or NULL */
  guint pwm_full;
  gboolean has_servos;
  gboolean scans;
} boards[] = {
  { PICO_NEW, NULL, 20000, TRUE, TRUE },
  { PICO_MID, "[Settings]\nboard.release=2025-01\n", 20000, TRUE, TRUE },
  { PICO_OLD, "[Settings]\nboard.release=0.1.1\n", 20000, TRUE, TRUE },
  { UP_PICO, NULL, 20000, TRUE, TRUE },
  { NANO, NULL, 255, FALSE, FALSE },
  { LEGACY, NULL, 255, TRUE, FALSE },
  { UP_ARD, NULL, 255, TRUE, TRUE },
};

static PpRig *
connect_board (gsize index)
{
  g_test_message ("%s", boards[index].sim);
  return pp_tmx_test_connect (boards[index].sim, TRUE, boards[index].release);
}

static void
test_pins (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (boards); i++)
    {
      g_autoptr (PpRig) rig = connect_board (i);

      pp_rig_expect (rig, "get pin.7", "0");
      pp_rig_stimulate (rig, "pin.7", 1);
      pp_rig_run (rig, PP_MS (1));
      pp_rig_expect (rig, "get pin.7", "1");
      pp_rig_expect (rig, "set pin.8.mode pullup", NULL);
      pp_rig_expect (rig, "get pin.8", "1");
      pp_rig_expect (rig, "set pin.8 0", NULL);
      assert_probe (rig, "pin.8", 0, EXACTLY);
      pp_rig_stimulate (rig, "analog.0", 777);
      pp_rig_expect (rig, "get analog.0", "777");
      pp_rig_expect (rig, "get analog.0", "777");

      /* The pin has been an input, which a sketch must not go on reading. */
      pp_rig_expect (rig, "get pin.6", "0");
      pp_rig_expect (rig, "set pwm.6 40", NULL);
      pp_rig_run (rig, PP_MS (200));
      assert_probe (rig, "pwm.6", 40, 50.0 / boards[i].pwm_full);
      pp_rig_expect (rig, "set pwm.6 100", NULL);
      assert_probe (rig, "pwm.6", 100, EXACTLY);
      pp_rig_expect (rig, "stop", NULL);
      assert_probe (rig, "pwm.6", 0, EXACTLY);
    }
}

static void
test_servos (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (boards); i++)
    {
      g_autoptr (PpRig) rig = connect_board (i);

      g_assert_cmpint (pp_board_find (rig->board, "servo.7") != NULL, ==, boards[i].has_servos);
      if (!boards[i].has_servos)
        continue;
      pp_rig_expect (rig, "do attach.servo 7", NULL);
      assert_probe (rig, "pulse.7", 0, EXACTLY);
      pp_rig_expect (rig, "set servo.7 45", NULL);
      assert_probe (rig, "pulse.7", 1008, 1.5);
      pp_rig_expect (rig, "set servo.7.pulse.max 2000", NULL);
      assert_probe (rig, "pulse.7", 1008, 1.5);
      pp_rig_expect (rig, "set servo.7 180", NULL);
      assert_probe (rig, "pulse.7", 2000, 1.5);
      pp_rig_expect (rig, "do detach 0", NULL);
      assert_probe (rig, "pulse.7", 0, EXACTLY);
    }
}

static void
test_sonar (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (boards); i++)
    {
      g_autoptr (PpRig) rig = connect_board (i);

      pp_rig_stimulate (rig, "distance.0", 150);
      pp_rig_expect (rig, "do attach.sonar 7 6", NULL);
      pp_rig_expect (rig, "get distance.0", "150");
      pp_rig_expect (rig, "get distance.0", "150");
      pp_rig_stimulate (rig, "distance.0", 255);
      pp_rig_run (rig, PP_MS (300));
      pp_rig_expect (rig, "get distance.0", "255");
      pp_rig_stimulate (rig, "fault.sonar", 1);
      pp_rig_run (rig, PP_MS (300));
      pp_rig_expect (rig, "get distance.0", "unknown");
      pp_rig_expect (rig, "get distance.0.echo", "none");
      pp_tmx_test_expect_refusal (rig, "set pin.6 1", "Sonar");
    }
}

static void
test_dht (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (boards); i++)
    {
      g_autoptr (PpRig) rig = connect_board (i);
      PpChannel *temperature;

      pp_rig_stimulate (rig, "temperature.0", -5.3);
      pp_rig_expect (rig, "do attach.dht 7", NULL);
      pp_rig_expect (rig, "get temperature.0", "-5.3");
      if (g_str_equal (boards[i].sim, NANO))
        g_assert_null (pp_board_find (rig->board, "humidity.0"));
      else
        pp_rig_expect (rig, "get humidity.0", "45");

      /* One failed reading is no fault, but a run of them is. */
      temperature = pp_rig_channel (rig, "temperature.0");
      pp_rig_stimulate (rig, "fault.dht", 1);
      pp_rig_run (rig, PP_MS (2500));
      g_assert_null (pp_channel_get_problem (temperature));
      pp_rig_run (rig, PP_SECONDS (7));
      pp_rig_expect_error (rig, "get temperature.0", PP_ERROR_REFUSED, "does not answer");
      g_assert_true (isnan (pp_channel_get_raw (temperature)));
      pp_rig_stimulate (rig, "fault.dht", 0);
      pp_rig_run (rig, PP_SECONDS (3));
      pp_rig_expect (rig, "get temperature.0", "-5.3");
    }
}

static void
test_encoder (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (boards); i++)
    {
      g_autoptr (PpRig) rig = connect_board (i);
      gboolean pico = boards[i].pwm_full == 20000;

      if (g_str_equal (boards[i].sim, UP_ARD) || g_str_equal (boards[i].sim, UP_PICO))
        {
          g_assert_null (pp_board_find_action (rig->board, "attach.encoder"));
          continue;
        }
      pp_rig_expect (rig, pico ? "do attach.encoder 2 3" : "do attach.encoder 2", NULL);
      pp_rig_expect (rig, "set pin.11 1", NULL);
      pp_rig_expect (rig, "set pwm.10 100", NULL);
      pp_rig_run (rig, PP_SECONDS (3));
      assert_value (rig, "encoder.0.rate", pico ? -600 : 600, 30);
      pp_rig_expect (rig, "stop", NULL);
      pp_rig_run (rig, PP_SECONDS (1));
      assert_value (rig, "encoder.0", floor (pp_rig_probe (rig, "encoder.0")) * (pico ? 1 : -1), EXACTLY);
      assert_value (rig, "encoder.0.rate", 0, EXACTLY);
    }
}

static void
test_i2c (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (boards); i++)
    {
      g_autoptr (PpRig) rig = connect_board (i);

      g_assert_cmpint (pp_board_find_action (rig->board, "i2c.scan") != NULL, ==, boards[i].scans);
      if (g_str_equal (boards[i].sim, NANO))
        continue;
      pp_rig_expect (rig, "do i2c.write 0 0x50 10 de ad", NULL);
      pp_rig_expect (rig, "do i2c.read 0 0x50 0x10 3", "de ad b2");
      pp_rig_expect_error (rig, "do i2c.read 0 0x51 0 1", PP_ERROR_REFUSED, "No device answers at 0x51");
      pp_rig_expect (rig, "do i2c.read 0 0x68 0x75 1", "71");
      if (!boards[i].scans)
        {
          pp_tmx_test_expect_refusal (rig, "do i2c.read 0 0x50 none 1", "none");
          continue;
        }
      pp_rig_expect (rig, "do i2c.scan 0", "0x10 0x1e 0x28 0x29 0x3c 0x40 0x41 0x50 0x68 0x69 0x70");
      pp_rig_stimulate (rig, "fault.bus", 1);
      pp_rig_expect (rig, "do i2c.scan 0", "");
    }
}

static void
test_sensors (void)
{
  static const struct
  {
    const char *attach;
    const char *frame;
    const char *channel;
    double value;
  } sensors[] = {
    { "hx711 6 7", "06 1f 01 00 01 06 07", "load.0", -12345 },
    { "mpu9250", "06 1f 01 01 02 00 68", "heading.0", 130 },
    { "vl53l0x", "05 1f 01 02 03 00", "distance.0", 42 },
    { "veml6040", "05 1f 01 03 04 00", "color.0.white", 0x413 },
    { "ina226 0 0x41", "06 1f 01 04 06 00 41", "current.0", 0.125 },
    { "hmc5883l", "05 1f 01 05 07 00", "heading.1", 130 },
    { "as5600 0 0x05", "06 1f 01 06 08 00 05", "angle.0.2", 90 },
    { "mpu6050 0 0x69", "06 1f 01 07 09 00 69", "accel.1.z", 1 },
    { "bno055", "05 1f 01 08 0a 00", "heading.2", 130 },
  };
  g_autoptr (PpRig) rig = pp_tmx_test_connect (PICO_NEW ",heading.0=130,distance.0=42", TRUE, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (sensors); i++)
    {
      g_autofree char *line = g_strconcat ("do attach.", sensors[i].attach, NULL);

      pp_tmx_test_expect_among (rig, line, sensors[i].frame);
      pp_rig_run (rig, PP_MS (300));
      assert_value (rig, sensors[i].channel, sensors[i].value, 1e-3);
    }
  assert_value (rig, "accel.2.z", 1, 1e-3);
  assert_value (rig, "mag.2.z", -450, 1e-3);
  assert_value (rig, "temperature.1", 21.5, 0.01);
  g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->damaged, ==, 0);
  pp_tmx_test_expect_refusal (rig, "do attach.mpu6050 0 0x68", "in use: MPU9250");

  /* The firmware says nothing of a sensor that is not there. */
  pp_rig_stimulate (rig, "fault.imu", 1);
  pp_rig_run (rig, PP_SECONDS (4));
  pp_rig_expect_error (rig, "get accel.0.x", PP_ERROR_REFUSED, "does not answer");
  g_assert_true (isnan (pp_rig_value (rig, "heading.0")));
}

static void
test_pixels (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (PICO_NEW);

  pp_rig_expect (rig, "do attach.pixels 15 100", NULL);
  pp_rig_expect (rig, "set pixels.0 #204060", NULL);
  pp_rig_expect (rig, "set pixel.0.99 #ff0000", NULL);
  pp_rig_expect (rig, "set pixels.0.brightness 50", NULL);
  assert_probe (rig, "pixel.0.0", 0x102030, EXACTLY);
  assert_probe (rig, "pixel.0.99", 0x800000, EXACTLY);
  pp_rig_expect (rig, "set pixels.0.brightness 100", NULL);
  pp_rig_expect (rig, "do pixels.gradient 0 #ff0000 #0000ff", NULL);
  assert_probe (rig, "pixel.0.33", 0xaa0055, EXACTLY);
  pp_rig_expect (rig, "do pixels.rainbow 0", NULL);
  assert_probe (rig, "pixel.0.50", 0x00ffff, EXACTLY);
  pp_rig_expect (rig, "do pixels.clear 0", NULL);
  assert_probe (rig, "pixel.0.50", 0, EXACTLY);
}

static void
test_pca9685 (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (PICO_NEW);

  pp_rig_expect (rig, "do attach.pca9685", NULL);
  pp_rig_expect (rig, "set pca.0.pwm.0 100", NULL);
  assert_probe (rig, "pca.0.pwm.0", 100, EXACTLY);
  pp_rig_expect (rig, "set pca.0.servo.15 180", NULL);
  assert_probe (rig, "pca.0.pwm.15", 2400 / 200.0, 0.03);
  pp_rig_expect (rig, "stop", NULL);
  assert_probe (rig, "pca.0.pwm.0", 0, EXACTLY);
  assert_probe (rig, "pca.0.pwm.15", 2400 / 200.0, 0.03);

  pp_rig_expect (rig, "do attach.pca9685 0 0x41 1000", NULL);
  g_assert_null (pp_board_find (rig->board, "pca.1.servo.0"));
}

static gboolean
asks_first (PpRig *rig, const char *name)
{
  return (pp_action_get_spec (pp_board_find_action (rig->board, name))->flags & PP_ACTION_CONFIRM) != 0;
}

static void
test_bus_servos (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (PICO_NEW);

  pp_rig_expect (rig, "do attach.hiwonder 9 8 3 4 9", NULL);
  g_assert_true (pp_tmx_test_was_told (rig, "fail-safe is now on"));
  pp_tmx_test_expect_refusal (rig, "set failsafe 0", "Bus servos");
  pp_rig_expect (rig, "get bus.0.servo.4.position", "120");
  pp_rig_expect (rig, "set bus.0.servo.4 60", NULL);
  pp_rig_run (rig, PP_SECONDS (5));
  pp_rig_expect (rig, "get bus.0.servo.4.position", "60");
  pp_rig_expect_error (rig, "get bus.0.servo.9.position", PP_ERROR_REFUSED, "does not answer");

  pp_rig_expect (rig, "set bus.0.servo.4.min 24", NULL);
  pp_tmx_test_expect_among (rig, "set bus.0.servo.4.max 216", "08 22 00 05 01 09 60 54 60");
  pp_tmx_test_expect_refusal (rig, "set bus.0.servo.4 220", "216");
  pp_rig_expect_error (rig, "set bus.0.servo.4.min 230", PP_ERROR_REFUSED, "less than");
  pp_rig_expect (rig, "set bus.0.servo.4.offset -2.4", NULL);
  pp_rig_expect (rig, "get bus.0.servo.4.offset", "-2.4");

  pp_rig_expect (rig, "set bus.0.servo.4.torque 0", NULL);
  assert_probe (rig, "bus.0.servo.4.torque", 0, EXACTLY);
  assert_probe (rig, "bus.0.servo.3.torque", 1, EXACTLY);
  pp_rig_expect (rig, "set bus.0.servo.3.speed 50", NULL);
  assert_probe (rig, "bus.0.servo.3.speed", 50, EXACTLY);
  pp_rig_expect (rig, "stop", NULL);
  assert_probe (rig, "bus.0.servo.3.speed", 0, EXACTLY);

  g_assert_true (asks_first (rig, "bus.0.write-id"));
  pp_rig_expect (rig, "do bus.0.find 77", "0");
  pp_rig_expect (rig, "do bus.0.write-id 77", NULL);
  pp_rig_expect (rig, "do bus.0.find 77", "1");
}

static void
test_display (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (PICO_NEW);
  g_autoptr (PpRig) absent =
      pp_tmx_test_connect (PICO_NEW ",fault.display=1", FALSE, "[Devices]\n1=attach.ssd1306\n");

  pp_rig_expect (rig, "do attach.ssd1306", NULL);
  pp_rig_expect (rig, "set lcd.0 abcdefghijklmnopqrstu", NULL);
  pp_rig_expect (rig, "set lcd.2 ABCDEFGHIJKLMNOPQRSTU", NULL);
  pp_rig_expect (rig, "do lcd.write 4 3 hi", NULL);
  assert_probe (rig, "lcd.0.20", 'u', EXACTLY);
  assert_probe (rig, "lcd.2.20", 'U', EXACTLY);
  assert_probe (rig, "lcd.4.4", 'i', EXACTLY);
  pp_tmx_test_expect_refusal (rig, "set lcd.1 abcdefghijklmnopqrstuv", "21");
  pp_tmx_test_expect_refusal (rig, "do lcd.write 0 20 hi", "does not fit");
  pp_tmx_test_expect_refusal (rig, "set lcd.1 é", "ASCII");
  pp_rig_expect (rig, "do lcd.clear", NULL);
  assert_probe (rig, "lcd.0.0", ' ', EXACTLY);

  pp_rig_expect_error (absent, "set lcd.0 hi", PP_ERROR_REFUSED, "does not answer");
}

static void
test_relay (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (PICO_NEW);

  pp_rig_expect (rig, "do attach.relay 20 1 2", NULL);
  g_assert_cmpstr (pp_device_get_wiring (pp_board_get_devices (rig->board)->pdata[0]), ==,
                   "Pin: GP20 · Level that cuts the power: 1 · Delay: 2\u00a0s");
  g_assert_true (asks_first (rig, "relay.shutdown"));
  pp_rig_expect_frames (rig, "do relay.cancel", "");
  pp_rig_expect_frames (rig, "do relay.shutdown", "03 22 00 01");
  pp_rig_expect_frames (rig, "do relay.cancel", "03 22 00 00");

  /* Cancelling has started the firmware's watchdog, which must now be fed. */
  pp_rig_run (rig, PP_SECONDS (10));
  assert_probe (rig, "reboots", 1, EXACTLY);
  assert_probe (rig, "pin.20", 0, EXACTLY);
  pp_rig_expect (rig, "do relay.shutdown", NULL);
  pp_rig_run (rig, PP_MS (2100));
  assert_probe (rig, "pin.20", 1, EXACTLY);
}

static void
test_detaching (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (boards); i++)
    {
      g_autoptr (PpRig) rig = connect_board (i);

      pp_rig_stimulate (rig, "distance.0", 80);
      pp_rig_expect (rig, "do attach.dht 5", NULL);
      pp_rig_expect (rig, "do attach.sonar 7 6", NULL);
      pp_rig_expect (rig, "stream analog.1", NULL);
      if (boards[i].has_servos)
        pp_rig_expect (rig, "set servo.8 90", NULL);
      pp_rig_expect (rig, "do detach 0", NULL);
      g_assert_null (pp_board_find (rig->board, "temperature.0"));
      g_assert_cmpint (pp_tmx_test_was_told (rig, "for this"), ==, boards[i].has_servos);
      assert_probe (rig, "pulse.8", 0, EXACTLY);

      pp_rig_stimulate (rig, "distance.0", 90);
      pp_rig_stimulate (rig, "analog.1", 321);
      pp_rig_run (rig, PP_SECONDS (3));
      assert_value (rig, "distance.0", 90, EXACTLY);
      assert_value (rig, "analog.1", 321, EXACTLY);
      pp_rig_expect (rig, "set pin.5 1", NULL);
      g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->damaged, ==, 0);
      g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_READY], ==, 1);
    }
}

#define PROFILE                                                                                              \
  "[Devices]\n1=attach.sonar 7 6\n2=attach.servo "                                                           \
  "8\n[Settings]\nanalog.threshold=9\nservo.8.pulse.max=2000\n"

static void
test_profile_is_restored (void)
{
  static const char *const sims[] = { PICO_NEW ",distance.0=80", UP_ARD ",distance.0=80" };

  for (gsize i = 0; i < G_N_ELEMENTS (sims); i++)
    {
      g_autoptr (PpRig) rig = pp_tmx_test_connect (sims[i], TRUE, PROFILE);

      for (guint round = 1; round <= 2; round++)
        {
          g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_READY], ==, round);
          pp_rig_expect (rig, "get distance.0", "80");
          assert_value (rig, "analog.threshold", 9, EXACTLY);
          assert_probe (rig, "pulse.8", 0, EXACTLY);
          pp_rig_expect (rig, "set servo.8 180", NULL);
          assert_probe (rig, "pulse.8", 2000, 1.5);
          pp_rig_stimulate (rig, "reset", 1);
          pp_rig_run (rig, PP_SECONDS (12));
        }
    }
}

/* Setting a Pico's devices up takes a reboot, which would undo what an earlier command set. */
static void
test_one_shot_leaves_unused_devices (void)
{
  g_autoptr (PpRig) rig = pp_tmx_test_connect (PICO_NEW ",distance.0=80", FALSE, PROFILE "failsafe=1\n");

  pp_rig_expect (rig, "set pin.13 1", NULL);
  assert_probe (rig, "reboots", 0, EXACTLY);
  pp_rig_expect (rig, "get distance.0", "80");
  assert_probe (rig, "reboots", 1, EXACTLY);
  assert_probe (rig, "failsafe", 0, EXACTLY);
}

static void
test_board_model (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect (UP_ARD);
  g_autoptr (PpRig) mega = pp_tmx_test_connect (UP_ARD, TRUE, "[Settings]\nboard.model=mega\n");

  g_assert_true (pp_tmx_test_was_told (rig, "choose its model"));
  g_assert_cmpuint (pp_rig_count_groups (rig, PP_GROUP_PIN), ==, 20);
  g_assert_null (pp_board_find (rig->board, "analog.7"));
  pp_rig_expect (rig, "set board.model nano", NULL);
  pp_rig_stimulate (rig, "analog.7", 70);
  pp_rig_expect (rig, "get analog.7", "70");
  g_assert_false (pp_tmx_test_was_told (rig, "choose its model"));
  pp_rig_expect (rig, "do attach.dht 5", NULL);
  pp_tmx_test_expect_refusal (rig, "set board.model uno", "Detach all");

  g_assert_cmpuint (pp_rig_count_groups (mega, PP_GROUP_PIN), ==, 70);
  g_assert_nonnull (pp_board_find (mega->board, "pwm.44"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/telemetrix/devices/pins", test_pins);
  g_test_add_func ("/telemetrix/devices/servos", test_servos);
  g_test_add_func ("/telemetrix/devices/sonar", test_sonar);
  g_test_add_func ("/telemetrix/devices/dht", test_dht);
  g_test_add_func ("/telemetrix/devices/encoder", test_encoder);
  g_test_add_func ("/telemetrix/devices/i2c", test_i2c);
  g_test_add_func ("/telemetrix/devices/sensors", test_sensors);
  g_test_add_func ("/telemetrix/devices/pixels", test_pixels);
  g_test_add_func ("/telemetrix/devices/pca9685", test_pca9685);
  g_test_add_func ("/telemetrix/devices/bus-servos", test_bus_servos);
  g_test_add_func ("/telemetrix/devices/display", test_display);
  g_test_add_func ("/telemetrix/devices/relay", test_relay);
  g_test_add_func ("/telemetrix/devices/detaching", test_detaching);
  g_test_add_func ("/telemetrix/devices/profile-is-restored", test_profile_is_restored);
  g_test_add_func ("/telemetrix/devices/one-shot-leaves-unused-devices", test_one_shot_leaves_unused_devices);
  g_test_add_func ("/telemetrix/devices/board-model", test_board_model);
  return g_test_run ();
}
