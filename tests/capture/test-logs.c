/* SPDX-License-Identifier: MIT */

/* Tables that other programs wrote. All names and numbers are invented. */

#include "base/pp-error.h"
#include "base/pp-time-column.h"
#include "capture/pp-csv-reader.h"
#include "pp-capture-test.h"

typedef struct
{
  const char *text;
  const char *result; /* the export, with spaces for line ends and no zeros at the end of a time */
  const char *notice; /* a part of the notices; NULL when there must be none */
  PpCsvOptions options;
} Case;

static char *
shorten (GOutputStream *stream)
{
  GMemoryOutputStream *memory = G_MEMORY_OUTPUT_STREAM (stream);
  g_autofree char *csv =
      g_strndup (g_memory_output_stream_get_data (memory), g_memory_output_stream_get_data_size (memory));
  g_autoptr (GRegex) zeros =
      g_regex_new ("^(-?\\d+)(?:\\.0+|(\\.\\d*?)0*)(?=,|$)", G_REGEX_MULTILINE, 0, NULL);

  return g_strchomp (g_strdelimit (g_regex_replace (zeros, csv, -1, 0, "\\1\\2", 0, NULL), "\n", ' '));
}

static void
check_bytes (const Case *test, const char *bytes, gsize length)
{
  g_autoptr (GOutputStream) stream = g_memory_output_stream_new_resizable ();
  g_autoptr (PpCsvImport) import = pp_csv_import_new (&test->options);
  g_autoptr (GError) error = NULL;
  g_autoptr (PpBoard) table =
      pp_capture_export_bytes ((const guint8 *) bytes, length, import, stream, &error);
  g_autoptr (GString) notices = g_string_new (NULL);
  g_autofree char *shown = g_strescape (test->text, NULL);
  g_autofree char *result = NULL;

  g_test_message ("%.200s", shown);
  g_assert_no_error (error);
  result = shorten (stream);
  g_assert_cmpstr (result, ==, test->result);
  for (guint i = 0; i < pp_board_get_notices (table)->len; i++)
    g_string_append (notices, ((PpNotice *) pp_board_get_notices (table)->pdata[i])->text);
  if (test->notice == NULL || strstr (notices->str, test->notice) == NULL)
    g_assert_cmpstr (notices->str, ==, test->notice != NULL ? test->notice : "");
}

static void
check_cases (gconstpointer cases)
{
  for (const Case *test = cases; test->text != NULL; test++)
    check_bytes (test, test->text, strlen (test->text));
}

