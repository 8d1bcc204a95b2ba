/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-error.h"
#include "support/pp-rig.h"

/* The driver against what real firmware said and what the published note prints, with no simulator; and the
 * simulator against the same recordings, with no driver. */

static gboolean
begins (const PpRecordedLine *line, const char *prefix)
{
  return line->kind == '<' && g_str_has_prefix (line->text, prefix);
}

static void
feed_in_pieces (PpRig *rig, const guint8 *bytes, gsize length, gsize first, gsize others)
{
  for (gsize at = 0, piece = first; at < length; at += piece, piece = others)
    pp_rig_feed (rig, bytes + at, (gssize) MIN (piece, length - at));
}

/* Answers what the driver has asked with the first recorded reply of that kind. @override, a line, wins. */
static void
answer (PpRig *rig, GPtrArray *lines, const char *override, gsize piece)
{
  g_autofree char *sent = g_strndup (rig->sent->len > 0 ? (char *) rig->sent->data : "", rig->sent->len);
  g_auto (GStrv) requests = g_strsplit (sent, "\n", -1);

  g_byte_array_set_size (rig->sent, 0);
  for (char **request = requests; *request != NULL && **request != '\0'; request++)
    {
      gboolean event = (*request)[0] != 'I' && (*request)[2] == 'A' && !g_str_has_suffix (*request, ",0");
      g_autofree char *prefix = g_strdup_printf ("@%c,%c,", (*request)[0], event ? 'e' : (*request)[2]);
      guint i = 0;

      while (i < lines->len && !begins (lines->pdata[i], prefix))
        i++;
      if (override != NULL && g_str_has_prefix (override, prefix))
        pp_rig_feed (rig, override, -1);
      else if (i < lines->len)
        {
          GByteArray *reply = ((PpRecordedLine *) lines->pdata[i])->bytes;

          feed_in_pieces (rig, reply->data, reply->len, piece, piece);
        }
    }
}

static PpRig *
connect_to (const char *name, const char *override, gsize piece)
{
  g_autoptr (GPtrArray) lines = pp_recorded_lines_load (name, FALSE);
  PpRig *rig = pp_rig_new ("asip", NULL);

  for (int i = 0; pp_command_queue_get_state (rig->queue) != PP_QUEUE_READY && rig->failure == NULL; i++)
    {
      g_assert_cmpint (i, <, 1000);
      answer (rig, lines, override, piece);
      pp_rig_run (rig, PP_MS (5));
    }
  return rig;
}

static void
feed (PpRig *rig, const char *text)
{
  pp_rig_feed (rig, text, -1);
}

/* All that the recording has from the board, short of its banners. */
static GByteArray *
load_stream (const char *name)
{
  g_autoptr (GPtrArray) lines = pp_recorded_lines_load (name, FALSE);
  GByteArray *stream = g_byte_array_new ();

  for (guint i = 0; i < lines->len; i++)
    {
      PpRecordedLine *line = lines->pdata[i];

      if (line->kind == '<' && strstr (line->text, " running on ") == NULL)
        g_byte_array_append (stream, line->bytes->data, line->bytes->len);
    }
  return stream;
}

static char *
list_history (PpRig *rig, const char *name)
{
  PpHistory *history = pp_channel_get_history (pp_rig_channel (rig, name));
  GString *values = g_string_new (NULL);

  for (guint64 i = 0; i < pp_history_get_end (history); i++)
    g_string_append_printf (values, "%s%g", i > 0 ? " " : "", pp_history_get_value (history, i));
  return g_string_free (values, FALSE);
}

typedef struct
{
  const char *name;
  const char *firmware;
  guint errors;
  const char *histories[24]; /* channels and all their values, in turn */
} Recording;

static const Recording recordings[] = {
  { "asip/uno-io-0.4.txt",
    "ASIP 0.4",
    11,
    { "analog.0", "511 511 511 511 511 511", "pin.4", "1 0", "pin.7", "0 1", "pin.12", "0 1" } },
  { "asip/uno-io-1.1.txt",
    "ASIP 1.1",
    11,
    { "analog.1", "204 204 204 204 204 204 204 204", "pin.2", "0 1", "pin.8", "1" } },
  { "asip/uno-io-1.2.txt", "ASIP 1.2", 11, { "analog.0", "", "pin.4", "1 0", "pin.13", "0" } },
  { "asip/mega-robot-1.2.txt", "ASIP 1.2", 18, { "encoder.0",      "0 0 0 494 532 570 0 1008",
                                                 "encoder.1.rate", "0 0 0 -1152 -1152 -1152 0 0",
                                                 "distance.0",     "nan nan",
                                                 "accel.0.z",      "16384",
                                                 "gyro.0.x",       "-131",
                                                 "mag.0.z",        "-455",
                                                 "heading.0",      "119",
                                                 "bump.1",         "1",
                                                 "line.0",         "999",
                                                 "line.2",         "0" } },
};

