/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "telemetrix/pp-tmx-test.h"

/* The real driver against recordings of real firmware, with no simulator in between. */

#define WHOLE 0
#define LONGEST_REPORT 56
#define BYTE_BY_BYTE LONGEST_REPORT
#define N_SOURCES 3

/* Says what the recordings say. Of its own it only echoes, has every chip that is looked for, and denies the
 * sensors that nobody asked about. */
typedef struct
{
  PpSim sim;
  GPtrArray *sources[N_SOURCES];
  guint cut;
  GQueue pieces;     /* one leaves in each step */
  GByteArray *asked; /* the next frame with this id and length gets the reply */
  GByteArray *reply;
} Player;

/* What a recorded line means. */
typedef struct
{
  const char *line; /* how it begins; NULL for a command that the recording needs and does not show */
  const char
      *meaning; /* of '>', the command that sends it; of '<', values as "name=value", with ? for unknown */
  const char *ours;   /* what we send in its place, where a tag or a default differs */
  const char *result; /* of a question, which the lines after it answer */
} Cue;

typedef struct
{
  const char *name;
  const char *identified_by[N_SOURCES - 1];
  const char *firmware;
  const Cue *cues; /* in the recording's order, up to one with no meaning */
} Recording;

static void
say (Player *self, const guint8 *bytes, gsize length)
{
  for (gsize at = 0, size; at < length; at += size)
    {
      size = self->cut == BYTE_BY_BYTE       ? 1
             : at == 0 && self->cut != WHOLE ? MIN (self->cut, length)
                                             : length - at;
      g_queue_push_tail (&self->pieces, g_bytes_new (bytes + at, size));
    }
}

static gboolean
say_recorded_reply (Player *self, const guint8 *frame, gsize length)
{
  for (GPtrArray **lines = self->sources; lines < self->sources + N_SOURCES && *lines != NULL; lines++)
    for (guint at = 0; at < (*lines)->len; at++)
      {
        const PpRecordedLine *line = (*lines)->pdata[at];

        if (line->kind != '>' || line->bytes->len != length || memcmp (line->bytes->data, frame, length) != 0
            || (frame[1] == 5 && pp_tmx_test_skip_replies (*lines, at) == at + 1))
          continue;
        for (guint end = pp_tmx_test_skip_replies (*lines, at++); at < end; at++)
          {
            const GByteArray *reply = ((PpRecordedLine *) (*lines)->pdata[at])->bytes;

            say (self, reply->data, reply->len);
          }
        return TRUE;
      }
  return FALSE;
}

static void
receive (PpSim *sim, const guint8 *frame, gsize length)
{
  Player *self = (Player *) sim;
  gboolean checks = length == 4 && (frame[1] == 31 || frame[1] == 33);

  if (self->asked != NULL && length == self->asked->len && frame[1] == self->asked->data[1])
    {
      self->asked = NULL;
      say (self, self->reply->data, self->reply->len);
    }
  else if (frame[1] == 0)
    say (self, (const guint8[]){ 2, 0, frame[2] }, 3);
  else if (length == 8 && frame[1] == 12)
    say (self, (const guint8[]){ 4, 8, frame[2], frame[4], 1 }, 5);
  else if (checks && !say_recorded_reply (self, frame, length))
    say (self, (const guint8[]){ 4, frame[1] == 31 ? 21 : 33, 0, frame[3], 0 }, 5);
  else if (frame[1] == 5 || frame[1] == 6 || frame[1] == 35 || frame[1] == 37 || frame[1] == 54)
    g_assert_true (say_recorded_reply (self, frame, length));
}

static void
step (PpSim *sim)
{
  g_autoptr (GBytes) piece = g_queue_pop_head (&((Player *) sim)->pieces);

  if (piece != NULL)
    pp_sim_send (sim, g_bytes_get_data (piece, NULL), g_bytes_get_size (piece));
}

static void
boot (PpSim *sim)
{
  ((Player *) sim)->reply = g_byte_array_new ();
}

