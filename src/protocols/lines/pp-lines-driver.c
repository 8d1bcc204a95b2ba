/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/lines/pp-lines-codec.h"
#include "protocols/lines/pp-lines-controls.h"
#include "protocols/lines/pp-lines-framer.h"
#include "protocols/lines/pp-lines-probes.h"
#include "protocols/lines/pp-lines-shapes.h"
#include "protocols/lines/pp-lines-sim.h"
#include "protocols/pp-registry.h"

#define CLEAN_START PP_MS (100) /* a first byte that comes this late begins a line */
#define BOOTED PP_MS (2500)     /* until then, what is sent may go to a bootloader */
#define GREETING_TIME PP_MS (500)
#define REPEAT_TIME PP_SECONDS (5) /* for a first line of numbers to come again */
#define SHORTEST_TEXT 6            /* noise can hold a few readable bytes */
#define REVIEW_INTERVAL PP_MS (250)
#define CLOCK_PATIENCE PP_SECONDS (5)
#define LEFTOVER_TIME PP_SECONDS (30)

#define STEADY_AFTER PP_SECONDS (1)
#define SHORTEST_STALL PP_MS (2500)
#define PAUSE_MEMORY 20 /* a long pause is forgotten after this many of its lengths without another */

typedef struct
{
  PpDriver driver;
  PpLinesFramer framer;
  PpLinesShapes *shapes;
  PpLinesClock clock;
  PpLinesControls controls;

  PpTime started;
  PpTime last_chunk; /* these times are 0 before the first */
  PpTime first_words;
  PpTime first_held;
  gboolean first_is_cut;
  gboolean noisy;      /* the last that came was no text */
  gboolean got_values; /* in the current chunk */
  gboolean concluded;
  guint shape_count; /* at the last review */
  PpTime review_time;

  PpTime first_values;
  PpTime last_values;
  PpTime longest_pause;
  PpTime longest_pause_at;
  gboolean stalled;
} Lines;

static void
warn (Lines *self, const char *id, const char *text)
{
  pp_board_set_notice (self->driver.board, id, PP_NOTICE_WARNING, "scope", text);
}

static void
warn_of_limit (Lines *self)
{
  /* Translators: the placeholders are numbers, such as 64, 4095 and 128 */
  g_autofree char *text = g_strdup_printf (
      _ ("Some lines are dropped: a line may hold %d values and %d bytes, and a board may have "
         "%d channels. Print fewer values, and keep their labels the same."),
      PP_LINES_MAX_VALUES, PP_MAX_LINE_BYTES - 1, PP_LINES_MAX_CHANNELS);

  warn (self, "lines-limit", text);
}

static PpLinesFate
take_piece (Lines *self, PpLinesPiece kind, const char *text, gsize length, PpTime time)
{
  gboolean cut = self->first_is_cut;

  if (kind != PP_PIECE_LINE && pp_probe_is_noise ((const guint8 *) text, length))
    return PP_LINES_UNREADABLE;
  if (kind != PP_PIECE_LINE)
    return kind == PP_PIECE_TOO_LONG ? PP_LINES_NO_ROOM : PP_LINES_WORDS;
  self->first_is_cut = FALSE;
  return pp_lines_shapes_take (self->shapes, text, length, time, cut);
}

static void
on_piece (PpLinesPiece kind, const char *text, gsize length, gsize shown, PpTime time, gpointer data)
{
  Lines *self = data;
  PpLinesFate fate = take_piece (self, kind, text, length, time);
  PpTrafficFlags flags = PP_TRAFFIC_REPORT;

  if (G_LIKELY (fate == PP_LINES_TAKEN))
    self->got_values = TRUE;
  else
    {
      flags = fate == PP_LINES_UNREADABLE ? PP_TRAFFIC_DAMAGED : PP_TRAFFIC_TEXT;
      self->noisy = fate == PP_LINES_UNREADABLE || (self->noisy && length < SHORTEST_TEXT);
      if (fate == PP_LINES_HELD && self->first_held == 0)
        self->first_held = time;
      if (fate == PP_LINES_WORDS && self->first_words == 0)
        self->first_words = time;
      if (fate == PP_LINES_NO_ROOM)
        warn_of_limit (self);
    }
  if (length > shown)
    pp_driver_log_message (&self->driver, time, flags, text + shown, length - shown);
}

/* A printer cannot be asked whether it is alive, so its silence is judged by its own habits. */
static PpTime
stall_time (Lines *self)
{
  return self->stalled || self->last_values - self->first_values < STEADY_AFTER
             ? PP_NEVER
             : self->last_values + MAX (SHORTEST_STALL, self->longest_pause * 5 / 2);
}

static void
note_values (Lines *self)
{
  PpTime now = self->driver.now;
  PpTime pause = now - self->last_values;

  if (self->first_values == 0)
    self->first_values = now;
  else if (now - self->longest_pause_at > self->longest_pause * PAUSE_MEMORY)
    {
      self->longest_pause = pause;
      self->longest_pause_at = now;
    }
  else if (pause * 2 >= self->longest_pause)
    {
      self->longest_pause = MAX (pause, self->longest_pause);
      self->longest_pause_at = now;
    }
  self->last_values = now;
  self->controls.pace = self->longest_pause;
  if (self->stalled)
    pp_board_clear_notice (self->driver.board, "lines-stall");
  self->stalled = FALSE;
}

