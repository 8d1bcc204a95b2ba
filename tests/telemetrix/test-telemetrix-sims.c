/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "telemetrix/pp-tmx-test.h"

/* The simulated firmwares against the recordings of the real ones, with no driver in between. */

typedef struct
{
  const char *name;
  const char *sim;
  const char *unlike; /* a pattern of the replies that depend on the recording's bench, or on chance */
} Recording;

static PpSim *
open_sim (const char *spec)
{
  const PpProtocol *protocol;

  return pp_registry_new_sim (spec, 0, &protocol, NULL);
}

static void
run (PpSim *sim, guint ms)
{
  for (guint i = 0; i < ms; i++)
    pp_sim_advance (sim, sim->now + PP_MS (1));
}

static double
probe (PpSim *sim, const char *family, const char *number)
{
  g_autofree char *key = g_strconcat (family, number, NULL);
  double value = 0;

  g_assert_true (pp_sim_get (sim, key, &value));
  return value;
}

/* Applies an effect that is a stimulus, and checks one that is a measurement. */
static void
take_effect (PpSim *sim, const char *text)
{
  static const struct
  {
    const char *pattern; /* a pin, then a number */
    const char *family;
    gboolean stimulus;
    double scale;
    double slack;
  } effects[] = {
    { "^(?:GP|D)(\\d+) driven (low|high)", "pin.", TRUE, 1 },
    { "^ADC channel (\\d) reads (\\d+)", "analog.", TRUE, 1 },
    { "^A(\\d) driven to (\\d+) mV", "analog.", TRUE, 1023 / 5000.0 },
    { "^echo pulses() of (\\d+) us", "distance.0", TRUE, 1 / 58.0 },
    { "^(?:GP|D)(\\d+) reads (\\d)", "pin.", FALSE, 1, EXACTLY },
    { "^GP(\\d+) PWM level (\\d+)", "pulse.", FALSE, 1, EXACTLY },
    { "^D(9) high (\\d+)", "pulse.", FALSE, 1, EXACTLY },
    { "^D(6) high (\\d+)", "pwm.", FALSE, 100 / 1024.0, 0.5 },
  };

  if (g_str_equal (text, "echoes stop"))
    pp_sim_set (sim, "distance.0", 0);
  for (gsize i = 0; i < G_N_ELEMENTS (effects); i++)
    {
      g_auto (GStrv) parts = g_regex_split_simple (effects[i].pattern, text, 0, 0);
      g_autofree char *key = parts[1] != NULL ? g_strconcat (effects[i].family, parts[1], NULL) : NULL;
      double value;

      if (key == NULL)
        continue;
      value = g_str_equal (parts[2], "high") ? 1 : g_ascii_strtod (parts[2], NULL) * effects[i].scale;
      if (effects[i].stimulus)
        g_assert_true (pp_sim_set (sim, key, floor (value + EXACTLY)));
      else if (fabs (probe (sim, effects[i].family, parts[1]) - value) > effects[i].slack)
        g_error ("“%s”, but %s is %g", text, key, probe (sim, effects[i].family, parts[1]));
    }
}

static void
test_recording (gconstpointer data)
{
  const Recording *recording = data;
  g_autoptr (GPtrArray) lines = pp_tmx_test_load (recording->name);
  g_autoptr (PpSim) sim = open_sim (recording->sim);
  GByteArray *output = pp_sim_get_output (sim);
  gboolean harmful = FALSE;

  for (guint at = 0; at < lines->len; at++)
    {
      const PpRecordedLine *line = lines->pdata[at];

      if (line->kind == '>')
        {
          g_byte_array_set_size (output, 0);
          pp_sim_feed (sim, line->bytes->data, line->bytes->len);
          run (sim, 50);
        }
      else if (line->kind == '=')
        {
          harmful |= g_regex_match_simple ("trapped|crashed|68.0 us", line->text, 0, 0);
          if (strstr (line->text, "watchdog reboot") != NULL
              || strstr (line->text, "reboot requested") != NULL)
            run (sim, 7500);
          else if (strstr (line->text, " later") != NULL)
            run (sim, 250);
          take_effect (sim, line->text);
        }
      else if (line->kind == '<' && !g_regex_match_simple (recording->unlike, line->text, 0, 0))
        {
          g_autofree char *said = NULL;

          for (guint ms = 0; said == NULL || strstr (said, line->text) == NULL; ms += 50)
            {
              if (ms > 2500)
                g_error ("Line %u: the simulator said “%s”, not “%s”", at + 1, said, line->text);
              run (sim, ms > 0 ? 50 : 0);
              g_free (said);
              said = pp_text_hex (output->data, output->len);
            }
        }
    }
  if ((pp_sim_get_harms (sim)->len > 0) != harmful)
    g_error ("Harm: %s", harmful ? "none" : (char *) pp_sim_get_harms (sim)->pdata[0]);
}

