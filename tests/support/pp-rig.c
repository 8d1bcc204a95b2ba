/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "support/pp-rig.h"

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "support/pp-unescape.h"

#define PATIENCE PP_SECONDS (120)

typedef struct
{
  gboolean done;
  char *result;
  GError *error;
} Outcome;

typedef struct
{
  PpRig rig;
  guint64 frames_taken;
} Rig;

static gboolean
can_write (gpointer data)
{
  return !((PpRig *) data)->congested;
}

static void
write_bytes (const guint8 *bytes, gsize length, gpointer data)
{
  PpRig *self = data;

  g_byte_array_append (self->sent, bytes, (guint) length);
  if (self->sim != NULL)
    pp_sim_feed (self->sim, bytes, length);
}

static void
on_event (PpCommandQueueEvent event, const GError *cause, gpointer data)
{
  PpRig *self = data;

  self->events[event]++;
  if (event == PP_QUEUE_EVENT_FAILED && self->failure == NULL)
    self->failure = g_error_copy (cause);
}

static void
keep_draft (const GQueue *frames, gpointer data)
{
  PpRig *self = data;

  g_ptr_array_set_size (self->draft, 0);
  for (const GList *at = frames->head; at != NULL; at = at->next)
    {
      const PpFrame *frame = at->data;
      PpFrame copy = { .pause = frame->pause,
                       .bytes = g_memdup2 (frame->bytes, frame->length),
                       .length = frame->length };

      g_ptr_array_add (self->draft, g_memdup2 (&copy, sizeof copy));
    }
}

static void
on_message (PpRig *self, const char *text)
{
  g_ptr_array_add (self->messages, g_strdup (text));
}

static void
on_done (const PpResult *result, const GError *error, gpointer data)
{
  *(Outcome *) data = (Outcome){ TRUE, error == NULL ? g_strdup (result != NULL ? result->text : "") : NULL,
                                 error != NULL ? g_error_copy (error) : NULL };
}

static PpRig *
start (const PpProtocol *protocol, PpSim *sim, const PpDriverOptions *options)
{
  static const PpCommandQueueHost host = { can_write, write_bytes, on_event, keep_draft };
  PpDriverOptions usual = { .baud = sim != NULL ? sim->baud : protocol->baud };
  PpRig *self = g_malloc0 (sizeof (Rig));

  *self = (PpRig){
    .board = pp_board_new (),
    .traffic = pp_traffic_new (),
    .profile = sim != NULL && sim->model->profile != NULL ? pp_profile_parse (sim->model->profile, NULL)
                                                          : pp_profile_new (),
    .sim = sim,
    .protocol = protocol,
    .now = PP_SECONDS (1),
    .sent = g_byte_array_new (),
    .draft = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_frame_free),
    .messages = g_ptr_array_new_with_free_func (g_free),
  };
  self->queue = pp_command_queue_new (self->board, self->traffic, &host, self);
  pp_setup_set_profile (pp_command_queue_get_setup (self->queue), self->profile);
  g_signal_connect_swapped (self->board, "message", G_CALLBACK (on_message), self);
  pp_command_queue_start (self->queue, protocol, options != NULL ? options : &usual, self->now);
  pp_command_queue_run (self->queue, self->now);
  return self;
}

PpRig *
pp_rig_open (const char *sim_spec, const PpDriverOptions *options)
{
  g_autoptr (GError) error = NULL;
  const PpProtocol *protocol;
  PpSim *sim = pp_registry_new_sim (sim_spec, PP_SECONDS (1), &protocol, &error);

  g_assert_no_error (error);
  pp_sim_open (sim);
  return start (protocol, sim, options);
}

PpRig *
pp_rig_connect (const char *sim_spec)
{
  PpRig *self = pp_rig_open (sim_spec, NULL);

  pp_rig_run_until_ready (self);
  g_free (pp_rig_take_frames (self));
  g_byte_array_set_size (self->sent, 0);
  return self;
}

PpRig *
pp_rig_new (const char *protocol, const PpDriverOptions *options)
{
  return start (pp_registry_find (protocol, NULL), NULL, options);
}

void
pp_rig_free (PpRig *self)
{
  if (self->sim != NULL && !self->harm_expected && pp_sim_get_harms (self->sim)->len > 0)
    g_error ("The host harmed the board: %s", (char *) pp_sim_get_harms (self->sim)->pdata[0]);
  pp_command_queue_free (self->queue);
  g_clear_pointer (&self->sim, pp_sim_free);
  g_object_unref (self->board);
  g_object_unref (self->profile);
  pp_traffic_free (self->traffic);
  g_byte_array_unref (self->sent);
  g_ptr_array_unref (self->messages);
  g_ptr_array_unref (self->draft);
  g_clear_error (&self->failure);
  g_free (self);
}

