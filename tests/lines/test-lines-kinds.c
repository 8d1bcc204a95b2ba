/* SPDX-License-Identifier: MIT */

/* The kinds of output that sketches have, and the channels that each must give. */

#include "config.h"

#include "lines/pp-lines-test.h"

#define PASSES 24

typedef struct
{
  const char *name;
  guint lines; /* in one write */
  guint pause_ms;
  const char *expected;
} Sample;

static const Sample samples[] = {
  { "bare-units", 1, 100, "value.0[ft]=4..9 value.1[mm]=122..127" },
  { "clock-as-label", 1, 100, "value.0=18.5..23.5" },
  { "detect-921600", 1, 10, "value.0=300..305 value.1=75..80" },
  { "detect-bang", 1, 100, "A=1.5..2 B=0..5" },
  { "detect-equals", 1, 100, "dial=300..305 fan=75..80" },
  { "detect-header", 1, 20, "east=1..7 north=20..26" },
  { "detect-hex", 1, 100, "value.0=32..37 value.1=7..12" },
  { "detect-slow", 1, 2000, "soil=41..46" },
  { "detect-tab-after-colon", 1, 100, "load=45..50" },
  { "detect-units", 1, 100, "Fill[%]=63..68 Tank[°C]=14.2..14.7" },
  { "framed", 1, 100, "value.0=300..305 value.1=75..80" },
  { "group-prefix", 1, 100, "A=1.5..2 One=0..5 Two=10..15" },
  { "json", 1, 100, "rain=12..17 wind=4.1..4.6" },
  { "late-channel", 1, 100, "cell=3.7 pos=0..9" },
  { "log-prefix", 1, 100, "Level=812..817" },
  { "name-then-value", 4, 100, "Depth=3.1..3.6 Flow=70.1..70.6" },
  { "needs-a-key", 1, 60000, "" },
  { "one-label-many-values", 1, 100, "p_q=-31..-26 value.1=52..57 value.2=800..805" },
  { "partial-lines", 2, 100, "Tilt_x=1.1..1.6 Tilt_y=2.1..2.6 heat=31..36" },
  { "semicolons", 1, 100, "rain=12..17 wind=4.1..4.6" },
  { "shared-labels", 2, 100, "Left_X=1.1..1.6 Left_Y=2.1..2.6 Right_X=30.1..30.6 Right_Y=40.1..40.6" },
  { "slow-10s", 1, 10000, "soil=41..46" },
  { "stamp-first", 1, 100, "value.0=4..4.5 value.1=10..15" },
  { "tab-in-label", 1, 100, "down=75..80 up=300..305" },
  { "teleplot-extras", 2, 100, "rain=12..17 wind=4.1..4.6" },
  { "time-shift", 1, 100, "cell=3.7 pos=0..9" },
  { "titled-groups", 4, 100, "Front_X=1.1..1.6 Rear_X=50.1..50.6" },
  { "trailing-words", 1, 100, "Beat=60..65 Glow=900..905" },
  { "tuple", 1, 100, "value.0=0.5..1 value.1=-2.1..-1.6" },
  { "two-vectors", 2, 100, "arm=1..6 arm.1=10..15 arm.2=20..25 leg=100..105 leg.1=110..115 leg.2=120..125" },
  { "unit-joins-label", 1, 100, "I[mA]=310.1..310.6 P[W]=3.6..4.1 U[V]=11.9..12.4" },
  { "unit-then-value", 1, 100, "Warm[°C]=19.1..19.6 Warm_F[°F]=66.1..66.6 Wet[%]=55.1..55.6" },
  { "unit-with-power", 2, 100, "Sway[m/s²]=0.3..0.8 Warm[°C]=19.1..19.6" },
  { "word-label", 1, 100, "tilt.0=12.1..12.6 tilt.1=-3.1..-2.6" },
};

/* What a sketch prints in one pass of its loop, where "~" is a digit from 1 to 3 that changes with each, and
 * "`" a count of the passes. What stands before a form feed is printed once. */
