/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-limits.h"
#include "base/pp-text.h"
#include "link/pp-telnet.h"

/* What ser2net 4.3 opens with in RFC 2217 mode. */
#define GREETING "ff fb 03 ff fd 03 ff fb 01 ff fe 01 ff fd 00 ff fb 00 ff fd 2c"
#define ANSWER "ff fb 00 ff fd 00 ff fd 03 ff fb 03 ff fe 01 ff fc 2c"

static void
assert_hex (GByteArray *bytes, const char *expected)
{
  g_autofree char *hex = pp_text_hex (bytes->data, bytes->len);

  g_assert_cmpstr (hex, ==, expected);
}

/* The bytes arrive one at a time. */
static void
assert_decodes (PpTelnet *telnet, const char *hex, const char *data, const char *replies)
{
  g_autoptr (GByteArray) wire = pp_text_unhex (hex, NULL);
  g_autoptr (GByteArray) found = g_byte_array_new ();
  g_autoptr (GByteArray) sent = g_byte_array_new ();

  for (guint i = 0; i < wire->len; i++)
    g_assert_true (pp_telnet_decode (telnet, wire->data + i, 1, found, sent));
  assert_hex (found, data);
  assert_hex (sent, replies);
}

static void
assert_encodes (PpTelnet *telnet, const char *hex, const char *expected)
{
  g_autoptr (GByteArray) bytes = pp_text_unhex (hex, NULL);
  g_autoptr (GByteArray) wire = g_byte_array_new ();

  pp_telnet_encode (telnet, bytes->data, bytes->len, wire);
  assert_hex (wire, expected);
}

static void
test_binary (void)
{
  g_autoptr (PpTelnet) telnet = pp_telnet_new ();

  assert_decodes (telnet, GREETING " 61", "61", ANSWER);
  assert_decodes (telnet, "ff ff ff ff 0d 00 0d 0a", "ff ff 0d 00 0d 0a", "");
  assert_decodes (telnet, "61 ff f1 62 ff fa 2c 6b ff ff f0 ff f0 63", "61 62 63", "");
  assert_encodes (telnet, "ff 0d 00 0d ff", "ff ff 0d 00 0d ff ff");
}

static void
test_binary_refused (void)
{
  g_autoptr (PpTelnet) telnet = pp_telnet_new ();

  assert_decodes (telnet, "ff fb 01 ff fb 03", "", "ff fb 00 ff fd 00 ff fe 01 ff fd 03");
  assert_decodes (telnet, "ff fe 00 ff fc 00 0d 00 00 0d 0a 00", "0d 00 0d 0a 00", "");
  assert_encodes (telnet, "0d 00 ff", "0d 00 00 ff ff");
}

static void
test_raw (void)
{
  static const char *const streams[] = {
    "01 ff fb 03 ff fd 03", "ff 05 ff ff",       "ff ff fb 03 ff fd 03", "ff fb 03 40",
    "ff fe 00 ff fe 00",    "ff fd 00 ff fd 00", "ff fd fe ff fb 00",    "ff fb 01 ff fb f8",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (streams); i++)
    {
      g_autoptr (PpTelnet) telnet = pp_telnet_new ();

      assert_encodes (telnet, "ff 0d", "ff 0d");
      assert_decodes (telnet, streams[i], streams[i], "");
      assert_decodes (telnet, GREETING, GREETING, "");
      assert_encodes (telnet, "ff 0d", "ff 0d");
    }
}

static void
test_negotiation_ends (void)
{
  g_autoptr (PpTelnet) telnet = pp_telnet_new ();

  assert_decodes (telnet, GREETING, "", ANSWER);
  assert_decodes (telnet, GREETING, "", "");
  assert_decodes (telnet, "ff fc 03 ff fb 03 ff fc 03 ff fc 18", "", "ff fe 03");
}

static void
test_endless_option (void)
{
  static const guint8 filling[PP_MAX_TELNET_OPTION_BYTES];
  g_autoptr (PpTelnet) telnet = pp_telnet_new ();
  g_autoptr (GByteArray) output = g_byte_array_new ();

  assert_decodes (telnet, GREETING " ff fa", "", ANSWER);
  g_assert_true (pp_telnet_decode (telnet, filling, sizeof filling, output, output));
  g_assert_false (pp_telnet_decode (telnet, filling, 1, output, output));
  g_assert_cmpuint (output->len, ==, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/telnet/binary", test_binary);
  g_test_add_func ("/telnet/binary-refused", test_binary_refused);
  g_test_add_func ("/telnet/raw", test_raw);
  g_test_add_func ("/telnet/negotiation-ends", test_negotiation_ends);
  g_test_add_func ("/telnet/endless-option", test_endless_option);
  return g_test_run ();
}
