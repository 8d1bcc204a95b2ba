/* SPDX-License-Identifier: MIT */

/* The real firmware's recordings, put through the driver, and held against the simulated board. */

#include "config.h"

#include "base/pp-error.h"
#include "support/pp-rig.h"

#define GREETING "+YALS v0.4-7-g677d531b1d52\n"

typedef struct
{
  PpRig *rig;
  gsize split; /* replies arrive in pieces of this size */
  gboolean done;
  GError *error;
} Player;

static gboolean
matches (const char *pattern, const char *text)
{
  return g_regex_match_simple (pattern, text, G_REGEX_RAW, 0);
}

static int
number_at (const char *text, gsize offset, gsize width)
{
  g_autofree char *digits = g_strndup (text + offset, width);

  return (int) g_ascii_strtoll (digits, NULL, 10);
}

static char *
sign (const char *body, gsize length)
{
  int sum = 0;

  for (gsize i = 0; i < length; i++)
    sum ^= body[i];
  return g_strdup_printf ("%.*s%02x\n", (int) length, body, sum);
}

static gboolean
is_signed (const char *line)
{
  g_autofree char *again = strlen (line) > 3 ? sign (line, strlen (line) - 3) : NULL;

  return g_strcmp0 (again, line) == 0;
}

static char *
dup_bytes (GByteArray *bytes)
{
  return g_strndup (bytes->len > 0 ? (const char *) bytes->data : "", bytes->len);
}

static char *
take_sent (Player *self)
{
  char *sent = dup_bytes (self->rig->sent);

  g_byte_array_set_size (self->rig->sent, 0);
  return sent;
}

static void
feed (Player *self, const char *line)
{
  for (gsize at = 0; at < strlen (line); at += self->split)
    pp_rig_feed (self->rig, line + at, (gssize) MIN (self->split, strlen (line) - at));
}

static void
exchange (Player *self, const char *request, const char *reply)
{
  g_autofree char *sent = take_sent (self);

  g_assert_cmpstr (sent, ==, request);
  feed (self, reply);
}

static void
discover (Player *self)
{
  exchange (self, "\x1b\n", "-too short0b\n");
  pp_rig_run (self->rig, PP_MS (70));
  exchange (self, "~7e\n", GREETING);
  exchange (self, "!21\n", "+5001e\n");
  exchange (self, "?3f\n", "+<100>899*150e\n");
}

/* Answers what the driver asks of its own accord, with nothing new. Time stands still, so it does not poll.
 */
static void
humour (Player *self)
{
  while (self->rig->sent->len > 0)
    {
      g_autofree char *sent = take_sent (self);
      g_autofree char *settings =
          g_strdup_printf ("+<%03.0f>%03.0f*%02.0f", pp_rig_value (self->rig, "position.0.min"),
                           pp_rig_value (self->rig, "position.0.max"), pp_rig_value (self->rig, "led.0"));
      g_autofree char *reply = sign (settings, strlen (settings));

      if (g_str_equal (sent, "?3f\n"))
        feed (self, reply);
      else if (g_str_equal (sent, "~7e\n"))
        feed (self, GREETING);
      else
        {
          g_assert_true (matches ("^(!21|@\\d{3}..)\n$", sent)); /* the hold after a restart */
          feed (self, sent[0] == '!' ? "+4761e\n" : "+2b\n");
        }
    }
}

static void
on_done (const PpResult *result, const GError *error, gpointer data)
{
  Player *self = data;

  self->done = TRUE;
  self->error = error != NULL ? g_error_copy (error) : NULL;
}

static void
type (Player *self, const char *request)
{
  g_autofree char *text = g_strndup (request, strlen (request) - 1);
  PpCommand *command = pp_command_new_typed (text);

  self->done = FALSE;
  g_clear_error (&self->error);
  command->func = on_done;
  command->data = self;
  g_assert_true (pp_command_queue_push (self->rig->queue, command, NULL));
  pp_command_queue_run (self->rig->queue, self->rig->now);
}

static const char *
channel_written_by (const char *request)
{
  static const char *const channels[] = { "position.0.target", "position.0.min", "position.0.max", "led.0" };
  static const char commands[] = "@<>*";

  return channels[strchr (commands, request[0]) - commands];
}

