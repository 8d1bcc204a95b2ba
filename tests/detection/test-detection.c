/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-text.h"
#include "connection/pp-detector.h"
#include "protocols/probes/pp-probe-set.h"
#include "support/pp-rig.h"

/* The detector in virtual time, joined to a simulated board by a wire on which unequal baud rates garble. */

#define LONGEST_SEARCH PP_SECONDS (15)
#define LONGEST_HUNT PP_SECONDS (61) /* for a sketch that prints seldom */

typedef struct
{
  PpSim *sim; /* NULL: the board is `babble` */
  const PpProtocol *speaks;
  const char *babble; /* sent at every rate alike, ten times a second; "" is random bytes */
  GRand *random;
  PpDetector *detector;
  PpTime opened;
  PpTime now;
  guint baud;
  GByteArray *sent;
  GPtrArray *statuses;
} Bench;

static void
bench_free (Bench *self)
{
  g_clear_pointer (&self->sim, pp_sim_free);
  g_clear_pointer (&self->detector, pp_detector_free);
  g_rand_free (self->random);
  g_byte_array_unref (self->sent);
  g_ptr_array_unref (self->statuses);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Bench, bench_free)

/* The level of an 8N1 line, @at bit times after @bytes began. */
static gboolean
get_level (const guint8 *bytes, gsize length, double at)
{
  gsize bit = (gsize) at;

  return bit / 10 >= length || bit % 10 == 9 || (bit % 10 > 0 && (bytes[bit / 10] >> (bit % 10 - 1) & 1));
}

/* What a UART at @to baud makes of bytes sent at @from. */
static GByteArray *
cross (const guint8 *bytes, gsize length, guint from, guint to)
{
  GByteArray *seen = g_byte_array_new ();
  double bit = from == 0 || to == 0 ? 1 : (double) from / to;

  for (gsize edge = 0; edge < length * 10; edge++)
    if (!get_level (bytes, length, (double) edge)
        && (edge == 0 || get_level (bytes, length, (double) edge - 1)))
      {
        guint8 byte = 0;

        for (int i = 0; i < 8; i++)
          byte |= get_level (bytes, length, (double) edge + (i + 1.5) * bit) << i;
        g_byte_array_append (seen, &byte, 1);
        edge += (gsize) (9.5 * bit);
      }
  return seen;
}

static void
write_bytes (const guint8 *bytes, gsize length, gpointer data)
{
  Bench *self = data;

  g_byte_array_append (self->sent, bytes, (guint) length);
  if (self->sim != NULL)
    {
      g_autoptr (GByteArray) seen = cross (bytes, length, self->baud, self->sim->baud);

      if (seen->len > 0)
        pp_sim_feed (self->sim, seen->data, seen->len);
    }
}

static void
set_baud (guint baud, gpointer data)
{
  ((Bench *) data)->baud = baud;
}

static Bench *
bench_new (const char *spec, const char *babble)
{
  Bench *self = g_new (Bench, 1);
  g_autoptr (GError) error = NULL;

  *self = (Bench){ .babble = babble,
                   .random = g_rand_new_with_seed (1),
                   .now = PP_SECONDS (1),
                   .sent = g_byte_array_new (),
                   .statuses = g_ptr_array_new_with_free_func (g_free) };
  if (spec == NULL)
    return self;

  self->sim = pp_registry_new_sim (spec, self->now, &self->speaks, &error);
  g_assert_no_error (error);
  /* A board that opening does not reset has been running for a while. */
  for (int i = 0; i < 3; i++)
    pp_sim_advance (self->sim, self->now += PP_SECONDS (1));
  return self;
}

static GByteArray *
listen_for_a_step (Bench *self)
{
  GByteArray *heard;

  self->now += PP_SIM_STEP;
  if (self->sim != NULL)
    {
      GByteArray *output = pp_sim_get_output (self->sim);

      pp_sim_advance (self->sim, self->now);
      heard = cross (output->data, output->len, self->sim->baud, self->baud);
      g_byte_array_set_size (output, 0);
      return heard;
    }

  heard = g_byte_array_new ();
  if (self->babble != NULL && self->now % PP_MS (100) == 0)
    {
      g_byte_array_append (heard, (const guint8 *) self->babble, (guint) strlen (self->babble));
      for (int i = 0; self->babble[0] == '\0' && i < 40; i++)
        g_byte_array_append (heard, &(guint8){ (guint8) g_rand_int (self->random) }, 1);
    }
  return heard;
}