static void
stall (Lines *self)
{
  GPtrArray *channels = pp_board_get_channels (self->driver.board);

  self->stalled = TRUE;
  warn (self, "lines-stall",
        _ ("The board has stopped printing numbers. If the sketch should be running, check the power and the "
           "cable."));
  for (guint i = 0; i < channels->len; i++)
    if (pp_channel_has (channels->pdata[i], PP_CHANNEL_INPUT)
        && pp_channel_get_spec (channels->pdata[i])->owner == PP_OWNER_DRIVER)
      pp_channel_mark_stale (channels->pdata[i], self->driver.now);
}

static void
review_clock (Lines *self)
{
  g_autofree char *text = NULL;

  if (pp_lines_clock_review (&self->clock, self->driver.board))
    pp_board_clear_notice (self->driver.board, "lines-clock");
  else if (self->driver.now - self->first_values >= CLOCK_PATIENCE)
    {
      /* Translators: the name of a value that a sketch prints. */
      text = g_strdup_printf (
          _ ("Samples are timed by their arrival: the sketch prints no “%s” that counts the time."),
          self->clock.name);
      warn (self, "lines-clock", text);
    }
}

static void
review (Lines *self)
{
  PpDriver *driver = &self->driver;
  GPtrArray *shapes = pp_lines_shapes_get_all (self->shapes);

  if (shapes->len == self->shape_count && driver->now < self->review_time)
    return;
  self->shape_count = shapes->len;
  self->review_time = driver->now + REVIEW_INTERVAL;
  review_clock (self);
  if (driver->now - self->first_values > MAX (LEFTOVER_TIME, 4 * self->longest_pause))
    pp_lines_remove_unfed (driver->board, shapes);
  pp_board_clear_notice (driver->board, "lines-none");
  pp_board_set_inputs_state (driver->board, PP_INPUTS_MAY_COME);
  pp_driver_ready (driver);
}

/* With no numbers yet it is a serial monitor, once the sketch has had time to start. Returns when that is. */
static PpTime
await_values (Lines *self)
{
  PpDriver *driver = &self->driver;
  gboolean only_words = self->first_words != 0 && self->first_held == 0;
  PpTime ready_time = self->first_held != 0 ? self->first_held + REPEAT_TIME
                                            : MIN (self->started + BOOTED,
                                                   only_words ? self->first_words + GREETING_TIME : PP_NEVER);

  pp_board_set_inputs_state (driver->board, only_words ? PP_INPUTS_MAY_COME : PP_INPUTS_AWAITED);
  if (pp_driver_is_ready (driver) || self->noisy)
    return PP_NEVER;
  if (driver->now < ready_time)
    return ready_time;
  pp_board_set_notice (
      driver->board, "lines-none", PP_NOTICE_INFO, "scope",
      _ ("The sketch has printed no numbers that repeat yet. Each gets a channel as soon as it does."));
  pp_driver_ready (driver);
  return PP_NEVER;
}

static void
lines_wake (PpDriver *driver)
{
  Lines *self = (Lines *) driver;
  GPtrArray *shapes = pp_lines_shapes_get_all (self->shapes);
  PpTime conclusion = shapes->len == 0 && self->first_held != 0 && !self->concluded
                          ? self->last_chunk + SHORTEST_STALL
                          : PP_NEVER;

  pp_driver_wake_at (driver, pp_lines_framer_run (&self->framer, driver->now));
  if (driver->now >= conclusion)
    {
      self->concluded = TRUE;
      pp_lines_shapes_conclude (self->shapes);
      self->got_values = shapes->len > 0;
    }
  else
    pp_driver_wake_at (driver, conclusion);

  if (self->got_values)
    note_values (self);
  self->got_values = FALSE;
  if (shapes->len == 0)
    pp_driver_wake_at (driver, await_values (self));
  else
    review (self);
  if (driver->now >= stall_time (self))
    stall (self);
  pp_driver_wake_at (driver, stall_time (self));
}

static void
lines_start (PpDriver *driver)
{
  Lines *self = (Lines *) driver;
  PpActionSpec send = { .label = _ ("Send a line"),
                        .arguments = { { "text", _ ("Text"), { .kind = PP_KIND_TEXT } } } };

  self->shapes = pp_lines_shapes_new (driver->board, &self->clock);
  self->framer.func = on_piece;
  self->framer.data = self;
  self->clock.exact = driver->options.exact_time;
  self->started = driver->now;
  pp_lines_clock_choose (&self->clock, driver->options.time);
  pp_lines_controls_init (&self->controls, driver);
  pp_lines_keep_channels (driver->board, driver->now);

  pp_board_set_fact (driver->board, PP_FACT_NAME, _ ("Serial plotter"));
  pp_board_set_fact (driver->board, PP_FACT_FIRMWARE, _ ("Printed lines of numbers"));
  pp_board_set_fact (
      driver->board, PP_FACT_FAILSAFE,
      _ ("Pinpanel cannot stop what the sketch drives, except through controls that have a stop value."));
  pp_board_declare_action (driver->board, "send", &send);
  lines_wake (driver);
}