static void
test_recording (gconstpointer data)
{
  static const gsize pieces[] = { G_MAXUINT16, 1, 2, 3, 7, 31 };
  const Recording *recording = data;
  g_autoptr (GByteArray) stream = load_stream (recording->name);

  for (gsize i = 0; i < G_N_ELEMENTS (pieces); i++)
    {
      g_autoptr (PpRig) rig = connect_to (recording->name, NULL, pieces[i]);

      g_assert_cmpstr (pp_board_get_fact (rig->board, PP_FACT_FIRMWARE), ==, recording->firmware);
      rig->congested = TRUE; /* the recorded replies answer no question of this driver's */
      feed_in_pieces (rig, stream->data, stream->len, pieces[i], pieces[i]);
      for (const char *const *pair = recording->histories; *pair != NULL; pair += 2)
        {
          g_autofree char *history = list_history (rig, pair[0]);

          g_assert_cmpstr (history, ==, pair[1]);
        }
      g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->damaged, ==, 0);
      g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->board_errors, ==, recording->errors);
    }
}

static void
test_split_anywhere (void)
{
  static const char events[] = "@I,a,2,{0:511,1:204}\r\n@I,d,4,90\n";
  g_autoptr (PpRig) rig = connect_to ("asip/uno-io-1.1.txt", NULL, 64);

  for (gsize at = 1; at < sizeof events - 1; at++)
    {
      feed (rig, "@I,a,2,{0:0,1:0}\n@I,d,4,0\n");
      feed_in_pieces (rig, (const guint8 *) events, sizeof events - 1, at, sizeof events);
      g_assert_cmpfloat (pp_rig_value (rig, "analog.0"), ==, 511);
      g_assert_cmpfloat (pp_rig_value (rig, "analog.1"), ==, 204);
      g_assert_cmpfloat (pp_rig_value (rig, "pin.7"), ==, 1);
    }
}

static void
test_layout (void)
{
  g_autoptr (PpRig) rig = connect_to ("asip/mega-robot-1.2.txt", NULL, 64);
  g_autoptr (GPtrArray) servos = pp_board_list_channels (rig->board, PP_QUANTITY_SERVO);
  g_autoptr (GPtrArray) pixels = pp_board_list_channels (rig->board, PP_QUANTITY_PIXEL);
  g_autoptr (GPtrArray) pins = pp_board_list_groups (rig->board, PP_GROUP_PIN);

  g_assert_cmpstr (pp_board_get_fact (rig->board, PP_FACT_NAME), ==, "BenchRobot");
  g_assert_nonnull (strstr (pp_board_get_fact (rig->board, PP_FACT_FAILSAFE), "no fail-safe"));
  g_assert_cmpuint (servos->len, ==, 2);
  g_assert_cmpuint (pixels->len, ==, 8);
  g_assert_cmpuint (pins->len, ==, 70);
  g_assert_cmpstr (pp_group_get_holder (pins->pdata[9]), ==, "Servos");
  g_assert_cmpstr (pp_group_get_label (pins->pdata[56]), ==, "A2");
  g_assert_null (pp_board_find (rig->board, "pin.9"));
  g_assert_null (pp_board_find (rig->board, "pwm.14"));
  g_assert_null (pp_board_find (rig->board, "pressure.0"));

  /* Ports are decimal, whatever the note says. */
  feed (rig, "@I,d,12,80\n@I,d,10,2\n");
  g_assert_cmpfloat (pp_rig_value (rig, "pin.42"), ==, 1);
  g_assert_cmpfloat (pp_rig_value (rig, "pin.43"), ==, 0);
  g_assert_cmpfloat (pp_rig_value (rig, "pin.14"), ==, 1);
}

static void
test_pressure (void)
{
  g_autoptr (GByteArray) stream = load_stream ("asip/mega-pressure-1.2.txt");
  g_autofree char *text = g_strndup ((char *) stream->data, stream->len);
  const char *services = strstr (text, "@#,N");
  g_autofree char *line = g_strndup (services, strcspn (services, "\n") + 1);

  for (gsize piece = 1; piece < 2000; piece *= 1000)
    {
      g_autoptr (PpRig) rig = connect_to ("asip/mega-robot-1.2.txt", line, piece);

      g_assert_null (pp_board_find (rig->board, "pixels.0"));
      feed_in_pieces (rig, stream->data, stream->len, piece, piece);
      g_assert_cmpfloat (pp_rig_value (rig, "pressure.0"), ==, 1014.25);
      g_assert_cmpfloat (pp_rig_value (rig, "temperature.0"), ==, 21.5);
      g_assert_cmpfloat (pp_rig_value (rig, "altitude.0"), ==, -8.32);
    }
}

