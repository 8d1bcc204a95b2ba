/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/asip/pp-asip-sim-board.h"

#define READ_TIMEOUT PP_SECONDS (1)
#define UART_HOLDS_BYTES 2

static int
pop (PpAsipSimStream *stream)
{
  int byte = stream->buffer[0];

  memmove (stream->buffer, stream->buffer + 1, --stream->length);
  stream->waiting_since = 0;
  return byte;
}

/* Whether the read's result is known without looking at the buffer; if so, @result receives it. */
static gboolean
replay_read (PpAsipSim *self, int *result)
{
  PpAsipSimStream *stream = &self->firmware.stream;

  *result = 0;
  if (!stream->waiting && stream->cursor < stream->n_fields)
    *result = stream->fields[stream->cursor++];
  else if (stream->n_fields == PP_ASIP_SIM_FIELDS)
    *result = -1;
  else if (stream->waiting || pp_asip_sim_stream_is_busy (self))
    stream->waiting = TRUE;
  else
    return FALSE;
  return TRUE;
}

static int
record_read (PpAsipSimStream *stream, int result)
{
  stream->fields[stream->n_fields++] = result;
  stream->cursor++;
  return result;
}

/* Returns whether the read has timed out. */
static gboolean
wait_for_byte (PpAsipSim *self)
{
  PpAsipSimStream *stream = &self->firmware.stream;

  if (stream->waiting_since == 0)
    stream->waiting_since = self->sim.now;
  stream->waiting = self->sim.now - stream->waiting_since < READ_TIMEOUT;
  if (!stream->waiting)
    {
      stream->waiting_since = 0;
      pp_sim_harm (&self->sim, "an unfinished request stalled the board for a second");
    }
  return !stream->waiting;
}

void
pp_asip_sim_stream_take (PpAsipSim *self, guint8 byte)
{
  PpAsipSimStream *stream = &self->firmware.stream;

  if (self->sim.now >= stream->interrupts_off_until)
    stream->held = 0;
  else if (stream->held++ >= UART_HOLDS_BYTES)
    {
      self->lost++;
      return;
    }

  if (stream->length < sizeof stream->buffer)
    stream->buffer[stream->length++] = byte;
  else
    {
      self->lost++;
      pp_sim_harm (&self->sim, "the receive buffer overflowed");
    }
}

gboolean
pp_asip_sim_stream_is_busy (PpAsipSim *self)
{
  return self->sim.now < self->firmware.stream.busy_until
         || pp_sim_get_backlog (&self->sim) > PP_ASIP_SIM_BUFFER_BYTES;
}

int
pp_asip_sim_stream_read (PpAsipSim *self)
{
  PpAsipSimStream *stream = &self->firmware.stream;
  int result;

  return replay_read (self, &result) ? result : record_read (stream, stream->length > 0 ? pop (stream) : -1);
}

int
pp_asip_sim_stream_await (PpAsipSim *self)
{
  PpAsipSimStream *stream = &self->firmware.stream;
  int result;

  if (replay_read (self, &result))
    return result;
  if (stream->length > 0)
    return record_read (stream, pop (stream));
  return wait_for_byte (self) ? record_read (stream, -1) : 0;
}

/* It skips anything up to a number, line ends too, and leaves the byte that ends the number. */
int
pp_asip_sim_stream_parse_int (PpAsipSim *self)
{
  PpAsipSimStream *stream = &self->firmware.stream;
  int result;

  if (replay_read (self, &result))
    return result;

  while (stream->length > 0 && (!stream->in_number || g_ascii_isdigit (stream->buffer[0])))
    {
      int byte = pop (stream);

      if (byte == '\n')
        pp_sim_harm (&self->sim, "a request lacked a number");
      stream->negative |= byte == '-';
      stream->in_number |= byte == '-' || g_ascii_isdigit (byte);
      if (g_ascii_isdigit (byte))
        stream->number = stream->number * 10 + (guint32) (byte - '0');
    }
  if (stream->length == 0 && !wait_for_byte (self))
    return 0;

  result = (int) (stream->negative ? 0 - stream->number : stream->number);
  stream->in_number = stream->negative = FALSE;
  stream->number = 0;
  stream->waiting_since = 0;
  return record_read (stream, result);
}

/* Only as far as the line has arrived: the rest of it runs as requests. */
void
pp_asip_sim_stream_skip_line (PpAsipSim *self)
{
  PpAsipSimStream *stream = &self->firmware.stream;

  if (pp_asip_sim_stream_run_once (self))
    while (stream->length > 0 && pop (stream) != '\n')
      continue;
}

gboolean
pp_asip_sim_stream_run_once (PpAsipSim *self)
{
  int result;

  return !replay_read (self, &result) && record_read (&self->firmware.stream, TRUE);
}