static void
finalize (PpSim *sim)
{
  Player *self = (Player *) sim;

  for (guint i = 0; i < N_SOURCES; i++)
    g_clear_pointer (&self->sources[i], g_ptr_array_unref);
  g_queue_clear_full (&self->pieces, (GDestroyNotify) g_bytes_unref);
  g_byte_array_unref (self->reply);
}

static PpRig *
connect_player (const Recording *recording, guint cut)
{
  static const PpSimModel model = {
    .size = sizeof (Player), .finalize = finalize, .boot = boot, .receive = receive, .step = step
  };
  PpRig *rig = pp_rig_new ("telemetrix", &(PpDriverOptions){ 0 });
  Player *player = (Player *) pp_sim_new (&model, rig->now);

  player->cut = cut;
  player->sources[0] = pp_tmx_test_load (recording->name);
  for (guint i = 1; i < N_SOURCES && recording->identified_by[i - 1] != NULL; i++)
    player->sources[i] = pp_tmx_test_load (recording->identified_by[i - 1]);
  rig->sim = &player->sim;
  pp_sim_feed (rig->sim, rig->sent->data, rig->sent->len);
  pp_rig_run_until_ready (rig);
  return rig;
}

static void
assert_values (PpRig *rig, const Cue *cue)
{
  g_auto (GStrv) pairs = g_strsplit_set (cue->meaning, " =", -1);

  for (char **pair = pairs; *pair != NULL; pair += 2)
    {
      double value = pp_rig_value (rig, pair[0]);
      const char *point = strchr (pair[1], '.');
      double half_digit = 0.5 * pow (10, point != NULL ? -(double) strlen (point + 1) : -6);

      if (*pair[1] == '?' ? !isnan (value) : !(fabs (value - g_ascii_strtod (pair[1], NULL)) <= half_digit))
        g_error ("After “%s”, %s is %g and not %s", cue->line, pair[0], value, pair[1]);
    }
}

/* Returns the last line that it has used. */
static guint
play_command (PpRig *rig, GPtrArray *lines, guint at, const Cue *cue)
{
  Player *player = (Player *) rig->sim;
  const PpRecordedLine *line = lines->pdata[at];
  g_autofree char *sent = NULL;

  if (cue->result == NULL)
    {
      pp_tmx_test_expect_among (rig, cue->meaning, cue->ours != NULL ? cue->ours : line->text);
      return at;
    }
  player->asked = line->bytes;
  g_byte_array_set_size (player->reply, 0);
  for (guint end = pp_tmx_test_skip_replies (lines, at); at + 1 < end;)
    {
      const GByteArray *reply = ((PpRecordedLine *) lines->pdata[++at])->bytes;

      g_byte_array_append (player->reply, reply->data, reply->len);
    }
  g_free (pp_rig_take_frames (rig));
  if (*cue->result == '!')
    pp_rig_expect_error (rig, cue->meaning, PP_ERROR_REFUSED, cue->result + 1);
  else
    pp_rig_expect (rig, cue->meaning, cue->result);
  sent = pp_rig_take_frames (rig);
  if (strstr (sent, cue->ours != NULL ? cue->ours : line->text) == NULL)
    g_error ("“%s” sent “%s”", cue->meaning, sent);
  return at;
}

/* A reading that has no cue must repeat one that has. */
static void
assert_no_reading (const PpRecordedLine *line, GHashTable *checked)
{
  static const guint8 readings[] = { 2, 3, 10, 11, 12, 13, 14, 34 };
  const guint8 *frame = line->bytes->data;

  if ((memchr (readings, frame[1], sizeof readings) != NULL || (frame[1] == 20 && frame[0] > 2))
      && !g_hash_table_contains (checked, line->text))
    g_error ("“%s” has no cue", line->text);
}