static void
deliver (PpRig *self, const PpChunk *whole)
{
  for (gsize at = 0, end; at < whole->length; at = end)
    {
      g_autofree guint8 *piece = NULL;

      end = self->splitter != NULL
                ? (gsize) g_rand_int_range (self->splitter, (int) at, (int) whole->length) + 1
                : whole->length;
      piece = g_memdup2 (whole->bytes + at, end - at);
      pp_command_queue_receive (
          self->queue, &(PpChunk){ piece, end - at, pp_chunk_time (whole, at), pp_chunk_time (whole, end) });
    }
}

void
pp_rig_run (PpRig *self, PpTime duration)
{
  for (PpTime end = self->now + duration; self->now < end;)
    {
      /* The queue runs only when it asked to or bytes came, as on the main loop, so a forgotten deadline
       * shows. */
      PpTime due = pp_command_queue_run (self->queue, self->now);
      GByteArray *output = self->sim != NULL ? pp_sim_get_output (self->sim) : NULL;

      g_assert_cmpint (due, >, self->now);
      do
        {
          self->now += PP_SIM_STEP;
          if (self->sim != NULL)
            pp_sim_advance (self->sim, self->now);
        }
      while (self->now < MIN (due, end) && (output == NULL || output->len == 0));

      if (output != NULL && output->len > 0)
        {
          deliver (self, &(PpChunk){ output->data, output->len, self->now - PP_SIM_STEP, self->now });
          g_byte_array_set_size (output, 0);
        }
    }
  pp_command_queue_run (self->queue, self->now);
  pp_board_publish (self->board);
}

void
pp_rig_run_until_ready (PpRig *self)
{
  for (PpTime end = self->now + PATIENCE; pp_command_queue_get_state (self->queue) != PP_QUEUE_READY;)
    {
      g_assert_no_error (self->failure);
      g_assert_cmpint (self->now, <, end);
      pp_rig_run (self, PP_SIM_STEP);
    }
}

void
pp_rig_feed (PpRig *self, const void *bytes, gssize length)
{
  gsize size = length < 0 ? strlen (bytes) : (gsize) length;
  g_autofree guint8 *exact = g_memdup2 (bytes, size); /* so that reading past the end is caught */

  self->now += PP_US (1);
  pp_command_queue_receive (self->queue, &(PpChunk){ exact, size, self->now - PP_US (1), self->now });
  pp_command_queue_run (self->queue, self->now);
}

static char *
await (PpRig *self, Outcome *outcome, GError **error)
{
  for (PpTime end = self->now + PATIENCE; !outcome->done;)
    {
      g_assert_cmpint (self->now, <, end);
      pp_rig_run (self, PP_SIM_STEP);
    }
  if (outcome->error != NULL)
    g_propagate_error (error, outcome->error);
  return outcome->result;
}

char *
pp_rig_execute (PpRig *self, PpCommand *command, GError **error)
{
  Outcome outcome = { 0 };

  command->func = on_done;
  command->data = &outcome;
  return pp_command_queue_push (self->queue, command, error) ? await (self, &outcome, error) : NULL;
}

static PpCommand *
parse_line (PpRig *self, const char *line, GError **error)
{
  g_auto (GStrv) words = g_strsplit (line, " ", g_str_has_prefix (line, "do ") ? -1 : 3);
  PpChannel *channel;

  if (g_str_equal (words[0], "type"))
    return pp_command_new_typed (line + strlen ("type "));
  if (g_str_equal (words[0], "do"))
    {
      PpAction *action = pp_board_lookup_action (self->board, words[1], error);

      return action != NULL ? pp_command_new_do (action, (const char *const *) words + 2, error) : NULL;
    }

  channel = pp_board_lookup (self->board, words[1], error);
  if (channel == NULL)
    return NULL;
  if (g_str_equal (words[0], "set"))
    return pp_command_new_set (channel, words[2], error);
  if (g_str_equal (words[0], "stream"))
    return pp_command_new_stream (channel);
  g_assert_cmpstr (words[0], ==, "get");
  return pp_command_new_read (channel);
}

char *
pp_rig_try (PpRig *self, const char *line, GError **error)
{
  Outcome outcome = { 0 };
  PpCommand *command;

  if (g_str_equal (line, "stop"))
    {
      pp_command_queue_stop (self->queue, PP_STOP_ALL, self->now, on_done, &outcome);
      return await (self, &outcome, error);
    }
  command = parse_line (self, line, error);
  return command != NULL ? pp_rig_execute (self, command, error) : NULL;
}

void
pp_rig_expect (PpRig *self, const char *line, const char *result)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *got = pp_rig_try (self, line, &error);

  if (got == NULL)
    g_error ("“%s” failed: %s", line, error->message);
  if (result != NULL && !g_str_equal (got, result))
    g_error ("“%s” gave “%s”, not “%s”", line, got, result);
}