/* Each of these is sound up to its last frame, which would corrupt, hang or overrun the real firmware. */
static void
test_harms (void)
{
  static const struct
  {
    const char *sim;
    const char *before;
    const char *harmful;
  } cases[] = {
    { PICO_NEW, "02 25 27", "01 27" },
    { PICO_NEW, "04 01 03 03 01", "03 04 04 03" },
    { PICO_NEW, "06 01 1a 05 00 00 01", "06 01 00 05 00 00 01" },
    { PICO_NEW, "03 01 1d 01", "03 01 1e 01" },
    { PICO_NEW, "02 0e 02  02 0e 03", "02 0e 04" },
    { PICO_NEW, "05 1e 01 02 00 00  05 1e 01 03 00 00  05 1e 01 04 00 00  05 1e 01 05 00 00",
      "05 1e 01 06 00 00" },
    { PICO_NEW, "01 05", "04 1e 01 02 00" },
    { PICO_NEW, "06 13 0f 64 00 00 00", "06 13 0f 02 00 00 00" },
    { PICO_NEW, "01 05", "06 13 0f 65 00 00 00" },
    { PICO_NEW, "07 21 01 00 02 14 01 01", "03 22 01 01" },
    { PICO_NEW, "01 05", "07 21 01 01 02 14 01 01" },
    { PICO_NEW, "02 20 01  09 21 01 00 01 01 09 08 01 03  04 22 00 06 00", "04 22 00 06 01" },
    { PICO_NEW, "04 0a 00 04 05  07 0b 00 50 00 00 39 00", "07 0b 00 50 00 00 3a 00" },
    { PICO_NEW, "01 05", "07 0b 00 50 00 00 01 00" },
    { PICO_NEW, "04 01 1b 00 01", "04 01 1b 03 01" },
    { PICO_NEW, "04 0a 00 04 05  05 1f 01 00 03 00  04 0a 01 0a 0b", "05 1f 01 01 03 01" },
    { PICO_MID, "06 01 00 05 00 00 01", "06 01 1a 05 00 00 01" },
    { PICO_MID, "01 23", "02 25 01" },
    { PICO_OLD, "02 20 01", "01 23" },
    { UP_PICO, "01 05", "02 20 01" },
    { UP_PICO, "01 05", "03 02 07" },
    { NANO, "01 36", "01 12" },
    { NANO, "02 25 23", "01 23" },
    { NANO, "04 0a 00 00 00", "07 0b 00 50 07 00 02 00" },
    { NANO, "04 03 06 00 ff", "04 03 06 01 00" },
    { NANO, "04 1e 01 02 00  04 1e 01 03 00", "04 1e 01 04 00" },
    { NANO, "01 05", "69 0a" },
    { LEGACY, "01 05", "02 20 01" },
    { UP_ARD ",sibling=1", "01 05", "01 06" },
    { UP_ARD, "01 36", "02 25 01" },
    { UP_ARD, "01 05", "23 2c 3f 0a" },
    { UP_ARD, "06 07 09 02 20 09 60", "04 03 0a 00 40" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PpSim) sim = open_sim (cases[i].sim);

      g_test_message ("%s: %s", cases[i].sim, cases[i].harmful);
      for (guint harmful = 0; harmful < 2; harmful++)
        {
          g_autoptr (GByteArray) bytes = pp_text_unhex (harmful ? cases[i].harmful : cases[i].before, NULL);

          pp_sim_feed (sim, bytes->data, bytes->len);
          run (sim, harmful ? 11000 : 200);
          g_assert_cmpint (pp_sim_get_harms (sim)->len > 0, ==, harmful);
        }
    }
}

static void
test_overrun (void)
{
  g_autoptr (PpSim) sim = open_sim (NANO);

  for (guint8 id = 0; id < 38; id++)
    pp_sim_feed (sim, (const guint8[]){ 2, 37, id }, 3);
  run (sim, 500);
  g_assert_cmpstr (pp_sim_get_harms (sim)->pdata[0], ==, "the receive buffer overflowed");
}

int
main (int argc, char **argv)
{
#define PICO_CHANCE "^03 20 "
  static const Recording recordings[] = {
    { "mirte-pico-identify", PICO_NEW, PICO_CHANCE },
    { "mirte-pico-pins", PICO_NEW ",distance.0=0,fault.dht=1", "^03 0e " },
    { "mirte-pico-modules", PICO_NEW, PICO_CHANCE "|^04 63|^07 22 03 01 00|^06 22 03 01 0b|^07 22 01 03 03" },
    { "mirte-pico-2025-01", PICO_MID, PICO_CHANCE "|^09 06" },
    { "mirte-pico-0.1.1", PICO_OLD, PICO_CHANCE "|^09 06|07 00 00" },
    { "upstream-pico", UP_PICO, "^09 06|^04 08" },
    { "mirte-arduino-identify", NANO, "^00 00" },
    { "mirte-arduino-pins", NANO ",distance.0=0,fault.dht=1", "^03 0e |^04 0b|^08 22" },
    { "mirte-arduino-legacy", LEGACY ",distance.0=0,fault.dht=1,fault.bus=1", "^06 0d" },
    { "upstream-arduino", UP_ARD ",distance.0=0,fault.dht=1,fault.bus=1", "^$" },
  };

  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (recordings); i++)
    {
      g_autofree char *path = g_strconcat ("/telemetrix/sims/", recordings[i].name, NULL);

      g_test_add_data_func (path, &recordings[i], test_recording);
    }
  g_test_add_func ("/telemetrix/sims/harms", test_harms);
  g_test_add_func ("/telemetrix/sims/overrun", test_overrun);
  return g_test_run ();
}