static void
check_values (Player *self, const char *request, const char *reply)
{
  PpRig *rig = self->rig;

  if (g_str_equal (reply, "+2b\n"))
    g_assert_cmpfloat (pp_rig_value (rig, channel_written_by (request)), ==,
                       number_at (request, 1, strlen (request) - 4));
  else if (reply[1] == 'I')
    {
      g_assert_cmpfloat_with_epsilon (pp_rig_value (rig, "current.0") * 1000, number_at (reply, 2, 4), 1e-6);
      g_assert_cmpfloat_with_epsilon (pp_rig_value (rig, "voltage.0") * 1000, number_at (reply, 7, 5), 1e-6);
    }
  else if (reply[1] == '<')
    {
      g_assert_cmpfloat (pp_rig_value (rig, "position.0.min"), ==, number_at (reply, 2, 3));
      g_assert_cmpfloat (pp_rig_value (rig, "position.0.max"), ==, number_at (reply, 6, 3));
      g_assert_cmpfloat (pp_rig_value (rig, "led.0"), ==, number_at (reply, 10, 2));
    }
  else if (reply[1] == 'Y')
    g_assert_cmpstr (pp_board_get_fact (rig->board, PP_FACT_FIRMWARE), ==, "YALS v0.4-7-g677d531b1d");
  else
    {
      g_assert_cmpfloat (pp_rig_value (rig, "position.0"), ==, number_at (reply, 1, 3));
      g_assert_cmpfloat_with_epsilon (pp_rig_value (rig, "position.0.mm"),
                                      number_at (reply, 1, 3) * 100 / 999.0, 0.051);
    }
}

/* The driver cannot be made to send a malformed line. Its reply then stands for that to a sound request which
 * was damaged on the way. */
static char *
choose_request (const char *recorded, const char *reply)
{
  gboolean short_enough = recorded != NULL && matches ("\\A[ -~]{3,49}\n\\z", recorded);

  if (short_enough && is_signed (recorded) && !matches ("^-(too short|invalid checksum)", reply))
    return g_strdup (recorded);
  if (short_enough && g_str_has_suffix (recorded, "XX\n") && reply[0] == '+')
    return sign (recorded, strlen (recorded) - 3);
  return g_strdup (reply[0] == '-' || reply[1] == '2' ? "@80078\n" : reply[1] == 'Y' ? "~7e\n" : "!21\n");
}

static void
play_reply (Player *self, const char *recorded, const char *reply)
{
  const PpHealth *health = pp_command_queue_get_health (self->rig->queue);
  guint64 damaged = health->damaged;
  g_autofree char *request = choose_request (recorded, reply);

  if (matches ("^[<>*]", request) && g_str_equal (reply, "+2b\n")
      && pp_rig_value (self->rig, channel_written_by (request))
             == number_at (request, 1, strlen (request) - 4))
    {
      type (self, request);
      g_assert_error (self->error, PP_ERROR, PP_ERROR_REFUSED);
      g_assert_cmpuint (self->rig->sent->len, ==, 0);
      feed (self, reply);
      return;
    }

  type (self, request);
  exchange (self, request, reply);
  g_assert_cmpuint (health->damaged - damaged, ==, !is_signed (reply));
  if (!is_signed (reply))
    {
      g_assert_false (self->done);
      feed (self, GREETING);
    }
  else if (reply[0] == '+')
    check_values (self, request, reply);
  humour (self);

  g_assert_true (self->done);
  if (reply[0] == '-' && !g_str_equal (request, "~7e\n"))
    {
      g_autofree char *text = g_strdup_printf ("“%.*s”", (int) strlen (reply) - 4, reply + 1);

      g_assert_error (self->error, PP_ERROR, PP_ERROR_REFUSED);
      g_assert_nonnull (strstr (self->error->message, text));
    }
  else
    g_assert_no_error (self->error);
}

static void
play_watchdog (Player *self, const char *reply)
{
  feed (self, reply);
  g_assert_cmpuint (self->rig->events[PP_QUEUE_EVENT_RESET], ==, 1);
  g_assert_cmpuint (self->rig->messages->len, ==, 1);
  g_assert_nonnull (strstr (self->rig->messages->pdata[0], "watchdog"));
  discover (self);
  humour (self);
  g_assert_cmpint (pp_command_queue_get_state (self->rig->queue), ==, PP_QUEUE_READY);
}

static void
play (GPtrArray *lines, gsize split)
{
  g_autoptr (PpRig) rig = pp_rig_new ("yals", &(PpDriverOptions){ 0 });
  g_autoptr (GPtrArray) waiting = g_ptr_array_new_with_free_func (g_free);
  Player player = { rig, split };
  guint replies = 0;

  discover (&player);
  for (guint i = 0; i < lines->len; i++)
    {
      const PpRecordedLine *line = lines->pdata[i];
      g_autofree char *text = line->bytes != NULL ? dup_bytes (line->bytes) : NULL;

      if (line->kind == '>')
        g_ptr_array_add (waiting, g_steal_pointer (&text));
      else if (line->kind == '=' && matches ("^no (further )?reply", line->text))
        g_ptr_array_set_size (waiting, 0);
      else if (line->kind == '<' && matches ("WATCHDOG", text))
        play_watchdog (&player, text);
      else if (line->kind == '<')
        {
          g_autofree char *request = waiting->len > 0 ? g_ptr_array_steal_index (waiting, 0) : NULL;

          play_reply (&player, request, text);
          replies++;
        }
    }
  g_assert_cmpuint (replies, >=, 6);
  g_clear_error (&player.error);
}

