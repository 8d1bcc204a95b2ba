/* SPDX-License-Identifier: MIT */

#include "base/pp-error.h"
#include "base/pp-file.h"
#include "capture/pp-csv-range.h"
#include "pp-capture-test.h"

#define PLAIN "time,analog.0,\"Air [°C]\"\n0.000000,512,21.5\n0.020000,,-0.25\n0.040000,nan,\n"

static void
assert_reads_as_plain (const char *bytes, gssize length)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *csv = pp_test_export (bytes, length, &error);

  g_assert_no_error (error);
  g_assert_cmpstr (csv, ==, PLAIN);
}

static char *
write_range (PpBoard *board, PpTime from, PpTime to)
{
  g_autofree char *path = pp_test_path ("view.csv");
  char *csv = NULL;

  g_assert_true (
      pp_test_finish_job (pp_csv_save_range (path, pp_board_get_channels (board), from, to), NULL));
  g_assert_true (g_file_get_contents (path, &csv, NULL, NULL));
  return csv;
}

static void
test_spreadsheets (void)
{
  static const char *const files[] = {
    PLAIN,
    "time;analog.0;Air [°C]\r\n0;512;21,5\r\n0,02;;-0,25\r\n0,04;nan;\r\n",
    "\xef\xbb\xbf\"time\",\"analog.0\",\"Air [°C]\"\r0,512,\"21,5\"\r\"0,02\",,\"−0,25\"\r\"0,04\",#N/A",
    "Bench 3, Tuesday;;\n;;\n\nTime;analog.0;Air [°C];;\n0;512;21,5;;\n;;;;\n\n2,0E-02;;-,25\n0,04;NaN\n;;\n",
    "sep=\t\ntime (s)\tanalog.0\tAir [°C]\n 0 \t512\t+21.5\n0.02\t\t-0.25\n0.04\tnan\t\n",
    "analog.0,time,Air [°C]\n512,0,21.5\nanalog.0,time,Air [°C]\n,0.02,-0.25\nnan,0.04\n",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (files); i++)
    assert_reads_as_plain (files[i], -1);
}

static void
test_wide_encodings (void)
{
  static const char *const encodings[] = { "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32" };

  for (gsize i = 0; i < G_N_ELEMENTS (encodings); i++)
    {
      gsize length;
      g_autofree char *bytes = g_convert (PLAIN, -1, encodings[i], "UTF-8", NULL, &length, NULL);

      assert_reads_as_plain (bytes, (gssize) length);
    }
}

static void
test_kinds_from_names (void)
{
  static const char csv[] = "TIME,PIN.2,lcd.0\n0,1,21 C\n1,0,Hot\n";
  g_autoptr (PpBoard) table = pp_capture_load_bytes ((const guint8 *) csv, strlen (csv), NULL, NULL);

  g_assert_cmpint (pp_channel_get_value_type (pp_board_find (table, "PIN.2"))->kind, ==, PP_KIND_BOOL);
  g_assert_cmpstr (pp_channel_get_text (pp_board_find (table, "lcd.0")), ==, "Hot");
}

static void
test_names_the_cause (void)
{
  static const char *const cases[][2] = {
    { "", "empty" },
    { "Dear reader,\nthere are 2 of us\nand no table\n", "neither a recording nor a table" },
    { "time,a\n0,1\n1,5 V\n", "Line 3, “5 V”: this is not a plain number" },
    { "time;a\n0;1.234\n", "Line 2, “1.234”: the “.” could be" },
    { "time,a\n0,\"1,234\"\n", "Line 2, “1,234”: the “,” could be" },
    { "time,a\n0,1,5\n", "no name for this cell" },
    { "time,a\n0,1\n,2\n", "Line 3, “”: this row has no time" },
    { "time,a\n1e11,1\n", "too large" },
    { "time,a\n0,\"1\n", "Line 2 opens a quotation mark" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (pp_test_export (cases[i][0], -1, &error));
      g_assert_error (error, PP_ERROR, PP_ERROR_FILE);
      pp_assert_message (error, cases[i][1]);
    }
}

static void
test_no_formulas (void)
{
  static const char *const texts[] = { "=1+1", "+A1",    "-A1", "@SUM(A1)", " =1",  "＝1",   "\"=1", "'=1",
                                       "a;=1", "a;\"=1", "12",  "nan",      "a,=1", "a; @b", "" };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (PpBoard) board = pp_board_new ();
      PpChannel *channel = pp_test_declare (board, "lcd.0", PP_KIND_TEXT, PP_CHANNEL_OUTPUT);
      PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;
      g_autoptr (PpBoard) table = NULL;
      g_autofree char *csv = NULL;

      custom.label = texts[i];
      pp_channel_set_custom (channel, &custom);
      pp_channel_report_text (channel, 0, texts[i]);
      csv = write_range (board, 0, 1);

      /* Where a cell begins for a spreadsheet that splits at commas, or at semicolons. */
      g_assert_false (g_regex_match_simple ("(^[^,]*,|;)[\" ]*[-=+@＝]", csv, G_REGEX_MULTILINE, 0));
      table = pp_capture_load_bytes ((const guint8 *) csv, strlen (csv), NULL, NULL);
      if (*texts[i] != '\0')
        g_assert_cmpstr (pp_channel_get_text (pp_board_find (table, texts[i])), ==, texts[i]);
    }
}