static void
test_note_events (void)
{
  g_autoptr (PpRig) rig = connect_to ("asip/mega-robot-1.2.txt", "@P,I,12\n", 64);

  g_assert_nonnull (pp_board_find (rig->board, "pixel.0.11"));
  feed (rig, "@I,A,1,{3:77}\n@D,M,37\n@M,e,2,{10:100,11:120}\n~just so you know\n!and this\n%3,1,2\n");
  g_assert_cmpfloat (pp_rig_value (rig, "analog.3"), ==, 77);
  g_assert_cmpfloat (pp_rig_value (rig, "distance.0"), ==, 37);
  g_assert_cmpfloat (pp_rig_value (rig, "encoder.1"), ==, 120);
  g_assert_cmpfloat (pp_rig_value (rig, "encoder.0.rate"), ==, 303);
  g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->damaged, ==, 0);
  g_assert_cmpuint (rig->messages->len, ==, 0);

  feed (rig, "@D,e,2,{-1,52}\n");
  g_assert_true (isnan (pp_rig_value (rig, "distance.0")));
  g_assert_cmpfloat (pp_rig_value (rig, "distance.1"), ==, 52);

  feed (rig, "~S,W,7,{INVALID_DEVICE_NUMBER}\n");
  g_assert_cmpstr (rig->messages->pdata[0], ==, "The board refused “S,W”: it has no device of that number");
}

static void
test_pico_analog_map (void)
{
  g_autoptr (PpRig) rig = connect_to ("asip/uno-io-1.1.txt", "@I,m,3,{14:0,15:1,\n", 64);
  g_autoptr (GPtrArray) inputs = pp_board_list_channels (rig->board, PP_QUANTITY_ANALOG);

  g_assert_cmpuint (inputs->len, ==, 2);
}

static void
test_damage (void)
{
  static const char *const damaged[] = {
    "@I,a,2,{0:511}\n",
    "@I,a,2,{0:511,1:2\n",
    "@I,a,1,{0:5x1}\n",
    "@I,a,1,{0:5111}\n",
    "@I,a,1,{99:5}\n",
    "@I,a,1,{0:1}}\n",
    "@I,a,1,{0:1:2}\n",
    "@I,a,1,{0:}\n",
    "@I,d,4,\n",
    "@I,d,4,100\n",
    "@I,d,999,1\n",
    "@I\n",
    "\x80\xfe\x01junk\n",
    "@I,a,1,{0:-1}\n",
    "@I,a,4000000000,{0:1}\n",
    "@I,a,1,{0:99999999999999999999999}\n",
  };
  g_autoptr (PpRig) rig = connect_to ("asip/uno-io-1.1.txt", NULL, 64);
  g_autofree char *endless = g_strnfill (100000, '7');

  for (gsize i = 0; i < G_N_ELEMENTS (damaged); i++)
    {
      feed (rig, damaged[i]);
      g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->damaged, ==, i + 1);
    }
  feed (rig, endless);
  feed (rig, "\n@I,a,1,{0:3}\n");
  g_assert_cmpuint (pp_channel_get_report_count (pp_rig_channel (rig, "analog.0")), ==, 1);
  g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->damaged, ==, G_N_ELEMENTS (damaged) + 1);

  feed (rig, "@I,a,6,{0:5!AsipIO running on ATmega328P with Services: I \n");
  g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_RESET], ==, 1);
}

static void
test_too_many_pins (void)
{
  g_autoptr (PpRig) rig = connect_to ("asip/uno-io-1.1.txt", "@#,?,1,1,ATmega328P,4000000000,Big\n", 64);

  g_assert_error (rig->failure, PP_ERROR, PP_ERROR_NO_CONNECTION);
  g_assert_nonnull (strstr (rig->failure->message, "256 pins"));
}

static void
test_describe (void)
{
  static const char *const told[][2] = {
    { ">I,P,13,3\n", "Set the mode of pin 13: Output" },
    { ">M,a,90,-180\n", "Rotate by -180° at 90°/s" },
    { ">L,W,0,12,{1}\n", "Write “12,{1}” on line 0" },
    { ">D,A,0\n", "Distance period: off" },
    { ">I,c\nP,S,0,1,0,{255}\n#,?\n", "Set the colour of pixels" },
    { "<@I,a,2,{0:511,1:204}", "A0 = 511 · A1 = 204" },
    { "<@I,d,12,C0", "High inputs of port 12: 42, 43" },
    { "<@A,e,3,{-412,96,16384}", "Accelerometer: -412 · 96 · 16384" },
    { "<~,,?,1{INVALID_SERVICE}", "The board refused “,”: it has no such service" },
  };
  g_autoptr (PpRig) rig = connect_to ("asip/mega-robot-1.2.txt", NULL, 64);

  for (gsize i = 0; i < G_N_ELEMENTS (told); i++)
    for (gsize length = 1; length < strlen (told[i][0]); length++)
      {
        g_autofree guint8 *exact = g_memdup2 (told[i][0] + 1, length);
        g_autofree char *words = rig->protocol->describe (pp_command_queue_get_driver (rig->queue),
                                                          told[i][0][0] == '>', exact, length);

        if (length == strlen (told[i][0]) - 1)
          g_assert_cmpstr (words, ==, told[i][1]);
      }
}