static void
test_driver (gconstpointer name)
{
  g_autoptr (GPtrArray) lines = pp_recorded_lines_load (name, FALSE);

  play (lines, 64);
  play (lines, 1);
  play (lines, 3);
}

static void
pass_time (PpSim *sim, PpTime until)
{
  while (sim->now < until)
    pp_sim_advance (sim, sim->now + PP_SIM_STEP);
}

static void
stimulate (PpSim *sim, const char *text, PpTime moved_at)
{
  static const struct
  {
    const char *pattern;
    const char *key;
    double value; /* negative: the first number in the text */
  } stimuli[] = {
    { "^supply changed", "voltage.0", -1 },
    { "^carriage (displaced|put)", "position.0", -1 },
    { "held fast", "jam", 1 },
    { "writes now fail", "eeprom.fails", 1 },
    { "works again", "eeprom.fails", 0 },
    { "cause: watchdog", "watchdog", 1 },
    { "board restarts($| \\()", "reset", 1 },
  };
  double number = g_ascii_strtod (text + strcspn (text, "0123456789"), NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (stimuli); i++)
    if (matches (stimuli[i].pattern, text))
      {
        g_assert_true (pp_sim_set (sim, stimuli[i].key, stimuli[i].value < 0 ? number : stimuli[i].value));
        pass_time (sim, sim->now + PP_SIM_STEP);
      }
  if (matches ("after the move request", text))
    pass_time (sim, moved_at + PP_MS (number));
  else if (matches ("^(host waits|no (further )?reply)", text))
    pass_time (sim, sim->now + PP_MS (number));
  if (matches ("^no (further )?reply", text))
    g_assert_cmpuint (pp_sim_get_output (sim)->len, ==, 0);
}

static void
expect_from_sim (PpSim *sim, const char *recorded)
{
  GByteArray *output = pp_sim_get_output (sim);
  g_autofree char *got = NULL;

  for (PpTime end = sim->now + PP_MS (50); output->len < strlen (recorded) && sim->now < end;)
    pass_time (sim, sim->now + PP_SIM_STEP);
  g_assert_cmpuint (output->len, >=, strlen (recorded));
  got = g_strndup ((const char *) output->data, strlen (recorded));
  g_byte_array_remove_range (output, 0, (guint) strlen (recorded));

  /* The recordings were made in real time, in which a millisecond is a count. */
  if (matches ("^\\+\\d{3}..$", recorded) && is_signed (got))
    g_assert_cmpfloat_with_epsilon (number_at (got, 1, 3), number_at (recorded, 1, 3), 10);
  else
    g_assert_cmpstr (got, ==, recorded);
}

static void
test_sim (gconstpointer name)
{
  g_autoptr (GPtrArray) lines = pp_recorded_lines_load (name, FALSE);
  g_autoptr (PpSim) sim = pp_registry_new_sim ("yals", 0, NULL, NULL);
  PpTime moved_at = 0;

  for (guint i = 0; i < lines->len; i++)
    {
      const PpRecordedLine *line = lines->pdata[i];
      g_autofree char *text = line->bytes != NULL ? dup_bytes (line->bytes) : NULL;

      /* Which bytes an overflowing queue loses depends on timing. */
      if (matches ("next 40 frames", line->text))
        break;
      if (line->kind == '>' && line->bytes != NULL)
        {
          pp_sim_feed (sim, line->bytes->data, line->bytes->len);
          moved_at = text[0] == '@' ? sim->now : moved_at;
        }
      else if (text != NULL)
        expect_from_sim (sim, text);
      else if (line->kind == '=')
        stimulate (sim, line->text, moved_at);
    }
}

int
main (int argc, char **argv)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GDir) folder = g_dir_open (PP_TESTS_DIR "/transcripts/yals", 0, NULL);

  g_test_init (&argc, &argv, NULL);
  for (const char *file = g_dir_read_name (folder); file != NULL; file = g_dir_read_name (folder))
    {
      g_autofree char *driver = g_strconcat ("/yals/recordings/driver/", file, NULL);
      g_autofree char *sim = g_strconcat ("/yals/recordings/sim/", file, NULL);
      char *name = g_strconcat ("yals/", file, NULL);

      g_ptr_array_add (names, name);
      g_test_add_data_func (driver, name, test_driver);
      g_test_add_data_func (sim, name, test_sim);
    }
  g_assert_cmpuint (names->len, >=, 10);
  return g_test_run ();
}