static PpDetectorState
search (Bench *self, PpDetectorOptions options)
{
  static const PpDetectorHost host = { write_bytes, set_baud };
  double progress = 0;
  PpTime due = 0;

  self->opened = self->now;
  self->baud = pp_detector_get_first_baud (&options);
  if (self->sim != NULL)
    pp_sim_open (self->sim);
  self->detector = pp_detector_new (&options, &host, self, self->now);

  while (pp_detector_get_state (self->detector) == PP_DETECTOR_BUSY)
    {
      g_autoptr (GByteArray) heard = listen_for_a_step (self);
      const char *status = pp_detector_get_status (self->detector);

      if (self->statuses->len == 0 || !g_str_equal (self->statuses->pdata[self->statuses->len - 1], status))
        {
          g_test_message ("%5.2f s: %s", pp_time_to_seconds (self->now - self->opened), status);
          g_ptr_array_add (self->statuses, g_strdup (status));
        }
      if (heard->len > 0)
        pp_detector_receive (self->detector,
                             &(PpChunk){ heard->data, heard->len, self->now - PP_SIM_STEP, self->now });
      if (heard->len > 0 || self->now >= due)
        due = pp_detector_run (self->detector, self->now);

      g_assert_cmpfloat (pp_detector_get_progress (self->detector), >=, progress);
      progress = pp_detector_get_progress (self->detector);
      g_assert_cmpint (self->now - self->opened, <, LONGEST_HUNT);
    }
  g_assert_null (self->sent->len > 0 ? memchr (self->sent->data, '!', self->sent->len) : NULL);
  return pp_detector_get_state (self->detector);
}

/* Whichever of these the board has. */
static char *
list_outputs (PpSim *sim)
{
  static const char *const singles[] = { "tone", "position.0.target", "eeprom.writes", "writes",
                                         "interactive" };
  static const char *const families[] = { "pwm", "servo", "motor", "thruster" };
  GString *list = g_string_new (NULL);
  double value;

  for (gsize i = 0; i < G_N_ELEMENTS (singles); i++)
    if (pp_sim_get (sim, singles[i], &value))
      g_string_append_printf (list, "%s=%g ", singles[i], value);
  for (guint number = 0; number < 30; number++)
    for (gsize i = 0; i <= G_N_ELEMENTS (families); i++)
      {
        g_autofree char *key = i < G_N_ELEMENTS (families) ? g_strdup_printf ("%s.%u", families[i], number)
                                                           : g_strdup_printf ("pin.%u.mode", number);

        if (pp_sim_get (sim, key, &value))
          g_string_append_printf (list, "%s=%g ", key, value);
      }
  return g_string_free (list, FALSE);
}

/* The board must be found unharmed, and left so that its driver connects to it, all within @limit. Takes
 * @owned. */
static void
expect_found_on (Bench *owned, const char *spec, PpDetectorOptions options, PpTime limit)
{
  g_autoptr (Bench) bench = owned;
  g_autofree char *before = list_outputs (bench->sim);
  g_autofree char *after = NULL;
  g_autoptr (GError) cause = g_error_new_literal (G_FILE_ERROR, 0, "");
  g_autoptr (PpRig) rig = NULL;
  PpDetectorState state;

  g_test_message ("%s", spec);
  state = search (bench, options);
  if (pp_sim_get_harms (bench->sim)->len > 0)
    g_error ("%s was harmed: %s", spec, (char *) pp_sim_get_harms (bench->sim)->pdata[0]);
  if (state != PP_DETECTOR_FOUND)
    g_error ("%s: %s", spec, pp_detector_get_status (bench->detector));
  g_assert_cmpstr (pp_detector_get_protocol (bench->detector)->name, ==, bench->speaks->name);
  if (bench->sim->baud != 0 && !options.fixed_baud)
    g_assert_cmpuint (bench->baud, ==, bench->sim->baud);
  after = list_outputs (bench->sim);
  g_assert_cmpstr (after, ==, before);

  rig = pp_rig_new (bench->speaks->name, NULL);
  pp_command_queue_lose (rig->queue, cause, rig->now);
  rig->now = bench->now;
  rig->sim = g_steal_pointer (&bench->sim);
  pp_command_queue_start (rig->queue, bench->speaks, &(PpDriverOptions){ .baud = bench->baud }, rig->now);
  pp_rig_run_until_ready (rig);
  g_test_message ("found after %.2f s, ready after %.2f s", pp_time_to_seconds (bench->now - bench->opened),
                  pp_time_to_seconds (rig->now - bench->opened));
  g_assert_cmpint (rig->now - bench->opened, <=, limit);
  g_assert_cmpuint (rig->messages->len, ==, 0);
}

