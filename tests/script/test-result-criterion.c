/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-text.h"
#include "script/pp-result-criterion.h"

#define BYTES PP_RESULT_BYTES
#define SCAN PP_RESULT_ADDRESSES
#define NUMBERS PP_RESULT_NUMBERS

static const struct
{
  PpResultKind kind;
  const char *found; /* in hex */
  const char *test;
  const char *outcome; /* "pass", "fail", or a part of the mistake */
} cases[] = {
  { BYTES, "71", "71", "pass" },
  { BYTES, "71", "0x71", "pass" },
  { BYTES, "71", "0x47", "fail" },
  { BYTES, "ff", "!= FF", "fail" },
  { BYTES, "ff", "!= 0xff", "fail" },
  { BYTES, "ff", "!= 255", "not a row of hex bytes" },
  { BYTES, "fe", "!= 0xFF", "pass" },
  { BYTES, "00", "!= 0", "fail" },
  { BYTES, "0a", "!= 0xa", "fail" },
  { BYTES, "de ad", "\"DE  0xad\"", "pass" },
  { BYTES, "de ad", "!= 0xdead", "fail" },
  { BYTES, "de ad", "!= \"ad de\"", "pass" },
  { BYTES, "ff ff", "!= ff", "fail" },
  { BYTES, "71", "< 0x50", "fail" },
  { BYTES, "71", "> 0x70", "pass" },
  { BYTES, "1e", "0x1c +- 2", "pass" },
  { BYTES, "71", "100..120", "pass" },
  { BYTES, "71", "< 80", "write 0x80 or 0x50" },
  { BYTES, "71", "0..99", "hex or decimal" },
  { BYTES, "30", "< 80", "pass" },
  { BYTES, "90", "< 80", "fail" },
  { BYTES, "01 ff", "< 5", "fail" },
  { BYTES, "71", "!= unknown", "pass" },
  { BYTES, "71", "unknown", "fail" },
  { SCAN, "", "!= unknown", "fail" },
  { SCAN, "", "!= 0x68", "fail" },
  { SCAN, "", "unknown", "pass" },
  { SCAN, "", "\"\"", "pass" },
  { SCAN, "68", "!= unknown", "pass" },
  { SCAN, "3c 68", "\"0x68 3C\"", "pass" },
  { SCAN, "3c 68", "0x68", "fail" },
  { SCAN, "3c 68", "!= 0x68", "fail" },
  { SCAN, "3c 68", "!= 0x50", "pass" },
  { SCAN, "68", "!= 68", "hex or decimal" },
  { NUMBERS, "ff", "!= 0xff", "fail" },
  { NUMBERS, "ff", "!= 255,0", "fail" },
  { NUMBERS, "ff", "!= ff", "not a number" },
  { NUMBERS, "32", "< 51", "pass" },
  { NUMBERS, "01 14", "\"1 20\"", "pass" },
  { NUMBERS, "01 14", "!= \"1 0x14\"", "fail" },
};

static void
test_cases (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *line = g_strconcat ("expect result ", cases[i].test, NULL);
      g_autoptr (PpScript) script = pp_script_parse (line);
      g_autoptr (GByteArray) bytes = pp_text_unhex (cases[i].found, NULL);
      g_autoptr (PpResult) found = pp_result_new_bytes (cases[i].kind, bytes->data, bytes->len);
      g_auto (PpResultCriterion) criterion = { 0 };
      g_autoptr (GError) error = NULL;
      const char *outcome;

      if (pp_result_criterion_init (&criterion, script->steps->pdata[0], cases[i].kind, &error)
          && pp_result_criterion_is_clear (&criterion, found, &error))
        outcome = pp_result_criterion_allows (&criterion, found) ? "pass" : "fail";
      else
        outcome = error->message;
      if (strstr (outcome, cases[i].outcome) == NULL)
        g_test_fail_printf ("“%s” on “%s” gave: %s", line, found->text, outcome);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/result-criterion/cases", test_cases);
  return g_test_run ();
}