static void
test_headings_stay_apart (void)
{
  static const char *const names[][2] = {
    { "a", "b" }, { "b", "Left" }, { "c", "Left" }, { "d", "time" }, { "time", NULL }
  };
  g_autoptr (PpBoard) board = pp_board_new ();
  g_autofree char *csv = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;

      custom.label = names[i][1];
      pp_channel_set_custom (pp_test_declare (board, names[i][0], PP_KIND_NUMBER, 0), &custom);
    }
  csv = write_range (board, 0, 1);
  g_assert_cmpstr (csv, ==, "time,a,Left,c,d,time_2\n");
}

static void
test_range (void)
{
  g_autoptr (PpBoard) board = pp_board_new ();
  PpChannel *analog = pp_test_declare (board, "analog.0", PP_KIND_NUMBER, PP_CHANNEL_INPUT);
  g_autofree char *csv = NULL;

  pp_channel_report (pp_test_declare (board, "pwm.9", PP_KIND_NUMBER, PP_CHANNEL_OUTPUT), 0, 50);
  pp_channel_report (analog, PP_MS (5), 1);
  pp_channel_report (analog, PP_MS (20), 1e-7);
  pp_channel_report (analog, PP_MS (20) + 250, -1e20);
  pp_channel_report (analog, PP_MS (31), 4);
  csv = write_range (board, PP_MS (10), PP_MS (30));
  g_assert_cmpstr (csv, ==, "time,analog.0,pwm.9\n0.000000,,50\n0.010000,0.0000001,\n0.010000250,-1e+20,\n");
}

static void
test_larger_than_history (void)
{
  g_autoptr (GString) csv = g_string_new ("time,a\n");
  g_autoptr (PpBoard) table = NULL;
  gsize budget = pp_history_get_budget ();

  for (int i = 0; i < 15000; i++)
    g_string_append_printf (csv, "%d,1\n", i);
  pp_history_set_budget (200000);
  table = pp_capture_load_bytes ((const guint8 *) csv->str, csv->len, NULL, NULL);
  pp_history_set_budget (budget);
  g_assert_cmpuint (pp_board_get_notices (table)->len, ==, 1);
  g_assert_cmpstr (((PpNotice *) pp_board_get_notices (table)->pdata[0])->id, ==, "capture-large");
}

static void
test_spares_live_history (void)
{
  g_autoptr (GString) csv = g_string_new ("time,a\n");
  g_autoptr (PpHistory) live = pp_history_new ();
  g_autoptr (PpBoard) table = NULL;
  gsize budget = pp_history_get_budget ();

  pp_history_set_budget (200000);
  for (int i = 0; i < 30000; i++)
    g_string_append_printf (csv, "%d,1\n", i);
  for (int i = 0; i < 5000; i++)
    pp_history_append (live, i, i);
  table = pp_capture_load_bytes ((const guint8 *) csv->str, csv->len, NULL, NULL);
  pp_history_set_budget (budget);
  g_assert_nonnull (table);
  g_assert_cmpuint (pp_history_get_first (live), ==, 0);
}