static void
expect_found (const char *spec, PpDetectorOptions options, PpTime limit)
{
  expect_found_on (bench_new (spec, NULL), spec, options, limit);
}

static guint
get_baud (const PpProtocol *protocol, const PpSimModel *model)
{
  return model->baud > 0 ? model->baud : protocol->baud;
}

static void
test_model (gconstpointer data)
{
  const PpSimModel *model = data;
  g_autofree char *running = g_strconcat (model->name, ",autoreset=0", NULL);
  const PpProtocol *protocol;
  PpTime limit;

  pp_sim_free (pp_registry_new_sim (model->name, 1, &protocol, NULL));
  limit = PP_SECONDS (g_str_equal (protocol->name, "asip") && model->boot_time > 0 ? 3 : 7);

  expect_found (model->name, (PpDetectorOptions){ 0 }, limit);
  expect_found (running, (PpDetectorOptions){ 0 }, PP_SECONDS (7));
  expect_found (model->name, (PpDetectorOptions){ .protocol = protocol }, limit);
  expect_found (model->name, (PpDetectorOptions){ .baud = get_baud (protocol, model) }, limit);
  expect_found (model->name, (PpDetectorOptions){ .fixed_baud = TRUE }, limit);
}

/* A protocol with nothing but questions has to wait until Telemetrix is ruled out. */
static gboolean
can_be_found_early (const PpProtocol *protocol)
{
  const PpProbeSet *probes = protocol->probes;

  return probes->ask == NULL || probes->stages[PP_STAGE_RECALL] != NULL || probes->follow_up.probe != NULL;
}

/* What the port had before is tried first, but may have been replaced by anything. */
static void
test_memory (gconstpointer data)
{
  static const struct
  {
    const char *protocol;
    guint baud;
  } before[] = { { "asip", 57600 }, { "telemetrix", 115200 }, { "telemetrix", 1000000 }, { "yals", 115200 },
                 { "scini", 9600 }, { "scini", 115200 },      { "lines", 9600 } };
  const PpSimModel *model = data;
  g_autofree char *running = g_strconcat (model->name, ",autoreset=0", NULL);
  PpDetectorOptions same = { 0 };

  pp_sim_free (pp_registry_new_sim (model->name, 1, &same.last_protocol, NULL));
  same.last_baud = get_baud (same.last_protocol, model);
  expect_found (running, same, can_be_found_early (same.last_protocol) ? PP_MS (1500) : PP_SECONDS (7));
  expect_found (model->name, same, PP_SECONDS (g_str_equal (same.last_protocol->name, "asip") ? 3 : 7));

  for (gsize i = 0; i < G_N_ELEMENTS (before); i++)
    {
      PpDetectorOptions other = { .last_protocol = pp_registry_find (before[i].protocol, NULL),
                                  .last_baud = before[i].baud };

      g_test_message ("after %s at %u", before[i].protocol, before[i].baud);
      expect_found (model->name, other, PP_SECONDS (8));
      if (model->boot_time > 0)
        expect_found (running, other, PP_SECONDS (8));
    }
}

static void
test_unusual_rates (void)
{
  static const char *const specs[] = {
    "asip-uno,baud=115200",
    "asip-uno,baud=9600",
    "asip-uno-1.2,baud=115200",
    "asip-uno-1.2,baud=9600,autoreset=0",
    "scini,baud=2400",
    "scini,baud=4800",
    "scini,baud=19200",
    "scini,baud=38400",
    "scini,baud=57600",
    "scini,baud=115200",
    "lines,baud=9600,rate=10",
    "lines,baud=115200",
    "lines-plain,baud=9600,rate=1",
    "lines-plain,baud=250000",
    "lines,baud=2000000",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (specs); i++)
    expect_found (specs[i], (PpDetectorOptions){ 0 }, LONGEST_SEARCH);
}

