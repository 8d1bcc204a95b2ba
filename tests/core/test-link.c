/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <fcntl.h>
#include <unistd.h>

#include "link/pp-arrivals.h"
#include "link/pp-link.h"
#include "link/pp-port-error.h"
#include "link/pp-target.h"

static void
test_targets (void)
{
  static const char *const wrong[] = { "", "tcp://", "tcp://a:0", "tcp://a:99999", "tcp://a/b", "udp://a" };
  g_autoptr (PpTarget) device = pp_target_parse ("/dev/serial/by-id/usb-a:b", NULL);
  g_autoptr (PpTarget) host = pp_target_parse ("tcp://[::1]:7/", NULL);
  g_autoptr (PpTarget) sim = pp_target_parse ("sim:lines", NULL);

  g_assert_cmpint (device->kind, ==, PP_TARGET_DEVICE);
  g_assert_cmpstr (host->address, ==, "[::1]:7");
  g_assert_cmpint (sim->kind, ==, PP_TARGET_SIM);
  g_assert_cmpstr (sim->address, ==, "lines");
  for (gsize i = 0; i < G_N_ELEMENTS (wrong); i++)
    g_assert_null (pp_target_parse (wrong[i], NULL));
}

static PpTime
read_steadily (PpArrivals *arrivals, gsize bytes, PpTime gap)
{
  for (int i = 0; i < 100; i++)
    pp_arrivals_note (arrivals, bytes, 1000000, arrivals->last_read + gap);
  return arrivals->last_read;
}

static void
test_batches_are_spread (void)
{
  PpArrivals adapter = { 0 };
  PpArrivals slow = { 0 };
  PpTime now = read_steadily (&adapter, 400, PP_MS (16));

  g_assert_cmpint (pp_arrivals_note (&adapter, 400, 1000000, now + PP_MS (16)), ==, now);

  /* One line took only its time on the wire, and so does a long read that is on time. Ten lines that were
   * read late took the time of ten. */
  now = read_steadily (&slow, 25, PP_MS (100)) + PP_MS (100);
  g_assert_cmpint (pp_arrivals_note (&slow, 25, 1000000, now), ==, now - PP_US (250));
  g_assert_cmpfloat_with_epsilon (pp_arrivals_note (&slow, 250, 1000000, now + PP_MS (1000)), now, PP_MS (1));
  now = read_steadily (&slow, 25, PP_MS (100)) + PP_MS (100);
  g_assert_cmpint (pp_arrivals_note (&slow, 75, 1000000, now), ==, now - PP_US (750));

  slow.last_write = slow.last_read + PP_MS (8);
  g_assert_cmpint (pp_arrivals_note (&slow, 25, 1000000, slow.last_read + PP_MS (10)), ==, slow.last_write);
}

static void
test_rests (void)
{
  PpArrivals brisk = { 0 }, slow = { 0 }, flood = { 0 };

  g_assert_cmpint (pp_arrivals_get_delay (&brisk, read_steadily (&brisk, 25, PP_MS (1))), >, 0);
  g_assert_cmpint (pp_arrivals_get_delay (&slow, read_steadily (&slow, 25, PP_MS (50))), ==, 0);
  g_assert_cmpint (pp_arrivals_get_delay (&flood, read_steadily (&flood, 4000, PP_MS (1))), ==, 0);
  brisk.last_write = brisk.last_read;
  g_assert_cmpint (pp_arrivals_get_delay (&brisk, brisk.last_read), ==, 0);
}

static void
test_denials (void)
{
  g_autofree char *outsider = pp_port_explain_denial ("/dev/x", "dialout", "pi", PP_MEMBER_NOT);
  g_autofree char *joined = pp_port_explain_denial ("/dev/x", "dialout", "pi", PP_MEMBER_FROM_NEXT_LOGIN);

  g_assert_nonnull (strstr (outsider, "sudo usermod -aG dialout pi"));
  g_assert_null (strstr (joined, "usermod"));
  g_assert_nonnull (strstr (joined, "next login"));
}

static void
on_received (const PpChunk *chunk, gpointer data)
{
}

static void
on_changed (gpointer data)
{
}

/* A far end that stops reading neither blocks us nor gets half a frame followed by another. */
static void
test_full_buffer (void)
{
  static const PpLinkHost host = { on_received, on_changed };
  static const char frame[] = "0123456789abcdefghijklmnopqrstuvwxyz\n";
  int master = posix_openpt (O_RDWR | O_NOCTTY | O_NONBLOCK);
  gsize sent = 0, got = 0;
  PpLink *link;

  g_assert_true (grantpt (master) == 0 && unlockpt (master) == 0);
  link = pp_serial_link_open (ptsname (master), 250000, (PpModemLines){ 0 }, &host, NULL, NULL);
  for (; pp_link_can_write (link); sent += strlen (frame))
    pp_link_write (link, (const guint8 *) frame, strlen (frame));

  for (char byte; got < sent;)
    if (read (master, &byte, 1) == 1)
      g_assert_cmpint (byte, ==, frame[got++ % strlen (frame)]);
    else
      g_main_context_iteration (NULL, FALSE);
  g_assert_true (pp_link_can_write (link));

  close (master);
  while (pp_link_get_error (link) == NULL)
    g_main_context_iteration (NULL, TRUE);
  g_assert_nonnull (strstr (pp_link_get_error (link)->message, "unplugged"));
  pp_link_close (link);
}

static void
refill (const PpChunk *chunk, gpointer master)
{
  g_assert_cmpint (write (*(int *) master, chunk->bytes, chunk->length), ==, chunk->length);
}

static void
raise_flag (gpointer flag)
{
  *(gboolean *) flag = TRUE;
}

static void
test_flood_leaves_idle_time (void)
{
  static const PpLinkHost host = { refill, on_changed };
  static const guint8 bytes[3000];
  int master = posix_openpt (O_RDWR | O_NOCTTY);
  gboolean idled = FALSE;
  PpLink *link;

  g_assert_true (grantpt (master) == 0 && unlockpt (master) == 0);
  link = pp_serial_link_open (ptsname (master), 250000, (PpModemLines){ 0 }, &host, &master, NULL);
  refill (&(PpChunk){ bytes, sizeof bytes }, &master);
  g_idle_add_once (raise_flag, &idled);
  for (int turn = 0; turn < 20000 && !idled; turn++)
    g_main_context_iteration (NULL, TRUE);
  g_assert_true (idled);
  pp_link_close (link);
  close (master);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/link/targets", test_targets);
  g_test_add_func ("/link/batches-are-spread", test_batches_are_spread);
  g_test_add_func ("/link/rests", test_rests);
  g_test_add_func ("/link/denials", test_denials);
  g_test_add_func ("/link/full-buffer", test_full_buffer);
  g_test_add_func ("/link/flood-leaves-idle-time", test_flood_leaves_idle_time);
  return g_test_run ();
}