static void
test_samples (void)
{
  static const Case samples[] = {
    { "millis.csv", "time,sway 1200,0.1 1210,0.2 1220,0.3", "seconds were assumed" },
    { "millis.csv", "time,sway 1.2,0.1 1.21,0.2 1.22,0.3", NULL, { (char *) "time", PP_MS (1) } },
    { "edges.csv", "time,Gate 0,0 0.4,1 0.41,0 0.9,1 0.91,0" },
    { "time-name.csv", "time,sway 0,1 0.1,2", "seconds were assumed" },
    { "time-ms.csv", "time,sway 1.2,1 1.21,2" },
    { "dates.csv", "time,sway 0,1 0.1,2", "counts from 2024-05-06T07:08:09.100" },
    { "unix-ns.csv", "time,a,b 0,1, 0.1,2,5",
      "Unix time in ns. The time counts from 2023-11-14 22:13:20 UTC" },
    { "no-header.csv", "time,column.1,column.2,column.3 0,5100,21,3.3 1,5120,22,3.2",
      "“column.1” keeps rising" },
    { "no-header.csv", "time,column.2,column.3 5.1,21,3.3 5.12,22,3.2", NULL, { (char *) "1", PP_MS (1) } },
    { "no-time.csv", "time,sway,heave 0,1,5 1,2,6", "each row counts as one second" },
    { "second-volt.csv", "time,\"CH2 [V]\" 0,0.5 0.001,0.7" },
    { "start-increment.csv", "time,\"CH2 [V]\" -0.001,0.5 0,0.7", "0.001 s apart" },
    { "side-header.csv", "time,column.5 0,0.5 0.001,0.7 0.002,0.6" },
    { "thousands.csv", "time,load 0,998 1,1002 2,1010", NULL, { .decimal_mark = '.' } },
    { "thousands.csv", "time,load 0,998 1,1.002 2,1.01", NULL, { .decimal_mark = ',' } },
    { "windows-1252.csv", "time,\"Öl [°C]\" 0,20.5 1,21.5", "Windows-1252 was assumed" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (samples); i++)
    {
      g_autofree char *path = g_build_filename (PP_SAMPLES_DIR, samples[i].text, NULL);
      g_autofree char *bytes = NULL;
      gsize length;

      g_assert_true (g_file_get_contents (path, &bytes, &length, NULL));
      check_bytes (&samples[i], bytes, length);
    }
}

static void
test_edges_are_steps (void)
{
  static const char analog[] = "time,a,b\n0,0,0.0\n1,1,1.0\n2,2,0.0\n";
  g_autoptr (PpBoard) edges = pp_capture_load (PP_SAMPLES_DIR "/edges.csv", NULL, NULL, NULL);
  g_autoptr (PpBoard) slopes = pp_capture_load_bytes ((const guint8 *) analog, strlen (analog), NULL, NULL);

  g_assert_true (pp_channel_is_stepped (pp_board_find (edges, "Gate")));
  g_assert_cmpuint (pp_history_get_end (pp_channel_get_history (pp_board_find (edges, "Gate"))), ==, 5);
  g_assert_false (pp_channel_is_stepped (pp_board_find (slopes, "a")));
  g_assert_false (pp_channel_is_stepped (pp_board_find (slopes, "b")));
}

static const Case names[] = {
  { "a,t_us\n5,100\n6,200\n", "time,a 0.0001,5 0.0002,6" },
  { "Zeit in ms;U\n0;1,5\n10;2,5\n", "time,U 0,1.5 0.01,2.5" },
  { "TimeUS,Roll\n1000000,1\n1002500,2\n", "time,Roll 1,1 1.0025,2" },
  { "Elapsed (min),a\n0,1\n0.5,2\n", "time,a 0,1 30,2" },
  { "in s,C1 in V\n-1e-3,1\n0,2\n", "time,\"C1 in V\" -0.001,1 0,2" },
  { "t,a\n0 ms,1\n5 ms,2\n", "time,a 0,1 0.005,2" },
  { "Logger time [ms],a\n0,1\n5,2\n", "time,a 0,1 0.005,2",
    "“Logger time [ms]” was taken for the time, in ms" },
  { "loopIteration, time (us), gyro[0]\n0, 5000, 3\n1, 5500, 4\n",
    "time,loopIteration,gyro[0] 0.005,0,3 0.0055,1,4" },
  { "%time,field.x\n1700000000000000001,1\n1700000000000000003,2\n", "time,field.x 0,1 0.000000002,2",
    "in ns" },
  { "time,a\n1700000000000,1\n1700000000250,2\n", "time,a 0,1 0.25,2", "Unix time in ms" },
  { "when,a\n1700000000.1,1\n1700000000.3,2\n", "time,a 0,1 0.2,2", "Unix time in s" },
  { "time,a\n1700000000,1\n1700000060,2\n", "time,a 1700000000,1 1700000060,2" },
  { "0.00,5\n0.25,4\n0.50,6\n", "time,column.2 0,5 0.25,4 0.5,6", "“column.1” was taken for the time" },

  { "stamp.sec,stamp.nanosec,a\n1700000000,5000000,1\n1700000000,105000000,2\n", "time,a 0,1 0.1,2",
    "Unix time in s" },

  /* These only look like it. */
  { "0.5\n1.5\n", "time,column.1 0,0.5 1,1.5", "No column" },
  { "rh,T\n40,21\n41,22\n39,23\n", "time,rh,T 0,40,21 1,41,22 2,39,23", "No column" },
  { "n,rise time\n1,5\n2,3\n3,4\n", "time,n,\"rise time\" 0,1,5 1,2,3 2,3,4", "No column" },

  { "Time (ms),b\n5,1\n6,3\n", "time,b 0.000005,1 0.000006,3", NULL, { (char *) "time", PP_US (1) } },
  { "time,b\n5,1\n6,3\n", "time,time_2 1,5 3,6", "seconds", { (char *) "B" } },
  { "a\n5\n6\n", "time,a 0,5 0.001,6", NULL, { (char *) "row", PP_MS (1) } },
  { NULL },
};

static const Case dates[] = {
  { "created_at,entry_id,field1\n2024-05-06 23:59:50 UTC,7,1.5\n2024-05-07 00:00:10 UTC,8,2.5\n",
    "time,entry_id,field1 0,7,1.5 20,8,2.5", "counts from" },
  { "at,a\n2024-03-31T01:59:00+01:00,1\n2024-03-31T03:01:00+02:00,2\n2024-03-31T01:02:00Z,3\n",
    "time,a 0,1 120,2 180,3", "counts from" },
  { "at,a\n2024-11-03 01:50:00 EDT,1\n2024-11-03 01:10:00 EST,2\n", "time,a 0,1 1200,2", "counts from" },
  { "at,a\n2024-10-27 02:40,1\n2024-10-27 02:50,2\n2024-10-27 02:00,3\n", "time,a 0,1 600,2 1200,3",
    "end of summer time" },
  { "Time,a\n23:59:59.5,1\n00:00:00.5,2\n", "time,a 0,1 1,2", "A new day was assumed on line 3" },
  { "Time,a\n11:59:00 AM,1\n12:01:00 PM,2\n1:00:00\u202fpm,3\n", "time,a 0,1 120,2 3660,3", "counts from" },
  { "Time,a\n7:8:9:5,1\n7:8:9:120,2\n", "time,a 0,1 0.115,2", "counts from" },
  { "Time,a\n10:00,1\n10:30,2\n", "time,a 0,1 1800,2", "hours and minutes" },
  { "Time,a\n10:00,1\n10:30,2\n", "time,a 0,1 30,2", "counts from", { (char *) "Time", PP_SECONDS (1) } },
  { "Time,a\n10:00.0,1\n10:30.5,2\n", "time,a 0,1 30.5,2", "counts from" },
  { "a,Time,Date\n1,23:00:00,12/05/2024\n2,01:00:00,13/05/2024\n", "time,a 0,1 7200,2", "day first" },
  { "Date,a\n5/11/24,1\n5/12/24,2\n5/13/24,3\n", "time,a 0,1 86400,2 172800,3", "month first" },
  { "Date,a\n24/05/06 23:00,1\n24/05/07 00:00,2\n", "time,a 0,1 3600,2", "year first" },
  { "Datum;Uhrzeit;U\n01.02.2024;23:00;1,5\n02.02.2024;00:00;2\n", "time,U 0,1.5 3600,2", "day first" },
  { "Date,a\n01/02/2024 10:00,1\n01/02/2024 11:00,2\n", "time,a 0,1 3600,2", "counts from" },
  { "Date,a\n01/02/2024,1\n02/02/2024,2\n",
    "time,a 0,1 2678400,2",
    "counts from",
    { .date_order = PP_DATE_ORDER_MDY } },
  { "when,a\n\"May 6, 2024 7:08:09\",1\n06-May-24 07:08:10,2\nMon May  6 07:08:11 "
    "2024,3\n20240506T070812,4\n2024-05-06_07-08-13,5\n",
    "time,a 0,1 1,2 2,3 3,4 4,5", "counts from" },
  { "time,a\n20240506:2310,1\n20240507:0010,2\n", "time,a 0,1 3600,2", "counts from" },
  { "# Period;a\n2024-05-06T07:00:00/2024-05-06T07:01:00;1\n2024-05-06T07:01:00/2024-05-06T07:02:00;2\n",
    "time,a 0,1 60,2", "counts from" },
  { "Plot 7\n#,Date Time,Air,Event\n1,2024/05/06/07:00:00,21.5\n2,2024/05/06/07:10:00,22\n",
    "time,#,Air,Event 0,1,21.5, 600,2,22,", "counts from" },
  { "timestamp,a\n20240506235959,1\n20240507000001,2\n", "time,a 0,1 2,2", "counts from" },
  { "Date,a\n45418.25,1\n45418.5,2\n", "time,a 0,1 21600,2", "in d" },
  { "#YY MM DD hh mm WSPD\n#yr mo dy hr mn m/s\n2024 05 06 23 50  4.1\n2024 05 07 00 00 10.2\n",
    "time,\"WSPD [m/s]\" 0,4.1 600,10.2", "counts from 2024-05-06 23:50" },
  { "millis,datetime,a\n999,2024/5/6 7:8:9,1\n1499,2024/5/6 7:8:9,2\n",
    "time,datetime,a 0.999,\"'2024/5/6 7:8:9\",1 1.499,\"'2024/5/6 7:8:9\",2" },
  { NULL },
};

static const Case instruments[] = {
  { "x-axis,1,2\nsecond,Volt,Volt\n-1.5E-06,,\n-1.0E-06,+1.0E-01,+2.0E-01\n",
    "time,\"'1 [V]\",\"'2 [V]\" -0.0000015,, -0.000001,0.1,0.2" },
  { "Time;Channel A;Channel B\n(us);(V);(mV)\n\n-2,5;1,5;20\n0,0;∞;30\n",
    "time,\"Channel A [V]\",\"Channel B [mV]\" -0.0000025,1.5,20 0,nan,30", "“∞” on line 5" },
  { "Record Length,Analog:2\nSample Interval,CH1:1e-3\nVertical Scale,0.5\nModel "
    "Number,X1\nSource,CH1\nSecond,Value\n0,1\n0.001,2\n",
    "time,CH1 0,1 0.001,2" },
  { "Record Length,3,,Source,CH1\nSample Interval,CH1:0.001,,Second,Volt\nVertical "
    "Units,CH1:V,,0.000,1\n,,,0.001,2\n",
    "time,\"CH1 [V]\" 0,1 0.001,2" },
  { "Record Length,3,Points,0,1,,Record "
    "Length,3,Points,0,4\nSource,CH1,,1e-3,2,,Source,CH2,,1e-3,5\nVertical Units,V,,2e-3,3,,Vertical "
    "Units,A,,2e-3,6\n",
    "time,\"CH1 [V]\",\"CH2 [A]\" 0,1,4 0.001,2,5 0.002,3,6" },
  { "Record Length,3,,oops,1\nSource,CH1,,1e-3,2\n,,,2e-3,3\n", "time,CH1 0.001,2 0.002,3",
    "left out: line 1" },
  { "CH1(V),t0 = -0.002s, tInc = 0.001,\n1.5,,\n2.5,,\n", "time,CH1(V) -0.002,1.5 -0.001,2.5",
    "0.001 s apart" },
  { "#Scope Acquisition\n#Date Time: 2024-05-06 07:08:09.100\n#Sample rate: 4e+08Hz\n\nTime (s),Channel 1 "
    "(V)\n-5e-09,1\n-2.5e-09,2\n0,3\n",
    "time,\"Channel 1 (V)\" -0.000000005,1 -0.000000003,2 0,3" },
  { "; CSV generated by a library\n; Channels (2/8): D0, D1\n; Samplerate: 1 MHz\nlogic,logic\n0,1\n1,1\n",
    "time,D0,D1 0,0,1 0.000001,1,1", "1e-06 s apart" },
  { "Time[s], Channel 0\n0.0, 0\n0.5, 1\n", "time,\"Channel 0\" 0,0 0.5,1" },
  { "Segments,1,Size,2\nSegment,Trigger,Since\n#1,06-May-2024 07:08:09,0\nTime,Ampl\n0,1.5\n0.5,2\n",
    "time,Ampl 0,1.5 0.5,2" },
  { "\"TOA5\",\"Mast\",\"X\",\"7\",\"OS\"\n\"TIMESTAMP\",\"RECORD\",\"Batt\",\"Air\"\n\"TS\",\"RN\","
    "\"Volts\",\"Deg C\"\n\"\",\"\",\"Min\",\"Avg\"\n\"2024-05-06 07:00:00\",5,12.5,\"NAN\"\n\"2024-05-06 "
    "07:01:00\",6,12.4,9\n",
    "time,RECORD,\"Batt [V]\",\"Air [Deg C]\" 0,5,12.5,nan 60,6,12.4,9", "counts from" },
  { "Time,12:00:00\nProbe,0.5\n\n1,2\n1,3\n", "time,column.1,column.2 0,1,2 1,1,3", "No column" },
  { "Memory Length,2,\nSampling Period,1e-3,\nMode,Detail,\nWaveform Data,\n-1e-3,5,\n0,6,\n",
    "time,column.2 -0.001,5 0,6", "“column.1” was taken for the time" },
  { "XInc:,1e-3\nXOrg:,-1e-3\nVolts\n1.5\n2.5\n", "time,Volts -0.001,1.5 0,2.5", "0.001 s apart" },
  { "# t x\n 0.0   1\n 0.5  12\n", "time,x 0,1 0.5,12", "seconds were assumed" },
  { NULL },
};

static const Case flaws[] = {
  { "ms,a\n100,1\n200,2\n300,3\nSD card ready\nms,a\n100,4\n200,5\n", "time,a 0.1,1 0.2,2 0.3,3 0.4,4 0.5,5",
    "starts again on line 7" },
  { "ms,a\n100,1\n200,2\n100,3\n", "time,a 0.1,1 0.2,2 0.3,3", "starts again on line 4" },
  { "time,a\n0,1\n# paused\n1,2\nTotal,3\n", "time,a 0,1 1,2",
    "1 line of text was left out: line 5, “Total, 3”" },
  { "ms,a,b\n100,1,2\n200,3,4\n30", "time,a,b 0.1,1,2 0.2,3,4", "line 4, which was left out" },
  { "ms,a,b\n100,1,2\n200,3,4\n300,5", "time,a,b 0.1,1,2 0.2,3,4 0.3,5,", "may be incomplete" },
  { "ms,a\n100,x\n200,\"y", "time,a 0.1,x", "line 3, which was left out" },
  { "Date,a\n2024-05-08,3\n2024-05-07,2\n2024-05-06,1\n", "time,a 0,1 86400,2 172800,3",
    "counts from 2024-05-06" },
  { "time,a\n0,1\n1,2\n3,4\n2,3\n", "time,a 0,1 1,2 2,3 3,4",
    "backwards on line 5, so the rows were sorted" },
  { "time,a,b\n1,1,\n0,,2\n", "time,a,b 1,1, 0,,2" },
  { "time,a\n0,ERR\n1,ERR\n2,3\n", "time,a 0,nan 1,nan 2,3", "2 cells are not numbers" },
  { "time,a,id\n0,1,12\n1,2,1F\n", "time,a,id 0,1,'12 1,2,'1F", "“id” is kept as text" },
  { "time,a,b\n0,21.5 °C,40%\n1,22 °C,41%\n", "time,\"a [°C]\",\"b [%]\" 0,21.5,40 1,22,41" },
  { "time,a,b\n0,21.5℃,40% full\n1,22℃,41% full\n", "time,\"a [℃]\",\"b [% full]\" 0,21.5,40 1,22,41" },
  { "a,b\n#DIV/0!,5\n2,6\n#N/A,7\n", "time,a,b 0,nan,5 1,2,6 2,nan,7", "“#DIV/0!” on line 2" },
  { "Date,Time,a\n2024-05-06,07:00,1\n2024-05-06,07:01,2\nTotal,,3\n", "time,a 0,1 60,2",
    "line 4, “Total, , 3”" },
  { ",t,a\n0,0.5,1\n1,1.5,2\n", "time,column.1,a 0.5,0,1 1.5,1,2", "seconds were assumed" },
  { "entity_id,state,last_changed\nsensor.a,1.5,2024-05-06T07:00:10Z\nsensor.a,unavailable,2024-05-06T07:00:"
    "20Z\nlight.b,on,2024-05-06T07:00:00Z\n",
    "time,sensor.a,light.b 0,,on 10,1.5, 20,nan,", "sorted" },
  { "time,a\n0,\xe2\x82\xac\n1,\x80\xe9\n", "time,a 0,€ 1,€é", "Line 3 is not UTF-8, so Windows-1252" },
  { NULL },
};

static const Case numbers[] = {
  { "time;a\n0;998\n1;1.002\n2;1.010,5\n", "time,a 0,998 1,1002 2,1010.5",
    "taken for a thousands separator" },
  { "time,a\n0.5,\"1,002\"\n", "time,a 0.5,1002", "taken for a thousands separator" },
  { "time;a\n0;101,102,103\n", "time,a 0,101102103", "taken for a thousands separator" },
  { "time;a;b\n0;1;101,102,103,104,105\n", "time,a,b 0,1,\"'101,102,103,104,105\"", "kept as text" },
  { "time;a;b\n0;1 002,5;1'002\n", "time,a,b 0,1002.5,1002" },
  { "time;a\n0;1\n1;1,002\n", "time,a 0,1 1,1.002", "taken for a decimal mark" },
  { "time;a\n0,5;998\n1;1,002\n", "time,a 0.5,998 1,1.002" },
  { "time;a\n0,5;1.5\n", "time,a 0.5,1.5" },
  { NULL },
};

static void
test_questions (void)
{
  static const struct
  {
    const char *text;
    PpCsvQuestion question;
    const char *cause;
    const char *column;
  } cases[] = {
    { "time;load\n0;998\n1;1,002\n", PP_CSV_ASK_DECIMAL_MARK, "Line 3, “1,002”: the “,” could be either" },
    { "Date,a\n01/01/2024,1\n01/02/2024,2\n", PP_CSV_ASK_DATE_ORDER,
      "Line 3, “01/02/2024”: the day or the month" },
    { "timestamp,a\n52000000000000,1\n52000005000000,2\n", PP_CSV_ASK_TIME, "too large" },
    { "stamp,a\n1,1\n2,2\n", PP_CSV_ASK_TIME, "did you mean “stamp”?", "stmp" },
    { "who,a\nme,1\nyou,2\n", PP_CSV_ASK_TIME, "this row has no time", "who" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PpCsvImport) import = pp_csv_import_new (&(PpCsvOptions){ (char *) cases[i].column });
      g_autoptr (GError) error = NULL;

      g_assert_null (
          pp_capture_load_bytes ((const guint8 *) cases[i].text, strlen (cases[i].text), import, &error));
      pp_assert_message (error, cases[i].cause);
      g_assert_cmpint (import->question, ==, cases[i].question);
      g_assert_cmpuint (g_strv_length (import->names), ==, 2);
      g_assert_cmpuint (import->rows->len, ==, 2);
    }
}

/* All of this lies past the head, from which the layout is judged. */
static void
test_late_findings (void)
{
  g_autoptr (GString) csv = g_string_new ("Date,a,b\n");
  g_autoptr (PpBoard) table = NULL;
  PpHistory *a, *b;

  for (int i = 0; i < 2000; i++)
    g_string_append_printf (csv, "05/12/2024,\"1,000\",%s\n", i < 1500 ? "wait" : "6");
  g_string_append (csv, "05/1#,,\n05/13/2024,\"1,000.5\",7\n");
  g_string_set_size (csv, csv->len + 20000);
  memset (csv->str + csv->len - 20000, 0, 20000);
  table = pp_capture_load_bytes ((const guint8 *) csv->str, csv->len, NULL, NULL);

  g_assert_nonnull (table);
  a = pp_channel_get_history (pp_board_find (table, "a"));
  b = pp_channel_get_history (pp_board_find (table, "b"));
  g_assert_cmpuint (pp_history_get_end (a), ==, 2001);
  g_assert_cmpfloat (pp_history_get_value (a, 0), ==, 1000);
  g_assert_cmpfloat (pp_history_get_value (b, 2000), ==, 7);
  g_assert_cmpint (pp_channel_get_time (pp_board_find (table, "b")), ==, PP_SECONDS (86400));
}

static void
test_sorting_has_a_limit (void)
{
  g_autoptr (GString) csv = g_string_new ("time,a\n1,1\n0,2\n");
  g_autoptr (GError) error = NULL;
  g_autofree char *blanks = g_strnfill (60000, ' ');

  while (csv->len <= PP_CSV_MAX_SORTED_BYTES)
    g_string_append_c (g_string_append (csv, blanks), '\n');
  g_assert_null (pp_test_export (csv->str, -1, &error));
  pp_assert_message (error, "backwards on line 3, and a table of over 64 MiB");
}

static void
test_time_option (void)
{
  static const struct
  {
    const char *text;
    const char *column;
    PpTime unit;
  } cases[] = { { "millis", "millis" },
                { "t:µs", "t", PP_US (1) },
                { "Time (hh:mm:ss)", "Time (hh:mm:ss)" },
                { "a:b:ms", "a:b", PP_MS (1) },
                { "t:fortnights" },
                { ":ms" },
                { "" } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      PpTime unit;
      g_autofree char *column = pp_time_column_parse (cases[i].text, &unit, NULL);

      g_assert_cmpstr (column, ==, cases[i].column);
      if (column != NULL)
        g_assert_cmpint (unit, ==, cases[i].unit);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/logs/samples", test_samples);
  g_test_add_func ("/logs/edges-are-steps", test_edges_are_steps);
  g_test_add_data_func ("/logs/names", names, check_cases);
  g_test_add_data_func ("/logs/dates", dates, check_cases);
  g_test_add_data_func ("/logs/instruments", instruments, check_cases);
  g_test_add_data_func ("/logs/flaws", flaws, check_cases);
  g_test_add_data_func ("/logs/numbers", numbers, check_cases);
  g_test_add_func ("/logs/questions", test_questions);
  g_test_add_func ("/logs/late-findings", test_late_findings);
  g_test_add_func ("/logs/sorting-has-a-limit", test_sorting_has_a_limit);
  g_test_add_func ("/logs/time-option", test_time_option);
  return g_test_run ();
}
