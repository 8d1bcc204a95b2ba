/* SPDX-License-Identifier: MIT */

/* The I2C transfers that a chip's driver on the host would use. The simulated bus has a memory at 0x50. */

#include "config.h"

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "protocols/common/pp-i2c.h"
#include "support/pp-rig.h"

static void
log_outcome (PpI2cStatus status, const guint8 *bytes, gsize count, gpointer log)
{
  static const char *const names[] = { "done", "no answer", "aborted" };
  g_autofree char *hex = pp_text_hex (bytes, count);

  g_string_append_printf (log, "%s(%s) ", names[status], hex);
}

static void
transfer (PpRig *rig, guint8 address, const char *bytes, guint count, PpFrameFlags flags, GString *log)
{
  PpI2c *i2c = pp_command_queue_get_driver (rig->queue)->i2c;

  g_assert_true (pp_i2c_open (i2c, 0, NULL));
  pp_i2c_transfer (i2c, &(PpI2cTransfer){ 0, address, (const guint8 *) bytes, strlen (bytes), count }, flags,
                   log_outcome, log);
}

static void
test_order (gconstpointer name)
{
  g_autoptr (GString) log = g_string_new (NULL);
  g_autoptr (PpRig) rig = pp_rig_connect (name);

  transfer (rig, 0x50, "\x10\xde\xad", 0, 0, log);
  transfer (rig, 0x51, "\x10", 1, 0, log);
  transfer (rig, 0x50, "\x10", 2, 0, log);
  pp_rig_run (rig, PP_SECONDS (1));
  g_assert_cmpstr (log->str, ==, "done() no answer() done(de ad) ");
}

static void
test_stop (void)
{
  g_autoptr (GString) log = g_string_new (NULL);
  g_autoptr (PpRig) rig = pp_rig_connect ("telemetrix");

  pp_rig_expect (rig, "do i2c.write 0 0x50 10 01 02", NULL);
  transfer (rig, 0x50, "\x10\xde", 0, 0, log);
  transfer (rig, 0x50, "\x11\xad", 0, 0, log);
  transfer (rig, 0x50, "\x10", 2, PP_FRAME_KEEP, log);
  pp_rig_expect (rig, "stop", NULL);
  g_assert_cmpstr (log->str, ==, "aborted() aborted() done(01 02) ");
}

static void
test_silence (void)
{
  g_autoptr (GString) log = g_string_new (NULL);
  g_autoptr (PpRig) rig = pp_rig_connect ("telemetrix");

  pp_rig_stimulate (rig, "silent", 1);
  for (int i = 0; i < 5; i++)
    transfer (rig, 0x50, "\x10", 1, PP_FRAME_KEEP, log);
  pp_rig_run (rig, PP_SECONDS (4));
  g_assert_cmpstr (log->str, ==, "aborted() aborted() aborted() aborted() aborted() ");

  pp_rig_stimulate (rig, "silent", 0);
  pp_rig_run_until_ready (rig);
  pp_rig_expect (rig, "do i2c.read 0 0x68 0x75 1", "71");
}

static void
test_refusal_takes_no_pins (void)
{
  g_autoptr (PpRig) rig = pp_rig_connect ("telemetrix");

  pp_rig_expect (rig, "set pwm.4 50", NULL);
  pp_rig_expect_error (rig, "do i2c.write 0 0x50 ", PP_ERROR_VALUE, "at least one byte");
  g_assert_cmpfloat (pp_rig_value (rig, "pwm.4"), ==, 50);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/i2c/order/pico", "telemetrix", test_order);
  g_test_add_data_func ("/i2c/order/arduino", "telemetrix-arduino", test_order);
  g_test_add_func ("/i2c/stop", test_stop);
  g_test_add_func ("/i2c/silence", test_silence);
  g_test_add_func ("/i2c/refusal-takes-no-pins", test_refusal_takes_no_pins);
  return g_test_run ();
}