/* A file is read a stretch at a time. The title moves the seams through every byte of a row. */
static void
test_seams (void)
{
  static const char row[] = "1,\"°\"\"€\"\r\n";

  for (gsize shift = 0; shift < sizeof row; shift++)
    {
      g_autoptr (GString) csv = g_string_new (NULL);
      g_autoptr (GString) expected = g_string_new ("time,a\n");
      g_autoptr (GError) error = NULL;
      g_autofree char *exported = NULL;

      g_string_printf (csv, "time,a%*s\r\n", (int) shift, "");
      for (int i = 0; i < 3000; i++)
        {
          g_string_append (csv, row);
          g_string_append (expected, "1.000000,\"°\"\"€\"\n");
        }
      exported = pp_test_export (csv->str, -1, NULL);
      g_assert_cmpstr (exported, ==, expected->str);

      g_assert_null (pp_test_export (g_string_append (csv, "2,\"\n")->str, -1, &error));
      pp_assert_message (error, "Line 3002 opens a quotation mark");
    }
}

static void
test_range_is_a_snapshot (void)
{
  g_autoptr (PpBoard) board = pp_board_new ();
  g_autoptr (PpBoard) table = NULL;
  g_autofree char *path = pp_test_path ("view.csv");
  PpChannel *channel = pp_test_declare (board, "a", PP_KIND_NUMBER, PP_CHANNEL_INPUT);
  PpHistory *history;
  PpJob *job;

  for (int i = 0; i < 50000; i++)
    pp_channel_report (channel, PP_MS (i), i);
  job = pp_csv_save_range (path, pp_board_get_channels (board), 0, PP_SECONDS (100));
  pp_channel_report (channel, PP_SECONDS (60), -1);
  g_clear_object (&board);
  g_assert_true (pp_test_finish_job (job, NULL));

  table = pp_capture_load (path, NULL, NULL, NULL);
  history = pp_channel_get_history (pp_board_find (table, "a"));
  g_assert_cmpuint (pp_history_get_end (history), ==, 50000);
  for (guint i = 0; i < 50000; i++)
    g_assert_cmpfloat (pp_history_get_value (history, i), ==, i);
}

static gboolean
write_until_cancelled (PpJob *job, GOutputStream *stream, gpointer data, GError **error)
{
  g_output_stream_write_all (stream, "new", 3, NULL, NULL, NULL);
  while (pp_job_advance (job, 0, 1, error))
    g_usleep (1000);
  return FALSE;
}

static void
set_flag (gpointer flag)
{
  *(gboolean *) flag = TRUE;
}

static void
cancel_saving (const char *path)
{
  gboolean freed = FALSE;
  PpJob *job = pp_file_save (path, write_until_cancelled, &freed, set_flag);

  pp_job_cancel (job);
  g_assert_false (pp_test_finish_job (job, NULL));
  PP_WAIT_UNTIL (freed);
}

static void
test_cancelled_saving (void)
{
  g_autofree char *path = pp_test_path ("view.csv");
  g_autofree char *link = pp_test_path ("link.csv");
  g_autofree char *text = NULL;

  cancel_saving (path);
  g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));

  g_assert_true (g_file_set_contents (path, "old", -1, NULL) && symlink (path, link) == 0);
  cancel_saving (path);
  cancel_saving (link);
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_assert_cmpstr (text, ==, "old");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/csv/spreadsheets", test_spreadsheets);
  g_test_add_func ("/csv/wide-encodings", test_wide_encodings);
  g_test_add_func ("/csv/kinds-from-names", test_kinds_from_names);
  g_test_add_func ("/csv/names-the-cause", test_names_the_cause);
  g_test_add_func ("/csv/no-formulas", test_no_formulas);
  g_test_add_func ("/csv/headings-stay-apart", test_headings_stay_apart);
  g_test_add_func ("/csv/range", test_range);
  g_test_add_func ("/csv/larger-than-history", test_larger_than_history);
  g_test_add_func ("/csv/spares-live-history", test_spares_live_history);
  g_test_add_func ("/csv/seams", test_seams);
  g_test_add_func ("/csv/range-is-a-snapshot", test_range_is_a_snapshot);
  g_test_add_func ("/csv/cancelled-saving", test_cancelled_saving);
  return g_test_run ();
}
