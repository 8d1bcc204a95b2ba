/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-framer.h"

#include "protocols/lines/pp-lines-number.h"

#define PAUSE PP_MS (25) /* USB adapters hold bytes back for 16 ms */
#define PROMPT_TIME PP_MS (500)
#define ENOUGH_FRAMES 4
#define FRAMING_TIME PP_MS (400) /* without a line end */
#define LINE_MEMORY PP_SECONDS (10)
#define LONGEST_USUAL_LINE 1024
#define LONGEST_PASS_BYTES 512
#define LONGEST_PASS_LINES 16

#define BRACKETS "\x03}>)]"
#define CLOSERS BRACKETS ";#!|/" /* the likeliest first */
#define SEPARATORS ", \t"        /* of single values */

static inline gboolean
is_line_end (char c)
{
  return c == '\n' || c == '\r';
}

/* A hash of all but the numbers. */
static guint
hash_form (const char *start, const char *end)
{
  guint hash = 1;

  for (; start < end; start++)
    if (!pp_lines_is_digit (*start) && *start != '-' && *start != '.')
      hash = hash * 33 + (guint8) *start;
  return hash;
}

static gboolean
has_digit (const char *start, gsize length)
{
  for (gsize i = 0; i < length; i++)
    if (pp_lines_is_digit (start[i]))
      return TRUE;
  return FALSE;
}

/* Hands over the first @length pending bytes. */
static void
emit (PpLinesFramer *self, PpLinesPiece kind, gsize length, PpTime time)
{
  char next = self->pending[length];
  guint kept = 0;

  self->pending[length] = '\n';
  self->func (kind, self->pending, length, MIN (self->shown, length), time, self->data);
  self->pending[length] = next;

  self->length -= length;
  self->shown -= MIN (self->shown, length);
  memmove (self->pending, self->pending + length, self->length);
  for (guint i = 0; i < self->burst_count; i++)
    if (self->bursts[i].end > length)
      {
        self->bursts[kept] = self->bursts[i];
        self->bursts[kept++].end -= length;
      }
  self->burst_count = kept;
}

/* The length of the frame at @start, up to a @closer that is not inside brackets; 0 when it is not whole. */
static gsize
measure_frame (const char *start, gsize length, char closer)
{
  gboolean filled = FALSE;
  int depth = 0;

  for (gsize i = 0; i < length; i++)
    {
      depth += strchr ("{([", start[i]) != NULL ? 1 : strchr ("})]", start[i]) != NULL && depth > 0 ? -1 : 0;
      if (start[i] == closer && depth == 0 && filled)
        return i + 1;
      filled |= g_ascii_isalnum (start[i]);
    }
  return 0;
}

static guint
count_frames (const PpLinesFramer *self, char closer)
{
  guint count = 0;
  gsize length;

  for (gsize at = 0; (length = measure_frame (self->pending + at, self->length - at, closer)) > 0;
       at += length)
    count += has_digit (self->pending + at, length);
  return count;
}

static char
find_closer (const PpLinesFramer *self, const char *candidates)
{
  while (*candidates != '\0' && count_frames (self, *candidates) < ENOUGH_FRAMES)
    candidates++;
  return *candidates;
}

/* Whether the last bursts all had one form. The very last may not be whole yet. */
static gboolean
has_like_bursts (const PpLinesFramer *self)
{
  guint form = 0;

  if (self->burst_count <= ENOUGH_FRAMES)
    return FALSE;
  for (guint i = self->burst_count - ENOUGH_FRAMES; i + 1 < self->burst_count; i++)
    {
      const char *start = self->pending + self->bursts[i - 1].end;
      gsize length = self->bursts[i].end - self->bursts[i - 1].end;

      if (!has_digit (start, length) || (form != 0 && form != hash_form (start, start + length)))
        return FALSE;
      form = hash_form (start, start + length);
    }
  return TRUE;
}

/* In "1;2;" and a pause, the sign only parts the values. So a sign that is no bracket must come once in a
 * burst, or there must be no pauses to go by. */
static void
choose_framing (PpLinesFramer *self, PpTime now, gboolean full)
{
  gboolean unbroken = full || self->length > LONGEST_USUAL_LINE;
  gboolean paused;
  char closer;

  if ((self->slow_line != 0 && now - self->slow_line < LINE_MEMORY)
      || (!full && now - self->unframed_since < FRAMING_TIME))
    return;
  paused = has_like_bursts (self);
  closer = find_closer (self, paused || unbroken ? CLOSERS : BRACKETS);
  if (paused && closer != '\0' && strchr (BRACKETS, closer) == NULL
      && count_frames (self, closer) > self->burst_count && memchr (self->pending, '$', self->length) == NULL)
    closer = '\0';
  self->closer = closer == '\0' && !paused && unbroken ? find_closer (self, SEPARATORS) : closer;
  self->by_pauses = self->closer == '\0' && paused;
}

static void
emit_frames (PpLinesFramer *self, const PpChunk *chunk)
{
  gsize length;

  while (self->by_pauses && self->burst_count > 1)
    emit (self, PP_PIECE_LINE, self->bursts[0].end, self->bursts[0].time);
  while (self->closer != '\0' && (length = measure_frame (self->pending, self->length, self->closer)) > 0)
    {
      gsize later = self->length - length;
      guint burst = 0;

      while (self->bursts[burst].end < length)
        burst++;
      emit (self, PP_PIECE_LINE, length,
            later < chunk->length ? pp_chunk_time (chunk, chunk->length - later) : self->bursts[burst].time);
    }
}