static void
expect_failure (const char *spec, const char *babble, PpDetectorOptions options, const char *tried,
                const char *heard)
{
  g_autoptr (Bench) bench = bench_new (spec, babble);
  const char *status;

  g_assert_cmpint (search (bench, options), ==, PP_DETECTOR_FAILED);
  g_assert_cmpint (bench->now - bench->opened, <, LONGEST_SEARCH);
  status = pp_detector_get_status (bench->detector);
  if (strstr (status, tried) == NULL || strstr (status, heard) == NULL || strstr (status, "--") == NULL)
    g_error ("“%s” lacks “%s”, “%s” or an option to try", status, tried, heard);
  g_assert_true (bench->sim == NULL || pp_sim_get_harms (bench->sim)->len == 0);
}

static void
test_giving_up (void)
{
  const char *all = "ASIP, Telemetrix, YALS, SCINI";
  PpDetectorOptions any = { 0 };

  expect_failure (NULL, NULL, any, all, "Heard nothing");
  expect_failure (NULL, NULL, any, "9600, 19200, 38400, 57600, 115200, 1000000 baud", "has power");
  expect_failure (NULL, NULL, (PpDetectorOptions){ .fixed_baud = TRUE }, all, "Heard nothing");
  expect_failure (NULL, "", any, all, "only noise");
  expect_failure (NULL, "$GPGGA,\x1b[2J,N,*47\r\n",
                  (PpDetectorOptions){ .protocol = pp_registry_find ("scini", NULL) }, "Tried SCINI",
                  "Heard “$GPGGA,\\x1b[2J");
  expect_failure ("asip-uno", NULL, (PpDetectorOptions){ .baud = 115200 }, "at 115200 baud",
                  "wrong baud rate");
  expect_failure ("asip-uno,baud=300", NULL, any, all, "wrong baud rate");
  expect_failure ("yals", NULL, (PpDetectorOptions){ .protocol = pp_registry_find ("asip", NULL) },
                  "Tried ASIP at", "Heard");
}

static void
test_listens_first (void)
{
  g_autoptr (Bench) bench = bench_new ("asip-uno", NULL);
  g_autoptr (Bench) silent = bench_new (NULL, NULL);

  search (bench, (PpDetectorOptions){ 0 });
  g_assert_cmpuint (bench->sent->len, ==, 0);

  search (silent, (PpDetectorOptions){ 0 });
  g_assert_cmpstr (silent->statuses->pdata[0], ==, "Listening at 57600 baud…");
  g_assert_cmpstr (silent->statuses->pdata[1], ==, "Trying Telemetrix at 115200 baud…");
  g_assert_cmpmem (silent->sent->data, 2, "\x01\x05", 2);
}

/* Every protocol's questions take time, and must leave the search time to reach its last step. */
static void
test_whole_plan_fits (void)
{
  g_autoptr (Bench) silent = bench_new (NULL, NULL);
  g_autoptr (GArray) plan = pp_probe_plan_build (&(PpProbeScope){ 0 });
  PpTime length = 0;

  for (guint i = 0; i < plan->len; i++)
    {
      const PpProbeStep *step = &g_array_index (plan, PpProbeStep, i);

      length = MAX (length + step->length, step->until);
    }
  search (silent, (PpDetectorOptions){ 0 });
  g_assert_cmpint (silent->now - silent->opened, >=, length);
}

