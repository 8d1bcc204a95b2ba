/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-duty.h"
#include "base/pp-error.h"
#include "base/pp-text-file.h"
#include "base/pp-text.h"
#include "base/pp-time.h"
#include "support/pp-unescape.h"

static void
test_times (void)
{
  static const char *const wrong[] = { "", "5", "ms", "-1s", "1e3s", "1,5s", "2 s", "1h", "999999999999s" };
  PpTime time = 0;

  g_assert_true (pp_time_parse ("250ms", &time, NULL) && time == PP_MS (250));
  g_assert_true (pp_time_parse ("1.5s", &time, NULL) && time == PP_MS (1500));
  g_assert_true (pp_time_parse ("5min", &time, NULL) && time == PP_SECONDS (300));
  for (gsize i = 0; i < G_N_ELEMENTS (wrong); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_false (pp_time_parse (wrong[i], &time, &error));
      g_assert_cmpint (pp_error_get_exit_code (error), ==, 2);
    }
  g_assert_cmpint (pp_time_on_wire (576, 57600), ==, PP_MS (100));
}

static void
test_numbers (void)
{
  g_autoptr (GError) error = NULL;
  char text[PP_NUMBER_SIZE];
  double number = 0;

  g_assert_true (pp_number_parse ("0x68", &number, NULL) && number == 104);
  g_assert_false (pp_number_parse ("nan", &number, NULL) || pp_number_parse ("1e999", &number, NULL));
  g_assert_false (pp_number_parse ("1,5", &number, &error));
  g_assert_nonnull (strstr (error->message, "decimal comma"));
  g_assert_cmpstr (pp_number_format (text, 0.1 + 0.2), ==, "0.3");
  g_assert_cmpstr (pp_number_format (text, -0.0), ==, "0");
}

static void
test_typed_numbers (void)
{
  static const struct
  {
    const char *typed;
    const char *anywhere; /* NULL: refused */
    const char *with_decimal_commas;
  } cases[] = {
    { "1.5", "1.5", "1.5" },
    { "−1,5", "-1.5", "-1.5" },
    { ",5", ".5", ".5" },
    { "0,125", "0.125", "0.125" },
    { "1234,567", "1234.567", "1234.567" },
    { "1,5s", "1.5s", "1.5s" },
    { "440,", "440,", "440." },
    { "1,000", NULL, "1.000" },
    { "1,000,000", NULL, NULL },
    { "1,000.5", NULL, NULL },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *anywhere = pp_number_normalize (cases[i].typed, FALSE, &error);
      g_autofree char *with_decimal_commas = pp_number_normalize (cases[i].typed, TRUE, NULL);

      g_assert_cmpstr (anywhere, ==, cases[i].anywhere);
      g_assert_true ((anywhere == NULL) == (error != NULL));
      g_assert_cmpstr (with_decimal_commas, ==, cases[i].with_decimal_commas);
    }
}

static void
test_clean (void)
{
  g_autofree char *clean = pp_text_clean ("a\033[2J\xc2\x9b\xff\n\tz\u200E\u200C", -1);

  g_assert_cmpstr (clean, ==, "a\uFFFD[2J\uFFFD\uFFFD\uFFFD z\uFFFD\u200C");
}

static void
test_escapes (void)
{
  guint8 all[256];
  g_autofree char *escaped = NULL;
  g_autofree char *hex = NULL;
  g_autoptr (GByteArray) unescaped = NULL;
  g_autoptr (GByteArray) unhexed = NULL;

  for (gsize i = 0; i < sizeof all; i++)
    all[i] = (guint8) i;
  escaped = pp_text_escape (all, sizeof all);
  hex = pp_text_hex (all, sizeof all);
  unescaped = pp_unescape (escaped);
  unhexed = pp_text_unhex (hex, NULL);

  g_assert_true (g_str_has_prefix (escaped, "\\x00\\x01") && g_str_has_prefix (hex, "00 01"));
  g_assert_cmpmem (unescaped->data, unescaped->len, all, sizeof all);
  g_assert_cmpmem (unhexed->data, unhexed->len, all, sizeof all);
  g_assert_null (pp_unescape ("end\\"));
  g_assert_null (pp_text_unhex ("0", NULL));
}

static void
test_suggestions (void)
{
  static const char *const names[] = { "analog.0", "pin.13", "pwm.9", NULL };

  g_assert_cmpstr (pp_text_suggest ("anlaog.0", names), ==, "analog.0");
  g_assert_cmpstr (pp_text_suggest ("PIN13", names), ==, "pin.13");
  g_assert_null (pp_text_suggest ("motor", names));
}

static void
test_text_files (void)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *wide = pp_text_file_decode ((const guint8 *) "\xff\xfe\xe9\0\r\0\n\0b\0", 10, NULL, NULL);
  g_autofree char *warning = NULL;
  g_autofree char *legacy =
      pp_text_file_decode ((const guint8 *) "é\r\n\x84Ma\xdf\x93 \x80\x81", 12, &warning, NULL);

  g_assert_cmpstr (wide, ==, "é\nb");
  g_assert_cmpstr (legacy, ==, "é\n„Maß“ €\xc2\x81");
  g_assert_nonnull (strstr (warning, "Line 2 is not UTF-8, so Windows-1252"));
  g_assert_null (pp_text_file_decode ((const guint8 *) "a\xe9\r\n\0", 5, NULL, &error));
  g_assert_nonnull (strstr (error->message, "Line 2"));
  g_clear_error (&error);
  g_assert_null (pp_text_file_read ("/dev/zero", 1024, NULL, &error));
  g_assert_nonnull (strstr (error->message, "limit"));
}

static void
test_duty (void)
{
  PpDuty duty = { 0 };
  PpTime now = PP_SECONDS (1);

  pp_duty_note (&duty, now, now + PP_MS (40), 0.5);
  g_assert_cmpint (duty.rest_until, <=, now + PP_MS (40));
  for (int turn = 1; turn < 100; turn++)
    {
      now = MAX (now + PP_MS (40), duty.rest_until);
      pp_duty_note (&duty, now, now + PP_MS (40), 0.5);
    }
  g_assert_cmpint (duty.rest_until, ==, PP_SECONDS (1 + 8) - PP_DUTY_CREDIT);

  /* As when the program was suspended. */
  pp_duty_note (&duty, PP_SECONDS (10), PP_SECONDS (100), 0.5);
  g_assert_cmpint (duty.rest_until, ==, PP_SECONDS (100) + PP_DUTY_LONGEST_REST);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/base/times", test_times);
  g_test_add_func ("/base/duty", test_duty);
  g_test_add_func ("/base/numbers", test_numbers);
  g_test_add_func ("/base/typed-numbers", test_typed_numbers);
  g_test_add_func ("/base/clean", test_clean);
  g_test_add_func ("/base/escapes", test_escapes);
  g_test_add_func ("/base/suggestions", test_suggestions);
  g_test_add_func ("/base/text-files", test_text_files);
  return g_test_run ();
}
