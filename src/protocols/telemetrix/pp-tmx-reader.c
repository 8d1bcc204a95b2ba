/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/pp-tmx-reader.h"

#define BOOT_ZEROS 64 /* a start-up has 255; no report holds more than 24 */
#define LONGEST_UNKNOWN 64
#define HIGHEST_MAJOR 31

void
pp_tmx_reader_seek (PpTmxReader *self, PpTmxReaderState what)
{
  self->state = what;
  self->held.frame = NULL;
  self->n_partial = 0;
  memset (self->recent, 0, sizeof self->recent);
  memset (self->tokens, 0, sizeof self->tokens);
}

void
pp_tmx_reader_expect (PpTmxReader *self, guint8 token)
{
  self->tokens[token] = TRUE;
}

static void
lose (PpTmxReader *self, PpTime time, const guint8 *bytes, gsize length)
{
  guint8 both[2 * PP_TMX_MAX_FRAME];
  gsize held = self->held.frame != NULL ? self->held.frame[0] + 1U : 0;

  if (held > 0)
    memcpy (both, self->held.frame, held);
  memcpy (both + held, bytes, length);
  pp_driver_log_message (self->driver, time, PP_TRAFFIC_DAMAGED, both, held + length);
  pp_tmx_reader_seek (self, PP_TMX_SEEKING_ECHO);
  self->listener->lost (self->driver);
}

static void
release (PpTmxReader *self)
{
  if (self->held.frame == NULL)
    return;
  self->listener->take (self->driver, &self->held);
  self->held.frame = NULL;
}

void
pp_tmx_reader_flush (PpTmxReader *self)
{
  if (self->n_partial == 0)
    release (self);
}

/* Frames are read where they lie, so one that is still held must be copied before its bytes go. */
static void
keep_held (PpTmxReader *self)
{
  if (self->held.frame == NULL || self->held.frame == self->held_frame)
    return;
  memcpy (self->held_frame, self->held.frame, self->held.frame[0] + 1U);
  self->held.frame = self->held_frame;
}

/* An unknown id is a newer firmware's report, or the sign of a lost or added byte: then a real frame begins
 * within it, or within the one before. */
static gboolean
hides_report (PpTmxReader *self, const guint8 *frame)
{
  const guint8 *held = self->held.frame;

  for (guint i = 2; held != NULL && i <= held[0]; i++)
    if (pp_tmx_begins_report (self->dialect, held[i], i < held[0] ? held[i + 1] : frame[0]))
      return TRUE;
  for (guint i = 1; i < frame[0]; i++)
    if (pp_tmx_begins_report (self->dialect, frame[i], frame[i + 1]))
      return TRUE;
  return frame[0] < 2;
}

/* A reading that has lost a byte ends in the next report's length, and the rest of that report may look valid
 * too: without its length, a Nano's A0 reads as an encoder's steps. */
static gboolean
held_may_be_short (PpTmxReader *self, const guint8 *frame)
{
  const guint8 *held = self->held.frame;
  guint8 whole[PP_TMX_MAX_FRAME];
  PpTmxReport report;

  if (G_LIKELY (held == NULL || held[held[0]] != frame[0] + 1U)
      || (self->held.kind != PP_TMX_KIND_ANALOG && self->held.kind != PP_TMX_KIND_SONAR))
    return FALSE;
  whole[0] = held[held[0]];
  memcpy (whole + 1, frame, whole[0]);
  return pp_tmx_decode (self->dialect, whole, &report) && report.kind != PP_TMX_KIND_UNKNOWN
         && self->listener->accept (self->driver, &report);
}

static gboolean
may_begin (PpTmxReader *self, guint8 length, guint8 id)
{
  return self->dialect->shapes[id].kind == PP_TMX_KIND_UNKNOWN
             ? length <= LONGEST_UNKNOWN
             : pp_tmx_begins_report (self->dialect, length, id);
}

static void
take_frame (PpTmxReader *self, const guint8 *frame, PpTime time)
{
  PpTmxReport report;
  gboolean valid = pp_tmx_decode (self->dialect, frame, &report);

  report.time = time;
  if (valid && report.kind == PP_TMX_KIND_UNKNOWN)
    valid = self->dialect == &pp_tmx_unknown_dialect
            || (frame[0] <= LONGEST_UNKNOWN && !hides_report (self, frame));
  else if (valid)
    valid = self->listener->accept (self->driver, &report);
  if (G_UNLIKELY (!valid))
    {
      lose (self, time, frame, frame[0] + 1U);
      return;
    }

  if (held_may_be_short (self, frame))
    self->held.frame = NULL;
  release (self);
  if (report.kind >= PP_TMX_KIND_I2C_READ)
    self->held = report;
  else
    self->listener->take (self->driver, &report);
}

static void
count_zero (PpTmxReader *self, guint8 byte)
{
  self->zeros = byte == 0 ? self->zeros + 1 : 0;
  if (self->zeros == BOOT_ZEROS && (self->dialect->quirks & PP_TMX_BOOTS_WITH_ZEROS))
    self->listener->booted (self->driver);
}

static void
seek (PpTmxReader *self, guint8 byte, PpTime time)
{
  const guint8 *recent = self->recent;
  const guint8 *found = NULL;

  count_zero (self, byte);
  memmove (self->recent, recent + 1, sizeof self->recent - 1);
  self->recent[sizeof self->recent - 1] = byte;

  if (self->state == PP_TMX_SEEKING_ECHO)
    found = recent[2] == 2 && recent[3] == PP_TMX_LOOPBACK && self->tokens[byte] ? recent + 2 : NULL;
  else
    for (guint start = 0; start < 2; start++)
      if (recent[start] == 4 - start && recent[start + 1] == PP_TMX_VERSION
          && recent[start + 2] <= HIGHEST_MAJOR)
        found = recent + start;
  if (found == NULL)
    return;

  self->state = PP_TMX_IN_STEP;
  self->zeros = 0;
  memcpy (self->partial, found, found[0] + 1U);
  take_frame (self, self->partial, time);
}

/* Takes one byte of a frame that does not lie whole in a chunk. */
static void
gather (PpTmxReader *self, guint8 byte, PpTime time)
{
  guint8 *partial = self->partial;

  keep_held (self);
  partial[self->n_partial++] = byte;
  if (partial[0] == 0)
    {
      self->n_partial = 0;
      self->zeros = 1;
      if (self->dialect != &pp_tmx_unknown_dialect)
        lose (self, time, partial, 1);
    }
  else if (self->n_partial == 2 && !may_begin (self, partial[0], partial[1]))
    lose (self, time, partial, 2);
  else if (self->n_partial == partial[0] + 1U)
    {
      self->n_partial = 0;
      take_frame (self, partial, time);
    }
}

void
pp_tmx_reader_feed (PpTmxReader *self, const PpChunk *chunk)
{
  for (gsize at = 0; at < chunk->length && !self->ended;)
    {
      const guint8 *next = chunk->bytes + at;

      if (G_LIKELY (self->state == PP_TMX_IN_STEP && self->n_partial == 0 && *next != 0
                    && *next < chunk->length - at && may_begin (self, next[0], next[1])))
        {
          at += *next + 1U;
          take_frame (self, next, pp_chunk_time (chunk, at));
          continue;
        }
      at++;
      if (self->state == PP_TMX_IN_STEP)
        gather (self, *next, pp_chunk_time (chunk, at));
      else
        seek (self, *next, pp_chunk_time (chunk, at));
    }
  keep_held (self);
}

void
pp_tmx_reader_end (PpTmxReader *self)
{
  self->ended = TRUE;
  pp_driver_restarted (self->driver);
}
