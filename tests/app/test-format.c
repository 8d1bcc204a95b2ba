/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-format.h"
#include "app/kit/pp-number.h"

static void
assert_text (char *actual, const char *expected)
{
  g_assert_cmpstr (actual, ==, expected);
  g_free (actual);
}

static void
test_numbers (void)
{
  assert_text (pp_format_number (12.345, 1), "12.3");
  assert_text (pp_format_number (-0.004, 2), "0.00");
  assert_text (pp_format_number (1e300, 2), "1e+300");
  assert_text (pp_format_number (PP_UNKNOWN, 2), PP_UNKNOWN_TEXT);
}

static void
test_units (void)
{
  assert_text (pp_format_with_unit ("90", "°"), "90°");
  assert_text (pp_format_with_unit ("21", "°C"), "21 °C");
  assert_text (pp_format_with_unit ("7", NULL), "7");
}

static void
test_typed (void)
{
  const PpType number = { PP_KIND_NUMBER }, text = { PP_KIND_TEXT };

  assert_text (pp_format_from_typed (&number, " 1.5 "), "1.5");
  assert_text (pp_format_from_typed (&number, " −1,5 "), "-1.5");
  assert_text (pp_format_from_typed (&number, "1,000"), "1,000");
  assert_text (pp_format_from_typed (&text, " a,b "), " a,b ");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/format/numbers", test_numbers);
  g_test_add_func ("/format/units", test_units);
  g_test_add_func ("/format/typed", test_typed);
  return g_test_run ();
}
