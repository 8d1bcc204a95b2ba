/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/common/pp-line-reader.h"
#include "protocols/lines/pp-lines-probes.h"
#include "protocols/lines/pp-lines-shapes.h"
#include "protocols/lines/pp-lines-sim.h"
#include "protocols/pp-registry.h"

#define CLEAN_START PP_MS (100) /* a first byte that comes this late begins a line */
#define STEADY_AFTER PP_SECONDS (1)
#define SHORTEST_STALL PP_MS (2500)
#define PAUSE_MEMORY 20 /* a long pause is forgotten after this many of its lengths without another */

typedef struct
{
  PpDriver driver;
  PpLineReader reader;
  PpLinesShapes *shapes;
  PpTime started;
  gboolean received;
  gboolean first_is_cut;
  gboolean got_values; /* in the current chunk */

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
  /* Translators: both placeholders are numbers, such as 64 and 128 */
  g_autofree char *text =
      g_strdup_printf (_ ("Some lines are dropped: a line may hold %d values, and a board may have %d "
                          "channels. Print fewer values, and keep their labels the same."),
                       PP_LINES_MAX_VALUES, PP_LINES_MAX_CHANNELS);

  warn (self, "lines-limit", text);
}

static PpTrafficFlags
take_values (Lines *self, const PpLinesRow *row, const char *line, gsize length, PpTime time)
{
  PpLinesFate fate = pp_lines_shapes_take (self->shapes, row, line, length, time);

  self->got_values |= fate == PP_LINES_TAKEN;
  if (fate == PP_LINES_FULL)
    warn_of_limit (self);
  return fate == PP_LINES_TAKEN || !pp_driver_is_ready (&self->driver) ? PP_TRAFFIC_REPORT
                                                                       : PP_TRAFFIC_DAMAGED;
}

static void
on_line (PpDriver *driver, const char *line, gsize length, PpTime time)
{
  Lines *self = (Lines *) driver;
  PpLinesRow row;
  PpLinesKind kind = pp_lines_parse (line, length, &row);
  PpTrafficFlags flags = PP_TRAFFIC_TEXT;
  gboolean cut = self->first_is_cut;

  self->first_is_cut = FALSE;
  /* The tail of "512,7" looks as valid as the whole; a label that repeats shows that nothing is missing. */
  if (kind == PP_LINES_VALUES && (!cut || row.fields[0].label.length > 0))
    flags = take_values (self, &row, line, length, time);
  else if (kind == PP_LINES_TEXT)
    pp_lines_shapes_set_header (self->shapes, pp_lines_parse_header (line, length));
  else if (!cut)
    {
      flags = PP_TRAFFIC_DAMAGED;
      pp_lines_shapes_note_damage (self->shapes);
      if (kind == PP_LINES_TOO_WIDE)
        warn_of_limit (self);
    }
  pp_driver_log_message (driver, time, flags, line, length);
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
  if (self->stalled)
    pp_board_clear_notice (self->driver.board, "lines-stall");
  self->stalled = FALSE;
  pp_driver_wake_at (&self->driver, stall_time (self));
}

static void
lines_start (PpDriver *driver)
{
  Lines *self = (Lines *) driver;

  self->shapes = pp_lines_shapes_new (driver);
  self->reader.cr_ends_line = TRUE;
  self->started = driver->now;
  pp_board_set_fact (driver->board, PP_FACT_NAME, _ ("Serial plotter"));
  pp_board_set_fact (driver->board, PP_FACT_FIRMWARE, _ ("Printed lines of numbers"));
  pp_board_set_fact (
      driver->board, PP_FACT_FAILSAFE,
      _ ("Pinpanel only listens to this board, so it cannot stop anything that the sketch drives."));
}

static void
lines_finalize (PpDriver *driver)
{
  pp_lines_shapes_free (((Lines *) driver)->shapes);
}

static void
lines_receive (PpDriver *driver, const PpChunk *chunk)
{
  Lines *self = (Lines *) driver;

  if (!self->received)
    self->first_is_cut = !driver->options.booted && chunk->from - self->started < CLEAN_START
                         && chunk->bytes[0] != '\r' && chunk->bytes[0] != '\n';
  self->received = TRUE;
  self->got_values = FALSE;
  pp_line_reader_feed (&self->reader, driver, chunk, on_line);
  if (self->got_values)
    note_values (self);
}

static void
lines_wake (PpDriver *driver)
{
  Lines *self = (Lines *) driver;
  GPtrArray *channels = pp_board_get_channels (driver->board);

  if (driver->now < stall_time (self))
    {
      pp_driver_wake_at (driver, stall_time (self));
      return;
    }
  self->stalled = TRUE;
  warn (self, "lines-stall",
        _ ("The board has stopped printing numbers. If the sketch should be running, check the power and the "
           "cable."));
  for (guint i = 0; i < channels->len; i++)
    if (pp_channel_get_spec (channels->pdata[i])->owner == PP_OWNER_DRIVER)
      pp_channel_mark_stale (channels->pdata[i], driver->now);
}

static gboolean
lines_send_typed (PpDriver *driver, const char *text, PpFrameFlags flags, GError **error)
{
  return pp_fail (error, PP_ERROR_REFUSED,
                  _ ("The “lines” protocol only listens; nothing can be sent to this board"));
}

static char *
lines_describe (PpDriver *driver, gboolean sent, const guint8 *bytes, gsize length)
{
  g_autoptr (GString) line = g_string_new_len ((const char *) bytes, (gssize) length);
  PpLinesRow row;
  PpLinesKind kind = pp_lines_parse (g_string_append_c (line, '\n')->str, length, &row);

  if (kind == PP_LINES_VALUES)
    return g_strdup_printf (ngettext ("%u value", "%u values", row.count), row.count);
  return kind == PP_LINES_TEXT ? g_strdup (_ ("Text from the sketch")) : NULL;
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
  .wake = lines_wake,

  .send_typed = lines_send_typed,
  .describe = lines_describe,
};