void
pp_rig_expect_error (PpRig *self, const char *line, int code, const char *part)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *got = pp_rig_try (self, line, &error);

  if (got != NULL)
    g_error ("“%s” should have failed", line);
  if (!g_error_matches (error, PP_ERROR, code) || strstr (error->message, part) == NULL)
    g_error ("“%s” failed with %d “%s”, not %d “%s”", line, error->code, error->message, code, part);
}

void
pp_rig_push (PpRig *self, const char *line)
{
  g_autoptr (GError) error = NULL;
  PpCommand *command = parse_line (self, line, &error);

  if (command != NULL)
    pp_command_queue_push (self->queue, command, &error);
  g_assert_no_error (error);
  pp_command_queue_run (self->queue, self->now);
}

char *
pp_rig_take_frames (PpRig *self)
{
  Rig *rig = (Rig *) self;
  GString *frames = g_string_new (NULL);

  for (guint64 i = MAX (rig->frames_taken, pp_traffic_get_first (self->traffic));
       i < pp_traffic_get_end (self->traffic); i++)
    {
      const PpTrafficEntry *entry = pp_traffic_get (self->traffic, i);
      g_autofree char *hex = NULL;

      if (entry->flags != PP_TRAFFIC_SENT)
        continue;
      hex = pp_text_hex (entry->bytes, entry->length);
      if (self->protocol->binary)
        g_string_append_printf (frames, "%s%s", frames->len > 0 ? " | " : "", hex);
      else
        g_string_append_len (frames, (const char *) entry->bytes, entry->length);
    }
  rig->frames_taken = pp_traffic_get_end (self->traffic);
  return g_string_free (frames, FALSE);
}

void
pp_rig_expect_frames (PpRig *self, const char *line, const char *frames)
{
  g_autofree char *got = NULL;

  g_free (pp_rig_take_frames (self));
  pp_rig_expect (self, line, NULL);
  got = pp_rig_take_frames (self);
  if (!g_str_equal (got, frames))
    g_error ("“%s” sent “%s”, not “%s”", line, got, frames);
}

PpChannel *
pp_rig_channel (PpRig *self, const char *name)
{
  PpChannel *channel = pp_board_find (self->board, name);

  if (channel == NULL)
    g_error ("There is no channel %s", name);
  return channel;
}

double
pp_rig_value (PpRig *self, const char *name)
{
  return pp_channel_get_value (pp_rig_channel (self, name));
}

double
pp_rig_probe (PpRig *self, const char *key)
{
  double value = 0;

  if (!pp_sim_get (self->sim, key, &value))
    g_error ("The simulated board has no probe %s", key);
  return value;
}

void
pp_rig_stimulate (PpRig *self, const char *key, double value)
{
  if (!pp_sim_set (self->sim, key, value))
    g_error ("The simulated board has no stimulus %s", key);
}

static void
recorded_line_free (gpointer data)
{
  PpRecordedLine *line = data;

  g_free (line->text);
  g_clear_pointer (&line->bytes, g_byte_array_unref);
  g_free (line);
}

GPtrArray *
pp_recorded_lines_load (const char *name, gboolean hex)
{
  g_autofree char *path = g_build_filename (PP_TESTS_DIR, "transcripts", name, NULL);
  GPtrArray *lines = g_ptr_array_new_with_free_func (recorded_line_free);
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;
  g_auto (GStrv) rows = NULL;

  g_file_get_contents (path, &text, NULL, &error);
  g_assert_no_error (error);
  rows = g_strsplit (text, "\n", -1);
  for (char **row = rows; *row != NULL; row++)
    {
      PpRecordedLine *line;

      if (strlen (*row) < 2)
        continue;
      line = g_new0 (PpRecordedLine, 1);
      line->kind = **row;
      line->text = g_strdup (*row + 2);
      if (line->kind == '<' || line->kind == '>')
        {
          line->bytes = hex ? pp_text_unhex (line->text, &error) : pp_unescape (line->text);
          g_assert_no_error (error);
          g_assert_nonnull (line->bytes);
        }
      g_ptr_array_add (lines, line);
    }
  return lines;
}

gboolean
pp_rig_has_notice (PpRig *self, const char *part)
{
  GPtrArray *notices = pp_board_get_notices (self->board);

  for (guint i = 0; i < notices->len; i++)
    if (strstr (((PpNotice *) notices->pdata[i])->text, part) != NULL)
      return TRUE;
  return FALSE;
}

guint
pp_rig_count_groups (PpRig *self, PpGroupKind kind)
{
  g_autoptr (GPtrArray) groups = pp_board_list_groups (self->board, kind);

  return groups->len;
}