static const char *const kinds[][2] = {
  /* Separators, and words around the numbers. */
  { "~;2~|3~/4~\n", "value.0=1..3 value.1=21..23 value.2=31..33 value.3=41..43" },
  { "30~:7~:1~\n", "value.0=301..303 value.1=71..73 value.2=11..13" },
  { "Sensor 1 -> ~, Sensor 2 => 2~\n", "Sensor_1=1..3 Sensor_2=21..23" },
  { "raw 1~ -> ~.5 V\n", "raw=11..13 raw.1[V]=1.5..3.5" },
  { "temp,2~,rh,4~\n", "rh=41..43 temp=21..23" },
  { "~,ON,2~\n~,OFF,2~\n", "value.0=1..3 value.1=21..23" },
  { "The temperature is 2~.5 degrees C now\n", "temperature[°C]=21.5..23.5" },
  { "TVOC ~ ppb\teCO2 40~ ppm\n", "TVOC[ppb]=1..3 eCO2[ppm]=401..403" },
  { "R 1~ G 2~ B 3~\n", "B=31..33 G=21..23 R=11..13" },
  { " R[10~] IR[20~] G[~]\n", "G=1..3 IR=201..203 R=101..103" },
  { "Color Temp: 300~ K - Lux: 12~ - R: ~\n", "Color_Temp[K]=3001..3003 Lux=121..123 R=1..3" },
  { "Measuring... Distance (mm): 12~\n", "Measuring_Distance_mm[mm]=121..123" },
  { "2~ inside, 1~ outside\n", "inside=21..23 outside=11..13" },
  { "Temp: 2~.5\xb0"
    "C\n",
    "Temp[°C]=21.5..23.5" },
  { "mode: AUTO speed: 1~\nmode: HOLD speed: 1~\n", "AUTO_speed=11..13 HOLD_speed=11..13" },
  { "mode=auto t=1~\n", "t=11..13" },
  { "S51~\nB6~\n", "B=61..63 S=511..513" },
  { "G1 X1`.5 Y2`.5\n", "G=1 X=11.5..124.5 Y=21.5..224.5" },
  { "X1~.5Y-~.5\n", "X=11.5..13.5 Y=-3.5..-1.5" },
  { "AIN0: 100~  0.2~V\n", "AIN0=1001..1003 AIN0_V[V]=0.21..0.23" },
  { "ROM = 28 FF 4 1A 0 9\n  Temperature = 2~.5 Celsius, 7~.5 Fahrenheit\n",
    "Temperature[°C]=21.5..23.5 Temperature_F[°F]=71.5..73.5" },

  /* Lists, tuples and JSON. */
  { "pos: (~, 2~)\n", "pos.0=1..3 pos.1=21..23" },
  { "accel (x,y,z): ~,2~,3~\n", "accel_x=1..3 accel_y=21..23 accel_z=31..33" },
  { "Pitch, Roll: ~, 2~\n", "Pitch=1..3 Roll=21..23" },
  { "OK, temp: 2~\n", "temp=21..23" },
  { "G: ~, 2~, 3~ deg/s\n", "G[deg/s]=1..3 G.1[deg/s]=21..23 G.2[deg/s]=31..33" },
  { "X: ~ \tY: 2~ \tZ: 3~ radians/s \n", "X[radians/s]=1..3 Y[radians/s]=21..23 Z[radians/s]=31..33" },
  { "Long: ~ (degrees * 10^-7) Alt: 2~ (mm) SIV: 3~\n", "Alt[mm]=21..23 Long=1..3 SIV=31..33" },
  { "{'t': 2~, 'h': 4~}\n", "h=41..43 t=21..23" },
  { "{\"imu\":{\"x\":~,\"v\":[1~,2~]},\"on\":true,\"s\":\"3~\",\"m\":\"hi\"}\n",
    "imu.v.0=11..13 imu.v.1=21..23 imu.x=1..3 on=1 s=31..33" },
  { "{\"sensor\":\"in\",\"t\":2~}\n{\"sensor\":\"out\",\"t\":~}\n", "in_t=21..23 out_t=1..3" },
  { "<Idle|MPos:~.0,2~.0|FS:5~,0>\n", "FS.0=51..53 FS.1=0 MPos.0=1..3 MPos.1=21..23" },

  /* Stamps, log prefixes and Teleplot. */
  { "12:00:0~.12~ -> 51~\n", "value.0=511..513" },
  { "2024-05-06T07:08:0~Z,~.5,2~\n", "value.0=1.5..3.5 value.1=21..23" },
  { "[ `000 ms ] IR: 1~  Lux: ~.5\n", "IR=11..13 Lux=1.5..3.5" },
  { "[  `00][I][main.cpp:12] loop(): level=1~\n", "level=11..13" },
  { "[00:00:0~.234,000] <inf> main: temp: 2~\n", "temp=21..23" },
  { "I (`00) left: speed: ~\nI (`01) right: speed: 5~\n", "left_speed=1..3 right_speed=51..53" },
  { ">v:`00:~;`50:1~§mV|np\n>p:~:2~|xy\n>s:Idle 2|t\n>:log 3\n", "p.x=1..3 p.y=21..23 v[mV]=1..13" },

  /* Frames with no line end. */
  { "<~,2~>", "value.0=1..3 value.1=21..23" },
  { "Logger v2\n\f$~ 2~;", "value.0=1..3 value.1=21..23" },
  { "\x02~,2~\x03", "value.0=1..3 value.1=21..23" },
  { "/*~,2~*/", "value.0=1..3 value.1=21..23" },
  { "{\"a\":{\"x\":~},\"b\":2~}", "a.x=1..3 b=21..23" },
  { "~;2~;", "value.0=1..3 value.1=21..23" },
  { "51~ ", "value.0=511..513" },

  /* Signals that look alike. */
  { "Ambient = 2~*C\tObject = 3~*C\nAmbient = 7~*F\tObject = 9~*F\n\n",
    "Ambient[°C]=21..23 Ambient_F[°F]=71..73 Object[°C]=31..33 Object_F[°F]=91..93" },
  { "Raw \t red: 30~\nMapped \t red: 7~\n", "Mapped_red=71..73 Raw_red=301..303" },
  { "id=1 temp=2~\nid=2 temp=~\n", "id_1_temp=21..23 id_2_temp=1..3" },
  { "ch 0: ~\nch 1: 5~\n", "ch_0=1..3 ch_1=51..53" },
  { "Sensor 1 temp 2~\nSensor 2 temp ~\n", "Sensor_1_temp=21..23 Sensor_2_temp=1..3" },
  { "--- Motor 1 ---\nrpm: 10~\n--- Motor 2 ---\nrpm: 20~\n",
    "Motor=1..2 Motor_1_rpm=101..103 Motor_2_rpm=201..203" },
  { "Left X: ~\nY: 2~\nRight X: 3~\nY: 4~\n", "Left_X=1..3 Left_Y=21..23 Right_X=31..33 Right_Y=41..43" },
  { "~,2~,3~\n4~,5~\n", "value.0=1..3 value.1=21..23 value.2=31..33 value.3=41..43 value.4=51..53" },
  { "Indoors\nPM 10: ~\nOutdoors\nPM 10: 2~\n---\nCount: 3~\n",
    "Count=31..33 Indoors_PM_10=1..3 Outdoors_PM_10=21..23" },
  { "1.~\n50.~\n-----\n", "value.0=1.1..1.3 value.1=50.1..50.3" },
  { "10~\n50~\n", "value.0=101..103 value.1=501..503" },
  { "Sample `00: 2~\n", "Sample.0=100..2400 Sample.1=21..23" },

  /* One signal that looks like several. */
  { "LED on\nv: ~\nLED off\nv: ~\n", "v=1..3" },
  { "51~\n51~\n51~\nnext\n", "next=511..513" },
  { "a:~ b:2~\na:~ b:2~ c:3~\n", "a=1..3 b=21..23 c=31..33" },

  /* Names that have been released. */
  { "Accel X: ~, Y: 2~\n", "Accel_X=1..3 Y=21..23" },
  { "Sensor 1: ~, Sensor 2: 2~\n", "Sensor_1=1..3 Sensor_2=21..23" },
  { "0:1~,1:2~\n", "0=11..13 1=21..23" },
  { "PM 2.5: ~\nPM 10: 2~\n", "PM_10=21..23 PM_2.5=1..3" },
  { "[INFO] temp: 2~\n", "INFO_temp=21..23" },
  { "V in: 1~ V out: ~\n", "V_in=11..13 V_out=1..3" },
  { "max x: 1~ min x: ~\n", "max_x=11..13 min_x=1..3" },
  { "id:7,temp:2~\n", "id=7 temp=21..23" },
  { "sensor = ~\t output = 1~\n", "output=11..13 sensor=1..3" },
  { "Accelerometer:\n X = ~\nThermometer:\n Degrees C = 2~\n", "Degrees_C=21..23 X=1..3" },
  { ">a:~,b:2~\n", "a=1..3 b=21..23" },
  { "t,ADC 0\n\f~,2~\n", "ADC_0=21..23 t=1..3" },
  { "ovf count: ~\n", "ovf_count=1..3" },
  { "flow: ~ gpm\n", "flow[gpm]=1..3" },
  { "Sensor 1,Sensor 2\n\f~,2~\n", "Sensor_1=1..3 Sensor_2=21..23" },

  /* Boot logs and banners. */
  { "ets Jun  8 2016 00:22:57\r\n\r\nrst:0x1 (POWERON_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)\r\n"
    "configsip: 0, SPIWP:0xee\r\nmode:DIO, clock div:1\r\nload:0x3fff0030,len:1184\r\n"
    "load:0x40078000,len:13232\r\nload:0x40080400,len:3028\r\nentry 0x400805e4\r\n\f~,2~\r\n",
    "value.0=1..3 value.1=21..23" },
  { "Offset: 12\nOffset: 14\nOffset: 11\nMPU6050 found\n\fv:~\n", "v=1..3" },
  { "Soil monitor\n\f~,2~\n", "value.0=1..3 value.1=21..23" },
  { "Ready\n\f~\n", "value.0=1..3" },
  { "MPU6050 not found\n", "" },
};