static void
play (const Recording *recording, guint cut)
{
  g_autoptr (PpRig) rig = connect_player (recording, cut);
  g_autoptr (GHashTable) checked = g_hash_table_new (g_str_hash, g_str_equal);
  Player *player = (Player *) rig->sim;
  GPtrArray *lines = player->sources[0];
  const Cue *cue = recording->cues;

  g_assert_cmpstr (pp_board_get_fact (rig->board, PP_FACT_FIRMWARE), ==, recording->firmware);
  for (guint at = 0; at < lines->len; at++)
    {
      const PpRecordedLine *line = lines->pdata[at];
      gboolean cued;

      for (; cue->line == NULL && cue->meaning != NULL; cue++)
        pp_rig_expect (rig, cue->meaning, cue->result);
      cued = cue->line != NULL && cue->line[0] == line->kind && g_str_has_prefix (line->text, cue->line + 2);
      if (line->kind == '>' && cued)
        at = play_command (rig, lines, at, cue);
      /* The zeros of a start-up would end the connection. An empty meaning marks what we never ask for. */
      else if (line->kind == '<' && line->bytes->data[0] != 0 && !(cued && *cue->meaning == '\0'))
        {
          say (player, line->bytes->data, line->bytes->len);
          while (player->pieces.length > 0)
            pp_rig_run (rig, PP_MS (1));
          pp_rig_run (rig, PP_MS (10));
          if (cued)
            assert_values (rig, cue);
          else
            assert_no_reading (line, checked);
          g_hash_table_add (checked, line->text);
        }
      cue += cued;
      if (pp_command_queue_get_health (rig->queue)->damaged > 0)
        g_error ("“%s” was taken for damage", line->text);
    }
  g_assert_cmpstr (cue->line, ==, NULL);
  g_assert_cmpuint (rig->events[PP_QUEUE_EVENT_READY], ==, 1);
}

static void
test_recording (gconstpointer data)
{
  g_autoptr (GPtrArray) lines = pp_tmx_test_load (((const Recording *) data)->name);
  guint longest = 0;

  for (guint i = 0; i < lines->len; i++)
    {
      const PpRecordedLine *line = lines->pdata[i];

      longest = MAX (longest, line->kind == '<' ? line->bytes->data[0] : 0);
    }
  for (guint cut = WHOLE; cut <= longest; cut++)
    play (data, cut);
  play (data, BYTE_BY_BYTE);
}

/* clang-format off */

#define CUES(...) (const Cue[]) { __VA_ARGS__, { NULL } }
#define SILENT "!No device answers at 0x5"
#define COLORS "color.0.red=272 color.0.green=529 color.0.blue=786 color.0.white=1043"
#define MOTION "accel.0.x=0.25000 accel.0.y=-0.50000 accel.0.z=1 gyro.0.y=0 "

/* What the earlier Picos have in common, after their analog input. */
#define PULL_UP_AND_PWM \
  { "> 04 01 03 03 01", "set pin.3.mode pullup" }, { "< 03 02 03 01", "pin.3=1" }, { "> 04 03 02 27 10", "set pwm.2 50" }
#define MEMORY \
  { "> 07 0b 00 50", "do i2c.read 0 0x50 0x10 2", "04 0a 00 04 05 | 07 0b 00 50 50 10 02 00", "b0 b1" }, \
  { "> 07 0c 00 50", "do i2c.write 0 0x50 10", "07 0c 00 50 50 01 00 10", "" }
#define ANALOG(frame, ours, report) { frame, "stream analog.0", ours }, { report, "analog.0=2048" }

#define SKETCH_PINS \
  { "< 03 02 04 01", "pin.4=1" }, { "< 03 02 04 00", "pin.4=0" }, \
  { "> 04 01 03 02 01", "set pin.3.mode pullup" }, { "< 03 02 03 01", "pin.3=1" }, \
  { "> 06 01 00 03", "stream analog.0", "06 01 00 03 00 00 01" }, \
  { "< 04 03 00 01 ff", "analog.0=511" }, { "< 04 03 00 03 ff", "analog.0=1023" }, \
  { "> 01 0f", "set reports 0" }, { "> 02 10 13", "set analog.period 19" }, { "> 01 11", "set reports 1" }, \
  { "< 04 03 00 00 cc", "analog.0=204" }, { "> 04 03 06 00 40", "set pwm.6 25.1" }, \
  { "> 03 08 09 2d", "set servo.9 45", "06 07 09 02 20 09 60 | 03 08 09 2d" }, { "> 03 08 09 b4", "set servo.9 180" }, \
  { "> 02 09 09", "set pin.9.mode input" }, { "> 07 0b 50", "do i2c.read 0 0x50 0 2", NULL, SILENT }