static void
lines_finalize (PpDriver *driver)
{
  Lines *self = (Lines *) driver;

  pp_lines_shapes_free (self->shapes);
  pp_lines_clock_clear (&self->clock);
  pp_lines_controls_clear (&self->controls);
}

static void
lines_receive (PpDriver *driver, const PpChunk *chunk)
{
  Lines *self = (Lines *) driver;
  PpChunk timed = *chunk;

  if (self->last_chunk == 0)
    self->first_is_cut = !driver->options.booted && chunk->from - self->started < CLEAN_START;
  if (!pp_driver_is_ready (driver))
    self->noisy |= pp_probe_is_noise (chunk->bytes, chunk->length);
  self->last_chunk = chunk->to;
  self->concluded = FALSE;

  /* The link takes a long read for several that were held up. These lines left together. */
  if (pp_lines_chunk_is_one_pass (chunk))
    timed.from = MAX (chunk->from, chunk->to - pp_time_on_wire (chunk->length, driver->options.baud));
  pp_lines_framer_feed (&self->framer, &timed);
  lines_wake (driver);
}

static void
lines_apply_profile (PpDriver *driver, PpProfile *profile)
{
  Lines *self = (Lines *) driver;
  GPtrArray *controls = pp_profile_list_controls (profile);
  g_autofree char *time = pp_profile_dup_time (profile);

  for (guint i = 0; i < controls->len; i++)
    {
      PpChannel *channel = pp_board_find (driver->board, ((PpSketchControl *) controls->pdata[i])->name);

      if (channel != NULL && pp_channel_has (channel, PP_CHANNEL_INPUT))
        pp_lines_vacate (driver->board, pp_lines_shapes_get_all (self->shapes), channel);
    }
  pp_lines_controls_set (&self->controls, controls);
  self->controls.ending = pp_line_ending_get_bytes (pp_profile_get_line_ending (profile));
  pp_lines_clock_choose (&self->clock, driver->options.time != NULL ? driver->options.time : time);
  pp_lines_clock_review (&self->clock, driver->board);
}

static gboolean
lines_check_write (PpDriver *driver, const PpPlan *plan, guint place, GError **error)
{
  return pp_lines_controls_check_write (&((Lines *) driver)->controls, pp_effects_get (plan->effects, place),
                                        error);
}

static gboolean
lines_write (PpDriver *driver, PpChannel *channel, const PpValue *raw, PpFrameFlags flags, GError **error)
{
  pp_lines_controls_write (&((Lines *) driver)->controls, channel, raw, flags);
  return TRUE;
}

static void
lines_halt (PpDriver *driver, PpStopScope scope)
{
  pp_lines_controls_halt (&((Lines *) driver)->controls);
}

static gboolean
lines_plan_typed (PpDriver *driver, const char *text, PpPlan *plan, GError **error)
{
  return pp_lines_controls_plan_typed (&((Lines *) driver)->controls, text, plan, error);
}

static gboolean
lines_send_typed (PpDriver *driver, const char *text, PpFrameFlags flags, GError **error)
{
  pp_lines_controls_send_typed (&((Lines *) driver)->controls, text, flags);
  return TRUE;
}

static gboolean
lines_plan_action (PpDriver *driver, PpAction *action, const PpArguments *arguments, PpPlan *plan,
                   GError **error)
{
  return lines_plan_typed (driver, arguments->values[0].text, plan, error);
}

static gboolean
lines_act (PpDriver *driver, PpAction *action, const PpArguments *arguments, PpFrameFlags flags,
           GError **error)
{
  return lines_send_typed (driver, arguments->values[0].text, flags, error);
}

static char *
lines_describe (PpDriver *driver, gboolean sent, const guint8 *bytes, gsize length)
{
  g_autoptr (PpLinesRow) row = NULL;

  if (sent)
    return NULL;
  row = pp_lines_parse ((const char *) bytes, length, PP_LINES_TIGHT);
  if (row->kind == PP_LINES_VALUES)
    return g_strdup_printf (ngettext ("%u value", "%u values", row->fields->len), row->fields->len);
  return row->kind == PP_LINES_BOOT ? g_strdup (_ ("Boot log")) : NULL;
}

const PpProtocol pp_lines_protocol = {
  .name = "lines",
  .title = "Lines",
  .baud = 115200,
  .sims = pp_lines_sims,
  .probes = &pp_lines_probes,
  .driver_size = sizeof (Lines),
  .start = lines_start,
  .finalize = lines_finalize,
  .receive = lines_receive,
  .apply_profile = lines_apply_profile,
  .wake = lines_wake,

  .plan_action = lines_plan_action,
  .plan_typed = lines_plan_typed,
  .check_write = lines_check_write,
  .write = lines_write,
  .act = lines_act,
  .send_typed = lines_send_typed,
  .halt = lines_halt,
  .describe = lines_describe,
};