static void
play_sample (PpRig *rig, const Sample *sample, char **lines, guint first)
{
  guint count = g_strv_length (lines) - 1;
  g_autoptr (GString) write = g_string_new (NULL);

  for (guint i = first; i < MAX (3 * count, 2 * PASSES); i++)
    {
      g_string_append_printf (write, "%s\n", lines[i % count]);
      if ((i + 1) % sample->lines == 0)
        {
          pp_lines_test_print (rig, write->str, PP_MS (sample->pause_ms));
          g_string_truncate (write, 0);
        }
    }
}

/* The port may open anywhere in the loop. */
static void
test_sample (gconstpointer data)
{
  const Sample *sample = data;
  g_autofree char *path = g_strdup_printf (PP_TESTS_DIR "/lines/samples/%s.txt", sample->name);
  g_autofree char *text = NULL;
  g_auto (GStrv) lines = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  lines = g_strsplit (text, "\n", -1);
  for (guint first = 0; first < sample->lines; first++)
    {
      g_autoptr (PpRig) rig = pp_lines_test_open (NULL);
      g_autofree char *found = NULL;

      play_sample (rig, sample, lines, first);
      found = pp_lines_test_dup_ranges (rig);
      g_assert_cmpstr (found, ==, sample->expected);
      g_assert_cmpint (pp_command_queue_get_state (rig->queue), ==, PP_QUEUE_READY);
      g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->damaged, ==, 0);
      g_assert_cmpuint (rig->sent->len, ==, 0);
    }
}