static const Recording recordings[] = {
  { "mirte-pico-identify", { NULL }, "MIRTE Telemetrix4RpiPico 1.3", CUES (
    { "> 02 25 01", "do board.feature 1", NULL, "1 30 12 14 5 26 27 28 29 30" },
    { "> 02 25 0d", "do board.feature 13", NULL, "1 4" }, { "> 02 25 1e", "do board.feature 30", NULL, "1 4 2 1" },
    { "> 02 25 27", "do board.feature 39", NULL, "0" },
    { "< 02 23 ff", "board.id=255" }, { "> 02 24 07", "set board.id 7", NULL, "" }, { "< 02 23 07", "board.id=7" },
    { "> 01 12", "do board.restart" }) },

  { "mirte-pico-pins", { "mirte-pico-identify" }, "MIRTE Telemetrix4RpiPico 1.3", CUES (
    { "> 03 02 08 01", "set pin.8 1", "03 01 08 01 | 03 02 08 01" },
    { "> 04 01 03 03 01", "set pin.3.mode pullup" }, { "< 03 02 03 01", "pin.3=1" }, { "< 03 02 03 00", "pin.3=0" },
    ANALOG ("> 06 01 1a", "06 01 1a 05 00 00 01", "< 04 03 1a 08 00"), { "< 04 03 1a 0f ff", "analog.0=4095" },
    { "> 06 01 1e 05", "stream analog.4" }, { "< 04 03 1e", "analog.4=876" },
    { "> 01 0f", "set reports 0" }, { "> 01 10", "set reports 1" }, { "< 04 03 1a 00 64", "analog.0=100" },
    { "> 03 04 03 1a", "set pin.26.mode input" }, { "> 04 03 02 27 10", "set pwm.2 50" },
    { "> 04 08 0e", "set servo.14 92.72", "06 07 0e 02 20 09 60 | 04 08 0e 05 dc" },
    { "> 03 0d 07 06", "do attach.sonar 7 6" },
    { "< 05 0b 07 06 ff fe", "distance.0=? distance.0.echo=?" }, { "< 05 0b 07 06 ff fc", "distance.0=?" },
    { "< 05 0b 07 06 00 64", "distance.0=100 distance.0.echo=0" }, { "< 05 0b 07 06 01 2c", "distance.0=300" },
    { "< 05 0b 07 06 ff fd", "distance.0=? distance.0.echo=2" }, { "< 05 0b 07 06 ff fe", "distance.0.echo=1" },
    { "> 05 1e", "do attach.encoder 16 17" },
    { "< 03 0e 10 05", "encoder.0=5" }, { "< 03 0e 10 fd", "encoder.0=2" }, { "< 03 0e 10 c8", "encoder.0=-54" },
    { "> 06 13", "do attach.pixels 15 2" }, { "> 06 15", "set pixel.0.1 #102030" },
    { "> 05 17", "set pixels.0 #010203", "05 17 01 02 03 01" },
    { "> 09 0c", "do i2c.write 0 0x50 10dead", "04 0a 00 04 05 | 09 0c 00 50 50 03 00 10 de ad", "" },
    { "> 07 0b 00 50", "do i2c.read 0 0x50 0x10 3", "07 0b 00 50 50 10 03 00", "de ad b2" },
    { "> 07 0c 00 51", "do i2c.write 0 0x51 00", "07 0c 00 51 51 01 00 00", SILENT },
    { "> 07 0b 00 51 0a", "do i2c.read 0 0x51 0x10 1", "07 0b 00 51 51 10 01 00", SILENT },
    { "> 07 0b 00 51 0b", "do i2c.read 0 0x51 none 1", "07 0b 00 51 51 00 01 fe", SILENT },
    { "> 02 0e 12", "do attach.dht 18" }, { "< 06 0c", "temperature.0=? humidity.0=?" }) },

  { "mirte-pico-sensors", { "mirte-pico-identify" }, "MIRTE Telemetrix4RpiPico 1.3", CUES (
    { "> 06 1f 01 00 02 00", "do attach.mpu9250 0 0x68" },
    { "< 37 14", MOTION "gyro.0.x=9.995 gyro.0.z=-9.995 mag.0.x=149.94 mag.0.y=74.97 mag.0.z=299.88 quaternion.0.w=0.4914" },
    { "< 37 14", MOTION "quaternion.0.x=-0.6941 quaternion.0.y=0.4458 quaternion.0.z=0.2790 quaternion.0.w=0.4916" },
    { NULL, "do detach 0" }, { "> 06 1f 01 00 09", "do attach.mpu6050 0 0x69" },
    { "< 11 14", MOTION "gyro.0.x=5 gyro.0.z=-5 temperature.0=37.39" }, { "< 11 14", MOTION "gyro.0.x=5" },
    { NULL, "do detach 0" }, { "> 05 1f 01 00 04", "do attach.veml6040" }, { "< 0b 14", COLORS }, { "< 0b 14", COLORS },
    { NULL, "do detach 0" }, { "> 06 1f 01 00 06", "do attach.ina226 0 0x41" },
    { "< 0b 14", "voltage.0=12 current.0=1.000" }, { "< 0b 14", "voltage.0=12" },
    { NULL, "do detach 0" }, { "> 06 1f 01 00 02 01", "do attach.mpu9250 1 0x68" }) },

  /* We allow one display, and add a servo by attaching the bus again. */
  { "mirte-pico-modules", { "mirte-pico-identify" }, "MIRTE Telemetrix4RpiPico 1.3", CUES (
    { "> 08 21", "do attach.pca9685 0 0x40 50" }, { "> 07 22 00", "set pca.0.pwm.2 7.5" },
    { "> 06 21 01 01", "do attach.ssd1306" },
    { "> 03 22 01 01", "set lcd.0 Hello", "09 22 01 00 05 48 65 6c 6c 6f | 03 22 01 01", "" },
    { "< 07 22 01 03 03", "" }, { "< 05 22 02", "" }, { NULL, "do attach.pca9685 0 0x41" },
    { "> 0a 21", "do attach.hiwonder 9 8 3 4" },
    { "< 0a 22 03", "bus.0.servo.3.position=120 bus.0.servo.4.position=120" },
    { "> 04 22 03 04 03", "do bus.0.find 3", NULL, "1" }, { "> 04 22 03 04 09", "do bus.0.find 9", NULL, "0" },
    { NULL, "set bus.0.time 500" }, { "> 09 22 03 01", "set bus.0.servo.3 60" },
    { "< 07 22 03 01 00 00", "bus.0.servo.3.position=60" }, { "< 07 22 03 01 00 01", "bus.0.servo.4.position=120" },
    { "< 09 22 03 01 06", "bus.0.servo.4.min=24 bus.0.servo.4.max=216" },
    { "> 04 22 03 08 01", "set bus.0.servo.4.offset -2.4", "06 22 03 07 01 ff 10 | 04 22 03 08 01", "" },
    { NULL, "get bus.0.servo.4.position", NULL, "120" },
    { "> 08 22 03 09", "do bus.0.voltage 4 6 12" }, { "> 06 22 03 0a", "set bus.0.servo.4.speed -50" },
    { "> 06 22 03 02", "set bus.0.servo.4.torque 0" }, { "< 07 22 03 01 00 00", "bus.0.servo.4.offset=-2.40" },
    { "> 05 22 03 02", "do bus.0.torque 0" },
    { "< 06 22 03 01 0b", "" }, { "< 07 22 03 01 00 02", "" }, { "< 07 22 03 01 00 02", "" },
    { "> 04 22 03 03", "do bus.0.write-id 6" }, { "> 07 21 01 04", "do attach.relay 20 1 1" },
    { "> 03 22 04 01", "do relay.shutdown" }, { "< 07 22 03 01 00 02", "" }) },

  /* GP27 is no digital pin of ours. */
  { "mirte-pico-gp27", { "mirte-pico-identify" }, "MIRTE Telemetrix4RpiPico 1.3", CUES (
    { "> 03 02 1c 01", "set pin.28 1" }, { "< 03 02 1b 00", "analog.1=?" }, { "< 03 02 1b 01", "analog.1=?" }) },

  { "mirte-pico-2025-10", { "mirte-pico-identify" }, "MIRTE Telemetrix4RpiPico 1.3", CUES (
    ANALOG ("> 06 01 1a", "06 01 1a 05 00 00 01", "< 04 03 1a"), PULL_UP_AND_PWM,
    { "> 04 08 0e", "set servo.14 92.72" }, MEMORY, { "> 02 25 1e", "do board.feature 30", NULL, "1 4 2" },
    { "> 03 0d", "do attach.sonar 7 6" }, { "< 04 0b 06 ff fe", "distance.0.echo=?" }, { "< 04 0b 06 00 96", "distance.0=150" },
    { "> 05 1f", "do attach.veml6040" }, { "< 0b 14", COLORS }) },

  { "mirte-pico-2025-01", { NULL }, "MIRTE Telemetrix4RpiPico 1.3", CUES (
    { NULL, "set board.release 2025-01" }, ANALOG ("> 06 01 00", "06 01 00 05 00 00 01", "< 04 03 00"), PULL_UP_AND_PWM,
    { "> 04 08 0e", "set servo.14 92.72" }, MEMORY, { "< 02 23 ff", "board.id=255" },
    { "> 05 21", "do attach.ssd1306" }, { "> 03 22 00 01", "set lcd.0 Hi", "06 22 00 00 02 48 69 | 03 22 00 01", "" },
    { "> 03 0d", "do attach.sonar 7 6" }, { "< 04 0b 07 ff fe", "distance.0.echo=?" }, { "< 04 0b 07 00 96", "distance.0=150" },
    { "> 04 1f 00 04", "do attach.veml6040" }, { "< 0b 14", COLORS }) },

  { "mirte-pico-0.1.1", { NULL }, "MIRTE Telemetrix4RpiPico 1.2", CUES (
    { NULL, "set board.release 0.1.1" }, ANALOG ("> 06 01 00", "06 01 00 05 00 00 01", "< 04 03 00"), PULL_UP_AND_PWM,
    { "> 04 08 0e", "set servo.14 92.72", "03 01 0e 02 | 04 03 0e 05 dc" }, MEMORY,
    { "> 03 0d", "do attach.sonar 7 6" }, { "< 04 0b 07 00 00", "distance.0.echo=1" }, { "< 04 0b 07 01 32", "distance.0=150" },
    { "> 04 1f 00 04", "do attach.veml6040" }, { "< 0b 14", COLORS }) },

  { "upstream-pico", { NULL }, "Telemetrix4RpiPico 1.1", CUES (
    ANALOG ("> 06 01 00", "06 01 00 05 00 00 01", "< 04 03 00"), PULL_UP_AND_PWM,
    { "> 04 08 0e", "set servo.14 92.72", "03 01 0e 02 | 04 03 0e 05 dc" },
    { "> 06 0b", "do i2c.read 0 0x50 0x10 2", NULL, "b0 b1" }, { "> 06 0c 00 50", "do i2c.write 0 0x50 10", NULL, "" },
    { "> 06 0c 00 51", "do i2c.write 0 0x51 10", NULL, SILENT }) },

  { "mirte-arduino-identify", { NULL }, "MIRTE Telemetrix4Arduino 1.11", CUES (
    { "> 02 25 01", "do board.feature 1", NULL, "1 20 10 8 8 14 15 16 17 18 19 20 21" },
    { "> 02 25 0d", "do board.feature 13", NULL, "1 6" }, { "> 02 25 12", "do board.feature 18", NULL, "0" },
    { "> 02 25 1e", "do board.feature 30", NULL, "1 2 1" }) },

  { "mirte-arduino-pins", { "mirte-arduino-identify" }, "MIRTE Telemetrix4Arduino 1.11", CUES (
    { "> 03 02 07 01", "set pin.7 1" }, { "> 03 02 07 00", "set pin.7 0" }, { "> 04 01 04 00 01", "set pin.4.mode input" },
    { "< 04 02 04 00", "pin.4=0" }, { "< 04 02 04 01", "pin.4=1" }, { "< 04 02 04 00", "pin.4=0" },
    { "> 06 01 0e", "stream analog.0", "06 01 0e 05 00 00 01" }, { "< 04 03 0e 01 ff", "analog.0=511" },
    { "< 04 03 0e 03 ff", "analog.0=1023" }, { "> 01 0f", "set reports 0" }, { "> 01 10", "set reports 1" },
    { "< 04 03 0e 00 cc", "analog.0=204" }, { "> 06 01 15", "stream analog.7" }, { "< 04 03 15", "analog.7=255" },
    { "> 04 03 06 00 40", "set pwm.6 25.1", "03 01 06 02 | 04 03 06 00 40" },
    { "> 04 1e", "do attach.encoder 2", "05 1e 01 02 00 00" },
    { "< 03 0e", "encoder.0=1" }, { "< 03 0e", "encoder.0=2" }, { "< 03 0e", "encoder.0=3" },
    { "> 02 0e 05", "do attach.dht 5" }, { "< 04 0c", "temperature.0=?" },
    { "> 03 0d", "do attach.sonar 8 12" }, { "< 04 0b", "distance.0=? distance.0.echo=1" }, { "< 08 22", "" }) },

  { "mirte-arduino-faults", { "mirte-arduino-identify" }, "MIRTE Telemetrix4Arduino 1.11", CUES ({ "< 04 09", "" }) },

  { "mirte-arduino-foreign-probes", { "mirte-arduino-identify" }, "MIRTE Telemetrix4Arduino 1.11", CUES (
    { NULL, "stream analog.0" }, { NULL, "stream pin.4" }, { "< 04 03", "analog.0=511" }, { "< 04 02", "pin.4=0" }) },

  { "mirte-arduino-legacy", { NULL }, "MIRTE Telemetrix4Arduino (legacy) 1.11", CUES (
    { "> 03 02 07 01", "set pin.7 1" }, { "> 04 01 04 00 01", "set pin.4.mode input" }, { "< 03 02 04 00", "pin.4=0" },
    SKETCH_PINS, { "> 03 0e 05", "do attach.dht 5", "02 0e 05" }, { "< 04 0c", "temperature.0=?" },
    { "> 04 13", "do attach.encoder 2" }, { "< 06 0d", "encoder.0=1" }, { "< 06 0d", "encoder.0=2" }, { "< 06 0d", "encoder.0=3" },
    { "> 03 0d", "do attach.sonar 8 12" }) },

  { "upstream-arduino", { NULL }, "Telemetrix4Arduino 5.4.4", CUES (
    { "> 03 02 07 01", "set pin.7 1" }, { "> 04 01 04 00 01", "get pin.4", NULL, "0" },
    SKETCH_PINS, { "> 03 0e 05", "do attach.dht 5 22" }, { "< 0a 0c", "temperature.0=? humidity.0=?" },
    { "> 03 0d", "do attach.sonar 8 12" }, { "> 01 12", "do detach 1" }, { "< 03 0e 20", "" }) },

  /* These hold only versions and echoes. */
  { "mirte-pico-foreign-probes", { "mirte-pico-identify" }, "MIRTE Telemetrix4RpiPico 1.3", CUES ({ NULL }) },
  { "mirte-pico-0.1.1-foreign-probes", { "mirte-pico-0.1.1" }, "MIRTE Telemetrix4RpiPico 1.2", CUES ({ NULL }) },
  { "upstream-pico-foreign-probes", { "upstream-pico" }, "Telemetrix4RpiPico 1.1", CUES ({ NULL }) },
  { "mirte-arduino-legacy-foreign-probes", { "mirte-arduino-legacy" }, "MIRTE Telemetrix4Arduino (legacy) 1.11", CUES ({ NULL }) },
  { "upstream-arduino-foreign-probes", { "upstream-arduino" }, "Telemetrix4Arduino 5.4.4", CUES ({ NULL }) },
};

/* clang-format on */

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (recordings); i++)
    {
      g_autofree char *path = g_strconcat ("/telemetrix/recordings/", recordings[i].name, NULL);

      g_test_add_data_func (path, &recordings[i], test_recording);
    }
  return g_test_run ();
}