/* Readings differ, and so does the strip's length; which leftover byte earns an error depends on
 * microseconds. A line that repeats counts once. */
static void
keep_replies (GString *replies, const guint8 *bytes, gsize length)
{
  g_autofree char *text = g_strndup (length > 0 ? (const char *) bytes : "", length);
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);

  for (char **line = lines; *line != NULL; line++)
    {
      if (g_str_has_suffix (*line, ",?,1{INVALID_SERVICE}"))
        (*line)[1] = '_';
      if (**line != '\0' && !g_regex_match_simple ("^@(I,a|.,e|P,I)", *line, 0, 0)
          && !g_str_has_suffix (replies->str, *line))
        g_string_append_printf (replies, "\n%s", *line);
    }
}

typedef struct
{
  const char *name;
  const char *sim;
  const char *until;
} Replay;

static void
test_simulator (gconstpointer data)
{
  const Replay *replay = data;
  g_autoptr (GPtrArray) lines = pp_recorded_lines_load (replay->name, FALSE);
  g_autoptr (PpSim) sim = pp_registry_new_sim (replay->sim, 1, NULL, NULL);
  g_autoptr (GString) recorded = g_string_new (NULL);
  g_autoptr (GString) simulated = g_string_new (NULL);

  pp_sim_open (sim);
  pp_sim_advance (sim, PP_MS (1700));
  for (PpRecordedLine **line = (PpRecordedLine **) lines->pdata;
       !g_str_has_prefix ((*line)->text, replay->until); line++)
    {
      g_auto (GStrv) words = g_strsplit ((*line)->text, " ", -1);

      if ((*line)->kind == '<')
        keep_replies (recorded, (*line)->bytes->data, (*line)->bytes->len);
      else if ((*line)->kind == '>')
        pp_sim_feed (sim, (*line)->bytes->data, (*line)->bytes->len);
      else if (g_regex_match_simple ("^pin \\d+ driven", (*line)->text, 0, 0))
        {
          g_autofree char *key = g_strconcat ("pin.", words[1], NULL);

          pp_sim_set (sim, key, words[4][0] == '1');
        }
      if (g_str_has_prefix ((*line)->text, "I,P,2,2"))
        pp_sim_set (sim, "pin.2", 1);
      if ((*line)->kind != '<')
        pp_sim_advance (sim, sim->now + PP_MS (80));
    }
  keep_replies (simulated, pp_sim_get_output (sim)->data, pp_sim_get_output (sim)->len);
  g_assert_cmpstr (simulated->str, ==, recorded->str);
}

int
main (int argc, char **argv)
{
  static const Replay replays[] = {
    { "asip/uno-io-0.4.txt", "asip-uno,version=0.4,pin.2=0,pin.12=0", "a number left out" },
    { "asip/uno-io-1.1.txt", "asip-uno,pin.2=0,pin.12=0", "a number left out" },
    { "asip/uno-io-1.2.txt", "asip-uno-1.2,pin.2=0,pin.12=0", "a number left out" },
    { "asip/mega-robot-1.2.txt", "asip-mega,pin.2=0", "P,P,0,2" },
  };

  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (recordings); i++)
    {
      g_autofree char *driver = g_strdup_printf ("/%s/driver", recordings[i].name);
      g_autofree char *simulator = g_strdup_printf ("/%s/simulator", replays[i].name);

      g_test_add_data_func (driver, &recordings[i], test_recording);
      g_test_add_data_func (simulator, &replays[i], test_simulator);
    }
  g_test_add_func ("/asip/split-anywhere", test_split_anywhere);
  g_test_add_func ("/asip/layout", test_layout);
  g_test_add_func ("/asip/pressure", test_pressure);
  g_test_add_func ("/asip/note-events", test_note_events);
  g_test_add_func ("/asip/pico-analog-map", test_pico_analog_map);
  g_test_add_func ("/asip/damage", test_damage);
  g_test_add_func ("/asip/too-many-pins", test_too_many_pins);
  g_test_add_func ("/asip/describe", test_describe);
  return g_test_run ();
}