/* Its sketch takes two seconds to start, and only then reads what has gathered in its buffer. */
static void
test_telemetrix_in_mid_start (void)
{
  const PpDetectorOptions options[] = {
    { .last_protocol = pp_registry_find ("asip", NULL), .last_baud = 57600 },
    { .last_protocol = pp_registry_find ("telemetrix", NULL), .last_baud = 1000000 },
    { .last_protocol = pp_registry_find ("scini", NULL), .last_baud = 9600 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (options); i++)
    {
      g_autoptr (Bench) bench = bench_new ("telemetrix-arduino,autoreset=0", NULL);

      pp_sim_reset (bench->sim);
      pp_sim_advance (bench->sim, bench->now += bench->sim->model->boot_time);
      g_assert_cmpint (search (bench, options[i]), ==, PP_DETECTOR_FOUND);
      g_assert_cmpstr (pp_detector_get_protocol (bench->detector)->name, ==, "telemetrix");
      g_assert_cmpuint (pp_sim_get_harms (bench->sim)->len, ==, 0);
    }
}

/* An earlier program has left inputs reporting, and opening the port does not reset the board. */
static void
test_streaming_telemetrix (void)
{
  static const char *const boards[][2] = {
    { "telemetrix-legacy,autoreset=0", "06 01 00 03 00 00 01" },
    { "telemetrix-legacy,autoreset=0,analog.2=0", "06 01 02 03 00 00 01  06 01 03 03 00 00 01" },
    { "telemetrix-legacy,autoreset=0", "02 10 ff  06 01 00 03 00 00 01" },
    { "telemetrix-legacy,autoreset=0", "02 10 64  06 01 00 03 00 00 01" },
    { "telemetrix-legacy,autoreset=0", "03 0d 07 06  02 0e 05" },
    { "telemetrix-arduino,autoreset=0", "06 01 00 03 00 00 01" },
    { "telemetrix-nano,autoreset=0", "06 01 0e 05 00 00 01" },
    { "telemetrix", "06 01 1a 05 00 00 01" },
    { "telemetrix-pico-upstream", "06 01 00 05 00 00 01" },
  };
  const PpProtocol *telemetrix = pp_registry_find ("telemetrix", NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (boards); i++)
    for (guint known = 0; known < 4; known++)
      {
        g_autoptr (GByteArray) commands = pp_text_unhex (boards[i][1], NULL);
        Bench *bench = bench_new (boards[i][0], NULL);
        PpDetectorOptions options = { .protocol = known & 1 ? telemetrix : NULL,
                                      .last_protocol = known & 2 ? telemetrix : NULL,
                                      .last_baud = bench->sim->baud };

        g_test_message ("%s, case %u", boards[i][1], known);
        pp_sim_feed (bench->sim, commands->data, commands->len);
        pp_sim_advance (bench->sim, bench->now += PP_SECONDS (1));
        expect_found_on (bench, boards[i][0], options, LONGEST_SEARCH);
      }
}

/* A line end alone would run it. */
static void
test_leftover_request (void)
{
  const PpDetectorOptions options[] = { { 0 },
                                        { .protocol = pp_registry_find ("yals", NULL) },
                                        { .last_protocol = pp_registry_find ("yals", NULL) } };

  for (gsize i = 0; i < G_N_ELEMENTS (options); i++)
    {
      g_autoptr (Bench) bench = bench_new ("yals", NULL);
      g_autofree char *before = list_outputs (bench->sim);
      g_autofree char *after = NULL;

      pp_sim_feed (bench->sim, (const guint8 *) "@80078", 6);
      g_assert_cmpint (search (bench, options[i]), ==, PP_DETECTOR_FOUND);
      after = list_outputs (bench->sim);
      g_assert_cmpstr (after, ==, before);
    }
}

/* A sketch that prints the pieces of `lines` in turn, the first of them after an Uno's bootloader. */
typedef struct
{
  PpSim sim;
  char **lines;
  PpTime period;
  PpTime due;
  guint next;
} Player;

static void
player_boot (PpSim *sim)
{
  ((Player *) sim)->due = sim->now;
  ((Player *) sim)->next = 0;
}

static void
player_receive (PpSim *sim, const guint8 *bytes, gsize length)
{
}

static void
player_step (PpSim *sim)
{
  Player *self = (Player *) sim;

  if (sim->now < self->due)
    return;
  pp_sim_printf (sim, "%s", self->lines[self->next++ % g_strv_length (self->lines)]);
  self->due += self->period;
}

static Bench *
bench_new_playing (char **lines, guint baud, guint period_ms)
{
  static const PpSimModel model = { .boot_time = PP_MS (1600),
                                    .size = sizeof (Player),
                                    .boot = player_boot,
                                    .receive = player_receive,
                                    .step = player_step };
  Bench *bench = bench_new (NULL, NULL);

  bench->sim = pp_sim_new (&model, bench->now);
  bench->sim->baud = baud;
  ((Player *) bench->sim)->lines = lines;
  ((Player *) bench->sim)->period = PP_MS (period_ms);
  return bench;
}

static void
expect_sketch (Bench *bench, PpDetectorOptions options, const char *name)
{
  if (search (bench, options) != PP_DETECTOR_FOUND
      || !g_str_equal (pp_detector_get_protocol (bench->detector)->name, "lines")
      || bench->baud != bench->sim->baud)
    g_error ("%s at %u baud, ending at %u: %s", name, bench->sim->baud, bench->baud,
             pp_detector_get_status (bench->detector));
}

/* Nothing is sent to a sketch that talks, and what it said is kept for the driver. */
static void
test_sketches (void)
{
  static const guint rates[] = { 4800,   9600,   19200,  38400,  57600,  74880,   115200,
                                 230400, 250000, 460800, 500000, 921600, 1000000, 2000000 };
  g_autoptr (GDir) folder = g_dir_open (PP_TESTS_DIR "/lines/samples", 0, NULL);
  guint count = 0;

  for (const char *name; (name = g_dir_read_name (folder)) != NULL;)
    {
      g_autofree char *path = g_build_filename (PP_TESTS_DIR "/lines/samples", name, NULL);
      g_autofree char *text = NULL;
      g_auto (GStrv) lines = NULL;

      g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
      lines = g_regex_split_simple ("(?<=\\n)", text, 0, 0);
      for (gsize i = 0; i < 2 * G_N_ELEMENTS (rates) && g_str_has_suffix (name, ".txt"); i++, count++)
        {
          g_autoptr (Bench) bench = bench_new_playing (lines, rates[i / 2], i % 2 == 0 ? 100 : 2000);
          g_autoptr (PpBacklog) backlog = NULL;

          g_test_message ("%s at %u baud", name, bench->sim->baud);
          expect_sketch (bench, (PpDetectorOptions){ 0 }, name);
          g_assert_cmpuint (bench->sent->len, ==, 0);
          g_assert_cmpint (bench->now - bench->opened, <, PP_SECONDS (i % 2 == 0 ? 8 : 30));
          backlog = pp_detector_steal_backlog (bench->detector);
          g_assert_cmpuint (pp_backlog_get_bytes (backlog)->len, >, 0);
        }
    }
  g_assert_cmpuint (count, >, 900);
}

static void
test_reticent_sketches (void)
{
  static const struct
  {
    const char *text;
    guint baud;
    guint period_ms;
    gboolean named;
  } cases[] = {
    { "soil:41\r\n", 9600, 10000 },
    { "soil:41\r\n", 115200, 10000 },
    { "soil:41\r\n", 38400, 10000, TRUE },
    { "Press a key to start\r\n", 115200, 600000 },
    { "Send any character: ", 57600, 600000 },
    { "Ready for commands\r\n", 9600, 600000 },
    { "<512,7>", 115200, 100 },
    { "$512 7;", 9600, 100 },
    { "\x02-5,7\x03", 57600, 100 },
    { "\x1b[32m5\x1b[0m\n", 115200, 100 },
    { "!ANG:1.5,2.5\r\n", 57600, 20 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (Bench) bench =
          bench_new_playing ((char *[]){ (char *) cases[i].text, NULL }, cases[i].baud, cases[i].period_ms);

      expect_sketch (
          bench,
          (PpDetectorOptions){ cases[i].named ? pp_registry_find ("lines", NULL) : NULL, .may_guess = TRUE },
          cases[i].text);
      g_assert_cmpint (pp_detector_has_guessed (bench->detector), ==,
                       cases[i].period_ms > 10000 && cases[i].baud != 57600);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (const PpProtocol *const *protocol = pp_registry_get_protocols (); *protocol != NULL; protocol++)
    for (const PpSimModel *const *model = (*protocol)->sims; (*protocol)->probes != NULL && *model != NULL;
         model++)
      {
        g_autofree char *fresh = g_strconcat ("/detection/fresh/", (*model)->name, NULL);
        g_autofree char *known = g_strconcat ("/detection/memory/", (*model)->name, NULL);

        g_test_add_data_func (fresh, *model, test_model);
        g_test_add_data_func (known, *model, test_memory);
      }
  g_test_add_func ("/detection/unusual-rates", test_unusual_rates);
  g_test_add_func ("/detection/sketches", test_sketches);
  g_test_add_func ("/detection/reticent-sketches", test_reticent_sketches);
  g_test_add_func ("/detection/giving-up", test_giving_up);
  g_test_add_func ("/detection/listens-first", test_listens_first);
  g_test_add_func ("/detection/whole-plan-fits", test_whole_plan_fits);
  g_test_add_func ("/detection/telemetrix-in-mid-start", test_telemetrix_in_mid_start);
  g_test_add_func ("/detection/streaming-telemetrix", test_streaming_telemetrix);
  g_test_add_func ("/detection/leftover-request", test_leftover_request);
  return g_test_run ();
}