static char *
play_kind (const char *kind, PpTime pause, gboolean split)
{
  static const char digits[] = "2131322311";
  g_autoptr (PpRig) rig = pp_lines_test_open (NULL);
  g_autoptr (GRand) splitter = g_rand_new_with_seed (1);
  const char *loop = strchr (kind, '\f') != NULL ? strchr (kind, '\f') + 1 : kind;

  guint first_count = 0;

  rig->splitter = split ? splitter : NULL;
  pp_rig_feed (rig, kind, loop - kind - (loop > kind));
  for (guint pass = 0; pass < PASSES; pass++)
    {
      g_autoptr (GString) text = g_string_new (loop);
      g_autofree char *count = g_strdup_printf ("%u", pass + 1);

      g_strdelimit (text->str, "~", digits[pass % strlen (digits)]);
      g_string_replace (text, "`", count, 0);
      pp_lines_test_print (rig, text->str, pause);
      if (first_count == 0)
        first_count = pp_board_get_channels (rig->board)->len;
    }

  /* A command lists the channels as soon as there are any. */
  if (first_count != pp_board_get_channels (rig->board)->len)
    return g_strdup_printf ("only %u channels at first", first_count);
  g_assert_cmpuint (pp_command_queue_get_health (rig->queue)->damaged, ==, 0);
  return pp_lines_test_dup_ranges (rig);
}

/* Neither the sketch's pace nor the cuts between reads may change the result. */
static void
test_kinds (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    for (guint way = 0; way < 3; way++)
      {
        g_autofree char *found = play_kind (kinds[i][0], PP_MS (way == 1 ? 2000 : 100), way == 2);
        g_autofree char *shown = g_strescape (kinds[i][0], NULL);

        if (!g_str_equal (found, kinds[i][1]))
          {
            g_test_message ("“%s” gave “%s” in way %u, not “%s”", shown, found, way, kinds[i][1]);
            g_test_fail ();
          }
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (samples); i++)
    {
      g_autofree char *path = g_strconcat ("/lines/samples/", samples[i].name, NULL);

      g_test_add_data_func (path, &samples[i], test_sample);
    }
  g_test_add_func ("/lines/kinds", test_kinds);
  return g_test_run ();
}