static void
append (PpLinesFramer *self, const char *bytes, gsize length, const PpChunk *chunk)
{
  guint count = self->burst_count;

  if (count == 0 || (chunk->to - self->bursts[count - 1].time >= PAUSE && count < PP_LINES_FRAMER_BURSTS))
    self->burst_count++;
  memcpy (self->pending + self->length, bytes, length);
  self->length += length;
  self->bursts[self->burst_count - 1].end = self->length;
  self->bursts[self->burst_count - 1].time = chunk->to;
}

/* Takes bytes that hold no line end. With @ends, one follows them. */
static void
gather (PpLinesFramer *self, const char *bytes, gsize length, gboolean ends, const PpChunk *chunk)
{
  while (length > 0 && !self->skipping)
    {
      gsize count = MIN (length, sizeof self->pending - 1 - self->length);
      gboolean full = count < length;

      append (self, bytes, count, chunk);
      bytes += count;
      length -= count;
      if (self->closer == '\0' && !self->by_pauses && !ends)
        choose_framing (self, chunk->to, full);
      emit_frames (self, chunk);
      if (full && self->length == sizeof self->pending - 1)
        {
          emit (self, PP_PIECE_TOO_LONG, self->length, chunk->to);
          self->skipping = TRUE;
          self->closer = '\0';
        }
    }
}

/* A line end has come. What looked like frames may have been the values of a line that is printed slowly. */
static void
note_line_end (PpLinesFramer *self, PpTime time)
{
  gboolean guessed = self->by_pauses || (self->closer != '\0' && strchr (BRACKETS, self->closer) == NULL);
  gboolean worded = FALSE;

  for (gsize i = 0; i < self->length; i++)
    worded |= g_ascii_isalpha (self->pending[i]);
  if (guessed ? worded
              : self->closer != '\0' || !has_digit (self->pending, self->length)
                    || time - self->unframed_since < FRAMING_TIME)
    return;
  self->slow_line = time;
  self->by_pauses = FALSE;
  self->closer = '\0';
}

void
pp_lines_framer_feed (PpLinesFramer *self, const PpChunk *chunk)
{
  const char *start = (const char *) chunk->bytes;
  const char *end = start + chunk->length;

  self->skipping &= chunk->to - self->last_chunk < PROMPT_TIME;
  self->last_chunk = chunk->to;
  for (const char *at = start; at < end; at++)
    {
      const char *line = at;
      gboolean pair = self->after_cr && *at == '\n';
      PpTime time;

      while (at < end && !is_line_end (*at))
        at++;
      self->after_cr = at < end && *at == '\r';
      if (pair)
        continue;
      if (self->length == 0)
        self->unframed_since = chunk->to;
      if (at == end)
        {
          gather (self, line, (gsize) (at - line), FALSE, chunk);
          return;
        }

      time = pp_chunk_time (chunk, (gsize) (at + 1 - start));
      if (G_LIKELY (self->length == 0 && !self->skipping && self->closer == '\0' && !self->by_pauses
                    && at - line < PP_MAX_LINE_BYTES))
        {
          self->func (PP_PIECE_LINE, line, (gsize) (at - line), 0, time, self->data);
          continue;
        }
      gather (self, line, (gsize) (at - line), TRUE, chunk);
      note_line_end (self, time);
      if (self->length > 0)
        emit (self, PP_PIECE_LINE, self->length, time);
      self->skipping = FALSE;
    }
}

PpTime
pp_lines_framer_run (PpLinesFramer *self, PpTime now)
{
  PpTime last = self->length > self->shown ? self->bursts[self->burst_count - 1].time : PP_NEVER;

  if (last == PP_NEVER)
    return PP_NEVER;
  if (now < last + (self->by_pauses ? PAUSE : PROMPT_TIME))
    return last + (self->by_pauses ? PAUSE : PROMPT_TIME);

  if (self->by_pauses)
    emit (self, PP_PIECE_LINE, self->length, last);
  else
    {
      self->pending[self->length] = '\n';
      self->func (PP_PIECE_UNFINISHED, self->pending, self->length, self->shown, last, self->data);
      self->shown = self->length;
    }
  return PP_NEVER;
}

gboolean
pp_lines_chunk_is_one_pass (const PpChunk *chunk)
{
  const char *end = (const char *) chunk->bytes + chunk->length;
  guint forms[LONGEST_PASS_LINES];
  guint count = 0;

  if (chunk->length > LONGEST_PASS_BYTES)
    return FALSE;
  for (const char *at = (const char *) chunk->bytes; at < end; at++)
    {
      const char *line = at;

      while (at < end && !is_line_end (*at))
        at++;
      if (at == line)
        continue;
      if (at == end || count == LONGEST_PASS_LINES)
        return FALSE;
      forms[count] = hash_form (line, at);
      for (guint i = 0; i < count; i++)
        if (forms[i] == forms[count])
          return FALSE;
      count++;
    }
  return TRUE;
}
