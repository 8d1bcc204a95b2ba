/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "link/pp-telnet.h"

#include "base/pp-limits.h"

#define NEGOTIATION_BYTES 3 /* IAC, a verb and an option */
#define GREETING_BYTES 6

enum
{
  SE = 240,
  SB = 250,
  WILL,
  WONT,
  DO,
  DONT,
  IAC
};

enum
{
  OPTION_BINARY = 0,
  OPTION_SUPPRESS_GO_AHEAD = 3,
  OPTION_LAST_ASSIGNED = 49
};

typedef enum
{
  STATE_GREETING, /* all bytes so far could begin a server's greeting */
  STATE_RAW,
  STATE_DATA,
  STATE_COMMAND,
  STATE_OPTION,
  STATE_SUBNEGOTIATION,
  STATE_SUBNEGOTIATION_COMMAND
} State;

typedef enum
{
  OPTION_UNMENTIONED,
  OPTION_REQUESTED,
  OPTION_ON,
  OPTION_OFF /* for good, which keeps a negotiation from looping */
} OptionState;

struct _PpTelnet
{
  State state;
  guint8 greeting[GREETING_BYTES];
  guint count; /* of the greeting's bytes, or of a subnegotiation's */
  guint8 verb;
  gboolean after_return;
  guint8 ours[G_MAXUINT8 + 1]; /* an OptionState for each option */
  guint8 theirs[G_MAXUINT8 + 1];
};

static void
append_byte (GByteArray *array, guint8 byte)
{
  g_byte_array_append (array, &byte, 1);
}

static void
append_negotiation (GByteArray *replies, guint8 verb, guint8 option)
{
  g_byte_array_append (replies, (const guint8[]){ IAC, verb, option }, NEGOTIATION_BYTES);
}

static void
negotiate (PpTelnet *self, guint8 verb, guint8 option, GByteArray *replies)
{
  gboolean theirs = verb == WILL || verb == WONT;
  gboolean enable = verb == WILL || verb == DO;
  gboolean agreed = enable && (option == OPTION_BINARY || option == OPTION_SUPPRESS_GO_AHEAD);
  guint8 *state = theirs ? &self->theirs[option] : &self->ours[option];

  if (*state == OPTION_OFF || *state == (enable ? OPTION_ON : OPTION_UNMENTIONED))
    return;
  if (*state != OPTION_REQUESTED)
    append_negotiation (replies, theirs ? (agreed ? DO : DONT) : (agreed ? WILL : WONT), option);
  *state = agreed ? OPTION_ON : OPTION_OFF;
}

/* A UART at the wrong rate gives bytes such as ff fe 00 over and over, which must not pass for a greeting. */
static gboolean
continues_greeting (PpTelnet *self, guint8 byte)
{
  switch (self->count)
    {
    case 0:
    case NEGOTIATION_BYTES:
      return byte == IAC;
    case 1:
      return byte == WILL || byte == DO;
    case NEGOTIATION_BYTES + 1:
      return byte >= WILL && byte <= DONT;
    case 2:
      return byte <= OPTION_LAST_ASSIGNED;
    default:
      return byte <= OPTION_LAST_ASSIGNED
             && (byte != self->greeting[2] || self->greeting[NEGOTIATION_BYTES + 1] != self->greeting[1]);
    }
}

static void
read_greeting (PpTelnet *self, guint8 byte, GByteArray *bytes, GByteArray *replies)
{
  gboolean continues = continues_greeting (self, byte);

  self->greeting[self->count++] = byte;
  if (!continues)
    {
      self->state = STATE_RAW;
      g_byte_array_append (bytes, self->greeting, self->count);
    }
  else if (self->count == GREETING_BYTES)
    {
      self->state = STATE_DATA;
      self->ours[OPTION_BINARY] = self->theirs[OPTION_BINARY] = OPTION_REQUESTED;
      append_negotiation (replies, WILL, OPTION_BINARY);
      append_negotiation (replies, DO, OPTION_BINARY);
      for (guint at = 0; at < GREETING_BYTES; at += NEGOTIATION_BYTES)
        negotiate (self, self->greeting[at + 1], self->greeting[at + 2], replies);
    }
}

/* A server that refuses binary transmission pads a carriage return with a NUL. */
static void
read_data (PpTelnet *self, guint8 byte, GByteArray *bytes)
{
  if (byte != '\0' || !self->after_return || self->theirs[OPTION_BINARY] != OPTION_OFF)
    append_byte (bytes, byte);
  self->after_return = byte == '\r';
}

/* Returns the next state. The commands that take no option mean nothing to a serial port. */
static State
read_command (PpTelnet *self, guint8 byte, GByteArray *bytes)
{
  self->verb = byte;
  self->count = 0;
  if (byte == IAC)
    read_data (self, byte, bytes);
  else if (byte >= SB)
    return byte == SB ? STATE_SUBNEGOTIATION : STATE_OPTION;
  return STATE_DATA;
}

static gboolean
read_byte (PpTelnet *self, guint8 byte, GByteArray *bytes, GByteArray *replies)
{
  switch (self->state)
    {
    case STATE_GREETING:
      read_greeting (self, byte, bytes, replies);
      return TRUE;
    case STATE_DATA:
      if (byte == IAC)
        self->state = STATE_COMMAND;
      else
        read_data (self, byte, bytes);
      return TRUE;
    case STATE_COMMAND:
      self->state = read_command (self, byte, bytes);
      return TRUE;
    case STATE_OPTION:
      negotiate (self, self->verb, byte, replies);
      self->state = STATE_DATA;
      return TRUE;
    case STATE_SUBNEGOTIATION:
      self->state = byte == IAC ? STATE_SUBNEGOTIATION_COMMAND : STATE_SUBNEGOTIATION;
      return ++self->count <= PP_MAX_TELNET_OPTION_BYTES;
    case STATE_SUBNEGOTIATION_COMMAND:
      self->state = byte == SE ? STATE_DATA : STATE_SUBNEGOTIATION;
      return ++self->count <= PP_MAX_TELNET_OPTION_BYTES;
    case STATE_RAW:
    default:
      g_return_val_if_reached (FALSE);
    }
}

PpTelnet *
pp_telnet_new (void)
{
  return g_new0 (PpTelnet, 1);
}

void
pp_telnet_free (PpTelnet *self)
{
  g_free (self);
}

gboolean
pp_telnet_decode (PpTelnet *self, const guint8 *wire, gsize length, GByteArray *bytes, GByteArray *replies)
{
  gsize at = 0;

  for (; at < length && self->state != STATE_RAW; at++)
    if (!read_byte (self, wire[at], bytes, replies))
      return FALSE;
  if (at < length)
    g_byte_array_append (bytes, wire + at, (guint) (length - at));
  return TRUE;
}

void
pp_telnet_encode (PpTelnet *self, const guint8 *bytes, gsize length, GByteArray *wire)
{
  gboolean raw = self->state == STATE_GREETING || self->state == STATE_RAW;

  for (gsize i = 0; i < length; i++)
    {
      append_byte (wire, bytes[i]);
      if (bytes[i] == IAC && !raw)
        append_byte (wire, IAC);
      else if (bytes[i] == '\r' && self->ours[OPTION_BINARY] == OPTION_OFF)
        append_byte (wire, '\0');
    }
}
