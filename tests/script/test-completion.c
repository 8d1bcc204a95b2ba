/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-completion.h"
#include "support/pp-slot-test.h"

static void
test_words (void)
{
  static const char *const cases[][2] = {
    { "", "set get do wait expect sweep ask repeat end " },
    { "  E", "expect end " },
    { "set", "" },
    { "SET mot", "motor.0 motor.1 " },
    { "set analog.0", "" },
    { "get analog.0", "" },
    { "expect\tMOTOR.", "motor.0 motor.1 " },
    { "expect res", "result " },
    { "do ton", "tone " },
    { "do analog.", "" },
    { "wait mot", "" },
    { "bogus mot", "" },
    { "set motor.0 mot", "" },
    { "expect analog.0 w", "" },
    { "expect analog.0 1..5 w", "within " },
    { "sweep servo.0 0..180 ", "step every " },
    { "# s", "" },
    { "get # mot", "" },
    { "expect analog.0 5 \"it is w", "" },
    { "get äö", "" },
  };
  g_autoptr (PpHub) hub = pp_hub_new ();
  PpBoard *board = pp_connection_get_board (pp_test_open (pp_hub_add (hub, NULL), "sim:asip"));

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GArray) list = pp_completion_list (cases[i][0], board);
      g_autoptr (GString) words = g_string_new (NULL);

      for (guint k = 0; k < list->len; k++)
        g_string_append_printf (words, "%s ", g_array_index (list, PpCompletion, k).word);
      g_test_message ("%s", cases[i][0]);
      g_assert_cmpstr (words->str, ==, cases[i][1]);
    }
  pp_test_close_hub (hub);
}

static void
test_label (void)
{
  g_autoptr (PpBoard) board = pp_board_new ();
  g_autoptr (GArray) list = NULL;

  pp_board_declare (board, &(PpChannelSpec){ .label = "Öfen", .quantity = PP_QUANTITY_ANALOG, .index = 1 });
  list = pp_completion_list ("get öf", board);
  g_assert_cmpuint (list->len, ==, 1);
  g_assert_cmpstr (g_array_index (list, PpCompletion, 0).word, ==, "analog.1");
}

int
main (int argc, char **argv)
{
  pp_test_init (&argc, &argv);
  g_test_add_func ("/completion/words", test_words);
  g_test_add_func ("/completion/label", test_label);
  return g_test_run ();
}
